//! The temporary folder of one run: `expr-audit.PROCESS.RANDOM`, with `bin/expr` and `log`.

use crate::system;
use std::fs::{self, DirBuilder, File};
use std::hash::{BuildHasher, RandomState};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io, process};

const PREFIX: &str = "expr-audit.";
const LOG: &str = "log";

/// It is removed when dropped.
pub struct Folder(PathBuf);

impl Folder {
    /// `program` is the file of the audit itself, which becomes the shim.
    pub fn create(program: &Path) -> io::Result<Self> {
        let temporary =
            Some(env::temp_dir()).filter(|path| path != Path::new("")).unwrap_or("/tmp".into());
        let name = format!("{PREFIX}{}.{:x}", process::id(), RandomState::new().hash_one(()));
        let path = fs::canonicalize(temporary)?.join(name);
        DirBuilder::new().mode(0o700).create(&path)?;
        let folder = Self(path);
        fs::create_dir(folder.programs())?;
        File::create(folder.log())?;
        // A copy, not a link, so that the shim finds this folder however it is called.
        let shim = folder.programs().join("expr");
        system::surviving_size_limit(|| fs::copy(program, &shim))?;
        if !folder.logs_calls() {
            return Err(io::Error::other(
                "a trial call was not logged, as when programs cannot be run from there",
            ));
        }
        File::create(folder.log())?;
        Ok(folder)
    }

    /// Calls the shim once, by its bare name as a script would. If it could not be run or could
    /// not find its log, the run would look clean.
    fn logs_calls(&self) -> bool {
        let mut trial = Command::new("expr");
        // Only the log counts. There is no status to wait for if SIGCHLD is ignored.
        let _ = trial.arg("1").env("PATH", self.programs()).stdin(Stdio::inherit()).output();
        fs::metadata(self.log()).is_ok_and(|log| log.len() > 0)
    }

    pub fn programs(&self) -> PathBuf {
        self.0.join("bin")
    }

    pub fn log(&self) -> PathBuf {
        self.0.join(LOG)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// The log and the audit's process, if this program is the shim of a run.
pub fn run_of(program: &Path) -> Option<(PathBuf, u32)> {
    let folder = program.parent().filter(|programs| programs.ends_with("bin"))?.parent()?;
    let (process, _) = folder.file_name()?.to_str()?.strip_prefix(PREFIX)?.split_once('.')?;
    Some((folder.join(LOG), process.parse().ok()?))
}
