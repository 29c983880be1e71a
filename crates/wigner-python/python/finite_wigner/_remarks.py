"""What the user should hear about an input: warnings, and notes on the log."""

import logging
import sys
import warnings
from collections.abc import Iterable
from functools import lru_cache

# The keyword that may mend a kind of warning.
HINTS = {
    "not-positive": "; if that is a solver's error, state its size with input_error="
}


class InputWarning(UserWarning):
    """An input was accepted, but the result may not be the one that was meant."""


class RoundingWarning(InputWarning):
    """An input is rounded too coarsely for W, which amplifies the rounding."""


def report(remarks: Iterable[tuple[str, str, bool]]) -> None:
    """Passes on the library's remarks: warnings as such, and notes to the log."""
    for text, kind, is_warning in remarks:
        if is_warning:
            category = RoundingWarning if kind == "rounding" else InputWarning
            warn(text + HINTS.get(kind, ""), category)
        else:
            _note(text)


def warn(text: str, category: type[InputWarning] = InputWarning) -> None:
    """Warns at the user's line, however deep in the package the cause was found."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, category, stacklevel=level)


@lru_cache
def _note(text: str) -> None:
    """Logs a note, unless it has been logged lately."""
    logging.getLogger(__package__).warning("note: %s", text)
