"""The continuous distribution."""

import pickle

import finite_wigner as fw
import numpy as np
import pytest
import qutip

SU2 = fw.Oscillator("su2", j=8)
COHERENT = fw.State.coherent(0.8, 0.5)


def assert_reference(c, expected):
    assert c.widths == (expected["width_p"], expected["width_q"])
    assert (c.p.tolist(), c.q.tolist()) == (expected["p"], expected["q"])
    assert (abs(c.values - expected["w"]) <= c.bounds).all() and c.bounds.max() < 1e-8


def test_a_model_against_the_reference(reference):
    c = SU2.continuous(COHERENT, window=8, points=9)
    assert_reference(c, reference("continuous-su2-dim17"))


def test_a_coarse_grid_earns_a_note_with_the_points_that_mend_it():
    # The width is 0.75. Nine points from -8 to 8 are 2 apart, and 23 are the fewest
    # that are less than a width apart.
    [note] = SU2.continuous(COHERENT, window=8, points=9).notes
    assert "is 2.67 times the width" in note and "; 23 points would resolve it" in note
    fine = SU2.continuous(COHERENT, window=8, points=23)
    assert fine.notes == ()


def test_a_pair_against_the_reference(reference):
    pair = reference("dense-dim3-ket")
    q, p, ket = (np.array(pair[x]) @ [1, 1j] for x in ("position", "momentum", "ket"))
    system = fw.System(position=q, momentum=p)
    c = system.continuous(ket, width=(0.5, 0.8), window=4, points=9)
    assert_reference(c, reference("continuous-dense-dim3"))


def test_a_qobj_has_qutips_means():
    ket = qutip.spin_coherent(8, 2, 0.7)
    c = SU2.continuous(ket, basis_order="descending")
    expected = qutip.expect([qutip.jmat(8, "x"), -qutip.jmat(8, "y")], ket)
    assert [c.mean("q"), c.mean("p")] == pytest.approx(expected, abs=1e-4)
    assert c.total() == pytest.approx(1) and not c.notes
    assert c.marginal("q").sum() * (c.q[1] - c.q[0]) == pytest.approx(1)
    assert c[c.argmax()] == np.max(c) and c[c.argmin()] == np.min(c)


def test_one_system_keeps_no_stale_grid():
    shapes = [SU2.continuous(0, points=n).shape for n in (60, 70, 60)]
    assert shapes == [(60, 60), (70, 70), (60, 60)]


@pytest.mark.parametrize("part", [lambda c: c, lambda c: c.real, lambda c: c.imag])
@pytest.mark.parametrize("state", [COHERENT, fw.State.cross(1, 0)])
def test_pickles_and_files_change_no_value(state, part, tmp_path):
    c = part(SU2.continuous(state))
    c.save(tmp_path / "c.json")
    for again in pickle.loads(pickle.dumps(c)), fw.load(tmp_path / "c.json"):
        assert (again.label, again.widths) == (c.label, c.widths)
        np.testing.assert_array_equal(again, c, strict=True)


def test_a_series_from_the_command_line(command_line, tmp_path):
    command_line("compute --j 8 --n 0,1 --continuous -o c.json")
    series = SU2.continuous_series([0, 1])
    np.testing.assert_array_equal(fw.load(tmp_path / "c.json"), series)
    assert series.plot()[1].axes.get_title() == "n = 1"


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"digits": 30}, TypeError, "'digits'"),
        ({"width": -1}, ValueError, "width"),
        ({"width": (1, 2, 3)}, ValueError, "pair"),
        ({"window": np.nan}, ValueError, "window"),
        ({"points": 1}, ValueError, "points"),
        ({"points": 10**6}, MemoryError, "memory"),
    ],
)
def test_a_bad_option_names_the_cause(options, error, cause):
    with pytest.raises(error, match=cause):
        SU2.continuous(0, **options)


def test_a_hamiltonian_in_doubles_cannot_tell_close_levels_apart():
    jx, _, jz = qutip.jmat(25)
    lipkin = (jz - 2 * jx**2 / 25).full()[::-1, ::-1]
    with pytest.warns(fw.RoundingWarning, match="swapped or mixed"):
        fw.Oscillator("su2", j=25).continuous(fw.State.eigenstate(0, lipkin))
