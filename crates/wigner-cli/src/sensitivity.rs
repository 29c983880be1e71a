//! What the rounding of a file's digits does to W.

use rug::Float;
use wigner::{Matrix, Number, Wigner};

/// A file's rounding may move W by this share of its largest entry without a warning.
const TOLERATED_SHARE: f64 = 0.01;
/// A quantity that moves by more than this share may itself be an effect of the rounding.
const SWAMPING_SHARE: f64 = 0.1;

/// The warning that is due if the rounding of `files`, each with its digits, takes `w` to `moved`.
pub(crate) fn warning(w: &Wigner, moved: &Wigner, files: &[(&str, u32)]) -> Option<String> {
    let (mut change, mut peak) = (Float::new(53), Float::new(53));
    for (w, moved) in [(w, moved)].into_iter().chain(w.imag().zip(moved.imag())) {
        let (w, moved) = (floats(w.entries()), floats(moved.entries()));
        for (w, moved) in w.iter().zip(moved.iter()) {
            change.max_mut(&(w.clone() - moved).abs());
            peak.max_mut(&w.as_abs());
        }
    }
    if change <= peak.clone() * TOLERATED_SHARE {
        return None;
    }
    let grids = [("position", w.q(), moved.q()), ("momentum", w.p(), moved.p())];
    let twins = grids.into_iter().find_map(|(name, x, y)| Some((name, doubtful_node(x, y)?)));
    let advice = if let Some((name, node)) = twins {
        format!(
            "two eigenvalues of the {name} near {node:.6} differ by little more than rounding, and \
             if they are meant to be equal there is no W"
        )
    } else {
        // W sums to one, so its true peak is at least the mean of its entries.
        let mean = Float::with_val(53, w.p().len() * w.q().len()).recip();
        let safe_peak =
            if change > peak.clone() * SWAMPING_SHARE { mean.min(&peak) } else { peak.clone() };
        let missing =
            (change.clone() / safe_peak / TOLERATED_SHARE).log10().to_f64().ceil() as u32 + 1;
        let advice = files.iter().map(|(name, digits)| {
            format!("{name} has {digits} digits, and {} would do", digits.saturating_add(missing))
        });
        advice.collect::<Vec<_>>().join("; ")
    };
    Some(format!(
        "rounding in the input could move W by about {change:.2e}, where its largest entry is \
         {peak:.2e}: {advice}"
    ))
}

/// A node whose gap to the next is swamped by the rounding.
fn doubtful_node<'a>(nodes: &'a [Number], moved: &[Number]) -> Option<&'a Number> {
    nodes.array_windows().zip(moved.array_windows()).find_map(|([x, y], [u, v])| {
        let ratio = ((v - u) / (y - x)).to_float(53).to_f64();
        ((ratio - 1.0).abs() > SWAMPING_SHARE).then_some(x)
    })
}

fn floats(numbers: &Matrix<Number>) -> Matrix<Float> {
    numbers.map(|number| number.to_float(53))
}
