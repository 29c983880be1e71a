//! `wigner` and the FLINT baseline in turn, on two threads each.

use std::path::Path;

use crate::process::{build_wigner, capture, command};
use crate::{Result, python};

/// The baseline prints 15 digits.
const TOLERANCE: f64 = 1e-14;
/// The contract of `--quick`. The centre is the largest entry of the ground state.
const QUICK_TOLERANCE: f64 = 1e-6;

/// The baseline's mode, j, wigner's further arguments, and the rounds of which the best counts.
type Case = (&'static str, &'static str, &'static [&'static str], usize);

const CASES: [Case; 4] = [
    ("exact", "200", &["--exact"], 3),
    ("double", "200", &[], 3),
    ("double", "200", &["--quick"], 3),
    ("general", "50", &["--method", "weyl"], 3),
];
const LONG_CASE: Case = ("double", "500", &[], 1);

/// `W(0; 0, 0)`, and the seconds spent computing.
struct Measurement {
    centre: f64,
    seconds: f64,
}

pub(crate) fn compare(is_long: bool) -> Result {
    let (python, wigner) = (python::environment("flint", &["python-flint"])?, build_wigner()?);
    println!("{:16} {:>10} {:>10} {:>7}", "su(2), n = 0", "FLINT", "wigner", "ratio");
    for case @ (mode, j, flags, rounds) in CASES.into_iter().chain(is_long.then_some(LONG_CASE)) {
        let (mode, tolerance) =
            if flags == ["--quick"] { ("quick", QUICK_TOLERANCE) } else { (mode, TOLERANCE) };
        let (mut theirs, mut ours) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..rounds {
            let (baseline, own) =
                (measure_baseline(&python, case)?, measure_wigner(&wigner, case)?);
            let agree = (own.centre / baseline.centre - 1.0).abs() <= tolerance;
            if !agree {
                return Err(
                    format!("{mode}, j = {j}: {} is not {}", own.centre, baseline.centre).into()
                );
            }
            (theirs, ours) = (theirs.min(baseline.seconds), ours.min(own.seconds));
        }
        println!(
            "{:16} {theirs:8.3} s {ours:8.3} s {:6.1}x",
            format!("{mode}, j = {j}"),
            theirs / ours
        );
    }
    println!("W(0; 0, 0) agreed to 14 digits in every run but the quick ones. Their contract is");
    println!("weaker: an estimate, of 1e-6 of the largest entry, on the nodes that matter.");
    Ok(())
}

fn measure_baseline(python: &Path, (mode, j, ..): Case) -> Result<Measurement> {
    let output = capture(command(python).args(["benches/flint_baseline.py", mode, j, "0"]))?;
    let (centre, seconds) =
        output.trim().split_once(' ').ok_or("the baseline printed no result")?;
    Ok(Measurement { centre: centre.parse()?, seconds: seconds.parse()? })
}

fn measure_wigner(wigner: &Path, (_, j, arguments, _): Case) -> Result<Measurement> {
    let common = ["compute", "--j", j, "--n", "0", "--threads", "2", "--format", "summary", "-v"];
    let output = capture(command(wigner).args(common).args(arguments))?;
    let after = |name: &str| {
        let rest = output.lines().find_map(|line| line.strip_prefix(name));
        rest.and_then(|rest| rest.split_whitespace().next())
            .ok_or(format!("wigner printed no {name}"))
    };
    Ok(Measurement {
        centre: approximate(after("centre")?)?,
        seconds: after("computed in")?.parse()?,
    })
}

/// A decimal, or a fraction of any length that is itself in the range of a double.
fn approximate(text: &str) -> Result<f64> {
    let Some((top, bottom)) = text.split_once('/') else { return Ok(text.parse()?) };
    let scaled = |digits| format!("{digits}e-{}", bottom.len()).parse::<f64>();
    Ok(scaled(top)? / scaled(bottom)?)
}

#[cfg(test)]
mod tests {
    #[test]
    fn long_fractions_are_approximated() {
        let zeros = "0".repeat(2000);
        assert_eq!(super::approximate(&format!("-5{zeros}/20{zeros}")).unwrap(), -0.25);
        assert_eq!(super::approximate("1.5e-3").unwrap(), 0.0015);
    }
}
