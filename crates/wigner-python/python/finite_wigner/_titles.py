"""The titles of figures, from the library's words."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING

from . import _native

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The characters in a line above a single plot, and above each panel of a series.
TITLE_WIDTH, PANEL_WIDTH = 50, 28

# How TeX writes the characters that it would otherwise take for commands, or refuse.
TEX = {x: "\\" + x for x in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "⟨": r"$\langle$",
    "⟩": r"$\rangle$",
    "…": r"\dots{}",
    "\N{MINUS SIGN}": "$-$",
}


def title_of(result: _native.Evaluation) -> str:
    """The title of a single plot, which says all."""
    (system, _), [(state, caption)] = _native.headings([result], False)
    return _lines(["; ".join(filter(None, [system, state])), caption], TITLE_WIDTH)


def title_series(
    results: Sequence[_native.Evaluation],
    given: Sequence[str] | None,
    panels: "Sequence[Axes]",
) -> list[str]:
    """Says once above the `panels` what all results share, and gives each one's title.

    If their figure has a title or holds other plots, it is left alone. Each panel then
    names any function that is not plain W.
    """
    if given is not None and (isinstance(given, str) or len(given) != len(results)):
        raise ValueError(f"{len(results)} results need a list of as many titles")
    shared, each = _native.headings(results, given is not None)
    figure = panels[0].figure
    if not figure.get_suptitle() and set(figure.axes) == set(panels):
        inches = figure.bbox.width / figure.dpi
        figure.suptitle(_lines(shared, int(TITLE_WIDTH * inches / 5.2)))
    else:
        captions = (_native.headings([result], True)[1][0][1] for result in results)
        each = [(x, caption) for (x, _), caption in zip(each, captions, strict=True)]
    width = PANEL_WIDTH if len(panels) > 1 else TITLE_WIDTH
    return [_lines(words, width) for words in each] if given is None else list(given)


def _lines(paragraphs: Sequence[str], width: int) -> str:
    """Plain text, broken only between its fields where that is possible."""
    lines = []
    for paragraph in paragraphs:
        unbroken = re.sub("(?<![,;]) ", "\N{NO-BREAK SPACE}", paragraph)
        lines += textwrap.wrap(unbroken, width, max_lines=3, break_on_hyphens=False)
    return verbatim("\n".join(lines).replace("\N{NO-BREAK SPACE}", " "))


def verbatim(text: str) -> str:
    """What matplotlib must be given to show `text` as it stands, under its rcParams."""
    from matplotlib import rcParams

    if rcParams["text.usetex"]:
        return "".join(map(_in_tex, text))
    return text.replace("$", r"\$") if rcParams["text.parse_math"] else text


def _in_tex(character: str) -> str:
    if character.isascii() or character in TEX:
        return TEX.get(character, character)
    if "α" <= character <= "ω" and character not in "ος":
        letter = unicodedata.name(character).split()[-1].lower()
        return f"$\\{letter.replace('lamda', 'lambda')}$"
    # LaTeX knows the accented letters of Latin-1, and stops at most other characters.
    is_known = "à" <= character <= "ÿ" and character not in "ðþ"
    return character if is_known else f"[U+{ord(character):04X}]"
