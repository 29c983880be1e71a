//! `wigner plot`. What the pictures show is tested in `wigner-plot`.

use crate::sandbox::Sandbox;

#[test]
fn a_stored_result_draws_the_same_picture() {
    let sandbox = Sandbox::new();
    sandbox.succeed("compute --j 4 --n 0,1 --smooth 1 -o w.json");
    sandbox.succeed("plot --j 4 --n 0,1 --smooth 1 --canonical --marginals -o fresh.svg");
    sandbox.succeed("plot --from w.json --canonical --marginals -o stored.svg");
    let svg = String::from_utf8(sandbox.read("stored.svg")).unwrap();
    assert_eq!(svg.as_bytes(), sandbox.read("fresh.svg"));
    for text in ["su2, j = 4", "n = 1", "canonical, n = 1", "smoothed, 1 pass"] {
        assert!(svg.contains(&format!(">{text}</text>")), "{text}");
    }
    assert_eq!(sandbox.run("plot --from w.json --smooth 2 -o other.svg").status, 2);
    assert_eq!(sandbox.run("plot --from w.json --j 2 -o other.svg").status, 2);
}

#[test]
fn the_suggested_smoothing_ends_the_oscillation() {
    let sandbox = Sandbox::new();
    let said = |task: &str| sandbox.succeed(&format!("plot {task} -o w.png")).stderr;
    for task in ["--j 12 --n 2", "--j 50 --n 5", "--j 50 --n 0,10", "--j 30 --coherent 0.8,0.5"] {
        let hint = said(task);
        assert_eq!(hint.lines().count(), 1, "{task}: {hint}");
        let passes = hint.split("--smooth ").nth(1).unwrap().split(' ').next().unwrap();
        assert_eq!(said(&format!("{task} --smooth {passes}")), "", "{task}");
    }
    assert!(said("--j 50 --n 5").contains("--smooth 5 "));
    assert_eq!([said("--j 12 --n 0,1"), said("--j 50 --n 5 --quiet")], [""; 2]);
    assert!(sandbox.read("w.png").starts_with(b"\x89PNG"));
}

#[test]
fn an_animation_has_the_frames_asked_for() {
    let sandbox = Sandbox::new();
    sandbox.succeed("plot --j 2 --coherent 1,0 --frames 5 -o w.gif");
    let bytes = sandbox.read("w.gif");
    let mut decoder = gif::DecodeOptions::new().read_info(&bytes[..]).unwrap();
    let frames: Vec<Vec<u8>> = std::iter::from_fn(|| {
        decoder.read_next_frame().unwrap().map(|frame| frame.buffer.to_vec())
    })
    .collect();
    assert!(frames.len() == 5 && frames.windows(2).all(|pair| pair[0] != pair[1]));
}

#[test]
fn a_stored_result_must_be_unicode_and_fit_in_memory() {
    let document = |label: &[u8]| {
        let rest = br#""}, "format": 1, "p": ["0"], "q": ["0"], "results": [{"w": [["1"]]}]}"#;
        [br#"{"system": {"label": ""#, label, rest].concat()
    };
    let sandbox = Sandbox::new()
        .with("unicode.json", document("État \u{fffd}".as_bytes()))
        .with("legacy.json", document(b"\xc9tat"));
    sandbox.succeed("plot --from unicode.json -o w.svg");
    assert!(String::from_utf8(sandbox.read("w.svg")).unwrap().contains("État"));
    assert!(sandbox.run("plot --from legacy.json -o w.svg").stderr.contains("save it as UTF-8"));
    let refused = sandbox.run("plot --from unicode.json --memory-limit 100 -o w.svg");
    assert!(refused.stderr.contains("the limit is 100.0 B"), "{}", refused.stderr);
}

#[test]
fn blended_cells_get_a_window_in_which_they_show() {
    let (sandbox, plot) = (Sandbox::new(), "plot --model suq2 --param q=2 --j 8 --n 0 -o w.svg");
    let said = sandbox.succeed(plot).stderr;
    let (_, window) = said.trim().rsplit_once("blended; try ").expect(&said);
    assert!(!sandbox.succeed(&format!("{plot} {window}")).stderr.contains("blended"));
    assert!(!String::from_utf8(sandbox.read("w.svg")).unwrap().contains("blended"));
}

#[test]
fn limits_of_a_picture_are_checked_before_computing() {
    for arguments in ["--j 100 --n all", "--j 100 --n 0 --style bars"] {
        let refused = Sandbox::new().run(&format!("plot {arguments} -v -o w.png"));
        assert_eq!(refused.status, 2);
        assert!(refused.stderr.contains("limit") && !refused.stderr.contains("working bits"));
    }
}
