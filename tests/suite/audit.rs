//! `expr-audit`, on small projects.

use crate::case_files;
use crate::support::{
    IS_PORTABLE, Scratch, has_locale, has_tools, is_linux, sh_looks_at_path, shell_in,
};

struct Audit {
    status: Option<i32>,
    stdout: String,
    stderr: String,
    /// Each line of stderr but the last, up to the words "is not portable".
    report: Vec<String>,
}

/// Writes the files as programs, and runs a command among them. Only Linux tells a run which
/// script made a call.
fn audit(files: &[(&str, &str)], command: &str) -> Option<Audit> {
    (is_linux() && has_tools(&["bash", "dash", "make", "awk"]) && sh_looks_at_path())
        .then_some(())?;
    let scratch = Scratch::new();
    let state = scratch.0.join("it's the state");
    for (name, text) in files {
        let script = r#"mkdir -p "$(dirname "$NAME")"; cat >"$NAME"; chmod +x "$NAME""#;
        shell_in(&scratch.0, script).env("NAME", name).write_stdin(*text).assert().success();
    }
    let output = shell_in(&scratch.0, command).env("XDG_STATE_HOME", state).output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert!(IS_PORTABLE || stderr.contains("expr-audit: checked "), "{stderr}");
    let lines = stderr.lines().filter(|line| !line.starts_with("expr-audit: checked "));
    let report = lines.map(|line| line.split(" is not portable").next().unwrap().into()).collect();
    let stdout = String::from_utf8(output.stdout).unwrap();
    Some(Audit { status: output.status.code(), stdout, stderr, report })
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn cases() {
    case_files::run(include_str!("../cases/audit.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn leftovers() {
    case_files::run(include_str!("../cases/leftovers.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn modes() {
    case_files::run(include_str!("../cases/modes.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn mistakes() {
    case_files::run(include_str!("../cases/mistakes.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn names() {
    case_files::run(include_str!("../cases/names.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn errexit() {
    case_files::run(include_str!("../cases/errexit.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn redirections() {
    case_files::run(include_str!("../cases/redirections.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's streams")]
fn input() {
    case_files::run(include_str!("../cases/audit_input.tsv"));
}

#[test]
fn offers() {
    case_files::run(include_str!("../cases/offers.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn projects() {
    case_files::run(include_str!("../cases/projects.tsv"));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn tools() {
    case_files::run(include_str!("../cases/tools.tsv"));
}

#[test]
fn no_row_passes_if_the_audit_crashes() {
    if !is_linux() || !has_tools(&["bash", "awk"]) {
        return;
    }
    for table in [
        include_str!("../cases/audit.tsv"),
        include_str!("../cases/audit_input.tsv"),
        include_str!("../cases/errexit.tsv"),
        include_str!("../cases/leftovers.tsv"),
        include_str!("../cases/mistakes.tsv"),
        include_str!("../cases/modes.tsv"),
        include_str!("../cases/names.tsv"),
        include_str!("../cases/offers.tsv"),
        include_str!("../cases/projects.tsv"),
        include_str!("../cases/redirections.tsv"),
        include_str!("../cases/tools.tsv"),
    ] {
        assert_eq!(case_files::passed_by_a_crashing_audit(table), [""; 0]);
    }
}

#[test]
fn where_a_run_is_not_possible_it_says_so() {
    let Some(audit) = audit(&[], "expr-audit --run true") else { return };
    assert_eq!(audit.status, Some(if IS_PORTABLE { 2 } else { 0 }));
    assert!(audit.stderr.contains("--check"), "{}", audit.stderr);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn a_call_is_judged_in_its_own_locale_and_offered_in_the_scripts_words() {
    let script = r#"LC_ALL=en_US.UTF-8 expr "$1" \< B
expr "$1" \< C
expr "$2" : '.*'
"#;
    if !has_locale("en_US.UTF-8") {
        return;
    }
    let Some(audit) = audit(&[("s", script)], "expr-audit --run dash s a -n") else { return };
    assert_eq!(
        audit.report,
        [
            "s:1: warning: [locale] the locale's order of strings",
            "s:3: warning: [option] a first argument that starts with -"
        ]
    );
    assert!(audit.stderr.contains(r#" Portable: expr "X$2" : '.*' - 1"#), "{}", audit.stderr);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn places_that_fit_equally_are_told_apart_or_each_reported() {
    let files = [("s", "a=1 b=-1\nx=$(expr $a + 1)\ny=$(expr $b + 1)\n")];
    let Some(bash) = audit(&files, "expr-audit --run bash s") else { return };
    assert_eq!(bash.report, ["s:3: warning: [option] a first argument that starts with -"]);
    assert!(!bash.stderr.contains("may be theirs"));
    let dash = audit(&files, "expr-audit --run dash s").unwrap();
    assert_eq!(dash.stderr.matches("the data may be theirs").count(), 2, "{}", dash.stderr);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn bash_gives_each_place_and_kind_once() {
    let main = r#"#!/usr/bin/env bash
set -eu
. "./my lib.sh"
for i in {1..30}; do n=$(expr length "x$i" 2>&1) & done; wait
helper 2>/dev/null
cd "sub dir"; ./child
echo "$(expr substr abc 1 1 2>&1) $(expr 1 / 0 2>&1) ${EXPR_LINT-off} $(cat)"
expr length a == 1
"#;
    let files = [
        ("main", main),
        ("my lib.sh", "helper() {\n  expr 1 == 1\n}\n"),
        ("sub dir/child", "#!/usr/bin/env bash\n\ncd /; expr -5 + 1\n"),
    ];
    let Some(audit) = audit(&files, "echo input | EXPR_LINT=1 expr-audit --run ./main") else {
        return;
    };
    assert_eq!(audit.stdout, "1\n-4\na expr: division by zero off input\n1\n");
    assert_eq!(
        audit.report,
        [
            "main:4: warning: [keyword] the keyword length",
            "main:7: warning: [keyword] the keyword substr",
            "main:7: warning: [call-fails] this call is always an error (division by zero).",
            "main:8: warning: [keyword] the keyword length",
            "main:8: warning: [double-equals] the operator ==",
            "my lib.sh:2: warning: [double-equals] the operator ==",
            "sub dir/child:3: warning: [option] a first argument that starts with -",
        ]
    );
    assert_eq!(audit.status, Some(1));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn make_and_another_shell_give_lines_too() {
    let files = [
        ("Makefile", "all:\n\t@'./a script'\n\t@n=`expr 1 == 1`\n"),
        ("a script", "#!/bin/sh -e\necho $(expr length abc)\n"),
    ];
    let Some(audit) = audit(&files, "expr-audit --run make") else { return };
    assert_eq!((audit.status, &*audit.stdout), (Some(1), "3\n"));
    assert_eq!(
        audit.report,
        [
            "Makefile:3: warning: [double-equals] the operator ==",
            "a script:2: warning: [keyword] the keyword length",
        ]
    );
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn a_call_that_no_script_makes_is_the_commands() {
    let Some(audit) = audit(&[], "expr-audit --run env expr length abc") else { return };
    assert_eq!(audit.report[0], "env: warning: [keyword] the keyword length");
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn the_status_is_the_commands_or_else_tells_of_warnings() {
    let files =
        [("script", "expr length abc\nexit ${1:-0}\n"), ("setup", "greet() { echo hello; }\n")];
    for (command, status, stdout, warnings) in [
        ("expr-audit --run bash script 7", 7, "3\n", 1),
        ("EXPR_LINT=alpine,netbsd expr-audit --run bash script", 0, "3\n", 0),
        ("EXPR_LINT=macos expr-audit --run bash script", 1, "3\n", 1),
        ("BASH_ENV=./setup expr-audit --run bash -c 'greet; expr 1 + 1'", 0, "hello\n2\n", 0),
        ("expr-audit --run expr-audit --run bash script", 1, "3\n", 2),
    ] {
        let Some(audit) = audit(&files, command) else { return };
        assert_eq!(
            (audit.status, &*audit.stdout, audit.report.len()),
            (Some(status), stdout, warnings),
            "{command}: {:?}",
            audit.report
        );
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn a_line_number_that_drifts_hides_no_place() {
    let script = "a=1 b=-1\n: $(expr $a + 1) \\\n$(expr $b + 1)\n";
    let Some(audit) = audit(&[("s", script)], "expr-audit --run bash s") else { return };
    assert!(audit.report.iter().any(|line| line.starts_with("s:3: ")), "{}", audit.stderr);
}
