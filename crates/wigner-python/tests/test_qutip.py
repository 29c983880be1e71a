"""Real QuTiP objects, against QuTiP's own expectation values."""

import finite_wigner as fw
import numpy as np
import pytest
import qutip

J = 3
SU2 = fw.Oscillator("su2", j=J)
JX, JY, JZ = qutip.jmat(J)
KET = (-0.2j * JZ**2).expm() * qutip.spin_coherent(J, 2.2, 0.4)


def assert_moments(w, q, p, state):
    found = [w.mean("q"), w.mean("p"), w.average(lambda p, q: p * q)]
    expected = qutip.expect([q, p, (p * q + q * p) / 2], state)
    np.testing.assert_allclose(found, np.real(expected), atol=1e-12)
    assert min(map(abs, found)) > 0.01


@pytest.mark.parametrize("state", [KET, KET.proj(), KET.proj().to("csr")])
def test_a_spin_descends(state):
    assert_moments(SU2.wigner(state, basis_order="descending"), JX, -JY, state)


def test_the_wrong_order_flips_p():
    right, wrong = (SU2.wigner(KET, basis_order=x) for x in ("descending", "ascending"))
    np.testing.assert_allclose(wrong, right[::-1], atol=1e-15)


def test_a_fock_vector_ascends_and_needs_no_order():
    state = qutip.coherent(8, 0.5 + 0.3j)
    w = fw.Oscillator("truncated", dim=8).wigner(state)
    assert_moments(w, qutip.position(8), qutip.momentum(8), state)


def test_a_pair_shares_the_basis_of_its_state():
    pair = fw.System(position=JX, momentum=JZ)
    assert_moments(pair.wigner(KET), JX, JZ, KET)
    with pytest.warns(fw.InputWarning, match="not the operators"):
        pair.wigner(KET, basis_order="descending")


def test_the_order_may_come_with_the_state_or_with_the_call():
    expected = SU2.wigner(fw.State.ket(KET.full()[::-1]).evolved(1)).values
    early = SU2.wigner(fw.State.ket(KET, basis_order="descending").evolved(1))
    late = SU2.wigner(fw.State.ket(KET).evolved(1), basis_order="descending")
    np.testing.assert_array_equal(early, expected)
    np.testing.assert_array_equal(late, expected)
    with pytest.raises(ValueError, match="applies to nothing"):
        SU2.wigner(fw.State.ket(KET, basis_order="ascending"), basis_order="descending")


@pytest.mark.parametrize("state", [KET, fw.State.ket(KET).evolved(1)])
@pytest.mark.parametrize("method", [SU2.wigner, SU2.moments, SU2.probabilities])
def test_a_model_asks_for_the_order(method, state):
    with pytest.raises(ValueError, match="basis_order='descending' for a spin"):
        method(state)


@pytest.mark.parametrize(
    ("qobj", "cause"),
    [
        (KET.dag(), "is a bra"),
        (qutip.spre(JX), "is a superoperator"),
        (qutip.operator_to_vector(KET.proj()), "vector_to_operator"),
    ],
)
def test_what_is_no_state(qobj, cause):
    with pytest.raises(ValueError, match=cause):
        SU2.wigner(qobj, basis_order="descending")


def test_the_states_of_a_solver():
    states = qutip.mesolve(JZ**2, KET, [0, 0.1, 0.2], c_ops=[JX / 4]).states
    series = SU2.wigner_series(states, basis_order="descending", input_error=1e-8)
    for w, state in zip(series, states, strict=True):
        assert w.mean("p") == pytest.approx(qutip.expect(-JY, state), abs=1e-7)
