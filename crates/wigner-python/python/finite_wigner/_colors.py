"""The colour scale of a picture: blue is negative, red positive, and zero the middle."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

from . import _native
from ._remarks import warn
from ._result import Doubles

if TYPE_CHECKING:
    from matplotlib.colors import Normalize

Scale: TypeAlias = Literal["linear", "symlog"]

# Beyond this power of ten, values are drawn in a unit that the colour bar names.
MAX_DECADE = 100


class ColorScale:
    """What `scale`, `limit` and matplotlib's `norm`, `vmin` and `vmax` come to."""

    def __init__(
        self, scale: Scale, limit: float | None, keywords: dict[str, Any]
    ) -> None:
        """Removes `norm`, `vmin` and `vmax` from the `keywords`."""
        self._scale = scale
        self._norm, low, high = (
            keywords.pop(x, None) for x in ("norm", "vmin", "vmax")
        )
        if scale not in ("linear", "symlog"):
            raise ValueError(f"scale is 'linear' or 'symlog', not {scale!r}")
        if limit is not None and not 0 < limit < math.inf:
            raise ValueError(f"limit must be positive, but is {limit}")
        if not all(math.isfinite(x) for x in (low, high) if x is not None):
            raise ValueError(f"vmin and vmax must be finite, but are {low} and {high}")
        if self._norm is not None and (limit or scale != "linear"):
            warn("scale= and limit= have no effect beside norm=")
        elif self._norm is None:
            if limit and low is not None and high is not None:
                warn("limit= has no effect beside vmin= and vmax=")
            # One end alone sets both, so that zero keeps its colour.
            if low is None and (limit or (high or 0) > 0):
                low = -(limit or high)
            if high is None and (limit or (low or 0) < 0):
                high = limit or -low
        self._ends: list[float | None] = [low, high]

    def unit(self, decade: int) -> int:
        """The power of ten in which to draw values whose largest has this `decade`."""
        if size := max(abs(end or 0) for end in self._ends):
            decade = math.floor(math.log10(size))
        return decade if abs(decade) > MAX_DECADE else 0

    def norm(
        self, parts: Sequence[Doubles], power: int, is_density: bool
    ) -> "Normalize":
        """The one norm for all `parts`, whose values are in units of `10**power`."""
        from matplotlib.colors import CenteredNorm, Normalize, SymLogNorm

        low, high = (end and end / 10.0**power for end in self._ends)
        peak = float(max(np.abs(part).max() for part in parts)) or 1.0
        if self._norm is not None:
            return self._given_norm(parts, low, high)
        low, high = -peak if low is None else low, peak if high is None else high
        if not low < high:
            raise ValueError(f"the colours cannot run from {low:g} up to {high:g}")
        if self._scale == "linear":
            return CenteredNorm(0, high) if low == -high else Normalize(low, high)
        peak = max(-low, high)
        faintest = min(np.abs(x).min(where=x != 0, initial=peak) for x in parts)
        top, bottom = (math.floor(math.log10(x)) + power for x in (peak, faintest))
        # A float cannot span all the decades that proved numbers can.
        bottom = max(bottom, top - MAX_DECADE)
        threshold = _native.threshold(top, bottom, parts[0].size, is_density)
        return SymLogNorm(10.0 ** (threshold - power), vmin=low, vmax=high)

    def _given_norm(
        self, parts: Sequence[Doubles], low: float | None, high: float | None
    ) -> "Normalize":
        """The user's norm, with any open end fitted to all parts and not to the first."""
        from matplotlib.cm import ScalarMappable

        if not isinstance(self._norm, str) and (low, high) != (None, None):
            raise ValueError("give vmin and vmax to the norm, and not beside it")
        colors = ScalarMappable(self._norm)
        colors.set_clim(low, high)
        ends = [[x.min(), x.max(), x.min(where=x > 0, initial=x.max())] for x in parts]
        norm: Any = colors.norm
        norm.autoscale_None(np.ravel(ends))
        return norm  # type: ignore[no-any-return]
