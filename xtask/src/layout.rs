//! The linker script that keeps a small run's code in one piece. `wigner-cli/build.rs` says why.

use std::collections::BTreeSet;
use std::fs;

use crate::Result;
use crate::compare::commit::write_inputs;
use crate::process::{build_wigner, capture, command, root};
use crate::setup::{exists, install};

/// The arguments of `wigner compute`. Each run adds a group: the functions that no earlier one called.
const RUNS: [&str; 3] = [
    "--j 20 --n all",
    "--j 10 --n 0 --method weyl",
    "--position q12.npy --momentum p12.npy --rho rho12.npy",
];
/// Longer names are cut, and then stand for all that begin alike.
const LONGEST_NAME: usize = 90;

const HEAD: &str = "\
/* Written by `cargo xtask layout`; build.rs says why. A name that is missing or out of date costs a
   little memory, and nothing else. */
SECTIONS { .text.hot : {
/* The kernels of every instruction set */
*(.text*wigner_balls5strip3x86*)
";

/// Rewrites the script from the functions that callgrind sees in [`RUNS`].
pub(crate) fn regenerate() -> Result {
    if !exists("valgrind") {
        install("valgrind")?;
    }
    let (wigner, folder) = (build_wigner()?, write_inputs()?);
    let (mut script, mut placed) = (HEAD.to_owned(), BTreeSet::new());
    for run in RUNS {
        let mut callgrind = command("valgrind");
        callgrind.args(["--tool=callgrind", "--demangle=no", "--callgrind-out-file=calls.txt"]);
        callgrind.arg(&wigner).args(["compute", "--threads", "2"]).args(run.split(' '));
        capture(callgrind.current_dir(&folder))?;
        let calls = fs::read_to_string(folder.join("calls.txt"))?;
        script += &format!("/* {run} */\n");
        for name in calls.lines().filter_map(stable_name).collect::<BTreeSet<_>>() {
            if placed.insert(name.to_owned()) {
                script += &format!("*(.text*.{name}*)\n");
            }
        }
    }
    script += "} } INSERT AFTER .text;\n";
    Ok(fs::write(root().join("crates").join("wigner-cli").join("layout.ld"), script)?)
}

/// The Rust function that a line of callgrind's output names, without the hash that ends its symbol
/// and differs from build to build.
fn stable_name(line: &str) -> Option<&str> {
    let (_, symbol) = line.trim_start_matches('c').strip_prefix("fn=")?.split_once(' ')?;
    // Callgrind marks the depth of a recursion with an apostrophe.
    let symbol = symbol.split('\'').next()?;
    let name = match symbol.get(..2)? {
        "_Z" => symbol.rsplit_once("17h")?.0,
        "_R" => symbol,
        _ => return None,
    };
    Some(name.get(..LONGEST_NAME).unwrap_or(name))
}

#[cfg(test)]
mod tests {
    use super::stable_name;

    #[test]
    fn only_rust_functions_are_named_and_without_their_hash() {
        let line = "cfn=(12) _ZN6wigner4main17h0123456789abcdefE'2";
        assert_eq!(stable_name(line), Some("_ZN6wigner4main"));
        assert_eq!(stable_name("fn=(3) _RNvCs1_3std4exit"), Some("_RNvCs1_3std4exit"));
        for line in ["fn=(4) mpfr_add", "fn=(12)", "fl=(2) _ZN1a17h0E", "0 12"] {
            assert_eq!(stable_name(line), None);
        }
    }
}
