//! Random files: what was written reads back, and nothing else gets past the checks.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use wigner::Complex;

use super::Shape::{self, Square, Vector};
use super::{npy, read};

/// What opens a file, separates cells, separates rows and closes the file.
const LAYOUTS: [[&str; 4]; 8] = [
    ["", ",", "\n", "\n"],
    ["# comment\r\n", ";", ";\r\n", ""],
    ["A title\n", "\t", "\n\n", ""],
    ["", "  ", "\n", ""],
    ["\"", "\",\"", "\"\n\"", "\""],
    ["[[", ", ", "],\n [", "]]"],
    ["{{", ",", "},{", "}}"],
    ["[", " ", "; ", "]"],
];

fn spell(spelling: usize, (re, im): (f64, f64)) -> String {
    match spelling {
        0 => format!("{re}{im:+}j"),
        1 => format!("({re:.18e}+{im:.18e}j)"),
        2 => format!("{re:e} + {im:e}im"),
        _ => format!("{re:e} - {:e}*I", -im).replace('e', "*^"),
    }
}

/// A shape, the columns of a file that has it, and its entries.
fn arrays() -> impl Strategy<Value = (Shape, usize, Vec<(f64, f64)>)> {
    let sizes = (1..5usize)
        .prop_flat_map(|d| select(vec![(Vector, 1, d), (Vector, d, d), (Square, d, d * d)]));
    let part = || prop_oneof![-1.0..1.0, Just(0.0), prop::num::f64::NORMAL];
    sizes.prop_flat_map(move |(shape, columns, count)| {
        (Just(shape), Just(columns), vec((part(), part()), count))
    })
}

/// A file must give the shape asked for, or a message that names it.
fn check_outcome(file: &[u8]) -> Result<(), TestCaseError> {
    for shape in [Vector, Square] {
        match read(file, shape) {
            Ok(input) if shape == Vector => prop_assert_eq!(input.arrays[0].columns(), 1),
            Ok(input) => prop_assert_eq!(input.arrays[0].columns(), input.arrays[0].rows()),
            Err(message) => prop_assert!(message.starts_with("file")),
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn text_reads_back(
        (shape, columns, entries) in arrays(),
        [open, between, row_end, close] in select(&LAYOUTS),
        spelling in 0..4usize,
    ) {
        let cells: Vec<String> = entries.iter().map(|&z| spell(spelling, z)).collect();
        let rows: Vec<String> = cells.chunks(columns).map(|row| row.join(between)).collect();
        let input = read(format!("{open}{}{close}", rows.join(row_end)), shape);
        let values = input.map_err(TestCaseError::fail)?.arrays[0].map(|entry| entry.value().clone());
        let found: Vec<_> = values.iter().map(|z| (z.re().to_f64(), z.im().to_f64())).collect();
        prop_assert_eq!(found, entries);
    }

    #[test]
    fn npy_reads_back_exactly(re in any::<f64>(), im in any::<f64>()) {
        let file = npy::file("<c16", "False", "(1,)", [re, im].map(f64::to_le_bytes).as_flattened());
        let found = read(file, Vector).ok().map(|input| input.arrays[0][(0, 0)].value().clone());
        prop_assert_eq!(found, Complex::from_f64(re, im).ok());
    }

    #[test]
    fn any_text_is_read_or_refused(
        file in r##"([012]|0\.5|[,;\n]|[\n ,]|[-−+ij\t\r"#%(){}\[\]]|re|im|n|\PC){0,16}"##,
    ) {
        check_outcome(file.as_bytes())?;
        check_outcome(format!("[{file}]").as_bytes())?;
    }

    #[test]
    fn a_damaged_npy_file_is_read_or_refused(
        descr in select(&["<f2", ">f8", "<c16", "<f16", "<i2"]),
        data in vec(any::<u8>(), 16),
        (place, byte) in (any::<Index>(), any::<u8>()),
    ) {
        let mut file = npy::file(descr, "False", "(1, 1)", &data[..descr[2..].parse()?]);
        let place = place.index(file.len());
        check_outcome(&file[..place])?;
        file[place] = byte;
        check_outcome(&file)?;
    }
}
