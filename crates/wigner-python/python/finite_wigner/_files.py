"""Reading the command line's JSON."""

from pathlib import Path
from typing import Any

from . import _native
from ._distribution import Distribution
from ._result import FileName, wrap
from ._series import Series


def load(path: FileName) -> Any:
    """What `save` or the command line wrote as JSON.

    Returns:
        The result, with its notes and all its digits. If the file holds several, a
        `Series` of functions, or a list of `Entry`s or `Table`s. Their bounds cover the
        rounding to text.

    Raises:
        ValueError: If the file is no such JSON.
    """
    try:
        text = Path(path).read_text(encoding="utf-8-sig")
        results = list(map(wrap, _native.read_json(text)))
        if not results:
            raise ValueError("it holds none")
    except UnicodeDecodeError:
        raise ValueError(
            f"{path} is not a stored result: only JSON is, and numpy.load opens npy and npz"
        ) from None
    except ValueError as error:
        raise ValueError(f"{path} is not a stored result: {error}") from None
    if len(results) == 1:
        return results[0]
    return Series(results) if isinstance(results[0], Distribution) else results
