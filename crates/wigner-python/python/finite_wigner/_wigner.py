"""The discrete Wigner function."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from numpy.typing import NDArray

from . import _native
from ._figure import Planar
from ._precision import IRRATIONAL_DIGITS
from ._result import Axis, Origin
from ._table import Table


class Wigner(Table, Planar, of=("w",)):
    """A discrete Wigner function: `w[k, l]` is its value at `w.p[k]` and `w.q[l]`.

    Rows are p and columns are q, both ascending. `values` is the matrix in floats.
    Indexing and the methods give floats by default, `Decimal`s under `digits` or
    `bits`, and `Fraction`s under `exact`.

    The entries of an excited state are huge and cancel. `total`, `marginal` and `mean`
    keep their digits where sums of `values` lose them all.
    """

    @property
    def smoothing(self) -> int:
        """The passes of smoothing that were applied."""
        return self._core.smoothing

    @property
    def proved_digits(self) -> int | None:
        """The digits that are proved for every entry; None if they are exact."""
        return self._core.proved_digits()

    def nodes(self, axis: Axis) -> NDArray[Any]:
        """`p` or `q` in the type of the precision. Irrational nodes are `Decimal`s."""
        return self._precision.row([self._core.nodes(self._axis(axis))])

    def average(self, function: Callable[[Any, Any], Any]) -> Any:
        """sum(W[k, l] * function(p[k], q[l])), with error bounds kept throughout.

        For a polynomial of degree below the dimension in each variable, it is the
        expectation of the Weyl-ordered operator. The function is called with numbers
        that have +, -, *, /, whole powers, comparisons, abs, and NumPy's sqrt, exp,
        log, cos and sin.

        >>> from finite_wigner import Oscillator
        >>> Oscillator("su2", j=3).wigner(0, exact=True).average(lambda p, q: q**2)
        Fraction(3, 2)

        Raises:
            ValueError: If the sum cancels more than half of the digits that were asked
                for, relative to the larger of its size and one.
        """
        axes = map(self._core.nodes, (0, 1))
        p, q = ([x.number(0, k) for k in range(x.shape[1])] for x in axes)
        sums = [_native.Number(0) for _ in self._parts]
        for row, node in enumerate(p):
            weights = [_native.Number(function(node, other)) for other in q]
            for index, part in enumerate(self._parts):
                sums[index] += part.weighted_sum(row, weights)
        for number in sums:
            self._require_half_the_digits(number)
        return self._precision.scalar(sums)

    def __add__(self, other: object) -> Any:
        if not isinstance(other, Wigner):
            return NotImplemented
        raise TypeError(
            "a proved W has no arithmetic: combine the .values or the .entries, or take "
            "W of the combined state, as State.mixture or State.operator"
        )

    __sub__ = __add__

    def _require_half_the_digits(self, number: _native.Number) -> None:
        digits = self._precision.digits or IRRATIONAL_DIGITS
        bound = number.bound(self._precision.digits)
        decade = max(Decimal(str(number.value(1))).adjusted(), 0)
        if not bound.is_finite():
            raise ValueError("the function has no finite value at some node")
        if bound and bound.adjusted() > decade - (digits + 1) // 2:
            raise ValueError(
                f"the entries cancel, and the average is only known to within {bound:e}; "
                "compute W with more digits="
            )

    def _summary(self) -> str:
        smoothed = f", smoothed {self.smoothing} times" if self.smoothing else ""
        return self._prefix + super()._summary() + smoothed


def _unpickle(text: str, origin: Origin, prefix: str) -> Any:
    """Older pickles name this function."""
    return origin.describe(_native.Evaluation.from_text(text), prefix)
