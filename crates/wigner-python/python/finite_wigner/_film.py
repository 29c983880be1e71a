"""A matplotlib animation that a notebook plays. Importing this needs matplotlib."""

from collections.abc import Sequence
from typing import Any

from matplotlib import pyplot
from matplotlib.animation import FuncAnimation
from matplotlib.artist import Artist
from matplotlib.text import Text

from ._picture import Show


class Film(FuncAnimation):
    """Shows each frame of a drawing in turn, with its title in the `heading`."""

    def __init__(
        self,
        show: Show,
        heading: Text,
        titles: Sequence[str],
        fps: float,
        owns_figure: bool,
    ) -> None:
        figure: Any = heading.figure
        self._own_figure = figure if owns_figure else None

        def step(index: int) -> list[Artist]:
            show(index)
            heading.set_text(titles[index])
            return [heading]

        if owns_figure:
            # Laid out once, for the tallest title, the panel stands still.
            heading.set_text(max(titles, key=lambda title: title.count("\n")))
            for _ in range(3):
                figure.draw_without_rendering()
            figure.set_layout_engine("none")
        super().__init__(figure.figure, step, len(titles), interval=1000 / fps)

    def _repr_html_(self) -> str:
        player = self.to_jshtml()
        if self._own_figure is not None:
            # The notebook would show a still of it under the player.
            pyplot.close(self._own_figure)
        return player
