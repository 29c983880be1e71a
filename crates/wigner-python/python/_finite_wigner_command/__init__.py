"""The `wigner` command of the wheel, which runs the Rust program inside the extension.

This module stands outside the package so that it need not import it. NumPy would take
longer to load than most commands take to run, and would start threads of its own.
"""

import os
import signal
import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from types import ModuleType


def main() -> int:
    """Runs the command line on `sys.argv`, and gives its exit status."""
    # Python's own handler would wait for the command to end. An ignored signal stays so.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _occupy_standard_streams()
    status: int = _extension().command_line(["wigner", *sys.argv[1:]])
    return status


def _occupy_standard_streams() -> None:
    """Opens the null device in place of each closed stream, as a Rust program does.

    Otherwise an output file could get the number of standard error, and its messages.
    """
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        pass
    os.close(descriptor)


def _extension() -> ModuleType:
    package = find_spec("finite_wigner")
    folders = package.submodule_search_locations if package else None
    spec = PathFinder.find_spec("finite_wigner._native", folders or [])
    if spec is None or spec.loader is None:
        sys.exit("error: the extension of finite-wigner is missing; install it again")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
