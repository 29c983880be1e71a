"""Wigner's and Husimi's function on the sphere."""

import pickle

import finite_wigner as fw
import numpy as np
import pytest
import qutip

SU2 = fw.Oscillator("su2", j=20)
ALONG_X = fw.State.spin_coherent("pi/2", 0)
CAT = ALONG_X.evolved("pi/2", "Jz^2")


@pytest.mark.parametrize("function", ["sphere", "husimi"])
def test_the_reference(function, reference):
    expected = reference(f"{function}-dim6")
    ket = [1, 2j, -1 + 1j, 0, 3, 1 - 2j]
    method = getattr(fw.Oscillator(dim=6), function)
    f = method(ket, theta=expected["theta"], phi=expected["phi"])
    assert (abs(f.values - expected["w"]) <= f.bounds).all() and f.bounds.max() < 1e-8


def test_the_default_grid_and_the_figures_of_a_coherent_state():
    theta, phi = 0.7, 2.1
    f, q = (x(fw.State.spin_coherent(theta, phi)) for x in (SU2.sphere, SU2.husimi))
    assert f.shape == (181, 360) and (f.theta[-1], f.phi[180]) == (np.pi, np.pi)
    direction = np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)
    assert f.mean_spin() == pytest.approx(20 * np.array(direction))
    assert (f.total(), q.total(), q.negativity()) == pytest.approx((1, 1, 0))
    assert q.wehrl_entropy() == pytest.approx(40 / 41)
    row, column = f.argmax()
    assert (f.theta[row], f.phi[column]) == pytest.approx((theta, phi), abs=0.01)
    assert not f.notes


def test_the_cat_has_fringes_and_the_mixture_none():
    cat = SU2.sphere(CAT, points=801)
    mixture = (SU2.sphere(ALONG_X) + SU2.sphere(ALONG_X.evolved("pi"))) / 2
    assert mixture.negativity() < 1e-6 and mixture.total() == pytest.approx(1)
    # Turned to the poles, the fringes are g(theta) cos(2j phi), where g comes from the
    # corner of the kernel, and the mean of |cos| is 2/pi.
    jy, ranks = qutip.jmat(20, "y").full(), np.arange(41)
    casimir = np.diag(840 - 2 * np.arange(-20, 21) ** 2.0)
    links = np.diag((ranks[1:]) * (41.0 - ranks[1:]), 1)
    vectors = np.linalg.eigh(casimir - links - links.T)[1]
    kernel = vectors * np.sign(vectors[0]) @ np.sqrt((2 * ranks + 1) / 41)
    theta, phi = (np.arange(400) + 0.5) * np.pi / 400, np.linspace(0, np.pi, 2001)[1:]
    m, u = np.linalg.eigh(jy)
    ends = np.einsum(
        "am,tm,nm->tan", u[[0, -1]], np.exp(-1j * np.outer(theta, m)), u.conj()
    )
    blocks = np.einsum("tan,n,tbn->tab", ends.real, kernel, ends.real)
    poles = np.trace(blocks, axis1=1, axis2=2)[:, None] / 2
    f = 41 / (4 * np.pi) * (poles + blocks[:, 0, 1, None] * np.cos(phi))
    expected = (abs(f) - f).mean(axis=1) @ np.sin(theta) * 2 * np.pi**2 / 400
    assert cat.negativity() == pytest.approx(expected, abs=3e-3)
    assert expected == pytest.approx(2.13, abs=1e-3)


def test_only_justified_digits_of_the_negativity_are_shown(tmp_path):
    exact = SU2.sphere(CAT, points=1601).negativity()
    for points in 81, 181, 801:
        SU2.sphere(CAT, points=points).save(tmp_path / "f.summary")
        lines = (tmp_path / "f.summary").read_text().splitlines()
        [text] = [x.split()[1] for x in lines if x.startswith("negativity")]
        assert abs(float(text) - exact) <= 10.0 ** -len(text.partition(".")[2])
    assert text in ("2.13", "2.128")


def test_a_grid_too_coarse_for_the_state_gets_a_note():
    assert "42 points" in SU2.sphere(CAT, points=21).notes[0]
    assert not SU2.sphere(fw.State.thermal(0), points=21).notes


@pytest.mark.parametrize("state", [CAT, fw.State.cross(2, 0)])
@pytest.mark.parametrize("grid", [{"points": 50}, {"theta": [1, 0.5], "phi": [7, 0]}])
def test_files_and_pickles_keep_all(state, grid, tmp_path):
    f = SU2.husimi(state, **grid)
    f.save(tmp_path / "f.json")
    for again in fw.load(tmp_path / "f.json"), pickle.loads(pickle.dumps(f)):
        assert (type(again), again.label, again.notes) == (fw.Husimi, f.label, f.notes)
        np.testing.assert_array_equal(again, f, strict=True)
        np.testing.assert_array_equal(again.mean_spin(), f.mean_spin())
        if "points" in grid:
            assert again.total() == f.total()
        else:
            with pytest.raises(ValueError, match="no sums"):
                again.total()


def test_the_command_line_writes_the_same(command_line, tmp_path):
    state = "--spin-coherent pi/2,0 --hamiltonian Jz^2 --time 0,1"
    command_line(f"compute --j 20 {state} --function husimi --points 45 -o q.npz")
    series = SU2.series(ALONG_X.evolution([0, 1], "Jz^2"), "husimi", points=45)
    with np.load(tmp_path / "q.npz") as archive:
        np.testing.assert_array_equal(archive["w"], series)
        np.testing.assert_array_equal(archive["phi"], series.axes["phi"])
        # Kitagawa and Ueda's <Jx> is j cos(t)^(2j - 1).
        assert archive["mean_jx"] == pytest.approx(20 * np.cos([0, 1]) ** 39)
        assert archive["wehrl_entropy"][0] == pytest.approx(40 / 41, abs=1e-3)


def test_results_on_one_grid_add_up():
    a, b = SU2.sphere(0), SU2.sphere(fw.State.cross(1, 0))
    both = np.float64(2) * a - b / 4
    np.testing.assert_allclose(both, 2 * a.values - b.values / 4, atol=1e-15)
    assert both.mean_spin() == pytest.approx(2 * a.mean_spin() - b.mean_spin() / 4)
    assert both.bounds.max() >= 2 * a.bounds.max() and (-a).total() == -a.total()
    assert both.label == "su2, j = 20; (2 (n = 0)) - (0.25 (n' = 1, n = 0))"
    np.testing.assert_array_equal(np.zeros(a.shape) + a, a.values, strict=True)
    for other in SU2.husimi(0), SU2.sphere(0, points=50):
        with pytest.raises(ValueError, match="one function and grid"):
            a + other


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: fw.Oscillator("truncated", dim=5).sphere(0), ValueError, "model su2"),
        (lambda: SU2.sphere(0, theta=[0]), ValueError, "both theta and phi"),
        (lambda: SU2.sphere(0, theta=[1j], phi=[0]), ValueError, "real numbers"),
        (lambda: SU2.sphere(0, theta=[np.nan], phi=[0]), ValueError, "finite"),
        (lambda: SU2.sphere(0, theta=["pi"], phi=[0]), ValueError, "theta takes"),
        (lambda: SU2.sphere(0).plot(window="pi/4"), TypeError, "window takes"),
        (lambda: SU2.expectation(0, "Jp", digits=20), TypeError, "leave out digits"),
        (lambda: SU2.sphere(0, digits=20), TypeError, "digits"),
        (lambda: SU2.sphere(0, points=10**6), MemoryError, "memory"),
        (lambda: SU2.series([0], "globe"), ValueError, "choose w, wigner"),
    ],
)
def test_a_refusal_names_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_the_plane_sends_states_that_it_hides_to_the_sphere(caplog):
    SU2.continuous(fw.State.coherent(0.9)).plot()
    assert not caplog.text
    SU2.continuous(CAT).plot()
    assert "only as its rim; the system's sphere()" in caplog.text
    SU2.continuous(fw.State.mixture({1: 1, 39: 1})).plot()
    assert "both hemispheres" in caplog.text


def test_states_go_back_to_qutip():
    state = fw.State.spin_coherent(0.4, 1.1).evolved(0.3, "Jz^2")
    jx, jy, jz = qutip.jmat(20)
    ket = (-0.3j * jz**2).expm() * qutip.spin_coherent(20, 0.4, 1.1)
    order = {"basis_order": "descending"}
    np.testing.assert_allclose(SU2.ket(state, **order), ket.full()[:, 0], atol=1e-12)
    rho = SU2.density_matrix(state, **order)
    np.testing.assert_allclose(rho, ket.proj().full(), atol=1e-12)
    expected = qutip.expect(jx * jy, ket)
    assert SU2.expectation(state, "Jx*Jy") == pytest.approx(expected)
    assert SU2.expectation(state, jx * jy, **order) == pytest.approx(expected)
    with pytest.raises(ValueError, match="is a Qobj"):
        SU2.expectation(state, jy)
    assert str(SU2.expectation(0, "Jy^2/3", digits=30)) == "3." + "3" * 29


def test_a_large_spin_has_its_entropy_and_a_readable_archive(tmp_path):
    # Far from its peak, this function passes through the least doubles.
    q = fw.Oscillator(j=300).husimi(fw.State.spin_coherent(1), points=901)
    assert q.wehrl_entropy() == pytest.approx(600 / 601)
    q.save(tmp_path / "q.npz")
    with np.load(tmp_path / "q.npz") as archive:
        np.testing.assert_array_equal(archive["w"], q)


def test_a_series_on_the_sphere_has_no_momenta():
    series = SU2.series([0, 1], "sphere")
    assert not hasattr(series, "p")
    with pytest.raises(AttributeError, match="'theta' and 'phi'"):
        _ = series.q


def test_a_sum_is_an_imaginary_part_only_if_every_term_is():
    cross = SU2.sphere(fw.State.cross(1, 0))
    assert "Im " in repr(cross.imag + 2 * cross.imag)
    assert "Im " not in repr(cross.imag + cross.real)
