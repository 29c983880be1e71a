"""Figures with matplotlib, which is imported only when one is drawn.

q runs across and p up. A cell reaches halfway to each neighbouring node. Blue is
negative and red positive, and zero is always the middle of the scale.
"""

import base64
import importlib.util
import io
import math
import re
import textwrap
from abc import abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

from ._remarks import noted
from ._result import Doubles, Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import QuadMesh
    from matplotlib.colors import Normalize

Scale: TypeAlias = Literal["linear", "symlog"]

# Beyond this power of ten, values are drawn in a unit that the colour bar names.
MAX_DECADE = 100
# More cells are one image in a PDF or an SVG, whose text stays text.
MAX_VECTOR_CELLS = 4096
TITLE_WIDTH = 50


class Drawable(Result):
    """A result on the plane of p and q."""

    @property
    @abstractmethod
    def p(self) -> Doubles:
        """The momenta, which number the rows."""

    @property
    @abstractmethod
    def q(self) -> Doubles:
        """The positions, which number the columns."""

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
        ax.set_title(self._title(self.label) if title is None else title)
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
        image = f'<img alt="{self._symbol()}" src="data:image/png;base64,{data}">'
        style = "display:flex;align-items:center;gap:1em"
        return f'<div style="{style}">{image}<div>{table}</div></div>'

    def _title(self, label: str) -> str:
        return "\n".join(filter(None, [*_lines(label), self._caption()]))

    def _advice(self) -> str | None:
        """What to draw instead, if its picture would mislead."""
        return None

    @abstractmethod
    def _symbol(self) -> str:
        """The letter on its colour bar."""

    @abstractmethod
    def _caption(self) -> str:
        """What a title must add to the label, lest it be taken for plain W."""

    @abstractmethod
    def _decade(self) -> int | None:
        """The power of ten of the largest value of either part, unless all are zero."""

    @abstractmethod
    def _in_units(self, power: int) -> list[Doubles]:
        """Each part, in units of 10**power."""


class Picture:
    """Results on one grid, ready to be drawn on one colour scale."""

    def __init__(
        self,
        results: Sequence[Drawable],
        window: float | None,
        scale: Scale,
        limit: float | None,
    ) -> None:
        if importlib.util.find_spec("matplotlib") is None:
            raise ModuleNotFoundError("figures need matplotlib: pip install matplotlib")
        if limit is not None and not 0 < limit < math.inf:
            raise ValueError(f"limit must be positive, but is {limit}")
        first = results[0]
        noted(next(filter(None, (result._advice() for result in results)), None))
        rows, self._p_edges = cells("p", first.p, window)
        columns, self._q_edges = cells("q", first.q, window)
        decades = [x for x in (result._decade() for result in results) if x is not None]
        decade = math.floor(math.log10(limit)) if limit else max(decades, default=0)
        self._power = decade if abs(decade) > MAX_DECADE else 0
        parts = [
            [np.nan_to_num(part[rows, columns]) for part in x._in_units(self._power)]
            for x in results
        ]
        self.frames = [frame[0] for frame in parts]
        sizes = [np.abs(part) for frame in parts for part in frame]
        peak = limit / 10.0**self._power if limit else max(x.max() for x in sizes)
        self._norm = _norm(scale, float(peak) or 1.0, sizes, self._power)
        is_complex = any(result.is_complex for result in results)
        self._symbol = ("Re " if is_complex else first._prefix) + f"${first._symbol()}$"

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


def _lines(label: str) -> list[str]:
    """A label as plain text, with short decimals, and broken only between its fields."""
    label = re.sub(r"\d+\.\d{7,}(e-?\d\d?\b)?", lambda x: f"{float(x[0]):.6g}", label)
    unbroken = re.sub("(?<![,;]) ", "\N{NO-BREAK SPACE}", label)
    lines = textwrap.wrap(unbroken, TITLE_WIDTH, max_lines=3, break_on_hyphens=False)
    return [x.replace("\N{NO-BREAK SPACE}", " ").replace("$", r"\$") for x in lines]


def new_axes() -> "Axes":
    from matplotlib import pyplot

    return pyplot.figure(figsize=(5.2, 4.4), layout="compressed").add_subplot()


def cells(axis: str, nodes: Doubles, window: float | None) -> tuple[slice, Doubles]:
    """Which of the ascending `nodes` are within the window, and their cells' edges."""
    if len(nodes) == 1:
        edges = nodes[0] + np.array([-0.5, 0.5]) * max(1, abs(nodes[0]) / 100)
    else:
        # An outer cell is centred on its node.
        padded = np.r_[2 * nodes[0] - nodes[1], nodes, 2 * nodes[-1] - nodes[-2]]
        edges = padded[:-1] / 2 + padded[1:] / 2
    # A computed node may miss its round value in the last place.
    reach = math.inf if window is None else window * (1 + 4 * np.finfo(float).eps)
    [shown] = np.nonzero(np.abs(nodes) <= reach)
    if not len(shown):
        raise ValueError(f"no node of {axis} is within the window {window}")
    return slice(shown[0], shown[-1] + 1), edges[shown[0] : shown[-1] + 2]


def _norm(scale: Scale, peak: float, sizes: list[Doubles], power: int) -> "Normalize":
    from matplotlib.colors import CenteredNorm, SymLogNorm

    if scale == "linear":
        return CenteredNorm(0, peak)
    if scale != "symlog":
        raise ValueError(f"scale is 'linear' or 'symlog', not {scale!r}")
    # Low enough to show three decades, and entries that together could hold 1% of the
    # probability, but not below the faintest entry or what a double can span.
    top = math.floor(math.log10(peak))
    negligible = math.floor(math.log10(0.01 / sizes[0].size)) - power
    faintest = min(x.min(where=x > 0, initial=peak) for x in sizes)
    floor = max(math.floor(math.log10(faintest)), top - MAX_DECADE)
    threshold = 10.0 ** max(min(negligible, top - 3), floor)
    return SymLogNorm(threshold, vmin=-peak, vmax=peak)
