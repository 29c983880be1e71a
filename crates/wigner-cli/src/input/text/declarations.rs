//! Titles and comments in which a program says that its numbers are not what they seem.

use super::Fault;

/// A declaration stands within this many lines of the top.
const TOP_LINES: usize = 12;

const BRA: &str = "this is a bra, whose entries are the conjugates of the ket's; save the ket";
const SUPER: &str = "this is a vectorised operator or a superoperator; save the matrix itself";
const RANGE: &str = "this is a range, given by its ends and its step; save the entries";

/// How QuTiP, QuantumOptics.jl, Julia and Octave put it.
const DECLARATIONS: [(&str, &str); 11] = [
    ("type='bra'", BRA),
    ("type = bra", BRA),
    ("Bra(dim=", BRA),
    ("adjoint(::Vector{Complex", BRA),
    ("type='operator-", SUPER),
    ("type = operator-", SUPER),
    ("type='super'", SUPER),
    ("type = super", SUPER),
    ("# type: range", RANGE),
    ("# type: double_range", RANGE),
    ("# type: float_range", RANGE),
];

/// Refuses `text`, with its comments still in, if it has such a declaration.
pub(super) fn check(text: &str) -> Result<(), Fault<'_>> {
    let declared = text.lines().take(TOP_LINES).find_map(|line| {
        let fault = |(words, cause): &(&str, _)| Some(Fault::at(&line[line.find(words)?..], cause));
        DECLARATIONS.iter().find_map(fault)
    });
    declared.map_or(Ok(()), Err)
}
