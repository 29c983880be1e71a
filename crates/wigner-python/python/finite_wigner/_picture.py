"""What the pictures of the plane and of the sphere share: choices, layout, colour bar."""

import importlib.util
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias

import numpy as np

from . import _native
from ._colors import ColorScale, Scale
from ._remarks import report
from ._result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.colors import Normalize
    from matplotlib.text import Text

Style: TypeAlias = Literal["density", "bars"]
View: TypeAlias = Literal["globe", "hammer", "flat", "polar"]
Window: TypeAlias = float | tuple[float, float] | None
# Puts the frame with this index into a drawing.
Show: TypeAlias = Callable[[int], None]

# The height of a single plot and the room of a colour bar, in inches.
SINGLE, COLORBAR = 4.2, 1.0


@dataclass(frozen=True)
class Choices:
    """The arguments of `plot` and `animate` that say how to draw."""

    window: Window = None
    scale: Scale = "linear"
    limit: float | None = None
    style: Style = "density"
    marginals: bool = False
    view: View | None = None
    look: Sequence[float | str] | None = None
    # What is left for matplotlib.
    keywords: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, keywords: dict[str, Any], *first: Any) -> Self:
        """The `first` fields in their order, and the others from among the `keywords`."""
        names = keywords.keys() & {"style", "marginals", "view", "look"}
        rest = {name: value for name, value in keywords.items() if name not in names}
        return cls(*first, **{name: keywords[name] for name in names}, keywords=rest)  # type: ignore[misc]

    @property
    def radii(self) -> tuple[float | None, float | None]:
        """The window's radius along the rows and along the columns, if it has one."""
        pair: Any = self.window if np.ndim(self.window) else [self.window] * 2  # type: ignore[arg-type]
        if len(pair) != 2:
            raise ValueError(f"a window is one radius or two, not {self.window}")
        if any(isinstance(x, str) for x in pair):
            raise TypeError(f"a window takes numbers, and no text: {self.window!r}")
        rows, columns = (None if x in (None, math.inf) else x for x in pair)
        return rows, columns


class Picture(ABC):
    """Results on one grid, ready to be drawn on one colour scale."""

    # The height of a panel, in inches.
    _panel = 2.8
    # The width of a plot in units of its height.
    _aspect = 1.0
    # How far the drawing reaches beyond the top and the right of its axes, as shares of them.
    _overhang = (0.0, 0.0)
    _norm: "Normalize"
    # The power of ten that is the unit of the values.
    _power: int

    def __init__(self, results: Sequence[Result], choices: Choices) -> None:
        if importlib.util.find_spec("matplotlib") is None:
            raise ModuleNotFoundError("figures need matplotlib: pip install matplotlib")
        if choices.style not in ("density", "bars"):
            raise ValueError(f"style is 'density' or 'bars', not {choices.style!r}")
        self._cores = [result._core for result in results]
        self._is_relief = choices.style == "bars"
        _native.check_geometry(
            self._cores[0],
            choices.view is not None or choices.look is not None,
            self._is_relief or bool(choices.marginals),
            choices.radii != (None, None),
        )
        self._keywords = {"cmap": "RdBu_r"} | choices.keywords
        self._colors = ColorScale(choices.scale, choices.limit, self._keywords)
        listener = _native.Listener()
        report(next(filter(None, map(listener.of_picture, self._cores)), []))
        is_complex = any(result.is_complex for result in results)
        prefix = "Re " if is_complex else results[0]._prefix
        self._symbol = f"{prefix}${self._cores[0].symbol}$"

    @classmethod
    def apart(cls, results: Sequence[Result], choices: Choices) -> list[Self]:
        """A picture for each result of a series, with a colour scale of its own."""
        return [cls([result], choices) for result in results]

    def draw(self, ax: "Axes", frame: int) -> tuple[Any, Show]:
        """Draws a result. Returns its artist, and a function that shows another in it."""
        if self._is_relief != (ax.name == "3d"):
            raise ValueError(
                "style='bars' needs axes with projection='3d', and nothing else does"
            )
        return self._draw(ax, frame)

    @abstractmethod
    def _draw(self, ax: "Axes", frame: int) -> tuple[Any, Show]: ...

    def new_panels(self, count: int, columns: int, colorbars: int) -> "list[Axes]":
        """The axes of a new figure, whose rows have room for so many colour bars."""
        from matplotlib import pyplot

        rows, side = math.ceil(count / columns), SINGLE if count == 1 else self._panel
        width = columns * side * self._aspect + colorbars * COLORBAR
        size = width, rows * side + (0.2 if count == 1 else 0.8)
        # Only the tight layout lets the user call `tight_layout` later. It gives way if
        # their rcParams ask for a constrained one.
        is_chosen = pyplot.rcParams["figure.constrained_layout.use"]
        figure = pyplot.figure(
            figsize=size, layout="compressed" if is_chosen else "tight"
        )
        projection = "3d" if self._is_relief else None
        places = range(1, count + 1)
        return [
            figure.add_subplot(rows, columns, k, projection=projection) for k in places
        ]

    def settle(self, ax: "Axes") -> None:
        """Lays out a new figure. Axes of a fixed shape need several passes for that."""
        figure: Any = ax.figure
        for _ in range(2):
            figure.get_layout_engine().execute(figure)

    def set_title(self, ax: "Axes", title: str) -> "Text":
        above, _ = self._overhang
        return ax.set_title(title, y=1 + above) if above else ax.set_title(title)

    def add_colorbar(self, artist: Any, beside: "list[Axes]", is_own: bool) -> None:
        """Puts a colour bar beside some panels. `is_own` says that we made their figure."""
        figure: Any = beside[0].figure
        _, right = self._overhang
        place: dict[str, Any]
        if figure.figure.get_constrained_layout():
            place = {"ax": beside, "shrink": 0.7 if self._is_relief else 1}
        elif len(beside) == 1 and not (is_own or right):
            place = {"ax": beside[0]}
        else:
            # An inset follows its panel through `tight_layout`, which would leave a bar
            # for several axes behind.
            last = max(beside, key=lambda ax: ax.get_position(original=True).x1)
            width, inset = 0.05 / self._aspect, 0.15 * self._is_relief
            bounds = 1 + right + width, inset, width, 1 - 2 * inset
            place = {"cax": last.inset_axes(bounds)}
        figure.colorbar(artist, label=self._in_units(self._symbol), **place)

    def _in_units(self, name: str) -> str:
        return name + (f" / $10^{{{self._power}}}$" if self._power else "")
