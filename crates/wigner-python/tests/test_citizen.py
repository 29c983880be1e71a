"""Living beside other code: threads, signals, processes and memory."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import finite_wigner as fw
import numpy as np
import pytest
import scipy.sparse
from finite_wigner import _options

STATE = fw.State.coherent(0.8, 0.5)


def long_job(progress):
    """Work that takes far longer than any test may."""
    fw.Oscillator(j=150, method="weyl").wigner(STATE, digits=300, progress=progress)


def test_threads_change_no_digit():
    one, many = (fw.Oscillator(j=20).wigner(STATE, threads=n) for n in (1, 3))
    assert (one.entries == many.entries).all() and (one.bounds == many.bounds).all()


def test_one_system_serves_many_python_threads():
    su2 = fw.Oscillator(j=10)
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(su2.wigner, range(8)))
    np.testing.assert_array_equal(results, fw.Oscillator(j=10).wigner_series(range(8)))


def test_progress_comes_on_the_calling_thread():
    reports = []

    def note(stage, share):
        reports.append((threading.current_thread(), stage, share))

    fw.Oscillator(j=20).wigner(2, progress=note)
    assert {thread for thread, _, _ in reports} == {threading.current_thread()}
    assert all(isinstance(stage, str) and 0 <= x <= 1 for _, stage, x in reports)


def test_a_line_of_progress_is_cleared(monkeypatch, capsys):
    monkeypatch.setattr(_options, "PATIENCE", 0)
    fw.Oscillator(j=20).wigner(2, progress=True)
    shown = capsys.readouterr().err
    assert "n = 2: " in shown and "%" in shown and shown.endswith(" \r")


def test_an_exception_from_progress_stops_the_work():
    with pytest.raises(ZeroDivisionError):
        long_job(lambda stage, share: 1 / 0)


def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_work():
    # This progress function is built in, so only a released lock lets the other thread run.
    started = {}

    def interrupt():
        while not started:
            threading.Event().wait(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            long_job(started.__setitem__)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert fw.Oscillator(j=1).wigner(0).total() == 1


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing_after_the_parent_has_computed(method):
    su2, states = fw.Oscillator(j=15), [STATE, 3]
    expected = su2.wigner_series(states)
    with multiprocessing.get_context(method).Pool(2) as pool:
        results = pool.map_async(su2.wigner, states).get(timeout=300)
    np.testing.assert_array_equal(results, expected)


@pytest.mark.parametrize(
    "call",
    [
        lambda: fw.Oscillator(j=10**6).wigner(0),
        lambda: fw.Oscillator(j=10**9).wigner(0),
        lambda: fw.Oscillator(j=10**6).moments(0, exact=True),
        lambda: fw.Oscillator(j=10**6).wavefunctions(),
        lambda: fw.Oscillator(j=300).wigner(0, digits=10**7),
        lambda: fw.Oscillator(j=100).wigner(0, memory_limit=1e5),
        lambda: fw.State.density(scipy.sparse.eye_array(10**6)),
        lambda: fw.State.density(np.broadcast_to(1.0, (10**6, 10**6))),
    ],
)
def test_too_large_a_job_is_a_memory_error(call):
    with pytest.raises(MemoryError):
        call()


def test_numpy_is_all_that_is_needed():
    script = """
import sys
sys.modules.update(dict.fromkeys(["matplotlib", "scipy", "qutip"]))
import finite_wigner as fw
w = fw.Oscillator(j=1).wigner([1, 0, 0])
assert "<table>" in w._repr_html_()
w.plot()
"""
    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert run.stderr.endswith("figures need matplotlib: pip install matplotlib\n")
