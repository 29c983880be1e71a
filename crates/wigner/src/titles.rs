//! The titles of a series of pictures: what all share is said once, and each says only what differs.

use crate::origin::Origin;

/// A decimal with more places than this comes from a double, and is shortened to `DIGITS` digits.
const LONG_PLACES: usize = 6;
const DIGITS: usize = 6;

/// The labels of some states, split into what they share and what they do not.
#[derive(Clone, Debug, PartialEq)]
pub struct Titles {
    /// The fields that all have in common. A single state shares nothing.
    pub shared: String,
    /// The other fields of each.
    pub each: Vec<String>,
}

impl Titles {
    /// The titles of the states of these `origins`.
    pub fn new<'a>(origins: impl IntoIterator<Item = &'a Origin>) -> Self {
        let origins: Vec<&Origin> = origins.into_iter().collect();
        let label = |x: &&Origin| if origins.len() > 1 { label(x) } else { x.state_label().into() };
        let labels: Vec<String> = origins.iter().map(label).collect();
        let short: Vec<String> = labels.iter().map(|label| with_short_decimals(label)).collect();
        let differ = |labels: &[String]| labels.array_windows().filter(|[x, y]| x != y).count();
        let labels = if differ(&short) == differ(&labels) { short } else { labels };

        let fields: Vec<Vec<&str>> = labels.iter().map(|x| x.split(", ").collect()).collect();
        let first = fields.first().cloned().unwrap_or_default();
        let agree = |index: usize| fields.iter().all(|own| own.get(index) == first.get(index));
        // Labels of different lengths line up only as far as they agree.
        let lines_up = fields.iter().all(|own| own.len() == first.len());
        let is_shared = |index| agree(index) && (lines_up || (0..index).all(agree));
        let shared: Vec<bool> =
            (0..first.len()).map(|index| fields.len() > 1 && is_shared(index)).collect();
        let pick = |own: &[&str], wanted: bool| {
            let picked = own.iter().enumerate();
            let picked = picked.filter(|(index, _)| (shared.get(*index) == Some(&true)) == wanted);
            picked.map(|(_, field)| *field).collect::<Vec<_>>().join(", ")
        };
        Self { shared: pick(&first, true), each: fields.iter().map(|x| pick(x, false)).collect() }
    }
}

/// The label of the state, in which the Hamiltonian of an eigenstate is a field of its own.
fn label(origin: &Origin) -> String {
    let label = origin.state_label();
    match origin.state.get("eigenstate") {
        Some(k) => {
            label.replacen(&format!("eigenstate {k} of "), &format!("eigenstate {k}, H = "), 1)
        }
        None => label.to_owned(),
    }
}

/// The `text` with numbers such as 0.30000000000000004 rounded. A file's name stays as it is.
pub fn with_short_decimals(text: &str) -> String {
    let shortened = |word: &str| {
        let number = word.trim_end_matches(',');
        let places = number.split_once('.')?.1.bytes().take_while(u8::is_ascii_digit).count();
        let value = number.parse::<f64>().ok().filter(|x| x.is_normal() && places > LONG_PLACES)?;
        let rounded: f64 = format!("{value:.*e}", DIGITS - 1).parse().ok()?;
        Some(format!("{}{}", format!("{rounded:?}").trim_end_matches(".0"), &word[number.len()..]))
    };
    let words = text.split(' ').map(|word| shortened(word).unwrap_or_else(|| word.to_owned()));
    words.collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(labels: &[&str]) -> String {
        let origin = |label: &&str| Origin {
            state: [
                ("label", *label),
                ("eigenstate", &label[label.len().min(11)..label.len().min(12)]),
            ]
            .map(|(name, value)| (name.to_owned(), value.to_owned()))
            .into(),
            ..Origin::default()
        };
        let Titles { shared, each } = Titles::new(&labels.iter().map(origin).collect::<Vec<_>>());
        format!("{shared} | {}", each.join(" / "))
    }

    #[test]
    fn each_title_says_what_differs() {
        assert_eq!(split(&["n = 0, t = 1"]), " | n = 0, t = 1");
        assert_eq!(split(&["n = 0, t = 1", "n = 1, t = 1"]), "t = 1 | n = 0 / n = 1");
        assert_eq!(
            split(&["n = 0", "n = 0, t = 1", "n = 0, t = 1, t = 1"]),
            "n = 0 |  / t = 1 / t = 1, t = 1"
        );
        assert_eq!(
            split(&["eigenstate 0 of Jx", "eigenstate 1 of Jx"]),
            "H = Jx | eigenstate 0 / eigenstate 1"
        );
    }

    #[test]
    fn decimals_are_shortened_unless_that_hides_a_difference() {
        assert_eq!(
            split(&["t = 0.30000000000000004, x", "t = 1.0000000001, x"]),
            "x | t = 0.3 / t = 1"
        );
        assert_eq!(
            split(&["t = 1.00000001", "t = 1.00000002"]),
            " | t = 1.00000001 / t = 1.00000002"
        );
    }
}
