//! Cutting a row into cells.
//!
//! A CSV reader cannot do this: separators do not count within brackets, and a space separates in
//! `0.5 -0.25` but not in `0.5 - 0.25i`.

/// The cells of one row.
pub(super) type Row<'a> = Vec<&'a str>;

pub(super) const SIGNS: [char; 4] = ['+', '-', '−', '–'];
const OPERATORS: [char; 4] = ['*', '/', '^', '×'];

/// Where `part`, a slice of `text`, starts.
pub(super) fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The slice of `text` from the start of `first` to the end of `last`.
pub(super) fn span<'a>(text: &'a str, first: &str, last: &str) -> &'a str {
    &text[offset(text, first)..offset(text, last) + last.len()]
}

/// The characters outside quotes and brackets, and the outermost brackets themselves.
pub(super) fn top_level(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quoted) = (0usize, false);
    text.char_indices().filter(move |&(_, c)| match c {
        '"' => {
            quoted = !quoted;
            false
        }
        _ if quoted => false,
        '(' | '[' | '{' => {
            depth += 1;
            depth == 1
        }
        ')' | ']' | '}' => {
            depth = depth.saturating_sub(1);
            depth == 0
        }
        _ => depth == 0,
    })
}

/// The trimmed pieces of `text` between the top-level characters that are `separators`.
pub(super) fn pieces<'a>(text: &'a str, separators: &[char]) -> impl Iterator<Item = &'a str> {
    let ends = top_level(text).filter(|(_, c)| separators.contains(c)).map(|(end, _)| end);
    let mut start = 0;
    ends.chain([text.len()]).map(move |end| {
        let piece = &text[start..end];
        start = end + 1;
        piece.trim()
    })
}

/// What stands between the cells of a row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Comma,
    Semicolon,
    Tab,
    Spaces,
}

impl Separator {
    /// The cells of `text`, without quotes and without empty ones at the end.
    pub(super) fn split(self, text: &str) -> Row<'_> {
        let at = |separator| pieces(text, &[separator]).collect();
        let mut cells: Row = match self {
            Self::Comma => at(','),
            Self::Semicolon => at(';'),
            Self::Tab => at('\t'),
            Self::Spaces => {
                let words = pieces(text, &[' ', '\t', '\n']).filter(|word| !word.is_empty());
                join(text, words, continues)
            }
        };
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        for cell in &mut cells {
            *cell = unquoted(cell);
        }
        cells
    }
}

fn unquoted(cell: &str) -> &str {
    let within = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    within('"').or_else(|| within('\'')).map_or(cell, str::trim)
}

/// Makes one cell of each run of `words` in which every word `belongs` to those before it.
pub(super) fn join<'a>(
    text: &'a str,
    words: impl Iterator<Item = &'a str>,
    belongs: impl Fn(&str, &str) -> bool,
) -> Row<'a> {
    let mut cells = Row::new();
    for word in words {
        match cells.last_mut() {
            Some(cell) if belongs(cell, word) => *cell = span(text, cell, word),
            _ => cells.push(word),
        }
    }
    cells
}

/// Whether `word` cannot stand alone, and so continues the number in `cell`, as in `1 / 2`.
fn continues(cell: &str, word: &str) -> bool {
    let ends_with_lone_sign = || cell.trim_end_matches(SIGNS).ends_with(char::is_whitespace);
    word.trim_start_matches(SIGNS).is_empty()
        || word.starts_with(OPERATORS)
        || cell.ends_with(OPERATORS)
        || (cell.ends_with(SIGNS) && (is_imaginary(word) || ends_with_lone_sign()))
        || (is_unit(word) && !is_imaginary(cell) && cell.contains(' '))
}

/// The `row` of `text`, with `0.5 -0.25i` and `0.25 I` each read as one number rather than two.
pub(super) fn join_imaginary_parts<'a>(text: &'a str, row: &[&'a str]) -> Row<'a> {
    join(text, row.iter().copied(), |cell, word| {
        let signed = word.starts_with(SIGNS) && is_imaginary(word) && inner_sign(word).is_none();
        !is_imaginary(cell) && (signed || is_unit(word))
    })
}

/// Where the sign between a real and an imaginary part stands.
pub(super) fn inner_sign(cell: &str) -> Option<usize> {
    let follows_a_part = |&index: &usize| index > 0 && !cell[..index].ends_with(['e', 'E', '^']);
    cell.match_indices(SIGNS).map(|(index, _)| index).find(follows_a_part)
}

fn is_unit(word: &str) -> bool {
    matches!(word, "i" | "j" | "I" | "im")
}

fn is_imaginary(word: &str) -> bool {
    let name = word.rsplit(|c: char| !c.is_ascii_alphabetic()).next();
    name.is_some_and(is_unit)
}
