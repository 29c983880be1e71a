//! The part of a table that fits a terminal.

use std::ops::Range;

use compact_str::CompactString;
use wigner::internal::{Entries, Geometry};
use wigner::{Evaluation, Matrix, Precision};

/// The spaces between two columns of a table.
pub(super) const GAP: usize = 2;
/// The digits that are shown of a double, where not all of them fit.
const FEW_DIGITS: usize = 5;
/// The lines around a matrix: the command, two headings, the remark and the next prompt.
const OTHER_LINES: usize = 5;

/// A terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Screen {
    /// The characters in a line.
    pub width: usize,
    /// The lines.
    pub height: usize,
    /// What to tell the user about getting all of a table.
    pub for_all: &'static str,
}

/// Some rows and columns of a matrix.
pub(super) struct Excerpt {
    pub(super) axes: [Vec<String>; 2],
    pub(super) cells: Matrix<CompactString>,
    /// How much of the matrix this is, in words.
    pub(super) extent: String,
}

impl Screen {
    /// The middle of a function in the plane, or the start of any other matrix; `None` if all of the
    /// `part` fits. Digits that the user asked for are kept, and a single column is left to scroll.
    pub(super) fn excerpt(
        self,
        result: &Evaluation,
        part: Entries<'_>,
        corner: &str,
    ) -> Option<Excerpt> {
        let ((rows, columns), nodes) = (part.shape(), result.first().nodes());
        let is_centred = result.kind().geometry == Geometry::Plane;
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
        let axes = nodes.each_ref().map(|axis| axis.texts(None));
        if columns == 1 || fits(&axes, 0..rows, 0..columns, None).is_some() {
            return None;
        }
        let digits = (result.first().precision() == Some(Precision::Double)).then_some(FEW_DIGITS);
        let axes = nodes.each_ref().map(|axis| axis.texts(digits));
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
