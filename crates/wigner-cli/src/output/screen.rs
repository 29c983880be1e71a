//! The part of a table that fits a terminal.

use std::io::{self, IsTerminal};
use std::ops::Range;

use compact_str::CompactString;
use terminal_size::{Height, Width, terminal_size_of};
use wigner::{Matrix, Precision};

use super::item::{Nodes, Part};
use super::table::GAP;
use super::{Body, Item};

/// The digits that are shown of a double, where not all of them fit.
const FEW_DIGITS: usize = 5;
/// The lines around a matrix: the command, two headings, the remark and the next prompt.
const OTHER_LINES: usize = 5;

/// The size of a terminal, in characters.
#[derive(Clone, Copy)]
pub(super) struct Screen {
    width: usize,
    height: usize,
}

/// Some rows and columns of a matrix.
pub(super) struct Excerpt {
    pub(super) axes: [Vec<String>; 2],
    pub(super) cells: Matrix<CompactString>,
    /// How much of the matrix this is, in words.
    pub(super) extent: String,
}

impl Screen {
    /// That of standard output, if it is a terminal.
    pub(super) fn of_output() -> Option<Self> {
        let (Width(width), Height(height)) =
            terminal_size_of(io::stdout()).unwrap_or((Width(80), Height(24)));
        io::stdout().is_terminal().then_some(Self { width: width.into(), height: height.into() })
    }

    /// The middle of a distribution or the start of any other matrix; `None` if all of it fits.
    /// Digits that the user asked for are kept, and a single column is left to scroll.
    pub(super) fn excerpt(self, item: &Item, part: Part<'_>, corner: &str) -> Option<Excerpt> {
        let [rows, columns] = item.axes().map(Nodes::len);
        let is_centred = matches!(item.body, Body::Wigner(_) | Body::Continuous(_));
        // Both ends of a centred range leave out equally much.
        let range = |count: usize, all: usize| {
            let start = if is_centred { (all - count).div_ceil(2).min((all - 1) / 2) } else { 0 };
            start..if is_centred { all - start } else { count }
        };
        let fits = |axes: &[Vec<String>; 2], rows: Range<usize>, columns: Range<usize>, digits| {
            let margin =
                axes[0][rows.clone()].iter().map(String::len).fold(corner.len(), usize::max);
            let mut widths = columns.map(|l| {
                let cells = rows.clone().map(|k| part.text((k, l), digits).len());
                cells.fold(axes[1][l].len(), usize::max) + GAP
            });
            widths.try_fold(margin, |sum, width| Some(sum + width).filter(|&sum| sum <= self.width))
        };
        let axes = item.axes().map(|axis| axis.texts(None));
        if columns == 1 || fits(&axes, 0..rows, 0..columns, None).is_some() {
            return None;
        }
        let digits = (item.precision() == Some(Precision::Double)).then_some(FEW_DIGITS);
        let axes = item.axes().map(|axis| axis.texts(digits));
        let shown_rows = range(self.height.saturating_sub(OTHER_LINES).clamp(1, rows), rows);
        let ranges = (1..=columns).map(|count| range(count, columns));
        let fitting =
            ranges.take_while(|x| fits(&axes, shown_rows.clone(), x.clone(), digits).is_some());
        let shown = [shown_rows.clone(), fitting.last().unwrap_or(range(1, columns))];

        let [height, width] = shown.each_ref().map(ExactSizeIterator::len);
        let cells = Matrix::from_fn(height, width, |k, l| {
            part.text((shown[0].start + k, shown[1].start + l), digits).into()
        });
        let which = if is_centred { "middle" } else { "first" };
        let cut = ([height, width] != [rows, columns])
            .then(|| format!("the {which} {height} x {width} of {rows} x {columns}"));
        let limits = cut.into_iter().chain(digits.map(|digits| format!("{digits} digits")));
        let extent = limits.collect::<Vec<_>>().join(", ");
        let axes = [0, 1].map(|axis| axes[axis][shown[axis].clone()].to_vec());
        (!extent.is_empty()).then_some(Excerpt { axes, cells, extent })
    }
}
