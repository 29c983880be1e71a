//! The released commits, and which of their tests hold later code to a promise.

/// A released commit. The files that it leaves out or edits are named from its folder `crates`.
pub(crate) struct Release {
    pub(crate) commit: &'static str,
    /// The Rust tests and examples besides those of `wigner`, as lines of a manifest.
    pub(crate) targets: &'static str,
    pub(crate) examples: &'static [&'static str],
    pub(crate) has_python: bool,
    /// The file and the name of each test that relies on something which was not promised.
    pub(crate) left_out: &'static [(&'static str, &'static str)],
    /// A file, a text in it and its replacement, so that the tests which remain use no such thing.
    pub(crate) edits: &'static [[&'static str; 3]],
    /// The commands that the release refused, and that now work.
    pub(crate) lifted_refusals: &'static [&'static str],
}

pub(crate) const RELEASES: [Release; 2] = [
    Release {
        commit: "2c83c40",
        targets: "test = [{ name = 'solve', path = '../wigner-core/tests/solve.rs' }]",
        examples: &["moments_to_wigner", "own_model", "precision"],
        has_python: false,
        left_out: &[MESSAGES],
        edits: &[WITHOUT_ENCLOSE, WITHOUT_NORM],
        lifted_refusals: &["plot --j 2 --n 0,1 -o w.gif", CANONICAL],
    },
    Release {
        commit: "5c9a54c",
        // All of `wigner-core/tests/numbers.rs` is built on `wigner-balls`, and is left out.
        targets:
            "example = [{ name = 'comparison', path = '../wigner-plot/examples/comparison.rs' }]
            test = [
                { name = 'cli', path = '../wigner-cli/tests/cli/main.rs' },
                { name = 'continuous', path = '../wigner-continuous/tests/continuous/main.rs' },
                { name = 'parse', path = '../wigner-core/tests/parse.rs' },
                { name = 'pictures', path = '../wigner-plot/tests/pictures/main.rs' },
                { name = 'solve', path = '../wigner-core/tests/solve.rs' },
            ]",
        examples: &["comparison", "moments_to_wigner", "own_model", "precision"],
        has_python: true,
        left_out: &[
            MESSAGES,
            // These call the hidden `Complex::norm` and `Real::enclose`.
            ("wigner-core/tests/parse.rs", "printed_formulas_read_back"),
            ("wigner-core/tests/parse.rs", "any_text_gives_a_finite_number_or_a_syntax_error"),
            // These reach into the private modules `_options` and `_remarks`.
            ("wigner-python/tests/test_citizen.py", "test_a_line_of_progress_is_cleared"),
            (
                "wigner-python/tests/test_figures.py",
                "test_only_an_oscillating_picture_earns_advice",
            ),
            // These assert the words of a title, which both plotters now take from the library.
            ("wigner-python/tests/test_figures.py", "test_a_window_a_limit_and_a_title"),
            ("wigner-python/tests/test_continuous.py", "test_a_series_from_the_command_line"),
        ],
        edits: &[
            WITHOUT_ENCLOSE,
            WITHOUT_NORM,
            [
                "wigner/tests/interface/hamiltonians/states.rs",
                "Number::bounded(real(text).enclose(400), Precision::Digits(100))",
                "Number::from_printed(text, None).unwrap()",
            ],
            ["wigner-python/tests/test_citizen.py", "from finite_wigner import _options", ""],
            ["wigner-python/tests/test_figures.py", "from finite_wigner import _remarks", ""],
            // These are snapshots of help, messages and layout, which may improve. The commands in
            // them are run as transcripts.
            ["wigner-cli/tests/cli/main.rs", "mod terminal;\nmod texts;", ""],
            // The scratch space that faer keeps for each thread belongs to no one call.
            [
                "wigner/tests/memory/main.rs",
                "let faults",
                "pool.broadcast(|_| faer::Mat::<f64>::ones(200, 200) * faer::Mat::<f64>::ones(200, 200));
                let faults",
            ],
            // The tests run from the folder of `wigner`.
            ["wigner-cli/tests/cli/sandbox.rs", "\"tests/cli\"", "\"../wigner-cli/tests/cli\""],
        ],
        lifted_refusals: &[CANONICAL],
    },
];

/// The canonical function is now known for every state.
const CANONICAL: &str = "plot --j 2 --thermal 1 --canonical -o w.png";

/// This test is a snapshot of messages, which may improve.
const MESSAGES: (&str, &str) = ("wigner/tests/library/errors.rs", "messages_name_the_cause");

/// Most tests get their expected numbers through hidden methods, and a grid gives the same.
const WITHOUT_ENCLOSE: [&str; 3] = [
    "wigner/tests/library/comparison.rs",
    "Number::bounded(x.enclose(300), Precision::Digits(60))",
    "wigner::Grid::new([x.clone()]).unwrap().nodes(Precision::Digits(90)).unwrap().remove(0)",
];

/// One test calls the hidden `Complex::norm`.
const WITHOUT_NORM: [&str; 3] = [
    "wigner/tests/library/identities.rs",
    "&wavefunction(twice, axis, n, k).norm()",
    "&{ let z = wavefunction(twice, axis, n, k); z.re() * z.re() + z.im() * z.im() }",
];
