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

/// The texts of the picture that these `arguments` draw.
fn texts(sandbox: &Sandbox, arguments: &str) -> Vec<String> {
    sandbox.succeed(&format!("plot {arguments} -o w.svg"));
    let svg = String::from_utf8(sandbox.read("w.svg")).unwrap();
    svg.split("</text>").filter_map(|x| x.rsplit('>').next()).map(Into::into).collect()
}

#[test]
fn the_sphere_is_drawn_as_asked_and_again_from_a_file() {
    let (sandbox, task) =
        (Sandbox::new(), "--j 3 --spin-coherent 2,-3 --function husimi --points 25");
    let has = |flags: &str, text: &str| {
        texts(&sandbox, &format!("{task} {flags}")).contains(&text.into())
    };
    assert!(has("--window 0.5", "cap of radius 0.5 about θ = 2, φ = -3"));
    assert!(has("", "−Jx") && !has("--look pi/3,pi/4", "−Jx"));
    assert!(
        has("--view flat", "−π/2")
            && has("--view polar", "Jz &lt; 0")
            && has("--view hammer", "density Q")
    );
    let fresh = sandbox.read("w.svg");
    sandbox.succeed(&format!("compute {task} -o q.json"));
    sandbox.succeed("plot --from q.json --view hammer -o w.svg");
    assert!(fresh == sandbox.read("w.svg") && fresh.len() < 200_000);
}

#[test]
fn a_cross_function_is_seen_where_it_lies() {
    // Its real part has ⟨Jx⟩ > 0, but these two levels are next to the south pole.
    let texts = texts(&Sandbox::new(), "--j 6 --cross 1,0 --function sphere");
    assert!(texts.contains(&"−Jz".into()), "{texts:?}");
}

#[test]
fn flags_that_do_not_suit_the_function_are_refused_before_computing() {
    // Nothing of this size could be computed.
    for (flags, cause) in [
        ("--function sphere --style bars", "cannot be drawn on the sphere"),
        ("--function husimi --window 30", "pi/2 radians"),
        ("--function sphere --view flat --look 0,0", "only the globe"),
        ("--function wootters --window 3", "no window"),
        ("--view globe", "for functions on the sphere"),
        ("--fps 10", "--fps needs -o FILE.gif"),
        ("--fps 60", "0.01 to 50"),
    ] {
        Sandbox::new().refuse(&format!("plot --j 1000000 --n 0 {flags} -o w.png"), cause);
    }
}

#[test]
fn a_film_has_the_rate_asked_for() {
    let sandbox = Sandbox::new();
    sandbox.succeed(
        "plot --j 1 --coherent 1,0 --function sphere --frames 3 --fps 8 --size 250 -o w.gif",
    );
    let bytes = sandbox.read("w.gif");
    let frames = gif::DecodeOptions::new().read_info(&bytes[..]).unwrap().into_iter();
    assert_eq!(frames.map(|frame| frame.unwrap().delay).collect::<Vec<_>>(), [13; 3]);
}

#[test]
fn a_lattice_is_labelled_with_its_digits() {
    let texts = texts(&Sandbox::new(), "--j 5/2 --n 0 --function wootters --qudits 2,3");
    assert!(texts.join(" ").contains("00 01 02 10 11 12 00 01 02 10 11 12 q p"), "{texts:?}");
}

#[test]
fn the_canonical_function_stands_beside_any_state_but_a_stored_one() {
    let sandbox = Sandbox::new();
    // The vacuum's peak is 1/π, and that of its even mixture with n = 1 is 1/πe.
    for (state, top_tick) in [("--glauber 0", "0.3"), ("--mixture 0:1/2,1:1/2", "0.10")] {
        let texts = texts(&sandbox, &format!("--model truncated --dim 4 {state} --canonical"));
        assert!(texts.contains(&"canonical".into()));
        assert_eq!(texts[texts.len() - 3..][..2], [top_tick, "W"]);
    }
    sandbox.succeed("compute --j 1 --thermal 1 -o w.json");
    sandbox.refuse("plot --from w.json --canonical -o w.png", "does not hold its state");
}

#[test]
fn the_memory_limit_covers_drawing() {
    let sandbox = Sandbox::new();
    for flags in ["--size 11000 -o w.png", "--continuous --points 300 --frames 200 -o w.gif"] {
        let refused = sandbox.run(&format!("plot --j 2 --n 1 --memory-limit 100M {flags}"));
        assert!(
            refused.status == 1 && refused.stderr.contains("cannot draw"),
            "{}",
            refused.stderr
        );
    }
}
