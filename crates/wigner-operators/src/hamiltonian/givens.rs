//! Plane rotations, the one operation from which every change of basis here is made.
//!
//! Below, `u = 2^-bits` bounds the relative error of one rounding.

use rug::ops::NegAssign;
use rug::{Assign, Float};
use wigner_balls::Magnitude;

/// A real and an imaginary part.
pub(super) type Amplitude = [Float; 2];

/// The two coordinates that a rotation mixes.
#[derive(Clone, Copy, Debug)]
pub(super) enum Plane {
    /// This site and the next.
    Sites(usize),
    /// The real and the imaginary part of one site.
    Phase(usize),
}

/// `(a, b) -> (cos a + sin b, cos b - sin a)`. It stands for the exactly unitary rotation by the
/// angle that it was made from.
#[derive(Clone, Debug)]
pub(super) struct Givens {
    pub(super) plane: Plane,
    pub(super) cos: Float,
    pub(super) sin: Float,
}

/// Whether a rotation is applied or undone.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Forward,
    Back,
}

impl Givens {
    /// A rotation errs by at most this many `u` times the length of the pair that it turns: its
    /// cosine and sine are off by 3.1 u, a product and a sum add 2 u, and there are two results.
    const ROUNDING_UNITS: f64 = 8.0;

    /// The rotation that takes `(x, y)` to `(length, 0)`, and that length.
    pub(super) fn clearing(plane: Plane, x: Float, y: Float) -> (Self, Float) {
        let length = (x.clone().square() + y.clone().square()).sqrt();
        (Self { plane, cos: x / &length, sin: y / &length }, length)
    }

    /// Turns one pair of numbers. The `scratch` has their precision.
    pub(super) fn turn(
        &self,
        [a, b]: [&mut Float; 2],
        direction: Direction,
        scratch: &mut Amplitude,
    ) {
        if a.is_zero() && b.is_zero() {
            return;
        }
        let [from_a, from_b] = scratch;
        from_a.assign(&self.sin * &*a);
        from_b.assign(&self.sin * &*b);
        if direction == Direction::Forward { &mut *from_a } else { &mut *from_b }.neg_assign();
        *a *= &self.cos;
        *a += &*from_b;
        *b *= &self.cos;
        *b += &*from_a;
    }

    /// Turns the real parts of two amplitudes, and their imaginary parts.
    pub(super) fn mix(
        &self,
        [x, y]: [&mut Amplitude; 2],
        direction: Direction,
        scratch: &mut Amplitude,
    ) {
        x.iter_mut().zip(y).for_each(|(a, b)| self.turn([a, b], direction, scratch));
    }
}

/// Applies the `rotations` to a vector in their order, or undoes them from the last.
pub(super) fn apply(rotations: &[Givens], vector: &mut [Amplitude], direction: Direction) {
    let scratch = &mut zero(vector[0][0].prec());
    let step = |givens: &Givens| match givens.plane {
        Plane::Sites(k) => givens.mix(neighbours(vector, k), direction, scratch),
        Plane::Phase(k) => givens.turn(vector[k].each_mut(), direction, scratch),
    };
    match direction {
        Direction::Forward => rotations.iter().for_each(step),
        Direction::Back => rotations.iter().rev().for_each(step),
    }
}

/// A bound on `exp(x) - 1`: the relative error after several steps whose own relative errors add
/// up to `x`.
pub(super) fn compounded(x: Magnitude) -> Magnitude {
    if x < Magnitude::two_to(0) { x + x * x } else { Magnitude::INFINITY }
}

/// The Euclidean length of a vector with components of these sizes.
pub(super) fn length(sizes: impl Iterator<Item = Magnitude>) -> Magnitude {
    sizes.map(|size| size * size).sum::<Magnitude>().sqrt()
}

pub(super) fn zero(bits: u32) -> Amplitude {
    [Float::new(bits), Float::new(bits)]
}

/// Items `k` and `k + 1`.
pub(super) fn neighbours<T>(items: &mut [T], k: usize) -> [&mut T; 2] {
    items.get_disjoint_mut([k, k + 1]).expect("both are in range")
}

pub(super) fn basis_vector(k: usize, size: usize, bits: u32) -> Vec<Amplitude> {
    let mut vector = vec![zero(bits); size];
    vector[k][0] += 1;
    vector
}

/// The error of applying `count` rotations, relative to the length of the vector.
pub(super) fn rounding_error(count: usize, bits: u32) -> Magnitude {
    compounded(Magnitude::new(Givens::ROUNDING_UNITS * count as f64, -i64::from(bits)))
}
