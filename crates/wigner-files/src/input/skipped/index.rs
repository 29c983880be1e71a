//! What the labels of rows or columns say about the basis.

use wigner::Real;

/// Which way the rows of a file run through the basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BasisOrder {
    /// The first row is the ground state.
    Ascending,
    /// The first row is m = +j, as in QuTiP's spins.
    Descending,
}

/// How labels such as `2`, `|2>`, `m=-1/2` or `01` run.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::input) enum Numbering {
    /// Not all of them hold a number.
    Words,
    /// Up by one from at most 1, or through all the strings of some digits, as qubits do.
    Counting,
    /// Through all of `-j..j`, up or down.
    Spin(BasisOrder),
    /// Up by one, from above 1.
    FromAboveOne,
    /// In any other way, such as with a gap.
    Irregular,
}

impl Numbering {
    pub(in crate::input) fn of(labels: &[&str]) -> Self {
        let numbers: Option<Vec<f64>> =
            labels.iter().map(|label| to_f64(label).or_else(|| last_number(label))).collect();
        let Some(numbers @ &[first, ..]) = numbers.as_deref() else {
            // A word among plain numbers may label a row that is no entry, such as `sum`.
            let has_number =
                labels.iter().any(|label| label.parse::<f64>().is_ok_and(f64::is_finite));
            return if has_number { Self::Irregular } else { Self::Words };
        };
        let steps_by = |step| numbers.windows(2).all(|pair| pair[1] - pair[0] == step);
        let is_symmetric = first != 0.0 && numbers.last() == Some(&-first);
        match (steps_by(1.0), steps_by(-1.0)) {
            (true, _) if is_symmetric => Self::Spin(BasisOrder::Ascending),
            (_, true) if is_symmetric => Self::Spin(BasisOrder::Descending),
            (true, _) if first > 1.0 => Self::FromAboveOne,
            (true, _) => Self::Counting,
            _ if counts_in_digits(labels) => Self::Counting,
            _ => Self::Irregular,
        }
    }
}

/// The order that the `labels` of the basis vectors show, as the m of a spin do. It is an error if
/// they show a vector to be missing or out of order.
pub fn order_of_labels(labels: &[&str]) -> Result<Option<BasisOrder>, &'static str> {
    match Numbering::of(labels) {
        Numbering::Words | Numbering::Counting => Ok(None),
        Numbering::Spin(order) => Ok(Some(order)),
        Numbering::FromAboveOne => Err("this index leaves out the first rows"),
        Numbering::Irregular => {
            Err("this index does not count up by one; list every entry in order")
        }
    }
}

/// Whether `cells` are plain numbers that count from 0 or from 1.
pub(in crate::input) fn counts_from_0_or_1(cells: &[&str]) -> bool {
    [0, 1].iter().any(|&start| cells.iter().zip(start..).all(|(cell, n)| cell.parse() == Ok(n)))
}

/// The value of a real number, which may have a decimal comma.
pub(in crate::input) fn to_f64(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse::<Real>().ok().map(|value| value.to_f64())
}

/// The last number within a label, such as the -1/2 of `|m=-1/2>`.
fn last_number(label: &str) -> Option<f64> {
    let label = label.trim_end_matches(|c: char| !c.is_ascii_digit());
    let before = label.trim_end_matches(|c: char| c.is_ascii_digit() || "./".contains(c));
    let size = to_f64(label[before.len()..].trim_start_matches(['.', '/']))?;
    // In `row-1` the dash is a hyphen.
    let sign = before.strip_suffix(['-', '−']).filter(|text| !text.ends_with(char::is_alphabetic));
    Some(if sign.is_some() { -size } else { size })
}

/// Whether the digits of the `labels` run as in `00`, `01`, `10`, `11`, through every combination.
fn counts_in_digits(labels: &[&str]) -> bool {
    let digits = |label: &str| label.chars().filter_map(|c| c.to_digit(10)).collect::<Vec<_>>();
    let highest = digits(labels[labels.len() - 1]);
    let mut expected = vec![0; highest.len()];
    let mut labels = labels.iter();
    while labels.next().is_some_and(|label| digits(label) == expected) {
        let Some(place) = (0..highest.len()).rfind(|&k| expected[k] < highest[k]) else {
            // Every digit has to vary, or `00`, `10` would pass although it leaves out `01`.
            return labels.next().is_none() && !highest.contains(&0);
        };
        expected[place] += 1;
        expected[place + 1..].fill(0);
    }
    false
}
