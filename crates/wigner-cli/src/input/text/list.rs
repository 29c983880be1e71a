//! Lists in brackets: JSON, Python, NumPy's printed arrays, Mathematica, MATLAB and Julia.

use super::entries::{self, Commas};
use super::split::{self, SIGNS, Separator};
use super::{Fault, Row, headings, width};
use crate::input::{Reading, Shape, check_entries};

const OPENERS: [char; 2] = ['[', '{'];

/// NumPy breaks a printed row at 75 columns; this leaves room for brackets and padding.
const WRAPPED_WIDTH: usize = 68;

/// The text from its first bracket on, if it is a list under at most some lines of title.
pub(super) fn find(text: &str) -> Option<&str> {
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if let Some(index) = line.find(OPENERS)
            && introduces_list(&line[..index])
        {
            return Some(&text[split::offset(text, line) + index..]);
        }
        if !headings::is_title(line) {
            break;
        }
    }
    None
}

/// Whether `prefix` is nothing, or something like `psi =`, `np.array(` or Julia's `ComplexF64`.
fn introduces_list(prefix: &str) -> bool {
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    let constructor = match prefix.split_once('=') {
        Some((variable, rest)) if is_name(variable.trim()) => rest.trim(),
        _ => prefix,
    };
    matches!(constructor, "" | "Float64" | "Float32" | "ComplexF64" | "ComplexF32")
        || matches!(constructor, "array(" | "np.array(" | "numpy.array(" | "Matrix(")
}

pub(super) fn read(text: &str, shape: Shape) -> Result<Reading, Fault<'_>> {
    let (body, after) = bracketed(text)?;
    check_ending(after.trim())?;
    if text.starts_with('{') && split::top_level(body).any(|(_, c)| c == ':') {
        return Err(Fault::at(text, "this is a JSON object; save just the list of numbers"));
    }
    let has_commas = text.starts_with('{') || body.contains(',');
    let separator = if has_commas { Separator::Comma } else { Separator::Spaces };
    let nested = body.trim_start().starts_with(OPENERS);
    let mut rows = Vec::new();
    let mut count = 0;
    for line in split_rows(body, nested, separator) {
        let line = line?;
        let row = separator.split(line);
        if let Some(cell) = row.iter().find(|cell| cell.starts_with(OPENERS)) {
            return Err(Fault::at(cell, "a list holds either numbers or lists of numbers"));
        }
        if row.is_empty() {
            return Err(Fault::at(line, "this row is empty"));
        }
        count += row.len();
        check_entries(count)?;
        rows.push(row);
    }
    if separator == Separator::Spaces {
        if shape == Shape::Vector && !nested && is_wrapped(body, &rows) {
            rows = vec![rows.concat()];
        }
        rows = undo_padding(body, rows, shape)?;
    }
    let columns = shape.fit(rows.len(), width(&rows)?).map_err(|cause| Fault::at(text, cause))?;
    entries::read(&rows.concat(), columns, Commas::Refused)
}

/// What is within the bracket that starts `text`, and what follows.
fn bracketed(text: &str) -> Result<(&str, &str), Fault<'_>> {
    let close = if text.starts_with('[') { ']' } else { '}' };
    match split::top_level(text).nth(1) {
        Some((end, c)) if c == close => Ok((&text[1..end], &text[end + 1..])),
        _ => Err(Fault::at(text, "this bracket has no match")),
    }
}

/// Refuses all that could change the meaning, such as a factor or a transposition.
fn check_ending(after: &str) -> Result<(), Fault<'_>> {
    let is_dtype = |argument: &str| {
        let name = argument.trim_start().strip_prefix("dtype=").and_then(|a| a.strip_suffix(')'));
        name.is_some_and(|name| name.chars().all(|c| c.is_alphanumeric() || c == '.'))
    };
    match after.strip_suffix(';').unwrap_or(after) {
        "" | ")" => Ok(()),
        ending if ending.strip_prefix(',').is_some_and(is_dtype) => Ok(()),
        _ => Err(Fault::at(after, "nothing may follow the list")),
    }
}

type Lines<'a> = Box<dyn Iterator<Item = Result<&'a str, Fault<'a>>> + 'a>;

/// The text of each row.
fn split_rows(body: &str, nested: bool, separator: Separator) -> Lines<'_> {
    if nested {
        let between: &[char] = if separator == Separator::Comma { &[','] } else { &[' ', '\n'] };
        return Box::new(
            split::pieces(body, between).filter(|item| !item.is_empty()).map(inner_row),
        );
    }
    if let Some(index) = body.find(";;").filter(|&index| !body[index + 2..].trim().is_empty()) {
        let cause = "`;;` lists a matrix by columns; write it by rows, with one `;` after each";
        return Box::new([Err(Fault::at(&body[index..], cause))].into_iter());
    }
    // As in MATLAB a line is a row, unless a comma or an operator carries it on.
    let carries_on = |c: char| ",*/".contains(c) || SIGNS.contains(&c);
    let mut lines = split::pieces(body, &[';', '\n']).filter(|line| !line.is_empty()).peekable();
    Box::new(std::iter::from_fn(move || {
        let mut row = lines.next()?;
        while let Some(next) = lines.next_if(|next| {
            let gap = &body[split::offset(body, row) + row.len()..split::offset(body, next)];
            !gap.contains(';') && (row.ends_with(carries_on) || next.starts_with(','))
        }) {
            row = split::span(body, row, next);
        }
        Some(Ok(row))
    }))
}

fn inner_row(item: &str) -> Result<&str, Fault<'_>> {
    if !item.starts_with(OPENERS) {
        return Err(Fault::at(item, "a list holds either numbers or lists of numbers"));
    }
    match bracketed(item)? {
        (row, "") => Ok(row),
        (_, after) => Err(Fault::at(after.trim_start(), "a comma must come between two rows")),
    }
}

/// Whether `rows` are one vector that NumPy broke into lines, rather than the rows of a matrix.
fn is_wrapped(body: &str, rows: &[Row]) -> bool {
    let Some((_, full_lines)) = rows.split_last() else { return false };
    let widest = rows.iter().flatten().map(|cell| cell.len()).max().unwrap_or(0);
    // A padded complex number is two cells.
    let entry = if body.contains('j') { 2 * widest } else { widest };
    let length = |row: &Row| split::span(body, row[0], row[row.len() - 1]).len();
    // The padding of a line's last entry is not printed.
    let padded = |row: &Row| length(row) - row[row.len() - 1].len() + entry;
    !body.contains(';')
        && full_lines.iter().all(|row| padded(row) + entry >= WRAPPED_WIDTH)
        && full_lines.iter().all(|row| length(row) <= 75)
}

/// Joins `1.  +0.j` into one number where NumPy has padded it. In MATLAB and Julia it is two.
fn undo_padding<'a>(
    body: &'a str,
    rows: Vec<Row<'a>>,
    shape: Shape,
) -> Result<Vec<Row<'a>>, Fault<'a>> {
    let joined: Vec<Row> = rows.iter().map(|row| split::join_imaginary_parts(body, row)).collect();
    let cells = || joined.iter().flatten();
    let Some(padded) = cells().find(|cell| cell.contains(' ')).filter(|_| joined != rows) else {
        return Ok(rows);
    };
    if !cells().all(|cell| cell.ends_with('j')) {
        return Ok(rows);
    }
    // NumPy gives all real parts the width of the longest, which therefore has no padding.
    let places = |cell: &str| split::inner_sign(cell)?.checked_sub(cell.find('.')?);
    let aligned = cells().all(|cell| places(cell).is_some() && places(cell) == places(padded));
    if aligned && cells().any(|cell| !cell.contains(' ')) {
        Ok(joined)
    } else if shape == Shape::Square || cells().count() == 1 {
        Ok(rows)
    } else {
        Err(Fault::at(padded, "this could be one number or two; put commas between the entries"))
    }
}
