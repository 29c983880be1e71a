//! Which rows and columns of a table hold entries, and which only number or name them.

use std::collections::BTreeSet;

use super::entries::{self, Commas, is_integer};
use super::fault::{Arrays, Fault, common_width};
use super::headings::is_label;
use super::split::Row;
use crate::input::skipped::Gap;
use crate::input::skipped::index::{Numbering, counts_from_0_or_1};
use crate::input::skipped::names::{Role, refuse_other_quantities};
use crate::input::{Report, Shape, Wanted};

/// How many cells of a table of the wrong shape are searched for a mistyped one.
const CELLS_TO_SEARCH: usize = 100_000;

/// A table that has been cut into cells. The rows are slices of the text without comments (`'a`),
/// and a header may also be a slice of a comment (`'h`).
pub(super) struct Cells<'a, 'h> {
    pub(super) headers: Vec<Row<'h>>,
    pub(super) rows: Vec<Row<'a>>,
    pub(super) gaps: Vec<Gap<'h>>,
    pub(super) commas: Commas,
}

/// Picks the cells that hold entries and reads them. The `report` judges all the others.
pub(super) fn read<'a: 'h, 'h>(
    Cells { mut headers, mut rows, mut gaps, commas }: Cells<'a, 'h>,
    wanted: Wanted,
    report: &mut Report,
) -> Arrays<'a> {
    if let Some(numbers) = take_column_numbers(&mut rows, wanted)? {
        headers.push(numbers);
        gaps.retain_mut(|gap| {
            gap.row -= 1;
            gap.row > 0
        });
    }
    let (width, corner) = (common_width(&rows)?, rows[0][0]);
    check_header(&rows, &headers)?;
    let names = names(&headers, width);
    let roles: Vec<Role> =
        (0..width).map(|k| names.get(k).map_or(Role::Unknown, |n| Role::of(n))).collect();
    let column = |k: usize| rows.iter().map(|row| row[k]).collect::<Row>();
    let named = |role| (0..width).filter(|&k| roles[k] == role).collect::<Vec<_>>();
    refuse_entry_list(&rows, &roles, wanted)?;

    let index = index_column(&rows, &roles, wanted);
    let parts = match (&named(Role::Real)[..], &named(Role::Imaginary)[..]) {
        (&[re], &[im]) if wanted.is_one_vector() => Some([re, im]),
        _ => None,
    };
    let is_remark =
        |k| !headers.is_empty() && rows.len() > 1 && rows.iter().all(|row| is_label(row[k]));
    let kept: Vec<usize> = match parts {
        Some(parts) => parts.into(),
        None => (0..width).filter(|&k| Some(k) != index && !is_remark(k)).collect(),
    };
    let cells: Row = rows.iter().flat_map(|row| kept.iter().map(|&k| row[k])).collect();
    let is_one_block = index.is_some() || !wanted.is_one_vector();
    let skipped = report.skip_gaps(&gaps, rows.len(), is_one_block, wanted.terms);
    skipped.map_err(|(row, cause)| Fault::at(rows[row][0], cause))?;
    if let Some(k) = index {
        // The rows of a series are states, so their labels say nothing about the basis.
        let mut unused = Report::default();
        let report = if wanted.is_series { &mut unused } else { &mut *report };
        report.skip_labels(&column(k)).map_err(|cause| Fault::at(rows[0][k], cause))?;
    }

    let lengths = [rows.len(), if parts.is_some() { 1 } else { kept.len() }];
    let entry_roles = if parts.is_some() { named(Role::Time) } else { kept.clone() };
    let entry_roles: Vec<Role> = entry_roles.into_iter().map(|k| roles[k]).collect();
    refuse_other_quantities(&entry_roles, rows.len(), wanted).map_err(|c| Fault::at(corner, c))?;
    let stack = wanted.fit(&lengths).map_err(|cause| {
        // A wrong shape often comes from a mistyped entry, whose message helps more.
        let mistyped =
            cells.iter().take(CELLS_TO_SEARCH).find_map(|cell| entries::parse(cell, commas).err());
        mistyped.unwrap_or_else(|| Fault::at(corner, cause + advice(wanted, lengths)))
    })?;
    if lengths[1] > 1 && !names.is_empty() {
        let labels: Row = kept.iter().map(|&k| names[k]).collect();
        let skipped = report.skip_labels(&labels);
        skipped.map_err(|cause| Fault::at(corner, format!("in the header above, {cause}")))?;
    }
    if wanted.is_one_vector() && width == 1 && headers.is_empty() {
        report.may_have_header = may_have_header(&cells)?;
    }
    let entries = match parts {
        Some(_) => entries::read_pairs(&cells, commas)?,
        None => entries::read(&cells, commas)?,
    };
    let is_indexed = index.is_some_and(|k| roles[k] == Role::Level);
    for k in (0..width).filter(|k| Some(*k) != index && !kept.contains(k)) {
        let (name, entries) = (names.get(k).unwrap_or(&""), Vec::from_iter(&entries));
        let skipped = report.skip_column(name, &column(k), &entries, is_indexed);
        skipped.map_err(|cause| Fault::at(rows[0][k], cause))?;
    }
    report.note(if parts.is_some() { "a table of `re` and `im`" } else { "a table" });
    Ok(stack.arrange(entries))
}

/// Refuses a header that disagrees with the `rows` below it.
fn check_header<'a>(rows: &[Row<'a>], headers: &[Row]) -> Result<(), Fault<'a>> {
    let (Some(header), first) = (headers.last(), &rows[0]) else { return Ok(()) };
    // A title with commas may be wider than a column of entries.
    if header.len() > first.len() && (rows.len() == 1 || Role::all_known(header)) {
        return Err(Fault::at(first[first.len() - 1], "the header names more columns than follow"));
    }
    let labels: Row = rows.iter().map(|row| row[0]).collect();
    let names = header.get(1..).unwrap_or_default();
    if names != labels && BTreeSet::from_iter(names) == BTreeSet::from_iter(&labels) {
        return Err(Fault::at(first[0], "the rows are not in the order of the columns"));
    }
    Ok(())
}

/// Refuses a matrix that is given as lines of row, column and value.
fn refuse_entry_list<'a>(
    rows: &[Row<'a>],
    roles: &[Role],
    wanted: Wanted,
) -> Result<(), Fault<'a>> {
    let is_place = |row: &Row| row[..2].iter().all(|cell| cell.parse::<usize>().is_ok());
    let is_list = match roles {
        [Role::Index | Role::Level, _, Role::Real | Role::Value, ..] => true,
        [_, _, _] | [_, _, _, _] => rows.len() > roles.len() + 1,
        _ => false,
    };
    if wanted.shape == Shape::Square && is_list && rows.iter().all(is_place) {
        let cause = "it lists one entry a line, by row and column; save the full matrix, with one \
                     row a line";
        return Err(Fault::at(rows[0][0], cause));
    }
    Ok(())
}

/// The end of a message about a table of the wrong shape: the header that would settle it.
fn advice(wanted: Wanted, [rows, columns]: [usize; 2]) -> &'static str {
    match wanted.shape {
        _ if wanted.is_series => "",
        Shape::Vector if columns == 2 => {
            "; if the columns are real and imaginary parts, head them `re,im`, and if an index and \
             entries, `index,value`; if the commas are decimal, end each line with a semicolon"
        }
        Shape::Vector if columns == 3 => "; if its columns are `index,re,im`, add that header",
        Shape::Square if columns == rows + 1 => {
            "; if the first column is an index, add a header that starts with `index`"
        }
        _ => "",
    }
}

/// The names of the columns, from the header with the most known names. Empty if no header fits.
fn names<'h>(headers: &[Row<'h>], width: usize) -> Row<'h> {
    let candidates = headers.iter().filter_map(|header| {
        // R, and pandas when it prints, give the index no name at all.
        let are_parts = header.iter().map(|name| Role::of(name)).eq([Role::Real, Role::Imaginary]);
        let unnamed: &[&str] = if are_parts && width == 3 { &[""] } else { &[] };
        Some([unnamed, header].concat()).filter(|names| names.len() == width)
    });
    let is_known = |name: &&&str| !Role::of(name).is_index() && Role::of(name) != Role::Unknown;
    candidates.max_by_key(|names| names.iter().filter(is_known).count()).unwrap_or_default()
}

/// Removes a first row that numbers the columns, as pandas writes one, and returns it as a header.
fn take_column_numbers<'a>(
    rows: &mut Vec<Row<'a>>,
    wanted: Wanted,
) -> Result<Option<Row<'a>>, Fault<'a>> {
    let [first, second, ..] = &rows[..] else { return Ok(None) };
    let (height, width) = (rows.len() - 1, second.len());
    let fits = |columns: usize| {
        wanted.divide(&[height, columns]).is_ok() && (height > 1 || wanted.shape == Shape::Vector)
    };
    let counts = |cells: &[&str]| {
        matches!(
            Numbering::of(cells),
            Numbering::Counting | Numbering::FromAboveOne | Numbering::Spin(_)
        ) && !cells.iter().any(|cell| is_label(cell))
    };
    let has_corner = first[0].is_empty() || (is_label(first[0]) && !is_label(second[0]));
    let has_integers = || rows[1..].iter().flatten().any(|cell| is_integer(cell));
    let (is_header, numbers) = if first.len() + 1 == width {
        // A short first row is a header only if the index below starts with the same number.
        // Otherwise it is a row that lacks an entry.
        let index: Row = rows[1..].iter().map(|row| row[0]).collect();
        let is_indexed = first[0] == second[0] && counts(&index);
        (is_indexed && fits(width - 1) && counts_from_0_or_1(first), &first[..])
    } else if first.len() == width && has_corner {
        // A single number cannot be seen to count, so only the 0 that pandas writes is accepted.
        let counts = if width == 2 { first[1] == "0" } else { counts(&first[1..]) };
        (fits(width - 1) && counts, &first[1..])
    } else {
        // `0,1,2` above `1,0.5,0.5` may be two rows of index, re and im.
        let plausible = match wanted.is_one_vector() {
            true => width > 2 && !counts_from_0_or_1(&[first[0], second[0]]),
            false => width > 2 || !has_integers(),
        };
        (first.len() == width && plausible && fits(width) && counts_from_0_or_1(first), &first[..])
    };
    if is_header && wanted.is_series && numbers.len() == width {
        let cause = "this could be a header or the first ket; delete it, or write 1 as 1.0";
        return Err(Fault::at(first[0], cause));
    }
    let corner: &[&str] = if numbers.len() < width { &[""] } else { &[] };
    let header = is_header.then(|| [corner, numbers].concat());
    rows.drain(..usize::from(is_header));
    Ok(header)
}

/// The column that numbers or names the rows, if there is evidence of one.
fn index_column(rows: &[Row], roles: &[Role], wanted: Wanted) -> Option<usize> {
    let (height, width) = (rows.len(), roles.len());
    let first: Row = rows.iter().map(|row| row[0]).collect();
    if width == 1 {
        // A lone index leaves no entries. That error is better than reading the index as a vector.
        let counts = !matches!(Numbering::of(&first), Numbering::Words | Numbering::Irregular);
        return (roles[0].is_index() && height > 1 && counts).then_some(0);
    }
    // A header such as `k,l,m` names entries, not indices.
    let named: Vec<usize> = (0..width).filter(|&k| roles[k].is_index()).collect();
    if let [k] = named[..]
        && (k == 0 || (wanted.is_one_vector() && height > 1))
    {
        return Some(k);
    }
    let is_labelled = first.iter().any(|cell| is_label(cell))
        && first.iter().all(|cell| is_label(cell) || cell.chars().all(char::is_alphabetic));
    // A column 0, 1, ... could also hold entries. It passes for an index only if it is long, or if
    // the other cells are not integers, or for a vector both.
    let mut others = rows.iter().flat_map(|row| &row[1..]);
    let is_evident = match wanted.shape {
        _ if wanted.is_series => false,
        Shape::Vector => width == 2 && height > 2 && others.any(|cell| !is_integer(cell)),
        Shape::Square => width == height + 1 && (height > 2 || !others.any(|c| is_integer(c))),
    };
    let is_counted = is_evident && roles[0] == Role::Unknown && counts_from_0_or_1(&first);
    (height > 1 && (is_labelled || is_counted)).then_some(0)
}

/// Whether the number at the top of a column could be its name. If that is likely, it is an error.
fn may_have_header<'a>(column: &[&'a str]) -> Result<bool, Fault<'a>> {
    let (first, rest) = (column[0], || column[1..].iter());
    // pandas heads a nameless column `0`, and would not write an entry that way.
    let decimals = column.len() > 1 && rest().all(|cell| cell.contains(['.', 'e']));
    let python_floats = decimals && rest().any(|cell| *cell == "0.0");
    let python_complex = rest().all(|cell| cell.ends_with('j') || cell.ends_with("j)"))
        && rest().any(|cell| cell.starts_with('('));
    if first.eq_ignore_ascii_case("im") || (first == "0" && (python_floats || python_complex)) {
        let cause = "this could be a header or the first entry; delete it if it is a header, or \
                     add the header `value` above it";
        return Err(Fault::at(first, cause));
    }
    Ok(first == "0" && decimals)
}
