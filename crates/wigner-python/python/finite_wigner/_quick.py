"""W in floats."""

import numpy as np

from ._entry import AtOneNode
from ._figure import Planar
from ._result import Doubles
from ._sampled import Sampled


class Quick(Sampled, Planar, of=("quick",)):
    """W in floats, on the nodes where it is not negligible or within a window.

    `bounds` is an estimate, and below 1e-6 of the largest entry. `total`, `marginal` and
    `negativity` are those of all of W, whatever the window. The exception is a sum of
    several results, whose `negativity` counts only the nodes within the window.
    """


class QuickEntry(AtOneNode, of=("quick-entry",)):
    """One entry of a `Quick` W, as a matrix with one node on each axis."""

    @property
    def bounds(self) -> Doubles:
        """The estimate of its absolute error, which is that of all of W."""
        return np.full(self.shape, self._core.error_bound)

    @property
    def value(self) -> float:
        """The entry."""
        return float(self)

    def _summary(self) -> str:
        return f"W({self.p[0]:g}, {self.q[0]:g}) = {self.value:g}"
