//! `expr-audit --run COMMAND`: runs the command, and checks the calls that it makes.
//!
//! A copy of this program, named `expr`, is put in a `folder` that comes first on `PATH`. That
//! `shim` writes each call to the `log`, with the `origin` that its parent processes show, and
//! hands it to the real `expr`. Afterwards the `judge` checks each call, and `places` finds it in
//! the `scripts` by how well its words fit.

mod folder;
mod judge;
mod log;
mod mentions;
mod origin;
mod places;
mod scripts;
mod shim;

pub use shim::shim;

use crate::options::Options;
use crate::report::{self, FAILED, WARNED, complain};
use crate::system::{self, Forwarding};
use folder::Folder;
use posix_expr::script::Lint;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Command;
use std::{env, io};

/// The statuses that a shell gives.
const NOT_RUNNABLE: u8 = 126;
const NOT_FOUND: u8 = 127;
const SIGNALLED: i32 = 128;

pub fn run(lint: &Lint, options: &Options) -> u8 {
    let command = &options.operands;
    let Some(program) = system::own_path() else {
        complain("cannot find its own file, which a run needs; start expr-audit by its full path");
        return FAILED;
    };
    let search_path = env::var_os("PATH").unwrap_or("/usr/local/bin:/usr/bin:/bin".into());
    let real_expr = shim::first_expr(&Vec::from_iter(env::split_paths(&search_path)), &program);
    let forwarding = Forwarding::start();
    // Under the name `expr`, this program can stand in for one that is missing.
    let (folder, log) = match Folder::create(&program, real_expr.as_ref().unwrap_or(&program)) {
        Ok(created) => created,
        Err(error) => {
            let reason = report::reason(&error);
            complain(format_args!("{reason}; set XDG_STATE_HOME to a folder of your own"));
            return FAILED;
        }
    };
    let path = [folder.0.as_os_str(), &search_path].join(":".as_ref());
    let mut process = Command::new(&command[0]);
    // The lint is off inside, or its warnings would end up in the command's own output.
    process.args(&command[1..]).env("PATH", path).env_remove("EXPR_LINT");
    // Once LINENO is in its environment, bash keeps it up to date there. Other shells would take
    // the value for their own.
    if origin::runs_bash(command) {
        process.env("LINENO", "0");
    }
    let ending = forwarding.run(&mut process);
    let has_log = folder.retire();
    drop(forwarding);
    let ending = match ending {
        Ok(ending) => ending,
        Err(error) => return explain_failure(Path::new(&command[0]), &error),
    };

    let has_failed = ending.code().is_some_and(|status| status != 0);
    let own_status = match log::read(log).ok().filter(|_| has_log) {
        Some(records) if judge::judge(&records, has_failed, lint, options) => WARNED,
        Some(_) => 0,
        None => {
            complain("the log of the calls was lost, as on a full disk, so none was checked");
            FAILED
        }
    };
    if let Some(signal) = ending.signal() {
        system::die_of(signal);
        return (SIGNALLED + signal) as u8;
    }
    ending.code().filter(|_| has_failed).map_or(own_status, |status| status as u8)
}

fn explain_failure(program: &Path, error: &io::Error) -> u8 {
    let name = report::shown(program);
    let is_missing = error.kind() == io::ErrorKind::NotFound;
    let reason = if is_missing { "command not found".into() } else { report::reason(error) };
    let (check, run) =
        (format!("expr-audit --check {name}"), format!("expr-audit --run sh {name}"));
    if program.is_dir() {
        complain(format_args!("{name}: it is a folder; to read the scripts in it, use {check}"));
    } else if program.is_file() {
        complain(format_args!("{name}: {reason}; to run it, use {run}, and to read it, {check}"));
    } else {
        complain(format_args!("{name}: {reason}"));
    }
    if is_missing { NOT_FOUND } else { NOT_RUNNABLE }
}
