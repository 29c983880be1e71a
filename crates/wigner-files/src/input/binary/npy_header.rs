//! The header of an npy file: `{'descr': '<f8', 'fortran_order': False, 'shape': (3, 3), }`.
//!
//! The npy crates allocate the length that a header claims and parse it as a Python expression of
//! any depth. Picking out the three fields takes less code than guarding against that would.

pub(super) struct Header<'a> {
    /// The type of an element, such as `<c16`.
    pub(super) descr: &'a str,
    pub(super) fortran_order: bool,
    pub(super) shape: Vec<usize>,
}

const DAMAGED: &str = "its npy header is damaged or cut short";

impl<'a> Header<'a> {
    /// Reads the header from the bytes after the magic string, and returns the data too.
    pub(super) fn read(bytes: &'a [u8]) -> Result<(Self, &'a [u8]), String> {
        let (length, rest) = match *bytes {
            [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
            [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
            [version @ 4..=255, ..] => return Err(format!("npy version {version} is not known")),
            _ => return Err(DAMAGED.into()),
        };
        let (text, data) = rest.split_at_checked(length as usize).ok_or(DAMAGED)?;
        let text = str::from_utf8(text).map_err(|_| DAMAGED)?;
        if field(text, "descr").is_some_and(|descr| descr.starts_with('[')) {
            return Err("its array has named fields; save a plain array of numbers".into());
        }
        Ok((Self::parse(text).ok_or(DAMAGED)?, data))
    }

    fn parse(text: &'a str) -> Option<Self> {
        let descr = field(text, "descr")?.strip_prefix(QUOTES)?.split_once(QUOTES)?.0;
        let fortran_order = match field(text, "fortran_order")?.split([',', '}']).next()?.trim() {
            "True" => true,
            "False" => false,
            _ => return None,
        };
        let lengths = field(text, "shape")?.strip_prefix('(')?.split_once(')')?.0;
        // Python 2 wrote `3L`. NumPy allows 64 axes.
        let lengths = lengths.trim().split_terminator(',').take(64);
        let shape = lengths.map(|length| length.trim().trim_end_matches('L').parse().ok());
        Some(Self { descr, fortran_order, shape: shape.collect::<Option<_>>()? })
    }
}

const QUOTES: [char; 2] = ['\'', '"'];

/// The text from the value of `key` onwards.
fn field<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let after_key = text.split_once(key)?.1.strip_prefix(QUOTES)?;
    Some(after_key.trim_start().strip_prefix(':')?.trim_start())
}
