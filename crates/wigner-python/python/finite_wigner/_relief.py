"""Bars and surfaces for matplotlib's 3D axes. Importing this needs matplotlib.

matplotlib sorts faces by their mean depth, and so paints a short bar over a tall one
that hides it. Here they are painted cell by cell from the far corner, which is right
from every direction, and what hangs below the plane of zero comes before that plane.
"""

import math
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import SymLogNorm
from mpl_toolkits.mplot3d import proj3d  # type: ignore[import-untyped]
from numpy.typing import NDArray

from ._result import Doubles

# The faces of a unit box, anticlockwise from outside. A corner's bits are x, y and z.
BOX = [
    [1, 5, 7, 3],
    [0, 2, 6, 4],
    [0, 4, 5, 1],
    [2, 3, 7, 6],
    [4, 6, 7, 5],
    [0, 1, 3, 2],
]
# The light on each: top, bottom, front, back, right and left.
LIGHTS = [1, 0.6, 0.88, 0.88, 0.72, 0.72]
# A bar below this share of the axis is left out. Its top would only hide others.
LOWEST = 0.002


class Relief(PolyCollection):
    """Draws its array as bars between the edges x and y, or as a surface over such nodes.

    The array is flat, and has one row for each y.
    """

    def __init__(
        self, x: Doubles, y: Doubles, is_surface: bool, **keywords: Any
    ) -> None:
        if not keywords.keys() & {"lw", "linewidth", "linewidths"}:
            keywords["linewidth"] = min(0.4, 8 / max(len(x), len(y))) + 0.2 * is_surface
        super().__init__([], **keywords)
        self._x, self._y, self._is_surface = x, y, is_surface
        self._has_edges = bool(keywords.keys() & {"ec", "edgecolor", "edgecolors"})

    def fit_axes(self, least: float, greatest: float) -> None:
        """Sets the limits for values in this range."""
        ax: Any = self.axes
        low, high = self._heights(np.array([min(least, 0), max(greatest, 0)]))
        ax.set(xlim=self._x[[0, -1]], ylim=self._y[[0, -1]])
        ax.set(zlim=(low, high) if low < high else (-1, 1))
        ax.set_proj_type("ortho")
        if isinstance(self.norm, SymLogNorm):
            first, count = round(math.log10(self.norm.linthresh)), int(max(-low, high))
            ticks = {0.0: "0"}
            for power in range(first + count, first, -(1 + count // 4)):
                height = math.log10(1 + 10.0 ** (power - first))
                ticks |= {height: f"$10^{{{power}}}$", -height: f"$-10^{{{power}}}$"}
            shown = [height for height in ticks if low <= height <= high]
            ax.set_zticks(shown, [ticks[height] for height in shown])

    def update_scalarmappable(self) -> None:
        """Leaves the colours to the projection, since a value has several faces."""

    def do_3d_projection(self) -> float:
        """The axes call this before each drawing, and sort by the depth that it gives."""
        ax: Any = self.axes
        values = np.asarray(self.get_array(), dtype=float)
        faces, colors, layers, cells = (
            self._surface if self._is_surface else self._bars
        )(values)
        x, y, _ = proj3d.proj_transform(*faces.reshape(-1, 3).T, ax.M)
        x, y = x.reshape(-1, 4), y.reshape(-1, 4)
        area = (x * np.roll(y, -1, 1) - y * np.roll(x, -1, 1)).sum(1)
        azimuth, elevation = np.radians([ax.azim, ax.elev])
        rows, columns = np.divmod(cells, len(self._x) - 1)
        keys = (
            columns * np.cos(azimuth),
            rows * np.sin(azimuth),
            layers * np.sin(elevation),
        )
        order = np.lexsort(keys)
        # A surface and the plane have two sides, and the back of a bar is hidden.
        order = order[((area > 0) | (layers == 0))[order]]
        self.set_verts(np.stack([x, y], -1)[order])
        self.set_facecolor(colors[order])
        if not self._has_edges:
            shade = 1 if self._is_surface else 0.55
            self.set_edgecolor(colors[order] * [shade, shade, shade, 1])
        return 0.0

    def _heights(self, values: Doubles) -> Doubles:
        heights: Doubles = np.clip(values, self.norm.vmin, self.norm.vmax)
        if isinstance(self.norm, SymLogNorm):
            heights = np.sign(heights) * np.log10(
                1 + np.abs(heights) / self.norm.linthresh
            )
        return heights

    def _shaded(self, values: Doubles, light: Doubles) -> Doubles:
        colors = np.array(self.to_rgba(values), dtype=float)
        colors[:, :3] = np.clip(colors[:, :3] * light[:, None], 0, 1)
        return colors

    def _bars(self, values: Doubles) -> list[NDArray[Any]]:
        """The corners, the colour, the side of the plane and the cell of each face."""
        ax: Any = self.axes
        heights = self._heights(values)
        cells = np.flatnonzero(np.abs(heights) > LOWEST * np.ptp(ax.get_zlim()))
        rows, columns = (k[:, None, None] for k in np.divmod(cells, len(self._x) - 1))
        corners, tall = np.array(BOX), heights[cells, None, None]
        x, y = self._x[columns + corners // 4], self._y[rows + corners // 2 % 2]
        z = np.where(corners % 2, np.maximum(tall, 0), np.minimum(tall, 0))
        cells = cells.repeat(len(BOX))
        colors = self._shaded(values[cells], np.resize(LIGHTS, len(cells)))
        plane = np.column_stack(
            [self._x[[0, -1, -1, 0]], self._y[[0, 0, -1, -1]], [0] * 4]
        )
        return [
            np.concatenate([np.stack([x, y, z], -1).reshape(-1, 4, 3), [plane]]),
            np.concatenate([colors, [[0.94, 0.94, 0.94, 0.5]]]),
            np.append(np.sign(heights[cells]), 0),
            np.append(cells, 0),
        ]

    def _surface(self, values: Doubles) -> list[NDArray[Any]]:
        """What `_bars` gives, for the facets between the nodes. All are in one layer."""
        ax: Any = self.axes
        values = values.reshape(len(self._y), len(self._x))
        nodes = np.stack(
            [*np.meshgrid(self._x, self._y), self._heights(values), values], -1
        )
        around = nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]
        faces = np.stack(around, 2).reshape(-1, 4, 4)
        # The light comes from the upper left, and a level facet keeps its colour.
        box = faces[..., :3] / [np.ptp(self._x), np.ptp(self._y), np.ptp(ax.get_zlim())]
        normals = np.cross(box[:, 2] - box[:, 0], box[:, 3] - box[:, 1])
        cosines = normals @ [-0.2, -0.68, 0.705] / np.linalg.norm(normals, axis=1)
        colors = self._shaded(
            faces[..., 3].mean(1), np.minimum(0.75 + 0.36 * cosines, 1)
        )
        return [faces[..., :3], colors, np.zeros(len(faces)), np.arange(len(faces))]
