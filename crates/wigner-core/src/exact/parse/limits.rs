//! The bounds on what is parsed, which keep the time and the memory of any one number small.

/// The longest text, in bytes.
pub(super) const MAX_LENGTH: usize = 200_000;
/// The largest power of ten or other exponent, and the largest argument of `exp`.
pub(super) const MAX_EXPONENT: u32 = 100_000;
/// The most digits in a value written out in full. This bounds its memory and its magnitude.
pub(super) const MAX_SIZE: u32 = 400_000;
/// The deepest nesting of brackets, roots and powers. This bounds the parser's recursion.
pub(super) const MAX_NESTING: u32 = 64;
/// The most operations, with powers and complex products multiplied out. This bounds the
/// recursion and the time that evaluating, comparing or printing the value can take.
pub(super) const MAX_OPERATIONS: u32 = 500;
/// The highest degree of a polynomial in operators. This bounds the width of its matrix.
pub(super) const MAX_DEGREE: u32 = 64;

/// Why a text is not a number, as the end of a sentence.
pub(super) type Reason = String;
