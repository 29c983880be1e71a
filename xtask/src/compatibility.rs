//! What was written against a release, run against today's crates and command line.

use std::fs;
use std::path::Path;

use crate::Result;
use crate::history::checkout;
use crate::process::{cargo, command, root, run, target};

const RELEASE: &str = "2c83c40";

/// The release's tests that assert only a message, or a refusal that has been lifted.
const SKIPPED_TESTS: [&str; 1] = ["errors::messages_name_the_cause"];

const EXAMPLES: [&str; 3] = ["moments_to_wigner", "own_model", "precision"];

/// The release's transcripts of commands, with their output and exit status.
const TRANSCRIPTS: &str = "crates/wigner-cli/tests/cli/snapshots/cli__texts__";
/// Commands with these words print error bounds or working bits, which may improve, or a JSON
/// object, which may gain fields.
const UNSTABLE_OUTPUT: [&str; 4] = ["--format summary", "--format csv", "--format json", "--bits"];
/// The release refused these commands, and now they work.
const LIFTED_REFUSALS: [&str; 1] = ["plot --j 2 --n 0,1 -o w.gif"];

pub(crate) fn check() -> Result {
    let release = checkout(RELEASE, "compatibility")?;
    check_library(&release)?;
    check_commands(&release)?;
    println!("Programs and commands of release {RELEASE} work as they did.");
    Ok(())
}

/// Runs the release's examples and library tests, under a manifest that takes today's crates in
/// place of their own.
fn check_library(release: &Path) -> Result {
    let package = release.join("crates").join("wigner");
    fs::write(package.join("Cargo.toml"), manifest())?;
    fs::copy(root().join("Cargo.lock"), package.join("Cargo.lock"))?;
    let cargo = |task: &str| -> Result<_> {
        let mut cargo = cargo();
        cargo.args([task, "--quiet", "--target-dir"]).arg(target()?).current_dir(&package);
        Ok(cargo)
    };
    let skips = SKIPPED_TESTS.into_iter().flat_map(|name| ["--skip", name]);
    run(cargo("test")?.arg("--").args(skips))?;
    for example in EXAMPLES {
        run(cargo("run")?.args(["--example", example]).stdout(std::process::Stdio::null()))?;
    }
    Ok(())
}

fn manifest() -> String {
    let today = |name: &str| root().join("crates").join(name).display().to_string();
    format!(
        "package = {{ name = 'compatibility', edition = '2024', autolib = false }}
test = [{{ name = 'solve', path = '../wigner-core/tests/solve.rs' }}]
workspace = {{}}
profile.dev = {{ opt-level = 1, debug = 'line-tables-only', package.wigner-balls.opt-level = 3 }}

[dependencies]
wigner.path = '{}'
wigner-core.path = '{}'
approx = '0.7'
gmp-mpfr-sys = {{ version = '1.7', default-features = false, features = ['c-no-tests'] }}
insta = '1'
proptest = {{ version = '1', default-features = false, features = ['std'] }}
rayon = '1'
rug = {{ version = '1', default-features = false }}
serde_json = '1'
",
        today("wigner"),
        today("wigner-core"),
    )
}

/// Runs the commands of the release's transcripts. What succeeded must print the same, and what
/// failed must fail with the same status.
fn check_commands(release: &Path) -> Result {
    // The tests' build of the command line, which is there already after `cargo xtask test`.
    run(cargo().args(["test", "--quiet", "--workspace", "--locked", "--no-run"]))?;
    let stored = |name: &str| -> Result<String> {
        let text = fs::read_to_string(release.join(format!("{TRANSCRIPTS}{name}.snap")))?;
        Ok(text.splitn(3, "---\n").last().unwrap_or_default().to_owned())
    };
    let transcripts = [
        stored("the_papers_matrices")?,
        stored("each_format")?,
        stored("errors")?,
        format!(
            "$ wigner compute --j 12 --n 0,1,2\n{}",
            stored("the_states_of_the_papers_figures")?
        ),
    ];
    let (wigner, folder) = (target()?.join("debug").join("wigner"), release.join("empty"));
    fs::create_dir_all(&folder)?;
    for entry in transcripts.iter().flat_map(|text| text.split("$ wigner ").skip(1)) {
        let (arguments, printed) = entry.split_once('\n').ok_or("a transcript is cut short")?;
        let status = printed.split_once("[status ").map_or("0", |(_, rest)| &rest[..1]);
        // The files that such a command read are not in the transcript.
        let reads_files = [".csv", ".txt"].iter().any(|extension| arguments.contains(extension));
        if reads_files || LIFTED_REFUSALS.contains(&arguments) {
            continue;
        }
        let output =
            command(&wigner).args(arguments.split_whitespace()).current_dir(&folder).output()?;
        let text = String::from_utf8(output.stdout)?;
        let is_stable =
            status == "0" && !UNSTABLE_OUTPUT.iter().any(|word| arguments.contains(word));
        if output.status.code() != status.parse().ok()
            || (is_stable && text.trim() != printed.trim())
        {
            let status = output.status;
            return Err(format!(
                "`wigner {arguments}` gave\n{printed}\nand now gives {status} and\n{text}"
            )
            .into());
        }
    }
    Ok(())
}
