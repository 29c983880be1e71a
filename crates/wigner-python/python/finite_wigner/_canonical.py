"""The ordinary Wigner function, of the canonical oscillator."""

from typing import Any

import numpy as np
import numpy.typing as npt

from . import _native
from ._figure import Planar
from ._numbers import whole
from ._sampled import Sampled

# A point takes n steps, between which Ctrl-C is not seen.
MAX_CANONICAL_LEVEL = 10_000_000


class Canonical(Sampled, Planar, of=("canonical",)):
    """The ordinary Wigner function of a state whose levels are read as Fock states.

    `w[k, l]` is the density per unit area at `w.p[k]` and `w.q[l]`, in floats. Its
    integrals see only what lies on the grid.
    """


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
