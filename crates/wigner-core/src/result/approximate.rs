//! The [`approx`] traits for results. They compare midpoints, at any size and precision.

use approx::{AbsDiffEq, RelativeEq};

use crate::{Matrix, Number, Wigner};

/// Whether `|x - y| <= max(epsilon, max_relative * max(|x|, |y|))`.
fn close(x: &Number, y: &Number, epsilon: f64, max_relative: f64) -> bool {
    let size = |number: &Number| number.to_float(64).abs();
    let distance = size(&(x - y));
    distance <= epsilon || distance <= size(x).max(&size(y)) * max_relative
}

fn matrices_close(x: &Matrix<Number>, y: &Matrix<Number>, epsilon: f64, relative: f64) -> bool {
    (x.rows(), x.columns()) == (y.rows(), y.columns())
        && x.iter().zip(y.iter()).all(|(x, y)| close(x, y, epsilon, relative))
}

fn functions_close(x: &Wigner, y: &Wigner, epsilon: f64, relative: f64) -> bool {
    let mut nodes = x.p().iter().zip(y.p()).chain(x.q().iter().zip(y.q()));
    matrices_close(x.entries(), y.entries(), epsilon, relative)
        && nodes.all(|(x, y)| close(x, y, epsilon, relative))
        && match (x.imag(), y.imag()) {
            (Some(x), Some(y)) => matrices_close(x.entries(), y.entries(), epsilon, relative),
            (x, y) => x.is_none() && y.is_none(),
        }
}

macro_rules! approximately {
    ($result:ty, $close:ident) => {
        impl AbsDiffEq for $result {
            type Epsilon = f64;

            fn default_epsilon() -> f64 {
                f64::EPSILON
            }

            fn abs_diff_eq(&self, other: &Self, epsilon: f64) -> bool {
                $close(self, other, epsilon, 0.0)
            }
        }

        impl RelativeEq for $result {
            /// Zero: entries as small as 1e-270 are still compared by their digits.
            fn default_relative_epsilon() -> f64 {
                0.0
            }

            fn default_max_relative() -> f64 {
                f64::EPSILON
            }

            fn relative_eq(&self, other: &Self, epsilon: f64, max_relative: f64) -> bool {
                $close(self, other, epsilon, max_relative)
            }
        }
    };
}

approximately!(Number, close);
approximately!(Matrix<Number>, matrices_close);
approximately!(Wigner, functions_close);
