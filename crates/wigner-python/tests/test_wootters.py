"""Wootters' function."""

import finite_wigner as fw
import numpy as np
import pytest
import qutip


def test_the_mana_of_a_qutrit():
    root = np.exp(2j * np.pi / 9)
    sums = [
        2 ** fw.wootters(x).mana() for x in ([1, 0, 0], [0, 1, -1], [1, root, 1 / root])
    ]
    assert sums == pytest.approx([1, 5 / 3, 1.5862568277])
    assert fw.wootters(0, qudits=[3]).label == "dimension 3; n = 0"


def test_a_qobj_gives_its_factors():
    first, second = qutip.rand_dm(3, seed=1), qutip.rand_dm(5, seed=2)
    w = fw.wootters(qutip.tensor(first, second))
    assert w.qudits == (3, 5) and not w.notes
    product = np.kron(fw.wootters(first), fw.wootters(second))
    assert w.values == pytest.approx(product, abs=1e-13)
    assert w.marginal("q") == pytest.approx(np.kron(first.diag(), second.diag()))


def test_qubits_are_no_measure_of_magic_and_other_even_dimensions_are_refused():
    assert "no measure of magic" in fw.wootters(qutip.bell_state()).notes[0]
    with pytest.raises(ValueError, match="qudits="):
        fw.wootters([1, 0, 0, 0])
    with pytest.raises(ValueError, match="dimension"):
        fw.wootters([1, 0, 0, 0], qudits=[2, 3])
    with pytest.raises(TypeError, match="qudits="):
        fw.wootters(fw.State.thermal(1))


def test_the_command_line_writes_the_same(command_line, tmp_path):
    command_line("compute --function wootters --qudits 3,3 --n 4 -o theirs.json")
    fw.wootters(4, qudits=[3, 3]).save(tmp_path / "ours.json")
    assert (tmp_path / "ours.json").read_text() == (
        tmp_path / "theirs.json"
    ).read_text()
    assert fw.load(tmp_path / "ours.json").qudits == (3, 3)


def test_only_a_state_has_a_mana_or_a_wehrl_entropy():
    spin = fw.Oscillator(j=2)
    w, q = spin.wootters(0), spin.husimi(0)
    assert (0.5 * w + 0.5 * w).mana() == pytest.approx(0, abs=1e-12)
    assert (0.5 * q + 0.5 * q).wehrl_entropy() == pytest.approx(4 / 5)
    for figure in (2 * w).mana, (2 * q).wehrl_entropy:
        with pytest.raises(ValueError, match="this result has no"):
            figure()


def test_a_series_has_one_lattice():
    results = [fw.wootters(1, qudits=sizes) for sizes in ([3, 5], [5, 3])]
    with pytest.raises(ValueError, match="share their qudits"):
        fw.Series(results)


def test_qudits_that_contradict_the_dims_earn_a_warning():
    ket = qutip.basis([9, 5], [0, 1])
    with pytest.warns(fw.InputWarning, match=r"\[9, 5\], but is split into \[5, 9\]"):
        fw.wootters(ket, qudits=[5, 9])
    # To split a factor or to join two contradicts nothing.
    for qudits in (3, 3, 5), (45,):
        assert fw.wootters(ket, qudits=qudits).qudits == qudits
