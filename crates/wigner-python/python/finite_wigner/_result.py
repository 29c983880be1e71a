"""What all results share."""

import html
import os
from collections.abc import Iterator, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any, ClassVar, Literal, NamedTuple, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native
from ._precision import Precision, joined

Axis: TypeAlias = Literal["p", "q"]
Doubles: TypeAlias = NDArray[np.float64]
FileName: TypeAlias = str | os.PathLike[str]

_Array = TypeVar("_Array", bound=NDArray[Any])


class Result:
    """A real or complex matrix, with where it came from."""

    # The class for each name of a function. A subclass lists its names as `of`.
    _classes: ClassVar[dict[str, type["Result"]]] = {}

    _core: _native.Evaluation
    # "Re " or "Im " for one part of a complex result.
    _prefix: str

    def __init__(self, *arguments: object) -> None:
        raise TypeError("results come from the methods of a System, solve or load")

    def __init_subclass__(cls, of: tuple[str, ...] = ()) -> None:
        cls._classes.update(dict.fromkeys(of, cls))

    @cached_property
    def values(self) -> NDArray[Any]:
        """The entries as a read-only array of floats, or of complex numbers.

        Raises:
            OverflowError: If an entry is beyond the range of a double.
        """
        return frozen(joined(self._core.values()))

    @cached_property
    def axes(self) -> dict[str, Doubles]:
        """The name and the nodes of the rows, and of the columns."""
        names = enumerate(self._core.axes)
        return {name: frozen(self._core.nodes(k).doubles()[0]) for k, name in names}

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return self._core.shape

    @property
    def is_complex(self) -> bool:
        """Whether it has an imaginary part, as a cross function does."""
        return self._core.is_complex

    @property
    def real(self) -> Self:
        """The real part, as a result of its own."""
        part: Self = wrap(self._core.part(0), "Re ") if self.is_complex else self
        return part

    @property
    def imag(self) -> Self:
        """The imaginary part, as a result of its own."""
        part: Self = wrap(self._core.part(1), "Im ")
        return part

    @property
    def system(self) -> Mapping[str, str]:
        """What the system is, as the JSON has it. A line for people is at "label"."""
        return MappingProxyType(self._core.system)

    @property
    def state(self) -> Mapping[str, str]:
        """What the state is, likewise."""
        return MappingProxyType(self._core.state)

    @property
    def notes(self) -> tuple[str, ...]:
        """The warnings and notes that its input earned."""
        return tuple(text for text, _, _ in self._core.remarks)

    @property
    def label(self) -> str:
        """The system and the state, in a line for people."""
        labels = (self.system.get("label"), self.state.get("label"))
        return "; ".join(filter(None, labels))

    def save(self, path: FileName) -> None:
        """Writes a file as the command line does, in the format of its extension.

        That is .json, which `load` reads, .csv, .npy, .npz, .tex, .txt or .summary.
        Any other name gets JSON. An old file stays whole until the new one is complete.
        """
        _native.save(path, [self._core], False)

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return (self[row] for row in range(len(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_text, (self._core.to_text(), self._prefix)

    def __array__(
        self, dtype: DTypeLike | None = None, copy: bool | None = None
    ) -> NDArray[Any]:
        return as_array(self.values, dtype, copy)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._summary()}: {self.label}>"

    def _repr_html_(self) -> str:
        facts = {"": f"{type(self).__name__} {self._summary()}"}
        facts["system"] = self.system.get("label", "")
        facts["state"] = self.state.get("label", "")
        rows = [*facts.items(), *self._facts().items()]
        rows += [("note", note) for note in self.notes]
        cells = "".join(
            f'<tr><th>{name}</th><td style="text-align:left">{html.escape(text)}</td></tr>'
            for name, text in rows
            if text
        )
        return f"<table>{cells}</table>"

    @property
    def _precision(self) -> Precision:
        return Precision(*self._core.precision)

    def _require_real(self, what: str) -> None:
        if self.is_complex:
            raise TypeError(f"a complex result has no {what}: ask its .real or .imag")

    def _summary(self) -> str:
        """Its size and its accuracy, in a few words."""
        return f"{self.shape[0]} x {self.shape[1]}, {self._precision}"

    def _facts(self) -> dict[str, str]:
        """The further rows of its table in a notebook."""
        return {"rows, columns": ", ".join(self._core.axes)}


def wrap(core: _native.Evaluation, prefix: str = "") -> Any:
    """The extension's result, in the class of its function."""
    cls = Result._classes[core.function]
    result = cls.__new__(cls)
    result._core, result._prefix = core, prefix
    return result


def _from_text(text: str, prefix: str) -> Any:
    """Pickles name this function."""
    return wrap(_native.Evaluation.from_text(text), prefix)


class Origin(NamedTuple):
    """What an older pickle holds beside the values of a result."""

    system: dict[str, str]
    state: dict[str, str]
    notes: tuple[str, ...] = ()

    def describe(self, core: _native.Evaluation, prefix: str = "") -> Any:
        """The result with these values."""
        remarks = [(text, "other", False) for text in self.notes]
        return wrap(core.described(self.system, self.state, remarks), prefix)


def as_array(
    values: NDArray[Any], dtype: DTypeLike | None, copy: bool | None
) -> NDArray[Any]:
    """What `__array__` returns for these `values`."""
    if copy is None:
        return np.asarray(values, dtype=dtype)
    return np.array(values, dtype=dtype, copy=copy)


def frozen(array: _Array) -> _Array:
    """The array, made read-only: a result hands out the same one each time."""
    array.flags.writeable = False
    return array
