//! MAT-files of versions 5 to 7, as MATLAB, Octave and SciPy write them.
//!
//! After a header comes one field for each variable, which may be compressed. A field is a type, a
//! length and that many bytes. A variable's bytes are fields again: flags, the lengths of its axes,
//! its name, its real parts and its imaginary parts.
//!
//! The `matfile` crate leaves out the variables that it does not know and unpacks without a limit,
//! so it could neither list a file's variables nor bound its memory.

use std::borrow::Cow;
use std::io::Read;

use flate2::read::ZlibDecoder;
use wigner::{Entry, Matrix};

use super::Axes;
use super::element::Element;
use crate::input::limits::{check_entries, unpack};
use crate::input::shape::{entry_count, size};
use crate::input::{Report, Wanted};

const HEADER_BYTES: usize = 128;
/// The type and the length of a field.
const TAG_BYTES: usize = 8;
/// How much of a variable is unpacked to find its flags, axes and name.
const HEADING_BYTES: u64 = 4096;

// Types of fields.
const VARIABLE: u32 = 14;
const COMPRESSED: u32 = 15;
/// The class of an object such as a string or a table, which has no field for its axes.
const OPAQUE: u8 = 17;
const COMPLEX_FLAG: u32 = 0x800;

const DAMAGED: &str = "the MAT-file is damaged or cut short";

pub(in crate::input) fn is_mat(bytes: &[u8]) -> bool {
    ByteOrder::of(bytes).is_some()
}

/// Reads the variable of this `name`, or the only one.
pub(in crate::input) fn read(
    bytes: &[u8],
    name: Option<&str>,
    wanted: Wanted,
    report: &mut Report,
) -> Result<Vec<Matrix<Entry>>, String> {
    let order = ByteOrder::of(bytes).ok_or(DAMAGED)?;
    let mut fields = Fields { rest: &bytes[HEADER_BYTES..], order };
    let mut variables = Vec::new();
    while !fields.rest.is_empty() {
        check_entries(variables.len())?;
        variables.push(Variable::new(fields.take()?, order)?);
    }
    // MATLAB keeps the contents of objects in a last variable without a name. Dropping it hides
    // nothing, since each object also has a named variable.
    variables.pop_if(|variable| variable.name.is_empty());
    let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
    report.note("MAT-file");
    let variable = &variables[report.choose_array(&names, name)?];
    report.note(format!("{} numbers", size(&variable.lengths)));
    variable.read(wanted)
}

#[derive(Clone, Copy)]
enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    /// The header ends with the version and two letters, in the byte order of the file.
    fn of(file: &[u8]) -> Option<Self> {
        match file.get(HEADER_BYTES - 4..HEADER_BYTES)? {
            b"\x00\x01IM" => Some(Self::Little),
            b"\x01\x00MI" => Some(Self::Big),
            _ => None,
        }
    }

    /// The word of 32 bits at `index`.
    fn word(self, bytes: &[u8], index: usize) -> Result<u32, &'static str> {
        let &word = bytes.as_chunks().0.get(index).ok_or(DAMAGED)?;
        Ok(match self {
            Self::Little => u32::from_le_bytes(word),
            Self::Big => u32::from_be_bytes(word),
        })
    }
}

#[derive(Clone, Copy)]
struct Field<'a> {
    kind: u32,
    bytes: &'a [u8],
}

/// Fields that follow each other.
struct Fields<'a> {
    rest: &'a [u8],
    order: ByteOrder,
}

impl<'a> Fields<'a> {
    fn take(&mut self) -> Result<Field<'a>, &'static str> {
        let first = self.order.word(self.rest, 0)?;
        // A field of up to four bytes may keep its length in the upper half of its type.
        let (kind, start, length) = match first >> 16 {
            0 => (first, TAG_BYTES, self.order.word(self.rest, 1)?),
            length @ 1..=4 => (first & 0xffff, TAG_BYTES / 2, length),
            _ => return Err(DAMAGED),
        };
        let bytes = self.rest[start..].get(..length as usize).ok_or(DAMAGED)?;
        let padded_to = if kind == COMPRESSED { 1 } else { TAG_BYTES };
        let end = (start + bytes.len()).next_multiple_of(padded_to);
        self.rest = self.rest.get(end..).unwrap_or_default();
        Ok(Field { kind, bytes })
    }
}

/// A variable whose numbers have not been unpacked yet.
struct Variable<'a> {
    field: Field<'a>,
    order: ByteOrder,
    name: String,
    flags: u32,
    lengths: Vec<usize>,
    /// Where the real parts start, in the unpacked variable without its tag.
    numbers_start: usize,
}

impl<'a> Variable<'a> {
    fn new(field: Field<'a>, order: ByteOrder) -> Result<Self, &'static str> {
        let mut unpacked = Vec::new();
        let heading = match field.kind {
            VARIABLE => field.bytes,
            COMPRESSED => {
                let mut stream = ZlibDecoder::new(field.bytes).take(HEADING_BYTES);
                stream.read_to_end(&mut unpacked).map_err(|_| DAMAGED)?;
                unpacked.get(TAG_BYTES..).ok_or(DAMAGED)?
            }
            _ => return Err(DAMAGED),
        };
        let heading = heading.get(..HEADING_BYTES as usize).unwrap_or(heading);
        let mut fields = Fields { rest: heading, order };
        let flags = order.word(fields.take()?.bytes, 0)?;
        let axes = if flags as u8 == OPAQUE { &[] } else { fields.take()?.bytes };
        let lengths = (0..axes.len() / 4).map(|axis| Ok(order.word(axes, axis)? as usize));
        let lengths = lengths.collect::<Result<_, &str>>()?;
        let name = String::from_utf8_lossy(fields.take()?.bytes).into_owned();
        let numbers_start = heading.len() - fields.rest.len();
        Ok(Self { field, order, name, flags, lengths, numbers_start })
    }

    fn read(&self, wanted: Wanted) -> Result<Vec<Matrix<Entry>>, String> {
        self.check_class()?;
        let axes = Axes { lengths: &self.lengths, is_column_major: true };
        check_entries(entry_count(&self.lengths))?;
        let contents = self.contents()?;
        let rest = contents.get(self.numbers_start..).ok_or(DAMAGED)?;
        let mut fields = Fields { rest, order: self.order };
        let mut part = || {
            let field = fields.take()?;
            let element = self.element(field)?;
            let is_whole = entry_count(&self.lengths) * element.bytes() == field.bytes.len();
            is_whole.then_some(move |index| element.entry(field.bytes, index)).ok_or(DAMAGED)
        };
        let (re, im) = (part()?, (self.flags & COMPLEX_FLAG != 0).then(part).transpose()?);
        if !fields.rest.is_empty() {
            return Err(DAMAGED.into());
        }
        axes.read(wanted, |index| match &im {
            Some(im) => Ok(Entry::from_parts(&re(index)?, &im(index)?).expect("both are real")),
            None => re(index),
        })
    }

    /// Refuses every class but the full arrays of numbers. Logical arrays are stored as such.
    fn check_class(&self) -> Result<(), String> {
        let (what, remedy) = match self.flags as u8 {
            6..=15 => return Ok(()),
            1 => ("a cell array", "save one of its cells as a variable"),
            2 => ("a struct", "save its fields as variables, with `save -struct`"),
            4 => ("text", "save an array of numbers"),
            5 => ("a sparse matrix", "save what `full` makes of it"),
            _ => ("an object or a function", "save an array of numbers"),
        };
        Err(format!("`{}` is {what}; {remedy}", self.name.escape_debug()))
    }

    /// The variable's bytes, unpacked if they were compressed.
    fn contents(&self) -> Result<Cow<'a, [u8]>, String> {
        if self.field.kind == VARIABLE {
            return Ok(self.field.bytes.into());
        }
        let (mut stream, mut tag) = (ZlibDecoder::new(self.field.bytes), [0; TAG_BYTES]);
        stream.read_exact(&mut tag).map_err(|_| DAMAGED)?;
        Ok(unpack(stream, self.order.word(&tag, 1)?.into())?.into())
    }

    /// The type of the numbers in `field`. MATLAB stores whole doubles as short integers.
    fn element(&self, field: Field) -> Result<Element, &'static str> {
        let name = match field.kind {
            1 => "i1",
            2 => "u1",
            3 => "i2",
            4 => "u2",
            5 => "i4",
            6 => "u4",
            7 => "f4",
            9 => "f8",
            12 => "i8",
            13 => "u8",
            _ => return Err(DAMAGED),
        };
        let order = if matches!(self.order, ByteOrder::Big) { '>' } else { '<' };
        Element::new(&format!("{order}{name}"), field.bytes).map_err(|_| DAMAGED)
    }
}
