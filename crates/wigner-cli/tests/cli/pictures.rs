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
    let settled =
        "--j=2 --n=0 --time=1 --imag=f --series --input-error=0 --hamiltonian=n --exact --smooth=2";
    for flag in settled.split(' ') {
        sandbox.refuse(&format!("plot --from w.json {flag} -o other.svg"), "cannot be used with");
    }
}

#[test]
fn the_hint_is_for_oscillations_that_no_interference_explains() {
    // The Fock cat |3> + |-3>, in a space large enough for W to show its fringes.
    let amplitudes = (0..80).scan(1.0, |c: &mut f64, n| {
        let amplitude = if n % 2 == 0 { *c } else { 0.0 };
        *c *= 3.0 / f64::from(n + 1).sqrt();
        Some(format!("{amplitude:e}\n"))
    });
    let sandbox = Sandbox::new().with("cat.txt", amplitudes.collect::<String>());
    let said = |task: &str| sandbox.succeed(&format!("plot {task} -o w.png")).stderr;
    for task in ["--j 50 --n 0,10", "--j 30 --coherent 0.8,0.5"] {
        let hint = said(task);
        assert!(
            hint.lines().count() == 1 && hint.contains("is not rounding; --continuous"),
            "{hint}"
        );
        assert_eq!(said(&format!("{task} --continuous")), "", "{task}");
    }
    for task in ["--j 12 --n 0,1", "--j 50 --n 5 --quiet", "--model truncated --ket cat.txt"] {
        assert!(!said(task).contains("oscillation"), "{task}");
    }
    assert!(said("--ket cat.txt").contains("or come from the rounding"));
    assert!(sandbox.read("w.png").starts_with(b"\x89PNG"));
}

#[test]
fn captions_and_the_size_are_the_users() {
    let sandbox = Sandbox::new();
    let svg = |flags: &str| {
        sandbox.succeed(&format!("plot --j 3 --n 0,3 {flags} -o w.svg"));
        String::from_utf8(sandbox.read("w.svg")).unwrap()
    };
    let captioned = svg("--caption (a) --caption (b)");
    assert!(captioned.contains(">(b)</text>") && !captioned.contains("n = 3"));
    sandbox.refuse("plot --j 3 --n 0,3 --caption (a) -o w.svg", "that is 2, and not 1");
    sandbox.succeed("plot --j 3 --n 0,3 --size 640 -o w.png");
    assert_eq!(sandbox.read("w.png")[16..20], 640_u32.to_be_bytes());
}

#[test]
fn the_colour_scale_is_each_panels_own_or_shared_or_given() {
    let sandbox = Sandbox::new();
    // The last tick of each colour bar, which comes just before the bar's label.
    let top_ticks = |flags: &str| {
        sandbox.succeed(&format!("plot --j 1 --n 0,1 {flags} -o w.svg"));
        let svg = String::from_utf8(sandbox.read("w.svg")).unwrap();
        let texts: Vec<_> = svg.split("</text>").filter_map(|x| x.rsplit('>').next()).collect();
        let ticks = texts.windows(2).filter(|pair| pair[1] == "W").map(|pair| pair[0].parse());
        ticks.collect::<Result<Vec<f64>, _>>().unwrap()
    };
    // In the paper, the largest entries of these two are 1/6 and -2/3.
    assert_eq!(top_ticks(""), [0.15, 0.6]);
    assert_eq!(top_ticks("--shared-scale"), [0.6, 0.6]);
    assert_eq!(top_ticks("--limit 0.01"), [0.01, 0.01]);
}

#[test]
fn what_a_picture_cannot_honestly_show_gets_a_warning() {
    let sandbox = Sandbox::new().with("q.txt", "0,1\n1,0\n").with("p.txt", "1,0\n0,2\n");
    let said = |task: &str| sandbox.succeed(&format!("plot {task} --n 0 -o w.png")).stderr;
    assert!(said("--j 1 --title 猫").starts_with("warning: the font lacks '猫'"));
    assert!(
        said("--position q.txt --momentum p.txt --canonical").starts_with("warning: --canonical")
    );
    assert_eq!(said("--j 1 --title ⟨θ⟩ --canonical"), "");
}

#[test]
fn an_animation_has_the_frames_asked_for() {
    let sandbox = Sandbox::new();
    sandbox.succeed("plot --j 2 --coherent 1,0 --frames 5 -o w.gif");
    let frames = sandbox.frames("w.gif");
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
