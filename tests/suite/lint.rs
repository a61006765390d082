//! `EXPR_LINT`.

use crate::support::expressions::{self, borrowed};
use crate::support::in_process::{Sandbox, run};
use crate::support::{Scratch, check, has_tools, shell_in, words};
use proptest::prelude::*;

const SYSTEMS: [(&str, &str); 9] = [
    ("macos", "macOS"),
    ("freebsd", "FreeBSD"),
    ("netbsd", "NetBSD"),
    ("openbsd", "OpenBSD"),
    ("alpine", "Alpine"),
    ("busybox", "BusyBox"),
    ("solaris", "Solaris"),
    ("aix", "AIX"),
    ("posix", "strict POSIX"),
];

fn warnings(setting: &str, arguments: &[&str]) -> Vec<String> {
    let sandbox = Sandbox { variables: &[("EXPR_LINT", setting)], ..Sandbox::default() };
    sandbox.call("expr", arguments);
    let stderr = String::from_utf8(sandbox.stderr.take()).unwrap();
    stderr
        .lines()
        .filter_map(|line| line.strip_prefix("expr: warning: "))
        .map(String::from)
        .collect()
}

fn answer(dialect: &str, arguments: &[&str]) -> (u8, Vec<u8>) {
    let sandbox = Sandbox { variables: &[("EXPR_DIALECT", dialect)], ..Sandbox::default() };
    (sandbox.call("expr", arguments), sandbox.stdout.take())
}

#[test]
fn every_system_that_answers_otherwise_is_named_with_a_cause() {
    let lists = prop_oneof![3 => expressions::unportable(), 1 => expressions::unportable_match(), 1 => expressions::random(["é", r"\+", r"\w"])];
    check(6000, lists, |list| {
        let list = borrowed(&list);
        let here = answer("gnu", &list);
        let found = warnings("1", &list);
        for (dialect, title) in SYSTEMS {
            if here.0 < 2 && answer(dialect, &list) != here {
                prop_assert!(found.iter().any(|warning| warning.contains(title)), "{title}");
            }
        }
        let mut kinds: Vec<&str> =
            found.iter().map(|warning| warning.split(" is not portable").next().unwrap()).collect();
        prop_assert!(!kinds.contains(&"this expression"), "{found:?}");
        kinds.sort();
        kinds.dedup();
        prop_assert_eq!(kinds.len(), found.len());
        Ok(())
    });
}

#[test]
fn every_offered_command_gives_our_answer_on_every_system() {
    if !has_tools(&["bash"]) {
        return;
    }
    let scratch = Scratch::new();
    let offers = std::cell::Cell::new(0);
    check(1500, prop_oneof![expressions::unportable(), expressions::unportable_match()], |list| {
        let list = borrowed(&list);
        let found = warnings("1", &list);
        let Some((_, command)) =
            found.first().and_then(|first| first.split_once(" Portable: expr "))
        else {
            return Ok(());
        };
        let printed = shell_in(&scratch.0, &format!(r"printf '%s\0' {command}")).output().unwrap();
        let printed = String::from_utf8(printed.stdout).unwrap();
        let offered: Vec<&str> = printed.split_terminator('\0').collect();
        for (dialect, _) in SYSTEMS {
            prop_assert_eq!(answer(dialect, &offered), answer("gnu", &list), "{}", command);
        }
        prop_assert_eq!(warnings("1", &offered), [""; 0]);
        offers.set(offers.get() + 1);
        Ok(())
    });
    assert!(offers.get() > 150, "{offers:?}");
}

#[test]
fn warnings_say_what_happens_and_what_to_write() {
    for (line, says, portable) in [
        ("length abc", "is an error on macOS, FreeBSD, OpenBSD and strict POSIX.", "abc : '.*'"),
        ("2 * length ( 50 + 50 )", "length", r"2 \* \( 50 + 50 \) : '.*'"),
        ("7 | length abc", "length", r"7 \| abc : '.*'"),
        ("length é", "prints 2 on Alpine, BusyBox and Solaris", ""),
        ("substr abcdef 2 3", "substr", r"abcdef : '.\{1\}\(.\{0,3\}\)'"),
        ("substr abcdef ( 1 + 1 ) 9999", "substr", r"abcdef : '.\{1\}\(.*\)'"),
        ("index a-^]b ]^-[", "index", "'a-^]b' : '[^][^-]*[][^-]'"),
        ("index a-b -", "Solaris, AIX and strict POSIX. List the characters", "a-b : '[^-]*[-]'"),
        (r"match abc a\(.\)", "match", r"abc : 'a\(.\)'"),
        ("1 == 01", "Use =", "1 = 01"),
        ("+ a = b", "Put an X before both sides", "Xa = Xb"),
        ("+ a : .*", "Put an X before the word", r"\( Xa : 'X\(.*\)' \) : '.*'"),
        ("= = =", "Put an X before both sides", "X= = X="),
        ("/usr : /", "in brackets", "/usr : '[/]'"),
        ("abc : ( ab )", "is an error on OpenBSD.", "abc : ab"),
        ("-5 + 1", "is an error on FreeBSD.", r"\( -5 \) + 1"),
        ("-- -5 + 1", "is an error on Alpine and BusyBox.", r"\( -5 \) + 1"),
        ("--version", "prints --version on macOS", ""),
        ("^a : ^^a", "prints 0 on AIX.", r"'^a' : '\^a'"),
        ("a : ^", "can differ with other data on AIX.", ""),
        (r"b : a\+", "can differ with other data on macOS", r"b : 'a\{1,\}'"),
        (r"aab : a\+b\?c\{,2\}", "Write", r"aab : 'a\{1,\}b\{0,1\}c\{0,2\}'"),
        (
            r"a_-b : \`\w*\W\s*\S\'",
            "is an error on FreeBSD and NetBSD",
            "a_-b : '[[:alnum:]_]*[^[:alnum:]_][[:space:]]*[^[:space:]]$'",
        ),
        (
            r"tool : \(lib\)\?tool",
            "prints 4 on Alpine and BusyBox",
            r"tool : '\(\(lib\)\{0,1\}\)tool'",
        ),
        (r"v1.20 : v1\.\(.*\) + 1", "is an error on macOS.", ""),
        (r"v0 : v\(.*\)", "has status 0 on macOS.", ""),
        ("0 | ", "prints an empty line on OpenBSD, Alpine, BusyBox and AIX.", ""),
        ("007 | x", "prints 7 on macOS, FreeBSD and OpenBSD.", ""),
        ("2147483647 + 1 + 1", "prints -2147483647 on AIX.", ""),
        ("1 | 65536 * 65536", "can differ with other data on AIX.", ""),
        (r"0 & a : a\>", r"\> in a pattern", ""),
    ] {
        let found = warnings("1", &words(line));
        assert!(found.iter().any(|warning| warning.contains(says)), "{line}: {found:?}");
        let offered = found[0].split_once(" Portable: expr ").map_or("", |(_, command)| command);
        assert_eq!(offered, portable, "{line}");
    }
}

#[test]
fn portable_input_is_silent() {
    for line in [
        "0 - 2147483647 - 1",
        "1 + -1",
        "12345678901234 : .*",
        "12345678901234 = x",
        r"a : [\+^]a^\\+\(^a\)\{1,\}",
        r"X/a/b : X\(.*[^/]\)//*[^/][^/]*/*$ | .",
        r"Xb : X\(.*\)/ | Xb : X\(//\)$ | .",
        r"é : \(.*\)",
        "xlength = x=",
    ] {
        assert_eq!(warnings("1", &words(line)), [""; 0], "{line}");
    }
}

#[test]
fn a_list_narrows_the_systems_and_any_other_value_means_all() {
    let call = ["length", "abc"];
    for (setting, named) in [
        ("MacOS,alpine", "on macOS."),
        ("sbase", "on sbase."),
        ("yes", "on macOS, FreeBSD, OpenBSD and strict POSIX."),
        ("macos,vms", "on macOS, FreeBSD, OpenBSD and strict POSIX."),
    ] {
        assert!(warnings(setting, &call)[0].contains(named), "{setting}");
    }
    assert!(run(&[("EXPR_LINT", "macos,vms")], &["1"]).2.contains("no system is called 'vms'"));
    let (_, _, from_macos) = run(&[("EXPR_LINT", "gnu"), ("EXPR_DIALECT", "macos")], &["010"]);
    assert!(from_macos.contains("prints 010 on GNU."), "{from_macos}");
}
