//! The discrete Wigner function of finite quantum systems, with proved digits.
