"""W in floats."""

import pickle

import finite_wigner as fw
import numpy as np
import pytest

SU2 = fw.Oscillator("su2", j=60)


@pytest.mark.parametrize(
    "state", [3, fw.State.thermal(2), fw.State.mixture({0: 1, 7: 2})]
)
def test_it_is_the_proved_w(state):
    w, quick = SU2.wigner(state), SU2.wigner(state, quick=True, window=(3, 5))
    assert (quick.p.tolist(), quick.shape) == (list(range(-3, 4)), (7, 11))
    assert (abs(quick.values - w.values[57:64, 55:66]) <= quick.bounds).all()
    assert quick.bounds.max() < 1e-6 * abs(w.values).max()
    assert quick.negativity() == pytest.approx(w.negativity())
    assert quick.total() == pytest.approx(w.total())
    assert quick.marginal("q") == pytest.approx(w.marginal("q")[55:66], abs=1e-13)


def test_single_entries_series_and_files(command_line, tmp_path):
    entries = SU2.wigner_series([1, 2], at=(0.5, -2), quick=True)
    assert (entries[1].p, entries[1].q) == (1, -2)
    assert entries[1].value == pytest.approx(SU2.wigner(2, at=(0.5, -2)).value)
    assert pickle.loads(pickle.dumps(entries[1])).value == entries[1].value
    command_line("compute --j 60 --n 1,2 --quick -o w.json")
    _, stored = fw.load(tmp_path / "w.json")
    assert type(stored) is fw.Quick and stored.total() == 1
    np.testing.assert_array_equal(stored, SU2.wigner(2, quick=True))
    assert "quick, in doubles" in stored.plot().axes.get_title()


def test_rounded_weights_are_checked():
    weights = np.diag(np.round(0.3 ** np.arange(121) * 0.7, 6))
    with pytest.warns(fw.RoundingWarning):
        SU2.wigner(weights, quick=True)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (
            lambda: SU2.wigner(fw.State.coherent(1), quick=True),
            ValueError,
            "stationary",
        ),
        (lambda: SU2.wigner(0, quick=True, digits=20), ValueError, "no choice of"),
        (lambda: SU2.wigner(0, quick=True, smooth=1), ValueError, "no smoothing"),
        (lambda: SU2.wigner(0, window=3), ValueError, "quick=True"),
        (lambda: SU2.wigner(0, quick=True, window=(3, -1)), ValueError, "no node"),
        (lambda: SU2.wigner(0, memory_limit=1e4), MemoryError, "quick=True"),
        (lambda: SU2.wigner([1] * 121, memory_limit=1e4), MemoryError, "kB$"),
    ],
)
def test_a_refusal_names_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@pytest.mark.parametrize("factor", [1, 0.5, -2])
def test_a_multiple_has_the_negativity_of_all_of_w(factor):
    spin = fw.Oscillator(j=12)
    whole = factor * spin.wigner(2).values
    multiple = factor * spin.wigner(2, quick=True, window=2)
    assert multiple.negativity() == pytest.approx(np.abs(whole).sum() - factor)


def test_a_sum_says_that_its_window_cuts_its_negativity():
    spin = fw.Oscillator(j=20)
    cut, whole = (spin.wigner(2, quick=True, window=x) for x in (1, None))
    assert "only the nodes in its window" in (cut + cut).notes[-1]
    assert not (whole + whole).notes
    assert (whole + whole).negativity() == pytest.approx(2 * cut.negativity())
