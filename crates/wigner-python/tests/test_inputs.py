"""What is taken, that it is taken exactly, and what is refused."""

import warnings
from decimal import Decimal
from fractions import Fraction

import finite_wigner as fw
import mpmath
import numpy as np
import pytest
import scipy.sparse

QUTRIT = fw.Oscillator(j=1)
KET = np.array([1, 2, 3])
# Not symmetric under a transposition or a reversal.
RHO = np.array([[4, 1j, 0], [-1j, 3, 1], [0, 1, 1]]) / 8


def entries(state, **options):
    return QUTRIT.wigner(state, digits=30, **options).entries.tolist()


@pytest.mark.parametrize(
    "code", [*np.typecodes["AllInteger"], *np.typecodes["AllFloat"]]
)
def test_every_numeric_type(code):
    expected = entries([1, 2, 3])
    assert entries(KET.astype(code)) == expected
    assert entries(KET.astype(np.dtype(code).newbyteorder())) == expected
    assert entries(list(KET.astype(code))) == expected


@pytest.mark.parametrize(
    "rho",
    [
        np.asfortranarray(RHO),
        RHO[::-1, ::-1].copy()[::-1, ::-1],
        np.kron(RHO, np.ones((2, 2)))[::2, ::2],
        np.ma.array(RHO),
        scipy.sparse.csr_array(RHO),
        scipy.sparse.coo_matrix(RHO),
        RHO.tolist(),
        list(RHO),
        [
            [Decimal("0.5"), "i/8", 0],
            ["-0.125j", Fraction(3, 8), 0.125],
            [0, "1/8", "1/8"],
        ],
    ],
)
def test_every_layout(rho):
    assert entries(rho) == entries(RHO)
    assert entries(RHO) != entries(RHO.T)


def test_a_column_booleans_and_a_reversed_basis():
    assert entries(KET[:, None]) == entries(KET)
    assert entries(np.array([True, False, False])) == entries([1, 0, 0])
    assert entries(RHO[::-1, ::-1], basis_order="descending") == entries(RHO)


with mpmath.workdps(60):
    LONG_FLOAT = 1 + mpmath.mpf(2) ** -150


@pytest.mark.parametrize(
    "value",
    [
        2**63 + 1,
        np.uint64(2**63 + 1),
        -(10**5000) - 1,
        Fraction(10**5000 + 1, 3**9000),
        Decimal("0." + "123" * 2000),
        0.1,
        np.float32(0.1),
        np.longdouble(1) / 3,
        LONG_FLOAT,
    ],
    ids=lambda value: type(value).__name__,
)
def test_numbers_arrive_exactly(value):
    # On one node, W is Z.
    exact = Fraction(
        *(int(value), 1) if isinstance(value, np.integer) else value.as_integer_ratio()
    )
    for z in [[value]], np.array([[value]]):
        assert fw.solve(z, p=[0], q=[0], exact=True)[0, 0] == exact


def test_a_state_keeps_its_own_copy():
    amplitudes = KET.astype(float)
    state = fw.State.ket(amplitudes)
    amplitudes[0] = 7
    assert entries(state, basis_order="descending") == entries(KET[::-1])


@pytest.mark.parametrize(
    ("state", "error", "cause"),
    [
        ([1, np.nan, 0], ValueError, r"psi\[1\]: nan is not a finite"),
        (np.diag([1, np.inf, 0]), ValueError, r"matrix\[1, 1\]: inf is not a finite"),
        ([1, Decimal("NaN"), 0], ValueError, "not a finite"),
        (np.array([1, np.nan, 0], dtype=np.longdouble), ValueError, "not a finite"),
        ([1, None, 0], TypeError, r"psi\[1\].*NoneType"),
        ([1, "2 +", 0], ValueError, "cannot read `2 \\+`"),
        ([[1, 0], [0]], ValueError, "rows differ in length"),
        (np.ones((1, 3)), ValueError, "bra"),
        (np.ones((2, 3)), ValueError, "square, but is 2 x 3"),
        (np.ones((3, 3, 3)), ValueError, r"shape \(3, 3, 3\)"),
        ([], ValueError, "shape"),
        ([1, 0], ValueError, "dimension 2, but the system has dimension 3"),
        (range(2), ValueError, "wigner_series"),
        (np.diag([1, 0, -1]), ValueError, "State.operator"),
        ([0, 0, 0], ValueError, "zero norm"),
        (np.triu(np.ones((3, 3))), ValueError, "not Hermitian"),
        (np.ma.array(KET, mask=[0, 1, 0]), ValueError, "masked"),
        (KET.astype("m8[s]"), TypeError, "must hold numbers"),
        (3, ValueError, "no state n = 3"),
        (-1, ValueError, "n must be 0 to"),
        (10**5000, ValueError, "n must be 0 to"),
        (1.0, TypeError, "whole number, not float"),
        (True, TypeError, "whole number, not bool"),
        (None, TypeError, "not NoneType"),
        ("cat", TypeError, "not str"),
        ([fw.State.thermal(1)], TypeError, "wigner_series"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_state_names_the_cause(state, error, cause):
    with pytest.raises(error, match=cause):
        QUTRIT.wigner(state)


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"digits": 0}, ValueError, "digits must be 1 to"),
        ({"digits": 10**8, "memory_limit": 1e12}, ValueError, "out of range"),
        ({"digits": 2.5}, TypeError, "whole number"),
        ({"bits": 1}, ValueError, "out of range"),
        ({"digits": 20, "exact": True}, ValueError, "only one"),
        ({"digit": 20}, TypeError, "'digit'"),
        ({"smooth": -1}, ValueError, "smooth"),
        ({"threads": 0}, ValueError, "threads"),
        ({"progress": "yes"}, TypeError, "progress"),
        ({"memory_limit": "2GB"}, ValueError, "bytes"),
        ({"basis_order": "up"}, ValueError, "'ascending' or 'descending'"),
        ({"basis_order": "descending"}, ValueError, "applies to nothing"),
        ({"input_error": 1e-8}, ValueError, "goes with an array"),
    ],
)
def test_a_bad_option_names_the_cause(options, error, cause):
    with pytest.raises(error, match=cause):
        QUTRIT.wigner(0, **options)


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: fw.Oscillator("su3", j=1), ValueError, "choose one of su2,"),
        (lambda: fw.Oscillator("su2"), TypeError, "either j or dim"),
        (lambda: fw.Oscillator(j=0.3), ValueError, "j = 0.3 is not allowed"),
        (lambda: fw.Oscillator(j=1, alpha=2), TypeError, "no parameter"),
        (lambda: fw.Oscillator("sl21", j=1), TypeError, "needs p=..., with 0 < p < 1"),
        (lambda: fw.Oscillator("sl21", j=1, p=2), ValueError, "0 < p < 1"),
        (lambda: fw.Oscillator(j=1, method="fast"), ValueError, "'weyl'"),
        (lambda: fw.System.from_couplings([1, 0]), ValueError, "b_1 is zero"),
        (lambda: fw.System(position=np.eye(2), momentum=RHO), ValueError, "dimension"),
        (lambda: fw.System(position=np.eye(3), momentum=RHO), ValueError, "repeated"),
        (lambda: fw.State.coherent(1j), ValueError, "theta: 1j is not real"),
        (lambda: fw.State.coherent(np.nan), ValueError, "theta: nan"),
        (lambda: fw.State.mixture({0: -1}), ValueError, "negative"),
        (lambda: fw.State([1, 0]), TypeError, "State.ket"),
        (lambda: QUTRIT.spectrum("x"), ValueError, "'p' or 'q'"),
        (lambda: QUTRIT.wigner(fw.State.cat(1), exact=True), ValueError, "digits="),
        (
            lambda: fw.Oscillator(j=40).wigner(3, bits=8),
            ValueError,
            "no digit survived",
        ),
        (lambda: fw.solve([[1]], p=[0, 1], q=[0]), ValueError, "2 momentum"),
        (lambda: fw.solve([[1]], p=[1j], q=[0]), ValueError, "not real"),
    ],
)
def test_a_bad_call_names_the_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


def test_rounded_input_warns_at_the_users_line():
    su2, ket = fw.Oscillator(j=30), np.float32(0.3) ** np.arange(61, dtype=np.float32)
    with pytest.warns(fw.RoundingWarning, match="psi: W needs") as caught:
        w = su2.wigner(ket)
    assert caught[0].filename == __file__
    assert str(caught[0].message) in w.notes and "input-error-allowed" in w.state
    assert "input-error" not in su2.wigner(ket, input_error=0).state


def test_a_series_warns_once():
    kets = [np.full(21, 21**-0.5) * np.exp(1j * k * np.arange(21)) for k in (1, 2)]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        series = fw.Oscillator(j=10).wigner_series(kets, input_error=0.1)
    assert [warning.category for warning in caught] == [fw.RoundingWarning]
    assert all(w.notes for w in series)


def test_a_negative_eigenvalue_warns_and_a_norm_is_noted(caplog):
    with pytest.warns(fw.InputWarning, match="negative eigenvalue"):
        QUTRIT.wigner(np.diag([1, 1, -1]))
    [note] = QUTRIT.wigner([0, 5, 12]).notes
    assert "squared norm 169" in note and note in caplog.text


def test_solve_warns_of_rounded_moments():
    su2, nodes = fw.Oscillator(j=30), range(-30, 31)
    for z in su2.moments(0), su2.moments(0).values, su2.moments(0).values.tolist():
        with pytest.warns(fw.RoundingWarning, match="too few digits"):
            fw.solve(z, p=nodes, q=nodes)
    w = fw.solve(su2.moments(0, digits=60), p=su2.spectrum(), q=nodes)
    np.testing.assert_allclose(w, su2.wigner(0), atol=1e-16)
