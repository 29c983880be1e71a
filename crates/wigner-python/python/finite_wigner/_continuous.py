"""The continuous distribution."""

from typing import Any

from . import _native
from ._figure import Planar
from ._result import Origin
from ._sampled import Sampled


class Continuous(Sampled, Planar, of=("continuous",)):
    """The distribution whose moments W interpolates, blurred by a Gaussian.

    `c[k, l]` is the density per unit area at `c.p[k]` and `c.q[l]`. It is in floats,
    and rounded input does it no harm. Its integrals see only what lies on the grid.
    """

    @property
    def widths(self) -> tuple[float, float]:
        """The standard deviations of the blur, in p and in q."""
        p, q = self._core.parameters["widths"]
        return p, q

    def _summary(self) -> str:
        p, q = (f"{width:.3g}" for width in self.widths)
        blur = f"width {p}" if p == q else f"widths {p} in p, {q} in q"
        return f"{self._prefix}{self.shape[0]} x {self.shape[1]}, {blur}"


def _unpickle(fields: tuple[Any, ...], origin: Origin, prefix: str) -> Any:
    """Older pickles name this function."""
    nodes, real, imag, widths, bound = fields
    parts, parameters = [real] if imag is None else [real, imag], {"widths": widths}
    core = _native.Evaluation.of_doubles(
        "continuous", parameters, nodes, parts, bound, []
    )
    return origin.describe(core, prefix)
