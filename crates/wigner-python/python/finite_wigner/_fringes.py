"""An image whose pixels may hold fringes. Importing this needs matplotlib."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.image import AxesImage

from ._result import Doubles


class Fringes(AxesImage):
    """An image whose array is the mean of a function in each pixel.

    A pixel's colour is halfway between those of the mean plus and minus the standard
    deviation. So fringes that are too fine show as mauve, and do not cancel.
    """

    def __init__(
        self, ax: Axes, extent: tuple[float, float, float, float], **keywords: Any
    ) -> None:
        fixed: dict[str, Any] = {"origin": "upper", "extent": extent, "resample": True}
        super().__init__(ax, **fixed, **keywords)
        self._chosen_interpolation = keywords.get("interpolation")
        self._colors = AxesImage(ax, **fixed)
        self._colors.set_figure(ax.figure)

    def set_pixels(self, mean: Doubles, deviation: Doubles) -> None:
        self.set_data(mean)
        self._deviation = deviation

    def can_composite(self) -> bool:
        """matplotlib must not merge it with other images, which would bypass `draw`."""
        return False

    def draw(self, renderer: RendererBase) -> None:
        mean: Any = self.get_array()
        ends = mean - self._deviation, mean + self._deviation
        low, high = (self.to_rgba(end, bytes=True).astype(np.uint16) for end in ends)
        colors = ((low + high) // 2).astype(np.uint8)
        # Beside the sphere, a clear white keeps a viewer from smoothing the rim to grey.
        colors[np.ma.getmaskarray(mean)] = 255, 255, 255, 0
        self._colors.update_from(self)
        self._colors.set_data(colors)
        # A PDF or an SVG takes the pixels as they are, whatever the figure's dpi.
        default = "none" if renderer.option_scale_image() else "bilinear"
        self._colors.set_interpolation(self._chosen_interpolation or default)
        self._colors.draw(renderer)
        self.stale = False
