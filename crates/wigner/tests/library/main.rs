//! The library as its users see it, against the paper, identities and independent methods.

mod bounds;
mod comparison;
mod document;
mod engines;
mod errors;
mod exact;
mod formula;
mod identities;
mod models;
mod pairs;
mod paper;
mod plain;
mod reference;
mod smoothing;
mod spectra;
mod states;
mod subjects;
