"""What all functions in floats share."""

import numbers
from typing import Any, Self

import numpy as np

from . import _native
from ._distribution import Distribution
from ._result import Doubles, wrap


class Sampled(Distribution):
    """A function in floats, with one bound on the absolute error of all its values.

    Results of one function on one grid can be added, subtracted, and multiplied or
    divided by a real number. The bound, the sums and the picture follow.
    """

    # This priority lies between those of NumPy's scalars and of its arrays. So a scalar
    # times a result is a result, and an array times a result is an array.
    __array_priority__ = -1

    @property
    def bounds(self) -> Doubles:
        """Bounds on the errors of `values`. All are the same."""
        bound = self._core.error_bound * (1 + self.is_complex)
        return np.broadcast_to(np.float64(bound), self.shape)

    def __add__(self, other: Any) -> Any:
        # Python's sum() begins with a zero.
        if isinstance(other, int) and other == 0:
            return self
        return self._plus(1, other)

    def __radd__(self, other: Any) -> Any:
        return self + other

    def __sub__(self, other: Any) -> Any:
        return self._plus(-1, other)

    def __mul__(self, factor: Any) -> Any:
        if not isinstance(factor, numbers.Real):
            return NotImplemented
        return self._combined([(float(factor), self)])

    __rmul__ = __mul__

    def __truediv__(self, divisor: Any) -> Any:
        if not isinstance(divisor, numbers.Real):
            return NotImplemented
        return self * (1 / float(divisor))

    def __neg__(self) -> Self:
        return self._combined([(-1, self)])

    def _plus(self, sign: float, other: Any) -> Any:
        if not isinstance(other, Sampled):
            return NotImplemented
        return self._combined([(1, self), (sign, other)])

    def _combined(self, terms: list[tuple[float, "Sampled"]]) -> Self:
        """The sum of the `terms`, each of which is a factor and a result."""
        core = _native.Evaluation.combination([(x, term._core) for x, term in terms])
        # The sum is called a real or an imaginary part only if every term is.
        is_shared = all(term._prefix == self._prefix for _, term in terms)
        result: Self = wrap(core, self._prefix if is_shared else "")
        return result

    def _figure(self, name: str, what: str) -> float:
        self._require_real(what)
        if (value := self._core.figure(name)) is None:
            raise ValueError(f"this result has no {what}")
        return value

    def _summary(self) -> str:
        return f"{self._prefix}{self.shape[0]} x {self.shape[1]}"

    def __reduce__(self) -> tuple[Any, ...]:
        core = self._core
        nodes = [axis.tolist() for axis in self.axes.values()]
        values = (
            core.function,
            core.parameters,
            nodes,
            core.values(),
            core.error_bound,
            core.known,
        )
        about = core.system, core.state, core.remarks
        return _from_arrays, (values, about, self._prefix)


def _from_arrays(values: tuple[Any, ...], about: tuple[Any, ...], prefix: str) -> Any:
    """Pickles name this function."""
    return wrap(_native.Evaluation.of_doubles(*values).described(*about), prefix)
