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
from ._fields import (
    SUFFIXES,
    Fields,
    read_matrix,
    read_row,
    write_matrix,
    write_row,
    zeros,
)
from ._options import Task
from ._precision import Precision, doubles
from ._result import Doubles, Origin, Result, frozen

# What the JSON calls each kind of matrix, and its rows and columns.
AXES = {
    "w": ("p", "q"),
    "z": ("a", "b"),
    "g": ("m", "n"),
    "phi": ("n", "q"),
    "psi": ("n", "p"),
}


class Table(Result):
    """A matrix with proved digits: the moments Z, an operator G, or wavefunctions.

    Indexing gives floats by default, `Decimal`s under `digits` or `bits`, and
    `Fraction`s under `exact`. `values` is always floats, and `entries` never.
    """

    _parts: list[_native.Numbers]
    _precision: Precision
    _smoothing: int
    # A key of AXES.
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
        document = self._document(self._precision.pickled_digits)
        return self._read, (document, document["results"][0], self.notes)

    @classmethod
    def _assemble(
        cls,
        name: str,
        nodes: Sequence[_native.Numbers],
        parts: list[_native.Numbers],
        precision: Precision,
        origin: Origin,
        smoothing: int = 0,
    ) -> Self:
        table = cls.__new__(cls)
        table._name, table._axes = name, dict(zip(AXES[name], nodes, strict=True))
        table._parts, table._precision = parts, precision
        table._origin, table._smoothing = origin, smoothing
        return table

    @classmethod
    def _computed(
        cls,
        name: str,
        result: tuple[list[_native.Numbers], int | None],
        origin: Origin,
        task: Task,
        nodes: Sequence[_native.Numbers] = (),
    ) -> Self:
        """The last axes have the `nodes`, and any others are numbered."""
        parts, proved_digits = result
        task.require_a_digit(lambda: proved_digits)
        indices = _native.Numbers([[(str(k), None) for k in range(parts[0].shape[0])]])
        nodes = [indices, indices, *nodes][-2:]
        return cls._assemble(name, nodes, parts, task.precision, origin, task.smoothing)

    @classmethod
    def _read(
        cls, heading: Fields, record: Fields, notes: tuple[str, ...] = ()
    ) -> Self:
        """One of the results of a document."""
        [name] = AXES.keys() & record
        nodes = [read_row(axis, heading) for axis in AXES[name]]
        parts = [read_matrix(name + x, record) for x in SUFFIXES if name + x in record]
        shape = tuple(axis.shape[1] for axis in nodes)
        if any(part.shape != shape for part in parts):
            raise ValueError(f"a matrix does not have the shape {shape} of its axes")
        precision = Precision.from_json(heading.get("precision", "exact"))
        origin = Origin(
            dict(heading.get("system", {})), dict(record.get("state", {})), notes
        )
        smoothing = heading.get("smoothing", 0)
        return cls._assemble(name, nodes, parts, precision, origin, smoothing)

    def _document(self, digits: int | None) -> Fields:
        document: Fields = {"format": 1, "system": self._origin.system}
        document["precision"] = self._precision.to_json()
        if self._name == "w":
            document["smoothing"] = self._smoothing
        for axis, nodes in self._axes.items():
            document |= write_row(axis, nodes, digits)
        record: Fields = {"state": self._origin.state}
        for suffix, part in zip(SUFFIXES, self._parts, strict=False):
            record |= write_matrix(self._name + suffix, part, digits)
        return document | {"results": [record]}

    @classmethod
    def _json(cls, results: Sequence[Self]) -> str:
        [table] = results
        return json.dumps(table._document(None), ensure_ascii=False)

    def _formulas(self, sign: Callable[[], str] | None = None) -> list[list[str]]:
        """The entries as text, each moved by its bound if there is a `sign` to ask."""

        def formula(parts: tuple[tuple[str, str | None], ...]) -> str:
            texts = [x + sign() + bound if sign and bound else x for x, bound in parts]
            return "+i*".join(f"({text})" for text in texts)

        rows = zip(*(part.texts(None) for part in self._parts), strict=True)
        return [list(map(formula, zip(*row, strict=True))) for row in rows]

    def _summary(self) -> str:
        return f"{self.shape[0]} x {self.shape[1]}, {self.precision}"

    def _facts(self) -> dict[str, str]:
        return {"rows, columns": ", ".join(self._axes)}

    def _with(self, part: _native.Numbers) -> Self:
        rest = self._precision, self._origin, self._smoothing
        return self._assemble(self._name, list(self._axes.values()), [part], *rest)

    def _part(self, index: int, prefix: str) -> Self:
        return self._with(self._parts[index])

    def _zero(self) -> Self:
        return self._with(zeros(*self.shape))


def _is_place(index: object) -> bool:
    if not (isinstance(index, tuple) and len(index) == 2):
        return False
    return all(isinstance(k, numbers.Integral) for k in index)
