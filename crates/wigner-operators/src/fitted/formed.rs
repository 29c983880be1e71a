//! States that Hamiltonians form: an origin, and the evolutions that follow it.

use std::cmp::Ordering;
use std::sync::Arc;

use wigner_balls::{Ball, ComplexBall};
use wigner_core::internal::Tracker;
use wigner_core::{CoreError, Options, Real, Stage};

use crate::enclosed::Enclosed;
use crate::hamiltonian::{Columns, Factor, Hamiltonian, Level};
use crate::observables::{Identity, Observables};
use crate::sparse::Row;
use crate::state::{Explicit, Kept, Shelf, Vectors};

/// An explicit origin gets this many more bits than the result, so that its error hardly counts.
const ORIGIN_BITS: u32 = 16;

/// The steps that make a state in one system, checked and in their order.
pub(super) struct Formed {
    pub(super) system: Identity,
    pub(super) dimension: usize,
    pub(super) origin: Origin,
    pub(super) evolutions: Vec<Evolution>,
}

/// The state before the first evolution.
#[derive(Clone)]
pub(super) enum Origin {
    /// A given `state`, after a `time` under the oscillator's own Hamiltonian.
    Explicit {
        state: Explicit,
        time: Option<Real>,
    },
    Eigenstate {
        hamiltonian: Arc<Hamiltonian>,
        level: Level,
        kept: Arc<Kept>,
    },
    Thermal {
        hamiltonian: Arc<Hamiltonian>,
        beta: Factor,
        kept: Arc<Kept>,
    },
}

pub(super) struct Evolution {
    /// How long the state evolves under the oscillator's own Hamiltonian first.
    pub(super) wait: Option<Factor>,
    pub(super) hamiltonian: Arc<Hamiltonian>,
    pub(super) time: Factor,
    /// How many evolutions under the same Hamiltonian came before.
    pub(super) earlier: usize,
    /// Where its result may be kept.
    pub(super) kept: Arc<Kept>,
}

impl Formed {
    pub(super) fn new(origin: Origin, system: &Observables) -> Self {
        Self {
            system: system.identity(),
            dimension: system.dimension(),
            origin,
            evolutions: Vec::new(),
        }
    }

    /// Its origin alone.
    pub(super) fn without_evolutions(&self) -> Self {
        let (system, origin) = (self.system.clone(), self.origin.clone());
        Self { system, dimension: self.dimension, origin, evolutions: Vec::new() }
    }

    pub(super) fn push(&mut self, evolution: Evolution) {
        self.evolutions.push(evolution);
    }

    pub(super) fn is_complex(&self) -> bool {
        matches!(&self.origin, Origin::Explicit { state, .. } if state.is_complex())
    }

    /// Whether it is a single term `|ket><bra|`.
    pub(super) fn has_rank_one(&self) -> bool {
        match &self.origin {
            Origin::Explicit { state, .. } => state.rank() == Some(1),
            Origin::Eigenstate { .. } => true,
            Origin::Thermal { .. } => false,
        }
    }

    /// How many tables of `dimension²` numbers are kept for later states: the eigenbasis of each
    /// Hamiltonian that needs one, and the vectors of a mixed state before its last evolution.
    pub(super) fn kept_tables(&self) -> f64 {
        let is_thermal = matches!(self.origin, Origin::Thermal { .. });
        let steps = self.evolutions.len() + usize::from(is_thermal);
        let vectors = if self.has_rank_one() || steps == 1 { 0.0 } else { 4.0 };
        vectors + self.hamiltonians().iter().map(|x| x.basis_tables()).sum::<f64>()
    }

    /// The Hamiltonians whose eigenbases it needs, each once.
    pub(super) fn hamiltonians(&self) -> Vec<&Arc<Hamiltonian>> {
        let mut hamiltonians: Vec<_> = self.evolutions.iter().map(|x| &x.hamiltonian).collect();
        if let Origin::Thermal { hamiltonian, .. } = &self.origin {
            hamiltonians.push(hamiltonian);
        }
        hamiltonians.sort_by_key(|hamiltonian| Arc::as_ptr(hamiltonian));
        hamiltonians.dedup_by_key(|hamiltonian| Arc::as_ptr(hamiltonian));
        hamiltonians
    }

    /// The state in balls of `bits` bits.
    pub(super) fn enclose(&self, bits: u32, options: &Options) -> Result<Enclosed, CoreError> {
        let Vectors { kets, bras } = self.vectors(bits, options)?;
        if bras.is_none() && kets.count() == 1 {
            return Ok(Enclosed::Ket(kets.vector(bits)));
        }
        let (dimension, is_complex) = (self.dimension, self.is_complex());
        options.check_memory(Columns::bytes(2 * (dimension + kets.count()), dimension, bits))?;
        let tracker = Tracker::new(options, Stage::State, dimension);
        let rho = kets.outer(bras.as_ref().unwrap_or(&kets), !is_complex, bits, &tracker)?;
        Ok(if is_complex { Enclosed::Operator(rho) } else { Enclosed::Density(rho) })
    }

    /// The vectors after all evolutions, in balls of `bits` bits.
    fn vectors(&self, bits: u32, options: &Options) -> Result<Vectors, CoreError> {
        let (key, first) = ((self.system.clone(), bits), || self.first_vectors(bits, options));
        self.resumed(
            |kept| &kept.in_balls,
            key,
            first,
            |vectors, evolutions| {
                let count = vectors.sides().map(|side| side.count()).sum::<usize>();
                let tracker = Tracker::new(options, Stage::State, count * evolutions.len());
                for Evolution { wait, hamiltonian, time, earlier, .. } in evolutions {
                    for side in vectors.sides() {
                        if let Some(wait) = wait {
                            side.oscillate(wait, bits);
                        }
                        hamiltonian.evolve(side, (time, *earlier), bits, &tracker, options)?;
                    }
                }
                Ok(())
            },
        )
    }

    /// The vectors after all evolutions, which `evolve` carries out. It starts from the latest vectors
    /// that a `shelf` holds under this `key`, or else from those that `first` forms.
    ///
    /// The vectors before the last evolution then replace those on the shelf. So a series of times
    /// forms its first state once, and a loop that adds one evolution at a time never starts over.
    pub(super) fn resumed<K: Clone + PartialEq, V: Clone, E>(
        &self,
        shelf: fn(&Kept) -> &Shelf<K, V>,
        key: K,
        first: impl FnOnce() -> Result<V, E>,
        evolve: impl Fn(&mut V, &[Evolution]) -> Result<(), E>,
    ) -> Result<V, E> {
        let (total, shelf) = (self.evolutions.len(), |done| self.kept(done).map(shelf));
        let resumed = (0..=total).rev().find_map(|done| Some((done, shelf(done)?.get(&key)?)));
        let resumed_at = resumed.as_ref().map(|(done, _)| *done);
        let (done, mut vectors) = match resumed {
            Some(resumed) => resumed,
            None => (0, first()?),
        };
        if done == total {
            return Ok(vectors);
        }
        let last = total - 1;
        evolve(&mut vectors, &self.evolutions[done..last])?;
        if let Some(kept) = shelf(last).filter(|_| resumed_at != Some(last)) {
            kept.keep(key.clone(), vectors.clone());
            if let Some(outdated) = resumed_at.and_then(shelf) {
                outdated.forget(&key);
            }
        }
        evolve(&mut vectors, &self.evolutions[last..])?;
        Ok(vectors)
    }

    /// Where the vectors are kept once so many evolutions are `done`.
    fn kept(&self, done: usize) -> Option<&Kept> {
        match (done.checked_sub(1), &self.origin) {
            (Some(last), _) => Some(&self.evolutions[last].kept),
            (None, Origin::Eigenstate { kept, .. } | Origin::Thermal { kept, .. }) => Some(kept),
            (None, Origin::Explicit { .. }) => None,
        }
    }

    /// The vectors of the origin.
    fn first_vectors(&self, bits: u32, options: &Options) -> Result<Vectors, CoreError> {
        let kets = match &self.origin {
            Origin::Eigenstate { hamiltonian, level, .. } => {
                hamiltonian.eigenvector(*level, bits, options)?
            }
            Origin::Thermal { hamiltonian, beta, .. } => {
                hamiltonian.thermal(beta, bits, options)?
            }
            Origin::Explicit { state, time } => {
                let (bits, count) = (bits + ORIGIN_BITS, state.rank().unwrap_or(self.dimension));
                options.check_memory(Columns::bytes(4 * count, self.dimension, bits))?;
                let state = state.enclose(bits).evolved(time.as_ref(), bits);
                return Ok(as_vectors(state, self.dimension, bits));
            }
        };
        Ok(Vectors { kets, bras: None })
    }
}

fn as_vectors(state: Enclosed, dimension: usize, bits: u32) -> Vectors {
    let is_positive = |(_, weight): &(usize, Ball)| weight.sign() == Some(Ordering::Greater);
    let columns = |vectors: &[Row<ComplexBall>]| Columns::new(vectors, dimension, bits);
    match state {
        Enclosed::Diagonal(weights) if weights.iter().all(is_positive) => {
            let roots = weights.iter().map(|(n, weight)| vec![(*n, weight.sqrt().into())]);
            Vectors { kets: columns(&roots.collect::<Vec<_>>()), bras: None }
        }
        state => {
            let (kets, bras): (Vec<_>, Vec<_>) =
                state.terms().into_iter().map(|[ket, bra]| (ket, bra)).unzip();
            let is_pure = matches!(state, Enclosed::Ket(_));
            Vectors { kets: columns(&kets), bras: (!is_pure).then(|| columns(&bras)) }
        }
    }
}
