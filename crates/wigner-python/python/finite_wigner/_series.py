"""The results for several states of one system."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._colors import Scale
from ._figure import Drawable
from ._numbers import whole
from ._picture import Choices, Picture, Window
from ._result import Doubles, FileName, Result, as_array, frozen
from ._titles import title_series

if TYPE_CHECKING:
    from matplotlib.animation import FuncAnimation
    from matplotlib.axes import Axes

R = TypeVar("R", bound=Result)


class Series(Sequence[R], Generic[R]):
    """Results of one kind on one grid: a sequence, a stack of arrays, and a film.

    `System.series` makes one, and so does `Series(results)`.
    """

    def __init__(self, results: Iterable[R]) -> None:
        self._results = tuple(results)
        if not self._results:
            raise ValueError("a series needs at least one state")
        first = self._results[0]
        for result in self._results:
            if (
                not isinstance(result, Result)
                or result._core.function != first._core.function
            ):
                raise TypeError("a series holds results of one function")
            same_grid = all(map(_agree, result.axes.values(), first.axes.values()))
            if not same_grid or result.system != first.system:
                raise ValueError("the results of a series share one system and grid")
            # The same node stands for other digits on the lattice of other qudits.
            if _qudits(result) != _qudits(first):
                raise ValueError("the results of a series share their qudits")

    @property
    def p(self) -> Doubles:
        """The momenta, which number the rows of each result."""
        return self._nodes("p")

    @property
    def q(self) -> Doubles:
        """The positions, which number its columns."""
        return self._nodes("q")

    @property
    def axes(self) -> dict[str, Doubles]:
        """The name and the nodes of the rows of each result, and of its columns."""
        return self[0].axes

    @cached_property
    def values(self) -> NDArray[Any]:
        """The values of all results, with the state as the first index."""
        return frozen(np.stack([result.values for result in self]))

    def save(self, path: FileName) -> None:
        """Writes all results to one file, as `Wigner.save` writes one."""
        _native.save(path, self._cores(), True)

    def plot(
        self,
        axes: "Iterable[Axes] | None" = None,
        *,
        columns: int | None = None,
        shared: bool = True,
        window: Window = None,
        scale: Scale = "linear",
        limit: float | None = None,
        titles: Sequence[str] | None = None,
        **keywords: Any,
    ) -> list[Any]:
        """Draws a panel for each result, and returns the cells or the image of each.

        What all share is said once, as the title of the figure. All globes face the
        way that the first would.

        Args:
            axes: Where to draw, one for each result; by default in a new figure.
            columns: How many panels a row of a new figure has.
            shared: Whether all have one colour scale, or each its own.
            titles: One for each result, in place of what differs between the states.
            window, scale, limit, **keywords: As for the `plot` of one result, with its
                `style`, `marginals`, `view` and `look`.
        """
        kind, choices = self._picture(), Choices.of(keywords, window, scale, limit)
        pictures = [kind(self, choices)] if shared else kind.apart(self, choices)
        if axes is None:
            columns = whole(
                "columns", self._columns() if columns is None else columns, 1
            )
            panels = pictures[0].new_panels(
                len(self), columns, 1 if shared else columns
            )
        elif len(panels := _flat(axes)) != len(self):
            raise ValueError(
                f"{len(self)} results need as many axes, not {len(panels)}"
            )
        artists, titles = [], title_series(self._cores(), titles, panels)
        for index, (ax, title) in enumerate(zip(panels, titles, strict=True)):
            picture = pictures[0 if shared else index]
            artists.append(picture.draw(ax, index if shared else 0)[0])
            picture.set_title(ax, title)
            if not shared:
                picture.add_colorbar(artists[-1], [ax], is_own=axes is None)
        if shared:
            pictures[0].add_colorbar(artists[-1], panels, is_own=axes is None)
        if axes is None:
            pictures[0].settle(panels[0])
        return artists

    def animate(
        self,
        ax: "Axes | None" = None,
        *,
        fps: float = 12,
        window: Window = None,
        scale: Scale = "linear",
        limit: float | None = None,
        titles: Sequence[str] | None = None,
        **keywords: Any,
    ) -> "FuncAnimation":
        """A film on one colour scale, at `fps` frames a second.

        Its `save("film.gif")` writes it, and a notebook plays it. The other arguments
        are as for `plot`.
        """
        if not fps > 0:
            raise ValueError(f"fps must be positive, but is {fps}")
        picture = self._picture()(self, Choices.of(keywords, window, scale, limit))
        from ._film import Film

        panel = ax or picture.new_panels(1, 1, colorbars=1)[0]
        texts = title_series(self._cores(), titles, [panel])
        artist, show = picture.draw(panel, 0)
        picture.add_colorbar(artist, [panel], is_own=ax is None)
        heading = picture.set_title(panel, texts[0])
        return Film(show, heading, texts, fps, owns_figure=ax is None)

    @overload
    def __getitem__(self, index: int) -> R: ...
    @overload
    def __getitem__(self, index: slice) -> Self: ...
    def __getitem__(self, index: int | slice) -> R | Self:
        if isinstance(index, slice):
            return type(self)(self._results[index])
        return self._results[index]

    def __len__(self) -> int:
        return len(self._results)

    def __array__(
        self, dtype: DTypeLike | None = None, copy: bool | None = None
    ) -> NDArray[Any]:
        return as_array(self.values, dtype, copy)

    def __reduce__(self) -> tuple[Any, ...]:
        return Series, (self._results,)

    def __repr__(self) -> str:
        first = self[0]
        kind, system = type(first).__name__, first.system.get("label", "")
        return f"<Series of {len(self)} {kind} {first._summary()}: {system}>"

    def _nodes(self, name: str) -> Doubles:
        if name not in self.axes:
            rows, columns = self.axes
            raise AttributeError(
                f"this series has no {name}: its .axes are {rows!r} and {columns!r}"
            )
        return self.axes[name]

    def _cores(self) -> list[_native.Evaluation]:
        return [result._core for result in self]

    def _picture(self) -> type[Picture]:
        if not isinstance(first := self[0], Drawable):
            raise TypeError("single entries and tables have no picture")
        return first._picture

    def _columns(self) -> int:
        return len(self) if len(self) <= 4 else math.ceil(math.sqrt(len(self)))


def _agree(nodes: Doubles, others: Doubles) -> bool:
    """Whether two grids are the same, but for the rounding of a file."""
    return nodes.shape == others.shape and np.allclose(nodes, others, 1e-14, 0)


def _qudits(result: Result) -> list[float] | None:
    return result._core.parameters.get("qudits")


def _flat(axes: "Iterable[Axes]") -> "list[Axes]":
    return list(np.ravel(np.array(axes, dtype=object)))
