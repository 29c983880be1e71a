"""What comes out: arrays, long numbers, sums, pickles and files."""

import copy
import json
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import finite_wigner as fw
import numpy as np
import pytest

SU2 = fw.Oscillator("su2", j=3)
SL21 = fw.Oscillator("sl21", j=3, p="1/3")
COHERENT = fw.State.coherent(0.8, 0.5)
CROSS = fw.State.cross(3, 0)

RESULTS = {
    "double": lambda: SU2.wigner(COHERENT, smooth=1),
    "digits": lambda: SL21.wigner(COHERENT, digits=40),
    "few digits": lambda: SU2.wigner(COHERENT, digits=3),
    "bits": lambda: SL21.wigner(2, bits=80),
    "exact": lambda: SL21.wigner(2, exact=True),
    "complex": lambda: SU2.wigner(CROSS),
    "real part": lambda: SU2.wigner(CROSS).real,
    "imaginary part": lambda: SU2.wigner(CROSS).imag,
    "moments": lambda: SU2.moments(COHERENT, digits=25),
    "exact moments": lambda: SU2.moments(1, exact=True),
    "operator": lambda: SU2.weyl_operator(1, 2),
    "wavefunctions": lambda: SL21.wavefunctions("p"),
}


def test_a_result_is_an_array():
    w = SU2.wigner(COHERENT)
    assert np.asarray(w) is w.values and w.values.dtype == float
    assert w.shape == (7, 7) and w.p.tolist() == w.q.tolist() == list(range(-3, 4))
    assert w[1, 2] == w.values[1, 2] and type(w[1, 2]) is float
    np.testing.assert_array_equal(list(w), w[:, :])
    assert w[w.argmin()] == w.values.min() and w[w.argmax()] == w.values.max()
    assert w.negativity() == pytest.approx(np.abs(w).sum() - 1)
    assert np.array(w).flags.writeable and not w.values.flags.writeable
    with pytest.raises(IndexError):
        w[7, 0]


def test_no_imaginary_part_is_dropped():
    w = SU2.wigner(CROSS)
    assert w.is_complex and w.values.imag.any()
    assert w[2, 1] == complex(w.real[2, 1], w.imag[2, 1])
    np.testing.assert_allclose(w.marginal("p"), w.values.sum(axis=1), atol=1e-15)
    for refused in w.negativity, lambda: SU2.wigner(CROSS, digits=20)[0, 0]:
        with pytest.raises(TypeError, match=r"\.real"):
            refused()


@pytest.mark.parametrize("digits", [5000, 70000])
def test_decimals_of_any_length(digits):
    w = fw.Oscillator(j=1).wigner(0, digits=digits)
    assert w[0, 0].as_tuple().digits == (4, 1, *[6] * (digits - 3), 7)
    assert pickle.loads(pickle.dumps(w))[0, 0] == w[0, 0]


def test_fractions_of_any_length():
    weight = Fraction(1, 10**5000 + 1)
    qutrit, state = fw.Oscillator(j=1), fw.State.mixture({0: weight, 1: 1 - weight})
    w = qutrit.wigner(state, exact=True)
    assert w[0, 0] == weight / 24 + (1 - weight) * qutrit.wigner(1, exact=True)[0, 0]
    assert pickle.loads(pickle.dumps(w))[0, 0] == w[0, 0]


def test_values_past_the_range_of_a_double():
    w = fw.solve([["1e400"]], p=[0], q=[0])
    assert w.entries[0, 0] == Decimal("1e400")
    with pytest.raises(OverflowError, match="entries"):
        np.asarray(w)
    tiny = fw.solve([["1e-400"]], p=[0], q=[0])
    assert tiny[0, 0] == 0 < tiny.bounds[0, 0]


def test_sums_keep_their_digits_where_entries_cancel():
    w = fw.Oscillator(j=50).wigner(50)
    assert np.abs(w).max() > 1e24
    assert w.total() == pytest.approx(1) == w.marginal("q").sum()


def test_an_average_has_its_digits_or_is_refused():
    # <q^2> = (j(j + 1) - m^2) / 2, and m = 0.
    su2 = fw.Oscillator(j=50)
    assert su2.wigner(50, digits=60).average(lambda p, q: q**2) == 1275
    with pytest.raises(ValueError, match="more digits="):
        su2.wigner(50, bits=330).average(lambda p, q: np.exp(q) / 10**21)


def test_averages_of_other_functions():
    w = SU2.wigner(0)
    # In the ground state, q is a sum of six independent spins of one half.
    assert w.average(lambda p, q: np.cos(q)) == pytest.approx(math.cos(0.5) ** 6)
    assert w.average(lambda p, q: q > 2) == pytest.approx(1 / 64)
    assert w.average(lambda p, q: np.float64(2) * (1 - q / 2) ** 2) == pytest.approx(
        2.75
    )
    with pytest.raises(TypeError, match="NumPy"):
        w.average(lambda p, q: math.cos(q))
    with pytest.raises(ZeroDivisionError):
        w.average(lambda p, q: 1 / q)
    with pytest.raises(ValueError, match="no finite value"):
        w.average(lambda p, q: np.log(q))


@pytest.mark.parametrize("kind", RESULTS)
def test_a_pickle_changes_no_digit(kind):
    result = RESULTS[kind]()
    again = copy.deepcopy(pickle.loads(pickle.dumps(result)))
    assert repr(again) == repr(result) and again.state == result.state
    np.testing.assert_array_equal(again.values, result.values)
    np.testing.assert_array_equal(again.real.entries, result.real.entries)
    np.testing.assert_equal(again.axes, result.axes)
    if isinstance(result, fw.Wigner):
        np.testing.assert_array_equal(again.marginal("p"), result.marginal("p"))
        assert again.real.negativity() == result.real.negativity()


@pytest.mark.parametrize(
    "system",
    [
        fw.Oscillator("sl21", j=1, p=0.25, method="weyl"),
        fw.System.from_couplings([1, "sqrt(2)"]),
        fw.System(
            position=np.diag([1, 2, 4]), momentum=np.eye(3, k=1) + np.eye(3, k=-1)
        ),
    ],
)
def test_systems_and_states_pickle(system):
    for state in fw.State.ket([0.6, 0.8j, 0]), fw.State.mixture({0: "1/3", 1: 0.5}):
        other, again = pickle.loads(pickle.dumps((system, state)))
        assert (repr(other), repr(again)) == (repr(system), repr(state))
        np.testing.assert_array_equal(other.wigner(again), system.wigner(state))


@pytest.mark.parametrize("kind", RESULTS)
def test_a_file_keeps_the_result_within_its_bounds(kind, tmp_path):
    result = RESULTS[kind]()
    result.save(tmp_path / "result.json")
    again = fw.load(tmp_path / "result.json")
    assert type(again) is type(result) and again.label == result.label
    assert (again.precision, again.is_complex) == (result.precision, result.is_complex)
    assert (abs(again.values - result.values) <= again.bounds + result.bounds).all()
    np.testing.assert_array_equal(again.real.entries, result.real.entries)


def test_files_go_both_ways_with_the_command_line(command_line, tmp_path):
    command_line("compute --j 3 --n 0,2 --digits 30 -o theirs.json")
    ours = SU2.wigner_series([0, 2], digits=30)
    ours.save(tmp_path / "ours.json")
    texts = [(tmp_path / f"{name}.json").read_text() for name in ("ours", "theirs")]
    assert json.loads(texts[0]) == json.loads(texts[1])
    np.testing.assert_allclose(fw.load(tmp_path / "theirs.json"), ours, rtol=1e-15)
    command_line("plot --from ours.json --quiet -o ours.svg")
    assert "n = 2" in (tmp_path / "ours.svg").read_text()

    command_line("moments --j 3 --n 1 --exact -o z.json")
    assert (fw.load(tmp_path / "z.json")[:] == SU2.moments(1, exact=True)[:]).all()


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[1]",
        '{"format": 2}',
        '{"format": 1, "p": ["0"], "q": ["0"], "results": []}',
        '{"format": 1, "p": ["0"], "q": ["0"], "results": [{"w": [["1", "2"]]}]}',
        '{"format": 1, "results": [{"z": [[1]]}]}',
    ],
)
def test_a_bad_file_is_named(text, tmp_path):
    (tmp_path / "bad.json").write_text(text)
    with pytest.raises(ValueError, match="bad.json is not a stored result"):
        fw.load(tmp_path / "bad.json")


def test_a_series_is_a_sequence_and_a_stack():
    series = SU2.wigner_series(np.eye(7)[:3])
    assert np.asarray(series).shape == (3, 7, 7) and len(series[1:]) == 2
    np.testing.assert_array_equal(series.values[2], SU2.wigner(2))
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(series)), series)
    with pytest.raises(ValueError, match="one system and grid"):
        fw.Series([SU2.wigner(0), SL21.wigner(0)])


def test_reprs_are_short():
    assert (
        repr(SU2.wigner(2, digits=50)) == "<Wigner 7 x 7, 50 digits: su2, j = 3; n = 2>"
    )
    assert (
        repr(SU2.wigner_series([0, 1]))
        == "<Series of 2 Wigner 7 x 7, double: su2, j = 3>"
    )
    page = SU2.wigner(fw.State.ket(np.eye(7)[1], name="<b>"))._repr_html_()
    assert "image/png" in page and "negativity" in page and "&lt;b&gt;" in page


def test_the_difference_of_two_proved_results_names_the_way_to_it():
    w = fw.Oscillator(j=1).wigner(0)
    with pytest.raises(TypeError, match="combine the .values"):
        w - w
    assert not (w - w.values).any()
