"""Figures with matplotlib, which is imported only when one is drawn.

q runs across and p up. A cell reaches halfway to each neighbouring node. Blue is
negative and red positive, and zero is always the middle of the scale.
"""

import base64
import importlib.util
import io
import math
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

from . import _native
from ._distribution import Distribution
from ._remarks import report
from ._result import Doubles
from ._titles import title_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import QuadMesh
    from matplotlib.colors import Normalize

Scale: TypeAlias = Literal["linear", "symlog"]

# Beyond this power of ten, values are drawn in a unit that the colour bar names.
MAX_DECADE = 100
# More cells are one image in a PDF or an SVG, whose text stays text.
MAX_VECTOR_CELLS = 4096


class Planar(Distribution):
    """A function on the plane of p and q."""

    @property
    def p(self) -> Doubles:
        """The momenta, which number the rows. They ascend."""
        return self.axes["p"]

    @property
    def q(self) -> Doubles:
        """The positions, which number the columns. They ascend."""
        return self.axes["q"]

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        window: float | None = None,
        scale: Scale = "linear",
        limit: float | None = None,
        colorbar: bool = True,
        title: str | None = None,
        **style: Any,
    ) -> "QuadMesh":
        """Draws it with matplotlib. Of a complex result it draws the real part.

        Args:
            ax: Where to draw; by default in a new figure.
            window: Shows only the cells with |p| and |q| up to this.
            scale: "symlog" is logarithmic on both sides of zero, and linear near it.
            limit: The colours run from -limit to limit; by default they just cover all.
            colorbar: Whether to add one.
            title: A title in place of the label.
            **style: For `pcolormesh`, such as `cmap`, `norm` or `rasterized`.

        Returns:
            The cells. Their `axes`, `figure` and `colorbar` are there to restyle.
        """
        picture = Picture([self], window, scale, limit)
        ax = ax or new_axes()
        mesh = picture.draw(ax, 0, style)
        ax.set_title(title_of(self._core) if title is None else title)
        if colorbar:
            picture.add_colorbar(mesh, [ax])
        return mesh

    def _repr_html_(self) -> str:
        table = super()._repr_html_()
        if importlib.util.find_spec("matplotlib") is None:
            return table
        from matplotlib.figure import Figure

        # A figure that pyplot does not know is not shown a second time.
        figure, png = Figure(figsize=(3.6, 2.8), layout="constrained"), io.BytesIO()
        self.plot(figure.add_subplot(), title="")
        figure.savefig(png, format="png", dpi=100)
        data = base64.b64encode(png.getvalue()).decode()
        image = f'<img alt="{self._core.symbol}" src="data:image/png;base64,{data}">'
        style = "display:flex;align-items:center;gap:1em"
        return f'<div style="{style}">{image}<div>{table}</div></div>'


class Picture:
    """Results on one grid, ready to be drawn on one colour scale."""

    def __init__(
        self,
        results: Sequence[Planar],
        window: float | None,
        scale: Scale,
        limit: float | None,
    ) -> None:
        if importlib.util.find_spec("matplotlib") is None:
            raise ModuleNotFoundError("figures need matplotlib: pip install matplotlib")
        if limit is not None and not 0 < limit < math.inf:
            raise ValueError(f"limit must be positive, but is {limit}")
        first, cores = results[0], [result._core for result in results]
        listener = _native.Listener()
        report(next(filter(None, map(listener.of_picture, cores)), []))
        rows, self._p_edges = _cells("p", first.p, window)
        columns, self._q_edges = _cells("q", first.q, window)
        decades = [x for x in (core.decade() for core in cores) if x is not None]
        decade = math.floor(math.log10(limit)) if limit else max(decades, default=0)
        self._power = decade if abs(decade) > MAX_DECADE else 0
        parts = [
            [np.nan_to_num(part[rows, columns]) for part in x.in_units(self._power)]
            for x in cores
        ]
        self.frames = [frame[0] for frame in parts]
        sizes = [np.abs(part) for frame in parts for part in frame]
        peak = limit / 10.0**self._power if limit else max(x.max() for x in sizes)
        self._norm = _norm(
            scale, float(peak) or 1.0, sizes, self._power, first._core.is_density
        )
        is_complex = any(result.is_complex for result in results)
        self._symbol = (
            "Re " if is_complex else first._prefix
        ) + f"${first._core.symbol}$"

    def draw(self, ax: "Axes", frame: int, style: dict[str, Any]) -> "QuadMesh":
        values = self.frames[frame]
        defaults: dict[str, Any] = {"cmap": "RdBu_r"}
        defaults["rasterized"] = values.size > MAX_VECTOR_CELLS
        if not style.keys() & {"vmin", "vmax"}:
            defaults["norm"] = self._norm
        mesh = ax.pcolormesh(self._q_edges, self._p_edges, values, **defaults | style)
        ax.set(xlabel="$q$", ylabel="$p$")
        ax.set_box_aspect(1)
        return mesh

    def add_colorbar(self, mesh: "QuadMesh", beside: "list[Axes]") -> None:
        unit = f" / $10^{{{self._power}}}$" if self._power else ""
        beside[0].figure.colorbar(mesh, ax=beside, label=self._symbol + unit)


def new_axes() -> "Axes":
    from matplotlib import pyplot

    return pyplot.figure(figsize=(5.2, 4.4), layout="compressed").add_subplot()


def _cells(axis: str, nodes: Doubles, window: float | None) -> tuple[slice, Doubles]:
    """Which of the ascending `nodes` are within the window, and their cells' edges."""
    # The library takes only a radius that is positive and finite.
    radius = None if window in (None, math.inf) else window or sys.float_info.min
    start, edges = _native.cells(axis, nodes.tolist(), radius)
    return slice(start, start + len(edges) - 1), np.array(edges)


def _norm(
    scale: Scale, peak: float, sizes: list[Doubles], power: int, is_density: bool
) -> "Normalize":
    from matplotlib.colors import CenteredNorm, SymLogNorm

    if scale == "linear":
        return CenteredNorm(0, peak)
    if scale != "symlog":
        raise ValueError(f"scale is 'linear' or 'symlog', not {scale!r}")
    faintest = min(x.min(where=x > 0, initial=peak) for x in sizes)
    top, bottom = (math.floor(math.log10(x)) + power for x in (peak, faintest))
    # A float cannot span all the decades that proved numbers can.
    bottom = max(bottom, top - MAX_DECADE)
    threshold = _native.threshold(top, bottom, sizes[0].size, is_density)
    return SymLogNorm(10.0 ** (threshold - power), vmin=-peak, vmax=peak)
