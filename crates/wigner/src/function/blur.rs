//! Notes on a window or a blur that keeps the continuous distribution from showing the state.

use super::measurement::Measurement;
use crate::evaluation::text::rounded;
use crate::remark::{Remedy, Sentence};
use crate::{Continuous, Remark, RemarkKind};

/// Two shares of the state. A window gets a note if it cuts off more than the first, and the window
/// that the note advises cuts off at most the second.
const CUT: [f64; 2] = [0.05, 1e-3];
/// Two heights of the ripple that separate eigenvalues leave in the distribution. A blur gets a note
/// above the first, and the advised blur leaves the second. An evenly spaced spectrum has these
/// ripples at widths of 0.43 and 0.5 gaps.
const RIPPLE: [f64; 2] = [0.05, 0.014];
/// A blur hides a state if its width exceeds both the first factor times the state's spread, and the
/// second factor times the least width that leaves no ripple.
const TOO_WIDE: [f64; 2] = [2.0, 3.0];

/// One axis of a result, with the state's distribution along it.
struct Blurred {
    index: usize,
    name: &'static str,
    width: f64,
    ends: [f64; 2],
    state: Measurement,
}

/// The notes for the result `c` of the state with this `label` and these `outcomes` of p and of q.
pub(super) fn remarks(
    c: &Continuous,
    outcomes: [Vec<(f64, f64)>; 2],
    label: &str,
    is_oscillator: bool,
) -> Vec<Remark> {
    let axes = outcomes.into_iter().zip([("p", c.p()), ("q", c.q())]).enumerate();
    let axes = axes.filter_map(|(index, (outcomes, (name, nodes)))| {
        let (width, ends) = (c.widths()[index], [nodes[0], nodes[nodes.len() - 1]]);
        Some(Blurred { index, name, width, ends, state: Measurement::new(outcomes)? })
    });
    let judge = Judge { axes: axes.collect(), widths: c.widths(), label, is_oscillator };
    [judge.window(), judge.narrow(), judge.wide()].into_iter().flatten().collect()
}

/// Checks the window and the blur of one result. Each of its first three methods gives one note.
struct Judge<'a> {
    axes: Vec<Blurred>,
    widths: [f64; 2],
    label: &'a str,
    is_oscillator: bool,
}

impl Judge<'_> {
    fn window(&self) -> Option<Remark> {
        let (axis, share) = self.worst(|axis| axis.state.outside(axis.ends, axis.width), CUT[0])?;
        let radii = self.axes.iter().map(|axis| axis.state.radius_for(CUT[1], axis.width));
        let text = format!(
            "{}: the window cuts off {:.0}% of the state in {}, and the integral, marginals and \
             negativity miss that; a radius of {} would hold it",
            self.label,
            100.0 * share,
            axis.name,
            rounded_up(radii.fold(0.0, f64::max)),
        );
        let advice = Sentence::advising(text, Remedy::Window, ", so widen {} or leave it out");
        Some(Remark::note(RemarkKind::Window, advice))
    }

    fn narrow(&self) -> Option<Remark> {
        let (axis, _) = self.worst(|axis| axis.state.ripple(axis.width), RIPPLE[0])?;
        let text = format!(
            "{}: the blur in {} is narrow beside the gaps of the spectrum, so the values and the \
             negativity show the spectrum's comb as well as the state; a width of {} would smooth it",
            self.label,
            axis.name,
            self.advised(|axis| axis.width.max(axis.state.width_for(RIPPLE[1]))),
        );
        let advice = match self.is_oscillator {
            true => {
                Sentence::advising(text, Remedy::Canonical, ", and {} shows fringes with no blur")
            }
            false => Sentence::advising(text, Remedy::Width, ", so give {}"),
        };
        Some(Remark::note(RemarkKind::NarrowBlur, advice))
    }

    fn wide(&self) -> Option<Remark> {
        let excess = |axis: &Blurred| {
            let excess = axis.width / (TOO_WIDE[0] * axis.state.spread());
            // Nothing is gained by a narrower blur that would only draw the comb.
            if excess > 1.0 {
                excess.min(axis.width / (TOO_WIDE[1] * axis.finest_width()))
            } else {
                excess
            }
        };
        let (axis, _) = self.worst(excess, 1.0)?;
        let text = format!(
            "{}: the blur of {} in {} hides the state, whose spread is {}; a width of {} would show it",
            self.label,
            rounded(axis.width, 2),
            axis.name,
            rounded(axis.state.spread(), 2),
            self.advised(Blurred::finest_width),
        );
        let advice = Sentence::advising(text, Remedy::Width, ", so give {}");
        Some(Remark::note(RemarkKind::WideBlur, advice))
    }

    /// The axis with the greatest `measure`, and that measure, if it exceeds the `threshold`.
    fn worst(&self, measure: impl Fn(&Blurred) -> f64, threshold: f64) -> Option<(&Blurred, f64)> {
        let measured = self.axes.iter().map(|axis| (axis, measure(axis)));
        measured.filter(|(_, x)| *x > threshold).max_by(|x, y| x.1.total_cmp(&y.1))
    }

    /// The `better` width of each axis, in words. An oscillator's blur is best kept round.
    fn advised(&self, better: impl Fn(&Blurred) -> f64) -> String {
        let mut widths = self.widths;
        self.axes.iter().for_each(|axis| widths[axis.index] = better(axis));
        match widths.map(rounded_up) {
            [p, q] if p != q && !self.is_oscillator => format!("{p} in p and {q} in q"),
            _ => rounded_up(widths[0].max(widths[1])),
        }
    }
}

impl Blurred {
    /// The least width that draws no comb. Where there is one eigenvalue, any width is as good.
    fn finest_width(&self) -> f64 {
        self.state.gap().map_or(self.width, |gap| self.state.width_for(RIPPLE[1]).max(gap / 2.0))
    }
}

/// A length, rounded up to two digits. It is first lowered by 1%, because the search that found it
/// may overshoot by that much.
fn rounded_up(length: f64) -> String {
    let unit = 10_f64.powf(length.log10().floor() - 1.0);
    rounded((0.99 * length / unit).ceil() * unit, 2)
}
