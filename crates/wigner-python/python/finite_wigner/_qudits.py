"""States of qudits, which belong to no oscillator."""

import math
from collections.abc import Sequence
from typing import Unpack

import numpy as np

from . import _native
from ._arrays import BasisOrder
from ._numbers import whole
from ._options import Resources
from ._reading import StateLike
from ._sources import is_qobj
from ._state import State
from ._system import System
from ._wootters import Wootters


def wootters(
    state: StateLike,
    *,
    qudits: Sequence[int] | None = None,
    basis_order: BasisOrder | None = None,
    input_error: float | None = None,
    **resources: Unpack[Resources],
) -> Wootters:
    """Wootters' function of a ket, a density matrix, a level or a `State`.

    `qudits` are the dimensions of the factors, each odd or 2. By default they are the
    `dims` of a `Qobj`, and otherwise there is one. `System` describes the rest.

    >>> round(2 ** wootters([0, 1, -1]).mana(), 6)
    1.666667
    """
    if qudits is None and is_qobj(state):
        qudits = state.dims[0] if state.isket or state.isoper else None
    if qudits is None and isinstance(state, State):
        qudits = next((x.subsystems for x in state._arrays() if x.subsystems), None)
    if qudits is not None:
        qudits = [whole("qudits", size, 1) for size in np.atleast_1d(qudits)]
    dimension = math.prod(qudits) if qudits else _dimension(state)
    return _space(whole("the dimension", dimension, 1)).wootters(
        state,
        qudits=qudits,
        basis_order=basis_order,
        input_error=input_error,
        **resources,
    )


def _dimension(state: StateLike) -> int:
    if isinstance(state, State):
        shapes = [array.shape for array in state._arrays()]
    else:
        shapes = [state.shape if hasattr(state, "shape") else np.shape(state)]
    if not (shapes and shapes[0]):
        raise TypeError("this state has no dimension of its own: give qudits=")
    return int(max(shapes[0]))


def _space(dimension: int) -> System:
    system = System.__new__(System)
    system._core = _native.System.of_dimension(dimension)
    return system
