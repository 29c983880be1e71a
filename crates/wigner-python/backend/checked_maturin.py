"""Maturin's build backend, which first refuses a build that is sure to fail.

Cargo's build has the same checks, in wigner-balls/build. But pip shows their advice only
when the whole build has ended, and GMP's own failure may come before them.
"""

import os
import sysconfig
from pathlib import Path
from typing import Any


def obstacle(platform: str, folder: Path) -> str | None:
    """Why the build for this `platform` in this `folder` would fail, and what to do."""
    # The Python of MSYS2 calls its platform mingw.
    if platform.startswith("win") and "gnu" not in os.getenv("CARGO_BUILD_TARGET", ""):
        return (
            "GMP, which finite-wigner needs, cannot be built with MSVC. Install it on Linux "
            "under WSL, or build it with the Python and the Rust of MSYS2."
        )
    if " " in str(folder) and "WIGNER_ALLOW_SPACES" not in os.environ:
        return (
            "MPFR, which finite-wigner needs, cannot be built in a folder whose path has a "
            f"space: {folder}. Set CARGO_TARGET_DIR to a path without one."
        )
    return None


def __getattr__(hook: str) -> Any:
    """Each hook is maturin's. Those that compile come after the check."""
    if hook.endswith(("_wheel", "_editable")):
        folder = Path(os.getenv("CARGO_TARGET_DIR", ".")).resolve()
        if advice := obstacle(sysconfig.get_platform(), folder):
            raise SystemExit(f"error: {advice}")
    os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"
    return getattr(__import__("maturin"), hook)
