"""Single entries of W."""

import pickle
from fractions import Fraction

import finite_wigner as fw
import numpy as np
import pytest

SL21 = fw.Oscillator("sl21", j=4, p="1/3")


def test_large_spins_against_the_closed_form(reference):
    for spot in reference("su2-large-spots"):
        if spot["j"] <= 200:
            su2, at = fw.Oscillator(j=spot["j"]), (spot["p"], spot["q"])
            found = Fraction(su2.wigner(spot["n"], at=at, digits=30).value)
            floor = Fraction(1, 8**su2.dim)
            assert abs(found - Fraction(spot["w"])) < (abs(found) + floor) / 10**29


@pytest.mark.parametrize(
    ("state", "options"),
    [
        (2, {"exact": True}),
        (2, {"digits": 30, "smooth": 2}),
        (fw.State.coherent(1, 2), {}),
        (fw.State.cross(3, 0), {}),
    ],
)
def test_an_entry_is_that_of_all_of_w(state, options, tmp_path):
    whole, entry = (
        SL21.wigner(state, **options),
        SL21.wigner(state, at=(-1.1, "sqrt(3)"), **options),
    )
    assert (entry.p, entry.q) == (whole.p[3], whole.q[7])
    assert entry.value == whole[3, 7] and type(entry.value) is type(whole[3, 7])
    again = pickle.loads(pickle.dumps(entry))
    assert (again.value, repr(again)) == (entry.value, repr(entry))
    entry.save(tmp_path / "entry.json")
    stored = fw.load(tmp_path / "entry.json")
    assert type(stored) is fw.Entry
    np.testing.assert_allclose(stored, entry, rtol=1e-15)


def test_rounded_input_warns_here_too():
    ket = np.float32(0.3) ** np.arange(61, dtype=np.float32)
    with pytest.warns(fw.RoundingWarning):
        fw.Oscillator(j=30).wigner(ket, at=(0, 0))


@pytest.mark.parametrize("at", [0, "00", (0,), (0, None), (0, np.nan)])
def test_a_bad_place_is_refused(at):
    with pytest.raises((TypeError, ValueError), match="^at"):
        SL21.wigner(0, at=at)


def test_entries_from_the_command_line(command_line, tmp_path):
    command_line("compute --j 4 --n 1,2 --at 1,0 --smooth 1 --exact -o entries.json")
    _, entry = fw.load(tmp_path / "entries.json")
    whole = fw.Oscillator(j=4).wigner(2, smooth=1, exact=True)
    assert (entry.value, entry.smoothing) == (whole[5, 4], 1)
