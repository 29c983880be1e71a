"""What all functions in floats share."""

from typing import Any

import numpy as np

from . import _native
from ._distribution import Distribution
from ._result import Doubles, wrap


class Sampled(Distribution):
    """A function in floats, with one bound on the absolute error of all its values."""

    @property
    def bounds(self) -> Doubles:
        """Bounds on the errors of `values`. All are the same."""
        bound = self._core.error_bound * (1 + self.is_complex)
        return np.broadcast_to(np.float64(bound), self.shape)

    def __reduce__(self) -> tuple[Any, ...]:
        core = self._core
        nodes = [axis.tolist() for axis in self.axes.values()]
        values = core.function, core.parameters, nodes, core.values(), core.error_bound
        about = core.system, core.state, core.remarks
        return _from_arrays, (values, about, self._prefix)


def _from_arrays(values: tuple[Any, ...], about: tuple[Any, ...], prefix: str) -> Any:
    """Pickles name this function."""
    return wrap(_native.Evaluation.of_doubles(*values).described(*about), prefix)
