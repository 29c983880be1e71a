//! The programs that GMP's build needs besides Rust and a C compiler.

use crate::process::{capture, command, program, run, succeeds, target};
use crate::{Result, obstacle};

/// Each program, and the package that has it under every package manager.
const TOOLS: [(&str, &str); 3] = [("m4", "m4"), ("make", "make"), ("cmp", "diffutils")];

/// Each package manager, and how it installs without asking.
const MANAGERS: [(&str, &str); 7] = [
    ("apt-get", "apt-get install -y"),
    ("dnf", "dnf install -y"),
    ("yum", "yum install -y"),
    ("zypper", "zypper --non-interactive install"),
    ("pacman", "pacman -S --needed --noconfirm"),
    ("apk", "apk add"),
    ("brew", "brew install"),
];

pub(crate) fn ensure_build_tools() -> Result {
    if let Some(advice) = obstacle::find(cfg!(target_env = "msvc"), &target()?) {
        return Err(advice.into());
    }
    let missing: Vec<&str> =
        TOOLS.iter().filter(|(tool, _)| !exists(tool)).map(|(_, package)| *package).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let packages = missing.join(" ");
    eprintln!("GMP is built from source, and this machine lacks: {packages}");
    install(&packages)?;
    eprintln!("GMP's first build takes a few minutes, and is then cached for this user.");
    Ok(())
}

/// Installs `packages` if that needs no password, and otherwise fails with the command to run.
pub(crate) fn install(packages: &str) -> Result {
    let Some(&(manager, install)) = MANAGERS.iter().find(|(manager, _)| exists(manager)) else {
        return Err(
            format!("no known package manager: install {packages} and run this again").into()
        );
    };
    let install = format!("{install} {packages}");
    match manager {
        // Homebrew refuses root, and MSYS2 has none.
        _ if manager == "brew" || cfg!(windows) => run(command("sh").args(["-c", &install])),
        // A fresh image has no package lists.
        "apt-get" => as_root(&["apt-get update", &install]),
        _ => as_root(&[&install]),
    }
}

/// Runs the `steps` as root if that needs no password, and otherwise fails with the command to run.
/// Only the last has to succeed, since one stale source of packages must not stop an installation.
pub(crate) fn as_root(steps: &[&str]) -> Result {
    let is_root = capture(command("id").arg("-u")).is_ok_and(|id| id.trim() == "0");
    let prefix = if is_root { "" } else { "sudo " };
    let script = steps.iter().map(|step| format!("{prefix}{step}")).collect::<Vec<_>>().join("; ");
    if !is_root && !succeeds(command("sudo").args(["-n", "true"])) {
        return Err(format!(
            "installing needs root. Run this, and then try again:\n\n    {script}"
        )
        .into());
    }
    eprintln!("Running: {script}");
    run(command("sh").args(["-c", &script]))
}

pub(crate) fn exists(name: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(program(name)).is_file())
}

#[cfg(test)]
mod tests {
    use crate::obstacle::{ALLOW_SPACES, find};

    #[test]
    fn msvc_and_a_space_each_get_their_advice() {
        assert_eq!(find(false, "/home/me/wigner/target".as_ref()), None);
        assert!(find(true, "C:/wigner/target".as_ref()).unwrap().contains("MSYS2"));
        let advice = find(false, "/Users/me/My Code/target".as_ref());
        let is_allowed = std::env::var_os(ALLOW_SPACES).is_some();
        assert_eq!(advice.is_some_and(|text| text.contains("CARGO_TARGET_DIR")), !is_allowed);
    }
}
