//! What keeps GMP and MPFR from being built. The build script asks this, and so does `cargo xtask`.

use std::path::Path;

/// Whoever sets this variable has the libraries already, in a cache or from the system.
pub(crate) const ALLOW_SPACES: &str = "WIGNER_ALLOW_SPACES";

/// Why a build in this `folder` would fail, and what to do instead.
pub(crate) fn find(is_msvc: bool, folder: &Path) -> Option<String> {
    if is_msvc {
        let advice = "GMP, which wigner needs, cannot be built with MSVC. Use Linux under WSL. Or \
                      install MSYS2 with diffutils, m4, make and mingw-w64-x86_64-gcc, and build in \
                      its MINGW64 shell with Rust's toolchain for x86_64-pc-windows-gnu";
        return Some(advice.into());
    }
    let has_space = folder.to_string_lossy().contains(char::is_whitespace);
    (has_space && std::env::var_os(ALLOW_SPACES).is_none()).then(|| {
        format!(
            "MPFR, which wigner needs, cannot be built in a folder whose path has a space: {}. Move \
             the project, or set CARGO_TARGET_DIR to a path without one. If MPFR is built already, \
             set {ALLOW_SPACES}=1",
            folder.display()
        )
    })
}
