//! `expr-audit`: finds the calls of `expr` in a script that will break on another system.
//!
//! On Unix the C library calls `main` directly. Rust's usual start-up would ignore SIGPIPE and
//! reopen closed streams, and the audited command would inherit both.

#![cfg_attr(c_library, no_main)]
#![deny(unsafe_code)]

#[cfg(c_library)]
extern crate alloc;

mod check;
mod files;
mod report;
#[cfg(c_library)]
mod run;
#[cfg(c_library)]
#[allow(unsafe_code)]
mod system;

use posix_expr::Lint;
use report::{FAILED, complain, print};
use std::ffi::OsString;

const HELP: &str = include_str!("help.txt");
const VERSION: &str = concat!("expr-audit (posix-expr) ", env!("CARGO_PKG_VERSION"), "\n");

/// # Safety
/// `argv` must hold `argc` C strings that last as long as the process.
#[cfg(c_library)]
#[allow(unsafe_code)]
#[unsafe(no_mangle)]
unsafe extern "C" fn main(
    argc: std::ffi::c_int,
    argv: *const *const std::ffi::c_char,
) -> std::ffi::c_int {
    use std::os::unix::ffi::OsStringExt;
    // SAFETY: the C library's start-up code passes just that.
    let command_line = unsafe { system::command_line(argc, argv) };
    if let Some(status) = run::stand_in(&command_line) {
        return status.into();
    }
    let arguments = command_line.iter().skip(1).map(|word| OsString::from_vec(word.to_vec()));
    audit(&arguments.collect::<Vec<_>>()).into()
}

#[cfg(not(c_library))]
fn main() -> std::process::ExitCode {
    audit(&std::env::args_os().skip(1).collect::<Vec<_>>()).into()
}

fn audit(arguments: &[OsString]) -> u8 {
    let (checks, operands) = match arguments.split_first() {
        Some((option, _)) if option == "--help" => return print(HELP.as_bytes(), 0),
        Some((option, _)) if option == "--version" => return print(VERSION.as_bytes(), 0),
        Some((option, rest)) if option == "--check" => (true, rest),
        _ => (false, arguments),
    };
    let operands = operands.strip_prefix(&["--".into()]).unwrap_or(operands);
    if operands.is_empty() {
        report::write_diagnostic(HELP.split_inclusive('\n').take(2).collect::<String>().as_bytes());
        return FAILED;
    }
    let setting =
        std::env::var_os("EXPR_LINT").filter(|setting| setting != "0").unwrap_or_default();
    let lint = &Lint::new(setting.as_encoded_bytes());
    if let Some(name) = lint.unknown_name() {
        complain(format_args!(
            "EXPR_LINT: no system is called '{}', so all are checked",
            posix_expr::script::visible(name)
        ));
    }
    if checks { check::check(operands, lint) } else { run(operands, lint) }
}

#[cfg(c_library)]
use run::run;

#[cfg(not(c_library))]
fn run(_command: &[OsString], _lint: &Lint) -> u8 {
    complain("a command cannot be audited on this system; use expr-audit --check PATH");
    FAILED
}
