//! From the moments of `A^u A†^v` to those of `p^a q^b`, by additions alone.
//!
//! Under Weyl ordering the symbols commute, with `q = A + A†` and `p = i (A - A†)`. For each order
//! `r = a + b`, one binomial transform trades `A†` for `q`, and a second one `A` for `p`. Above the
//! order N, every wanted moment has the factor `(p q)^(r-N)`, which is applied first and leaves a
//! shorter sequence.
//!
//! The real parts of the harmonics are even in `d` and reach only even `a`; the imaginary parts are
//! odd and reach only odd `a`. So their sum goes through as one real sequence.
//!
//! The additions cancel, which radii would not: they would lose two more bits for each level than
//! the numbers do. So the sequence goes through in integers, and [`Order::new`] bounds the error.

use rug::Integer;
use wigner_balls::strip::{Band, Digits, Kernel, LANES, Lane, PackedBand, Strip};
use wigner_balls::{Ball, Magnitude};
use wigner_core::internal::{Tracker, parallel, shift_moments};
use wigner_core::{CoreError, Matrix, Options, Stage};

use super::harmonics::Harmonics;
use super::scaled::ScaledChain;

/// Z, from the harmonics of a Hermitian operator.
pub(super) fn cartesian(
    harmonics: Harmonics,
    scaled: &ScaledChain,
    options: &Options,
) -> Result<Matrix<Ball>, CoreError> {
    let dimension = scaled.dimension();
    let is_present = [0, 1].map(|parity| [0, 1].map(|part| harmonics.has(parity, part)));
    let units = scaled.unit().powers().take(2 * dimension - 1).enumerate();
    let units: Vec<(usize, Ball)> =
        units.filter(|(r, _)| is_present[r % 2] != [false; 2]).collect();
    let twos: Vec<_> =
        (0..dimension).map(|u| Digits::from_integer(&(Integer::from(1) << u))).collect();

    let tracker = Tracker::new(options, Stage::Moments, units.len().div_ceil(LANES));
    let bands = parallel::try_map(units.chunks(LANES), |units| {
        let orders = units.iter().map(|(r, unit)| Order::new(&harmonics, *r, unit, scaled.bits));
        let band = orders.collect::<Option<Vec<_>>>().map(|mut orders| {
            let band = transform(&mut orders, dimension - 1, &twos);
            (orders, band)
        });
        tracker.step().map(|()| band)
    })?;
    drop(harmonics);

    Ok(Matrix::from_fn(dimension, dimension, |a, b| {
        if !is_present[(a + b) % 2][a % 2] {
            return Ball::zero();
        }
        let line = units.partition_point(|(r, _)| *r < a + b);
        let Some((orders, band)) = &bands[line / LANES] else { return Ball::unknown() };
        let integer = band.get(line % LANES, a).expect("a band holds all the moments in Z");
        let moment = orders[line % LANES].moment(integer, a);
        // The sign of `i^a`, and that of the `band.first()` factors `A†^2 - A^2`.
        if (a.div_ceil(2) + band.first()) % 2 == 0 { moment } else { -moment }
    }))
}

/// The moments `μ_v` of `A^(r-v) A†^v` for one order `r`, as multiples of a small unit.
struct Order {
    r: usize,
    /// The real plus the imaginary part, by `v`.
    integers: Vec<Digits>,
    /// The binary exponent of the unit.
    exponent: i64,
    /// Bounds on the errors of `Z[a][r-a]`, for `a <= r / 2`. The others mirror them.
    errors: Vec<Magnitude>,
}

impl Order {
    /// `None` if a moment is not bounded.
    ///
    /// Up to its sign, `Z[a][r-a] = Σ K_v μ_v` with `Σ K_v x^v = (1 - x)^a (1 + x)^(r-a)`. These
    /// Krawtchouk numbers have `|K_v| <= C(r,v)` and `Σ K_v^2 / C(r,v) = 2^r / C(r,a)`. So errors
    /// `e_v` move the sum by at most `Σ C(r,v) e_v`, and by Cauchy's inequality also by at most
    /// `sqrt(Σ C(r,v) e_v^2 * 2^r / C(r,a))`.
    fn new(harmonics: &Harmonics, r: usize, unit: &Ball, bits: u32) -> Option<Self> {
        let mut moments = vec![None; r + 1];
        // `C(r,v)` from below and from above.
        let mut binomials = Vec::with_capacity(r / 2 + 1);
        let mut binomial = Integer::from(1);
        for v in 0..=r / 2 {
            let divisor = Ball::rounded(binomial.significant_bits().max(2), &binomial);
            let harmonic = harmonics.get(r, r - 2 * v);
            if !harmonic.is_zero() {
                let moment = harmonic.scaled(&(unit / &divisor));
                moments[v] = Some(&moment.re + &moment.im);
                moments[r - v] = Some(&moment.re - &moment.im);
            }
            binomials.push((divisor.lower(), divisor.upper()));
            binomial *= r - v;
            binomial.div_exact_u_mut(v as u32 + 1);
        }

        let radii = moments.iter().enumerate().filter_map(|(v, moment)| {
            Some((binomials[v.min(r - v)].1, moment.as_ref()?.radius_as_data(bits)))
        });
        let radii: Vec<(Magnitude, Magnitude)> = radii.collect();
        let sum: Magnitude = radii.iter().map(|&(binomial, radius)| binomial * radius).sum();
        if !sum.is_finite() {
            return None;
        }
        // Rounding to this unit adds less than an eighth to either bound.
        let exponent = if sum.is_zero() { 0 } else { sum.exponent() - r as i64 - 4 };
        let rounding = if sum.is_zero() { sum } else { Magnitude::two_to(exponent) };
        let (mut sum, mut squares) = (Magnitude::ZERO, Magnitude::ZERO);
        for (binomial, radius) in radii {
            let error = radius + rounding;
            sum += binomial * error;
            squares += binomial * error * error;
        }
        let errors = binomials.iter().map(|&(binomial, _)| {
            let other = squares.shifted(r as i64).over(binomial).sqrt();
            if other < sum { other } else { sum }
        });

        let zero = Ball::zero();
        let integer = |x: &Option<Ball>| Digits::near(x.as_ref().unwrap_or(&zero), -exponent);
        let integers = moments.iter().map(integer).collect();
        Some(Self { r, integers, exponent, errors: errors.collect() })
    }

    /// `Z[a][r-a]` up to its sign, from the transformed `integer`.
    fn moment(&self, integer: Lane<'_>, a: usize) -> Ball {
        match self.errors[a.min(self.r - a)] {
            error if error.is_zero() => Ball::zero(),
            error => {
                integer.blurred(error.exponent() - self.exponent).to_ball().shifted(self.exponent)
            }
        }
    }
}

/// The moments of `(A - A†)^a q^(r-a)` for the ascending `orders`, by `a`, as far as `a` and `r - a`
/// are at most `top`. They have the factor `(-1)^first`. The integers of the orders are used up.
fn transform(orders: &mut [Order], top: usize, twos: &[Digits]) -> PackedBand {
    let (lines, length) = (0..orders.len(), orders[orders.len() - 1].r + 1);
    let entry =
        |line: usize, v: usize| orders[line].integers.get(v).map_or(Lane::ZERO, Digits::lane);
    let mut mixed = Band::gather(&lines, 0..length, entry);
    orders.iter_mut().for_each(|order| order.integers = Vec::new());

    // A factor `A†^2 - A^2` is a difference between entries that stand two apart.
    let common = orders[0].r.saturating_sub(top);
    let mut halves: [Vec<Strip>; 2] = Default::default();
    mixed.strips.drain(..).enumerate().for_each(|(v, strip)| halves[v % 2].push(strip));
    let mut halves = halves.map(|mut half| {
        let length = half.len();
        Kernel::fastest().cascade(&mut half, common, |k| k + 1..length, |_, _| -1.0);
        half.into_iter().skip(common)
    });
    mixed.strips.extend((0..length - 2 * common).filter_map(|v| halves[v % 2].next()));
    drop(halves);

    shift_moments(&mut mixed.strips, &[], -1);
    let mixed = mixed.pack(0..length - 2 * common);
    // Entry b is now the moment of `A^u q^b`, where `u + b` is what is left of the order.
    let count = (length - 2 * common).min(top + 1 - common);
    let mut band = Band::gather(&lines, common..common + count, |line, a| {
        let b = (orders[line].r - common).checked_sub(a);
        b.and_then(|b| mixed.get(line, b)).unwrap_or(Lane::ZERO)
    });
    drop(mixed);
    shift_moments(&mut band.strips, twos, 1);
    band.pack(common..common + count)
}
