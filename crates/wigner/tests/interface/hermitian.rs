//! Which asymmetries are rounding, and which are errors.

use wigner::{
    Complex, Described, Entry, Error, Input, Matrix, Precision, State, System, WeylError,
};

use crate::input;

fn is_hermitian(rho: &Input) -> bool {
    match Described::density(rho) {
        Ok(_) => true,
        Err(Error::Weyl(error @ WeylError::NotHermitian { .. })) => {
            assert!(error.to_string().contains("(A + A†)/2"));
            false
        }
        Err(error) => panic!("{error}"),
    }
}

fn floats(rows: [[f64; 2]; 2], bits: u32) -> Input {
    Input::new(
        "array",
        &Matrix::from_fn(2, 2, |m, n| Entry::binary(rows[m][n].try_into().unwrap(), bits)),
    )
}

#[test]
fn a_large_entry_excuses_no_other() {
    for large in ["1.234e4", "1e15", "1.2345678e15", "(1e60+pi)-1e60"] {
        for block in ["0,0,3i; 0,3i,1", "0,0,0.1234567; 0,0.7654321,1", "0,0,sqrt(2); 0,sqrt(3),1"]
        {
            let matrix = input(&format!("{large},0,0; {block}"));
            assert!(!is_hermitian(&matrix), "{large}, {block}");
            assert!(State::density(matrix.values()).is_err(), "{large}, {block}");
        }
    }
    assert!(!is_hermitian(&input("1e15,1,0; 1,0,3i; 0,3i,1")));
    assert!(!is_hermitian(&input("1,(1e60+pi)-1e60; 3,1")));
}

#[test]
fn exact_entries_must_agree_exactly() {
    assert!(is_hermitian(&input("1,exp(i*pi/5); exp(-i*pi/5),1")));
    assert!(!is_hermitian(&input("1,1/3; 1/3+1e-20,1")));
}

#[test]
fn each_pair_may_differ_by_its_own_rounding() {
    assert!(is_hermitian(&input("0.5,0.1234; 0.1235,0.5")));
    assert!(!is_hermitian(&input("0.5,0.1234; 0.1237,0.5")));
    assert!(is_hermitian(&input("0.5,0.1234; 0.1237,0.5").with_error(2e-4).unwrap()));
}

#[test]
fn floats_may_differ_by_the_noise_of_their_type() {
    let single = |x: f32| f64::from(x);
    let rho = [[single(0.7), single(0.2)], [single(0.200_000_06), single(0.3)]];
    // A single stays one when it is saved as a double.
    assert!(is_hermitian(&floats(rho, 24)) && is_hermitian(&floats(rho, 53)));
    assert!(!is_hermitian(&floats([[0.7, 0.2], [0.200_000_06, 0.3]], 53)));
    assert!(is_hermitian(&floats([[0.7, 3e-17], [0.0, 0.3]], 53)));
    assert!(State::density(floats([[0.7, 3e-17], [0.0, 0.3]], 53).values()).is_ok());
}

#[test]
fn a_computed_state_may_be_as_asymmetric_as_a_solver_leaves_it() {
    let (third, seventh) = (1.0 / 3.0, 1.0 / 7.0);
    let rho = |asymmetry: f64| floats([[third, seventh], [seventh + asymmetry, 1.0 - third]], 53);
    let error = |rho: Input| Described::density(&rho).unwrap().description()["input-error"].clone();
    assert_eq!(error(rho(4e-7)), "2e-7");
    assert_eq!(error(rho(4e-7).with_error(1e-9).unwrap()), "2e-7");
    assert_eq!(error(rho(4e-7).with_error(1e-6).unwrap()), "1e-6");
    assert!(!is_hermitian(&rho(4e-7).with_error(0.0).unwrap()));
    assert!(!is_hermitian(&rho(1e-4)));
    assert!(Described::hamiltonian(&rho(4e-7)).is_err());
}

#[test]
fn a_computed_state_may_be_as_negative_as_a_solver_leaves_it() {
    let rho = |x: f64| floats([[1.0 + x / 3.0, 0.0], [0.0, -x / 3.0]], 53);
    let remarks = |rho: Input| Described::density(&rho).unwrap().remarks().len();
    assert_eq!([1e-6, 1e-3].map(|x| remarks(rho(x))), [0, 1]);
    assert_eq!(remarks(rho(1e-6).with_error(1e-9).unwrap()), 1);
    assert_eq!(remarks(input("1.000001,0; 0,-1/1000000").with_error(0.0).unwrap()), 1);
}

#[test]
fn what_cancels_in_a_formula_hides_no_asymmetry() {
    let (two, one) = ("(exp(21000)+2)-exp(21000)", "1e10000*(exp(1e-10000)-1)");
    let system = crate::su2(1);
    let w = |state: &State| system.wigner(state, Precision::Double).unwrap();
    let imaginary = |state: &State| w(state).imag().unwrap().to_f64().unwrap().to_vec();
    let matrix = |x: &str| Described::operator(&input(&format!("0,0; {x},0"))).unwrap();
    assert_eq!(imaginary(&matrix(two)), imaginary(&matrix("2")));
    assert!(!is_hermitian(&input(&format!("1,0; {two},1"))));

    let formula = format!("Jz + i*{one}").parse().unwrap();
    assert_eq!(imaginary(&State::operator(&formula)), [0.5; 4]);
    let error = system.energies(&formula, Precision::Double).unwrap_err();
    assert!(matches!(error, WeylError::FormulaNotHermitian { .. }), "{error}");
    // A true zero of the same kind is still recognised.
    let formula = format!("Jz + i*({two} - 2)").parse().unwrap();
    assert!(w(&State::operator(&formula)).imag().is_none());
}

#[test]
fn what_cancels_in_a_formula_hides_no_norm_and_no_negative_eigenvalue() {
    let rho =
        Described::density(&input("(exp(900)+3)-exp(900),0; 0,(exp(900)-1)-exp(900)")).unwrap();
    assert_eq!(rho.normalisation().to_f64().unwrap(), 2.0);
    assert_eq!(rho.negative_eigenvalue(0.0), Some(-0.5));
}

#[test]
fn an_asymmetry_that_is_averaged_counts_as_rounding() {
    // Doubles could leave this much beside so large an entry, but it decides W.
    let q = input("1.234567891234e15,1,0; 1,0,0.123456789123; 0,0.765432198765,1");
    let system =
        Described::<System>::from_operators(&q, &input("0,1,0; 1,0,2; 0,2,5"), Precision::Double)
            .unwrap();
    let state = Described::new(State::ket([Complex::from(0), 1.into(), 2.into()]).unwrap(), "ket");
    let w = system.wigner(&state, Precision::Double).unwrap();
    let sensitivity = system.sensitivity(&state, &w, Precision::Double).unwrap().unwrap();
    assert!(sensitivity.remark().unwrap().is_warning());
}
