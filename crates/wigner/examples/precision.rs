//! One entry at each of the four precision levels: `cargo run --release --example precision`.

use wigner::{Error, Oscillator, Precision, State};

fn main() -> Result<(), Error> {
    let oscillator = Oscillator::su2(20.into())?;
    let levels = [
        // The working precision of these two is found automatically.
        Precision::Double,
        Precision::Digits(50),
        // One run each. A double's 53 bits leave nothing of most entries.
        Precision::Bits(53),
        Precision::Bits(128),
        Precision::Exact,
    ];
    for precision in levels {
        let w = oscillator.wigner(&State::stationary(2), precision)?;
        let proved = w.proved_digits().map_or("all".into(), |digits| digits.to_string());
        println!(
            "{precision}, with {proved} digits of every entry proved:\n  W(0, 0) = {}",
            w[(20, 20)]
        );
    }
    Ok(())
}
