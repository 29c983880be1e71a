"""The states of QuTiP's solvers, at their defaults, are ordinary input."""

import finite_wigner as fw
import numpy as np
import pytest
import qutip

TIGHT = {"atol": 1e-14, "rtol": 1e-13, "nsteps": 10**7, "method": "dop853"}
DOWN = {"basis_order": "descending"}


def twisted(j, **options):
    jx, times = qutip.jmat(j, "x"), np.linspace(0, 6.28, 31)
    ket = qutip.spin_state(j, -j)
    return qutip.sesolve(jx * jx, ket, times, options=options).states[10::5]


def lipkin(j):
    h = qutip.jmat(j, "z") ** 2 / j + 0.9 * qutip.jmat(j, "y")
    return h, [0.02**0.5 * qutip.jmat(j, "-")]


def decaying(j, **options):
    (h, decay), ket = lipkin(j), qutip.spin_coherent(j, np.pi / 2, np.pi / 2)
    times = np.linspace(0, 10, 21)
    return qutip.mesolve(h, ket, times, decay, options=options).states[5::5]


def turning(j, **options):
    """The state comes back to the pole, where W is most sensitive."""
    jx, decay = qutip.jmat(j, "x"), [0.025 * qutip.jmat(j, "-")]
    ket, times = qutip.spin_state(j, -j), np.linspace(0, 5 * np.pi, 6)
    return qutip.mesolve(jx, ket, times, decay, options=options).states[3:]


def steady(j):
    return [qutip.steadystate(*lipkin(j))]


def is_told(w):
    return any("needs these numbers" in note for note in w.notes)


@pytest.mark.filterwarnings("ignore::finite_wigner.RoundingWarning")
@pytest.mark.parametrize("run", [twisted, decaying, steady])
def test_every_function_takes_them(run):
    su2, state = fw.Oscillator(j=14), run(14)[0]
    jy = qutip.expect(qutip.jmat(14, "y"), state).real
    assert su2.wigner(state, **DOWN).mean("p") == pytest.approx(-jy, abs=1e-9)
    assert su2.expectation(state, "Jy", **DOWN) == pytest.approx(jy, abs=1e-9)
    assert su2.moments(state, **DOWN)[1, 0] == pytest.approx(-jy, abs=1e-9)
    assert su2.probabilities(state, **DOWN).sum() == pytest.approx(1)
    assert su2.density_matrix(state, **DOWN).trace() == pytest.approx(1)
    for function in "continuous", "sphere", "husimi", "canonical", "wootters":
        [result] = su2.series([state], function, **DOWN)
        assert result.total() == pytest.approx(1, abs=1e-5), function
        assert not any("states[0]" in note for note in result.notes), function


@pytest.mark.filterwarnings("ignore::finite_wigner.RoundingWarning")
@pytest.mark.parametrize(("run", "j"), [(twisted, 16), (twisted, 20), (turning, 18)])
def test_a_w_that_is_off_by_a_percent_says_so(run, j):
    su2 = fw.Oscillator(j=j)
    found = su2.wigner_series(run(j), **DOWN)
    true = su2.wigner_series(run(j, **TIGHT), input_error=1e-13, **DOWN).values
    wrong = [
        w for w, x in zip(found, true) if abs(w.values - x).max() > 0.01 * abs(x).max()
    ]
    assert wrong and all(map(is_told, wrong))


def test_a_small_system_and_a_closed_formula_earn_no_note():
    states = twisted(5) + decaying(5) + steady(5)
    assert not any(w.notes for w in fw.Oscillator(j=5).wigner_series(states, **DOWN))
    ket = qutip.spin_coherent(12, 2.6, 0.4)
    assert not fw.Oscillator(j=12).wigner(ket, **DOWN).notes


def test_the_command_line_takes_them(command_line, tmp_path):
    rho = max(decaying(14), key=lambda rho: abs(rho.full() - rho.full().T.conj()).max())
    np.save(tmp_path / "rho.npy", rho.full())
    np.savetxt(tmp_path / "rho.txt", rho.full(), fmt="%.12f")
    expected = fw.Oscillator(j=14).sphere(rho, **DOWN)
    for name in "rho.npy", "rho.txt":
        command_line(
            f"compute --rho {name} --basis-order descending --function sphere -o f.npy"
        )
        np.testing.assert_allclose(np.load(tmp_path / "f.npy"), expected, atol=1e-9)


@pytest.mark.parametrize("solver", ["sesolve", "mesolve", "mcsolve"])
def test_a_solvers_result_is_a_series_with_its_times(solver, tmp_path):
    spin, jz, times = fw.Oscillator(j=2), qutip.jmat(2, "z"), np.linspace(0, 0.3, 4)
    # The identity as a jump leaves the precession about z as it is.
    jumps = {} if solver == "sesolve" else {"c_ops": [qutip.qeye(5)]}
    if solver == "mcsolve":
        jumps |= {"ntraj": 2, "seeds": 1, "options": {"progress_bar": False}}
    result = getattr(qutip, solver)(
        jz, qutip.spin_coherent(2, np.pi / 2, 0), times, **jumps
    )
    series = spin.series(result, "sphere", **DOWN)
    expected = np.array([2 * np.cos(times), 2 * np.sin(times), 0 * times]).T
    assert np.array([f.mean_spin() for f in series]) == pytest.approx(
        expected, abs=1e-5
    )
    titles = [image.axes.get_title() for image in series.plot()]
    assert titles == ["t = 0.0", "t = 0.1", "t = 0.2", "t = 0.3"]
    series.save(tmp_path / "f.npz")
    with np.load(tmp_path / "f.npz") as archive:
        assert np.array_equal(archive["time"], times)
    with pytest.raises(TypeError, match="several states go to series"):
        spin.sphere(result, **DOWN)


def test_a_result_without_states_says_how_to_keep_them():
    jz = qutip.jmat(1, "z")
    result = qutip.sesolve(jz, qutip.spin_state(1, 0), [0, 1], e_ops=[jz])
    with pytest.raises(ValueError, match="store_states"):
        fw.Oscillator(j=1).series(result, **DOWN)
