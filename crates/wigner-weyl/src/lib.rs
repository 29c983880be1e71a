//! Weyl-ordered moments of finite quantum systems, with proved error bounds.
