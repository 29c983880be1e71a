//! What is stored reads back, with bounds that still hold.

use proptest::prelude::*;
use wigner::{Description, Document, Options, Precision, State, Wigner};

use crate::comparison::{contents, overlap};
use crate::subjects::{oscillator_and_state, seeded, su2};

fn read(text: &str) -> Result<Vec<Wigner>, String> {
    let document: Document = serde_json::from_str(text).map_err(|error| error.to_string())?;
    document
        .results()
        .map(|result| result.map(|(_, w)| w).map_err(|error| error.to_string()))
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_result_reads_back(
        (oscillator, state) in oscillator_and_state(7),
        precision in prop_oneof![Just(Precision::Double), (1..50u32).prop_map(Precision::Digits), (2..90u32).prop_map(Precision::Bits)],
        passes in 0..2u32,
    ) {
        let [w, fine] = [precision, Precision::Digits(80)].map(|x| oscillator.wigner(&state, Options::new(x).smooth(passes)).unwrap());
        let mut document = Document::new(Description::new(), &w);
        document.push(Description::new(), &w).unwrap();
        let text = serde_json::to_string(&document).unwrap();
        prop_assert_eq!(&serde_json::from_str::<Document>(&text).unwrap(), &document);

        let stored = read(&text).unwrap().remove(0);
        prop_assert_eq!((stored.precision(), stored.smoothing(), stored.working_bits()), (precision, passes, w.working_bits()));
        prop_assert_eq!(contents(&stored).len(), contents(&fine).len());
        prop_assert!(contents(&stored).into_iter().zip(contents(&fine)).all(|(x, y)| overlap(x, y)));
        if precision == Precision::Double {
            approx::assert_relative_eq!(stored, w, max_relative = 1e-16, epsilon = 1e-18);
        }
    }
}

#[test]
fn the_least_that_format_one_asks_for_is_enough() {
    let text = r#"{"format": 1, "p": ["-1", "0", "1"], "q": ["-1", "0", "1.0"],
        "results": [{"w": [["1/24", "1/6", "1/24"], ["1/6", "1/6", "1/6"], ["1/24", "1/6", "1/24"]]}]}"#;
    assert_eq!(
        read(text).unwrap(),
        [su2(2).wigner(&State::stationary(0), Precision::Exact).unwrap()]
    );
}

#[test]
fn a_damaged_document_is_refused() {
    let good = r#"{"format": 1, "p": ["0", "1"], "q": ["0"], "results": [{"w": [["1"], ["0"]], "w_bounds": [["0"], ["0"]]}]}"#;
    assert!(read(good).is_ok());
    let damages = [
        (r#""format": 1"#, r#""format": 2"#, "not format 2"),
        (r#"["0", "1"]"#, r#"["1", "0"]"#, "ascending"),
        (r#"["0", "1"]"#, r#"["0", "1/0"]"#, "1/0"),
        (r#"["0", "1"]"#, "[]", "the grid is 0 x 1"),
        (r#"[["1"], ["0"]]"#, r#"[["1"], ["0", "0"]]"#, "row 1 has 2 entries"),
        (r#"[["1"], ["0"]]"#, r#"[["nan"], ["0"]]"#, "nan"),
        (r#"[["1"], ["0"]]"#, r#"[["1e999999999"], ["0"]]"#, "out of range"),
        (r#"[["0"], ["0"]]"#, r#"[["0"]]"#, "is 1 x 1"),
    ];
    for (old, new, cause) in damages {
        let message = read(&good.replace(old, new)).unwrap_err();
        assert!(message.contains(cause), "{new}: {message}");
    }
}

#[test]
fn results_on_another_grid_or_level_do_not_join_a_document() {
    let w = |twice, precision| su2(twice).wigner(&State::stationary(0), precision).unwrap();
    let mut document = Document::new(Description::new(), &w(2, Precision::Double));
    let truncated = wigner::Oscillator::truncated(1.into())
        .unwrap()
        .wigner(&State::stationary(0), Precision::Double);
    for other in [w(3, Precision::Double), w(2, Precision::Exact), truncated.unwrap()] {
        assert!(document.push(Description::new(), &other).is_err());
    }
}
