//! Comments and line ends.

/// The text with `\n` for every line end and no comments, all else keeping its line and column.
///
/// Also returns the last comment above that text, which is where `numpy.savetxt` puts a header.
pub(super) fn blank_out(text: &str) -> (String, String) {
    let mut kept = String::with_capacity(text.len());
    let mut last_comment = "";
    let mut at_top = true;
    // Joining files leaves byte-order marks within.
    let lines = text.split("\r\n").flat_map(|part| part.split(['\n', '\r']));
    for line in lines.map(|line| line.trim_start_matches('\u{feff}')) {
        match whole_line_comment(line.trim()) {
            Some(comment) if at_top => last_comment = comment,
            Some(_) => {}
            None => {
                at_top &= line.trim().is_empty();
                kept.push_str(before_comment(line));
            }
        }
        kept.push('\n');
    }
    (kept, last_comment.into())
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
