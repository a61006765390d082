//! `EXPR_TRACE`, and the promise that no guidance changes a result.

use crate::support::expressions::{self, borrowed};
use crate::support::in_process::Sandbox;
use crate::support::{check, expr, words};
use proptest::prelude::*;

#[test]
fn each_step_is_shown() {
    for (line, steps) in [
        ("2 + 3 * 4", &["3 * 4 -> 12  (as integers)", "2 + 12 -> 14  (as integers)"][..]),
        (
            "10 < 9a",
            &[
                "'10' < '9a' -> 1  (as strings in the locale's order, because '9a' is not an integer)",
            ],
        ),
        ("( 0 ) & 1 / 0", &["0 & ... -> 0  (the left side is false; skipped: 1 / 0)"]),
        (r"abc : b\(.\)", &[r"'abc' : 'b\(.\)' -> ''  (no match at the start of the string)"]),
        (
            r"abc : a\(x\)*",
            &[r"'abc' : 'a\(x\)*' -> ''  (matched 'a', but the first \( \) matched nothing)"],
        ),
        (
            r"match abc a\(.\)",
            &[r"match 'abc' 'a\(.\)' -> 'b'  (matched 'ab'; the value is the first \( \))"],
        ),
        ("substr a\x1bc 2 1", &[r"substr $'a\033c' 2 1 -> $'\033'"]),
        ("1 + x", &["1 + 'x' fails"]),
    ] {
        let output = expr(&words(line)).env("EXPR_TRACE", "1").output().unwrap();
        let stderr = String::from_utf8(output.stderr).unwrap();
        let lines: Vec<&str> = stderr
            .lines()
            .filter(|line| !line.starts_with("hint: "))
            .map(|line| line.trim_start_matches("expr: trace: "))
            .collect();
        assert_eq!(&lines[..lines.len() - 1], steps);
    }
}

#[test]
fn guidance_changes_neither_stdout_nor_the_status() {
    let dialect = prop::sample::select(words(
        "gnu gnu gnu posix sbase solaris aix ash macos freebsd netbsd openbsd alpine busybox",
    ));
    check(4000, (dialect, expressions::random(["é", "\x1b", "\r"])), |(dialect, list)| {
        let variables = &[
            ("EXPR_DIALECT", dialect),
            ("EXPR_TRACE", "1"),
            ("EXPR_LINT", "1"),
            ("NO_COLOR", "1"),
        ];
        let plain = Sandbox { variables: &variables[..1], ..Sandbox::default() };
        let guided = Sandbox { variables, is_terminal: true, is_typed: true, ..Sandbox::default() };
        let [plain_result, guided_result] = [&plain, &guided]
            .map(|system| (system.call("expr", &borrowed(&list)), system.stdout.take()));
        prop_assert_eq!(guided_result, plain_result);
        prop_assert!(
            guided.stderr.take().iter().all(|&byte| byte == b'\n' || !byte.is_ascii_control())
        );
        Ok(())
    });
}
