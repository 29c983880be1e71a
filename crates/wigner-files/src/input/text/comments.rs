//! Comments and line ends.

/// A comment without its mark.
pub(super) struct Comment<'a> {
    /// The line that it is on, from 0.
    pub(super) line: usize,
    pub(super) text: &'a str,
    /// Whether it has the line to itself.
    pub(super) is_alone: bool,
}

/// Separates the text from its comments. Every line end becomes `\n`, and all that is kept stays at
/// its line and column.
pub(super) fn take_out(text: &str) -> (String, Vec<Comment<'_>>) {
    let (mut kept, mut comments) = (String::with_capacity(text.len()), Vec::new());
    // Files that were joined have byte-order marks at the start of inner lines.
    let lines = text.split("\r\n").flat_map(|part| part.split(['\n', '\r']));
    for (number, line) in lines.map(|line| line.trim_start_matches('\u{feff}')).enumerate() {
        let (before, comment) = match whole_line_comment(line.trim()) {
            Some(comment) => ("", Some(comment)),
            None => (before_comment(line), line.get(before_comment(line).len() + 1..)),
        };
        let is_alone = before.is_empty();
        comments.extend(comment.map(|text| Comment { line: number, text, is_alone }));
        kept.extend([before, "\n"]);
    }
    (kept, comments)
}

/// The text of the comment, if `line` is one.
fn whole_line_comment(line: &str) -> Option<&str> {
    // A spreadsheet quotes a comment that holds its separator.
    let line = line.strip_prefix('"').unwrap_or(line);
    if is_spreadsheet_error(line) {
        return None;
    }
    let marked = ["#", "%", "//", "```"].iter().find_map(|mark| line.strip_prefix(mark));
    marked.or_else(|| line.strip_prefix("(*")?.strip_suffix("*)").filter(|c| !c.contains("*)")))
}

fn before_comment(line: &str) -> &str {
    let starts_comment = |&(index, mark): &(usize, &str)| {
        let (before, comment) = line.split_at(index);
        let is_percentage = || {
            mark == "%"
                && !comment[1..].trim_start().starts_with(char::is_alphanumeric)
                && before.trim_end().ends_with(|c: char| c.is_ascii_digit())
        };
        before.ends_with(char::is_whitespace) && !is_spreadsheet_error(comment) && !is_percentage()
    };
    line.match_indices(['#', '%']).find(starts_comment).map_or(line, |(index, _)| &line[..index])
}

/// Whether `text` starts with `#N/A`, `#DIV/0!` or the like, which stand for a missing entry.
fn is_spreadsheet_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else { return false };
    let rest = name.trim_start_matches(|c: char| c.is_uppercase() || c == '/' || c == '0');
    let name = &name[..name.len() - rest.len()];
    matches!(name, "N/A" | "NV" | "N/D") || (!name.is_empty() && rest.starts_with(['!', '?']))
}
