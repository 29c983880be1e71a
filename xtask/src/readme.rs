//! The README's examples, run on an installed package.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use crate::Result;
use crate::process::{command, root, run};
use crate::python::Environment;

/// It writes the files that the examples take for the user's own.
const INPUTS: &str = "import numpy as np
np.savetxt('q.csv', [[0, 1], [1, 0]], delimiter=',')
np.savetxt('p.csv', [[1, 0], [0, -1]], delimiter=',')
np.save('psi.npy', [1, 0])";

/// Runs the Python blocks and the `wigner` commands in a new `folder`, with only the programs of the
/// `environment` on the path.
pub(crate) fn run_examples(environment: &Environment, folder: &Path) -> Result {
    let text = fs::read_to_string(root().join("README.md"))?;
    let script = blocks(&text, "python").collect::<String>();
    let commands = blocks(&text, "sh").flat_map(str::lines).filter(|x| x.starts_with("wigner "));
    let commands: Vec<&str> = commands.collect();
    if script.is_empty() || commands.is_empty() {
        return Err("the README has no examples in Python or on the command line".into());
    }
    fs::create_dir_all(folder)?;
    let interpret = |interpreter: &Path, code: &str| {
        let mut example = command(interpreter);
        example.args(["-c", code]).current_dir(folder).stdout(Stdio::null());
        run(example.env("PATH", environment.programs()).env("MPLBACKEND", "agg"))
    };
    interpret(&environment.python(), INPUTS)?;
    interpret(&environment.python(), &script)?;
    commands.iter().try_for_each(|line| interpret(Path::new("/bin/sh"), line))?;
    println!("The README's Python and its {} commands ran.", commands.len());
    Ok(())
}

/// The contents of the fenced blocks of this `language`.
fn blocks<'a>(text: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = text.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}
