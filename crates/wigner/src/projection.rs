//! What a picture in the plane of Jx and Jy cannot show of a spin state.
//!
//! It looks along Jz, so it lays the two hemispheres over each other, and sees the equator edge on.

use std::sync::Arc;

use wigner_operators::internal::RoundedState;

use crate::remark::{Remedy, Sentence};
use crate::{Options, Remark, RemarkKind, State, System};

/// The rim holds the levels with |m| up to this share of j. It is the outer 3% of the disc's radius.
const RIM: f64 = 0.25;
/// A hemisphere counts if it holds this share of the state beyond the rim.
const NOTABLE: f64 = 0.2;
/// A smaller spin has no structure that is fine enough for its rim to hide.
const LEAST_DIMENSION: usize = 11;

/// A state of su(2), or nothing. To find its populations may take as long as to form it, so that waits
/// until a picture is drawn. It is no part of a result's value, and all compare equal.
#[derive(Clone, Default)]
pub(crate) struct SpinState(Option<Arc<(System, State)>>);

impl SpinState {
    pub(crate) fn new(system: &System, state: &State) -> Self {
        Self(
            (system.dimension() >= LEAST_DIMENSION).then(|| (system.clone(), state.clone()).into()),
        )
    }

    /// A note on the state of this `label`, if it lies mostly on the rim or on both hemispheres.
    pub(crate) fn projection(&self, label: &str) -> Option<Remark> {
        let populations = self.populations()?;
        let j = (populations.len() - 1) as f64 / 2.0;
        let share = |is_within: &dyn Fn(f64) -> bool| {
            let own =
                populations.iter().enumerate().filter(|(n, _)| is_within(*n as f64 / j - 1.0));
            own.map(|(_, population)| population).sum::<f64>()
        };
        let (north, south) = (share(&|z| z > RIM), share(&|z| z < -RIM));
        let cause = if share(&|z| z.abs() <= RIM) > 0.5 {
            "mostly near the equator, which the plane shows only as its rim"
        } else if north.min(south) > NOTABLE {
            "on both hemispheres, which the plane lays over each other"
        } else {
            return None;
        };
        let text = format!("{label}: the state lies {cause}");
        Some(Remark::note(
            RemarkKind::Projection,
            Sentence::advising(text, Remedy::Sphere, "; {} shows all of it"),
        ))
    }

    /// The weight of each level. A state that cannot be formed again just gets no note.
    fn populations(&self) -> Option<Vec<f64>> {
        let ((system, state), options) = (&**self.0.as_ref()?, &Options::default());
        let state = RoundedState::new(system, state, options).ok().filter(|x| !x.is_complex)?;
        let mut populations = vec![0.0; system.dimension()];
        for [ket, bra] in state.terms {
            for (n, [x, y]) in bra {
                let found = ket.binary_search_by_key(&n, |(m, _)| *m).map(|index| ket[index].1);
                populations[n] += found.map_or(0.0, |[u, v]| u * x + v * y);
            }
        }
        Some(populations)
    }
}

impl PartialEq for SpinState {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
