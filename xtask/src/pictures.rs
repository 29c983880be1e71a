//! The pictures in `docs/pictures`, each with the arguments of `wigner plot` that draw it.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;
use crate::process::{build_wigner, command, root, run, target};

type Picture = (&'static str, &'static str);

pub(crate) const PAPER: [Picture; 2] = [
    ("paper-figure-1.png", "--j 12 --n 0,1,2 --canonical --style bars"),
    ("paper-figure-2.png", "--j 12 --n 0,1,2 --canonical --colors grey"),
];

const OTHERS: [Picture; 8] = [
    ("rings.png", "--j 50 --n 5 --smooth 5 --window 35 --canonical"),
    ("oscillation.png", "--j 50 --n 5 --window 35"),
    ("truncated.png", "--model truncated --dim 40 --n 0,1 --window 4 --marginals"),
    ("sl21.png", "--model sl21 --j 12 --param p=1/3 --n 0 --scale symlog"),
    ("cross.png", "--j 20 --cross 1,0 --window 14"),
    ("cat.png", "--j 50 --cat 0.3,0 --smooth 8 --window 30"),
    ("thermal.png", "--j 8 --thermal 3 --style bars"),
    ("coherent.gif", "--j 12 --coherent 0.7,0 --smooth 6 --frames 24"),
];

pub(crate) fn draw(wigner: &Path, (name, arguments): Picture, folder: &Path) -> Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let path = folder.join(name);
    run(command(wigner).args(["plot", "--quiet", "-o"]).arg(&path).args(arguments.split(' ')))?;
    Ok(path)
}

fn folder() -> PathBuf {
    root().join("docs").join("pictures")
}

pub(crate) fn regenerate() -> Result {
    let wigner = build_wigner()?;
    PAPER
        .into_iter()
        .chain(OTHERS)
        .try_for_each(|picture| draw(&wigner, picture, &folder()).map(drop))
}

pub(crate) fn check() -> Result {
    let (wigner, mut stale) = (build_wigner()?, Vec::new());
    for picture in PAPER.into_iter().chain(OTHERS) {
        let fresh = fs::read(draw(&wigner, picture, &target()?.join("pictures"))?)?;
        if fs::read(folder().join(picture.0)).ok() != Some(fresh) {
            stale.push(picture.0);
        }
    }
    if stale.is_empty() {
        return Ok(());
    }
    Err(format!("stale pictures: {}; run `cargo xtask snapshots`", stale.join(", ")).into())
}
