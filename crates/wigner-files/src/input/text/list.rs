//! Lists in brackets: JSON, Python, NumPy's printed arrays, Mathematica, MATLAB and Julia.

use super::entries::{self, Commas};
use super::fault::{Arrays, Fault, common_width};
use super::headings;
use super::split::{self, Row, SIGNS, Separator};
use crate::input::skipped::index::to_f64;
use crate::input::{Report, Shape, Wanted};

const OPENERS: [char; 2] = ['[', '{'];

const MIXED: &str = "a list holds either numbers or lists of numbers, all nested alike";
/// How deep lists may be nested: enough for a series of matrices of pairs `[re, im]`.
const MAX_DEPTH: usize = 4;

/// The column at which NumPy breaks a printed row.
const NUMPY_WIDTH: usize = 75;
/// The width from which a line counts as full. It leaves room for brackets and padding.
const WRAPPED_WIDTH: usize = 68;

/// Where the first bracket stands, if the text is a list. Lines of title may come before it.
pub(super) fn find(text: &str) -> Option<usize> {
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if let Some(index) = line.find(OPENERS)
            && introduces_list(&line[..index])
        {
            return Some(split::offset(text, line) + index);
        }
        if !headings::is_title(line) {
            break;
        }
    }
    None
}

/// Whether `prefix` is nothing, or something like `psi =`, `np.array(` or Julia's `ComplexF64`.
fn introduces_list(prefix: &str) -> bool {
    let constructor = match prefix.split_once('=') {
        Some((variable, rest)) if is_name(variable.trim()) => rest.trim(),
        _ => prefix,
    };
    matches!(constructor, "" | "Float64" | "Float32" | "ComplexF64" | "ComplexF32")
        || matches!(constructor, "array(" | "np.array(" | "numpy.array(" | "Matrix(")
        || matches!(constructor, "Array(" | "tensor(" | "DensityMatrix(" | "Statevector(")
}

fn is_name(name: &str) -> bool {
    name.chars().all(|c| c.is_alphanumeric() || "_.".contains(c))
}

/// Reads the list at `start` in `text`.
pub(super) fn read<'a>(
    text: &'a str,
    start: usize,
    wanted: Wanted,
    report: &mut Report,
) -> Arrays<'a> {
    let (titles, text) = text.split_at(start);
    for title in titles.lines().filter(|line| !line.trim().is_empty()) {
        report.skip_heading(title).map_err(|cause| Fault::at(title, cause))?;
    }
    let (body, after) = bracketed(text)?;
    skip_ending(after.trim(), report)?;
    if text.starts_with('{') && split::top_level(body).any(|(_, c)| c == ':') {
        return Err(Fault::at(text, "this is a JSON object; save just the list of numbers"));
    }
    let has_commas = text.starts_with('{') || body.contains(',');
    let separator = if has_commas { Separator::Comma } else { Separator::Spaces };
    let (mut lengths, lines) = unnest(body, separator)?;
    let mut rows = Vec::new();
    for line in lines {
        let row = separator.split(line);
        if let Some(cell) = row.iter().find(|cell| cell.starts_with(OPENERS)) {
            return Err(Fault::at(cell, MIXED));
        }
        if row.is_empty() {
            return Err(Fault::at(line, "this row is empty"));
        }
        rows.push(row);
    }
    if separator == Separator::Spaces {
        if wanted.is_one_vector() && lengths.is_empty() && is_wrapped(body, &rows) {
            rows = vec![rows.concat()];
        }
        rows = undo_padding(body, rows, wanted.shape)?;
    }
    if lengths.is_empty() {
        lengths.push(rows.len());
    }
    lengths.push(common_width(&rows)?);
    let cells = rows.concat();
    let has_pairs = holds_pairs(&lengths, &cells, wanted);
    lengths.truncate(lengths.len() - usize::from(has_pairs));
    let stack = wanted.fit(&lengths).map_err(|cause| Fault::at(text, cause))?;
    report.note(if has_pairs { "a list of pairs [re, im]" } else { "a list" });
    let read = if has_pairs { entries::read_pairs } else { entries::read };
    Ok(stack.arrange(read(&cells, Commas::Refused)?))
}

/// Whether the innermost lists are the `[re, im]` of a matrix, as JSON has no complex numbers.
fn holds_pairs(lengths: &[usize], cells: &[&str], wanted: Wanted) -> bool {
    let value = |index: usize| to_f64(cells[index]);
    match *lengths {
        _ if wanted.shape == Shape::Vector => false,
        [_, _, _] if wanted.is_series => false,
        // This is one 2 x 2 matrix of pairs, or a stack of two. It is taken for a stack if both
        // would be symmetric, unless the second has a zero diagonal, as Hermitian pairs then give.
        [2, 2, 2] => {
            value(1) != value(2) || value(5) != value(6) || [4, 7].map(value) == [Some(0.0); 2]
        }
        [.., rows, columns, 2] => rows == columns,
        _ => false,
    }
}

/// What is within the bracket that starts `text`, and what follows.
fn bracketed(text: &str) -> Result<(&str, &str), Fault<'_>> {
    let close = if text.starts_with('[') { ']' } else { '}' };
    match split::top_level(text).nth(1) {
        Some((end, c)) if c == close => Ok((&text[1..end], &text[end + 1..])),
        _ => Err(Fault::at(text, "this bracket has no match")),
    }
}

/// Refuses text `after` the list that could change its meaning, such as a factor or a transposition.
/// The keywords of a printed call are judged like comments, unless one holds another list.
fn skip_ending<'a>(after: &'a str, report: &mut Report) -> Result<(), Fault<'a>> {
    let ending = after.strip_suffix(';').unwrap_or(after);
    let is_keyword = |argument: &str| {
        argument.split_once('=').is_some_and(|(name, value)| {
            let is_plain = |c: char| c.is_alphanumeric() || "_.,:'\"<> ()".contains(c);
            let nest =
                |depth: usize, c| (depth + usize::from(c == '(')).checked_sub((c == ')').into());
            let is_balanced = value.chars().try_fold(0, nest) == Some(0);
            is_name(name.trim()) && value.chars().all(is_plain) && is_balanced
        })
    };
    match ending.strip_prefix(',').and_then(|rest| rest.strip_suffix(')')) {
        Some(keywords) if split::pieces(keywords, &[',']).all(is_keyword) => {
            report.skip_words("keywords", keywords).map_err(|cause| Fault::at(after, cause))
        }
        None if matches!(ending, "" | ")") => Ok(()),
        _ => Err(Fault::at(after, "nothing may follow the list")),
    }
}

/// The lengths of the outer axes, if `body` is nested, and the text of each innermost row.
fn unnest(body: &str, separator: Separator) -> Result<(Vec<usize>, Vec<&str>), Fault<'_>> {
    let between: &[char] = if separator == Separator::Comma { &[','] } else { &[' ', '\n'] };
    let (mut lengths, mut lists) = (Vec::new(), vec![body]);
    while lists[0].trim_start().starts_with(OPENERS) {
        if lengths.len() + 1 == MAX_DEPTH {
            return Err(Fault::at(lists[0], format!("lists are nested over {MAX_DEPTH} deep")));
        }
        let mut inner = Vec::new();
        for list in lists {
            let items = split::pieces(list, between).filter(|item| !item.is_empty());
            let items: Row = items.map(inner_row).collect::<Result<_, _>>()?;
            if inner.is_empty() {
                lengths.push(items.len());
            } else if lengths.last() != Some(&items.len()) {
                return Err(Fault::at(list, "the lists differ in length"));
            }
            inner.extend(items);
        }
        lists = inner;
    }
    let rows = if lengths.is_empty() { flat_rows(body)? } else { lists };
    Ok((lengths, rows))
}

/// The rows of a list that is not nested. As in MATLAB, a semicolon ends a row, and so does the end
/// of a line unless a comma or an operator carries it on.
fn flat_rows(body: &str) -> Result<Vec<&str>, Fault<'_>> {
    if let Some(index) = body.find(";;").filter(|&index| !body[index + 2..].trim().is_empty()) {
        let cause = "`;;` lists a matrix by columns; write it by rows, with one `;` after each";
        return Err(Fault::at(&body[index..], cause));
    }
    let lines = split::pieces(body, &[';', '\n']).filter(|line| !line.is_empty());
    Ok(split::join(body, lines, |row, next| {
        let gap = &body[split::offset(body, row) + row.len()..split::offset(body, next)];
        let carries_on = row.ends_with([',', '*', '/']) || row.ends_with(SIGNS);
        !gap.contains(';') && (carries_on || next.starts_with(','))
    }))
}

/// The text within the brackets of `item`, which has to be one list and nothing more.
fn inner_row(item: &str) -> Result<&str, Fault<'_>> {
    if !item.starts_with(OPENERS) {
        return Err(Fault::at(item, MIXED));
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
        && full_lines.iter().all(|row| length(row) <= NUMPY_WIDTH)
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
