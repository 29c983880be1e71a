//! The numbers of a binary file, decoded from their bits so that every width is exact.

use rug::{Integer, Rational};
use wigner::{Complex, Entry, Real};

/// A binary floating-point format.
#[derive(Clone, Copy)]
struct Float {
    exponent_bits: u32,
    /// The bits of the significand, with the leading one.
    precision: u32,
    stores_leading_bit: bool,
}

const HALF: Float = Float { exponent_bits: 5, precision: 11, stores_leading_bit: false };
const SINGLE: Float = Float { exponent_bits: 8, precision: 24, stores_leading_bit: false };
const DOUBLE: Float = Float { exponent_bits: 11, precision: 53, stores_leading_bit: false };
const X87: Float = Float { exponent_bits: 15, precision: 64, stores_leading_bit: true };
const QUADRUPLE: Float = Float { exponent_bits: 15, precision: 113, stores_leading_bit: false };

impl Float {
    /// The signed significand, and the exponent of its last bit.
    fn unpack(self, bits: u128) -> Result<(i128, i32), &'static str> {
        let low = |bits: u128, count: u32| bits & ((1 << count) - 1);
        let stored = self.precision - u32::from(!self.stores_leading_bit);
        let biased = low(bits >> stored, self.exponent_bits) as i32;
        let top = (1 << self.exponent_bits) - 1;
        let fraction = low(bits, self.precision - 1);
        let significand = fraction | (u128::from(biased != 0) << (self.precision - 1));
        if biased == top {
            return Err(if fraction == 0 { "is infinite" } else { "is NaN" });
        }
        if self.stores_leading_bit && significand != low(bits, stored) {
            return Err("is not a valid long double");
        }
        let sign = if (bits >> (stored + self.exponent_bits)) & 1 == 1 { -1 } else { 1 };
        Ok((sign * significand as i128, biased.max(1) - top / 2 - (self.precision as i32 - 1)))
    }

    fn decode(self, bits: u128) -> Result<Real, &'static str> {
        let (significand, exponent) = self.unpack(bits)?;
        Ok((Rational::from(significand) << exponent).into())
    }

    /// Whether the largest of these numbers, read in this format, is within the range of a double.
    fn is_plausible(self, words: impl Iterator<Item = u128>) -> bool {
        let mut largest = i32::MIN;
        for word in words {
            match self.unpack(word) {
                Ok((0, _)) => {}
                Ok((_, exponent)) => largest = largest.max(exponent + self.precision as i32),
                Err(_) => return false,
            }
        }
        (f64::MIN_EXP..=f64::MAX_EXP).contains(&largest)
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Signed,
    Unsigned,
    Float(Float),
}

/// The type of the elements of an array.
pub(super) struct Element {
    kind: Kind,
    /// The bytes of a real number, or of one part of a complex one.
    width: usize,
    parts: usize,
    big_endian: bool,
}

impl Element {
    /// The type that NumPy calls `descr`. Only the `data` can tell which long double is meant.
    pub(super) fn new(descr: &str, data: &[u8]) -> Result<Self, String> {
        let unknown = || {
            let descr: String = descr.escape_debug().take(20).collect();
            format!("its type `{descr}` is not real, complex or integer")
        };
        let (order, name) = descr.split_at_checked(1).ok_or_else(unknown)?;
        let (kind, width, parts) = match name {
            "O" | "O4" | "O8" => {
                return Err("it holds pickled objects, which are never read; save an array of \
                            numbers, such as `state.full()` in QuTiP"
                    .into());
            }
            "i1" | "i2" | "i4" | "i8" => (Kind::Signed, usize::from(name.as_bytes()[1] - b'0'), 1),
            "b1" | "u1" | "u2" | "u4" | "u8" => {
                (Kind::Unsigned, usize::from(name.as_bytes()[1] - b'0'), 1)
            }
            "f2" => (Kind::Float(HALF), 2, 1),
            "f4" => (Kind::Float(SINGLE), 4, 1),
            "f8" => (Kind::Float(DOUBLE), 8, 1),
            "f12" => (Kind::Float(X87), 12, 1),
            "f16" => (Kind::Float(X87), 16, 1),
            "c8" => (Kind::Float(SINGLE), 4, 2),
            "c16" => (Kind::Float(DOUBLE), 8, 2),
            "c24" => (Kind::Float(X87), 12, 2),
            "c32" => (Kind::Float(X87), 16, 2),
            _ => return Err(unknown()),
        };
        if !(order == "<" || order == ">" || (order == "|" && width == 1)) {
            return Err(unknown());
        }
        let mut element = Self { kind, width, parts, big_endian: order == ">" };
        if width == 16 && data.iter().any(|&byte| byte != 0) {
            element.kind = Kind::Float(element.long_double(data)?);
        }
        Ok(element)
    }

    /// The format of the long doubles in `data`. NumPy has one name for the padded 80 bits of x86 and
    /// the 128 bits of other machines, so this takes the one that gives plausible numbers.
    fn long_double(&self, data: &[u8]) -> Result<Float, &'static str> {
        match [X87, QUADRUPLE].map(|format| format.is_plausible(self.words(data))) {
            [true, false] => Ok(X87),
            [false, true] => Ok(QUADRUPLE),
            _ => Err("its long doubles are not all finite, or their format, which depends on the \
                      machine, cannot be told; save them as text or as doubles"),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.width * self.parts
    }

    /// The element at `index` in `data`, or the end of a sentence that says what is wrong with it.
    pub(super) fn entry(&self, data: &[u8], index: usize) -> Result<Entry, &'static str> {
        let exact = |value: Integer| Ok(value.into());
        let words = self.words(&data[index * self.bytes()..]).take(self.parts);
        let mut parts = words.map(|word| match self.kind {
            Kind::Unsigned => exact(word.into()),
            Kind::Signed => exact(Integer::from(word).keep_signed_bits(8 * self.width as u32)),
            Kind::Float(format) => format.decode(word),
        });
        let mut next = || parts.next().unwrap_or(Ok(Real::from(0)));
        let value = Complex::new(next()?, next()?);
        Ok(match self.kind {
            Kind::Float(format) => Entry::binary(value, format.precision),
            _ => value.into(),
        })
    }

    /// The bits of each real number, or part of a complex one, in `data`.
    fn words(&self, data: &[u8]) -> impl Iterator<Item = u128> {
        let append = |word: u128, &byte: &u8| (word << 8) | u128::from(byte);
        data.chunks_exact(self.width).map(move |bytes| {
            if self.big_endian {
                bytes.iter().fold(0, append)
            } else {
                bytes.iter().rfold(0, append)
            }
        })
    }
}
