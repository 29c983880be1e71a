"""The functions of a state, each with the check of its own arguments."""

from collections.abc import Callable, Sequence, Sized
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._native import Function
from ._numbers import Real, Scalar, whole

Lengths: TypeAlias = float | Sequence[float]
"""One length for p and for q, or one for each."""


class Request(NamedTuple):
    """A function of the extension, and what a call needs to know of it."""

    function: Function
    # A system reuses its last evaluator while this key stays the same. It is None for a
    # function whose evaluator is not kept.
    key: tuple[object, ...] | None = None
    smoothing: int = 0
    takes_precision: bool = False
    # The dimensions of the qudits, if the user gave them for Wootters' function.
    qudits: Sequence[int] = ()


def wigner(
    at: tuple[Real, Real] | None = None,
    smooth: int = 0,
    quick: bool = False,
    window: Lengths | None = None,
) -> Request:
    if window is not None and not (quick and at is None):
        raise ValueError(
            "window goes with quick=True, and not with at; plot() has its own"
        )
    if at is None and quick:
        radii = _pair("window", window)
        return Request(Function.quick(radii), ("quick", radii), smooth, True)
    if at is None:
        return Request(Function.wigner(), None, smooth, True)
    if isinstance(at, str) or not isinstance(at, Sized) or len(at) != 2:
        raise TypeError(f"at is a pair of p and q, not {at!r}")
    p, q = (Scalar("at", x).native for x in at)
    return Request(
        (Function.quick_at if quick else Function.wigner_at)(p, q), None, smooth, True
    )


def moments() -> Request:
    return Request(Function.moments(), takes_precision=True)


def continuous(
    width: Lengths | None = None,
    window: Lengths | None = None,
    points: int | None = None,
) -> Request:
    grid = _pair("width", width), _pair("window", window), _points(points)
    return Request(Function.continuous(*grid), ("continuous", *grid))


def canonical(window: Lengths | None = None, points: int | None = None) -> Request:
    return Request(Function.canonical(_pair("window", window), _points(points)))


def sphere(
    points: int | None = None,
    theta: ArrayLike | None = None,
    phi: ArrayLike | None = None,
) -> Request:
    return _on_sphere(False, points, theta, phi)


def husimi(
    points: int | None = None,
    theta: ArrayLike | None = None,
    phi: ArrayLike | None = None,
) -> Request:
    return _on_sphere(True, points, theta, phi)


def wootters(qudits: Sequence[int] | None = None) -> Request:
    sizes = (
        [] if qudits is None else [whole("qudits", x, 1) for x in np.atleast_1d(qudits)]
    )
    return Request(Function.wootters(sizes), qudits=sizes)


# The names that `System.series` takes: those of the methods, and the command line's "w".
FUNCTIONS: dict[str, Callable[..., Request]] = {"w": wigner} | {
    function.__name__: function
    for function in (wigner, continuous, sphere, husimi, canonical, wootters, moments)
}


def coordinates(name: str, values: ArrayLike) -> list[float]:
    """The real numbers of one axis, as floats."""
    if np.ma.is_masked(values) or np.iscomplexobj(values) or np.ndim(values) > 1:
        raise ValueError(
            f"{name} must be real numbers along one axis, with none masked"
        )
    try:
        return [float(x) for x in np.atleast_1d(values)]
    except (TypeError, ValueError) as error:
        message = f"{name} takes numbers, and no formulas: {error}"
        raise type(error)(message) from None


def _on_sphere(
    is_husimi: bool, points: int | None, theta: ArrayLike | None, phi: ArrayLike | None
) -> Request:
    if theta is None and phi is None:
        return Request(Function.sphere(is_husimi, _points(points), None))
    if theta is None or phi is None or points is not None:
        raise ValueError("give either points, or both theta and phi")
    listed = coordinates("theta", theta), coordinates("phi", phi)
    return Request(Function.sphere(is_husimi, None, listed))


def _pair(name: str, lengths: Lengths | None) -> tuple[float, float] | None:
    if lengths is None:
        return None
    if np.shape(lengths) not in ((), (2,)):
        raise ValueError(f"{name} is one number, or a pair for p and q")
    p, q = np.broadcast_to(np.asarray(lengths, dtype=object), 2)
    return float(p), float(q)


def _points(points: int | None) -> int | None:
    return None if points is None else whole("points", points)
