//! `expr-audit`: finds the calls of `expr` in a script that are wrong, or will break on another
//! system.
//!
//! On Unix the C library calls `main` directly. Rust's usual start-up would ignore SIGPIPE and
//! reopen closed streams, and the audited command would inherit both.

#![cfg_attr(c_library, no_main)]
#![deny(unsafe_code)]

#[cfg(c_library)]
extern crate alloc;

mod check;
mod exclusion;
mod files;
mod options;
mod report;
#[cfg(c_library)]
mod run;
#[cfg(c_library)]
#[allow(unsafe_code)]
mod system;
mod systems;

use options::{Action, HELP};
use posix_expr::script::{shell_command, visible};
use report::{FAILED, complain, print};
use std::ffi::OsString;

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
    if let Some(status) = run::shim(&command_line) {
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
    match options::parse(arguments) {
        Ok(Action::Print(text)) => print(text.as_bytes(), 0),
        Ok(Action::Check(lint, options)) => check::check(&lint, &options),
        Ok(Action::Run(lint, options)) => run(&lint, &options),
        Ok(Action::Undecided(first_operand)) => show_both_commands(arguments, first_operand),
        Ok(Action::Usage) => usage(),
        Err(error) => {
            complain(visible(error.to_string().as_bytes()));
            usage()
        }
    }
}

fn show_both_commands(arguments: &[OsString], first_operand: usize) -> u8 {
    let (options, operands) = arguments.split_at(first_operand);
    let [check, run] = ["--check", "--run"].map(|mode| {
        let mut words = vec![&b"expr-audit"[..]];
        words.extend(without_modes(options));
        words.push(mode.as_bytes());
        words.extend(without_modes(operands));
        shell_command(&words)
    });
    complain(format_args!(
        "give either --check or --run; nothing was read or run
  to read scripts and run nothing:       {check}
  to run a command and check its calls:  {run}"
    ));
    FAILED
}

fn without_modes(words: &[OsString]) -> impl Iterator<Item = &[u8]> {
    let others = words.iter().filter(|word| *word != "--check" && *word != "--run");
    others.map(|word| word.as_encoded_bytes())
}

fn usage() -> u8 {
    let lines: String = HELP.split_inclusive('\n').take(2).collect();
    report::write_diagnostic(format!("{lines}Try 'expr-audit --help' for more.\n").as_bytes());
    FAILED
}

#[cfg(c_library)]
use run::run;

#[cfg(not(c_library))]
fn run(_lint: &posix_expr::script::Lint, _options: &options::Options) -> u8 {
    complain("a command cannot be audited on this system; use expr-audit --check PATH");
    FAILED
}
