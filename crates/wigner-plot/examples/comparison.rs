//! Three states as W, as smoothed W and as the continuous distribution:
//! `cargo run --release --example comparison -- comparison.png`.

use wigner::{Options, Oscillator, Sampler, Sampling, State, states};
use wigner_plot::{Figure, Panel};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name the PNG file to write")?;
    let (su2, options) = (Oscillator::su2(30.into())?, Options::default());
    let sampler = Sampler::new(&su2, &Sampling::default(), &options)?;
    let states = [
        ("cat, θ = 0.9", states::cat(0.9, 0)),
        ("n = 0 under Jx², t = 0.06", State::stationary(0).evolved_under(&"Jx^2".parse()?, 0.06)),
        ("n = 10", State::stationary(10)),
    ];
    let mut figure = Figure::new().title("su2, j = 30").width(2400);
    for (title, state) in states {
        for passes in [0, 15, 30] {
            let w = su2.wigner(&state, options.clone().smooth(passes))?;
            figure = figure.panel(Panel::new(&w, title));
        }
        figure = figure.panel(Panel::continuous(&sampler.sample(&state, &options)?, title));
    }
    Ok(std::fs::write(path, figure.png()?)?)
}
