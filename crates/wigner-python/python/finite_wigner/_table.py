"""A matrix of results under the precision contract."""

import json
import numbers
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._options import Task
from ._precision import Precision, doubles
from ._result import Doubles, Origin, Result, frozen


class Table(Result):
    """A matrix with proved digits: the moments Z, an operator G, or wavefunctions.

    Indexing gives floats by default, `Decimal`s under `digits` or `bits`, and
    `Fraction`s under `exact`. `values` is always floats, and `entries` never.
    """

    _parts: list[_native.Numbers]
    _precision: Precision
    # What the JSON calls it.
    _name: str
    # The name and the nodes of the rows, and of the columns.
    _axes: dict[str, _native.Numbers]

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return self._parts[0].shape

    @property
    def precision(self) -> str:
        """What was asked for: "double", "50 digits", "128 bits" or "exact"."""
        return str(self._precision)

    @cached_property
    def values(self) -> NDArray[Any]:
        """The entries as a read-only array of floats, or of complex numbers.

        Raises:
            OverflowError: If an entry is beyond the range of a double.
        """
        return frozen(doubles(self._parts))

    @cached_property
    def bounds(self) -> Doubles:
        """Proved bounds on the errors of `values`, their rounding included."""
        bounds = [part.bounds() for part in self._parts]
        if self.is_complex:
            return frozen(np.nextafter(bounds[0] + bounds[1], np.inf))
        return frozen(bounds[0])

    @cached_property
    def entries(self) -> NDArray[np.object_]:
        """The entries as `Fraction`s under `exact`, and otherwise as `Decimal`s.

        A `Decimal` has any exponent, and only justified digits.
        """
        return frozen(self._precision.objects(self._parts))

    @cached_property
    def entry_bounds(self) -> NDArray[np.object_]:
        """Proved bounds on the errors of `entries`, as `Decimal`s."""
        self._require_real("Decimal bounds")

        def bound(row: int, column: int) -> Decimal:
            return self._parts[0].number(row, column).bound(self._precision.digits)

        bounds = [bound(*place) for place in np.ndindex(self.shape)]
        return frozen(np.array(bounds, dtype=object).reshape(self.shape))

    @cached_property
    def axes(self) -> dict[str, Doubles]:
        """The name and the nodes of the rows, and of the columns."""
        return {name: frozen(x.doubles()[0]) for name, x in self._axes.items()}

    def __getitem__(self, index: Any) -> Any:
        """An entry or a part of the matrix, in the type of the precision."""
        if not _is_place(index):
            is_double = self._precision.level == "double"
            return (self.values if is_double else self.entries)[index]
        if not all(
            -size <= k < size for k, size in zip(index, self.shape, strict=True)
        ):
            raise IndexError(f"there is no entry {index} in the shape {self.shape}")
        row, column = (int(k) % size for k, size in zip(index, self.shape, strict=True))
        return self._precision.scalar([x.number(row, column) for x in self._parts])

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return (self[row] for row in range(len(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        digits = self._precision.pickled_digits
        parts = [part.texts(digits) for part in self._parts]
        axes = {name: nodes.texts(digits) for name, nodes in self._axes.items()}
        return _unpickle, (type(self), self._name, axes, parts, self._precision, self._origin)

    @classmethod
    def _assemble(
        cls,
        name: str,
        axes: dict[str, _native.Numbers],
        parts: list[_native.Numbers],
        precision: Precision,
        origin: Origin,
    ) -> Self:
        table = cls.__new__(cls)
        table._name, table._axes, table._parts = name, axes, parts
        table._precision, table._origin = precision, origin
        return table

    @classmethod
    def _computed(
        cls,
        name: str,
        axes: tuple[str, str],
        result: tuple[list[_native.Numbers], int | None],
        origin: Origin,
        task: Task,
        nodes: _native.Numbers | None = None,
    ) -> Self:
        """Rows are numbered, and so are the columns unless they have `nodes`."""
        parts, proved_digits = result
        task.require_a_digit(lambda: proved_digits)
        indices = _native.Numbers([[(str(k), None) for k in range(parts[0].shape[0])]])
        named = {axes[0]: indices, axes[1]: nodes or indices}
        return cls._assemble(name, named, parts, task.precision, origin)

    def _complex_entries(self) -> NDArray[np.object_]:
        """The entries as formulas, which unlike `Decimal`s may be complex."""
        parts = [_texts(part.texts(None), 0) for part in self._parts]
        real = np.array(parts[0], dtype=object)
        if not self.is_complex:
            return real
        return np.array(real + "+(" + np.array(parts[1], dtype=object) + ")*i")

    def _summary(self) -> str:
        return f"{self.shape[0]} x {self.shape[1]}, {self.precision}"

    def _facts(self) -> dict[str, str]:
        return {"rows, columns": ", ".join(self._axes)}

    def _with(self, part: _native.Numbers) -> Self:
        return self._assemble(
            self._name, self._axes, [part], self._precision, self._origin
        )

    def _part(self, index: int, prefix: str) -> Self:
        return self._with(self._parts[index])

    def _zero(self) -> Self:
        return self._with(zeros(*self.shape))

    @classmethod
    def _json(cls, results: Sequence[Self]) -> str:
        first = results[0]
        axes = {name: _texts(x.texts(None), 0)[0] for name, x in first._axes.items()}
        records = [
            {"state": table._origin.state} | table._fields(lambda x: x.texts(None))
            for table in results
        ]
        heading = {"format": 1, "system": first._origin.system}
        heading |= {"precision": first._precision.to_json()}
        return json.dumps(heading | axes | {"results": records}, ensure_ascii=False)

    def _fields(self, write: Callable[[_native.Numbers], Any]) -> dict[str, Any]:
        """The entries and their bounds, under the names that the JSON gives them."""
        fields: dict[str, Any] = {}
        for suffix, part in zip(("", "_imag"), self._parts, strict=False):
            fields |= stored(self._name + suffix, write(part))
        return fields


def zeros(rows: int, columns: int) -> _native.Numbers:
    return _native.Numbers([[("0", None)] * columns] * rows)


def stored(name: str, texts: list[list[tuple[str, str | None]]]) -> dict[str, Any]:
    """A matrix under `name`, and its bounds beside it unless it is exact."""
    bounds = _texts(texts, 1)
    is_exact = not any(map(any, bounds))
    return {name: _texts(texts, 0)} | ({} if is_exact else {f"{name}_bounds": bounds})


def _texts(rows: list[list[tuple[str, str | None]]], index: int) -> list[list[Any]]:
    return [[pair[index] for pair in row] for row in rows]


def _is_place(index: object) -> bool:
    is_pair = isinstance(index, tuple) and len(index) == 2
    return is_pair and all(isinstance(k, numbers.Integral) for k in index)  # type: ignore[attr-defined]


def _unpickle(
    kind: type[Table],
    name: str,
    axes: dict[str, Any],
    parts: list[Any],
    precision: Precision,
    origin: Origin,
) -> Table:
    nodes = {axis: _native.Numbers(texts) for axis, texts in axes.items()}
    matrices = [_native.Numbers(texts) for texts in parts]
    return kind._assemble(name, nodes, matrices, precision, origin)
