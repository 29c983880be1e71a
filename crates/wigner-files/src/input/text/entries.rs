//! From cells to numbers.

use wigner::Entry;

use super::fault::Fault;
use super::split::SIGNS;
use crate::input::limits::{check_entries, check_memory};

/// The most digits that the numbers of a file may have once they are written out in full. That is
/// how they are held in memory, so a short text such as `1e99999` can take much of it.
const MAX_DIGITS: u64 = 1_000_000_000;

/// What a comma within a cell can be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Commas {
    /// Nothing: the comma is an error.
    Refused,
    /// A decimal mark.
    Decimal,
    /// A decimal mark, unless every comma in the file could also mark thousands.
    DecimalOrThousands,
    /// The separator in `(re,im)`, as Octave writes a complex number.
    BetweenParts,
}

impl Commas {
    fn may_be_decimal(self) -> bool {
        matches!(self, Self::Decimal | Self::DecimalOrThousands)
    }
}

/// Reads `cells` that are real and imaginary parts in turn.
pub(super) fn read_pairs<'a>(cells: &[&'a str], commas: Commas) -> Result<Vec<Entry>, Fault<'a>> {
    let parts = read(cells, commas)?;
    let entries = parts.as_chunks().0.iter().zip(cells.as_chunks().0).map(|([re, im], cells)| {
        let [re_cell, im_cell] = *cells;
        let culprit = if re.value().im().is_zero() { im_cell } else { re_cell };
        let fault = || Fault::at(culprit, "the parts `re` and `im` must be real numbers");
        Entry::from_parts(re, im).ok_or_else(fault)
    });
    entries.collect()
}

pub(super) fn read<'a>(cells: &[&'a str], commas: Commas) -> Result<Vec<Entry>, Fault<'a>> {
    check_entries(cells.len())?;
    check_commas(cells, commas)?;
    let mut digits = 0;
    let mut entries = Vec::with_capacity(cells.len());
    for cell in cells {
        let entry = parse(cell, commas)?;
        digits += u64::from(entry.length());
        if digits > MAX_DIGITS {
            let cause = format!("written out in full, the file has more than {MAX_DIGITS} digits");
            return Err(Fault::at(cell, cause));
        }
        check_memory(entry.length().into())?;
        entries.push(entry);
    }
    // A digit takes less than half a byte, and is copied twice on its way to an input.
    check_memory(digits as f64)?;
    Ok(entries)
}

/// Refuses commas that the file as a whole does not show to be decimal.
fn check_commas<'a>(cells: &[&'a str], commas: Commas) -> Result<(), Fault<'a>> {
    let mut with_commas = cells.iter().filter(|cell| cell.contains(',')).peekable();
    let Some(&&first) = with_commas.peek().filter(|_| commas.may_be_decimal()) else {
        return Ok(());
    };
    let may_be_thousands = |cell: &&str| {
        let groups = cell.trim_start_matches(SIGNS).split_once(',');
        groups.is_some_and(|(a, b)| a.len() <= 3 && !a.starts_with('0') && b.len() == 3)
    };
    let cause = if cells.iter().any(|cell| cell.contains('.')) {
        "the numbers have both commas and points; use one decimal mark, and none for thousands"
    } else if commas == Commas::DecimalOrThousands && with_commas.all(may_be_thousands) {
        "this comma could mark decimals or thousands; write a point, or leave it out"
    } else {
        return Ok(());
    };
    Err(Fault::at(first, cause))
}

pub(super) fn parse(cell: &str, commas: Commas) -> Result<Entry, Fault<'_>> {
    let parts = cell.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')?.split_once(','));
    if let Some((re, im)) = parts.filter(|_| commas == Commas::BetweenParts) {
        return Ok(read_pairs(&[re, im], Commas::Refused)?.remove(0));
    }
    if let Some(cause) = cause_for_refusal(cell) {
        return Err(Fault::at(cell, cause));
    }
    let text = without_numpy_type(cell);
    let written = if commas.may_be_decimal() && text.contains(',') {
        text.replace(',', ".").parse::<Entry>()
    } else {
        text.parse()
    };
    written.map_err(|error| Fault::at(cell, error))
}

/// Why `cell` is refused in a file, where it may be a valid formula that means something else.
fn cause_for_refusal(cell: &str) -> Option<&'static str> {
    let bracketed = cell.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
    let only =
        |text: &str, more: &str| text.chars().all(|c| c.is_ascii_digit() || more.contains(c));
    let is_date = |mark| {
        cell.matches(mark).count() == 2 && cell.split(mark).all(|n| !n.is_empty() && only(n, ""))
    };
    // Fortran drops the E before an exponent of three digits.
    let lacks_e = cell.rsplit_once(['+', '-']).is_some_and(|(mantissa, exponent)| {
        let is_decimal = mantissa.contains('.') && only(mantissa.trim_start_matches(SIGNS), ".");
        is_decimal && exponent.len() == 3 && only(exponent, "")
    });
    if cell.is_empty() {
        Some("this entry is empty")
    } else if bracketed.is_some_and(|inner| inner.contains(',') && !inner.contains(['i', 'j'])) {
        Some("write a complex number as in 0.5-0.25j, and a list in square brackets")
    } else if bracketed.is_some_and(|inner| only(inner, ".")) {
        Some("brackets mark a negative number in some spreadsheets; write a sign or no brackets")
    } else if lacks_e {
        Some("this could be a sum or an exponent without its E; write the E, or the sum's value")
    } else if is_date('-') || is_date('/') {
        Some("this looks like a date, which a spreadsheet may have made of a fraction")
    } else {
        None
    }
}

/// The number in `np.float64(0.5)`, which is how NumPy prints one in a list.
fn without_numpy_type(cell: &str) -> &str {
    let call = cell.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    match call {
        Some(("float64" | "float32" | "complex128" | "complex64" | "int64", number)) => number,
        _ => cell,
    }
}

pub(super) fn is_integer(cell: &str) -> bool {
    let digits = cell.strip_prefix(SIGNS).unwrap_or(cell);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}
