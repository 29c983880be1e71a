//! Hamiltonians, operators, series of states, and single entries.

use serde_json::Value;

use crate::sandbox::Sandbox;

/// One field of each result's state.
fn fields(document: &Value, name: &str) -> Vec<String> {
    let results = document["results"].as_array().unwrap().iter();
    results.map(|result| result["state"][name].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_hamiltonian_gives_the_states_that_have_closed_forms() {
    let sandbox = Sandbox::new();
    let pairs = [
        ("--eigenstate 1 --hamiltonian -Jz", "--n 3"),
        ("--thermal 0.7 --hamiltonian n", "--thermal 0.7"),
        ("--coherent 1,0 --hamiltonian n+1/2 --time 0.4", "--coherent 1,-0.4"),
        ("--n 0 --hamiltonian p --time 0.6", "--coherent 0.6,0"),
    ];
    for (formed, known) in pairs {
        sandbox.assert_close(&format!("--j 2 {formed}"), &format!("--j 2 {known}"), 1e-14);
    }
    let energies = sandbox.json("energies --j 1 --hamiltonian 3*Jx+4*Jz --digits 3");
    assert_eq!(energies["results"][0]["e"], serde_json::json!([["-5.00"], ["0"], ["5.00"]]));
}

#[test]
fn the_basis_order_applies_to_hamiltonians_and_operators() {
    // 2 Jz + 2 Jy and J+, with m = +1/2 first.
    let sandbox = Sandbox::new().with("h.txt", "1,-i\ni,-1\n").with("up.txt", "0,1\n0,0\n");
    let order = "--basis-order descending";
    let from_file = format!("--eigenstate 0 --hamiltonian-file h.txt {order}");
    sandbox.assert_close(&from_file, "--j 1/2 --eigenstate 0 --hamiltonian Jz+Jy", 1e-15);
    let result =
        |task: &str| sandbox.json(&format!("compute {task}"))["results"][0]["w_imag"].take();
    assert_eq!(result(&format!("--operator up.txt {order}")), result("--j 1/2 --cross 0,1"));
}

#[test]
fn an_operator_is_not_normalised() {
    let sandbox = Sandbox::new().with("re.txt", "3,0\n0,4\n").with("im.txt", "0,0\n0,5\n");
    let result = &sandbox.json("moments --operator re.txt --imag im.txt --digits 2")["results"][0];
    assert_eq!([&result["z"][0][0], &result["z_imag"][0][0]], ["7.0", "5.0"]);
}

#[test]
fn files_of_one_command_cannot_disagree_on_the_order_in_silence() {
    let sandbox =
        Sandbox::new().with("h.txt", "1,1\n1,-1\n").with("psi.csv", "m,re\n0.5,1\n-0.5,2\n");
    let task = "compute --ket psi.csv --hamiltonian-file h.txt --time 1";
    sandbox.refuse(task, "h.txt does not show its order");
    sandbox.succeed(&format!("{task} --basis-order descending"));
}

#[test]
fn a_rounded_hamiltonian_is_checked_like_any_input() {
    let sandbox = Sandbox::new().with("h.txt", "0.33333,1.41421\n1.41421,0.14286\n");
    let said =
        |time| sandbox.succeed(&format!("compute --n 0 --hamiltonian-file h.txt --time {time}"));
    assert!(said("1").stderr.is_empty() && said("1").stdout.contains("rounded input"));
    for command in ["compute", "compute --continuous", "compute --at 0,0", "moments"] {
        let said = sandbox.succeed(&format!("{command} --n 0 --hamiltonian-file h.txt --time 1e6"));
        assert!(said.stderr.starts_with("warning: h.txt: the state needs"), "{command}");
    }
}

#[test]
fn each_state_at_each_time_is_one_result() {
    let sandbox = Sandbox::new();
    let task = "compute --j 1 --eigenstate 0,2 --hamiltonian Jx --time 0:1:4";
    let document = sandbox.json(task);
    assert_eq!(fields(&document, "eigenstate"), ["0", "0", "0", "0", "2", "2", "2", "2"]);
    assert_eq!(fields(&document, "time")[..4], ["0", "1/3", "2/3", "1"]);
    assert_eq!(fields(&document, "label")[1], "eigenstate 0 of Jx, t = 0.333");

    sandbox.succeed("compute --j 1 --coherent 1,0 --time 0,pi/2 -o w.npz");
    let member = |name| sandbox.member::<f64>("w.npz", name).unwrap();
    assert_eq!(member("time"), (vec![2], vec![0.0, std::f64::consts::FRAC_PI_2]));
    let (shape, w) = member("w");
    sandbox.succeed("compute --j 1 --coherent 1,-pi/2 -o w.npz");
    assert!(
        shape == [2, 3, 3] && w[9..].iter().zip(member("w").1).all(|(x, y)| (x - y).abs() < 1e-15)
    );
}

#[test]
fn a_series_is_the_frames_of_an_animation() {
    let sandbox = Sandbox::new().with("kets.txt", "1,0\n1,1\n0,1\n");
    let series = [
        ("--j 3 --n 0 --hamiltonian Jx^2 --time 0:0.5:4 --continuous", 4),
        ("--j 3 --eigenstate 0-1 --hamiltonian Jz+Jx", 2),
        ("--ket kets.txt --series", 3),
    ];
    for (task, count) in series {
        sandbox.succeed(&format!("plot {task} -o w.gif"));
        assert_eq!(sandbox.frames("w.gif").len(), count, "{task}");
    }
}

#[test]
fn an_entry_is_that_of_the_whole_in_the_usual_layouts() {
    let sandbox = Sandbox::new();
    for precision in ["", "--exact", "--digits 40", "--smooth 2"] {
        let task = format!("compute --j 7/2 --n 1,2 {precision}");
        let (whole, entry) = (sandbox.json(&task), sandbox.json(&format!("{task} --at -1.4,3")));
        assert_eq!([&entry["p"][0], &entry["q"][0]], [&whole["p"][2], &whole["q"][7]]);
        assert_eq!(entry["results"][1]["w"], serde_json::json!([[whole["results"][1]["w"][2][7]]]));
        assert_eq!(entry["smoothing"], whole["smoothing"]);
    }
    sandbox.succeed("compute --j 1 --n 1 --at 0,0 -o w.npz");
    assert_eq!(sandbox.member("w.npz", "w"), Some((vec![1, 1], vec![-2.0 / 3.0])));
    assert_eq!(sandbox.member::<f64>("w.npz", "negativity"), None, "that takes all entries");
    sandbox.succeed("compute --j 1 --n 1 --at 0,0 -o w.json");
    sandbox.refuse("plot --from w.json --marginals -o w.png", "single entries");
    sandbox.refuse("plot --from w.npz -o w.png", "needs the JSON");
}

#[test]
fn a_series_of_one_keeps_its_axis() {
    let sandbox = Sandbox::new().with("kets.txt", "[[1, 1]]");
    sandbox.succeed("compute --ket kets.txt --series -o w.npz");
    assert_eq!(sandbox.member::<f64>("w.npz", "w").unwrap().0, [1, 2, 2]);
}

#[test]
fn states_that_are_computed_ahead_come_out_as_they_do_one_by_one() {
    let sandbox = Sandbox::new();
    // The last two are a series that is not small, and one whose second state fails.
    let tasks = [
        "--j 12 --n all --smooth 1",
        "--j 7/2 --n all --exact",
        "--j 6 --coherent 1,2 --hamiltonian Jz^2 --time 0,0.1,0.2,0.3,0.4,0.5",
        "--j 10 --n 3,0,5 --bits 64",
        "--j 1 --n 0,1,2,1 --bits 800000",
        "--j 2 --n 0 --hamiltonian Jx --time 0,1,0,0 --exact",
    ];
    for task in tasks {
        let [alone, few, many, limited] =
            ["1", "2", "7", "7 --memory-limit 300MB"].map(|threads| {
                let outcome = sandbox.run(&format!("compute {task} --threads {threads}"));
                (outcome.status, outcome.stdout, outcome.stderr)
            });
        assert!(alone == few && alone == many && alone == limited, "{task}");
    }
}

#[test]
fn an_infinite_beta_leaves_the_lowest_or_the_highest_level() {
    let sandbox = Sandbox::new();
    let chain = "--model sl21 --param p=1/3 --j 2";
    let lipkin = "--j 2 --hamiltonian Jz-(Jp+Jm)^2/5";
    for (system, beta, state) in [
        (chain, "inf", "--n 0"),
        (chain, "-Infinity", "--n 4"),
        (lipkin, "+inf", "--eigenstate 0"),
        (lipkin, "-inf", "--eigenstate 4"),
    ] {
        let [thermal, level] = [&format!("--thermal {beta}"), state]
            .map(|state| sandbox.w(&format!("{system} {state}")));
        assert_eq!(thermal, level, "{system} at {beta}");
    }
    sandbox.refuse("compute --j 2 --hamiltonian Jz^2 --thermal -inf", "repeated");
    sandbox.refuse("compute --j 2 --thermal nan", "NaN");
}
