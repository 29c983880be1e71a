"""Saving in the command line's formats."""

import errno
import pickle
import subprocess
import sys

import finite_wigner as fw
import numpy as np
import pytest

SU2 = fw.Oscillator("su2", j=2)
CROSS = fw.State.cross(1, 0)
COMMANDS = {
    "compute --n 1": lambda: SU2.wigner(1),
    "compute --n 0,2 --exact --smooth 1": lambda: SU2.wigner_series(
        [0, 2], exact=True, smooth=1
    ),
    "compute --cross 1,0 --digits 30": lambda: SU2.wigner(CROSS, digits=30),
    "compute --n 0,1 --at 0,1": lambda: SU2.wigner_series([0, 1], at=(0, 1)),
    "compute --n 1 --time 0,1 --continuous --points 40": lambda: SU2.series(
        fw.State.stationary(1).evolution([0, 1]), "continuous", points=40
    ),
    "moments --cross 1,0": lambda: SU2.moments(CROSS),
    "wavefunctions --axis p": lambda: SU2.wavefunctions("p"),
}


@pytest.mark.parametrize("command", COMMANDS)
def test_each_format_has_the_command_lines_bytes(command, command_line, tmp_path):
    result = COMMANDS[command]()
    extensions = ["json", "csv", "npy", "npz", "tex", "txt"]
    for extension in extensions + ["summary"] * command.startswith("compute"):
        ours, theirs = (tmp_path / f"{x}.{extension}" for x in ("ours", "theirs"))
        command_line(f"{command} --j 2 -o {theirs.name}")
        result.save(ours)
        assert ours.read_bytes() == theirs.read_bytes(), extension


@pytest.mark.parametrize("command", COMMANDS)
def test_loading_and_pickling_lose_no_digit(command, tmp_path):
    result = COMMANDS[command]()
    result.save(tmp_path / "first")
    loaded = fw.load(tmp_path / "first")
    loaded = fw.Series(loaded) if isinstance(loaded, list) else loaded
    for again in loaded, pickle.loads(pickle.dumps(loaded)):
        again.save(tmp_path / "second")
        assert (tmp_path / "second").read_text() == (tmp_path / "first").read_text()


def test_notes_are_kept(tmp_path):
    w = SU2.wigner([1, 1, 0, 0, 0])
    w.save(tmp_path / "w.json")
    note = "psi: the ket had the squared norm 2, and was normalised"
    assert fw.load(tmp_path / "w.json").notes == (note,)
    assert pickle.loads(pickle.dumps(w)).notes == (note,)


def test_a_series_of_real_and_complex_results_is_complex(tmp_path):
    series = SU2.wigner_series([0, CROSS, 1])
    series.save(tmp_path / "w.npz")
    with np.load(tmp_path / "w.npz") as archive:
        np.testing.assert_array_equal(archive["w"], series.values)
        assert archive["marginal_p_imag"][1] == pytest.approx(
            series[1].marginal("p").imag
        )


def test_a_refused_result_leaves_the_old_file(tmp_path):
    (tmp_path / "w.npz").write_text("old")
    mixed = fw.Series([SU2.wigner(0), SU2.wigner(0, smooth=1)])
    with pytest.raises(ValueError, match="share their smoothing"):
        mixed.save(tmp_path / "w.npz")
    with pytest.raises(OverflowError, match="json"):
        fw.solve([["1e400"]], p=[0], q=[0]).save(tmp_path / "w.npz")
    with pytest.raises(FileNotFoundError, match="nowhere"):
        mixed.save(tmp_path / "nowhere" / "w.csv")
    with pytest.raises(ValueError, match=r"\.plot\(\)"):
        mixed.save(tmp_path / "w.png")
    assert [(x.name, x.read_text()) for x in tmp_path.iterdir()] == [("w.npz", "old")]


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (tmp_path / "w.json").write_text("old")
    script = """
import resource, finite_wigner as fw
w = fw.Oscillator(j=10).wigner(0)
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
try:
    w.save("w.json")
except OSError as error:
    print(error.errno)
"""
    command = [sys.executable, "-B", "-c", script]
    assert int(subprocess.check_output(command, cwd=tmp_path)) == errno.EFBIG
    assert [(x.name, x.read_text()) for x in tmp_path.iterdir()] == [("w.json", "old")]


def test_load_says_that_an_archive_is_no_stored_result(tmp_path):
    fw.Oscillator(j=1).wigner(0).save(tmp_path / "w.npz")
    with pytest.raises(ValueError, match="only JSON is"):
        fw.load(tmp_path / "w.npz")


def test_a_figure_that_a_result_lacks_is_not_stored_as_zero(tmp_path):
    jz = fw.State.operator("Jz")
    fw.Oscillator(j=2).series([jz, 0, jz], "husimi").save(tmp_path / "q.npz")
    with np.load(tmp_path / "q.npz") as archive:
        expected = pytest.approx([np.nan, 4 / 5, np.nan], nan_ok=True)
        assert archive["wehrl_entropy"] == expected
