"""Pictures of the plane and of a lattice.

q runs across and p up. A cell reaches halfway to each neighbouring node.
"""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _native
from ._picture import Choices, Picture, Show
from ._result import Doubles, Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# More cells are one image in a PDF or an SVG, whose text stays text.
MAX_VECTOR_CELLS = 4096
# The gap before a marginal and its height, as shares of the plot.
GAP, MARGINAL = 0.04, 0.18
# About what matplotlib takes for each cell that it draws, flat and in relief.
BYTES_PER_CELL = {False: 120, True: 1500}


class PlanePicture(Picture):
    def __init__(self, results: Sequence[Result], choices: Choices) -> None:
        super().__init__(results, choices)
        first, cores = results[0], self._cores
        axes = list(zip(first.axes.items(), choices.radii, strict=True))
        cells = [_cells(name, nodes, radius) for (name, nodes), radius in axes]
        self._shown = cells[0][0], cells[1][0]
        self._edges = [edges for _, edges in cells]
        self._nodes = [
            x[k] for x, k in zip(first.axes.values(), self._shown, strict=True)
        ]
        rows, columns = map(len, self._nodes)
        self._is_density = first._core.is_density
        if self._is_relief:
            _native.check_bars(
                (rows, columns), self._is_density, bool(choices.marginals)
            )
            self._overhang, self._panel, self._aspect = (0, 0.22), 3.5, 1.15
        # One whole result is converted at a time, and the window of each is kept.
        per_cell = 16 * len(cores) + BYTES_PER_CELL[self._is_relief]
        whole = first.shape[0] * first.shape[1]
        _native.check_memory(24.0 * whole + per_cell * rows * columns)

        decades = [x for x in (core.decade() for core in cores) if x is not None]
        self._power = self._colors.unit(max(decades, default=0))
        parts = [
            [np.nan_to_num(part[self._shown]) for part in core.in_units(self._power)]
            for core in cores
        ]
        self._frames = [frame[0] for frame in parts]
        every = [part for frame in parts for part in frame]
        self._norm = self._colors.norm(every, self._power, self._is_density)
        self._keywords.setdefault("rasterized", rows * columns > MAX_VECTOR_CELLS)
        self._marginals = list(map(self._sums, cores)) if choices.marginals else []
        if self._marginals:
            self._overhang, self._panel = (GAP + MARGINAL, GAP + MARGINAL), 3.4

    def _draw(self, ax: "Axes", frame: int) -> tuple[Any, Show]:
        artist, show = (self._relief if self._is_relief else self._mesh)(ax, frame)
        ax.set(xlabel="$q$", ylabel="$p$")
        if qudits := self._cores[0].parameters.get("qudits"):
            self._label_lattice(ax, [int(size) for size in qudits])
        if not self._marginals:
            return artist, show
        show_marginals = self._draw_marginals(ax, frame)

        def show_both(index: int) -> None:
            show(index)
            show_marginals(index)

        return artist, show_both

    def _mesh(self, ax: "Axes", frame: int) -> tuple[Any, Show]:
        # The mesh is given by its edges, which the shading in rcParams may not suit. So it
        # is flat unless the caller asks for another.
        keywords: dict[str, Any] = {"shading": "flat", "norm": self._norm}
        keywords |= self._keywords
        p, q = self._nodes if keywords["shading"] == "gouraud" else self._edges
        if keywords["shading"] == "nearest":
            keywords["shading"] = "flat"
        mesh = ax.pcolormesh(q, p, self._frames[frame], **keywords)
        ax.set_box_aspect(1)
        return mesh, lambda index: mesh.set_array(self._frames[index])

    def _relief(self, ax: Any, frame: int) -> tuple[Any, Show]:
        from ._relief import Relief

        p, q = self._nodes if self._is_density else self._edges
        relief = Relief(q, p, self._is_density, norm=self._norm, **self._keywords)
        relief.set_array(self._frames[frame].ravel())
        ax.add_collection(relief, autolim=False)
        least = min(x.min() for x in self._frames)
        relief.fit_axes(least, max(x.max() for x in self._frames))
        ax.set_zlabel(self._in_units(self._symbol))
        ax.view_init(elev=28, azim=-54)
        return relief, lambda index: relief.set_array(self._frames[index].ravel())

    def _label_lattice(self, ax: "Axes", qudits: list[int]) -> None:
        from matplotlib import rcParams
        from matplotlib.font_manager import FontProperties
        from matplotlib.ticker import MaxNLocator

        digit = 0.64 * FontProperties(size=rcParams["xtick.labelsize"]).get_size()
        points = min(ax.bbox.size) * 72 / ax.figure.dpi
        room = int(points / digit / (1 + self._is_relief))
        labels = dict(_native.digit_labels(qudits, room))
        for axis in ax.xaxis, ax.yaxis:
            if labels:
                axis.set_ticks(list(labels), list(labels.values()))
            else:
                axis.set_major_locator(MaxNLocator("auto", integer=True))

    def _sums(self, core: _native.Evaluation) -> list[Doubles]:
        """The shown part of each marginal. They are sums over the whole grid."""
        sums = _native.marginals(core, self._power)
        return [np.array(x)[k] for x, k in zip(sums, self._shown, strict=True)]

    def _draw_marginals(self, ax: "Axes", frame: int) -> Show:
        """Draws the marginal of p on the right and that of q above, on one scale."""
        right = ax.inset_axes((1 + GAP, 0, MARGINAL, 1), sharey=ax)
        above = ax.inset_axes((0, 1 + GAP, 1, MARGINAL), sharex=ax)
        every = np.concatenate([[0], *(x for pair in self._marginals for x in pair)])
        ends = 1.05 * every.min(), 1.05 * every.max() or float(every.min() == 0)
        name = (r"$\int$" if self._is_density else r"$\Sigma$") + " " + self._symbol
        above.set(ylim=ends, ylabel=self._in_units(name))
        right.set(xlim=ends)
        above.tick_params(labelbottom=False)
        right.tick_params(labelleft=False, labelbottom=False)
        look: dict[str, Any] = {"facecolor": "0.82", "edgecolor": "0.33", "lw": 0.8}
        shapes = [inset.fill([0], [0], **look)[0] for inset in (right, above)]

        def show(index: int) -> None:
            for axis, sums in enumerate(self._marginals[index]):
                # A density is drawn through its nodes, and all else in steps.
                if self._is_density:
                    along = np.pad(self._nodes[axis], 1, "edge")
                else:
                    along, sums = self._edges[axis].repeat(2), sums.repeat(2)
                outline = np.column_stack([along, np.pad(sums, 1)])
                shapes[axis].set_xy(outline if axis else outline[:, ::-1])

        ax.set(xlim=self._edges[1][[0, -1]], ylim=self._edges[0][[0, -1]])
        show(frame)
        return show


def _cells(axis: str, nodes: Doubles, radius: float | None) -> tuple[slice, Doubles]:
    """Which of the ascending `nodes` are within the radius, and their cells' edges."""
    # The library takes only a radius that is positive.
    radius = sys.float_info.min if radius == 0 else radius
    start, edges = _native.cells(axis, nodes.tolist(), radius)
    return slice(start, start + len(edges) - 1), np.array(edges)
