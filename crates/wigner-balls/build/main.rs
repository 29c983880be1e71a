//! Stops a build that GMP's would fail minutes later, and says what to do.

mod obstacle;

use std::env;

fn main() {
    println!("cargo::rerun-if-env-changed={}", obstacle::ALLOW_SPACES);
    let is_msvc = env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|name| name == "msvc");
    // GMP is built beside this crate's output.
    let folder = env::var_os("OUT_DIR").unwrap_or_default();
    if let Some(advice) = obstacle::find(is_msvc, folder.as_ref()) {
        println!("cargo::error={advice}");
    }
}
