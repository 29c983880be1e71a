//! What is said about a result: its captions, its summary, and advice on its picture.

use std::cmp::Ordering;

use super::Evaluation;
use super::kind::{Geometry, Lines};
use super::numbers::Entries;
use super::part::{Part, Sum};
use super::sampled::Estimate;
use super::text::{justified, upper_bound, without_doubtful_places};
use crate::origin::ALLOWED_ERROR;
use crate::remark::{Remedy, Sentence};
use crate::{Remark, RemarkKind, Wigner};

#[doc(hidden)]
impl Evaluation {
    /// What the title of a picture must add to the state, lest it be taken for plain W.
    pub fn caption(&self) -> String {
        self.function_in_words(true)
    }

    /// The state and the function, in full.
    pub fn title(&self) -> String {
        match (self.origin.state_label(), self.function_in_words(false)) {
            (state, function) if function.is_empty() => state.to_owned(),
            (state, function) => format!("{state}, {function}"),
        }
    }

    /// One line above a matrix, which says what it is. `part` names one part of a complex result.
    pub fn heading(&self, part: &str) -> String {
        let (symbol, system) = (self.kind.symbol, self.origin.system_label());
        let (title, accuracy, caveat) = (self.title(), self.accuracy(), self.caveat());
        format!("{symbol}: {system}; {title}{part}; {accuracy}{caveat}")
            .replace(char::is_control, " ")
    }

    /// The entries of a `part` as they are printed for people. A density has two places beyond its
    /// bound, which is far above its true error. Other doubles have only their justified digits.
    pub fn for_people<'a>(&self, part: &'a Part) -> Entries<'a> {
        match part.entries() {
            Entries::Doubles(values, bound) if !self.kind.is_density() => {
                Entries::Doubles(values, without_doubtful_places(bound))
            }
            entries => entries,
        }
    }

    /// What the result is, and a few figures of each part.
    pub fn summary(&self) -> Lines {
        let mut accuracy = self.accuracy();
        if let Some((bits, digits)) = self.first().working_bits().zip(self.proved_digits()) {
            accuracy += &format!("; {digits} digits proved at {bits} working bits");
        }
        let mut lines = vec![
            ("system".to_owned(), self.origin.system_label().to_owned()),
            ("state".to_owned(), self.title()),
            ("precision".to_owned(), accuracy + self.caveat()),
        ];
        if let Some(error) = self.origin.input_error() {
            let need = self.origin.state.get(ALLOWED_ERROR).map(|allowed| {
                format!("; for W to be right to 1% it has to be good to about {allowed}")
            });
            let text = format!("good to {error} at best{}", need.unwrap_or_default());
            lines.push(("input".into(), text));
        }
        let nodes = self.first().nodes().map(|nodes| nodes.texts(None));
        for (name, nodes) in self.kind.axes.into_iter().zip(&nodes) {
            let text = match &nodes[..] {
                [node] if self.kind.geometry == Geometry::Matrix => node.clone(),
                _ => {
                    format!("{} nodes from {} to {}", nodes.len(), nodes[0], nodes[nodes.len() - 1])
                }
            };
            lines.push((name.into(), text));
        }
        let prefixes = if self.is_complex() { ["Re ", "Im "] } else { [""; 2] };
        for (part, prefix) in self.parts.iter().zip(prefixes) {
            let figures = self.lines(part, &nodes).into_iter();
            lines.extend(figures.map(|(name, text)| (format!("{prefix}{name}"), text)));
        }
        lines
    }

    /// What the user should hear if the result is drawn.
    pub fn picture_remarks(&self) -> Vec<Remark> {
        let remarks = [self.oscillation(), self.spin.projection(self.origin.state_label())];
        remarks.into_iter().flatten().collect()
    }

    /// The negativity with the digits that are justified, if it is a real function with sums.
    pub fn negativity_in_words(&self) -> Option<String> {
        match (self.first(), self.first().sum(Sum::Negativity)?) {
            _ if self.is_complex() => None,
            (Part::Samples(part), _) => Some(in_words(part.negativity(self.kind.is_density()))),
            (_, negativity) => negativity.texts(Some(6)).pop(),
        }
    }

    fn oscillation(&self) -> Option<Remark> {
        // The test for an oscillation presumes that the state has a norm of one.
        if !(self.origin.is_normalised() && self.oscillates()) {
            return None;
        }
        let cause = match self.origin.input_error() {
            Some(_) => "It may belong to W, or come from the rounding of the input",
            None => "It belongs to W and is not rounding",
        };
        let text = format!(
            "{}: the picture is dominated by an oscillation far larger than any interference. {cause}",
            self.origin.state_label()
        );
        let is_spin = self.origin.model() == Some("su2");
        let remedy = if is_spin { Remedy::SphereOrContinuous } else { Remedy::Continuous };
        let advice = Sentence::advising(text, remedy, "; {} shows the state without it");
        Some(Remark::note(RemarkKind::Oscillation, advice))
    }

    /// Whether it is a W that [oscillates](Wigner::oscillates).
    pub fn oscillates(&self) -> bool {
        let visible = |part: &Part| part.entries().visible(|mantissa, power| (mantissa, power));
        self.kind.geometry == Geometry::Plane
            && !self.kind.is_density()
            && Wigner::is_oscillation(self.parts.iter().map(|part| visible(part)).collect())
    }

    fn function_in_words(&self, is_short: bool) -> String {
        match (&self.kind.doubles, self.first().smoothing()) {
            (Some(rules), _) => (rules.caption)(&self.parameters, is_short),
            (None, 0) => String::new(),
            (None, 1) => "smoothed, 1 pass".into(),
            (None, passes) => format!("smoothed, {passes} passes"),
        }
    }

    /// What the digits are worth.
    fn accuracy(&self) -> String {
        match self.first().entries() {
            Entries::Doubles(_, bound) => format!("error below {}", upper_bound(bound)),
            Entries::Proved(_) => self.first().precision().unwrap_or_default().to_string(),
        }
    }

    fn caveat(&self) -> &'static str {
        self.origin.input_error().map_or("", |_| ", for the rounded input as it stands")
    }

    /// The sums and the extremes of one `part`, whose `nodes` have these texts.
    fn lines(&self, part: &Part, nodes: &[Vec<String>; 2]) -> Lines {
        let [rows, columns] = self.kind.axes;
        let proved = |name: String, sum| Some((name, part.sum(sum)?.texts(None).concat()));
        let [before, after] = match (part, &self.kind.doubles) {
            _ if self.kind.geometry == Geometry::Matrix => {
                return vec![(self.kind.symbol.into(), self.for_people(part).text((0, 0), None))];
            }
            (Part::Samples(sampled), Some(rules)) => {
                let line = |name: &str, estimate| (name.to_owned(), in_words(estimate));
                let total = if rules.is_density { "integral" } else { "sum" };
                let sums = sampled.has_weights().then(|| {
                    let negativity = sampled.negativity(rules.is_density);
                    vec![
                        line(total, sampled.total(rules.is_density)),
                        line("negativity", negativity),
                    ]
                });
                let figures = self.figures(part, |_| true);
                [sums.unwrap_or_default(), figures.map(|(x, found)| line(x.label, found)).collect()]
            }
            _ => [
                [proved("sum".into(), Sum::Total), proved("negativity".into(), Sum::Negativity)],
                [0, 1].map(|axis| proved(format!("<{}>", self.kind.axes[axis]), Sum::Mean(axis))),
            ]
            .map(|lines| lines.into_iter().flatten().collect()),
        };
        let centre = (nodes[0].len() / 2, nodes[1].len() / 2);
        let places = [
            ("minimum", part.extreme(Ordering::Less)),
            ("maximum", part.extreme(Ordering::Greater)),
            ("centre", Some(centre).filter(|_| self.kind.geometry == Geometry::Plane)),
        ];
        let values = places.into_iter().filter_map(|(name, place)| {
            let (value, (k, l)) = (self.for_people(part).text(place?, None), place?);
            let text = format!("{value} at {rows} = {}, {columns} = {}", nodes[0][k], nodes[1][l]);
            Some((name.to_owned(), text))
        });
        before.into_iter().chain(values).chain(after).collect()
    }
}

fn in_words(Estimate { value, error, is_on_grid }: Estimate) -> String {
    justified(value, error) + if is_on_grid { " on this grid" } else { "" }
}
