//! Tells the linker of macOS that the interpreter will provide Python's symbols.

fn main() {
    pyo3_build_config::add_extension_module_link_args();
}
