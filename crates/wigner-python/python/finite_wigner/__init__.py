"""The discrete Wigner function of finite quantum systems, with proved digits.

>>> import finite_wigner as fw
>>> su2 = fw.Oscillator("su2", j=1)
>>> su2.wigner(0, exact=True)[0, 0]
Fraction(1, 24)

Rows are p and columns are q, both ascending. State 0 is the ground state.

Start from an `Oscillator` or another `System`, and give its methods a level, an array,
a `Qobj` or a `State`.
"""

from ._canonical import Canonical, canonical_wigner
from ._continuous import Continuous
from ._entry import Entry
from ._files import load
from ._hamiltonian import Hamiltonian
from ._native import VERSION as __version__
from ._options import Options
from ._oscillator import Oscillator
from ._qudits import wootters
from ._quick import Quick, QuickEntry
from ._remarks import InputWarning, RoundingWarning
from ._series import Series
from ._solve import solve
from ._sphere import Husimi, Sphere
from ._state import State
from ._system import System
from ._table import Table
from ._wigner import Wigner
from ._wootters import Wootters

__all__ = [
    "Canonical",
    "Continuous",
    "Entry",
    "Hamiltonian",
    "Husimi",
    "InputWarning",
    "Options",
    "Oscillator",
    "Quick",
    "QuickEntry",
    "RoundingWarning",
    "Series",
    "Sphere",
    "State",
    "System",
    "Table",
    "Wigner",
    "Wootters",
    "__version__",
    "canonical_wigner",
    "load",
    "solve",
    "wootters",
]

# Pickles and reprs then name the package, and survive a move of its private modules.
for _name in __all__:
    if _name != "__version__":
        globals()[_name].__module__ = __name__
