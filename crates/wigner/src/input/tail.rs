//! States whose fading components were rounded to zero.
//!
//! Such a zero hides a number far smaller than the last decimal place, and W is most sensitive to
//! exactly those components. To count each as wrong by that whole place would ask for many more
//! digits than W needs. So the tail is taken to go on falling as it did before it vanished.

use wigner_balls::Magnitude;

use super::{Input, largest, size};
use crate::Matrix;

/// Zeros this close to other numbers may be those of a symmetry, such as a parity.
const NEAR: usize = 2;

impl Input {
    /// If rounding cut off a tail: about the most that each entry can be, which also limits its
    /// error at any number of places.
    pub(crate) fn envelope(&self) -> Option<Matrix<Magnitude>> {
        let relative = self.state_error().filter(|_| self.stated_error.is_none())?;
        // A zero that is merely too small for its floating-point type ends no such tail.
        let mut entries = self.values.iter().zip(&self.rounding.entries);
        let has_places =
            entries.any(|(value, [rounding, _])| value.is_zero() && !rounding.is_zero());
        if !has_places && self.few_places_error().is_none() {
            return None;
        }
        let sizes = self.values.map(|x| size(x.re()) + size(x.im()));
        let distances_to = |least: Magnitude| distances(&sizes.map(|size| *size > least));
        let core = largest(sizes.iter().copied()).shifted(-1);
        let (from_core, beyond) = (distances_to(core), distances_to(Magnitude::ZERO));
        // How far from the core the entries stay above a level, and how many bits below it that is.
        let fall = |level: Magnitude| {
            let above = from_core.iter().zip(&sizes).filter(|(_, size)| **size > level);
            let reach = above.map(|(distance, _)| *distance).max().unwrap_or(0);
            (reach as f64 + 0.5, core.log2() - level.log2())
        };
        let error = relative * self.scale();
        let [(near, half_depth), (far, depth)] = [(error * core).sqrt(), error].map(fall);
        if far <= near || depth <= 0.0 || beyond.iter().all(|&distance| distance <= NEAR) {
            return None;
        }
        // The depth grows as a power of the distance: 1 in a geometric tail, and 2 in a Gaussian.
        let power = ((depth / half_depth).ln() / (far / near).ln()).clamp(1.0, 2.0);
        Some(Matrix::from_fn(sizes.rows(), sizes.columns(), |m, n| {
            let distance = far + beyond[(m, n)].saturating_sub(1) as f64;
            sizes[(m, n)] + error.shifted((depth * (1.0 - (distance / far).powf(power))) as i64)
        }))
    }
}

/// For each place, the steps along rows and columns to the nearest one that is `marked`.
fn distances(marked: &Matrix<bool>) -> Matrix<usize> {
    let (rows, columns) = marked.shape();
    let mut steps: Vec<usize> =
        marked.iter().map(|&x| if x { 0 } else { rows + columns }).collect();
    // One pass from the first corner, and the same from the opposite one.
    for _ in 0..2 {
        for index in 0..steps.len() {
            let before = [index.checked_sub(columns), (index % columns > 0).then(|| index - 1)];
            steps[index] = before.iter().flatten().fold(steps[index], |x, &y| x.min(steps[y] + 1));
        }
        steps.reverse();
    }
    Matrix::from_fn(rows, columns, |m, n| steps[m * columns + n])
}
