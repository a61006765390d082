//! The *shim*, which is this program in the place of `expr`. It logs the call, and hands it on.

use super::log::{self, Record, VARIABLES};
use super::{folder, origin};
use crate::report;
use crate::system::{self, Host};
use posix_expr::script::program_name;
use posix_expr::{Permission, System};
use std::os::unix::{ffi::OsStrExt, fs::MetadataExt};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Logs the call and replaces this process with the real `expr`. If there is none, it answers the
/// call itself and returns the status. It returns `None` if this program was started as the audit.
pub fn shim(command_line: &[&[u8]]) -> Option<u8> {
    let (name, arguments) = command_line.split_first()?;
    let own = system::own_path().unwrap_or_default();
    let Some((log, audit)) = folder::run_of(&own) else {
        // A script may copy the shim elsewhere. That must not run its first argument.
        let mut names = [own.as_os_str().as_bytes(), name].into_iter();
        let is_audit = names.any(|path| program_name(path).contains("audit"));
        if is_audit {
            return None;
        }
        return Some(posix_expr::run(command_line, &Host::default()));
    };
    let variable = |name: &str| env::var_os(name).unwrap_or_default().into_encoded_bytes();
    let record = Record {
        variables: VARIABLES.map(variable),
        origin: origin::of_this_process(audit),
        folder: env::current_dir().unwrap_or_default(),
        line: String::from_utf8_lossy(&variable("LINENO")).parse().ok(),
        arguments: arguments.iter().map(|argument| argument.to_vec()).collect(),
        discards_errors: system::are_errors_discarded(),
    };
    log::append(&log, &record);

    let Some(real) = real_expr(&own) else {
        return Some(posix_expr::run(command_line, &Host::default()));
    };
    // Errors start with this name, which must not be the temporary one.
    let name = if name.contains(&b'/') { real.as_os_str().as_bytes() } else { name };
    let error = system::exec(&real, &[&[name], arguments].concat());
    report::complain(format_args!("{}: {}", report::shown(&real), report::reason(&error)));
    Some(3)
}

/// The `expr` that `PATH` would have found. One before the shim's folder can only be a wrapper
/// that has called the shim.
fn real_expr(own: &Path) -> Option<PathBuf> {
    let folders: Vec<PathBuf> = env::split_paths(&env::var_os("PATH")?).collect();
    let later = folders.rsplit(|folder| Some(&**folder) == own.parent()).next()?;
    let identity = |path: &Path| {
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
    };
    // An empty entry is the current folder.
    let mut programs = later.iter().map(|folder| Path::new(".").join(folder).join("expr"));
    programs.find(|program| {
        identity(program).is_some_and(|found| Some(found) != identity(own))
            && Host::default().permits(program.as_os_str().as_bytes(), Permission::Execute)
    })
}
