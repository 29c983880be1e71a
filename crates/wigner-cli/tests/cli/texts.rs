//! What people read. The numbers in these snapshots are checked in the library's tests.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

#[test]
fn the_papers_matrices() {
    let operators = (0..9).map(|index| {
        let (a, b) = (index / 3, index % 3);
        format!("operator --j 1 --a {a} --b {b} {}", if (a + b) % 2 == 0 { "--exact" } else { "" })
    });
    let others =
        ["moments --j 1 --n 0,1 --exact", "compute --j 1 --n 0,1 --exact"].map(str::to_owned);
    let commands: Vec<String> = operators.chain(others).collect();
    assert_snapshot!(
        Sandbox::new().transcript(&commands.iter().map(String::as_str).collect::<Vec<_>>())
    );
}

#[test]
fn the_states_of_the_papers_figures() {
    assert_snapshot!(Sandbox::new().succeed("compute --j 12 --n 0,1,2").stdout);
}

#[test]
fn each_format() {
    let transcript = Sandbox::new().transcript(&[
        "compute --j 12 --n 2 --smooth 1 --digits 8 --format summary",
        "compute --j 1/2 --cross 1,0 --format summary",
        "compute --j 1/2 --cross 1,0 --format csv",
        "compute --j 1/2 --n all --exact --format json",
        "compute --model sl21 --param p=1/3 --j 2 --n 1 --exact",
        "compute --j 1 --n 1 --bits 40",
        "moments --j 1/2 --coherent pi/2,0.5 --digits 5 --format json",
        "wavefunctions --j 1 --axis p --digits 5",
        "models",
        "compute --j 1 --n 1 --exact --format latex",
        "compute --j 1/2 --cross 1,0 --digits 2 --format latex",
        "compute --j 12 --n 2 --at 0,1 --digits 8 --format summary",
        "compute --j 4 --cat pi/2,0 --continuous --format summary",
        "energies --j 1 --hamiltonian Jz^2 --exact",
    ]);
    assert_snapshot!(transcript);
}

#[test]
fn help() {
    let commands = [
        "--help",
        "compute --help",
        "plot --help",
        "moments --help",
        "operator --help",
        "wavefunctions --help",
        "energies --help",
    ];
    assert_snapshot!(Sandbox::new().transcript(&commands));
}

#[test]
fn errors() {
    let sandbox = Sandbox::new()
        .with("x.csv", "0,1\n1,0\n")
        .with("one.csv", "1,0\n0,1\n")
        .with("skew.csv", "0,1\n2,0\n")
        .with("three.csv", "1,0,0\n0,2,0\n0,0,3\n")
        .with("ragged.csv", "1,0\n0\n")
        .with("gap.txt", "1,0,1\n")
        .with("complex.txt", "1,i\n")
        .with("nan.txt", "1\nnan\n")
        .with("huge.txt", "1\n1e999999999\n")
        .with("empty.txt", "");
    let transcript = sandbox.transcript(&[
        "compute --j 0.3 --n 0",
        "compute --j -1 --n 0",
        "compute --j 2 --n 0-5",
        "compute --j 2 --n -1",
        "compute --j 2 --cross 1,5",
        "compute --j 2",
        "compute --n 0",
        "compute --j 2 --n 0 --thermal 1",
        "compute --j 2 --n 0 --exact --digits 5",
        "compute --j 2 --coherent 1",
        "compute --j 2 --coherent 1,0 --exact",
        "compute --j 50 --n 0 --bits 53",
        "compute --j 2 --n 0 --basis-order descending",
        "compute --j 2 --n 0 -o w.png",
        "compute --j 2 --n 0 -o missing/w.json",
        "compute --j 100000 --n 0 --memory-limit 16G",
        "compute --j 12 --n 0 --digits 4000000000 --memory-limit 16G",
        "compute --model su3 --j 2 --n 0",
        "compute --model sl21 --j 2 --n 0",
        "compute --model sl21 --j 2 --param p=2 --n 0",
        "compute --model u2-alpha --j 2 --param alpha=0 --n 0",
        "compute --j 2 --param alpha=0 --n 0",
        "compute --couplings gap.txt --n 0",
        "compute --couplings complex.txt --n 0",
        "compute --couplings gap.txt --j 1 --n 0",
        "compute --position x.csv --momentum one.csv --n 0",
        "compute --position skew.csv --momentum x.csv --n 0",
        "compute --position x.csv --momentum three.csv --n 0",
        "compute --position x.csv --momentum x.csv --n 0 --method rotation",
        "compute --position x.csv --momentum x.csv --n 0 --time 1",
        "compute --position - --momentum - --n 0",
        "compute --j 2 --ket gap.txt",
        "compute --ket nan.txt",
        "compute --ket huge.txt",
        "compute --ket empty.txt",
        "compute --rho ragged.csv",
        "compute --rho x.csv",
        "moments --j 2 --n 0 --format summary",
        "plot --j 2 --n 0 -o w.pdf",
        "plot --j 2 --n 0 --frames 3 -o w.png",
        "plot --j 2 --n 0,1 --frames 3 -o w.gif",
        "plot --j 2 --eigenstate 0 --hamiltonian Jx -o w.gif",
        "compute --j 2 --n 0 --hamiltonian Jx",
        "compute --j 2 --eigenstate 0",
        "compute --j 2 --eigenstate 5 --hamiltonian Jx",
        "compute --j 2 --eigenstate 1 --hamiltonian Jx^2",
        "compute --j 2 --eigenstate 0 --hamiltonian q*p",
        "compute --j 2 --eigenstate 0 --hamiltonian Sx",
        "compute --j 2 --eigenstate 0 --hamiltonian-file skew.csv",
        "compute --j 2 --eigenstate 0 --hamiltonian-file x.csv",
        "compute --j 2 --n 0 --hamiltonian Jx --time 1e200",
        "compute --j 2 --n 0 --time 0:1:0.1",
        "energies --j 2",
        "plot --j 2 --n 0 --view hammer -o w.png",
        "plot --from x.csv -o w.png",
    ]);
    assert_snapshot!(transcript);
    assert_eq!(sandbox.names().len(), 10, "a failed command leaves no file");
}

#[test]
fn the_bits_that_an_error_names_are_enough() {
    let sandbox = Sandbox::new();
    let message = sandbox.run("compute --j 40 --coherent 1,2 --bits 64").stderr;
    let bits = message.split("about ").nth(1).unwrap().split(' ').next().unwrap();
    assert!(
        sandbox
            .succeed(&format!("compute --j 40 --coherent 1,2 --bits {bits}"))
            .stderr
            .contains("survived")
    );
}

#[test]
fn verbose_reports_on_standard_error_only() {
    let sandbox = Sandbox::new();
    let (plain, verbose) =
        (sandbox.succeed("compute --j 3 --n 1"), sandbox.succeed("compute --j 3 --n 1 -v"));
    assert_eq!((plain.stderr.as_str(), plain.stdout), ("", verbose.stdout));
    let lines: Vec<&str> = verbose.stderr.lines().collect();
    assert_eq!(lines[..2], ["method: rotation", "n = 1: working bits: 128"]);
    assert!(
        lines[2]
            .strip_prefix("computed in ")
            .unwrap()
            .strip_suffix(" s")
            .unwrap()
            .parse::<f64>()
            .is_ok()
    );
}

#[test]
fn one_thread_and_two_print_the_same() {
    for task in ["--j 70 --n 3", "--j 20 --coherent 1,2 --method weyl", "--j 20 --n 2 --exact"] {
        let [one, two] = [1, 2].map(|threads| {
            Sandbox::new().succeed(&format!("compute {task} --format json --threads {threads}"))
        });
        assert_eq!(one.stdout, two.stdout);
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            Sandbox::new().succeed(&format!("completions {shell}")).stdout.contains("basis-order")
        );
    }
}
