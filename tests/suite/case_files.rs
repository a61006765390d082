//! Runs the tables in `tests/cases`.
//!
//! A case is one line: a bash command, its status, its stdout and, unless stderr must be empty,
//! text that stderr contains, with tabs between them. The texts are JSON strings in which `\udcXX`
//! is the byte XX. A `?` after the status also allows a refusal, where the limit is timed.
//!
//! A table says what it needs beyond bash and POSIX's tools in a line `# needs: WORD...`. A row
//! says so in the same words, as a comment at the end of its command. `needs` has the words.

use crate::needs;
use crate::support::escapes::from_json;
use crate::support::{Scratch, has_only_utf8, has_tools, shell_in};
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

const NEEDS: &str = "# needs: ";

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

pub fn run(table: &str) {
    run_after("", table);
}

/// Runs the shell code `setup` before each row's command.
pub fn run_after(setup: &str, table: &str) {
    let mut of_table = table.lines().filter_map(|line| line.strip_prefix(NEEDS));
    if !has_tools(&["bash", "awk"]) || !of_table.all(needs::are_met) {
        return;
    }
    let mut failures = Vec::new();
    for line in rows(table) {
        let fields: Vec<&str> = line.split('\t').collect();
        let (command, of_row) = fields[0].rsplit_once(NEEDS).unwrap_or((fields[0], ""));
        if !needs::are_met(of_row) {
            continue;
        }
        // Such a build gets this far only in a row that can do with any locale in UTF-8.
        let command = if has_only_utf8() { &command.replace("en_US.", "C.") } else { command };
        let got = shell_in(&Scratch::new().0, &format!("{setup}\n{command}")).output().unwrap();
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
    run(include_str!("../cases/grammar.tsv"));
}

#[test]
fn patterns() {
    run(include_str!("../cases/patterns.tsv"));
}

#[test]
fn locales() {
    run(include_str!("../cases/locales.tsv"));
}

#[test]
fn locales_on_any_system() {
    run(include_str!("../cases/locales_anywhere.tsv"));
}

#[test]
fn limits() {
    run(include_str!("../cases/limits.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's locales and files")]
fn one_process() {
    run(include_str!("../cases/process.tsv"));
}

#[test]
fn dialects() {
    run(include_str!("../cases/dialects.tsv"));
}

#[test]
fn test_utility() {
    run(include_str!("../cases/test.tsv"));
}

#[test]
fn examples_in_the_manuals() {
    run(include_str!("../cases/manuals.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn guidance() {
    run(include_str!("../cases/guidance.tsv"));
}

#[test]
fn portability() {
    run(include_str!("../cases/portability.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn newcomers() {
    run(include_str!("../cases/newcomers.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn hints_in_scripts() {
    run(include_str!("../cases/hints_in_scripts.tsv"));
}

#[test]
fn settings() {
    run(include_str!("../cases/settings.tsv"));
}

#[test]
fn searches() {
    run(include_str!("../cases/searches.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn substitutions() {
    run(include_str!("../cases/substitutions.tsv"));
}
