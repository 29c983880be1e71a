//! The wigner command: discrete Wigner functions with proved digits, as numbers and pictures.
fn main() {}
