"""The `wigner` command of the wheel behaves as the Rust program does."""

import json
import os
import signal
import subprocess
import sys
import time
from subprocess import PIPE

import pytest

# This is the script that pip writes for the entry point.
SCRIPT = "import sys; from _finite_wigner_command import main; sys.exit(main())"
COMMAND = [sys.executable, "-c", SCRIPT]
LONG = "compute --j 150 --n all --threads 1 -o w.json"

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and a shell")


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(arguments, command=COMMAND, **keywords):
    return subprocess.run(
        [*command, *arguments.split()], capture_output=True, check=False, **keywords
    )


def test_it_reads_standard_input_and_prints_the_papers_matrix():
    done = run("compute --j 1 --ket - --exact --format json", input=b"1\n0\n0\n")
    assert (done.returncode, done.stderr) == (0, b"")
    assert json.loads(done.stdout)["results"][0]["w"][0] == ["1/24", "1/6", "1/24"]


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("--help", 0, b"Usage: wigner"),
        ("compute --nonsense", 2, b"unexpected argument"),
        ("compute --j 1 --n 7", 2, b"error: "),
        ("compute --j 300 --n 0 --memory-limit 1M", 1, b"memory"),
    ],
)
def test_it_has_the_programs_exit_statuses(arguments, status, words):
    done = run(arguments)
    assert done.returncode == status
    assert words in (done.stderr if status else done.stdout)


def test_it_does_not_load_numpy():
    done = run("models", [sys.executable, "-X", "importtime", "-c", SCRIPT])
    assert b"su2" in done.stdout
    assert b"signal" in done.stderr and b"numpy" not in done.stderr


def test_a_reader_that_has_seen_enough_ends_it_in_silence():
    arguments = ["compute", "--j", "60", "--n", "all", "--format", "csv", "--quiet"]
    with subprocess.Popen([*COMMAND, *arguments], stdout=PIPE, stderr=PIPE) as process:
        assert process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@posix
@pytest.mark.parametrize(
    ("at_start", "fatal"),
    [(signal.SIG_DFL, signal.SIGINT), (signal.SIG_IGN, signal.SIGTERM)],
)
def test_ctrl_c_ends_it_and_keeps_the_old_file_unless_it_is_ignored(
    tmp_path, at_start, fatal
):
    (tmp_path / "w.json").write_text("old")
    before = signal.signal(signal.SIGINT, at_start)
    try:
        process = subprocess.Popen([*COMMAND, *LONG.split(), "--quiet"], stderr=PIPE)
    finally:
        signal.signal(signal.SIGINT, before)
    with process:
        while not is_writing(tmp_path):
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        if fatal != signal.SIGINT:
            process.send_signal(fatal)
        assert (process.stderr.read(), process.wait()) == (b"", -fatal)
    assert [(x.name, x.read_text()) for x in tmp_path.iterdir()] == [("w.json", "old")]


def is_writing(folder):
    try:
        return any(file.stat().st_size for file in folder.glob(".*.partial"))
    except FileNotFoundError:  # That was the empty file that tries the folder.
        return False


@posix
def test_ctrl_c_ends_it_while_it_prints():
    arguments = ["compute", "--j", "150", "--n", "all", "--format", "csv", "--quiet"]
    before = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        process = subprocess.Popen([*COMMAND, *arguments], stdout=PIPE, stderr=PIPE)
    finally:
        signal.signal(signal.SIGINT, before)
    with process:
        assert process.stdout.read(10)
        process.send_signal(signal.SIGINT)
        assert (process.wait(timeout=60), process.stderr.read()) == (
            -signal.SIGINT,
            b"",
        )


@posix
def test_no_message_lands_in_the_output_when_standard_error_is_closed(tmp_path):
    shell = ["/bin/sh", "-c", 'exec "$@" <&- >&- 2>&-', "sh", *COMMAND]
    arguments = "compute --j 20 --n 0,20 --verbose -o"
    assert run(f"{arguments} closed.json", shell).returncode == 0
    assert run(f"{arguments} open.json").stderr
    closed, opened = (tmp_path / name for name in ("closed.json", "open.json"))
    assert closed.read_bytes() == opened.read_bytes()
