//! What was written against a release, run against today's crates, command line and package.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use crate::Result;
use crate::history::checkout;
use crate::package::Tools;
use crate::process::{capture, cargo, command, debug_wigner, root, run, target};
use crate::releases::{RELEASES, Release};

/// The release's transcripts of commands, with their output and exit status.
const TRANSCRIPTS: &str = "crates/wigner-cli/tests/cli/snapshots/cli__texts__";
/// Commands with these words print error bounds or working bits, which may improve, or a JSON
/// object, which may gain fields.
const UNSTABLE_OUTPUT: [&str; 4] = ["--format summary", "--format csv", "--format json", "--bits"];

pub(crate) fn check() -> Result {
    // This also builds the command line, unless `cargo xtask test` has done so.
    let python = Tools::prepare()?;
    for release in &RELEASES {
        let folder = checkout(release.commit, "compatibility")?;
        keep_only_promises(release, &folder.join("crates"))?;
        check_rust(release, &folder)?;
        check_commands(&folder, release.lifted_refusals)?;
        if release.has_python {
            python.run(&folder.join("crates").join("wigner-python"), "pytest --quiet")?;
        }
        println!("Programs and commands of release {} work as they did.", release.commit);
    }
    Ok(())
}

/// Applies the release's edits to its files in `crates`, and disables the tests that are left out.
fn keep_only_promises(release: &Release, crates: &Path) -> Result {
    let disable = |&(file, name): &(&'static str, &str)| match file.ends_with(".py") {
        true => (file, format!("def {name}("), format!("def _{name}(")),
        false => (file, format!("fn {name}("), format!("#[cfg(false)] fn {name}(")),
    };
    let edits = release.edits.iter().map(|&[file, old, new]| (file, old.into(), new.into()));
    let edits: Vec<_> = edits.chain(release.left_out.iter().map(disable)).collect();
    for (file, ..) in &edits {
        // An earlier run may have changed the copy.
        let original = format!("{}:crates/{file}", release.commit);
        let mut text = capture(command("git").args(["show", &original]))?;
        for (_, old, new) in edits.iter().filter(|(other, ..)| other == file) {
            if !text.contains(old) {
                return Err(format!("{original} does not hold `{old}`").into());
            }
            text = text.replace(old, new);
        }
        fs::write(crates.join(file), text)?;
    }
    Ok(())
}

/// Runs the release's Rust tests and examples, under a manifest that takes today's crates in place
/// of its own.
fn check_rust(release: &Release, folder: &Path) -> Result {
    let package = folder.join("crates").join("wigner");
    fs::write(package.join("Cargo.toml"), manifest(release))?;
    fs::copy(root().join("Cargo.lock"), package.join("Cargo.lock"))?;
    let cargo = |task: &str| -> Result<_> {
        let mut cargo = cargo();
        cargo.args([task, "--quiet", "--target-dir"]).arg(target()?).current_dir(&package);
        cargo.env("CARGO_BIN_EXE_wigner", debug_wigner()?);
        Ok(cargo)
    };
    run(cargo("test")?.args(["--tests", "--no-fail-fast"]))?;
    for example in release.examples {
        // An example that draws takes the name of its picture.
        run(cargo("run")?.args(["--example", example, "example.png"]).stdout(Stdio::null()))?;
    }
    Ok(())
}

/// All releases get the same dependencies, so that they share one build of them.
fn manifest(Release { commit, targets, .. }: &Release) -> String {
    let today = |name| format!("{name}.path = '{}'\n", root().join("crates").join(name).display());
    let crates = ["wigner", "wigner-core", "wigner-plot"].map(today).concat();
    format!(
        "package = {{ name = 'release-{commit}', edition = '2024', autolib = false }}
{targets}
workspace = {{}}
lints.rust.unused = 'allow'

[profile.dev]
opt-level = 1
debug = 'line-tables-only'
package = {{ wigner-balls.opt-level = 3, release-{commit}.opt-level = 0 }}

[dependencies]
{crates}
approx = '0.7'
csv = '1'
faer = {{ version = '0.24', default-features = false, features = ['linalg', 'std'] }}
gif = {{ version = '0.14', default-features = false, features = ['std'] }}
gmp-mpfr-sys = {{ version = '1.7', default-features = false, features = ['c-no-tests'] }}
insta = '1'
nalgebra = {{ version = '0.35', default-features = false, features = ['std'] }}
npyz = {{ version = '0.9', features = ['complex'] }}
num-complex = '0.4'
png = '0.18'
proptest = {{ version = '1', default-features = false, features = ['std'] }}
rayon = '1'
roxmltree = '0.21'
rug = {{ version = '1', default-features = false }}
serde = '1'
serde_json = '1'
tempfile = '3'
zip = {{ version = '9', default-features = false, features = ['deflate-flate2'] }}
"
    )
}

/// Runs the commands of the release's transcripts. What succeeded must print the same, and what
/// failed must fail with the same status.
fn check_commands(release: &Path, lifted_refusals: &[&str]) -> Result {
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
    let (wigner, folder) = (debug_wigner()?, release.join("empty"));
    fs::create_dir_all(&folder)?;
    for entry in transcripts.iter().flat_map(|text| text.split("$ wigner ").skip(1)) {
        let (arguments, printed) = entry.split_once('\n').ok_or("a transcript is cut short")?;
        let status = printed.split_once("[status ").map_or("0", |(_, rest)| &rest[..1]);
        // The files that such a command read are not in the transcript.
        let reads_files = [".csv", ".txt"].iter().any(|extension| arguments.contains(extension));
        if reads_files || lifted_refusals.contains(&arguments) {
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
