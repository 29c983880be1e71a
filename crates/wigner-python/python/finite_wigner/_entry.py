"""One entry of a Wigner function."""

from typing import Any

from ._result import Doubles, Result
from ._table import Table


class AtOneNode(Result):
    """A result that is one entry of W, whether proved or in floats."""

    @property
    def p(self) -> Doubles:
        """The one node of the momentum at which it lies."""
        return self.axes["p"]

    @property
    def q(self) -> Doubles:
        """The one node of the position at which it lies."""
        return self.axes["q"]

    def __float__(self) -> float:
        self._require_real("float")
        return float(self.values[0, 0])


class Entry(Table, AtOneNode, of=("entry",)):
    """One entry of W, as a matrix with one node on each axis.

    It keeps the same promise of precision as all of W would.
    """

    @property
    def value(self) -> Any:
        """The entry: a float, or a `Decimal` or a `Fraction` at those precisions."""
        return self[0, 0]

    @property
    def smoothing(self) -> int:
        """The passes of smoothing that were applied."""
        return self._core.smoothing

    def _summary(self) -> str:
        [p], [q] = (self._core.nodes(axis).values(0, 6) for axis in (0, 1))
        real, *imag = (f"{part.number(0, 0).value(6):g}" for part in self._parts)
        value = f"({real}, {imag[0]})" if imag else real
        return f"W({float(p):g}, {float(q):g}) = {value}, {self.precision}"
