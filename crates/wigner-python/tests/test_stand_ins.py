"""The stand-ins for QuTiP's functions, against those functions and QuTiP's own tests."""

import importlib
import inspect
import itertools

import finite_wigner as fw
import numpy as np
import pytest
import qutip
from finite_wigner import qutip as ours
from qutip import piqs


def states(size):
    ket, rho = qutip.rand_ket(size, seed=1), qutip.rand_dm(size, seed=2)
    return ket, 2 * ket.dag(), rho, qutip.rand_herm(size, seed=3)


@pytest.mark.parametrize("name", ["spin_wigner", "spin_q_function"])
@pytest.mark.parametrize("state", [*states(4), *states(7)])
def test_the_spin_functions(name, state):
    theta, phi = [3, 0, 0.4], np.linspace(-7, 2, 5)
    found, expected = (getattr(x, name)(state, theta, phi) for x in (ours, qutip))
    np.testing.assert_allclose(found, expected, atol=1e-12, strict=True)


@pytest.mark.parametrize("options", [{}, {"g": 2, "method": "laguerre"}, {"offset": 3}])
@pytest.mark.parametrize("state", states(12))
def test_the_ordinary_function(state, options):
    x, y = [2, -1, 0.1], np.linspace(-3, 4, 6)
    found, expected = (
        module.wigner(state, x, y, **options) for module in (ours, qutip)
    )
    np.testing.assert_allclose(found, expected, atol=1e-10, strict=True)


def test_what_has_no_counterpart_is_refused():
    with pytest.raises(ValueError, match="fft"):
        ours.wigner(qutip.basis(3), [0, 1], method="fft")
    with pytest.raises(TypeError, match="Qobj"):
        ours.spin_wigner(np.eye(3), [0], [0])
    with pytest.warns(fw.InputWarning, match="ptrace"):
        ours.wigner(qutip.bell_state(), [0])


@pytest.mark.filterwarnings("ignore::pytest.PytestWarning")
def test_the_spin_tests_that_qutip_ships(monkeypatch):
    module = importlib.import_module("qutip.tests.test_wigner")
    for name in "spin_wigner", "spin_q_function":
        monkeypatch.setattr(qutip, name, getattr(ours, name))
    tests = [x for name, x in vars(module).items() if name.startswith("test_spin_")]
    assert len(tests) >= 4
    for test in tests:
        axes = [
            [(np.ravel(mark.args[0])[0], case.values[0]) for case in mark.args[1]]
            for mark in test.pytestmark
        ]
        for arguments in itertools.product(*axes):
            test(*inspect.signature(test).bind(**dict(arguments)).args)


@pytest.mark.parametrize("spins", [4, 5])
def test_the_blocks_of_a_dicke_state_add_up(spins):
    decay = piqs.Dicke(spins, emission=0.5).liouvillian()
    rho = qutip.mesolve(decay, piqs.css(spins, 1, 1j), [0, 1]).states[-1]
    rho = rho / rho.tr()
    blocks = ours.dicke_blocks(rho)
    assert list(blocks) == [spins / 2, spins / 2 - 1, spins / 2 - 2]
    f = sum(
        fw.Oscillator(j=j).sphere(fw.State.operator(block, basis_order="descending"))
        for j, block in blocks.items()
    )
    assert f.total() == pytest.approx(1)
    assert f.mean_spin() == pytest.approx(qutip.expect(piqs.jspin(spins), rho))
    with pytest.raises(ValueError, match="between its blocks"):
        ours.dicke_blocks(qutip.rand_dm(rho.shape[0], seed=1))
    with pytest.raises(ValueError, match="no number of spins"):
        ours.dicke_blocks(qutip.qeye(5))


def test_an_operator_that_is_not_hermitian_earns_a_warning():
    lowering, x = qutip.destroy(4), [0.3, 1]
    with pytest.warns(fw.InputWarning, match="not Hermitian"):
        found = ours.wigner(lowering, x, x)
    expected = qutip.wigner((lowering + lowering.dag()) / 2, x, x)
    np.testing.assert_allclose(found, expected, atol=1e-10)


def test_what_is_no_dicke_state_has_no_blocks():
    with pytest.raises(ValueError, match="subsystems"):
        ours.dicke_blocks(qutip.fock_dm([2, 2], [0, 1]))
    with pytest.raises(ValueError, match="not finite"):
        ours.dicke_blocks(qutip.Qobj(np.diag([1, np.nan, 0, 0])))
