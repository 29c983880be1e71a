"""The canonical function, and the coherent state of light."""

import pickle

import finite_wigner as fw
import numpy as np
import pytest
import qutip

CAVITY = fw.Oscillator("truncated", dim=40)


def gaussian(w, alpha):
    q, p = np.meshgrid(w.q, w.p)
    return np.exp(-2 * abs((q + 1j * p) / np.sqrt(2) - alpha) ** 2) / np.pi


def test_a_glauber_state_is_a_gaussian():
    state = pickle.loads(pickle.dumps(fw.State.glauber(1 + 2j)))
    w = CAVITY.canonical(state)
    assert w.values == pytest.approx(gaussian(w, 1 + 2j), abs=1e-8)
    assert (w.mean("q"), w.mean("p")) == pytest.approx((2**0.5, 8**0.5))
    assert w.total() == pytest.approx(1) and not w.notes
    assert w.label == "truncated, dimension 40; Glauber, α = 1+2j"


def test_a_series_has_one_grid_for_all_its_states(command_line, tmp_path):
    states = [fw.State.glauber(x) for x in (0, "3*exp(i*pi/4)")]
    small, large = CAVITY.series(states, "canonical")
    assert small.q[-1] == CAVITY.canonical(states[1]).q[-1] > CAVITY.canonical(0).q[-1]
    assert large.values == pytest.approx(gaussian(large, 3 * 1j**0.5), abs=1e-6)
    command_line(
        "compute --model truncated --dim 40 --n 0,9 --function canonical -o w.json"
    )
    _, ninth = fw.load(tmp_path / "w.json")
    expected = fw.canonical_wigner(9, ninth.p[:, None], ninth.q)
    assert ninth.values == pytest.approx(expected, abs=1e-8)


def test_the_negativity_of_one_photon():
    assert CAVITY.canonical(1).negativity() == pytest.approx(
        4 / np.e**0.5 - 2, abs=1e-3
    )


def test_seeded_states_against_qutip():
    for state in qutip.rand_dm(40, seed=1), qutip.rand_ket(40, seed=2):
        w = CAVITY.canonical(state, window=13, points=121)
        assert w.values == pytest.approx(qutip.wigner(state, w.q, w.p), abs=1e-8)


def test_what_may_mislead_is_remarked_on():
    with pytest.warns(fw.InputWarning, match="takes 2.7e-1 of the weight"):
        CAVITY.canonical(fw.State.glauber(6))
    assert "Glauber" in CAVITY.canonical(fw.State.coherent(2)).notes[0]
    glauber = fw.State.glauber(3)
    assert "window cuts off" in CAVITY.canonical(glauber, window=4).notes[0]
    assert not CAVITY.canonical(glauber, window=7).notes
    assert "too coarse" in CAVITY.canonical(glauber, points=20).notes[0]
    pair = fw.System(position=np.diag([0, 1]), momentum=[[0, 1], [1, 0]])
    with pytest.raises(ValueError, match="pair of matrices"):
        pair.canonical(0)


def test_a_window_that_cuts_off_a_faint_part_of_a_mixture_is_remarked_on():
    # Level 39 lies on a ring of radius 8.9, and is only a thousandth of the purity.
    weights = np.zeros(40)
    weights[[0, 39]] = 0.98, 0.02
    cut = CAVITY.canonical(np.diag(weights), window=4)
    assert cut.total() == pytest.approx(0.98, abs=2e-3)
    assert "window cuts off" in cut.notes[0]
    assert not CAVITY.canonical(np.diag(weights), window=10.5).notes
