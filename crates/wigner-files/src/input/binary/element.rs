//! The numbers of a binary file, decoded from their bits so that every width is exact.

use std::ops::RangeInclusive;

use rug::Integer;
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

const INVALID: &str = "is not a valid long double";

/// The exponents of doubles.
const DOUBLES: RangeInclusive<i32> = f64::MIN_EXP..=f64::MAX_EXP;
/// The exponents that the largest entry of an ordinary array has.
const ORDINARY: RangeInclusive<i32> = -32..=32;
/// So many quadruple numbers are all valid in the x86 format once in 65,000 times.
const CONVINCING: usize = 16;

impl Float {
    /// The signed significand, and the exponent of its last bit.
    fn unpack(self, bits: u128) -> Result<(i128, i32), &'static str> {
        let low = |bits: u128, count: u32| bits & ((1 << count) - 1);
        let stored = self.precision - u32::from(!self.stores_leading_bit);
        let biased = low(bits >> stored, self.exponent_bits) as i32;
        let top = (1 << self.exponent_bits) - 1;
        let fraction = low(bits, self.precision - 1);
        let significand = fraction | (u128::from(biased != 0) << (self.precision - 1));
        if self.stores_leading_bit && significand != low(bits, stored) {
            return Err(INVALID);
        }
        if biased == top {
            return Err(if fraction == 0 { "is infinite" } else { "is NaN" });
        }
        let sign = if (bits >> (stored + self.exponent_bits)) & 1 == 1 { -1 } else { 1 };
        Ok((sign * significand as i128, biased.max(1) - top / 2 - (self.precision as i32 - 1)))
    }

    fn decode(self, bits: u128) -> Result<Real, &'static str> {
        let (significand, exponent) = self.unpack(bits)?;
        Ok(Real::dyadic(significand, exponent))
    }

    /// The sizes of the `words` in this format, unless one is no number of it.
    fn survey(self, words: impl Iterator<Item = u128>) -> Option<Survey> {
        let mut survey = Survey { count: 0, least: i32::MAX, largest: i32::MIN, is_finite: true };
        for word in words {
            match self.unpack(word) {
                Ok((0, _)) => {}
                Ok((_, last)) => {
                    let exponent = last + self.precision as i32;
                    survey.count += 1;
                    survey.least = survey.least.min(exponent);
                    survey.largest = survey.largest.max(exponent);
                }
                Err(INVALID) => return None,
                Err(_) => survey.is_finite = false,
            }
        }
        Some(survey)
    }
}

/// The sizes of an array's numbers in one format.
#[derive(Clone, Copy)]
struct Survey {
    /// How many are finite and not zero.
    count: usize,
    /// The least and the largest exponent of those.
    least: i32,
    largest: i32,
    is_finite: bool,
}

impl Survey {
    fn is_plausible(&self) -> bool {
        self.is_finite && DOUBLES.contains(&self.largest)
    }

    /// Whether arbitrary bits would hardly ever give such sizes.
    fn is_ordinary(&self) -> bool {
        ORDINARY.contains(&self.largest)
            && (DOUBLES.contains(&self.least) || self.count >= CONVINCING)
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

    /// The format of the long doubles in `data`. NumPy has one name for the 80 bits of x86 and the
    /// 128 bits of other machines.
    ///
    /// On x86 the other six bytes are whatever was in memory. That is often the top of a double,
    /// which looks like the top of a quadruple number. So they are no evidence against x86.
    fn long_double(&self, data: &[u8]) -> Result<Float, &'static str> {
        const UNKNOWN: &str = "its long doubles hold a NaN or are otherwise not all finite, or their \
                               format, which depends on the machine, cannot be told; save them as \
                               text or as doubles";
        let [x87, quadruple] = [X87, QUADRUPLE].map(|format| format.survey(self.words(data)));
        let is_faint = quadruple.is_some_and(|x| x.is_finite && x.largest < f64::MIN_EXP);
        match (x87, quadruple.filter(Survey::is_plausible)) {
            (Some(x87), _) if x87.is_ordinary() => Ok(X87),
            (Some(x87), _) if !x87.is_finite => Err(UNKNOWN),
            (Some(x87), None) if x87.is_plausible() || (x87.count == 0 && is_faint) => Ok(X87),
            // Short quadruple numbers are zeros on x86. But zeros tend to share their unset bytes,
            // so one repeated number is believed only if it is near one.
            (Some(Survey { count: 0, .. }), Some(quadruple)) => {
                let is_repeated = self.words(data).min() == self.words(data).max();
                if is_repeated && quadruple.largest.abs() > 8 {
                    Err(UNKNOWN)
                } else {
                    Ok(QUADRUPLE)
                }
            }
            (Some(x87), Some(_)) if DOUBLES.contains(&x87.largest) => Err(UNKNOWN),
            (_, Some(_)) => Ok(QUADRUPLE),
            (_, None) => Err(UNKNOWN),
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
        let mut next = || parts.next().unwrap_or(Ok(Real::dyadic(0, 0)));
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
