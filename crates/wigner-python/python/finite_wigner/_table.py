"""A matrix of results under the precision contract."""

import json
import numbers
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._result import Doubles, Origin, Result, frozen

_WAVEFUNCTIONS = ("position-wavefunctions", "momentum-wavefunctions")


class Table(Result, of=("moments", "operator", "energies", *_WAVEFUNCTIONS)):
    """A matrix with proved digits: the moments Z, an operator G, or wavefunctions.

    Indexing gives floats by default, `Decimal`s under `digits` or `bits`, and
    `Fraction`s under `exact`. `values` is always floats, and `entries` never.
    """

    @property
    def precision(self) -> str:
        """What was asked for: "double", "50 digits", "128 bits" or "exact"."""
        return str(self._precision)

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

    @cached_property
    def _parts(self) -> list[_native.Numbers]:
        return self._core.numbers()

    @classmethod
    def _read(
        cls, heading: dict[str, Any], record: dict[str, Any], notes: tuple[str, ...]
    ) -> Any:
        """Older pickles name this method."""
        core = _native.Evaluation.from_text(json.dumps(heading | {"results": [record]}))
        return Origin(core.system, core.state, notes).describe(core)

    def _formulas(self, sign: Callable[[], str] | None = None) -> list[list[str]]:
        """The entries as text, each moved by its bound if there is a `sign` to ask."""

        def formula(parts: tuple[tuple[str, str], ...]) -> str:
            texts = [x + sign() + bound if sign else x for x, bound in parts]
            return "+i*".join(f"({text})" for text in texts)

        rows = zip(*(part.texts() for part in self._parts), strict=True)
        return [list(map(formula, zip(*row, strict=True))) for row in rows]


def _is_place(index: object) -> bool:
    if not (isinstance(index, tuple) and len(index) == 2):
        return False
    return all(isinstance(k, numbers.Integral) for k in index)
