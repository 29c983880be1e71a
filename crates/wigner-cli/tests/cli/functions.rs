//! `--function` and `--quick`.

use crate::sandbox::Sandbox;

/// The value of the line of a summary that has this `name`.
fn figure(arguments: &str, name: &str) -> String {
    let summary = Sandbox::new().run(&format!("compute {arguments} --format summary")).stdout;
    let summary = String::from_utf8_lossy(summary.as_ref()).into_owned();
    let line = summary.lines().find_map(|line| line.strip_prefix(name)).expect(&summary);
    line.trim().to_owned()
}

#[test]
fn summaries_have_the_known_figures() {
    let starts = |arguments, name, expected| {
        let found = figure(arguments, name);
        assert!(found.starts_with(expected), "{arguments}: {name} is {found}");
    };
    // These are 2/√3 - 1, 2j/(2j + 1), j, 4/√e - 2, 2√2 and the paper's 4/3.
    starts("--j 1/2 --n 0 --function sphere", "negativity", "0.15");
    starts("--j 2 --spin-coherent 1,1 --function husimi", "Wehrl entropy", "0.800");
    starts("--j 2 --spin-coherent pi/2,pi/2 --function sphere", "<Jy>", "2.000000");
    starts("--model truncated --dim 9 --n 1 --function canonical", "negativity", "0.4");
    starts("--model truncated --dim 40 --glauber 2 --function canonical", "<q>", "2.828427");
    starts("--j 1 --n 1 --quick", "negativity", "1.333333");
    assert_eq!(figure("--qudits 3,5 --n 7 --function wootters", "mana, base 2"), "0");
}

#[test]
fn every_function_has_every_format() {
    let sandbox = Sandbox::new();
    for (function, axes) in [
        ("--function sphere --points 9", "theta,phi"),
        ("--function husimi --points 9", "theta,phi"),
        ("--function canonical --points 31", "p,q"),
        ("--function wootters", "p,q"),
        ("--quick", "p,q"),
        ("--quick --at 0,1", "p,q"),
    ] {
        for format in ["txt", "summary", "csv", "json", "npy", "npz", "tex"] {
            sandbox.succeed(&format!("compute --j 1 --n 0,1 {function} -o f.{format}"));
        }
        assert!(sandbox.read("f.csv").starts_with(format!("state,{axes},w,w_bound\n").as_bytes()));
    }
}

#[test]
fn a_flag_without_effect_is_refused() {
    let sandbox = Sandbox::new();
    for (flags, cause) in [
        ("--function sphere --model truncated", "need the model su2"),
        ("--function sphere --window 1", "--window goes with"),
        ("--function sphere --digits 20", "takes no choice of precision"),
        ("--function husimi --at 0,0", "--at goes with W"),
        ("--function canonical --width 1", "--width goes with --continuous"),
        ("--function canonical --quick", "--quick goes with W"),
        ("--function wootters --points 3", "--points goes with"),
        ("--function wootters", "give its factors with --qudits"),
        ("--function wootters --qudits 2,3", "do not make up the dimension 4"),
        ("--qudits 2,2", "--qudits goes with"),
        ("--quick --smooth 1", "takes no smoothing"),
        ("--quick --model truncated", "only for the su(2) oscillator"),
    ] {
        sandbox.refuse(&format!("compute --dim 4 --n 0 {flags}"), cause);
    }
    let refused = sandbox.run("compute --j 5000 --n 3 --memory-limit 1G");
    assert!(refused.status == 1 && refused.stderr.contains("--quick"), "{}", refused.stderr);
}

#[test]
fn the_quick_w_prints_only_justified_digits() {
    let number = |text: &str| text.split(' ').next().unwrap().parse::<f64>().unwrap();
    let (quick, proved) =
        (figure("--j 200 --n 3 --quick", "centre"), figure("--j 200 --n 3", "centre"));
    let bound = figure("--j 200 --n 3 --quick", "precision");
    let places = quick.split(['.', ' ']).nth(1).unwrap().len();
    let unit = 10_f64.powi(-(places as i32));
    assert!(unit >= number(bound.strip_prefix("error below ").unwrap()), "{quick}; {bound}");
    assert!((number(&quick) - number(&proved)).abs() <= unit && places >= 6);
}

#[test]
fn a_size_beyond_all_reason_is_not_passed_on_as_a_number() {
    let (sandbox, qudits) = (Sandbox::new(), ["65537"; 5].join(","));
    sandbox.refuse(&format!("compute --function wootters --n 0 --qudits {qudits}"), "--qudits");
    let cut = sandbox.succeed("compute --model truncated --dim 5 --glauber 1e200 --format summary");
    assert!(cut.stderr.contains("takes 1.0e0 of the weight") && !cut.stderr.contains("would hold"));
}
