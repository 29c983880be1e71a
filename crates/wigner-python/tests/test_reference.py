"""Results against values from the literal definition, and against identities."""

from decimal import Decimal
from fractions import Fraction

import finite_wigner as fw
import numpy as np
import pytest

CASES = {
    "su2-dim25-n2": (fw.Oscillator("su2", j=12), 2),
    "su2-dim6-n0": (fw.Oscillator("su2", j=2.5), 0),
    "su2-dim5-coherent": (fw.Oscillator(j=2), fw.State.coherent("0.8", "0.5")),
    "su2-dim5-cross": (fw.Oscillator(dim=5), fw.State.cross(3, 0)),
    "sl21-dim7-n1": (fw.Oscillator("sl21", j=3, p="1/3"), 1),
    "su2-alpha-dim7-n1": (fw.Oscillator("su2-alpha", j=3, alpha=Fraction(1, 3)), 1),
    "su2-p-dim7-n1": (fw.Oscillator("su2-p", j=3, c="1/3", method="weyl"), 1),
    "suq2-dim6-n1": (fw.Oscillator("suq2", j="5/2", q=Decimal("0.8")), 1),
    "truncated-dim7-n1": (fw.Oscillator("truncated", dim=7), np.int8(1)),
    "u2-alpha-dim6-n1": (fw.Oscillator("u2-alpha", j=Fraction(5, 2), alpha="1/3"), 1),
}


def fractions(texts):
    return np.vectorize(Fraction, otypes=[object])(texts)


def assert_digits(found, texts, digits):
    expected = fractions(texts)
    error = abs(fractions(found) - expected)
    assert (error <= (abs(expected) + Fraction(1, 10**9)) / 10**digits).all()


@pytest.mark.parametrize("name", CASES)
def test_decimals_have_their_digits(name, reference):
    (system, state), expected = CASES[name], reference(name)
    w = system.wigner(state, digits=36)
    assert_digits(w.real.entries, expected["w"], 35)
    assert_digits(w.imag.entries, expected.get("w_imag", "0"), 35)
    assert_digits(w.nodes("p"), expected["p"], 35)
    assert_digits(system.spectrum("q", digits=36), expected["q"], 35)
    assert isinstance(w.real[0, 0], Decimal)


@pytest.mark.parametrize("name", CASES)
def test_the_truth_is_within_the_bounds(name, reference):
    (system, state), expected = CASES[name], reference(name)
    truth = fractions(expected["w"])
    slack = abs(truth) / 10**38 + Fraction(1, 10**45)
    w = system.wigner(state).real
    assert (abs(fractions(w.values) - truth) <= fractions(w.bounds) + slack).all()
    assert (w.bounds <= np.spacing(abs(w.values)) + 1e-20).all()
    assert (
        abs(fractions(w.entries) - truth) <= fractions(w.entry_bounds) + slack
    ).all()


def test_a_dense_pair(reference):
    expected = reference("dense-dim3-ket")
    q, p, ket = (
        np.array(expected[name]) @ [1, 1j] for name in ("position", "momentum", "ket")
    )
    w = fw.System(position=q, momentum=p).wigner(ket, digits=36)
    assert_digits(w.entries, expected["w"], 35)
    assert_digits(w.nodes("p"), expected["p"], 35)
    assert_digits(w.nodes("q"), expected["q"], 35)


def test_the_papers_fractions():
    w = fw.Oscillator("su2", j=1).wigner(0, exact=True)
    assert (24 * w.entries).tolist() == [[1, 4, 1], [4, 4, 4], [1, 4, 1]]
    assert w[0, -1] == Fraction(1, 24) and isinstance(w[0, -1], Fraction)
    assert w.marginal("q").tolist() == [Fraction(1, 4), Fraction(1, 2), Fraction(1, 4)]
    assert (w.total(), w.negativity(), w.mean("p")) == (1, 0, 0)
    assert not w.entry_bounds.any() and w.proved_digits is None


def test_a_chain_is_its_model():
    chain = fw.System.from_couplings(["sqrt(3)/2", 1, "sqrt(3)/2"])
    su2 = fw.Oscillator(j="3/2")
    assert (chain.wigner(1, exact=True)[:] == su2.wigner(1, exact=True)[:]).all()


def test_mixtures_and_thermal_states_are_sums():
    su2 = fw.Oscillator(j=2)
    levels = su2.wigner_series(range(5)).values
    mixed = su2.wigner(fw.State.mixture({0: 3, 2: 1}))
    np.testing.assert_allclose(mixed, (3 * levels[0] + levels[2]) / 4, atol=1e-15)
    weights = np.exp(-0.5 * np.arange(5))
    thermal = np.tensordot(weights / weights.sum(), levels, 1)
    np.testing.assert_allclose(su2.wigner(fw.State.thermal(0.5)), thermal, atol=1e-15)


def test_a_coherent_state_circles_and_a_cat_stays():
    su2, state = fw.Oscillator(j=4), fw.State.coherent("pi/6", 0)
    w = su2.wigner(state.evolved("pi/2"))
    assert (w.mean("q"), w.mean("p")) == pytest.approx((0, -2))
    assert su2.wigner(fw.State.cat("pi/6")).mean("q") == pytest.approx(0)


def test_smoothing_shares_a_quarter_with_each_neighbour():
    su2 = fw.Oscillator(j=1)
    shares = np.array([[3, 1, 0], [1, 2, 1], [0, 1, 3]]) * Fraction(1, 4)
    smoothed = su2.wigner(1, smooth=1, exact=True)
    expected = shares @ su2.wigner(1, exact=True).entries @ shares
    assert (smoothed.entries == expected).all() and smoothed.smoothing == 1


def test_moments_are_expectations_and_solve_gives_w_back():
    su2 = fw.Oscillator(j=2)
    z, w = su2.moments(1, exact=True), su2.wigner(1, exact=True)
    assert z[2, 2] == w.average(lambda p, q: p**2 * q**2)
    assert z.values[2, 2] == pytest.approx(su2.weyl_operator(2, 2)[1, 1])
    nodes = su2.spectrum(exact=True)
    assert (fw.solve(z, p=nodes, q=nodes, exact=True).entries == w.entries).all()


def test_solve_takes_complex_moments():
    su2, state = fw.Oscillator(j=2), fw.State.cross(3, 0)
    w = fw.solve(su2.moments(state, digits=40), p=range(-2, 3), q=range(-2, 3))
    np.testing.assert_allclose(w, su2.wigner(state), atol=1e-16)


def test_wavefunctions_are_eigenvectors_and_give_the_marginals():
    system = fw.Oscillator("sl21", j=3, p="1/3")
    for axis, orders in [("q", (0, 1)), ("p", (1, 0))]:
        vectors, nodes = system.wavefunctions(axis), system.spectrum(axis)
        image = system.weyl_operator(*orders).values @ vectors.values
        np.testing.assert_allclose(image, vectors.values * nodes, atol=1e-15)
        np.testing.assert_array_equal(vectors.axes[axis], nodes)
        expected = abs(vectors[2]) ** 2
        np.testing.assert_allclose(system.probabilities(2, axis), expected, atol=1e-15)
        np.testing.assert_allclose(
            system.wigner(2).marginal(axis), expected, atol=1e-15
        )


def test_the_canonical_function():
    p, q = np.linspace(-2, 2, 5)[:, None], np.linspace(-1, 1, 3)
    square = p**2 + q**2
    expected = (2 * square - 1) * np.exp(-square) / np.pi
    np.testing.assert_allclose(fw.canonical_wigner(1, p, q), expected, atol=1e-15)
