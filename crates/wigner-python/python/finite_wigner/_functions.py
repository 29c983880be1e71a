"""What needs no system."""

from typing import Any, Unpack

import numpy as np
import numpy.typing as npt

from . import _native
from ._arrays import Array, ArrayLike
from ._numbers import whole
from ._options import Options, Task
from ._result import Origin
from ._table import Table
from ._wigner import Wigner

# A point takes n steps, between which Ctrl-C is not seen.
MAX_CANONICAL_LEVEL = 10_000_000


def solve(
    z: ArrayLike,
    *,
    p: ArrayLike,
    q: ArrayLike,
    smooth: int = 0,
    **options: Unpack[Options],
) -> Wigner:
    """The W on the nodes `p` and `q` with sum(W[k, l] p[k]**a q[l]**b) = z[a, b].

    The moments and the nodes are taken as exact, and the solve amplifies a change in
    them by a factor that is exponential in the dimension. So give fractions, or many
    more digits than W is to have. `Options` describes the keyword arguments.

    >>> z = [[1, 0, "1/2"], [0, 0, 0], ["1/2", 0, "1/6"]]
    >>> solve(z, p=[-1, 0, 1], q=[-1, 0, 1], exact=True)[0, 0]
    Fraction(1, 24)
    """
    task = Task(options, smooth=smooth)
    moments = Array("z", z._formulas() if isinstance(z, Table) else z)
    nodes = [Array("p", p).vector().native(), Array("q", q).vector().native()]
    with task.job("solve") as job:
        function = _native.solve(moments.native(), nodes[0], nodes[1], job)
    task.require_a_digit(function.proved_digits)
    return Wigner._new(function, Origin({}, {"label": "from moments"}))


def canonical_wigner(n: int, p: npt.ArrayLike, q: npt.ArrayLike) -> npt.NDArray[Any]:
    """The canonical oscillator's W_n(p, q), for comparison, with broadcasting.

    It is in doubles, with an absolute error of about n * 1e-16 and no proved bound.
    """
    if np.iscomplexobj(p) or np.iscomplexobj(q):
        raise TypeError("p and q must be real")
    p, q = np.broadcast_arrays(np.asarray(p, dtype=float), np.asarray(q, dtype=float))
    _native.check_size(p.size / 16)
    if not (np.isfinite(p).all() and np.isfinite(q).all()):
        raise ValueError("p and q must be finite")
    level = whole("n", n, 0, MAX_CANONICAL_LEVEL)
    return _native.canonical_wigner(level, p.flatten(), q.flatten()).reshape(p.shape)
