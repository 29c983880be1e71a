//! Titles and comments that say what the numbers are.

use super::index::{BasisOrder, Numbering};

/// What a title or a comment says about the numbers.
pub(super) enum Declaration {
    /// The numbers are not the entries, for this cause.
    Refused(&'static str),
    Order(BasisOrder),
    UnknownBasis,
    /// How many rows follow, as Octave says.
    Rows(usize),
}

const BRA: &str = "this is a bra, whose entries are the conjugates of the ket's; save the ket";
const SUPER: &str = "this is a vectorised operator or a superoperator; save the matrix itself";
const RANGE: &str = "this is a range, given by its ends and its step; save the entries";
const PACKED: &str = "Octave lists this array in a packed form; save `full` of it, with -v7";
const BASIS: &str = "this basis is not that of the levels from n = 0; transform the state first";

/// Each cause for refusal, with the phrases by which QuTiP, Octave and Julia's packages declare it.
/// They are in lower case, without spaces or quotes, and `#` is the start or the end of the line.
const REFUSED: [(&str, &[&str]); 5] = [
    (BRA, &["#bra#", "type=bra", "bra(dim=", "adjoint(::vector{complex"]),
    (SUPER, &["type=operator-", "type=operatorket", "type=operatorbra", "type=super"]),
    (RANGE, &["type:range", "type:double_range", "type:float_range"]),
    (
        PACKED,
        &[
            "#type:sparse",
            "#type:diagonal",
            "complexdiagonalmatrix#",
            "floatdiagonal",
            "#type:permutation",
            "#ndims:",
        ],
    ),
    (BASIS, &["basis:position(", "basis:momentum("]),
];

/// Ways to say that the basis runs down from m = +j, or to mention that it might.
const DOWNWARD: [&str; 4] = ["descending", "...-j", "...,-j", "to-j"];
/// Names of bases that start at the ground state.
const ASCENDING: [&str; 6] = ["fock", "number", "nlevel", "ascending", "computational", "energy"];

/// What `line` declares, if anything.
pub(super) fn declaration(line: &str) -> Option<Declaration> {
    let line = line.to_lowercase();
    let has = |word: &str| words(&line).any(|other| other == word);
    let mut text = format!("#{line}#");
    text.retain(|c| !c.is_whitespace() && c != '\'' && c != '"');
    let has_any = |phrases: &[&str]| phrases.iter().any(|phrase| text.contains(phrase));
    let value = |name: &str| text.strip_prefix(name).map(|value| value.trim_end_matches('#'));
    let refused = REFUSED.iter().find(|(_, phrases)| has_any(phrases)).map(|(cause, _)| *cause);
    let refused = refused.or(is_row_of_dynamiqs(&text).then_some(BRA));
    if let Some(cause) = refused.or((has("basis") && has_any(&[",offset="])).then_some(BASIS)) {
        return Some(Declaration::Refused(cause));
    }
    if let Some(rows) = value("#rows:").and_then(|rows| rows.parse().ok()) {
        return Some(Declaration::Rows(rows));
    }
    if let Some(labels) = value("#m=").or(value("#m:"))
        && let Numbering::Spin(order) = Numbering::of(&Vec::from_iter(labels.split(',')))
    {
        return Some(Declaration::Order(order));
    }
    let basis = text.split_once("basis:").or(text.split_once("basis=")).map(|(_, basis)| basis);
    match basis {
        // QuantumOptics.jl starts a spin at m = +j.
        Some(basis) if basis.starts_with("spin(") && !basis.contains('⊗') => {
            Some(Declaration::Order(BasisOrder::Descending))
        }
        _ if has_any(&DOWNWARD) => Some(Declaration::UnknownBasis),
        Some(_) if !ASCENDING.into_iter().any(has) => Some(Declaration::UnknownBasis),
        _ => None,
    }
}

/// Dynamiqs prints no type: a bra is an array whose last two axes are 1 x d.
fn is_row_of_dynamiqs(text: &str) -> bool {
    let shape = text.split_once("qarray:shape=(").and_then(|(_, rest)| rest.split_once(')'));
    let mut lengths = shape.map_or("", |(shape, _)| shape).rsplit(',');
    lengths.next() != Some("1") && lengths.next() == Some("1")
}

/// Whether `comment` heads a real or an imaginary part.
pub(super) fn names_a_part(comment: &str) -> bool {
    let comment = comment.to_lowercase();
    let is_part = |word| ["re", "real", "im", "imag", "imaginary"].contains(&word);
    words(&comment).next().is_some_and(is_part)
}

/// The runs of letters in `text`.
pub(in crate::input) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}
