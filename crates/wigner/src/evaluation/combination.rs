//! Sums and multiples of functions in doubles.

use wigner_core::internal::Parts;

use super::Evaluation;
use super::numbers::Entries;
use super::part::Part;
use super::sampled::{Known, NEGATIVITY, TOTAL};
use super::text::rounded;
use crate::origin::{Description, Origin};
use crate::{Error, Matrix, Options, Remark, RemarkKind};

/// A longer label only counts as "a combination".
const LONGEST_LABEL: usize = 120;

impl Evaluation {
    /// The sum of some results in doubles, each times a factor. Its error bound adds up likewise.
    ///
    /// Their systems may differ, as those of the blocks of several spins do. The negativity of several
    /// terms is taken over the grid, so a window cuts even that of the [quick W](crate::Function::quick).
    ///
    /// # Errors
    /// Unless there are results, all are in doubles and share one function and grid, and the sum is finite
    /// and fits in memory.
    pub fn combination(terms: &[(f64, &Self)]) -> Result<Self, Error> {
        let refusal = |reason: &str| Error::request(reason.to_owned());
        let (_, first) = terms.first().ok_or_else(|| refusal("a combination needs a term"))?;
        let rules = first.kind.doubles.as_ref();
        let rules = rules.ok_or_else(|| refusal("only results in doubles can be combined"))?;
        let (mut parameters, axes) = (first.parameters.clone(), first.axes());
        for (factor, term) in terms {
            let is_alike = rules.are_limits || term.parameters == parameters;
            if term.kind != first.kind || term.axes() != axes || !is_alike {
                return Err(refusal(
                    "results can be combined only if they share one function and grid",
                ));
            }
            if !factor.is_finite() {
                return Err(refusal(&format!("a factor must be finite, but is {factor}")));
            }
            let pairs = parameters.values_mut().flatten().zip(term.parameters.values().flatten());
            pairs.for_each(|(largest, own)| *largest = largest.max(*own));
        }
        let is_complex = terms.iter().any(|(_, term)| term.is_complex());
        // Each part of the sum is new, and so is the zero for each imaginary part that is missing.
        let zeros = terms.iter().filter(|(_, term)| is_complex && !term.is_complex()).count();
        let cells = axes[0].1.len() * axes[1].1.len() * (1 + usize::from(is_complex) + zeros);
        Options::default().check_memory((size_of::<f64>() * cells) as f64)?;
        let values = Parts { re: 0, im: is_complex.then_some(1) }.map(|index| part(terms, index));
        let bounds = terms.iter().map(|(x, term)| x.abs() * term.error_bound().unwrap_or_default());
        let mut remarks: Vec<Remark> = Vec::new();
        for remark in terms.iter().flat_map(|(_, term)| &term.remarks) {
            remarks.extend((!remarks.contains(remark)).then(|| remark.clone()));
        }
        let is_cut = |term: &Self| match term.first() {
            Part::Samples(part) => part.has_negativity_off_its_grid(),
            _ => false,
        };
        if terms.len() > 1 && terms.iter().any(|(_, term)| is_cut(term)) {
            let text = "the negativity of this sum counts only the nodes in its window";
            let note = Remark::note(RemarkKind::Window, text.to_owned());
            remarks.extend((!remarks.contains(&note)).then_some(note));
        }
        let nodes = axes.map(|(_, nodes)| nodes);
        let sum = Self::of_doubles(first.kind, parameters, nodes, values, bounds.sum())?;
        Ok(sum.described(origin(terms), remarks))
    }
}

/// The real part of the sum for the `index` 0, and the imaginary part for 1.
fn part(terms: &[(f64, &Evaluation)], index: usize) -> (Matrix<f64>, Known) {
    let parts: Vec<_> = terms.iter().map(|(factor, term)| (factor, term.part(index))).collect();
    let matrices = parts.iter().filter_map(|(factor, part)| match part.first().entries() {
        Entries::Doubles(values, _) => Some((*factor, values)),
        Entries::Proved(_) => None,
    });
    let matrices: Vec<_> = matrices.collect();
    let (rows, columns) = matrices[0].1.shape();
    let value = |k, l| matrices.iter().map(|(factor, values)| *factor * values[(k, l)]).sum();

    let each: Vec<_> =
        parts.iter().map(|(factor, part)| (**factor, part.first().known())).collect();
    let linear = each[0].1.iter().filter(|(name, _)| *name != NEGATIVITY);
    let known = linear.filter_map(|(name, own)| {
        let sum = |k| each.iter().map(|(x, known)| Some(x * known.get(name)?.get(k)?)).sum();
        Some((name.clone(), (0..own.len()).map(sum).collect::<Option<_>>()?))
    });
    let known = known.chain(negativity_of_multiple(&each)).collect();
    (Matrix::from_fn(rows, columns, value), known)
}

/// The negativity of a single term times its factor, if the term knows its own apart from its grid.
fn negativity_of_multiple(terms: &[(f64, Known)]) -> Option<(String, Vec<f64>)> {
    let [(factor, known)] = terms else { return None };
    let (&[negativity, error], &[total]) = (&known.get(NEGATIVITY)?[..], &known.get(TOTAL)?[..])
    else {
        return None;
    };
    let of_sign = if *factor < 0.0 { negativity + 2.0 * total } else { negativity };
    Some((NEGATIVITY.into(), vec![factor.abs() * of_sign, factor.abs() * error]))
}

/// The system's fields that all terms share, and the sum as an operator in place of a state.
fn origin(terms: &[(f64, &Evaluation)]) -> Origin {
    let mut system = terms[0].1.system().clone();
    system.retain(|name, own| terms.iter().all(|(_, term)| term.system().get(name) == Some(own)));
    let texts = terms.iter().map(|(factor, term)| {
        let size = if factor.abs() == 1.0 { String::new() } else { rounded(factor.abs(), 6) + " " };
        format!("{} {size}({})", if *factor < 0.0 { '-' } else { '+' }, term.origin.state_label())
    });
    let label = texts.collect::<Vec<_>>().join(" ");
    let label =
        if label.len() > LONGEST_LABEL { "a combination" } else { label.trim_start_matches("+ ") };
    let state = Description::from(["label", "operator"].map(|name| (name.into(), label.into())));
    Origin { system, state }
}
