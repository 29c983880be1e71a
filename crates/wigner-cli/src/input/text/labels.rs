//! Which rows and columns of a table hold entries, and which only number or name them.

use std::collections::BTreeSet;

use super::entries::{self, Commas, is_integer};
use super::headings::{is_label, words};
use super::index::{counts, counts_from_0_or_1, spin_order, starts_late};
use super::{Fault, Row, width};
use crate::input::{Reading, Shape};

/// What the name of a column says that it holds.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Index,
    Real,
    Imaginary,
    Value,
    Unknown,
}

impl Role {
    fn of(name: &str) -> Self {
        let name = name.to_lowercase();
        let has = |names: [&str; 3]| words(&name).any(|word| names.contains(&word));
        match name.as_str() {
            "" | "index" | "idx" | "n" | "k" | "i" | "m" | "level" | "row" | "unnamed: 0" => {
                Self::Index
            }
            "value" | "amplitude" | "psi" | "ket" | "b" | "coupling" => Self::Value,
            _ => match (has(["re", "real", "realpart"]), has(["im", "imag", "imaginary"])) {
                (true, false) => Self::Real,
                (false, true) => Self::Imaginary,
                _ => Self::Unknown,
            },
        }
    }
}

/// Whether there are `names`, and each has a meaning.
pub(super) fn all_known(names: &[&str]) -> bool {
    let is_known = |name: &&str| Role::of(name) != Role::Unknown && !name.contains([' ', ',']);
    !names.is_empty() && names.iter().all(is_known)
}

/// Reads the entries among `rows`, which stand below `headers`.
pub(super) fn read<'a>(
    mut rows: Vec<Row<'a>>,
    headers: &[Row],
    shape: Shape,
    commas: Commas,
) -> Result<Reading, Fault<'a>> {
    let numbered = take_column_numbers(&mut rows, shape);
    let columns = width(&rows)?;
    let mut roles = roles(headers, columns);
    if numbered == Some(Role::Index) {
        roles[0] = Role::Index;
    }
    let corner = rows[0][0];
    check_headers(&rows, headers)?;
    let named = |role| (0..columns).filter(|&column| roles[column] == role).collect::<Vec<_>>();
    let parts = (named(Role::Real), named(Role::Imaginary));
    let index = index_column(&rows, &roles, shape)?;
    let order = index.and_then(|index| spin_order(&Row::from_iter(rows.iter().map(|r| r[index]))));

    if let (Shape::Vector, &[re], &[im]) = (shape, &parts.0[..], &parts.1[..]) {
        let cells: Row = rows.iter().flat_map(|row| [row[re], row[im]]).collect();
        return Ok(Reading { order, ..entries::read_pairs(&cells, commas)? });
    }
    if !parts.1.is_empty() {
        let cause = "only a vector may have its parts in columns, one `re` and one `im`; write \
                     each entry as in 0.5-0.25j";
        return Err(Fault::at(corner, cause));
    }
    let is_note = |column: usize| {
        !headers.is_empty() && rows.len() > 1 && rows.iter().all(|row| is_label(row[column]))
    };
    let kept: Vec<usize> =
        (0..columns).filter(|&column| Some(column) != index && !is_note(column)).collect();
    for row in &mut rows {
        *row = kept.iter().map(|&column| row[column]).collect();
    }
    let width = rows[0].len();
    let columns = shape.fit(rows.len(), width).map_err(|cause| {
        // A mistyped entry often is the reason, and says more.
        let mistyped = rows.iter().flatten().find_map(|cell| entries::parse(cell, commas).err());
        mistyped.unwrap_or_else(|| Fault::at(corner, cause + advice(shape, rows.len(), width)))
    })?;
    let is_bare = shape == Shape::Vector && width == 1 && index.is_none() && headers.is_empty();
    let may_have_header = is_bare && may_have_header(&rows)?;
    Ok(Reading { order, may_have_header, ..entries::read(&rows.concat(), columns, commas)? })
}

/// Refuses a header that disagrees with the `rows` below it.
fn check_headers<'a>(rows: &[Row<'a>], headers: &[Row]) -> Result<(), Fault<'a>> {
    let Some(header) = headers.last() else { return Ok(()) };
    let first = &rows[0];
    // A title with commas may be wider than a column of entries.
    if header.len() > first.len() && (rows.len() == 1 || all_known(header)) {
        return Err(Fault::at(first[first.len() - 1], "the header names more columns than follow"));
    }
    let labels: Row = rows.iter().map(|row| row[0]).collect();
    let names = header.get(1..).unwrap_or_default();
    if names != labels && BTreeSet::from_iter(names) == BTreeSet::from_iter(&labels) {
        return Err(Fault::at(first[0], "the rows are not in the order of the columns"));
    }
    Ok(())
}

fn advice(shape: Shape, rows: usize, columns: usize) -> &'static str {
    match shape {
        Shape::Vector if columns == 2 => {
            "; add the header `re,im` or `index,value`, or, if the commas are decimal, end each \
             line with a semicolon"
        }
        Shape::Vector if columns == 3 => "; add a header such as `index,re,im`",
        Shape::Square if columns == rows + 1 => {
            "; if the first column is an index, add a header that starts with `index`"
        }
        _ => "",
    }
}

/// The roles from the header that says most.
fn roles(headers: &[Row], columns: usize) -> Vec<Role> {
    let candidates = headers.iter().filter_map(|header| {
        let mut roles: Vec<Role> = header.iter().map(|name| Role::of(name)).collect();
        // R, and pandas when it prints, give the index no name at all.
        if roles.len() + 1 == columns && roles == [Role::Real, Role::Imaginary] {
            roles.insert(0, Role::Index);
        }
        (roles.len() == columns).then_some(roles)
    });
    let named = |roles: &Vec<Role>| {
        roles.iter().filter(|role| !matches!(role, Role::Unknown | Role::Index)).count()
    };
    candidates.max_by_key(named).unwrap_or_else(|| vec![Role::Unknown; columns])
}

/// Removes a first row that numbers the columns, as pandas writes one.
///
/// Returns what that row says of the first column.
fn take_column_numbers(rows: &mut Vec<Row>, shape: Shape) -> Option<Role> {
    let [first, second, ..] = &rows[..] else { return None };
    let (height, width) = (rows.len() - 1, second.len());
    let fits = |columns: usize| match shape {
        Shape::Vector => columns == 1 || (height == 1 && columns > 1),
        Shape::Square => columns == height && height > 1,
    };
    let numbers = || first.iter().copied();
    let has_corner = first[0].is_empty() || (is_label(first[0]) && !is_label(second[0]));
    let role = if first.len() + 1 == width {
        // Unless the index starts with the same number, this is a row that lacks an entry.
        let indexed = first[0] == second[0] && counts(rows[1..].iter().map(|row| row[0]));
        (indexed && fits(width - 1) && counts_from_0_or_1(numbers())).then_some(Role::Index)
    } else if first.len() != width {
        None
    } else if has_corner {
        // One number is no sequence, so it must be the 0 that pandas writes.
        let counts = if width == 2 { first[1] == "0" } else { counts(numbers().skip(1)) };
        (fits(width - 1) && counts).then_some(Role::Index)
    } else {
        let plausible = match shape {
            // `0,1,2` above `1,0.5,0.5` may be two rows of index, re and im.
            Shape::Vector => width > 2 && !counts([first[0], second[0]].into_iter()),
            Shape::Square => width > 2 || !rows[1..].iter().flatten().any(|cell| is_integer(cell)),
        };
        (plausible && fits(width) && counts_from_0_or_1(numbers())).then_some(Role::Unknown)
    }?;
    rows.remove(0);
    Some(role)
}

/// The column that numbers or names the rows, if there is evidence of one.
fn index_column<'a>(
    rows: &[Row<'a>],
    roles: &[Role],
    shape: Shape,
) -> Result<Option<usize>, Fault<'a>> {
    let (height, width) = (rows.len(), roles.len());
    let column = |index: usize| rows.iter().map(move |row| row[index]);
    if width == 1 {
        // Leaves no entries, rather than taking the indices for them.
        return Ok((roles[0] == Role::Index && height > 1 && counts(column(0))).then_some(0));
    }
    let labelled = |index| {
        column(index).any(is_label)
            && column(index).all(|cell| is_label(cell) || cell.chars().all(char::is_alphabetic))
    };
    // A header such as `k,l,m` names entries, not indices.
    let mut named = (0..width).filter(|&index| roles[index] == Role::Index);
    if let (Some(index), None) = (named.next(), named.next())
        && (index == 0 || (shape == Shape::Vector && height > 1))
    {
        let is_first = |cell: &str| matches!(cell, "0" | "1");
        let ordered = if height == 1 { is_first(rows[0][0]) } else { counts(column(index)) };
        let is_spin =
            shape == Shape::Vector && spin_order(&Row::from_iter(column(index))).is_some();
        if (ordered && !starts_late(rows[0][index])) || is_spin || labelled(index) {
            return Ok(Some(index));
        }
        let fault = if ordered { "leaves out the first rows" } else { "does not count up by one" };
        let cause = format!("the header makes this column an index, but it {fault}");
        return Err(Fault::at(rows[0][index], cause));
    }
    if height > 1 && labelled(0) {
        return Ok(Some(0));
    }
    // Small integers could as well be entries, so they need length or unlike neighbours.
    let mut others = rows.iter().flat_map(|row| &row[1..]);
    let evident = match shape {
        Shape::Vector => width == 2 && height > 2 && others.any(|cell| !is_integer(cell)),
        Shape::Square => width == height + 1 && (height > 2 || !others.any(|c| is_integer(c))),
    };
    let unnamed = roles[0] == Role::Unknown;
    Ok((evident && unnamed && height > 1 && counts_from_0_or_1(column(0))).then_some(0))
}

/// Whether the number at the top of a column could be its name. It is refused if that is likely.
fn may_have_header<'a>(rows: &[Row<'a>]) -> Result<bool, Fault<'a>> {
    let (first, rest) = (rows[0][0], || rows[1..].iter().map(|row| row[0]));
    // pandas heads a nameless column `0`, and would not write an entry that way.
    let decimals = rows.len() > 1 && rest().all(|cell| cell.contains(['.', 'e']));
    let python_floats = decimals && rest().any(|cell| cell == "0.0");
    let python_complex = rest().all(|cell| cell.ends_with('j') || cell.ends_with("j)"))
        && rest().any(|cell| cell.starts_with('('));
    if first.eq_ignore_ascii_case("im") || (first == "0" && (python_floats || python_complex)) {
        let cause = "this could be a header or the first entry; delete it if it is a header, or \
                     add the header `value` above it";
        return Err(Fault::at(first, cause));
    }
    Ok(first == "0" && decimals)
}
