//! The files of earlier commits.

use std::fs;
use std::path::PathBuf;

use crate::Result;
use crate::process::{capture, command, run, target};

/// A folder with the files of `commit`, inside the target folder. Each `purpose` has a copy of its
/// own, which it may change.
pub(crate) fn checkout(commit: &str, purpose: &str) -> Result<PathBuf> {
    let name = format!("{commit}^{{commit}}");
    let hash = capture(command("git").args(["rev-parse", "--verify", "--end-of-options", &name]))
        .map_err(|_| {
        format!("there is no commit {commit}; a shallow clone needs `git fetch --unshallow`")
    })?;
    let folder = target()?.join(purpose).join(hash.trim());
    if !folder.exists() {
        let (partial, archive) = (folder.with_extension("partial"), folder.with_extension("tar"));
        fs::create_dir_all(&partial)?;
        run(command("git").args(["archive", hash.trim(), "--output"]).arg(&archive))?;
        // With today's date on every file, so that cargo takes none for one that it has built.
        run(command("tar").arg("-xmf").arg(&archive).arg("-C").arg(&partial))?;
        fs::remove_file(archive)?;
        fs::rename(partial, &folder)?;
    }
    Ok(folder)
}
