"""The four precision levels, and the type of number that each gives."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native

Value: TypeAlias = float | complex | Fraction | Decimal

DOUBLE_DIGITS = 17
# The digits of an irrational node beside exact entries.
IRRATIONAL_DIGITS = 40


class Precision(NamedTuple):
    """A `level`, which is double, digits, bits or exact, and how many digits or bits."""

    level: str = "double"
    size: int = 0

    def __str__(self) -> str:
        return f"{self.size} {self.level}" if self.size else self.level

    @property
    def digits(self) -> int | None:
        """The most digits of a `Decimal`; None where fractions stay fractions."""
        return {
            "double": DOUBLE_DIGITS,
            "digits": self.size,
            "bits": max(1, int(self.size * math.log10(2))),
        }.get(self.level)

    def scalar(self, parts: list[_native.Number]) -> Value:
        """The number with a real and perhaps an imaginary part."""
        if self.level == "double":
            doubles = [part.double() for part in parts]
            return doubles[0] if len(doubles) == 1 else complex(*doubles)
        _require_real(len(parts))
        return parts[0].value(self.digits)

    def row(self, parts: list[_native.Numbers]) -> NDArray[Any]:
        """A list of numbers, as an array of what `scalar` gives."""
        matrix = doubles(parts) if self.level == "double" else self.objects(parts)
        return matrix.ravel()

    def objects(self, parts: list[_native.Numbers]) -> NDArray[np.object_]:
        """The matrix of `Fraction`s or `Decimal`s."""
        _require_real(len(parts))
        rows = range(parts[0].shape[0])
        return np.array([parts[0].values(k, self.digits) for k in rows], dtype=object)


def doubles(parts: list[_native.Numbers]) -> NDArray[Any]:
    """The matrix with a real and perhaps an imaginary part."""
    return joined([part.doubles() for part in parts])


def joined(parts: list[NDArray[np.float64]]) -> NDArray[Any]:
    return parts[0] if len(parts) == 1 else parts[0] + 1j * parts[1]


def _require_real(parts: int) -> None:
    if parts > 1:
        raise TypeError(
            "the result is complex, and a Fraction or a Decimal is real: "
            "ask its .real and its .imag"
        )
