//! The *shim*, which is this program in the place of `expr`. It logs the call, and hands it on.

use super::folder::Folder;
use super::log::{self, Record, VARIABLES};
use super::origin;
use crate::report;
use crate::system::{self, Host};
use posix_expr::{Permission, System};
use std::os::unix::{ffi::OsStrExt, fs::MetadataExt, process::CommandExt};
use std::path::{self, Path, PathBuf};
use std::{env, ffi::OsStr, fs, process::Command};

/// Logs the call and replaces this process with the real `expr`. If there is none, it answers the
/// call itself and returns the status. It returns `None` if this program was started as the audit.
pub fn shim(command_line: &[&[u8]]) -> Option<u8> {
    let (name, arguments) = command_line.split_first()?;
    let answer = || posix_expr::run(command_line, &Host::default());
    let own = system::own_path().unwrap_or_default();
    let Some((folder, audit)) = Folder::of_shim(&own) else {
        return (name.rsplit(|&byte| byte == b'/').next()? == b"expr").then(answer);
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
    let real = real_expr(&folder, &own);
    // Either the audit was killed, or it has to learn that its log is not whole.
    if !log::append(&folder.log(), &record) {
        folder.retire();
    }

    let Some(real) = real else { return Some(answer()) };
    // Errors start with this name, which must not be that of the run's folder.
    let name = if name.contains(&b'/') { real.as_os_str() } else { OsStr::from_bytes(name) };
    let mut command = Command::new(&real);
    command.arg0(name).args(arguments.iter().map(|argument| OsStr::from_bytes(argument)));
    let error = system::with_inherited_signals(&mut command).exec();
    report::complain(format_args!("{}: {}", report::shown(&real), report::reason(&error)));
    Some(3)
}

/// The `expr` that `PATH` would have found. One before the shim's folder can only be a wrapper
/// that has called the shim.
fn real_expr(folder: &Folder, own: &Path) -> Option<PathBuf> {
    let folders = Vec::from_iter(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    match folders.iter().rposition(|listed| *listed == folder.0) {
        Some(at) => first_expr(&folders[at + 1..], own),
        // The script has kept the shim's path from an earlier look at `PATH`.
        None => fs::read_link(folder.link()).ok(),
    }
}

/// Finds the first `expr` in these folders that is not the file `own`.
pub fn first_expr(folders: &[PathBuf], own: &Path) -> Option<PathBuf> {
    let identity = |path: &Path| {
        fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
    };
    let mut programs = folders.iter().flat_map(|folder| path::absolute(folder.join("expr")));
    programs.find(|program| {
        identity(program).is_some_and(|found| Some(found) != identity(own))
            && Host::default().permits(program.as_os_str().as_bytes(), Permission::Execute)
    })
}
