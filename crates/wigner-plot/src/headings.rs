//! The words above a figure and above each of its panels.

use wigner::internal::{Origin, Titles, with_short_decimals};

/// The words above a figure or a panel.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Heading {
    /// The system of a figure, or the state of a panel.
    pub title: String,
    /// A smaller line. It says how the function differs from plain W, and for a figure also what
    /// its states share.
    pub caption: String,
}

/// What a panel can say of itself.
#[derive(Clone, Debug)]
pub struct Subject {
    /// Its system and its state.
    pub origin: Origin,
    /// A title that was given, in place of the state.
    pub title: Option<String>,
    /// How its function differs from plain W.
    pub caption: String,
}

/// The heading of a figure, and that of each of its panels. What several panels all share moves up
/// to the figure.
pub fn headings(subjects: &[&Subject]) -> (Heading, Vec<Heading>) {
    let shared = |text: fn(&Subject) -> &str| {
        let first = subjects.first().map(|subject| text(subject));
        first.filter(|&first| subjects.iter().all(|subject| text(subject) == first))
    };
    let system = shared(|subject| subject.origin.system_label());
    let caption = shared(|subject| &subject.caption).filter(|_| subjects.len() > 1);
    let states = Titles::new(subjects.iter().map(|subject| &subject.origin));
    let panels = subjects.iter().zip(states.each).map(|(subject, state)| {
        let own_system = if system.is_some() { "" } else { subject.origin.system_label() };
        Heading {
            title: subject.title.clone().unwrap_or_else(|| joined([own_system, &state])),
            caption: if caption.is_some() { String::new() } else { subject.caption.clone() },
        }
    });
    let names_states = subjects.iter().any(|subject| subject.title.is_none());
    let state = if names_states { &states.shared } else { "" };
    let caption = joined([state, caption.unwrap_or_default()]);
    (Heading { title: with_short_decimals(system.unwrap_or_default()), caption }, panels.collect())
}

pub(crate) fn joined(texts: [&str; 2]) -> String {
    texts.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("; ")
}

impl Subject {
    /// The subject of a `result`.
    pub fn of(result: &wigner::Evaluation) -> Self {
        Self { origin: result.origin().clone(), title: None, caption: result.caption() }
    }
}
