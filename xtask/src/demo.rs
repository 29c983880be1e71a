//! A first look.

use crate::Result;
use crate::pictures::{PAPER, draw};
use crate::process::{build_wigner, command, run, target};

const STEPS: [(&str, &str); 3] = [
    ("The paper's example, as fractions.", "compute --j 1 --n 0,1 --exact"),
    ("Its figures' states, to double precision.", "compute --j 12 --n 0,1,2 --format summary"),
    (
        "Fifty proved digits of 160801 entries.",
        "compute --j 200 --n 2 --digits 50 --format summary -v",
    ),
];

pub(crate) fn show() -> Result {
    let wigner = build_wigner()?;
    for (remark, arguments) in STEPS {
        println!("\n{remark}\n$ wigner {arguments}");
        run(command(&wigner).args(arguments.split(' ')))?;
    }
    println!("\nThe paper's two figures:");
    for picture in PAPER {
        println!("  {}", draw(&wigner, picture, &target()?.join("demo"))?.display());
    }
    println!("The program is {}", wigner.display());
    Ok(())
}
