//! The pictures in `docs/pictures`, each with the arguments of `wigner plot` that draw it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;
use crate::process::{build_wigner, cargo, command, root, run, target};

type Picture = (&'static str, &'static str);

pub(crate) const PAPER: [Picture; 2] = [
    ("paper-figure-1.png", "--j 12 --n 0,1,2 --canonical --style bars"),
    ("paper-figure-2.png", "--j 12 --n 0,1,2 --canonical --colors grey"),
];

const OTHERS: [Picture; 11] = [
    ("globe.png", "--j 20 --spin-coherent pi/2,0 --hamiltonian Jz^2 --time pi/2 --function sphere"),
    (
        "twisting.png",
        "--j 20 --spin-coherent pi/2,0 --hamiltonian Jz^2 --time 0,0.08,pi/4,pi/2 --function sphere --view hammer --size 1800",
    ),
    (
        "cap.png",
        "--j 500 --spin-coherent pi/2,0 --hamiltonian Jz^2 --time 0.003 --function sphere --window 0.25 --size 700",
    ),
    ("paper-state.png", "--j 12 --n 2 --style bars"),
    ("rings.png", "--j 50 --n 5 --smooth 5 --window 35 --canonical"),
    ("truncated.png", "--model truncated --dim 40 --n 0,1 --window 4 --marginals"),
    ("sl21.png", "--model sl21 --j 12 --param p=1/3 --n 0 --scale symlog"),
    ("cross.png", "--j 20 --cross 1,0 --window 14"),
    ("thermal.png", "--j 8 --thermal 3 --style bars"),
    (
        "lipkin.png",
        "--j 15 --eigenstate 0 --hamiltonian Jz-2*Jx^2/j --function sphere --view hammer --size 900",
    ),
    (
        "squeezing.gif",
        "--j 20 --spin-coherent pi/2,0 --hamiltonian Jz^2 --time 0:0.23:24 --function sphere --size 480",
    ),
];

/// These set several functions side by side, which takes an example of `wigner-plot` each.
const EXAMPLES: [&str; 2] = ["comparison", "functions"];

pub(crate) fn draw(wigner: &Path, (name, arguments): Picture, folder: &Path) -> Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let path = folder.join(name);
    run(command(wigner).args(["plot", "--quiet", "-o"]).arg(&path).args(arguments.split(' ')))?;
    Ok(path)
}

fn folder() -> PathBuf {
    root().join("docs").join("pictures")
}

/// Draws all pictures into `folder`, and gives their paths.
fn draw_all(folder: &Path) -> Result<Vec<PathBuf>> {
    let wigner = build_wigner()?;
    let drawn = PAPER.into_iter().chain(OTHERS).map(|picture| draw(&wigner, picture, folder));
    let mut drawn = drawn.collect::<Result<Vec<_>>>()?;
    run(cargo().args("build --release --locked --package wigner-plot --examples".split(' ')))?;
    for name in EXAMPLES {
        let path = folder.join(format!("{name}.png"));
        run(command(target()?.join("release").join("examples").join(name)).arg(&path))?;
        drawn.push(path);
    }
    Ok(drawn)
}

pub(crate) fn regenerate() -> Result {
    draw_all(&folder()).map(drop)
}

pub(crate) fn check() -> Result {
    let mut stale = Vec::new();
    for fresh in draw_all(&target()?.join("pictures"))? {
        let name = fresh.file_name().unwrap_or_default();
        if fs::read(folder().join(name)).ok() != Some(fs::read(&fresh)?) {
            stale.push(name.to_string_lossy().into_owned());
        }
    }
    if stale.is_empty() {
        return Ok(());
    }
    Err(format!("stale pictures: {}; run `cargo xtask snapshots`", stale.join(", ")).into())
}
