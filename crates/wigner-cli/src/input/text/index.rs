//! What a column of numbers says about the rows, if it is an index.

use wigner::Real;

use crate::arguments::BasisOrder;

fn value(cell: &str) -> Option<Real> {
    cell.replace(',', ".").parse().ok()
}

/// Whether each cell is one more than the one before.
pub(super) fn counts<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let mut expected = None;
    cells.map(value).all(|value| {
        value.is_some_and(|value| expected.replace(&value + &1.into()).is_none_or(|e| e == value))
    })
}

pub(super) fn counts_from_0_or_1<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    [0, 1].iter().any(|&start| cells.clone().zip(start..).all(|(cell, n)| cell.parse() == Ok(n)))
}

/// Whether an index that starts with `cell` has left out rows.
pub(super) fn starts_late(cell: &str) -> bool {
    value(cell).is_some_and(|first| first.to_f64() > 1.0)
}

/// The order of the cells, if they are the m of a spin: all of `-j..j`, up or down.
pub(super) fn spin_order(cells: &[&str]) -> Option<BasisOrder> {
    let [first, .., last] = cells else { return None };
    if value(first)? != -value(last)? {
        None
    } else if counts(cells.iter().copied()) {
        Some(BasisOrder::Ascending)
    } else {
        counts(cells.iter().rev().copied()).then_some(BasisOrder::Descending)
    }
}
