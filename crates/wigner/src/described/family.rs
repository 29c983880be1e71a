//! Named states that deserve a remark in some systems.

use crate::remark::{Remedy, Sentence};
use crate::{Remark, RemarkKind};

/// A cut-off may take this much weight from a state, which is then right to about 10⁻⁴.
const TOLERATED: f64 = 1e-8;
/// No advice names a larger dimension than this.
const LARGEST_ADVISED: f64 = 1e6;

/// The kind of named state that a state began as.
#[derive(Clone, Copy, Debug)]
pub(super) enum Family {
    /// The coherent states of a spin, which exist in every model.
    Coherent,
    /// Glauber's state with this mean number of photons.
    Glauber(f64),
}

impl Family {
    /// What the user should hear of such a state in a system of this `model` and `dimension`.
    pub(super) fn remark(self, model: Option<&str>, dimension: usize) -> Option<Remark> {
        match self {
            Self::Coherent => (model == Some("truncated")).then(|| {
                let text = "this coherent state is that of a spin, with two angles";
                let advice = Sentence::advising(text, Remedy::Glauber, "; {} is the one of optics");
                Remark::note(RemarkKind::Naming, advice)
            }),
            Self::Glauber(mean) => {
                let poisson = |n: f64| (n * mean.ln() - mean - libm::lgamma(n + 1.0)).exp();
                let kept = (-mean).exp() + (1..dimension).map(|n| poisson(n as f64)).sum::<f64>();
                let lost = if kept.is_nan() { 1.0 } else { 1.0 - kept };
                (lost > TOLERATED).then(|| {
                    let mut text = format!(
                        "the cut-off at dimension {dimension} takes {lost:.1e} of the weight of the \
                         Glauber state"
                    );
                    let enough = (mean + 6.0 * mean.sqrt() + 8.0).ceil();
                    if enough <= LARGEST_ADVISED {
                        text += &format!("; dimension {enough} would hold it");
                    }
                    Remark::warning(RemarkKind::CutOff, text)
                })
            }
        }
    }
}
