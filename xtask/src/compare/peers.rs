//! The Python package beside QuTiP and ducc0, as `benches/peers.py` times them.

use crate::process::{command, root, run, target};
use crate::{Result, package, python};

pub(crate) fn compare(is_long: bool) -> Result {
    let mut script = command(python::environment("peers", &["ducc0", "qutip"])?);
    script.args(["-W", "ignore", "benches/peers.py"]).args(is_long.then_some("--long"));
    let staged = package::stage_optimised(root(), &target()?)?;
    run(script.env("PYTHONPATH", staged).env("RAYON_NUM_THREADS", "2"))
}
