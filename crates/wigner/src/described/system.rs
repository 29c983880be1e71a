//! Described systems.

use std::num::NonZeroUsize;

use super::{Described, Source};
use crate::{Complex, Error, Input, Matrix, Method, Model, Options, Real, Spin, System};

impl Described<System> {
    /// The [oscillator](Model::oscillator) of a model.
    ///
    /// # Errors
    /// As there.
    pub fn model(
        model: &'static Model,
        spin: Spin,
        parameter: Option<&Described<Real>>,
    ) -> Result<Self, Error> {
        // The cut-off oscillator has no spin.
        Self::sized(model, spin, parameter, model.name() == "truncated")
    }

    /// Like [`model`](Self::model), labelled by its dimension.
    ///
    /// # Errors
    /// As there.
    pub fn model_of_dimension(
        model: &'static Model,
        dimension: NonZeroUsize,
        parameter: Option<&Described<Real>>,
    ) -> Result<Self, Error> {
        Self::sized(model, Spin::from_dimension(dimension), parameter, true)
    }

    /// A space of which only the dimension counts, as for [Wootters' function](crate::Function::wootters).
    /// Formulas read it as that of a spin.
    ///
    /// # Errors
    /// If the dimension is beyond that of any model.
    pub fn of_dimension(dimension: NonZeroUsize) -> Result<Self, Error> {
        let spin = Model::named("su2")?.oscillator(Spin::from_dimension(dimension), None)?;
        Ok(Self::of_system(spin.into(), format!("dimension {dimension}")))
    }

    /// [`System::from_couplings`].
    ///
    /// # Errors
    /// As there, and if the input is not a real vector.
    pub fn from_couplings(couplings: &Input) -> Result<Self, Error> {
        if let Some(k) = couplings.vector()?.position(|b| !b.im().is_zero()) {
            return Err(couplings.refusal(format!("coupling b_{k} is not real (counting from 0)")));
        }
        couplings.check_room(&Options::default())?;
        let chain = |values: &Matrix<Complex>| {
            Ok(System::from_couplings(values.iter().map(|b| b.re().clone()))?)
        };
        let (name, input) = (couplings.name(), couplings.clone());
        let system = Self::of_system(chain(couplings.values())?, format!("couplings {name}"))
            .with("couplings", name);
        Ok(system.with_moved(Source::operator(couplings), move |options| {
            input.check_room(options)?;
            chain(&input.moved_by_rounding())
        }))
    }

    /// [`System::from_operators`], which here allows for the rounding of the inputs. The `options`
    /// limit and watch the search for the spectra.
    ///
    /// # Errors
    /// As there, and if the work does not fit in memory or is cancelled.
    pub fn from_operators(
        position: &Input,
        momentum: &Input,
        options: impl Into<Options>,
    ) -> Result<Self, Error> {
        let (q, p) =
            (position.hermitian("position operator")?, momentum.hermitian("momentum operator")?);
        let options = options.into();
        Input::check_room_for_pair([&q, &p], &options)?;
        let system = System::from_operators_with(q.values(), p.values(), options)?;
        let system =
            Self::of_system(system, format!("position {}, momentum {}", q.name(), p.name()));
        let system = system.with("position", q.name()).with("momentum", p.name());
        let sources = Source::operator(&q).into_iter().chain(Source::operator(&p));
        Ok(system.with_moved(sources, move |options| {
            Input::check_room_for_pair([&q, &p], options)?;
            Ok(System::from_operators_with(
                &q.moved_by_rounding(),
                &p.moved_by_rounding(),
                options,
            )?)
        }))
    }

    /// [`System::with_method`].
    ///
    /// # Errors
    /// As there.
    pub fn with_method(&self, method: Method) -> Result<Self, Error> {
        Ok(Self { value: self.value.with_method(method)?, ..self.clone() })
    }

    fn sized(
        model: &'static Model,
        spin: Spin,
        parameter: Option<&Described<Real>>,
        by_dimension: bool,
    ) -> Result<Self, Error> {
        let oscillator = model.oscillator(spin, parameter.map(|x| x.value.clone()))?;
        let size = if by_dimension {
            format!("dimension {}", spin.dimension())
        } else {
            format!("j = {spin}")
        };
        let parameter = model.parameter().zip(parameter.map(Described::label));
        let shown =
            parameter.map(|(name, value)| format!(", {name} = {value}")).unwrap_or_default();
        let system = Self::of_system(oscillator.into(), format!("{}, {size}{shown}", model.name()));
        let system = system.with("model", model.name()).with("j", spin);
        Ok(parameter.into_iter().fold(system, |system, (name, value)| system.with(name, value)))
    }

    fn of_system(system: System, label: String) -> Self {
        let dimension = system.dimension();
        Self::new(system, label).with("dimension", dimension)
    }
}
