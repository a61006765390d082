//! `expr-audit`, on small projects.

use crate::support::{Scratch, has_tools, shell_in};
use std::fs;

struct Audit {
    status: Option<i32>,
    stdout: String,
    /// Each line of stderr, up to the words "is not portable".
    report: Vec<String>,
}

/// Writes the files as programs, and runs a command among them.
fn audit(files: &[(&str, &str)], command: &str) -> Option<Audit> {
    has_tools(&["bash", "dash", "make", "awk"]).then_some(())?;
    let scratch = Scratch::new();
    let temporary = scratch.0.join("it's temporary");
    fs::create_dir(&temporary).unwrap();
    for (name, text) in files {
        let script = r#"mkdir -p "$(dirname "$NAME")"; cat >"$NAME"; chmod +x "$NAME""#;
        shell_in(&scratch.0, script).env("NAME", name).write_stdin(*text).assert().success();
    }
    let script = format!(r#"cp "$AUDIT" ../bin; {command}"#);
    let mut shell = shell_in(&scratch.0, &script);
    shell.env("AUDIT", concat!(env!("CARGO_MANIFEST_DIR"), "/packaging/expr-audit"));
    let output = shell.env("TMPDIR", &temporary).output().unwrap();
    assert_eq!(fs::read_dir(temporary).unwrap().count(), 0);
    let stderr = String::from_utf8(output.stderr).unwrap();
    let report = stderr.lines().map(|line| line.split(" is not portable").next().unwrap().into());
    Some(Audit {
        status: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        report: report.collect(),
    })
}

#[test]
fn bash_gives_each_place_and_kind_once() {
    let main = r#"#!/bin/bash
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
        ("sub dir/child", "#!/bin/bash\n\ncd /; expr -5 + 1\n"),
    ];
    let Some(audit) = audit(&files, "echo input | EXPR_LINT=1 expr-audit ./main") else { return };
    assert_eq!(audit.stdout, "1\n-4\na expr: division by zero off input\n1\n");
    assert_eq!(
        audit.report,
        [
            "main:4: warning: the keyword length",
            "main:7: warning: the keyword substr",
            "main:8: warning: the keyword length",
            "main:8: warning: the operator ==",
            "my lib.sh:2: warning: the operator ==",
            "sub dir/child:3: warning: a first argument that starts with -",
        ]
    );
    assert_eq!(audit.status, Some(1));
}

#[test]
fn another_shell_gives_the_name_and_says_how_to_get_lines() {
    let files = [
        ("Makefile", "all:\n\t@'./a script'\n\t@n=`expr 1 == 1`\n"),
        ("a script", "#!/bin/dash -e\necho $(expr length abc)\n"),
    ];
    let Some(audit) = audit(&files, "expr-audit make") else { return };
    assert_eq!((audit.status, &*audit.stdout), (Some(1), "3\n"));
    assert_eq!(
        audit.report,
        [
            "a script: warning: the keyword length",
            "make: warning: the operator ==",
            "expr-audit: lines are known only for calls that bash makes itself; try: expr-audit bash SCRIPT",
        ]
    );
}

#[test]
fn a_call_that_no_script_makes_is_the_commands() {
    let Some(audit) = audit(&[], "expr-audit env expr length abc") else { return };
    assert_eq!(audit.report[0], "env: warning: the keyword length");
}

#[test]
fn the_status_is_the_commands_or_else_tells_of_warnings() {
    let files =
        [("script", "expr length abc\nexit ${1:-0}\n"), ("setup", "greet() { echo hello; }\n")];
    for (command, status, stdout, warnings) in [
        ("expr-audit bash script 7", 7, "3\n", 1),
        ("EXPR_LINT=alpine,netbsd expr-audit bash script", 0, "3\n", 0),
        ("EXPR_LINT=macos expr-audit bash script", 1, "3\n", 1),
        ("BASH_ENV=./setup expr-audit bash -c 'greet; expr 1 + 1'", 0, "hello\n2\n", 0),
        ("expr-audit expr-audit bash script", 1, "3\n", 2),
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
