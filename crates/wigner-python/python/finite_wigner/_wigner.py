"""The discrete Wigner function."""

import json
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, Self

from numpy.typing import NDArray

from . import _native
from ._fields import SUFFIXES, Fields, write_matrix, write_row, zeros
from ._figure import Drawable
from ._precision import IRRATIONAL_DIGITS, Precision
from ._result import Axis, Doubles, Origin
from ._table import Table


class Wigner(Table, Drawable):
    """A discrete Wigner function: `w[k, l]` is its value at `w.p[k]` and `w.q[l]`.

    Rows are p and columns are q, both ascending. `values` is the matrix in floats.
    Indexing and the methods give floats by default, `Decimal`s under `digits` or
    `bits`, and `Fraction`s under `exact`.

    The entries of an excited state are huge and cancel. `total`, `marginal` and `mean`
    keep their digits where sums of `values` lose them all.
    """

    _functions: list[_native.Function]

    @property
    def p(self) -> Doubles:
        """The eigenvalues of the momentum, which number the rows."""
        return self.axes["p"]

    @property
    def q(self) -> Doubles:
        """The eigenvalues of the position, which number the columns."""
        return self.axes["q"]

    @property
    def smoothing(self) -> int:
        """The passes of smoothing that were applied."""
        return self._smoothing

    @property
    def proved_digits(self) -> int | None:
        """The digits that are proved for every entry; None if they are exact."""
        return self._functions[0].proved_digits()

    def nodes(self, axis: Axis) -> NDArray[Any]:
        """`p` or `q` in the type of the precision. Irrational nodes are `Decimal`s."""
        return self._precision.row([self._functions[0].nodes(axis)])

    def marginal(self, axis: Axis) -> NDArray[Any]:
        """The distribution of p or of q: W summed over the other one."""
        return self._precision.row([part.marginal(axis) for part in self._functions])

    def total(self) -> Any:
        """The sum of all entries: one for a state, and the trace of an operator."""
        return self._precision.scalar([x.sum().number(0, 0) for x in self._functions])

    def mean(self, axis: Axis) -> Any:
        """The mean of p or of q."""
        return self._precision.scalar([part.mean(axis) for part in self._functions])

    def negativity(self) -> Any:
        """sum(|W|) - sum(W), which is twice the weight of the negative entries."""
        self._require_real("negativity")
        return self._precision.scalar([self._functions[0].negativity()])

    def argmin(self) -> tuple[int, int]:
        """The row and the column of the least entry."""
        self._require_real("least entry")
        return self._functions[0].argmin()

    def argmax(self) -> tuple[int, int]:
        """The row and the column of the greatest entry."""
        self._require_real("greatest entry")
        return self._functions[0].argmax()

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
        p, q = (
            [x.number(0, k) for k in range(x.shape[1])] for x in self._axes.values()
        )
        sums = [_native.Number(0) for _ in self._functions]
        for row, node in enumerate(p):
            weights = [_native.Number(function(node, other)) for other in q]
            for index, part in enumerate(self._functions):
                sums[index] += part.weighted_sum(row, weights)
        for number in sums:
            self._require_half_the_digits(number)
        return self._precision.scalar(sums)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._text(self._functions), self._origin, self._prefix)

    @classmethod
    def _new(cls, function: _native.Function, origin: Origin, prefix: str = "") -> Self:
        """The result for `function`, or with a `prefix` for its real part alone."""
        imag = None if prefix else function.imag()
        functions = [function, imag] if imag else [function]
        nodes = [function.nodes(axis) for axis in "pq"]
        parts = [part.entries() for part in functions]
        precision = Precision(*function.precision)
        w = cls._assemble("w", nodes, parts, precision, origin, function.smoothing)
        w._functions, w._prefix = functions, prefix
        return w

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

    def _facts(self) -> dict[str, str]:
        if self.is_complex:
            return {"values": "complex"}
        return {"negativity": f"{self._functions[0].negativity().value(6):g}"}

    def _part(self, index: int, prefix: str) -> Self:
        return self._new(self._functions[index], self._origin, prefix)

    def _zero(self) -> Self:
        return self._new(_read(self._text([])), self._origin, "Im ")

    def _symbol(self) -> str:
        return "W"

    def _caption(self) -> str:
        return f"smoothed {self.smoothing} times" if self.smoothing else ""

    def _advice(self) -> str | None:
        # The test presumes a state, and neither an operator nor bare moments.
        is_state = self._origin.system and "operator" not in self._origin.state
        if not (is_state and self._functions[0].oscillates()):
            return None
        return (
            "an oscillation on the scale of the grid dominates the picture. It belongs "
            "to W and is not rounding; the system's continuous() shows the state"
        )

    def _decade(self) -> int | None:
        decades = (part.decade() for part in self._parts)
        return max((x for x in decades if x is not None), default=None)

    def _in_units(self, power: int) -> list[Doubles]:
        return [part.in_units(power) for part in self._parts]

    @classmethod
    def _json(cls, results: Sequence[Self]) -> str:
        records = [(w._origin.state, w._whole()) for w in results]
        return _native.write_functions(results[0]._origin.system, records)

    def _whole(self) -> _native.Function:
        """The extension's function, without an imaginary part that this one lacks."""
        [function, *_] = self._functions
        has_more = function.imag() is not None and not self.is_complex
        return _read(self._text([function])) if has_more else function

    def _text(self, functions: list[_native.Function]) -> str:
        """A document of these parts on the same grid, or of zero if there are none.

        Unlike a saved one it has guard digits, so that reading it back changes nothing.
        """
        digits = self._precision.pickled_digits

        def listed(numbers: _native.Numbers) -> Fields:
            fields = write_row("values", numbers, digits)
            return {"values": fields["values"], "bounds": fields.get("values_bounds")}

        record: Fields = {"working_bits": self._functions[0].working_bits}
        if not functions:
            record |= write_matrix("w", zeros(*self.shape), None)
        for suffix, part in zip(SUFFIXES, functions, strict=False):
            record |= write_matrix(f"w{suffix}", part.entries(), digits)
            sums = {f"marginal_{axis}": listed(part.marginal(axis)) for axis in "pq"}
            record[f"sums{suffix}"] = sums | {"total": listed(part.sum())}
        document = {"format": 1, "precision": self._precision.to_json()}
        for axis, nodes in self._axes.items():
            document |= write_row(axis, nodes, digits)
        return json.dumps(document | {"smoothing": self.smoothing, "results": [record]})


def _read(text: str) -> _native.Function:
    _, [(_, function)] = _native.read_document(text)
    assert isinstance(function, _native.Function)
    return function


def _unpickle(text: str, origin: Origin, prefix: str) -> Wigner:
    return Wigner._new(_read(text), origin, prefix)
