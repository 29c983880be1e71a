"""The continuous distribution."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._figure import Drawable
from ._precision import joined
from ._result import Axis, Doubles, Origin, frozen


class Continuous(Drawable):
    """The distribution whose moments W interpolates, blurred by a Gaussian.

    `c[k, l]` is the density per unit area at `c.p[k]` and `c.q[l]`. It is in floats,
    and rounded input does it no harm. Its integrals see only what lies on the grid.
    """

    _parts: list[_native.Density]

    @cached_property
    def values(self) -> NDArray[Any]:
        """The densities as a read-only array of floats, or of complex numbers."""
        return frozen(joined([part.values() for part in self._parts]))

    @property
    def p(self) -> Doubles:
        """The momenta of the rows, ascending and evenly spaced."""
        return self._parts[0].nodes("p")

    @property
    def q(self) -> Doubles:
        """The positions of the columns, ascending and evenly spaced."""
        return self._parts[0].nodes("q")

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return len(self.p), len(self.q)

    @property
    def widths(self) -> tuple[float, float]:
        """The standard deviations of the blur, in p and in q."""
        return self._parts[0].widths

    @property
    def bounds(self) -> Doubles:
        """Bounds on the errors of `values`. All are the same."""
        bound = sum(part.error_bound for part in self._parts)
        return np.broadcast_to(np.float64(bound), self.shape)

    def marginal(self, axis: Axis) -> NDArray[Any]:
        """The density of p or of q at its nodes: the integral over the other one."""
        return joined([part.marginal(axis) for part in self._parts])

    def total(self) -> Any:
        """The integral over the grid: one for a state, if the grid covers it."""
        return _number([part.integral() for part in self._parts])

    def mean(self, axis: Axis) -> Any:
        """The mean of p or of q, which the blur does not change."""
        return _number([part.mean(axis) for part in self._parts])

    def negativity(self) -> float:
        """Twice the weight of the negative regions, which a wider blur fills in."""
        self._require_real("negativity")
        return self._parts[0].negativity()

    def argmin(self) -> tuple[int, int]:
        """The row and the column of the least value."""
        self._require_real("least value")
        return self._parts[0].argmin()

    def argmax(self) -> tuple[int, int]:
        """The row and the column of the greatest value."""
        self._require_real("greatest value")
        return self._parts[0].argmax()

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __len__(self) -> int:
        return len(self.p)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return iter(self.values)

    def __reduce__(self) -> tuple[Any, ...]:
        parts = [part.values() for part in self._parts]
        return _unpickle, (self._fields(*parts), self._origin, self._prefix)

    @classmethod
    def _new(cls, density: _native.Density, origin: Origin, prefix: str = "") -> Self:
        result, imag = cls.__new__(cls), density.imag()
        result._parts = [density, imag] if imag else [density]
        result._origin, result._prefix = origin, prefix
        return result

    def _fields(self, real: Doubles, imag: Doubles | None = None) -> tuple[Any, ...]:
        """What makes the extension's density of these values on the same grid."""
        nodes = self.p.tolist(), self.q.tolist()
        return nodes, real, imag, self.widths, self._parts[0].error_bound

    def _part(self, index: int, prefix: str) -> Self:
        density = _native.Density(*self._fields(self._parts[index].values()))
        return self._new(density, self._origin, prefix)

    def _zero(self) -> Self:
        density = _native.Density(*self._fields(np.zeros(self.shape)))
        return self._new(density, self._origin, "Im ")

    def _summary(self) -> str:
        return f"{self._prefix}{self.shape[0]} x {self.shape[1]}, {self._blur()}"

    def _facts(self) -> dict[str, str]:
        if self.is_complex:
            return {"values": "complex"}
        return {"negativity": f"{self.negativity():.6f}"}

    def _blur(self) -> str:
        p, q = (f"{width:.3g}" for width in self.widths)
        return f"width {p}" if p == q else f"widths {p} in p, {q} in q"

    def _symbol(self) -> str:
        return "C"

    def _caption(self) -> str:
        return f"continuous, {self._blur()}"

    def _decade(self) -> int | None:
        peak = max(np.abs(part).max() for part in self._in_units(0))
        return math.floor(math.log10(peak)) if peak else None

    def _in_units(self, power: int) -> list[Doubles]:
        # A picture would magnify noise to full scale, so what may be zero is.
        parts = [(part.values(), part.error_bound) for part in self._parts]
        return [np.where(abs(x) > bound, x, 0) / 10.0**power for x, bound in parts]

    @classmethod
    def _json(cls, results: Sequence[Self]) -> str:
        records = [(c._origin.state, c._parts[0]) for c in results]
        return _native.write_densities(results[0]._origin.system, records)


def _number(parts: list[float]) -> float | complex:
    return parts[0] if len(parts) == 1 else complex(*parts)


def _unpickle(fields: tuple[Any, ...], origin: Origin, prefix: str) -> Continuous:
    return Continuous._new(_native.Density(*fields), origin, prefix)
