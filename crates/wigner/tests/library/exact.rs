//! Fractions wherever the operators and the state make a result rational.

use proptest::prelude::*;
use wigner::rug::Rational;
use wigner::{
    Axis, Complex, CoreError, Matrix, Number, Operator, Options, Oscillator, Precision, Real, Spin,
    State, System, Table, WeylError, Wigner,
};

use crate::comparison::{DIGITS, assert_same_function};
use crate::plain;
use crate::subjects::{METHODS, amplitudes, matrix, oscillators, outer, pair, real, seeded, su2};

const EXACT: Precision = Precision::Exact;

fn fraction(number: &Number) -> Real {
    number.to_rational().unwrap().into()
}

fn join(re: &Matrix<Number>, im: Option<&Matrix<Number>>) -> Matrix<Complex> {
    Matrix::from_fn(re.rows(), re.columns(), |m, n| {
        Complex::new(fraction(&re[(m, n)]), im.map_or(0.into(), |im| fraction(&im[(m, n)])))
    })
}

fn entries(table: &Table) -> Matrix<Complex> {
    join(table.entries(), table.imag())
}

fn is_rational(matrix: &Matrix<Complex>) -> bool {
    matrix.iter().all(|x| x.re().as_rational().and(x.im().as_rational()).is_some())
}

/// `Tr(ρ G(a,b))`, from every ordering of the factors.
fn literal_moments(pair: &[Matrix<Complex>; 2], rho: &Matrix<Complex>) -> Matrix<Complex> {
    Matrix::from_fn(rho.rows(), rho.rows(), |a, b| {
        plain::trace(&plain::product(rho, &plain::weyl_ordered(pair, a, b)))
    })
}

fn cross_term(dimension: usize, bra: usize, ket: usize) -> Matrix<Complex> {
    Matrix::from_fn(dimension, dimension, |m, n| i32::from([m, n] == [ket, bra]).into())
}

/// A state or an operator of Gaussian rationals, and its matrix, which for a state is normalised.
fn state(dimension: usize) -> impl Strategy<Value = (State, Matrix<Complex>)> {
    let normalised = |rho: Matrix<Complex>| {
        let unit = Complex::from(plain::trace(&rho).re().recip().unwrap());
        rho.map(|x| x * &unit)
    };
    let mixed = move |(x, y): (Vec<Complex>, Vec<Complex>)| {
        let (x, y) = (outer(&x), outer(&y));
        let rho = Matrix::from_fn(dimension, dimension, |m, n| &x[(m, n)] + &y[(m, n)]);
        (State::density(&rho).unwrap(), normalised(rho))
    };
    prop_oneof![
        (0..dimension, 0..dimension)
            .prop_map(move |(bra, ket)| (State::cross(bra, ket), cross_term(dimension, bra, ket))),
        amplitudes(dimension)
            .prop_map(move |ket| (State::ket(ket.clone()).unwrap(), normalised(outer(&ket)))),
        (amplitudes(dimension), amplitudes(dimension)).prop_map(mixed),
        amplitudes(dimension * dimension).prop_map(move |x| {
            let matrix = Matrix::from_fn(dimension, dimension, |m, n| x[m * dimension + n].clone());
            (State::operator(&Operator::from_matrix(&matrix).unwrap()), matrix)
        }),
    ]
}

/// Distinct fractions, ascending, and a dense matrix that has them as eigenvalues.
fn with_rational_spectrum(dimension: usize) -> impl Strategy<Value = (Vec<Real>, Matrix<Complex>)> {
    let numerators = prop::collection::btree_set(-9..=9, dimension);
    (numerators, 1..7, amplitudes(dimension)).prop_map(move |(numerators, denominator, normal)| {
        let values: Vec<Real> =
            numerators.into_iter().map(|n| Rational::from((n, denominator)).into()).collect();
        let diagonal = |entry: &(dyn Fn(usize) -> Real + Sync)| {
            Matrix::from_fn(dimension, dimension, |m, n| {
                Complex::from(if m == n { entry(n) } else { 0.into() })
            })
        };
        let (projector, one) = (outer(&normal), diagonal(&|_| 1.into()));
        let factor =
            Complex::from((Real::from(2) / plain::trace(&projector).re().clone()).unwrap());
        let mirror = Matrix::from_fn(dimension, dimension, |m, n| {
            &one[(m, n)] - &(&factor * &projector[(m, n)])
        });
        let half = plain::product(&mirror, &diagonal(&|n| values[n].clone()));
        (values, plain::product(&half, &mirror))
    })
}

/// The exact W, once the bounded engine has confirmed all of its numbers.
#[track_caller]
fn confirmed(system: &System, state: &State, passes: u32) -> Result<Wigner, WeylError> {
    let run = |precision| system.wigner(state, Options::new(precision).smooth(passes));
    let (exact, bounded) = (run(EXACT)?, run(DIGITS).unwrap());
    assert_same_function(&exact, &bounded);
    let corner = system.wigner_at(state, -1000, -1000, Options::new(EXACT).smooth(passes));
    assert_eq!(corner.unwrap().value(), &exact[(0, 0)]);
    Ok(exact)
}

#[track_caller]
fn assert_not_exact<T: std::fmt::Debug>(result: Result<T, WeylError>) {
    assert!(matches!(result, Err(WeylError::Core(CoreError::NotExact { .. }))), "{result:?}");
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn z_and_g_of_any_rational_pair_are_the_literal_sums(
        ([p, q], (state, rho)) in (1..5usize).prop_flat_map(|size| (pair(size), state(size))),
        (a, b) in (0..4usize, 0..4usize),
    ) {
        let scaled = |x: Matrix<Complex>, factor| x.map(|x| x * &real(factor).into());
        let pair = [scaled(p, "2/3"), scaled(q, "1/10")];
        let system = System::from_operators(&pair[1], &pair[0]).unwrap();
        let (z, g) = (system.moments(&state, EXACT).unwrap(), system.operator(a, b, EXACT).unwrap());
        prop_assert_eq!(entries(&z), literal_moments(&pair, &rho));
        prop_assert_eq!(entries(&g), plain::weyl_ordered(&pair, a, b));
    }

    #[test]
    fn w_on_rational_spectra_has_the_literal_moments(
        ([(p_nodes, p), (q_nodes, q)], (state, rho)) in (1..5usize).prop_flat_map(|size| {
            ([with_rational_spectrum(size), with_rational_spectrum(size)], state(size))
        }),
    ) {
        let system = System::from_operators(&q, &p).unwrap();
        confirmed(&system, &state, 2).unwrap();
        let w = confirmed(&system, &state, 0).unwrap();
        let spectrum = system.spectrum(Axis::Position, EXACT).unwrap();
        prop_assert_eq!(&Vec::from_iter(w.p().iter().map(fraction)), &p_nodes);
        prop_assert_eq!(&Vec::from_iter(spectrum.iter().map(fraction)), &q_nodes);

        let size = p.rows();
        let left = Matrix::from_fn(size, size, |a, k| p_nodes[k].pow(a as u32).into());
        let right = Matrix::from_fn(size, size, |l, b| q_nodes[l].pow(b as u32).into());
        let w = join(w.entries(), w.imag().map(Wigner::entries));
        let moments = plain::product(&plain::product(&left, &w), &right);
        prop_assert_eq!(moments, literal_moments(&[p, q], &rho));
    }

    #[test]
    fn a_chain_of_fractions_is_exact_in_any_rational_state_at_quarter_periods(
        (state, rho) in state(3),
        quarters in 0..4,
    ) {
        // Its eigenvalues are 0 and ±5/7.
        let couplings = ["3/7", "-4/7"].map(real);
        let system = System::from_couplings(couplings.clone()).unwrap();
        let time = real(&format!("{quarters}*pi/2"));
        let phase = |m: usize, n: usize| Complex::phase(&(&time * &Real::from(n as i64 - m as i64)));
        let rho = Matrix::from_fn(3, 3, |m, n| &rho[(m, n)] * &phase(m, n));
        let state = state.evolved(time.clone());
        let z = system.moments(&state, EXACT).unwrap();
        prop_assert_eq!(entries(&z), literal_moments(&plain::chain(&couplings), &rho));
        confirmed(&system, &state, 0).unwrap();
    }
}

#[test]
fn a_cross_term_has_exact_moments_just_if_the_literal_ones_are_fractions() {
    let mut counts = [0; 2];
    for couplings in [["sqrt(3)/2", "1", "sqrt(3)/2"], ["sqrt(2)", "1/sqrt(2)", "3"]] {
        let couplings = couplings.map(real);
        let system = System::from_couplings(couplings.clone()).unwrap();
        for (bra, ket) in (0..4).flat_map(|bra| (0..4).map(move |ket| (bra, ket))) {
            let literal = literal_moments(&plain::chain(&couplings), &cross_term(4, bra, ket));
            let z = system.moments(&State::cross(bra, ket), EXACT);
            counts[usize::from(z.is_ok())] += 1;
            assert_eq!(z.ok().as_ref().map(entries), Some(literal).filter(is_rational));
        }
    }
    assert_eq!(counts, [14, 18]);
}

#[test]
fn every_cross_function_that_is_given_in_fractions_is_right() {
    let mut count = 0;
    for (twice, method) in (1..6).flat_map(|twice| METHODS.map(|method| (twice, method))) {
        for system in oscillators(twice).map(|x| x.with_method(method).unwrap()) {
            for (bra, ket) in (0..=twice as usize).flat_map(|m| (0..m).map(move |n| (m, n))) {
                match confirmed(&system, &State::cross(bra, ket), 0) {
                    Ok(_) => count += 1,
                    refused => assert_not_exact(refused),
                }
            }
        }
    }
    assert!(count > 20, "{count}");
}

#[test]
fn the_roots_of_a_state_may_cancel_those_of_the_couplings() {
    // The coherent state at the top of q, with and without its norm.
    for ket in ["1; 2; sqrt(6); 2; 1", "1/sqrt(3); 2/sqrt(3); sqrt(2); 2/sqrt(3); 1/sqrt(3)"] {
        let ket = matrix(ket).to_vec();
        for state in [State::ket(ket.clone()).unwrap(), State::density(&outer(&ket)).unwrap()] {
            let w = confirmed(&su2(4), &state, 0).unwrap();
            assert_eq!(w.marginal(Axis::Position), [0, 0, 0, 0, 1].map(Number::from));
        }
    }
    assert_not_exact(su2(4).wigner(&State::ket([1; 5]).unwrap(), EXACT));
}

#[test]
fn operators_from_formulas_are_exact_on_an_oscillator() {
    let of = |formula: &str| State::operator(&formula.parse::<Operator>().unwrap());
    for formula in ["Jz", "Jx + i*Jy", "Jx^2 - Jy^2", "q*p*n/3", "0"] {
        confirmed(&su2(4), &of(formula), 0).unwrap();
    }
    let w = confirmed(&su2(3), &of("q"), 0).unwrap();
    assert_eq!(w.marginal(Axis::Position), w.q());
}

#[test]
fn w_may_be_rational_where_z_and_the_nodes_are_not() {
    let (qubit, plus) =
        (Oscillator::truncated(Spin::from_twice(1)).unwrap(), State::ket([1, 1]).unwrap());
    assert_not_exact(qubit.moments(&plus, EXACT));
    let w = confirmed(&qubit, &plus, 0).unwrap();
    assert_eq!(join(w.entries(), None), matrix("0, 1/2; 0, 1/2"));

    // p has the eigenvalues ±sqrt(2), which only a state with a mean of p brings in.
    let system = System::from_operators(&matrix("1,0; 0,3"), &matrix("0,1-i; 1+i,0")).unwrap();
    let w = confirmed(&system, &State::stationary(0), 0).unwrap();
    assert_eq!(join(w.entries(), None), matrix("1/2, 0; 1/2, 0"));
    assert_not_exact(system.wigner(&plus, EXACT));
}

#[test]
fn the_length_of_the_weights_counts_towards_the_memory() {
    let mixture = State::mixture([(0, real("1")), (1, real("1e-100000"))]).unwrap();
    let options = || Options::new(EXACT).memory_limit(360_000_000);
    let refused = su2(200).wigner(&mixture, options());
    assert!(matches!(refused, Err(WeylError::Core(CoreError::Memory { .. }))));
    assert!(su2(2).wigner(&mixture, options()).is_ok());
}

#[test]
fn eigenvalues_are_not_taken_for_the_fractions_that_they_are_close_to() {
    let p = matrix("0,1; 1,0");
    for q in ["0,1e-200; 1e-200,1", "0,1; 1,1e300", "1,1; 1,2"] {
        let system = System::from_operators(&matrix(q), &p).unwrap();
        assert_not_exact(system.wigner(&State::stationary(0), EXACT));
        assert!(system.moments(&State::stationary(0), EXACT).is_ok());
    }
    let system = System::from_operators(&matrix("1,1e-200; 1e-200,1"), &p).unwrap();
    let w = confirmed(&system, &State::ket([1, 2]).unwrap(), 0).unwrap();
    assert_eq!(fraction(&w.q()[0]), real("1 - 1e-200"));
}
