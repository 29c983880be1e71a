"""The functions of a state, each with the check of its own arguments."""

from collections.abc import Callable, Sequence, Sized
from typing import NamedTuple, TypeAlias

import numpy as np

from . import _native
from ._numbers import Real, Scalar, whole

Width: TypeAlias = float | Sequence[float]


class Request(NamedTuple):
    """A function of the extension, and what a call needs to know of it."""

    function: _native.Function
    # The arguments of a function in floats, under which a system keeps its shared work.
    # A function with proved digits has none, and takes a precision.
    key: tuple[object, ...] | None = None
    smoothing: int = 0


def wigner(at: tuple[Real, Real] | None = None, smooth: int = 0) -> Request:
    if at is None:
        return Request(_native.Function.wigner(), smoothing=smooth)
    if isinstance(at, str) or not isinstance(at, Sized) or len(at) != 2:
        raise TypeError(f"at is a pair of p and q, not {at!r}")
    p, q = (Scalar("at", x).native for x in at)
    return Request(_native.Function.wigner_at(p, q), smoothing=smooth)


def moments() -> Request:
    return Request(_native.Function.moments())


def continuous(
    width: Width | None = None, window: float | None = None, points: int | None = None
) -> Request:
    widths = None
    if width is not None:
        if np.shape(width) not in ((), (2,)):
            raise ValueError("width is one number, or a pair for p and q")
        p, q = np.broadcast_to(np.asarray(width, dtype=object), 2)
        widths = float(p), float(q)
    radius = None if window is None else float(window)
    grid = widths, radius, None if points is None else whole("points", points)
    return Request(_native.Function.continuous(*grid), ("continuous", *grid))


# Each is called as the method of a system is, and W also as on the command line.
FUNCTIONS: dict[str, Callable[..., Request]] = {"w": wigner} | {
    function.__name__: function for function in (wigner, moments, continuous)
}
