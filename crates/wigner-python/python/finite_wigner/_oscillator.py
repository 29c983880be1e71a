"""The named models."""

from fractions import Fraction
from functools import partial

from . import _native
from ._numbers import Real, Scalar, whole
from ._system import Method, System


class Oscillator(System):
    """A finite oscillator, of spin `j` or of dimension `dim` = 2j + 1.

    =========  ========  ===========
    model      j         parameter
    =========  ========  ===========
    su2        any
    u2-alpha   half-odd  alpha > -1
    su2-alpha  whole     alpha > -1
    sl21       whole     0 < p < 1
    su2-p      whole     -1 < c < 1
    suq2       any       q > 0
    truncated  any
    =========  ========  ===========

    In su2, q = Jx, p = -Jy and n = Jz + j. `method` is "weyl" for the general engine
    in place of the oscillators' own. `System` has the methods.

    >>> Oscillator("sl21", j=20, p="1/3")
    <Oscillator: sl21, j = 20, p = 1/3>
    """

    def __init__(
        self,
        model: str = "su2",
        j: Real | None = None,
        *,
        dim: int | None = None,
        method: Method = "auto",
        **parameter: Real,
    ) -> None:
        value = _parameter(model, parameter)
        if j is not None and dim is None:
            native = _native.System.model(model, _spin(j), value)
        elif dim is not None and j is None:
            size = whole("dim", dim, 1)
            native = _native.System.model_of_dimension(model, size, value)
        else:
            raise TypeError("an Oscillator needs either j or dim")
        self._core = native.with_method(method)
        again = partial(Oscillator, model, j=j, dim=dim, method=method, **parameter)
        self._recipe = again, ()

    @property
    def model(self) -> str:
        """The name of the model."""
        return self._core.description["model"]

    @property
    def j(self) -> Fraction:
        """The spin."""
        return Fraction(self.dim - 1, 2)

    def __repr__(self) -> str:
        return f"<Oscillator: {self.label}>"


def _spin(j: Real) -> str:
    if isinstance(j, bool):
        raise TypeError("j must be a number, not bool")
    return Scalar("j", j).label


def _parameter(model: str, given: dict[str, Real]) -> _native.Scalar | None:
    models = dict(_native.models())
    if model not in models:
        raise ValueError(
            f"there is no model {model!r}: choose one of {', '.join(models)}"
        )
    name, allowed = models[model] or (None, None)
    for other in given.keys() - {name}:
        takes = f"the parameter {name}" if name else "no parameter"
        raise TypeError(f"the model {model} has {takes}, but got {other!r}")
    if name is None:
        return None
    if name not in given:
        raise TypeError(f"the model {model} needs {name}=..., with {allowed}")
    return Scalar(name, given[name]).native
