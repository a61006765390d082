//! The folder of one run, which comes first on the command's `PATH`.
//!
//! A build may write that path down, so the folder stays for good. When the run is over, it is
//! *retired*: a link to the real `expr` takes the place of the shim, and the log is removed.
//!
//! | in the user's `expr-audit` folder | what it is |
//! |---|---|
//! | `run.PROCESS.RANDOM/expr` | The shim, and later the link |
//! | `run.PROCESS.RANDOM/.real` | The link, until then |
//! | `logs/run.PROCESS.RANDOM` | The log, which the audit keeps locked while it lives |

use super::log;
use crate::{report, system};
use rustix::process::{getegid, geteuid};
use std::fs::{self, DirBuilder, File};
use std::hash::{BuildHasher, RandomState};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, symlink};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io, process};

const PREFIX: &str = "run.";
const LOGS: &str = "logs";

pub struct Folder(pub PathBuf);

impl Folder {
    /// Returns the folder and its log. `program` is the audit's own file, which becomes the shim.
    pub fn create(program: &Path, real_expr: &Path) -> io::Result<(Self, File)> {
        let logs = logs_of_user()?;
        // A run that was killed could not retire its own folder.
        for entry in fs::read_dir(&logs)?.flatten() {
            if matches!(log::open_if_locked(&entry.path()), Ok(None)) {
                Self(logs.with_file_name(entry.file_name())).retire();
            }
        }
        let name = format!("{PREFIX}{}.{:x}", process::id(), RandomState::new().hash_one(()));
        let folder = Self(logs.with_file_name(name));
        DirBuilder::new().mode(0o700).create(&folder.0)?;
        let log = folder.fill(program, real_expr).inspect_err(|_| {
            folder.retire();
            let _ = fs::remove_dir_all(&folder.0);
        })?;
        Ok((folder, log))
    }

    fn fill(&self, program: &Path, real_expr: &Path) -> io::Result<File> {
        symlink(real_expr, self.link())?;
        // The log is locked before it is in its place, or another run could take it for abandoned.
        let log = File::create_new(self.0.join("log"))?;
        system::try_lock(&log)?;
        fs::rename(self.0.join("log"), self.log())?;
        // A copy finds this folder however it is called, and outlasts the audit's own file.
        system::surviving_size_limit(|| fs::copy(program, self.0.join("expr")))?;
        // If the shim could not be run or could not find its log, the run would look clean. Only
        // the log counts here, as there is no status to wait for if SIGCHLD is ignored.
        let _ = Command::new("expr").arg("1").env("PATH", &self.0).stdin(Stdio::inherit()).output();
        if log.metadata()?.len() == 0 {
            return Err(failure(&self.0, "a program could not be run from there by way of PATH"));
        }
        log.set_len(0).map(|()| log)
    }

    /// Returns the folder and the audit's process, if this program is the shim of a run.
    pub fn of_shim(program: &Path) -> Option<(Self, u32)> {
        let folder = program.parent()?;
        folder.parent().filter(|all_runs| all_runs.join(LOGS).is_dir())?;
        let (process, _) = folder.file_name()?.to_str()?.strip_prefix(PREFIX)?.split_once('.')?;
        Some((Self(folder.to_owned()), process.parse().ok()?))
    }

    pub fn link(&self) -> PathBuf {
        self.0.join(".real")
    }

    pub fn log(&self) -> PathBuf {
        self.0.with_file_name(LOGS).join(self.0.file_name().unwrap_or_default())
    }

    /// Returns whether the log was still there.
    pub fn retire(&self) -> bool {
        let _ = fs::rename(self.link(), self.0.join("expr"));
        fs::remove_file(self.log()).is_ok()
    }
}

/// Makes the folder for logs by the XDG conventions, and returns its real path.
fn logs_of_user() -> io::Result<PathBuf> {
    let named = |name: &str| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let make = |path: &Path| {
        let made = DirBuilder::new().recursive(true).mode(0o700).create(path);
        made.map_err(|error| failure(path, &report::reason(&error)))
    };
    let (mut path, below) = match (named("XDG_STATE_HOME"), named("HOME")) {
        (Some(state), _) => make(&state).map(|()| (state, "expr-audit"))?,
        (None, Some(home)) => (home, ".local/state/expr-audit"),
        (None, None) => return Err(io::Error::other("HOME names no folder")),
    };
    for name in below.split('/').chain([LOGS]) {
        if !fs::metadata(&path).is_ok_and(|folder| is_users_own(&folder)) {
            return Err(failure(&path, "it is not a folder that only you can write to"));
        }
        path.push(name);
        make(&path)?;
    }
    fs::canonicalize(path)
}

/// Many systems give each user a group, and let that group write to all the user's folders.
fn is_users_own(folder: &fs::Metadata) -> bool {
    let others = if folder.gid() == getegid().as_raw() { 0o002 } else { 0o022 };
    folder.uid() == geteuid().as_raw() && folder.mode() & others == 0
}

fn failure(path: &Path, reason: &str) -> io::Error {
    io::Error::other(format!("{}: {reason}", report::shown(path)))
}
