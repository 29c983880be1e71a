"""The results that can be drawn. matplotlib is imported only when one is."""

import base64
import importlib.util
import io
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, ClassVar

from ._colors import Scale
from ._distribution import Distribution
from ._picture import Choices, Picture, Style, View, Window
from ._plane_picture import PlanePicture
from ._result import Doubles
from ._sphere_picture import SpherePicture
from ._titles import title_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.collections import QuadMesh
    from matplotlib.image import AxesImage


class Drawable(Distribution):
    """A function that has a picture."""

    _picture: ClassVar[type[Picture]]

    def _plot(
        self, ax: "Axes | None", choices: Choices, colorbar: bool, title: str | None
    ) -> Any:
        picture = self._picture([self], choices)
        panel = ax or picture.new_panels(1, 1, colorbars=int(colorbar))[0]
        artist, _ = picture.draw(panel, 0)
        picture.set_title(panel, title_of(self._core) if title is None else title)
        if colorbar:
            picture.add_colorbar(artist, [panel], is_own=ax is None)
        if ax is None:
            picture.settle(panel)
        return artist

    def _repr_html_(self) -> str:
        table = super()._repr_html_()
        if importlib.util.find_spec("matplotlib") is None:
            return table
        from matplotlib.figure import Figure

        # A figure that pyplot does not know is not shown a second time.
        figure, png = Figure(figsize=(3.6, 2.8), layout="constrained"), io.BytesIO()
        # Some results have no picture, such as a single ring of the sphere.
        with suppress(ValueError, MemoryError):
            self._plot(figure.add_subplot(), Choices(), True, "")
            figure.savefig(png, format="png", dpi=100)
        if not (data := base64.b64encode(png.getvalue()).decode()):
            return table
        image = f'<img alt="{self._core.symbol}" src="data:image/png;base64,{data}">'
        style = "display:flex;align-items:center;gap:1em"
        return f'<div style="{style}">{image}<div>{table}</div></div>'


class Planar(Drawable):
    """A function on the plane of p and q, or on a lattice."""

    _picture = PlanePicture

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
        window: Window = None,
        scale: Scale = "linear",
        limit: float | None = None,
        colorbar: bool = True,
        title: str | None = None,
        style: Style = "density",
        marginals: bool = False,
        **keywords: Any,
    ) -> "QuadMesh":
        """Draws it with matplotlib. Of a complex result it draws the real part.

        Args:
            ax: Where to draw; by default in a new figure.
            window: Shows only the cells with |p| and |q| up to this radius, or up to a
                pair of them.
            scale: "symlog" is logarithmic on both sides of zero, and linear near it.
            limit: The colours run from -limit to limit; by default they just cover all.
            colorbar: Whether to add one.
            title: A title in place of the label.
            style: "bars" draws in three dimensions, and a density as a surface. An `ax`
                then needs `projection="3d"`.
            marginals: Whether to draw them along two edges.
            **keywords: For `pcolormesh`, such as `cmap`, `norm`, `vmax` or `rasterized`.

        Returns:
            The cells, or the collection of bars. Their `axes`, `figure` and `colorbar`
            are there to restyle.
        """
        choices = Choices.of(keywords, window, scale, limit, style, marginals)
        mesh: QuadMesh = self._plot(ax, choices, colorbar, title)
        return mesh


class Spherical(Drawable):
    """A function on the sphere."""

    _picture = SpherePicture

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        view: View = "globe",
        look: Sequence[float | str] | None = None,
        window: float | None = None,
        scale: Scale = "linear",
        limit: float | None = None,
        colorbar: bool = True,
        title: str | None = None,
        **keywords: Any,
    ) -> "AxesImage":
        """Draws it with matplotlib. Of a complex result it draws the real part.

        Args:
            ax: Where to draw, on ordinary axes; by default in a new figure.
            view: "globe", "hammer", "flat", or "polar" for the hemispheres as discs.
            look: The theta and phi that the globe faces; by default the mean spin.
            window: The globe shows only the cap of this angular radius.
            scale, limit, colorbar, title: As for `Wigner.plot`.
            **keywords: For the image, such as `cmap`, `norm`, `vmax` or `alpha`.

        Returns:
            The image. Its `axes`, `figure` and `colorbar` are there to restyle.
        """
        keywords |= {"view": view, "look": look}
        choices = Choices.of(keywords, window, scale, limit)
        image: AxesImage = self._plot(ax, choices, colorbar, title)
        return image
