"""From one's own moments to W."""

import random
from decimal import Decimal
from fractions import Fraction
from typing import Any, Unpack

import numpy as np

from . import _native
from ._arrays import Array, ArrayLike
from ._numbers import item
from ._options import Options, Task
from ._remarks import report
from ._result import wrap
from ._table import Table
from ._wigner import Wigner

# Rounded input may move W by this share of its largest entry, as it may for a state.
TOLERATED = 0.01


def solve(
    z: ArrayLike,
    *,
    p: ArrayLike,
    q: ArrayLike,
    smooth: int = 0,
    **options: Unpack[Options],
) -> Wigner:
    """The W on the nodes `p` and `q` with sum(W[k, l] p[k]**a q[l]**b) = z[a, b].

    The moments and the nodes are taken as exact, and the solve amplifies a change in
    them by a factor that is exponential in the dimension. So give fractions, or many
    more digits than W is to have. For floats, and for a `Table` of moments that is not
    exact, a `RoundingWarning` says when they have too few. `Options` describes the
    keyword arguments.

    >>> z = [[1, 0, "1/2"], [0, 0, 0], ["1/2", 0, "1/6"]]
    >>> solve(z, p=[-1, 0, 1], q=[-1, 0, 1], exact=True)[0, 0]
    Fraction(1, 24)
    """
    task, signs = Task(options, smooth=smooth), random.Random(0)

    def run(z: Array, p: Array, q: Array) -> _native.Evaluation:
        with task.job("solve") as job:
            return _native.solve(z.native(), p.native(), q.native(), job)

    moments = Array("z", z._formulas() if isinstance(z, Table) else z)
    # The nodes are plain values and no basis, so their labels earn no warning.
    nodes = [Array(*axis, doubt=lambda *_: None) for axis in (("p", p), ("q", q))]
    given = [moments.in_order(), *(array.vector() for array in nodes)]
    core = run(*given)

    moved = [array.mapped(lambda x: _moved(x, signs)) for array in given]
    if isinstance(z, Table) and z.precision != "exact":
        moved[0] = Array("z", z._formulas(lambda: signs.choice("+-")))
    if moved != given and _differ(core, run(*moved)):
        text = (
            "the moments or the nodes have too few digits, and W is not the one meant"
        )
        core = core.described(core.system, core.state, [(text, "rounding", True)])
        report(core.remarks)
    w: Wigner = wrap(core)
    return w


def _moved(x: Any, signs: random.Random) -> Any:
    """A float one rounding away, unless it is so short that it was surely meant."""
    parts = item(x)
    if isinstance(parts, str) or (bits := parts[2]) is None:
        return x
    ratios = parts[:2]
    if all((n // (n & -n)).bit_length() <= bits // 2 for n, _ in ratios if n):
        return x
    factor = 1 + Fraction(signs.choice([-2, 2]), 2**bits)
    re, im = (Fraction(*ratio) * factor for ratio in ratios)
    return f"({_text(re)}) + ({_text(im)})*i" if im else re


def _text(x: Fraction) -> str:
    # Python refuses to print a long int, but not a long Decimal.
    return f"{Decimal(x.numerator)}/{Decimal(x.denominator)}"


def _differ(w: _native.Evaluation, other: _native.Evaluation) -> bool:
    power = w.decade() or 0
    ours, theirs = (np.array(x.in_units(power)) for x in (w, other))
    return bool(np.abs(ours - theirs).max() > TOLERATED * np.abs(ours).max())
