"""Wootters' function of qudits."""

from ._figure import Planar
from ._sampled import Sampled


class Wootters(Sampled, Planar, of=("wootters",)):
    """Wootters' function: `w[p, q]` is the weight of that point of the lattice.

    The first qudit is the most significant digit of p, of q and of the basis.
    """

    @property
    def qudits(self) -> tuple[int, ...]:
        """The dimension of each qudit."""
        return tuple(map(int, self._core.parameters["qudits"]))

    def mana(self) -> float:
        """log2(sum(|W|)). It measures magic only if no qudit is a qubit, as a note says."""
        return self._figure("mana", "mana, which needs a total of one")
