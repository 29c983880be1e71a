//! Bare values of an operator in doubles at any points, for stand-ins of other libraries' functions.
//!
//! Nothing is normalised, labelled or remarked on, and no number becomes exact on the way.

use wigner_continuous::internal::{Canonical, SphereKind, SphereSampler};
use wigner_operators::internal::RoundedState;

use crate::{Angles, Error, Matrix, Options};

/// A ket as one column, or a Hermitian matrix. Each entry is `[re, im]`, and the levels ascend.
pub type BareState = Matrix<[f64; 2]>;

/// Husimi's function on the sphere, or else Wigner's.
pub fn sphere(
    state: &BareState,
    is_husimi: bool,
    angles: &Angles,
    options: &Options,
) -> Result<Matrix<f64>, Error> {
    let kind = if is_husimi { SphereKind::Husimi } else { SphereKind::Wigner };
    let sampler = SphereSampler::new(state.rows(), kind, &angles.0, options)?;
    Ok(sampler.sample(&terms(state, options)?, options)?.real.values)
}

/// The canonical function, with a row for each `p`.
pub fn canonical(
    state: &BareState,
    [p, q]: [Vec<f64>; 2],
    options: &Options,
) -> Result<Matrix<f64>, Error> {
    Ok(Canonical::at(p, q)?.values(&terms(state, options)?, options)?.values)
}

fn terms(state: &BareState, options: &Options) -> Result<RoundedState, Error> {
    options.check_memory(48.0 * state.rows() as f64 * state.columns() as f64)?;
    let column = |n| state.column(n).copied().enumerate().filter(|(_, x)| *x != [0.0; 2]).collect();
    let terms = match state.shape() {
        (2.., 1) => vec![[column(0), column(0)]],
        (_, columns) => (0..columns).map(|n| [column(n), vec![(n, [1.0, 0.0])]]).collect(),
    };
    Ok(RoundedState { terms, is_complex: false })
}
