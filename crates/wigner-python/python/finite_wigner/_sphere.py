"""Wigner's and Husimi's function of a spin."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._figure import Spherical
from ._precision import joined
from ._result import Doubles
from ._sampled import Sampled


class Sphere(Sampled, Spherical, of=("sphere",)):
    """The Wigner function of a spin: `f[k, l]` is its value at `theta[k]`, `phi[l]`.

    It is a density per solid angle, in floats. theta runs from the north pole m = +j,
    and phi from Jx towards Jy. Its integrals see only what lies on the grid, and on the
    default one the negativity has two or three right digits. `mean` averages an angle
    as the grid numbers it, without wrapping round; `mean_spin` gives the direction.
    """

    @property
    def theta(self) -> Doubles:
        """The angles of the rows."""
        return self.axes["theta"]

    @property
    def phi(self) -> Doubles:
        """The angles of the columns."""
        return self.axes["phi"]

    def mean_spin(self) -> NDArray[Any]:
        """<Jx>, <Jy> and <Jz> of the state, which no grid affects."""
        return joined([np.array(known["spin"]) for known in self._core.known])


class Husimi(Sphere, of=("husimi",)):
    """Husimi's function of a spin, laid out as a `Sphere` is. A state's is not negative."""

    def wehrl_entropy(self) -> float:
        """The integral of -Q log(4 pi Q / dim). A coherent state has the least, 2j/dim."""
        what = "Wehrl entropy, which needs a state of one spin and a grid with sums"
        return self._figure("wehrl_entropy", what)
