//! The one kind of result, whatever the function.

mod combination;
pub(crate) mod kind;
pub(crate) mod numbers;
pub(crate) mod part;
pub(crate) mod rows;
pub(crate) mod sampled;
pub(crate) mod text;
mod words;

use std::fmt;
use std::sync::Arc;

use wigner_core::internal::{Parts, Samples};

use crate::origin::{Description, Origin};
use crate::projection::SpinState;
use crate::{CoreError, Error, Matrix, Remark, Wigner};
use kind::{Figure, Kind, Parameters};
use numbers::Entries;
use part::{Part, Sum};
use sampled::{Estimate, Known, SPIN, Sampled};

/// The result of any [`Function`](crate::Function) for one state: its values on two named axes,
/// where they came from, and any remarks on them.
///
/// Its methods give doubles, and [`to_wigner`](Self::to_wigner) gives the proved digits of W. If it
/// is complex they describe its real part, and [`imag`](Self::imag) gives the other. Clones share
/// the values.
#[derive(Clone, PartialEq)]
pub struct Evaluation {
    kind: &'static Kind,
    parameters: Parameters,
    parts: Parts<Arc<Part>>,
    origin: Origin,
    remarks: Vec<Remark>,
    /// The state itself, for a note on what a picture in the plane cannot show of it.
    pub(crate) spin: SpinState,
}

impl Evaluation {
    /// What the system is.
    pub fn system(&self) -> &Description {
        &self.origin.system
    }

    /// What the state is.
    pub fn state(&self) -> &Description {
        &self.origin.state
    }

    /// What the user should hear about the input and the grid.
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// The name of the function, as a [`Document`](crate::Document) stores it, such as `w`, `quick`,
    /// `continuous`, `sphere`, `husimi`, `canonical` or `wootters`.
    pub fn function(&self) -> &'static str {
        self.kind.name
    }

    /// The name and the nodes of the rows, and of the columns. A node beyond the range of a double
    /// is infinite.
    pub fn axes(&self) -> [(&'static str, Vec<f64>); 2] {
        [0, 1].map(|axis| (self.kind.axes[axis], self.first().nodes()[axis].saturated()))
    }

    /// The values, or their real parts.
    ///
    /// # Errors
    /// If they do not fit in memory, and for proved numbers as in [`Matrix::to_f64`].
    pub fn to_f64(&self) -> Result<Matrix<f64>, CoreError> {
        let entries = self.first().entries();
        entries.check_room(size_of::<f64>())?;
        Ok(entries.to_f64()?.into_owned())
    }

    /// The imaginary part, if there is one.
    pub fn imag(&self) -> Option<Self> {
        self.is_complex().then(|| self.part(1))
    }

    /// The bound on the absolute error of every value, if the function is one in doubles.
    pub fn error_bound(&self) -> Option<f64> {
        let Entries::Doubles(_, bound) = self.first().entries() else { return None };
        Some(bound)
    }

    /// The sum of W, or the integral of a density over its grid. Moments and single entries have none.
    pub fn total(&self) -> Option<f64> {
        Some(self.first().sum(Sum::Total)?.saturated()[0])
    }

    /// Twice the weight of the negative values. Moments and single entries have none.
    pub fn negativity(&self) -> Option<f64> {
        Some(self.first().sum(Sum::Negativity)?.saturated()[0])
    }

    /// `<Jx>`, `<Jy>` and `<Jz>` of the state, for a function on the sphere. No grid affects them.
    pub fn mean_spin(&self) -> Option<[f64; 3]> {
        let Part::Samples(part) = self.first() else { return None };
        part.known(SPIN)
    }

    /// A further figure of a function in doubles, if it has one of this `name`: `mean_p` and `mean_q`
    /// in the plane, `wehrl_entropy` for Husimi's function, and `mana` for Wootters'. The last two
    /// need a real result whose total is one.
    pub fn figure(&self, name: &str) -> Option<f64> {
        self.figures(self.first(), |own| own == name).next().map(|(_, estimate)| estimate.value)
    }

    /// W with its proved digits, if that is what this is.
    pub fn to_wigner(&self) -> Option<Wigner> {
        let parts = self.parts.as_ref().try_map(|part| match &**part {
            Part::Wigner(w) => Ok(w.clone()),
            _ => Err(()),
        });
        parts.ok().map(Wigner::from_parts)
    }
}

/// What writers, plotters and front ends see.
#[doc(hidden)]
impl Evaluation {
    pub(crate) fn new(kind: &'static Kind, parameters: Parameters, parts: Parts<Part>) -> Self {
        let (parts, origin) = (parts.map(Arc::new), Origin::default());
        Self { kind, parameters, parts, origin, remarks: Vec::new(), spin: SpinState::default() }
    }

    /// A function in doubles, unless its pieces do not fit together.
    pub fn of_doubles(
        kind: &'static Kind,
        parameters: Parameters,
        nodes: [Vec<f64>; 2],
        values: Parts<(Matrix<f64>, Known)>,
        bound: f64,
    ) -> Result<Self, Error> {
        let rules = kind.doubles.as_ref().ok_or_else(|| Error::misfit("it is not in doubles"))?;
        let parts = (rules.axes)(nodes, &parameters).and_then(|axes| {
            values.try_map(|(values, known)| {
                let samples = Samples::new(axes.clone(), values, bound)?;
                Ok(Part::Samples(Sampled { samples, known }))
            })
        });
        Ok(Self::new(kind, parameters, parts.map_err(Error::misfit)?))
    }

    /// The same values, from this `origin` and with these `remarks`.
    pub fn described(self, origin: Origin, remarks: Vec<Remark>) -> Self {
        Self { origin, remarks, ..self }
    }

    pub fn kind(&self) -> &'static Kind {
        self.kind
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The real part, and the imaginary one if there is one.
    pub fn parts(&self) -> Parts<&Part> {
        self.parts.as_ref().map(|part| &**part)
    }

    /// The real part. Its axes, precision and smoothing are those of the whole.
    pub fn first(&self) -> &Part {
        &self.parts.re
    }

    pub fn is_complex(&self) -> bool {
        self.parts.im.is_some()
    }

    /// The real part for 0 and the imaginary one for 1, as a result of its own. That may be zero.
    pub fn part(&self, index: usize) -> Self {
        let part = self.parts.iter().nth(index).cloned();
        let part = part.unwrap_or_else(|| self.first().zeroed().into());
        Self { parts: Parts::real(part), ..self.clone() }
    }

    /// Fails unless there is memory for the zeros that stand for a missing imaginary part.
    pub fn check_room_for_imag(&self) -> Result<(), CoreError> {
        /// A proved zero has a numerator and a denominator on the heap.
        const PROVED_ZERO: usize = size_of::<crate::Number>() + 64;
        match self.first().entries() {
            _ if self.is_complex() => Ok(()),
            entries @ Entries::Proved(_) => entries.check_room(PROVED_ZERO),
            entries @ Entries::Doubles(..) => entries.check_room(size_of::<f64>()),
        }
    }

    /// The same result with an imaginary part, which is zero if it had none.
    pub fn as_complex(&self) -> Self {
        let parts = Parts { re: self.parts.re.clone(), im: Some(self.part(1).parts.re) };
        Self { parts, ..self.clone() }
    }

    /// The digits proved for every entry of both parts, unless they are exact or in doubles.
    pub fn proved_digits(&self) -> Option<u32> {
        self.parts.iter().filter_map(|part| part.proved_digits()).min()
    }

    /// The further figures of one of its parts, by their names for programs.
    pub fn named_figures(&self, part: &Part) -> Vec<(&'static str, f64)> {
        self.figures(part, |_| true).map(|(figure, found)| (figure.name, found.value)).collect()
    }

    /// The further figures of a `part`, as far as their names are `wanted`.
    fn figures(
        &self,
        part: &Part,
        wanted: impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = (&'static Figure, Estimate)> {
        let all = self.kind.doubles.iter().flat_map(|rules| rules.figures);
        let own = all.filter(move |x| wanted(x.name) && (x.is_linear || !self.is_complex()));
        own.filter_map(move |figure| {
            let Part::Samples(part) = part else { return None };
            Some((figure, (figure.compute)(part, &self.origin)?))
        })
    }

    /// For each axis of a density, the longest step across which values may be interpolated.
    pub fn resolution(&self) -> [f64; 2] {
        self.kind.doubles.as_ref().map_or([0.0; 2], |rules| (rules.resolution)(&self.parameters))
    }
}

impl fmt::Debug for Evaluation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Evaluation");
        fields.field("function", &self.kind.name).field("shape", &self.first().entries().shape());
        fields.field("system", &self.origin.system_label());
        fields.field("state", &self.origin.state_label()).finish_non_exhaustive()
    }
}
