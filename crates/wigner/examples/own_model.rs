//! A model of one's own is one function: `cargo run --release --example own_model`.

use wigner::rug::Rational;
use wigner::{Axis, Error, Precision, Real, State, System, states};

/// The parabose oscillator, cut off at a dimension: `2 b_k²` is `k + order` for even `k`, and
/// `k + 1` for odd. Order one is the canonical oscillator.
fn parabose(dimension: u32, order: u32) -> Result<System, Error> {
    let couplings = (0..dimension - 1).map(|k| {
        let twice_square = k + if k % 2 == 0 { order } else { 1 };
        Real::from(Rational::from((twice_square, 2))).sqrt()
    });
    Ok(System::from_couplings(couplings.collect::<Result<Vec<_>, _>>()?)?)
}

fn main() -> Result<(), Error> {
    let system = parabose(40, 3)?;
    println!("largest position: {}", system.spectrum(Axis::Position, Precision::Digits(30))?[39]);
    for (name, state) in [("ground", State::stationary(0)), ("thermal", states::thermal(2))] {
        let w = system.wigner(&state, Precision::Digits(30))?;
        println!(
            "{name} state: negativity {:.12}, <q²> = {:.12}",
            w.negativity(),
            w.average(|_, q| q * q)
        );
    }
    Ok(())
}
