//! Ball arithmetic: every operation returns a set that contains its true result.

mod ball;
mod complex_ball;
mod magnitude;

pub use ball::Ball;
pub use complex_ball::ComplexBall;
pub use magnitude::Magnitude;
pub(crate) use magnitude::power_of_two;
