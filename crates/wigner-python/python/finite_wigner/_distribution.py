"""What all functions on a grid share: their sums and their extremes."""

from typing import Any

from numpy.typing import NDArray

from . import _native
from ._result import Result


class Distribution(Result):
    """A function of a state on a grid.

    Its sums have the type of its precision. For a density they are integrals, which
    see only what lies on the grid.
    """

    def marginal(self, axis: str) -> NDArray[Any]:
        """The distribution along the axis of this name: the sum over the other one."""
        return self._precision.row(self._sum("marginal", self._axis(axis)))

    def total(self) -> Any:
        """The sum of all: one for a state, and the trace of an operator."""
        return self._scalar("total")

    def mean(self, axis: str) -> Any:
        """The mean of the coordinate of this name."""
        return self._scalar("mean", self._axis(axis))

    def negativity(self) -> Any:
        """sum(|W|) - sum(W), which is twice the weight of the negative values."""
        self._require_real("negativity")
        return self._scalar("negativity")

    def argmin(self) -> tuple[int, int]:
        """The row and the column of the least value."""
        self._require_real("least value")
        return self._core.extreme(False)

    def argmax(self) -> tuple[int, int]:
        """The row and the column of the greatest value."""
        self._require_real("greatest value")
        return self._core.extreme(True)

    def _axis(self, name: str) -> int:
        rows, columns = self._core.axes
        if name not in (rows, columns):
            raise ValueError(f"an axis is {rows!r} or {columns!r}, not {name!r}")
        return int(name == columns)

    def _sum(self, name: str, axis: int) -> list[_native.Numbers]:
        if parts := self._core.sum(name, axis):
            return parts
        raise ValueError(
            "these angles do not tile a part of the sphere, so it has no sums: theta must "
            "stay in [0, pi], and phi within one turn, with two or more of each"
        )

    def _scalar(self, name: str, axis: int = 0) -> Any:
        parts = self._sum(name, axis)
        return self._precision.scalar([part.number(0, 0) for part in parts])

    def _facts(self) -> dict[str, str]:
        if self.is_complex:
            return {"values": "complex"}
        return {"negativity": self._core.negativity_in_words() or ""}
