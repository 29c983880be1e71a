"""A build that cannot work stops before it starts."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

BACKEND = Path(__file__).parents[1] / "backend"


def test_only_msvc_is_refused_among_the_platforms(monkeypatch):
    monkeypatch.delenv("CARGO_BUILD_TARGET", raising=False)
    obstacle = runpy.run_path(BACKEND / "checked_maturin.py")["obstacle"]
    assert "WSL" in obstacle("win-amd64", Path("wigner"))
    for platform in "linux-x86_64", "macosx-11.0-arm64", "mingw_x86_64_ucrt_gnu":
        assert obstacle(platform, Path("wigner")) is None


def test_a_space_in_the_path_stops_pips_first_question(tmp_path):
    (folder := tmp_path / "my code").mkdir()
    script = "import checked_maturin; checked_maturin.get_requires_for_build_wheel()"
    unset = "CARGO_TARGET_DIR", "WIGNER_ALLOW_SPACES"
    kept = {name: value for name, value in os.environ.items() if name not in unset}
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=folder,
        env=kept | {"PYTHONPATH": str(BACKEND)},
        capture_output=True,
        check=False,
    )
    assert done.returncode == 1 and b"Set CARGO_TARGET_DIR" in done.stderr
