"""Hamiltonians and operators."""

import pickle
from fractions import Fraction

import finite_wigner as fw
import numpy as np
import pytest
import qutip
import scipy.sparse

SU2 = fw.Oscillator("su2", j=3)
JX, JY, JZ = qutip.jmat(3)
GROUND = fw.State.stationary(0)


@pytest.mark.parametrize(
    ("name", "state"),
    [
        ("su2-dim7-lipkin", fw.State.eigenstate(0, "Jz - 2*Jx^2/j")),
        ("su2-dim7-twisted", GROUND.evolved("3/10", hamiltonian="q^2")),
    ],
)
def test_formulas_against_the_reference(name, state, reference):
    w = SU2.wigner(state, digits=36)
    for found, text in zip(w.entries.flat, np.ravel(reference(name)["w"]), strict=True):
        assert abs(Fraction(found) / Fraction(text) - 1) < 1e-35


def test_matrices_against_qutip():
    h, ket = JZ + 0.3 * JY + JX**2, qutip.spin_coherent(3, 1, 2)
    for ours, theirs in [
        (fw.State.eigenstate(2, h), h.eigenstates()[1][2]),
        (fw.State.thermal(0.7, h), (-0.7 * h).expm().unit()),
        (fw.State.ket(ket).evolved(0.4, h), (-0.4j * h).expm() * ket),
    ]:
        found, expected = SU2.wigner_series([ours, theirs], basis_order="descending")
        np.testing.assert_allclose(found, expected, atol=1e-12)
    np.testing.assert_allclose(SU2.energies(h), h.eigenenergies(), atol=1e-13)


def test_a_hamiltonian_has_an_order_too():
    with pytest.raises(ValueError, match="H is a Qobj"):
        SU2.wigner(GROUND.evolved(1, JY))
    expected = SU2.wigner(GROUND.evolved(1, "Jy"))
    for h in (
        fw.Hamiltonian(JY, basis_order="descending"),
        scipy.sparse.csr_array(JY.full()[::-1, ::-1]),
    ):
        np.testing.assert_allclose(
            SU2.wigner(GROUND.evolved(1, h)), expected, atol=1e-14
        )


def test_a_long_chain_of_kicks_composes_and_pickles():
    state = GROUND
    for _ in range(600):
        state = state.evolved("1/600", "Jx^2").evolved("1/600", "Jx")
    again = pickle.loads(pickle.dumps(state))
    expected = SU2.wigner(GROUND.evolved(1, "Jx^2 + Jx"))
    np.testing.assert_allclose(SU2.wigner(again), expected, atol=1e-15)
    assert len(repr(state)) < 200


def test_tens_of_thousands_of_kicks_are_undone_pickled_and_dropped():
    state = start = fw.State.coherent(2.25, 0.63)
    for _ in range(10_000):
        state = state.evolved("pi/2", "Jx").evolved(1, "7*Jz^2/(2*j)")
    for _ in range(10_000):
        state = state.evolved(-1, "7*Jz^2/(2*j)").evolved("-pi/2", "Jx")
    again = pickle.loads(pickle.dumps(state))
    del state
    found, expected = SU2.sphere(again), SU2.sphere(start)
    np.testing.assert_allclose(found.values, expected.values, rtol=0, atol=1e-9)


def test_an_operator_is_not_normalised():
    square = SU2.wigner(fw.State.operator("Jx^2"))
    np.testing.assert_allclose(square.marginal("q"), square.q**2, atol=1e-14)
    raising = SU2.wigner(
        fw.State.operator(qutip.jmat(3, "+"), basis_order="descending")
    )
    np.testing.assert_allclose(raising.marginal("q"), raising.q, atol=1e-13)
    np.testing.assert_allclose(raising.marginal("p"), -1j * raising.p, atol=1e-13)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fw.Hamiltonian("Jw"), "Jw"),
        (lambda: fw.Hamiltonian([[0, 1], [0, 0]]), "not Hermitian"),
        (lambda: fw.Hamiltonian("q", basis_order="descending"), "with a matrix"),
        (lambda: SU2.energies("q*p"), "Hermitian"),
        (lambda: SU2.energies(np.eye(2)), "dimension"),
        (lambda: SU2.wigner(fw.State.eigenstate(1, "Jz^2")), "repeated"),
    ],
)
def test_a_bad_hamiltonian_names_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_too_few_bits_give_an_error_and_not_zero():
    spin, state = fw.Oscillator(j=2), fw.State.stationary(1).evolved(1, "Jx")
    # A turn about x by one radian takes m = -1 to a mean of -cos 1.
    mean = spin.expectation(state, "1000*Jz", bits=60)
    assert float(mean) == pytest.approx(-1000 * np.cos(1))
    with pytest.raises(ValueError, match="no digit survived at 2 bits"):
        spin.expectation(state, "1000*Jz", bits=2)
    with pytest.raises(ValueError, match="no digit survived at 2 bits"):
        spin.probabilities(state, "q", bits=2)
