//! Tables: one row a line.

use super::columns::{self, Cells};
use super::comments::Comment;
use super::entries::{self, Commas};
use super::fault::{Arrays, Fault};
use super::headings;
use super::split::{self, Row, SIGNS, Separator};
use crate::input::shape::NO_NUMBERS;
use crate::input::skipped::names::Role;
use crate::input::skipped::{Gap, index};
use crate::input::{Report, Wanted};

/// Reads a table, from whose `text` the `comments` were taken.
pub(super) fn read<'a>(
    text: &'a str,
    comments: &[Comment],
    wanted: Wanted,
    report: &mut Report,
) -> Arrays<'a> {
    let is_blank = |line: &str| line.chars().all(|c| c.is_whitespace() || c == ',' || c == ';');
    let lines = text.lines().filter(|line| !is_blank(line));
    let last_line = lines.clone().next_back().ok_or(NO_NUMBERS.to_owned())?;
    let is_octave = |c: &Comment| c.text.starts_with(" type: ") && c.text.contains("complex ");
    let (separator, commas) = match comments.iter().any(is_octave) {
        true => (Separator::Spaces, Commas::BetweenParts),
        false => dialect(lines),
    };
    let last_row = separator.split(last_line);

    let (mut headers, mut rows, mut gaps) = (Vec::new(), Vec::new(), Vec::new());
    let mut comments = comments.iter().filter(|comment| comment.is_alone).peekable();
    let mut next_number = 0;
    for (number, line) in text.lines().enumerate().filter(|(_, line)| !is_blank(line)) {
        let above = std::iter::from_fn(|| comments.next_if(|comment| comment.line < number));
        let above: Vec<&str> = above.map(|comment| comment.text).collect();
        if let Some(comment) = above.last().filter(|_| rows.is_empty()) {
            // This is where `numpy.savetxt` puts a header.
            let names = [separator, Separator::Comma, Separator::Spaces].map(|s| s.split(comment));
            headers.extend(names.into_iter().filter(|names| {
                names.len() == last_row.len()
                    && (Role::all_known(names) || Role::deny_entries(names))
            }));
        } else if !rows.is_empty() && number > next_number {
            gaps.push(Gap { row: rows.len(), comments: above });
        }
        next_number = number + 1;
        let row = separator.split(line);
        if rows.is_empty() && headings::is_heading(line, &row, &last_row) {
            report.skip_heading(line).map_err(|cause| Fault::at(line, cause))?;
            // Known names are split at commas whatever the separator, so that `re,im` above a single
            // column shows that a column is missing.
            let names = Separator::Comma.split(line);
            let names = if Role::all_known(&names) { names } else { row };
            // Spaces would cut any title into cells, so then only known names count as a header.
            let is_trusted = separator != Separator::Spaces
                || Role::all_known(&names)
                || (names.len() == last_row.len() && Role::deny_entries(&names));
            headers.extend(Some(names).filter(|_| is_trusted));
        } else {
            rows.push(row);
        }
    }
    let Some(first_row) = rows.first() else {
        return Err(Fault::at(last_line, format!("{NO_NUMBERS}, only text")));
    };
    if first_row.len() != last_row.len() || first_row.len() == 1 {
        refuse_doubtful_title(first_row, &last_row, commas)?;
    }
    match separator {
        Separator::Spaces if wanted.is_one_vector() => join_imaginary_parts(text, &mut rows)?,
        Separator::Comma => refuse_split_decimals(&rows)?,
        _ => {}
    }
    drop_margin(&mut headers, &mut rows);
    headers.retain(|names| headings::is_header(names) || Role::all_known(names));
    columns::read(Cells { headers, rows, gaps, commas }, wanted, report)
}

/// What separates the cells, and what a comma within one means. The last lines decide, since the
/// first may be titles.
fn dialect<'a>(lines: impl DoubleEndedIterator<Item = &'a str> + Clone) -> (Separator, Commas) {
    let mut from_end = lines.clone().rev();
    let last = from_end.next().unwrap_or_default();
    // The last line may be cut short, or lack the separator that ends the others.
    let is_bare = !last.trim().contains([',', ';', '\t']);
    let before = from_end.next().filter(|line| is_bare && !line.starts_with(char::is_alphabetic));
    let sample = before.unwrap_or(last);
    let has = |separator| split::top_level(sample.trim()).any(|(_, c)| c == separator);
    if has(';') {
        (Separator::Semicolon, Commas::Decimal)
    } else if has('\t') && !sample.contains(",\t") {
        (Separator::Tab, Commas::DecimalOrThousands)
    } else if has_evident_decimal_commas(lines) {
        (Separator::Spaces, Commas::Decimal)
    } else if has(',') {
        (Separator::Comma, Commas::DecimalOrThousands)
    } else if sample.contains('"') {
        (Separator::Spaces, Commas::DecimalOrThousands)
    } else {
        (Separator::Spaces, Commas::Refused)
    }
}

/// Whether every comma could be a decimal mark, and at least one has to be, as in `0,05` or `-0,5`.
fn has_evident_decimal_commas<'a>(lines: impl Iterator<Item = &'a str>) -> bool {
    let numeric = lines.skip_while(|line| line.trim_start().starts_with(char::is_alphabetic));
    let mut evident = false;
    for word in numeric.flat_map(str::split_whitespace) {
        let Some((whole, places)) = word.trim_matches('"').split_once(',') else {
            if word.contains('.') {
                return false;
            }
            continue;
        };
        if !entries::is_integer(whole)
            || !places.starts_with(|c: char| c.is_ascii_digit())
            || places.contains([',', '.'])
        {
            return false;
        }
        // `1,000` may be a thousand.
        let below_one = whole.trim_start_matches(SIGNS) == "0";
        evident |= (below_one && whole != "0")
            || (has_leading_zero(places) && (below_one || places.len() != 3));
    }
    evident
}

fn has_leading_zero(cell: &str) -> bool {
    matches!(cell.as_bytes(), [b'0', b'0'..=b'9', ..])
}

/// Refuses `0,05` and `1,000` where the comma has been taken for a separator.
fn refuse_split_decimals<'a>(rows: &[Row<'a>]) -> Result<(), Fault<'a>> {
    let is_torn = |pair: &&[&str]| entries::is_integer(pair[0]) && has_leading_zero(pair[1]);
    // A row with an empty corner holds labels, such as `00` and `01` for two qubits.
    let rows =
        rows.iter().skip(usize::from(rows[0][0].is_empty() && !rows[rows.len() - 1][0].is_empty()));
    match rows.flat_map(|row| row.windows(2)).find(is_torn) {
        Some(pair) => Err(Fault::at(
            pair[0],
            "the next comma could be a separator or part of a number; write decimals with a \
             point, or separate entries with semicolons",
        )),
        None => Ok(()),
    }
}

/// Refuses a first row that is neither numbers nor surely a title, and says how to mark a title.
fn refuse_doubtful_title<'a>(first: &Row<'a>, last: &Row, commas: Commas) -> Result<(), Fault<'a>> {
    if headings::is_label(last[0]) {
        return Ok(());
    }
    let mut cells = first.iter().filter(|cell| !cell.is_empty());
    cells.try_for_each(|cell| entries::parse(cell, commas).map(drop)).map_err(|mut fault| {
        if headings::is_label(first[0]) {
            fault.cause += "; if this line is a title, start it with #";
        }
        fault
    })
}

/// Reads `0.5 -0.25i` as one entry where each line of a vector is like that. Within a longer row it
/// could be two entries, which is an error.
fn join_imaginary_parts<'a>(text: &'a str, rows: &mut Vec<Row<'a>>) -> Result<(), Fault<'a>> {
    let joined: Vec<Row> = rows.iter().map(|row| split::join_imaginary_parts(text, row)).collect();
    if let [row] = &rows[..] {
        let changed = row.iter().zip(&joined[0]).find(|(cell, joined)| cell != joined);
        if let Some((cell, _)) = changed.filter(|_| row.len() > 2) {
            let cause = "this could be one number or two; put commas between the entries";
            return Err(Fault::at(cell, cause));
        }
    } else if joined.iter().all(|row| row.len() == 1)
        && !index::counts_from_0_or_1(&Row::from_iter(rows.iter().map(|row| row[0])))
    {
        *rows = joined;
    }
    Ok(())
}

/// Drops the empty columns to the left of a table, as a spreadsheet or an indent leaves them.
fn drop_margin(headers: &mut [Row], rows: &mut [Row]) {
    let indent = |row: &Row| row.iter().take_while(|cell| cell.is_empty()).count();
    // In a lone row an empty cell is more likely a missing entry.
    if rows.len() > 1 {
        let wide_headers = headers.iter().filter(|row| row.len() > 1);
        let margin = rows.iter().map(indent).chain(wide_headers.map(indent)).min().unwrap_or(0);
        let trim = |row: &mut Row| drop(row.drain(..margin.min(row.len() - 1)));
        rows.iter_mut().for_each(trim);
        headers.iter_mut().for_each(trim);
    }
}
