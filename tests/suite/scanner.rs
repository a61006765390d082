//! The audit's scanner: against `shfmt`, and on nonsense.

use crate::support::patterns::joined;
use crate::support::{check, has_tools, words};
use posix_expr::script::{Choice, Language, Lint, Reader, scan};
use proptest::prelude::*;
use std::cell::Cell;
use std::process::Command;
use std::{env, fs};

#[test]
fn any_text_gives_calls_that_are_in_it() {
    let pieces = "expr expr ` ' \" $( ${ $(( ( ) } \\ <<E E # [ ] , A_B( dnl $$ $(shell case in ;; = \t \n \n \r \0 é";
    let pieces = [&words(pieces)[..], &[" ", " "]].concat();
    check(4000, joined(&pieces, 0..40), |source| {
        for language in [Language::Shell, Language::Make, Language::Autoconf] {
            for call in scan(source.as_bytes(), language).calls {
                let before = &source.as_bytes()[..call.command.end - 1];
                prop_assert_eq!(
                    call.line,
                    1 + before.iter().filter(|&&byte| byte == b'\n').count()
                );
                prop_assert!(call.arguments.iter().all(|word| word.source.end <= source.len()));
            }
        }
        Ok(())
    });
}

#[test]
fn an_offer_for_any_call_draws_no_warning() {
    let pieces = r#"$a $a "$b" 1 0 1.5 x + - * \* / > < = | \| & ( \( \) : -- == match length substr '^a' '[0-9]+' '\(a\+\)' '\d' "" 2>&1 ; }"#;
    let pieces = [&words(pieces)[..], &[" "; 45]].concat();
    let (lint, offers) = (&Lint::new(b"all"), Cell::new(0));
    let read = |source: &str, language: Language| {
        let calls = scan(source.as_bytes(), language).calls;
        calls
            .first()
            .map(|call| Reader::new(lint, Choice::default(), source.as_bytes()).read(call))
            .unwrap_or_default()
    };
    check(20_000, joined(&pieces, 1..12), |arguments| {
        for language in [Language::Shell, Language::Make, Language::Autoconf] {
            let warnings = read(&format!("\texpr {arguments}"), language);
            let Some(offer) = warnings.first().and_then(|first| first.offer.as_ref()) else {
                continue;
            };
            let left = read(&format!("\t{offer}"), language);
            prop_assert!(left.is_empty(), "{offer}: {}", left[0].text);
            offers.set(offers.get() + 1);
        }
        Ok(())
    });
    assert!(offers.get() > 200, "{}", offers.get());
}

/// `shfmt --to-json` indents by tabs. These are the lines of the value that starts `lines`.
fn value<'a>(lines: &'a [&'a str]) -> &'a [&'a str] {
    let indent = |line: &str| line.len() - line.trim_start_matches('\t').len();
    let inner = lines[1..].iter().take_while(|line| indent(line) > indent(lines[0])).count();
    &lines[1..=inner]
}

/// The members or elements directly within a value, each with what follows it.
fn children<'a>(lines: &'a [&'a str]) -> Vec<&'a [&'a str]> {
    let (mut rest, mut children) = (lines, Vec::new());
    while !rest.is_empty() {
        children.push(rest);
        rest = &rest[if rest[0].ends_with(['{', '[']) { value(rest).len() + 2 } else { 1 }..];
    }
    children
}

/// The line and the number of arguments of each call that shfmt sees; `None` if it rejects the
/// text.
fn according_to_shfmt(path: &str) -> Option<Vec<(usize, usize)>> {
    let output =
        Command::new("shfmt").arg("--to-json").stdin(fs::File::open(path).ok()?).output().unwrap();
    let json = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    let lines: Vec<&str> = json.lines().collect();
    let member = |lines: &[&str], name: &str| -> Option<String> {
        let found = lines.iter().rev().find_map(|line| line.trim().strip_prefix(name))?;
        Some(found.trim_matches([' ', ':', ',', '"', '\\']).to_owned())
    };
    let mut calls = Vec::new();
    for at in (0..lines.len()).filter(|&at| lines[at].trim() == r#""Args": ["#) {
        let arguments = children(value(&lines[at..]));
        let text = |argument: &[&str]| member(value(argument), r#""Value""#).unwrap_or_default();
        let is_launcher = |argument: &&&[&str]| {
            ["command", "env", "exec", "busybox", "toybox"]
                .contains(&text(argument).rsplit('/').next().unwrap())
        };
        let start = arguments.iter().take_while(is_launcher).count();
        let Some(command) = arguments.get(start) else { continue };
        let is_by_variable = text(command) == "EXPR" && arguments.len() > start + 1;
        if is_by_variable || text(command) == "expr" || text(command).ends_with("/expr") {
            let line = member(value(command), r#""Line""#).unwrap().parse().unwrap();
            calls.push((line, arguments.len() - start - 1));
        }
    }
    calls.sort();
    Some(calls)
}

/// `EXPR_TEST_SCRIPTS` names more folders, with colons between them.
#[test]
fn scripts_have_the_calls_that_shfmt_sees() {
    if !has_tools(&["shfmt", "grep"]) {
        return;
    }
    let more = env::var("EXPR_TEST_SCRIPTS").unwrap_or_default();
    let ours = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/scripts");
    let folders = [ours].into_iter().chain(more.split_terminator(':'));
    let listed = Command::new("grep").args(["-rlIw", "expr"]).args(folders).output().unwrap();
    let (mut compared, mut wrong) = (0, Vec::new());
    for path in String::from_utf8_lossy(&listed.stdout).lines() {
        let source = fs::read(path).unwrap_or_default();
        let first_line =
            String::from_utf8_lossy(source.split(|&byte| byte == b'\n').next().unwrap());
        let names_shell = first_line.starts_with("#!") && first_line.contains("sh");
        if !path.ends_with(".sh") && !names_shell {
            continue;
        }
        let Some(theirs) = according_to_shfmt(path) else { continue };
        let found = scan(&source, Language::Shell).calls;
        let mut ours: Vec<_> = found.iter().map(|call| (call.line, call.arguments.len())).collect();
        ours.sort();
        compared += theirs.len();
        if ours != theirs {
            wrong.push(format!("{path}: {ours:?} is not {theirs:?}"));
        }
    }
    println!("{compared} calls compared");
    assert!(compared >= 25 && wrong.is_empty(), "{}", wrong.join("\n"));
}
