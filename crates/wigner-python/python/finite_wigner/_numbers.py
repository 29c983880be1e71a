"""Single numbers on their way in. Each is taken exactly as it stands."""

import numbers
import operator
import re
import sys
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

import numpy as np

from . import _native

if TYPE_CHECKING:
    from ._native import _Item

Real: TypeAlias = float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]
"""A real argument. A float is the binary fraction it stores; "0.1" is one tenth."""

# Counts cross into Rust as 32 bits.
MAX_WHOLE = 2**32 - 1
# A label gives a longer fraction as a float.
LABEL_BITS = 400


def whole(
    name: str, value: SupportsIndex, least: int = 0, most: int = MAX_WHOLE
) -> int:
    """`value` as an int, if it is one within the range."""
    if isinstance(value, bool | np.bool_) or not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be a whole number, not {type(value).__name__}")
    number = operator.index(value)
    if not least <= number <= most:
        raise ValueError(f"{name} must be {least} to {most}, but is {_text(number)}")
    return number


def item(value: Any) -> "_Item":
    """`value` as the extension takes it, with what its type says of its rounding."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, Decimal):
        if not value.is_finite():
            raise ValueError(f"{value} is not a finite number")
        return str(value)
    if isinstance(value, np.bool_):
        value = bool(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, np.timedelta64):
        return (int(value.numerator), int(value.denominator)), (0, 1), None
    # Whoever has an expression of sympy has imported it.
    if isinstance(value, getattr(sys.modules.get("sympy"), "Expr", ())):
        return _symbolic(value)
    if isinstance(value, numbers.Complex) and (
        hasattr(value.real, "as_integer_ratio") or hasattr(value.real, "_mpf_")
    ):
        return _ratio(value.real), _ratio(value.imag), _bits(value)
    raise TypeError(f"a number or a formula is needed, not {type(value).__name__}")


def infinite_sign(value: Any) -> int:
    """1 or -1 if `value` is infinite in any type or as text, and otherwise 0."""
    found = re.fullmatch(r"([+-]?)(inf|infinity|oo|∞)", _text(value).lower())
    return (-1 if found[1] == "-" else 1) if found else 0


def _symbolic(value: Any) -> "_Item":
    """An expression of sympy as a formula, or as a float if it is no more than that."""
    sympy = sys.modules["sympy"]
    if value.free_symbols:
        raise TypeError(f"{value} has symbols, and a number is needed")
    if value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
        raise ValueError(f"{value} is not a finite number")
    floats = value.atoms(sympy.Float)
    exact = value.xreplace({x: sympy.Rational(x) for x in floats})
    real, rest = exact.as_coeff_Add()
    imaginary = rest / sympy.I
    if floats and imaginary.is_Rational:
        bits = min(x._prec for x in floats)
        return (real.p, real.q), (imaginary.p, imaginary.q), int(bits)
    return re.sub(r"\bE\b", "exp(1)", sympy.sstr(exact, order="none"))


def _ratio(part: Any) -> tuple[int, int]:
    try:
        if not hasattr(part, "as_integer_ratio"):
            # Before its release 1.4, mpmath gives only a significand and an exponent.
            exponent = part._mpf_[2]
            part = int(part.context.ldexp(part, -exponent)) * Fraction(2) ** exponent
        numerator, denominator = part.as_integer_ratio()
    except (ValueError, OverflowError):
        raise ValueError(f"{part} is not a finite number") from None
    return int(numerator), int(denominator)


def _bits(value: Any) -> int:
    """The length of the significand of a floating-point type."""
    if isinstance(value.real, np.floating):
        return np.finfo(value.real.dtype).nmant + 1
    # mpmath keeps it in a context, and gmpy2 in the number.
    bits = getattr(value.real, "precision", 53)
    return int(getattr(getattr(value, "context", None), "prec", bits))


def _text(value: object) -> str:
    """A label for `value`, which may be too long for Python to print."""
    if isinstance(value, int | Fraction):
        numerator, denominator = value.as_integer_ratio()
        if max(abs(numerator), denominator).bit_length() > LABEL_BITS:
            return f"about {Decimal(numerator) / denominator:.6e}"
    return str(value).strip()


@lru_cache(maxsize=16)
def _scalar(number: "_Item", label: str) -> _native.Scalar:
    """The extension's number. The latest are kept, since a loop of kicks repeats them."""
    return _native.Scalar(number, label)


class Scalar:
    """A checked real argument that can be pickled."""

    def __init__(self, name: str, value: Real) -> None:
        self._arguments = name, value
        try:
            self.label = _text(value)
            self.native = _scalar(item(value), self.label)
        except (TypeError, ValueError) as error:
            raise type(error)(f"{name}: {error}") from None

    def __reduce__(self) -> tuple[Any, ...]:
        return Scalar, self._arguments


class Amplitude:
    """A checked complex argument that can be pickled."""

    def __init__(self, value: Real | complex) -> None:
        self._value = value
        try:
            label = (
                _text(value).strip("()") if isinstance(value, complex) else _text(value)
            )
            self.native = _native.Array.of_items(label, [item(value)], 1)
        except (TypeError, ValueError) as error:
            raise type(error)(f"alpha: {error}") from None

    def __reduce__(self) -> tuple[Any, ...]:
        return Amplitude, (self._value,)
