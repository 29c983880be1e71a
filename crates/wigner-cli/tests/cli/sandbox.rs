//! A folder to run the binary in.

use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// The program under test. `WIGNER` may name another than cargo's, such as that of the wheel.
pub(crate) fn program() -> String {
    std::env::var("WIGNER").unwrap_or_else(|_| env!("CARGO_BIN_EXE_wigner").into())
}

pub(crate) struct Sandbox(TempDir);

pub(crate) struct Outcome {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// With copies of the files in a `folder` beside this file.
    pub(crate) fn with_folder(self, folder: &str) -> Self {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli").join(folder);
        fs::read_dir(folder).unwrap().map(Result::unwrap).fold(self, |sandbox, file| {
            sandbox.with(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap())
        })
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The shape and the values of the array `name`, if the `archive` has it.
    pub(crate) fn member<T: npyz::Deserialize>(
        &self,
        archive: &str,
        name: &str,
    ) -> Option<(Vec<u64>, Vec<T>)> {
        let mut archive = zip::ZipArchive::new(Cursor::new(self.read(archive))).unwrap();
        let array = npyz::NpyFile::new(archive.by_name(&format!("{name}.npy")).ok()?).unwrap();
        Some((array.shape().to_vec(), array.into_vec().unwrap()))
    }

    /// The pixels of each frame of a GIF.
    pub(crate) fn frames(&self, name: &str) -> Vec<Vec<u8>> {
        let mut decoder =
            gif::DecodeOptions::new().read_info(Cursor::new(self.read(name))).unwrap();
        let next = || decoder.read_next_frame().unwrap().map(|frame| frame.buffer.to_vec());
        std::iter::from_fn(next).collect()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The arguments are split at spaces.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(program());
        command.args(arguments.split_whitespace()).current_dir(self.0.path()).env("NO_COLOR", "1");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run_with_input(&self, arguments: &str, input: &str) -> Outcome {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { status: output.status.code().unwrap(), stdout, stderr }
    }

    pub(crate) fn run(&self, arguments: &str) -> Outcome {
        self.run_with_input(arguments, "")
    }

    #[track_caller]
    pub(crate) fn succeed(&self, arguments: &str) -> Outcome {
        let outcome = self.run(arguments);
        assert_eq!(outcome.status, 0, "{arguments}: {}", outcome.stderr);
        outcome
    }

    /// The message of a command that is bad input, which has to name the `cause`.
    #[track_caller]
    pub(crate) fn refuse(&self, arguments: &str, cause: &str) -> String {
        let Outcome { status, stderr, .. } = self.run(arguments);
        assert!(status == 2 && stderr.contains(cause), "{arguments}: status {status}, {stderr}");
        stderr
    }

    #[track_caller]
    pub(crate) fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.succeed(&format!("{arguments} --format json")).stdout).unwrap()
    }

    /// The texts of the first W.
    #[track_caller]
    pub(crate) fn w(&self, arguments: &str) -> Value {
        self.json(&format!("compute {arguments}"))["results"][0]["w"].take()
    }

    /// Compares two W, entry by entry.
    #[track_caller]
    pub(crate) fn assert_close(&self, arguments: &str, expected: &str, tolerance: f64) {
        let [a, b] = [arguments, expected].map(|arguments| {
            let rows: Vec<Vec<String>> = serde_json::from_value(self.w(arguments)).unwrap();
            rows.concat().iter().map(|text| text.parse().unwrap()).collect::<Vec<f64>>()
        });
        let is_close =
            a.len() == b.len() && a.iter().zip(&b).all(|(a, b)| (a - b).abs() <= tolerance);
        assert!(is_close, "{arguments}: {a:?} against {b:?}");
    }

    /// Each command with all that it printed, and its status unless that is zero.
    pub(crate) fn transcript(&self, commands: &[&str]) -> String {
        let entries = commands.iter().map(|arguments| {
            let Outcome { status, stdout, stderr } = self.run(arguments);
            let status = if status == 0 { String::new() } else { format!("[status {status}]\n") };
            format!("$ wigner {arguments}\n{stdout}{stderr}{status}")
        });
        entries.collect::<Vec<_>>().join("\n")
    }
}
