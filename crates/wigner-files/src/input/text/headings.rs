//! Telling words from numbers that are mistyped or missing.

use wigner::Complex;

use super::split::Row;
use crate::input::skipped::words::words;

/// What programs and people put in the place of a number.
const PLACEHOLDERS: [&str; 14] = [
    "nan",
    "inf",
    "infinity",
    "complexinfinity",
    "indeterminate",
    "na",
    "n/a",
    "null",
    "none",
    "nothing",
    "missing",
    "error",
    "true",
    "false",
];

fn is_placeholder(text: &str) -> bool {
    let text = text.trim_start_matches(['+', '-']);
    text.starts_with('#') || PLACEHOLDERS.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Whether `cell` could name a row or a column.
pub(super) fn is_label(cell: &str) -> bool {
    let wordy = if cell.contains(char::is_numeric) {
        cell.starts_with(|c: char| c.is_alphabetic() || "|<⟨".contains(c))
    } else {
        cell.contains(char::is_alphabetic)
    };
    wordy && !is_placeholder(cell) && !hints_at_formula(cell) && cell.parse::<Complex>().is_err()
}

/// Whether `text` has a word such as that in `Cos[theta]` or `1+nanj`.
fn hints_at_formula(text: &str) -> bool {
    let names = ["sqrt", "exp", "cos", "sin", "pi", "np", "nan", "nanj", "inf", "infj"];
    words(text).any(|word| names.iter().any(|name| word.eq_ignore_ascii_case(name)))
}

/// Whether `line` is surely words, and not an entry such as `O.5`, `sqr(2)` or `approx 0.5`.
pub(super) fn is_title(line: &str) -> bool {
    let line = line.trim().trim_matches('"');
    let is_word = |word: &str| {
        word.chars().count() > 1 && !is_placeholder(word) && !hints_at_formula(word) && word != "im"
    };
    let is_name = || {
        let plain = line.chars().all(|c| c.is_alphanumeric() || c == '_');
        let like_a_digit = matches!(line, "O" | "o" | "l");
        is_label(line) && !like_a_digit && (plain || !line.contains(char::is_numeric))
    };
    let is_sentence = || {
        let wordy_pieces = line.split([' ', ',', ';', '\t']).filter(|p| words(p).any(is_word));
        line.contains('=') || line.contains(": ") || wordy_pieces.count() > 1
    };
    line.ends_with(':') || (line.starts_with(char::is_alphabetic) && is_sentence()) || is_name()
}

/// Whether `row` holds nothing but names, some of which, like `i` and `im`, may be numbers too.
pub(super) fn is_header(row: &[&str]) -> bool {
    let is_name = |cell: &&str| {
        is_label(cell) || (cell.chars().all(char::is_alphabetic) && !is_placeholder(cell))
    };
    row.iter().all(is_name) && row.iter().any(|cell| is_label(cell))
}

/// Whether `row`, cut from `line`, is a title or a header of the table that ends with `last`.
pub(super) fn is_heading(line: &str, row: &Row, last: &Row) -> bool {
    let is_labelled = last.len() > 1 && is_label(last[0]);
    if let [cell] = row[..] {
        // Above a wide table, a phrase such as `Table 1` is a title. But `up,` above labelled rows
        // may be a row whose entries are missing.
        let is_phrase = last.len() > 1 && is_label(cell) && cell.contains(' ');
        return is_phrase || (is_title(cell) && !(is_labelled && line.trim() != cell));
    }
    // A row of the table itself may start with a label or a mistyped number.
    let numbers_follow = row[1..].iter().all(|cell| cell.parse::<Complex>().is_ok());
    let as_wide = row.len() == last.len();
    let may_be_data =
        if is_labelled { as_wide || numbers_follow } else { as_wide && numbers_follow };
    is_header(row) || (is_title(line) && !may_be_data)
}
