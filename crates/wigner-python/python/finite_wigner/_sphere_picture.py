"""Pictures of the sphere. The library projects them, and matplotlib draws the result."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from . import _native
from ._numbers import Scalar
from ._picture import Choices, Picture, Show
from ._result import Result
from ._titles import verbatim

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The height of the map in a single plot and in a series, which print at about 270 dpi.
SINGLE_PIXELS, SERIES_PIXELS = 720, 500
# About what a pixel takes while it is drawn, and for as long as the figure lives.
BYTES_TO_DRAW, BYTES_TO_KEEP = 100, 24
TEX = {"π": r"\pi", "θ": r"\theta", "φ": r"\phi", "\N{MINUS SIGN}": "-"}


class SpherePicture(Picture):
    _panel = 3.3

    def __init__(self, results: Sequence[Result], choices: Choices) -> None:
        super().__init__(results, choices)
        self._chart = _chart(choices, self._cores[0])
        self._reach = np.add([self._chart.half_width, 1], self._chart.margins)
        self._aspect = 0.9 * self._reach[0] / self._reach[1]
        self._height = SINGLE_PIXELS if len(results) == 1 else SERIES_PIXELS
        # The scale is that of the whole sphere, so that it does not depend on the view.
        ranges = [np.array(_native.sphere_range(core)) for core in self._cores]
        self._peaks = [float(np.abs(x).max()) for x in ranges]
        self._power = self._colors.unit(int(np.floor(np.log10(max(self._peaks) or 1))))
        # The bound stands for the faintest value, which a logarithmic scale needs.
        faintest = [
            min(x.error_bound, y) for x, y in zip(self._cores, self._peaks, strict=True)
        ]
        values = [
            np.append(*x) / 10.0**self._power
            for x in zip(ranges, faintest, strict=True)
        ]
        self._norm = self._colors.norm(values, self._power, is_density=True)

    @classmethod
    def apart(cls, results: Sequence[Result], choices: Choices) -> list[Self]:
        if choices.view in (None, "globe"):
            choices = replace(choices, look=_chart(choices, results[0]._core).look)
        return super().apart(results, choices)

    def _draw(self, ax: "Axes", frame: int) -> tuple[Any, Show]:
        from ._fringes import Fringes

        width = self._chart.half_width
        pixels = width * self._height**2
        _native.check_memory(pixels * (BYTES_TO_DRAW + BYTES_TO_KEEP))
        image = Fringes(ax, (-width, width, -1, 1), norm=self._norm, **self._keywords)
        ax.add_image(image)
        self._draw_guides(ax)
        across, up = self._reach
        ax.set(xlim=(-across, across), ylim=(-up, up), aspect="equal")
        ax.set_axis_off()
        remark = ax.text(0, -up, "", ha="center", va="top", size="small", alpha=0.7)

        def show(index: int) -> None:
            core, peak = self._cores[index], self._peaks[index]
            pixels, unit, is_blended = self._chart.project(core, peak, self._height)
            values = pixels.astype(float) * (unit / 10.0**self._power)
            image.set_pixels(values[..., 0], values[..., 1].copy())
            remarks = [self._chart.caption, "finest fringes blended" * is_blended]
            # An empty line keeps its room, for a later frame.
            remark.set_text(verbatim("\n".join(filter(None, remarks)) or " "))

        show(frame)
        return image, show

    def _draw_guides(self, ax: "Axes") -> None:
        from matplotlib import rcParams
        from matplotlib.collections import LineCollection, PolyCollection

        outlines, graticule, pointers, labels = self._chart.guides()
        ink, width = rcParams["axes.edgecolor"], rcParams["axes.linewidth"]
        for collection in (
            # This grey lies under the image, and shows where the grid does not reach.
            PolyCollection(outlines, facecolor="0.84", edgecolor="none", zorder=-1),
            LineCollection(graticule, color="0.33", alpha=0.28, linewidth=0.4),
            LineCollection(pointers, color=ink, linewidth=width),
            PolyCollection(outlines, facecolor="none", edgecolor=ink, linewidth=width),
        ):
            ax.add_collection(collection, autolim=False)
        # A veil keeps a label on the map legible, whatever the colours there.
        veil = {"boxstyle": "round,pad=0.1", "color": "0.965", "alpha": 0.6, "lw": 0}
        for (x, y), text, is_on_map in labels:
            tex = re.sub("J(.)", r"J_\1", text).translate(str.maketrans(TEX))
            look: dict[str, Any] = {"bbox": veil, "color": "black"} if is_on_map else {}
            ax.text(x, y, f"${tex}$", ha="center", va="center", **look)


def _chart(choices: Choices, first: _native.Evaluation) -> _native.Chart:
    look, (radius, other) = choices.look, choices.radii
    if look is not None and np.array(look, dtype=object).shape != (2,):
        raise ValueError(f"look is two angles, theta and phi, and not {look!r}")
    angles = None if look is None else [Scalar("look", angle).native for angle in look]
    window = None if radius is other is None else [radius or 0, other or 0]
    return _native.Chart(choices.view or "globe", angles, window, first)
