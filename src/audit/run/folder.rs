//! The temporary folder of one run: `expr-audit.PROCESS.RANDOM`, with `bin/expr` and `log`.

use crate::system::{self, Host};
use posix_expr::{Permission, System};
use std::fs::{self, DirBuilder, File};
use std::hash::{BuildHasher, RandomState};
use std::os::unix::{ffi::OsStrExt, fs::DirBuilderExt};
use std::path::{Path, PathBuf};
use std::{env, io, process};

const PREFIX: &str = "expr-audit.";
const LOG: &str = "log";

/// It is removed when dropped.
pub struct Folder(PathBuf);

impl Folder {
    pub fn create() -> io::Result<Self> {
        let temporary =
            Some(env::temp_dir()).filter(|path| path != Path::new("")).unwrap_or("/tmp".into());
        let name = format!("{PREFIX}{}.{:x}", process::id(), RandomState::new().hash_one(()));
        let path = fs::canonicalize(temporary)?.join(name);
        DirBuilder::new().mode(0o700).create(&path)?;
        let folder = Self(path);
        fs::create_dir(folder.programs())?;
        File::create(folder.log())?;
        // A copy, not a link, so that the stand-in finds this folder however it is called.
        let stand_in = folder.programs().join("expr");
        system::surviving_size_limit(|| fs::copy(env::current_exe()?, &stand_in))?;
        // Otherwise the stand-in would be passed over, and the run would look clean.
        let name = stand_in.as_os_str().as_bytes();
        if name.contains(&b':') || !Host::default().permits(name, Permission::Execute) {
            return Err(io::Error::other("programs cannot be run from there"));
        }
        Ok(folder)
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

/// The log and the audit's process, if this program is the stand-in of a run.
pub fn run_of(program: &Path) -> Option<(PathBuf, u32)> {
    let folder = program.parent().filter(|programs| programs.ends_with("bin"))?.parent()?;
    let (process, _) = folder.file_name()?.to_str()?.strip_prefix(PREFIX)?.split_once('.')?;
    Some((folder.join(LOG), process.parse().ok()?))
}
