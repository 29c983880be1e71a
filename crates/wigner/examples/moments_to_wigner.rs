//! From your own Z and two grids to W: `cargo run --release --example moments_to_wigner`.

use wigner::{Complex, Error, Grid, Matrix, Precision, solve};

fn main() -> Result<(), Error> {
    let (p, q) = (Grid::new([-1, 1])?, Grid::new([0, 1, 3])?);
    // Z[a][b] is the mean of p^a q^b.
    let texts = vec![vec!["1", "5/4", "11/4"], vec!["0", "3/4", "9/4"]];
    let z = Matrix::from_rows(texts)?.try_map(|text| text.parse::<Complex>())?;

    let w = solve(&p, &q, &z, Precision::Exact)?;
    for (k, p) in w.p().iter().enumerate() {
        let row: Vec<String> = w.entries().row(k).map(|entry| format!("{entry:>5}")).collect();
        println!("p = {p:>2}: {}", row.join(" "));
    }
    Ok(())
}
