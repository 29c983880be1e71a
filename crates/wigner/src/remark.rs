//! What a user should hear about an input or a result.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A sentence for the user, about something that was accepted but may not be what they meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    kind: RemarkKind,
    is_warning: bool,
    sentence: Sentence,
}

/// What a [`Remark`] is about. Its words may change between releases, and its kind does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RemarkKind {
    /// A state did not have the norm or the trace one.
    Normalised,
    /// A density matrix has a negative eigenvalue.
    NotPositive,
    /// The rounding of an input may have changed the result, or its effect could not be checked.
    Rounding,
    /// The grid is too coarse for the function.
    CoarseGrid,
    /// An oscillation on the scale of the grid hides the state in a picture of W.
    Oscillation,
    /// A picture in the plane hides much of a spin state.
    Projection,
    /// The window leaves out some of the state.
    Window,
    /// The blur is so narrow that the continuous distribution shows the comb of the spectrum.
    NarrowBlur,
    /// The blur is so wide that it hides the state.
    WideBlur,
    /// The point of a single entry lies outside the grid.
    OffGrid,
    /// The cut-off of the basis takes weight from a state.
    CutOff,
    /// A named state is not what its name means to users of this model.
    Naming,
    /// A qubit keeps the mana from measuring magic.
    Qubit,
    /// A stored remark of a kind that this release does not know.
    #[serde(other)]
    Other,
}

/// A choice that a piece of advice points to. Each front end has its own name for it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    Continuous,
    Digits,
    Canonical,
    Glauber,
    Points,
    Qudits,
    Sphere,
    SphereOrContinuous,
    Width,
    Window,
}

impl Remedy {
    /// Its name for a reader of the library's messages, or of a stored result.
    fn in_words(self) -> &'static str {
        match self {
            Self::Continuous => "the continuous distribution",
            Self::Digits => "digits",
            Self::Canonical => "the canonical function",
            Self::Glauber => "the Glauber state",
            Self::Points => "the number of points",
            Self::Qudits => "the qudits",
            Self::Sphere => "the function on the sphere",
            Self::SphereOrContinuous => "the function on the sphere or the continuous distribution",
            Self::Width => "another width",
            Self::Window => "a window",
        }
    }
}

/// A text that may end in advice.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence {
    text: String,
    /// The remedy, and the end of the sentence with `{}` in the place of the remedy's name.
    advice: Option<(Remedy, &'static str)>,
}

impl Sentence {
    /// The `text`, followed by an `ending` in which `{}` stands for the `remedy`.
    pub fn advising(text: impl Into<String>, remedy: Remedy, ending: &'static str) -> Self {
        Self { text: text.into(), advice: Some((remedy, ending)) }
    }

    /// The whole sentence, with a front end's `name` for the remedy.
    pub fn worded(&self, name: fn(Remedy) -> &'static str) -> String {
        let ending = self.advice.map(|(remedy, ending)| ending.replace("{}", name(remedy)));
        format!("{}{}", self.text, ending.unwrap_or_default())
    }
}

impl From<String> for Sentence {
    fn from(text: String) -> Self {
        Self { text, advice: None }
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Remedy::in_words))
    }
}

impl Remark {
    /// A remark on a result that is right, but may surprise.
    #[doc(hidden)]
    pub fn note(kind: RemarkKind, sentence: impl Into<Sentence>) -> Self {
        Self { kind, is_warning: false, sentence: sentence.into() }
    }

    /// A remark on a result that is likely to be wrong.
    #[doc(hidden)]
    pub fn warning(kind: RemarkKind, sentence: impl Into<Sentence>) -> Self {
        Self { is_warning: true, ..Self::note(kind, sentence) }
    }

    /// What it is about.
    pub fn kind(&self) -> RemarkKind {
        self.kind
    }

    /// Whether the result is likely to be wrong. Any other remark is a note.
    pub fn is_warning(&self) -> bool {
        self.is_warning
    }

    /// Its words, for a front end that has its own names for remedies.
    #[doc(hidden)]
    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sentence.fmt(f)
    }
}

/// Picks the remarks that are worth passing on, so that a series does not repeat itself.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Listener(Vec<(RemarkKind, bool)>);

impl Listener {
    /// Whether no earlier remark was of the same kind and at least as grave.
    pub fn is_news(&mut self, &Remark { kind, is_warning, .. }: &Remark) -> bool {
        let is_news = !self.0.iter().any(|&heard| heard.0 == kind && heard.1 >= is_warning);
        self.0.extend(is_news.then_some((kind, is_warning)));
        is_news
    }
}
