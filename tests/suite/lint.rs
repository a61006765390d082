//! `EXPR_LINT`.

use crate::support::expressions::{self, borrowed};
use crate::support::in_process::run;
use crate::support::{Scratch, check, has_tools, shell_in, words};
use proptest::prelude::*;

fn warnings(arguments: &[&str]) -> Vec<String> {
    let (_, _, stderr) = run(&[("EXPR_LINT", "1")], arguments);
    stderr
        .lines()
        .filter_map(|line| line.strip_prefix("expr: warning: "))
        .map(String::from)
        .collect()
}

#[test]
fn each_portable_spelling_gives_the_same_result_on_every_system() {
    if !has_tools(&["bash"]) {
        return;
    }
    let scratch = Scratch::new();
    for (line, differs_on) in [
        ("length abc", "sbase"),
        ("2 * length ( 50 + 50 )", "bytes on Solaris"),
        ("length + length", "POSIX"),
        ("substr abcdef 2 3", "sbase"),
        ("substr abcdef ( 1 + 1 ) 9999", "sbase"),
        ("substr abc 0 1", "sbase"),
        ("index a-^]b ]^-[", "sbase"),
        ("index a^b ^", "sbase"),
        ("index abc x", "sbase"),
        (r"match abc a\(.\)", "sbase"),
        ("1 == 01", "POSIX, sbase and AIX"),
        ("+ a", "Solaris"),
        ("= = =", "Solaris"),
        ("x = ==", "Solaris"),
        ("-1 + 3", "option"),
        ("7 | length abc", "sbase"),
        ("abc : ^a", "AIX"),
        ("^a : ^^a", "AIX"),
        (r"aab : a\+b\?c\{,2\}", "Solaris"),
        (r"a_-b : \`\w*\W\s*\S\'", "Solaris"),
    ] {
        let (status, stdout, _) = run(&[], &words(line));
        let found = warnings(&words(line));
        assert!(found.iter().any(|warning| warning.contains(differs_on)), "{line}: {found:?}");
        let (_, command) =
            found[0].split_once(". Portable: ").unwrap_or_else(|| panic!("{line}: {found:?}"));
        for dialect in ["gnu", "posix", "sbase", "solaris", "aix"] {
            let mut portable = shell_in(&scratch.0, command);
            portable.env("EXPR_DIALECT", dialect).env("EXPR_LINT", "1");
            portable.assert().code(i32::from(status)).stdout(stdout.clone()).stderr("");
        }
    }
}

#[test]
fn uses_without_a_portable_spelling_get_one_warning() {
    for (line, culprit) in [
        ("2147483647 + 1 + 1", "the result 2147483648"),
        ("1 | 65536 * 65536", "the result 4294967296"),
        ("3000000000 > 1", "the integer 3000000000"),
        (r"a : a\|b", r"\|"),
        (r"0 & a : a\>", r"\>"),
    ] {
        let found = warnings(&words(line));
        assert!(
            found.len() == 1 && found[0].starts_with(culprit) && !found[0].contains("Portable"),
            "{found:?}"
        );
    }
}

#[test]
fn portable_input_is_silent() {
    for line in [
        "-- -2147483648 + 2147483647",
        "1 + -1",
        "12345678901234 : .*",
        "12345678901234 = x",
        r"a : [\+^]a^\\+\(^a\)\{1,\}",
        r"X/a/b : X\(.*[^/]\)//*[^/][^/]*/*$ | .",
        "xlength = x=",
    ] {
        assert_eq!(warnings(&words(line)), [] as [&str; 0], "{line}");
    }
}

#[test]
fn without_a_warning_posix_agrees() {
    check(4000, expressions::random(["é", r"\+", r"\w"]), |list| {
        let (status, stdout, stderr) = run(&[("EXPR_LINT", "1")], &borrowed(&list));
        if stderr.is_empty() {
            prop_assert_eq!(
                run(&[("EXPR_DIALECT", "posix")], &borrowed(&list)),
                (status, stdout, stderr)
            );
        }
        Ok(())
    });
}
