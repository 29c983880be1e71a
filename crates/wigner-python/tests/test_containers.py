"""Whatever an object says about itself is used, or harmless, or the user is told."""

import math
import pickle
import warnings
from collections import UserDict
from fractions import Fraction

import dask.array
import finite_wigner as fw
import mpmath
import numpy as np
import pytest
import qutip
import qutip.piqs
import scipy.sparse

pd, sympy, xr = map(pytest.importorskip, ["pandas", "sympy", "xarray"])

QUTRIT = fw.Oscillator(j=1)
# Neither is symmetric under a reversal.
KET = np.array([1, 1j, 0])
RHO = np.array([[4, 1j, 0], [-1j, 3, 1], [0, 1, 1]]) / 8
UP, DOWN = [-1, 0, 1], [1, 0, -1]
KETS = [[1, 2, 0], [0, 1j, 1]]


def w(state, system=QUTRIT, **options):
    return system.wigner(state, digits=30, **options).entries.tolist()


def each(states):
    return [x.entries.tolist() for x in QUTRIT.wigner_series(states, digits=30)]


def told(cause):
    return pytest.warns(fw.InputWarning, match=cause)


CAVITY_AND_ATOM = qutip.tensor(qutip.coherent(10, 1.2), qutip.basis(2, 0))


@pytest.mark.parametrize(
    "state",
    [
        CAVITY_AND_ATOM,
        CAVITY_AND_ATOM.proj(),
        pickle.loads(pickle.dumps(fw.State.ket(CAVITY_AND_ATOM).evolved(1))),
        fw.State.thermal(1, qutip.tensor(qutip.num(10), qutip.qeye(2))),
        pd.Series(range(20), pd.MultiIndex.from_product([range(10), range(2)])),
    ],
)
def test_subsystems_are_named(state):
    with told(r"subsystems \[10, 2\].*ptrace") as caught:
        fw.Oscillator("truncated", dim=20).probabilities(state)
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match=r"dimension 20, but .* 10; .*ptrace"):
        fw.Oscillator("truncated", dim=10).probabilities(state)


def test_subsystems_that_are_meant_or_trivial_pass():
    cavity = fw.Oscillator("truncated", dim=10)
    alone = qutip.tensor(qutip.coherent(10, 1.2), qutip.basis(1, 0))
    for state in CAVITY_AND_ATOM.ptrace(0), alone:
        assert cavity.expectation(state, "q") == pytest.approx(1.2 * 2**0.5, abs=1e-3)
    ket = qutip.tensor(qutip.basis(3, 1), qutip.basis(2, 0))
    assert fw.wootters(ket).mana() == pytest.approx(0, abs=1e-12)
    np.testing.assert_array_equal(fw.wootters(fw.State.ket(ket)), fw.wootters(ket))


def test_a_pair_may_be_composite_but_its_states_must_match():
    q = qutip.Qobj(np.diag(range(6)), dims=[[2, 3], [2, 3]])
    p = qutip.Qobj(qutip.momentum(6).full(), dims=q.dims)
    pair = fw.System(position=q, momentum=p)
    assert pair.wigner(qutip.basis([2, 3], [1, 0])).mean("q") == pytest.approx(3)
    with told(r"subsystems \[3, 2\], and q has \[2, 3\]"):
        pair.wigner(qutip.basis([3, 2], [1, 0]))
    with told(r"momentum has the subsystems \[3, 2\]"):
        fw.System(position=q, momentum=qutip.Qobj(p.full(), dims=[[3, 2], [3, 2]]))


def test_dicke_states_are_named():
    with pytest.raises(ValueError, match="dimension 9, but .*dicke_blocks"):
        fw.Oscillator(j=2).wigner(qutip.piqs.css(4))


def test_a_series_is_told_once():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fw.Oscillator("truncated", dim=4).wigner_series([qutip.bell_state()] * 3)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("labelled", "plain"),
    [
        (pd.Series(KET), KET),
        (pd.Series(KET, UP), KET),
        (pd.Series(KET, ["s", "p", "d"]), KET),
        (pd.Series(KET[::-1], DOWN), KET),
        (pd.Series(KET[::-1], ["m=1", "m=0", "m=-1"]), KET),
        (pd.Series(KET[::-1], [(1, m) for m in DOWN]), KET),
        (pd.DataFrame({"psi": KET[::-1]}, DOWN), KET),
        (xr.DataArray(KET[::-1], coords={"m": DOWN}), KET),
        (pd.DataFrame(RHO, [*"spd"], [*"spd"]), RHO),
        (pd.DataFrame(RHO[::-1, ::-1], DOWN, DOWN), RHO),
        (pd.DataFrame(RHO[::-1, ::-1], columns=map(str, DOWN)), RHO),
        ([pd.Series(row, DOWN) for row in RHO[::-1, ::-1]], RHO),
        (xr.DataArray(RHO[::-1, ::-1], coords={"m": DOWN, "k": DOWN}), RHO),
    ],
)
def test_an_index_gives_the_order(labelled, plain):
    assert w(labelled) == w(plain) != w(np.flip(plain))


def test_an_index_orders_every_array_of_a_state():
    ket = pd.Series([0, 1j, 1], DOWN)
    assert QUTRIT.wigner(ket).mean("p") == pytest.approx(0.5**0.5)
    assert w(ket, basis_order="descending") == w(ket)
    jz = pd.DataFrame(np.diag(DOWN), DOWN, DOWN)
    later = pickle.loads(pickle.dumps(fw.State.ket(ket).evolved(1, jz)))
    np.testing.assert_allclose(
        QUTRIT.wigner(later), QUTRIT.wigner(fw.State.ket(KET).evolved(1, "Jz"))
    )
    assert QUTRIT.expectation(ket, jz) == -0.5
    assert w(fw.State.operator(jz)) == w(fw.State.operator("Jz"))


def test_an_index_does_not_reverse_the_states_of_a_pair():
    jx, _, jz = (x.full() for x in qutip.jmat(1))
    plain = fw.System(position=jz, momentum=jx)
    labelled = fw.System(position=pd.DataFrame(jz, DOWN, DOWN), momentum=jx)
    ket = pd.Series(KET, DOWN)
    assert w(ket, labelled) == w(ket, plain, basis_order="ascending") == w(KET, plain)
    with told("index that runs down"):
        assert w(ket, plain) == w(KET, plain)
    with told("another order than q"):
        w(pd.Series(KET, UP), labelled)


@pytest.mark.parametrize(
    ("state", "cause"),
    [
        (pd.Series(KET, [0, 2, 4]), "does not count up by one"),
        (pd.Series(KET, [2, 1, 0]), "does not count up by one"),
        (pd.Series(KET, [3, 4, 5]), "leaves out the first rows"),
        (pd.Series(KET, name="probability"), "labelled 'probability'"),
        (pd.DataFrame({"imag": KET}), "labelled 'imag'"),
        (xr.DataArray(KET, dims="time"), "labelled 'time'"),
        (xr.DataArray(KET, attrs={"units": "dB"}), "unit dB"),
    ],
)
def test_what_goes_unused_is_told(state, cause):
    with told(cause):
        assert w(state) == w(KET)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fw.System.from_couplings(pd.Series([1, 2], [0, 2])), "count up"),
        (lambda: fw.System.from_couplings(pd.Series([1, 2, 3], DOWN)), "runs down"),
        (lambda: fw.Hamiltonian(pd.DataFrame(np.eye(2), [4, 5])), "first rows"),
        (lambda: fw.solve(pd.DataFrame([1, 0], [0, 2]), p=[0, 1], q=[0]), "count up"),
        (lambda: fw.State.operator(QUTRIT.wigner(0)), "function on phase space"),
        (lambda: each(pd.DataFrame(np.eye(3), DOWN)), "columns are the kets"),
        (lambda: each(pd.DataFrame(KETS, columns=[*"tab"])), "labelled 't'"),
        (lambda: each(xr.DataArray(np.eye(3), dims=["n", "time"])), "labelled 'time'"),
    ],
)
def test_every_kind_of_argument_is_read_alike(call, cause):
    with told(cause):
        call()


def test_the_labels_of_nodes_are_harmless():
    nodes = pd.Series(DOWN, [7, 3, 5], name="p")
    z = QUTRIT.moments(1, exact=True)
    assert fw.solve(z, p=nodes, q=nodes, exact=True)[1, 1] == Fraction(-2, 3)


def test_labels_that_contradict_are_refused():
    for state, order in [
        (pd.Series(KET, DOWN), "ascending"),
        (pd.Series(KET, UP), "descending"),
    ]:
        with pytest.raises(ValueError, match="runs the other way"):
            w(state, basis_order=order)
    for rows, columns in [(UP, DOWN), ([*"abc"], [*"acb"]), (UP, map(float, DOWN))]:
        with pytest.raises(ValueError, match="different orders|opposite ways"):
            w(pd.DataFrame(RHO, rows, columns))
    h = pd.DataFrame(RHO, [*"acb"], [*"acb"])
    with told("H lists its labels in another order than psi"):
        w(fw.State.ket(pd.Series(KET, [*"abc"])).evolved(1, h))


def test_a_plain_array_beside_a_descending_one_is_told():
    jz, ket = (
        qutip.jmat(1, "z").full(),
        fw.State.ket(KET[::-1], basis_order="descending"),
    )
    with told("H is taken as ascending, though psi descends"):
        wrong = QUTRIT.wigner(ket.evolved(1, jz))
    with told("A is taken as ascending"):
        QUTRIT.expectation(ket, jz)
    with told("psi is taken as ascending, though H descends"):
        w(fw.State.ket(KET).evolved(1, fw.Hamiltonian(jz, basis_order="descending")))
    right = QUTRIT.wigner(ket.evolved(1, jz), basis_order="descending")
    assert right.mean("q") == pytest.approx(0.5**0.5 * math.sin(1))
    assert wrong.mean("q") == pytest.approx(-right.mean("q"))


@pytest.mark.parametrize(
    "states",
    [
        pd.DataFrame(KETS),
        pd.DataFrame(np.fliplr(KETS), [0.1, 0.2], DOWN),
        pd.Series(KETS, [5, 2]),
        dict(enumerate(KETS)),
        UserDict(a=KETS[0], b=KETS[1]),
        xr.DataArray(KETS, coords={"time": [0.1, 0.2], "m": UP}),
        scipy.sparse.dok_array(np.array(KETS)),
        sympy.Matrix([[1, 2, 0], [0, sympy.I, 1]]),
        mpmath.matrix(KETS),
    ],
    ids=lambda states: type(states).__name__,
)
def test_a_series_is_made_of_the_data_and_not_of_the_labels(states):
    assert each(states) == [w(ket) for ket in KETS]


def test_the_keys_of_a_series_name_its_states(tmp_path):
    np.savez(tmp_path / "kets.npz", first=KETS[0], second=KETS[1])
    with np.load(tmp_path / "kets.npz") as kets:
        labels = [x.state["label"] for x in QUTRIT.wigner_series(kets)]
    assert labels == ["ket states[first]", "ket states[second]"]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: w({0: 1, 1: 2, 2: 0}), "State.mixture"),
        (lambda: w(UserDict({0: 1, 1: 2, 2: 0})), "State.mixture"),
        (lambda: w([UserDict(enumerate(row)) for row in RHO]), "not UserDict"),
        (lambda: each({0: 1, 1: 2}), "State.mixture"),
        (lambda: each(b"\x00\x01"), "several states"),
        (lambda: fw.State.stationary(0).evolution({1: 0.5}), "not dict"),
        (lambda: fw.State.stationary(0).evolution(pd.DataFrame([0.5])), "DataFrame"),
        (lambda: w([sympy.Symbol("j"), 1, 0]), r"psi\[0\]: j has symbols"),
    ],
)
def test_what_would_be_read_by_its_keys_is_refused(call, cause):
    with pytest.raises(TypeError, match=cause):
        call()


def test_a_mask_is_found_at_any_depth():
    masked = np.ma.array(RHO, mask=np.eye(3))
    rows = list(masked)
    for state in (
        dask.array.from_array(masked),
        rows,
        [list(row) for row in rows],
        [1, np.ma.masked, 0],
    ):
        with pytest.raises(ValueError, match="masked entries"):
            w(state)
    assert w(list(np.ma.array(RHO, mask=False))) == w(RHO)


def test_no_number_loses_its_digits_or_its_type():
    frame = pd.DataFrame({0: [2**60 + 1, 0], 1: [0.5, 0.0]})
    assert fw.solve(frame, p=[0, 1], q=[0, 1], exact=True).total() == 2**60 + 1
    rho = np.diag([0.6, 0.3, 0.1]).astype(np.float16)
    assert QUTRIT.wigner(list(rho)).state == QUTRIT.wigner(rho).state


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1 / sympy.sqrt(2), "1/sqrt(2)"),
        (sympy.exp(sympy.I * sympy.pi / 5) - sympy.E, "exp(i*pi/5) - exp(1)"),
        (-(sympy.pi**2) / (1 + sympy.I), "-pi*pi*(1 - i)/2"),
        (0.5 * sympy.cos(1), "cos(1)/2"),
        (sympy.Float(0.1) + sympy.I / 4, 0.1 + 0.25j),
    ],
)
def test_sympy_is_read_exactly(value, text):
    assert w([1, value, 0]) == w(sympy.Matrix([1, value, 0])) == w([1, text, 0])


@pytest.mark.filterwarnings("ignore:bitcount:DeprecationWarning")
def test_sympy_as_an_argument():
    state = pickle.loads(pickle.dumps(fw.State.coherent(sympy.pi / 3)))
    assert w(state) == w(fw.State.coherent("pi/3")) != w(fw.State.coherent(math.pi / 3))
    assert "input-error" in QUTRIT.wigner([1, sympy.sqrt(2).evalf(6), 0]).state
    for value, cause in [(sympy.oo, "not a finite"), (sympy.log(2), "`log`")]:
        with pytest.raises(ValueError, match=cause):
            fw.State.coherent(value)


@pytest.mark.skipif(np.__version__ < "2", reason="StringDType came with NumPy 2")
def test_strings_of_any_length():
    ket = ["1/sqrt(2)", "0.5i", "1/2"]
    assert w(np.array(ket, dtype=np.dtypes.StringDType())) == w(ket)


@pytest.mark.parametrize("convert", [mpmath.mpf, mpmath.mpc, sympy.Float])
def test_solve_warns_of_any_type_of_float(convert):
    z = [[convert(x) for x in row] for row in fw.Oscillator(j=22).moments(0).values]
    with pytest.warns(fw.RoundingWarning, match="too few digits"):
        fw.solve(z, p=range(-22, 23), q=range(-22, 23))


@pytest.mark.parametrize("infinity", [math.inf, np.float32("inf"), sympy.oo])
def test_an_infinite_beta(infinity):
    assert w(fw.State.thermal(infinity)) == w(fw.State.thermal("inf")) == w(0)
    for beta, k in (infinity, 0), (-infinity, 2):
        state = pickle.loads(pickle.dumps(fw.State.thermal(beta, RHO)))
        assert w(state) == w(fw.State.eigenstate(k, RHO))
    assert QUTRIT.expectation(fw.State.thermal(-infinity), "n") == 2
