//! The continuous distribution beside QuTiP's functions, which are neighbours and not the same.

use std::time::Instant;

use crate::process::{build_wigner, capture, command, run, target};
use crate::{Result, python};

/// QuTiP's function, the dimension, the points on each axis, and `wigner`'s system and window.
type Case = (&'static str, &'static str, &'static str, &'static str);

const CASES: [Case; 2] = [
    ("wigner", "100", "256", "--model truncated --window 8"),
    ("spin_wigner", "21", "128", "--model su2 --window 13"),
];
const LONG_CASE: Case = ("spin_wigner", "61", "128", "--model su2 --window 33");

pub(crate) fn compare(is_long: bool) -> Result {
    let (python, wigner) = (python::environment("qutip", &["qutip"])?, build_wigner()?);
    let (ket, result) = (target()?.join("cat.npy"), target()?.join("cat.npz"));
    println!("{:40} {:>10} {:>10}", "a cat state", "QuTiP", "wigner");
    for (function, dimension, points, system) in
        CASES.into_iter().chain(is_long.then_some(LONG_CASE))
    {
        let script = ["benches/qutip_neighbours.py", function, dimension, points];
        let output = capture(command(&python).args(["-W", "ignore"]).args(script).arg(&ket))?;
        let theirs: f64 = output.trim().parse()?;
        let mut ours = command(&wigner);
        ours.args(["compute", "--continuous", "--quiet", "--threads", "2", "--points", points]);
        let start = Instant::now();
        run(ours.args(system.split(' ')).arg("--ket").arg(&ket).arg("-o").arg(&result))?;
        let case = format!("{function}, dimension {dimension}, {points} x {points}");
        println!("{case:40} {theirs:8.3} s {:8.3} s", start.elapsed().as_secs_f64());
    }
    println!(
        "These are neighbours and not the same function: QuTiP's are not blurred, and spin_wigner"
    );
    println!(
        "lives on the sphere. Its time is that of one call, and ours that of the whole process."
    );
    Ok(())
}
