"""A matplotlib animation that a notebook plays. Importing this needs matplotlib."""

from collections.abc import Sequence
from typing import Any

from matplotlib import pyplot
from matplotlib.animation import FuncAnimation
from matplotlib.artist import Artist
from matplotlib.collections import QuadMesh

from ._result import Doubles


class Film(FuncAnimation):
    """Puts each of some frames into the cells of a mesh, under its title."""

    def __init__(
        self,
        mesh: QuadMesh,
        frames: Sequence[Doubles],
        titles: Sequence[str],
        fps: float,
        owns_figure: bool,
    ) -> None:
        ax: Any = mesh.axes
        self._own_figure = ax.figure if owns_figure else None

        def show(index: int) -> list[Artist]:
            mesh.set_array(frames[index])
            return [mesh, ax.set_title(titles[index])]

        if owns_figure:
            # Laid out once, for the tallest title, the panel stands still.
            ax.set_title(max(titles, key=lambda title: title.count("\n")))
            ax.figure.draw_without_rendering()
            ax.figure.set_layout_engine("none")
        super().__init__(ax.figure.figure, show, len(frames), interval=1000 / fps)

    def _repr_html_(self) -> str:
        player = self.to_jshtml()
        if self._own_figure is not None:
            # The notebook would show a still of it under the player.
            pyplot.close(self._own_figure)
        return player
