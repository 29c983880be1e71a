//! Finite oscillator models and their states, for discrete Wigner functions.
