"""The JSON files and pickles that release 5c9a54c wrote open whole."""

import json
import pickle
from fractions import Fraction
from functools import cache

import finite_wigner as fw
import numpy as np
import pytest
import released_files as released
from released_files import DOCUMENTS, PICKLES, SU2, facts, quietly

RESULTS = released.results()
NAMES = sorted(path.stem for path in DOCUMENTS.glob("*-*.json"))
# W(0) and W(1) at j = 1, from the paper, times 24.
PAPER = [[[1, 4, 1], [4, 4, 4], [1, 4, 1]], [[2, 8, 2], [8, -16, 8], [2, 8, 2]]]


@cache
def unpickled(name):
    return pickle.loads((PICKLES / f"{name}.pickle").read_bytes())


def each(result):
    return list(result) if isinstance(result, fw.Series | list) else [result]


def doubles(texts):
    return np.vectorize(lambda text: float(Fraction(text)))(texts)


def assert_agree(opened, computed):
    """Holds results against today's, within the bounds of both."""
    for old, new in zip(each(opened), each(computed), strict=True):
        assert (type(old), old.shape) == (type(new), new.shape)
        assert (abs(old.values - new.values) <= old.bounds + new.bounds).all()
        assert old.bounds.max() < (1e-8 if isinstance(old, fw.Continuous) else 1e-14)
        if isinstance(old, fw.Wigner | fw.Continuous):
            assert sums(old) == pytest.approx(sums(new), abs=1e-14)


def sums(result):
    return np.complex128([result.total(), *result.marginal("p"), *result.marginal("q")])


def test_no_file_is_missing():
    assert len(NAMES) == len(RESULTS) + len(released.COMMANDS)


def test_the_papers_matrices():
    files = [fw.load(DOCUMENTS / f"{x}-w-series.json") for x in ("command", "python")]
    for series in [*files, unpickled("results")["w-series"]]:
        assert [(24 * w.entries).tolist() for w in series] == PAPER


@pytest.mark.parametrize("name", NAMES)
def test_a_document_gives_all_that_its_text_says(name):
    path = DOCUMENTS / f"{name}.json"
    document = json.loads(path.read_text(encoding="utf-8"))
    for result, record in zip(each(fw.load(path)), document["results"], strict=True):
        assert (result.system, result.state) == (document["system"], record["state"])
        [key] = record.keys() & {"w", "z", "g", "phi", "psi", "e"}
        expected = doubles(record[key]) + 1j * doubles(record.get(f"{key}_imag", "0"))
        assert result.values == pytest.approx(expected, rel=3e-16, abs=0)
        if isinstance(result, fw.Continuous):
            axes = {"p": result.p, "q": result.q}
            assert list(result.widths) == doubles(document["widths"]).tolist()
            assert result.bounds.min() >= float(record["error_bound"])
        else:
            axes = result.axes
            assert_proved(result, document, record, key)
        for axis, nodes in axes.items():
            assert nodes == pytest.approx(doubles(document[axis]), rel=3e-16, abs=0)


def assert_proved(result, document, record, key):
    """Checks the precision and the smoothing, and the digits beyond a double's."""
    level = document["precision"]
    if isinstance(level, dict):
        level = "{1} {0}".format(*level.popitem())
    assert result.precision == level
    assert getattr(result, "smoothing", 0) == document.get("smoothing", 0)
    exact = np.vectorize(Fraction, otypes=[object])
    bounds = exact(result.real.entry_bounds)
    assert (abs(exact(result.real.entries) - exact(record[key])) <= bounds).all()
    assert (bounds >= exact(record.get(f"{key}_bounds", "0"))).all()
    assert bounds.max() <= {"exact": 0, "double": 1e-15}.get(level, 1e-18)


@pytest.mark.parametrize("name", [x for x in NAMES if x.split("-", 1)[1] in RESULTS])
def test_a_document_agrees_with_todays_result(name):
    opened = fw.load(DOCUMENTS / f"{name}.json")
    assert_agree(opened, RESULTS[name.split("-", 1)[1]])


@pytest.mark.parametrize("name", RESULTS)
def test_a_pickled_result_is_what_was_pickled(name):
    result = unpickled("results")[name]
    assert type(result) is type(RESULTS[name])
    assert facts(result) == unpickled("facts")[name]
    assert_agree(result, RESULTS[name])


def assert_same(compute, old, new):
    assert (type(old), repr(old)) == (type(new), repr(new))
    old, new = (quietly(lambda x=x: facts(compute(x))) for x in (old, new))
    assert old == new


@pytest.mark.parametrize(("name", "state"), released.states().items())
def test_a_pickled_state(name, state):
    old, order = unpickled("states")[name], None
    if name == "ket-of-qutip-without-order":
        with pytest.raises(ValueError, match="is a Qobj"):
            SU2.wigner(old)
        order = "descending"
    if "qutip" in name:
        # The last bits of QuTiP's ket depend on the machine and on its BLAS.
        assert repr(old) == repr(state)
        before, now = (
            SU2.wigner(x.evolved(1), basis_order=order) for x in (old, state)
        )
        assert before.values == pytest.approx(now.values, abs=1e-12)
        return
    assert_same(lambda x: SU2.wigner(x.evolved(1), basis_order=order), old, state)


@pytest.mark.parametrize(("name", "system"), released.systems().items())
def test_a_pickled_system(name, system):
    assert_same(lambda x: x.wigner(1), unpickled("systems")[name], system)


@pytest.mark.parametrize(("name", "hamiltonian"), released.hamiltonians().items())
def test_a_pickled_hamiltonian(name, hamiltonian):
    old = unpickled("hamiltonians")[name]
    assert_same(lambda x: SU2.wigner(fw.State.thermal(1, x)), old, hamiltonian)


def test_pickled_warnings_options_and_functions():
    old, new = unpickled("others"), released.others()
    for name in "input-warning", "rounding-warning":
        assert (type(old[name]), old[name].args) == (type(new[name]), new[name].args)
    assert old["options"] == {"digits": 30} and old["function"] is fw.canonical_wigner
    assert (24 * old["method"](0, exact=True).entries).tolist() == PAPER[0]
