//! The discrete Wigner function of finite quantum systems, with proved digits.
//!
//! From a position q, a momentum p and a state it forms the Weyl-ordered moments Z, and then the
//! one matrix W on the grid of their eigenvalues that has these moments, after J. Van der Jeugt,
//! *A Wigner distribution function for finite oscillator systems*, arXiv:1310.3116. In doubles that
//! way is noise from j ≈ 16 on. Here every result keeps the promise of its [`Precision`] or is an error.
//!
//! **Rows are p and columns are q, both ascending. State 0 is the ground state.**
//!
//! # Compute W for a model
//!
//! ```
//! use wigner::{Oscillator, Precision, State};
//!
//! let oscillator = Oscillator::su2("25/2".parse()?)?;
//! let w = oscillator.wigner(&State::stationary(2), Precision::Digits(50))?;
//! println!("W({}, {}) = {}", w.p()[13], w.q()[13], w[(13, 13)]);
//! println!("negativity: {}", w.negativity());
//! # Ok::<(), wigner::Error>(())
//! ```
//!
//! # Get fractions, or doubles
//!
//! ```
//! # use wigner::{Oscillator, Precision, State};
//! let (oscillator, ground) = (Oscillator::su2(1.into())?, State::stationary(0));
//! assert_eq!(oscillator.wigner(&ground, Precision::Exact)?[(0, 0)].to_string(), "1/24");
//!
//! let w = oscillator.wigner(&ground, Precision::Double)?;
//! assert_eq!(w.to_f64()?[(0, 0)], 1.0 / 24.0);
//! # Ok::<(), wigner::Error>(())
//! ```
//!
//! # Use your own system and state
//!
//! ```
//! use wigner::{Complex, Precision, State, System};
//!
//! let chain = System::from_couplings([1, 2, 1])?;
//! let ket = State::ket([Complex::new(1, 0), Complex::new(0, 1), 0.into(), 0.into()])?;
//! let w = chain.wigner(&ket, Precision::Double)?;
//! approx::assert_abs_diff_eq!(w.average(|p, _| p.clone()), 1.into(), epsilon = 1e-15);
//! # Ok::<(), wigner::Error>(())
//! ```
//!
//! [`System::from_operators`] takes any Hermitian pair, [`states`] has coherent, cat and thermal
//! states, and [`solve`] goes from your own Z to W.
//!
//! # Use your own Hamiltonian
//!
//! ```
//! # use wigner::{Operator, Oscillator, Precision, State};
//! let twisting: Operator = "Jx^2".parse()?;
//! let squeezed = State::stationary(0).evolved_under(&twisting, 0.05);
//! let w = Oscillator::su2(10.into())?.wigner(&squeezed, Precision::Double)?.to_f64()?;
//! assert_eq!(w.shape(), (21, 21));
//! # Ok::<(), wigner::Error>(())
//! ```
//!
//! # See a state
//!
//! In most states W is dominated by an oscillation on the scale of the grid, which belongs to its
//! definition. The [continuous distribution](Continuous), whose moments W interpolates, has none.
//!
//! ```
//! # use wigner::{Options, Oscillator, Sampler, Sampling, states};
//! let (oscillator, options) = (Oscillator::su2(15.into())?, Options::default());
//! let sampler = Sampler::new(&oscillator, &Sampling::default(), &options)?;
//! let cat = sampler.sample(&states::cat(0.9, 0), &options)?;
//! assert!(cat.negativity() > 0.1);
//! # Ok::<(), wigner::Error>(())
//! ```
//!
//! # Compute a series, and watch, limit or store it
//!
//! An [`Evaluator`] computes any [`Function`] for many states, on all cores. Its results carry the
//! labels of [`Described`] systems and states, and [`Remark`]s on what rounded [`Input`] did to them.
//! [`Options`] holds an observer, a memory limit and smoothing. A [`Document`] is the command line's JSON.
//!
//! # What it is not for
//!
//! - Inputs are taken as exact, and W amplifies their rounding exponentially in the dimension.
//!   Measured or rounded states give the W of exactly those digits; see [`Sensitivity`].
//! - W does not determine the state, so there is no way back from W to ρ.
//! - W's negativity is no measure of how non-classical a state is. For that, and to see a state, take
//!   the function on the [sphere](Function::sphere), the [canonical](Function::canonical) one or
//!   [Wootters'](Function::wootters).
//!
//! Pictures are in the `wigner-plot` crate, the command line in `wigner-cli`, and Python in the
//! package `finite-wigner`.

#[doc(hidden)]
pub mod bare;
mod described;
mod document;
mod error;
mod evaluation;
mod evaluator;
mod function;
mod input;
mod origin;
mod projection;
mod remark;
mod sensitivity;
mod titles;

pub use described::Described;
pub use document::Document;
pub use error::Error;
pub use evaluation::Evaluation;
pub use evaluator::Evaluator;
pub use function::definition::Function;
pub use function::sphere::Angles;
pub use input::Input;
/// The complex doubles that kets and density matrices are given and returned in.
pub use num_complex;
pub use origin::Description;
pub use remark::{Remark, RemarkKind};
/// The multiprecision numbers that [`Real`] and [`Number`] convert from and to.
pub use rug;
pub use sensitivity::Sensitivity;
pub use wigner_continuous::{Continuous, ContinuousError, Sampler, Sampling};
pub use wigner_core::{
    Axis, Complex, CoreError, Entry, Grid, IntoComplex, IntoReal, Matrix, Notation, Number,
    Options, Precision, Progress, Real, Stage, Table, Wigner, WignerEntry, solve,
};
pub use wigner_models::{
    Model, ModelError, Oscillator, Spin, canonical_wigner, states, su2_wavefunction,
};
pub use wigner_weyl::{Expectation, Method, Operator, State, System, WeylError};

/// What the writers, the plotters and the front ends see of a result. Like every item hidden from the
/// documentation, it is not part of the API and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use wigner_core::internal::{Parts, await_heap, parallel, threads_that_fit};

    pub use crate::described::Beta;
    pub use crate::evaluation::kind::{Geometry, Kind, Parameters};
    pub use crate::evaluation::numbers::{Entries, List};
    pub use crate::evaluation::part::{Part, Sum};
    pub use crate::evaluation::rows::Rows;
    pub use crate::evaluation::sampled::Known;
    pub use crate::evaluation::text::brief;
    pub use crate::function::definition::require_a_digit;
    pub use crate::function::kind_named;
    pub use crate::origin::Origin;
    pub use crate::remark::{Listener, Remedy, Sentence};
    pub use crate::titles::{Titles, with_short_decimals};
}

/// The README's examples, as tests.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;
