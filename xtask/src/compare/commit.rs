//! Today's command line and Python package, and those of another commit, as whole processes.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::history::checkout;
use crate::package::stage_optimised;
use crate::process::{build_wigner, cargo, command, program, root, run, target};
use crate::{Result, python};

/// The arguments of `wigner compute`. The files are those of `benches/inputs.py`.
const CASES: [&str; 10] = [
    "--j 1000 --n 3",
    "--j 200 --coherent 0.8,0.5",
    "--j 100 --n all",
    "--j 200 --n 20 --smooth 200",
    "--model suq2 --param q=2 --j 100 --coherent 0.5,0.5",
    "--position q48.npy --momentum p48.npy --ket ket48.npy",
    "--position q24.npy --momentum p24.npy --rho rho24.npy",
    "--position jx.npy --momentum jy.npy --ket ket101.npy",
    "--j 200 --n 0 --exact",
    "--j 50 --n 0 --method weyl",
];
/// Those whose results are doubles with an absolute bound.
const IN_DOUBLES: [&str; 4] = [
    "--j 300 --rho rho601.npy --continuous",
    "--j 1000 --cat 0.9,0 --continuous",
    "--j 1000 --n 2 --window 90 --continuous",
    "--j 200 --thermal 0.2 --hamiltonian Jz-2*Jx^2/j --continuous",
];
const MOMENTS: &str = "--j 200 --coherent pi/2,0 --hamiltonian Jz^2 --time 0.0175";
const FILM: &str = "--j 100 --n 0 --hamiltonian Jx^2 --time 0:0.1:50 --continuous";
/// The best of so many runs counts.
const ROUNDS: usize = 2;
/// The last of 17 printed digits may differ by two.
const TOLERANCE: f64 = 1e-15;

/// Seconds, and the peak resident megabytes where the system tells them.
type Measurement = [f64; 2];

pub(crate) fn compare(commit: &str) -> Result {
    let (source, folder) = (checkout(commit, "compare")?, target()?.join("compare"));
    let build =
        ["build", "--release", "--locked", "--package", "wigner-cli", "--target-dir", "target"];
    run(cargo().args(build).current_dir(&source))?;
    let programs = [source.join("target").join("release").join(program("wigner")), build_wigner()?];
    let packages =
        [stage_optimised(&source, &source.join("target"))?, stage_optimised(root(), &target()?)?];
    let python = python::environment("qutip", &["qutip"])?;
    fs::create_dir_all(&folder)?;
    run(command(&python).arg("benches/inputs.py").arg(&folder))?;

    let files =
        |extension| ["theirs", "ours"].map(|name| folder.join(name).with_extension(extension));
    let wigner = |side: usize, action: &str, case: &str, output: &Path| {
        let mut wigner = command(&programs[side]);
        wigner.args([action, "--threads", "2", "--quiet"]).args(case.split(' '));
        wigner.arg("-o").arg(output).current_dir(&folder);
        wigner
    };
    let row = |action: &str, case: &str, outputs: &[PathBuf; 2]| {
        time(&format!("{action} {case}"), |side| wigner(side, action, case, &outputs[side]))
    };
    let check_doubles =
        |outputs: &[PathBuf; 2]| run(command(&python).arg("benches/agreement.py").args(outputs));
    let (tables, archives, films) = (files("txt"), files("npz"), files("gif"));

    println!("{:70} {commit:>18} {:>18} {:>7}", "wigner", "today", "ratio");
    for (action, case) in
        CASES.map(|case| ("compute", case)).into_iter().chain([("moments", MOMENTS)])
    {
        row(action, case, &tables)?;
        check_agreement(&tables).map_err(|error| format!("{case}: {error}"))?;
    }
    for case in IN_DOUBLES {
        row("compute", case, &archives)?;
        check_doubles(&archives)?;
    }
    row("plot", FILM, &films)?;
    for side in [0, 1] {
        run(&mut wigner(side, "compute", FILM, &archives[side]))?;
    }
    check_doubles(&archives)?;
    time("Python: 50 kicks at j = 200, and the continuous distribution", |side| {
        let mut kicks = command(&python);
        kicks.arg("benches/kicks.py").arg(&archives[side]).env("PYTHONPATH", &packages[side]);
        kicks
    })?;
    check_doubles(&archives)?;
    [tables, archives, films].iter().flatten().try_for_each(fs::remove_file)?;
    println!("Every entry agreed to 15 digits, and every value in doubles within the two bounds.");
    Ok(())
}

/// Runs the other commit's `process` and today's in turn, and prints their row.
fn time(name: &str, process: impl Fn(usize) -> Command) -> Result {
    let mut best = [[f64::INFINITY; 2]; 2];
    for side in (0..ROUNDS).flat_map(|_| [0, 1]) {
        let measured = measure(process(side)).map_err(|error| format!("{name}: {error}"))?;
        best[side] = [0, 1].map(|index| best[side][index].min(measured[index]));
    }
    let [theirs, ours] =
        best.map(|[seconds, megabytes]| format!("{seconds:7.2} s {megabytes:5.0} MB"));
    println!("{name:70} {theirs} {ours} {:6.1}x", best[0][0] / best[1][0]);
    Ok(())
}

fn measure(mut process: Command) -> Result<Measurement> {
    let (start, mut child, mut peak) =
        (Instant::now(), process.stderr(Stdio::null()).spawn()?, 0.0);
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break status;
        }
        peak = peak_megabytes(child.id()).unwrap_or(peak);
        std::thread::sleep(Duration::from_millis(2));
    };
    if !status.success() {
        return Err(format!("`{}` failed: {status}", process.get_program().display()).into());
    }
    Ok([start.elapsed().as_secs_f64(), peak])
}

fn peak_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024e-6)
}

/// Compares two tables number by number, leaving out their titles.
fn check_agreement(paths: &[PathBuf; 2]) -> Result {
    let lines = |path| File::open(path).map(|file| BufReader::new(file).lines());
    let (mut theirs, mut ours) = (lines(&paths[0])?, lines(&paths[1])?);
    loop {
        let (x, y) = match (theirs.next().transpose()?, ours.next().transpose()?) {
            (None, None) => return Ok(()),
            (Some(x), Some(y)) if x.starts_with('#') && y.starts_with('#') => continue,
            (Some(x), Some(y)) if x.split_whitespace().count() == y.split_whitespace().count() => {
                (x, y)
            }
            _ => return Err("the tables differ in size".into()),
        };
        if let Some((x, y)) =
            x.split_whitespace().zip(y.split_whitespace()).find(|(x, y)| !agree(x, y))
        {
            return Err(format!("{x} is now {y}").into());
        }
    }
}

/// Whether two printed numbers, of any exponent, agree.
fn agree(x: &str, y: &str) -> bool {
    let split = |text: &str| {
        let (significand, exponent) = text.split_once('e').unwrap_or((text, "0"));
        significand.parse::<f64>().ok().zip(exponent.parse::<i32>().ok())
    };
    x == y
        || split(x)
            .zip(split(y))
            .is_some_and(|((x, m), (y, n))| (x / y * 10_f64.powi(m - n) - 1.0).abs() <= TOLERANCE)
}

#[cfg(test)]
mod tests {
    use super::agree;

    #[test]
    fn numbers_agree_up_to_their_last_digit_at_any_exponent() {
        assert!(agree("9.9999999999999999e-901", "1.0000000000000000e-900") && agree("1/3", "1/3"));
        assert!(
            !agree("1.00000000000001e900", "1e900")
                && !agree("1e900", "1e901")
                && !agree("1/3", "2/3")
        );
    }
}
