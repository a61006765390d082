//! Runs the tables in `tests/cases`.
//!
//! A case is one line: a bash command, its status, its stdout and, unless stderr must be empty,
//! text that stderr contains, with tabs between them. The texts are JSON strings in which `\udcXX`
//! is the byte XX. A `?` after the status also allows a refusal at one of the documented limits.

use crate::support::escapes::from_json;
use crate::support::{
    IS_PORTABLE, Scratch, awk_has_powers, has_locale, has_locale_of_any_system, has_only_utf8,
    has_tools, is_linux, is_locale, sh_looks_at_path, shell_in, takes_arguments,
};
use std::os::unix::process::ExitStatusExt;
use std::process::{ExitStatus, Output};

fn passes(got: &Output, status: &str, stdout: &str, stderr: Option<&str>) -> bool {
    let is_refusal = got.stdout.is_empty()
        && match got.status.code() {
            Some(2) => got.stderr == b"expr: Regular expression too big\n",
            Some(3) => got.stderr.starts_with(b"expr: work limit exceeded: "),
            _ => false,
        };
    let stderr_fits = stderr.map(from_json).map_or(got.stderr.is_empty(), |wanted| {
        got.stderr.windows(wanted.len()).any(|part| part == wanted)
    });
    (status.ends_with('?') && is_refusal)
        || (got.status.code() == status.trim_end_matches('?').parse().ok()
            && got.stdout == from_json(stdout)
            && stderr_fits)
}

fn locales_are_there(command: &str, has_locale: fn(&str) -> bool) -> bool {
    let settings = command.split([' ', ';']).filter_map(|word| word.split_once('='));
    let mut names =
        settings.filter(|(variable, _)| variable.starts_with("LC_") || *variable == "LANG");
    // `xx_YY` stands for a locale that is not installed. musl and OpenBSD may take it as UTF-8.
    let is_absent = |name: &str| !has_only_utf8() && !is_locale(name);
    names.all(|(_, name)| {
        name.is_empty()
            || if name.starts_with("xx_YY") { is_absent(name) } else { has_locale(name) }
    })
}

/// Whether this machine has what a case uses beyond POSIX. If not, the case is skipped.
fn has_what_it_uses(command: &str) -> bool {
    let uses = |signs: &[&str]| signs.iter().any(|sign| command.contains(sign));
    (!uses(&["/dev/full", "/proc/", "ulimit -v", "sed -i", "truncate "]) || is_linux())
        && (!uses(&["script -q", "hint '", "hint \"", "try '", "try \""]) || has_tools(&["script"]))
        && (!uses(&["timeout "]) || has_tools(&["timeout"]))
        && (!uses(&["env --"]) || has_tools(&["env"]))
        && (!uses(&["touch -"]) || has_tools(&["touch"]))
        && (!uses(&["seq "]) || has_tools(&["seq"]))
        && (!uses(&[" sh ", "'sh ", "/bin/sh", " make", " ./", "xargs expr"]) || sh_looks_at_path())
        && (!uses(&["try '"]) || !uses(&["^", r"\*\*"]) || awk_has_powers())
}

/// Whether a case needs what Windows and WASI lack.
fn is_for_unix(command: &str) -> bool {
    [">&-", "/dev/full", "mkfifo", "chmod", "-ef", "-O f", "ln -s", "env -u", r"\xff"]
        .iter()
        .any(|sign| command.contains(sign))
}

fn rows(table: &str) -> impl Iterator<Item = &str> {
    table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The rows that pass although `expr-audit` does nothing but crash. Such a row checks nothing.
pub fn passed_by_a_crashing_audit(table: &str) -> Vec<&str> {
    const CRASH: &str = "rm ../bin/expr-audit
        printf '#!/bin/sh\\necho panicked >&2; exit 101\\n' >../bin/expr-audit; chmod +x ../bin/expr-audit";
    let is_passed = |line: &&str| {
        let fields: Vec<&str> = line.split('\t').collect();
        let got = shell_in(&Scratch::new().0, &format!("{CRASH}\n{}", fields[0])).output().unwrap();
        passes(&got, fields[1], fields[2], fields.get(3).copied())
    };
    rows(table).filter(|line| line.contains("expr-audit")).filter(is_passed).collect()
}

/// No row has more bytes of arguments than this, which Linux allows by default.
const MOST_ARGUMENT_BYTES: usize = 2_000_000;

pub fn run(table: &str, tools: &[&str]) {
    if has_tools(tools) {
        run_after("", table, has_locale);
    }
}

/// Runs the shell code `setup` before each row's command.
pub fn run_after(setup: &str, table: &str, has_locale: fn(&str) -> bool) {
    if !has_tools(&["bash", "awk"]) {
        return;
    }
    let mut failures = Vec::new();
    for line in rows(table) {
        let fields: Vec<&str> = line.split('\t').collect();
        // Without other locales, a case that needs only UTF-8 still runs.
        let needs_collation =
            ["\\<", " < ", "\\>", "[=", "[."].iter().any(|sign| fields[0].contains(sign));
        let command = if has_only_utf8() && !needs_collation {
            &fields[0].replace("en_US.", "C.")
        } else {
            fields[0]
        };
        if !has_what_it_uses(command)
            || !locales_are_there(command, has_locale)
            || (IS_PORTABLE && is_for_unix(command))
        {
            continue;
        }
        let scratch = Scratch::new();
        let got = shell_in(&scratch.0, &format!("{setup}\n{command}")).output().unwrap();
        let is_too_long = String::from_utf8_lossy(&got.stderr).contains("Argument list too long");
        if is_too_long && !takes_arguments(MOST_ARGUMENT_BYTES) {
            continue;
        }
        if !passes(&got, fields[1], fields[2], fields.get(3).copied()) {
            failures.push(format!("{line}\n  got {:.300}", format!("{got:?}")));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_crash_is_no_refusal() {
    for (message, status, is_refusal) in [
        ("internal error", 3, false),
        ("memory exhausted", 3, false),
        ("Regular expression too big", 3, false),
        ("Regular expression too big", 2, true),
        ("work limit exceeded: too many operations on long strings", 3, true),
    ] {
        let stderr = format!("expr: {message}\n").into_bytes();
        let got = Output { status: ExitStatus::from_raw(status << 8), stdout: Vec::new(), stderr };
        assert_eq!(passes(&got, "0?", r#""1\n""#, None), is_refusal, "{message}");
    }
}

#[test]
fn grammar() {
    run(include_str!("../cases/grammar.tsv"), &[]);
}

#[test]
fn patterns() {
    run(include_str!("../cases/patterns.tsv"), &[]);
}

#[test]
fn locales() {
    run(include_str!("../cases/locales.tsv"), &[]);
}

#[test]
fn locales_on_any_system() {
    run_after("", include_str!("../cases/locales_anywhere.tsv"), has_locale_of_any_system);
}

#[test]
fn limits() {
    run(include_str!("../cases/limits.tsv"), &[]);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's locales and files")]
fn one_process() {
    if takes_arguments(MOST_ARGUMENT_BYTES) {
        run(include_str!("../cases/process.tsv"), &["strace", "script", "prlimit"]);
    }
}

#[test]
fn dialects() {
    run(include_str!("../cases/dialects.tsv"), &[]);
}

#[test]
fn test_utility() {
    run(include_str!("../cases/test.tsv"), &[]);
}

#[test]
fn examples_in_the_manuals() {
    run(include_str!("../cases/manuals.tsv"), &[]);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn guidance() {
    run(include_str!("../cases/guidance.tsv"), &["script"]);
}

#[test]
fn portability() {
    run(include_str!("../cases/portability.tsv"), &[]);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn newcomers() {
    run(include_str!("../cases/newcomers.tsv"), &["script"]);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn swap() {
    run(include_str!("../cases/swap.tsv"), &["script"]);
}

#[test]
fn settings() {
    run(include_str!("../cases/settings.tsv"), &[]);
}

#[test]
fn searches() {
    run(include_str!("../cases/searches.tsv"), &[]);
}
