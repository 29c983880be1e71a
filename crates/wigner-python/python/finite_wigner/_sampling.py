"""How the continuous distribution is blurred, and where it is evaluated."""

from collections.abc import Sequence
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from ._numbers import whole

Width: TypeAlias = float | Sequence[float]


class Sampling(NamedTuple):
    """The checked arguments. None leaves one to the library."""

    widths: tuple[float, float] | None
    window: float | None
    points: int | None

    @classmethod
    def of(cls, width: Width | None, window: float | None, points: int | None) -> Self:
        widths = None
        if width is not None:
            if np.shape(width) not in ((), (2,)):
                raise ValueError("width is one number, or a pair for p and q")
            p, q = np.broadcast_to(np.asarray(width, dtype=object), 2)
            widths = float(p), float(q)
        return cls(
            widths,
            None if window is None else float(window),
            None if points is None else whole("points", points),
        )
