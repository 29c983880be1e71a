//! Results as text for people: a table, shortened if it is large.

use std::fmt;

use crate::{Number, Wigner};

/// A matrix with more entries than this shows only so many rows and columns at each edge.
const MOST_ENTRIES: usize = 1000;
const EDGE: usize = 3;
/// The significant digits of a decimal, unless the format asks for others.
const DIGITS: usize = 8;

/// A table with p down the side and q across the top, and a second one for an imaginary part.
///
/// As in NumPy, more than 1000 entries are shortened to three rows and columns at each edge, and
/// decimals have eight digits. `{:.20}` gives more. `{:#}` gives every row and column.
///
/// ```
/// use wigner::{Oscillator, Precision, State};
///
/// let w = Oscillator::su2(1.into())?.wigner(&State::stationary(0), Precision::Exact)?;
/// assert_eq!(w.to_string().lines().nth(1), Some("   -1  1/24  1/6  1/24"));
/// # Ok::<(), wigner::Error>(())
/// ```
impl fmt::Display for Wigner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_shortened = !f.alternate() && self.p().len() * self.q().len() > MOST_ENTRIES;
        let [rows, columns] = [self.p(), self.q()].map(|nodes| shown(nodes.len(), is_shortened));
        let text = |number: Option<&Number>| match (number, f.precision()) {
            (None, _) => "...".to_owned(),
            (Some(number), None) if number.is_fraction() => number.to_string(),
            (Some(number), digits) => format!("{number:.*}", digits.unwrap_or(DIGITS)),
        };
        let heading = columns.iter().map(|l| text(l.map(|l| &self.q()[l])));
        let mut table: Vec<Vec<String>> =
            vec![["p \\ q".to_owned()].into_iter().chain(heading).collect()];
        table.extend(rows.iter().map(|&k| {
            let cells = columns.iter().map(|&l| k.zip(l).map(|place| &self[place]));
            [k.map(|k| &self.p()[k])].into_iter().chain(cells).map(text).collect()
        }));

        let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<usize> = (0..=columns.len()).filter_map(width).collect();
        let lines = table.iter().map(|row| {
            let padded =
                |(cell, width): (&String, &usize)| " ".repeat(width - cell.chars().count()) + cell;
            row.iter().zip(&widths).map(padded).collect::<Vec<_>>().join("  ")
        });
        f.write_str(&lines.collect::<Vec<_>>().join("\n"))?;
        self.imag().map_or(Ok(()), |imag| {
            f.write_str("\nimaginary part:\n")?;
            fmt::Display::fmt(imag, f)
        })
    }
}

/// The indices to show, with `None` for a gap.
fn shown(size: usize, is_shortened: bool) -> Vec<Option<usize>> {
    if !is_shortened || size <= 2 * EDGE {
        return (0..size).map(Some).collect();
    }
    (0..EDGE).map(Some).chain([None]).chain((size - EDGE..size).map(Some)).collect()
}

/// Its size and precision, without the entries.
impl fmt::Debug for Wigner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Wigner")
            .field("shape", &self.entries().shape())
            .field("is_complex", &self.imag().is_some())
            .field("precision", &self.precision())
            .field("smoothing", &self.smoothing())
            .finish_non_exhaustive()
    }
}
