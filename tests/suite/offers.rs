//! Random mistakes: every command that a hint offers runs, and gives what was meant.

use crate::support::expressions::{self, borrowed};
use crate::support::in_process::{Sandbox, evaluate};
use crate::support::patterns::joined;
use crate::support::{Scratch, awk_has_powers, check, has_tools, shell_in, words};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::Cell;

/// The advice and the command of the hint that a call gets on request.
fn offer(arguments: &[&str]) -> Option<(String, String)> {
    let variables = &[("EXPR_HINTS", "on")];
    let sandbox = Sandbox { variables, is_terminal: true, is_typed: true, ..Sandbox::default() };
    sandbox.call("expr", arguments);
    let screen = String::from_utf8(sandbox.stderr.take()).unwrap();
    let hint = screen.lines().find_map(|line| line.strip_prefix("hint: "))?;
    hint.split_once(". Try: ").map(|(advice, command)| (advice.into(), command.into()))
}

/// What a command prints, if it runs without an error.
fn printed(scratch: &Scratch, command: &str) -> Option<String> {
    let output = shell_in(&scratch.0, command).output().unwrap();
    let has_run = matches!(output.status.code(), Some(0 | 1)) && output.stderr.is_empty();
    has_run.then(|| String::from_utf8(output.stdout).unwrap())
}

#[test]
fn every_offered_command_runs() {
    if !has_tools(&["bash", "awk"]) || !awk_has_powers() {
        return;
    }
    let scratch = Scratch::new();
    let offers = Cell::new(0);
    let operand =
        select(words("0 2 7 -3 1.5 0.0 -.5 010 0x1f +4 1+2 2^3 a b 50%  ( ) [0-9]+ substr"));
    let operator = select(words("+ - * / % < = : | x ^ ** mod -gt -a =~ –"));
    let typed = (operand.clone(), vec((operator, operand), 0..3)).prop_map(|(first, rest)| {
        [first]
            .into_iter()
            .chain(rest.into_iter().flat_map(|(a, b)| [a, b]))
            .map(String::from)
            .collect::<Vec<_>>()
    });
    check(2000, prop_oneof![3 => typed, 1 => expressions::random(["é", "\r", "'"])], |list| {
        if let Some((_, command)) = offer(&borrowed(&list)) {
            prop_assert!(printed(&scratch, &command).is_some(), "{command}");
            offers.set(offers.get() + 1);
        }
        Ok(())
    });
    assert!(offers.get() > 300, "{offers:?}");
}

#[test]
fn a_misspelt_sum_is_corrected_to_the_sum() {
    if !has_tools(&["bash"]) {
        return;
    }
    let scratch = Scratch::new();
    let operand = select(vec![
        ("7", "7"),
        ("0x10", "16"),
        ("+3", "3"),
        (" 5", "5"),
        ("2\r", "2"),
        ("–4", "-4"),
        ("9 a.txt", "9"),
    ]);
    let operator =
        select(vec![("x", "*"), ("×", "*"), ("÷", "/"), ("mod", "%"), ("−", "-"), ("plus", "+")]);
    check(200, (operand.clone(), vec((operator, operand), 1..4)), |(first, rest)| {
        let pairs = [first].into_iter().chain(rest.into_iter().flat_map(|(a, b)| [a, b]));
        let (typed, meant): (Vec<&str>, Vec<&str>) = pairs.unzip();
        let result = offer(&typed).and_then(|(_, command)| printed(&scratch, &command));
        prop_assert_eq!(result, Some(evaluate(&meant).1 + "\n"));
        Ok(())
    });
}

#[test]
fn versions_get_their_own_order_or_no_hint() {
    if !has_tools(&["bash", "awk"]) {
        return;
    }
    let scratch = Scratch::new();
    let version = || vec(select(vec![0, 1, 2, 9, 10, 12]), 3..5);
    check(150, (version(), select(words("< <= > >=")), version()), |(left, symbol, right)| {
        let length = left.len().min(right.len());
        let (left, right) = (&left[..length], &right[..length]);
        let meant = symbol.contains(['<', '=', '>'][(left.cmp(right) as i8 + 1) as usize]);
        let [left, right] = [left, right]
            .map(|fields| fields.iter().map(i32::to_string).collect::<Vec<_>>().join("."));
        let typed = [&*left, symbol, &right];
        let result = offer(&typed)
            .map_or(Some(evaluate(&typed).1 + "\n"), |(_, command)| printed(&scratch, &command));
        prop_assert_eq!(result, Some(format!("{}\n", u8::from(meant))));
        Ok(())
    });
}

/// One pattern in two spellings: extended, and basic with GNU's escapes.
fn twins() -> impl Strategy<Value = (String, String)> {
    let spelled = |pairs: &[(&'static str, &'static str)]| {
        select(pairs.to_vec()).prop_map(|(one, other)| (one.to_owned(), other.to_owned()))
    };
    let atom = spelled(&[
        ("a", "a"),
        ("a", "a"),
        ("1", "1"),
        (".", "."),
        (r"\d", "[0-9]"),
        (r"\D", "[^0-9]"),
        (r"\w", r"\w"),
        (r"\s", r"\s"),
        (r"\.", r"\."),
        (r"\+", "+"),
        (r"\^", r"\^"),
        (r"\x61", "a"),
        (r"[\d.]", "[0-9.]"),
        (r"[\^-]", "[-^]"),
        (r"[a\]]", "[]a]"),
        (r"[^\s[:digit:]]", "[^[:space:]0-9]"),
    ]);
    let repetition = spelled(&[
        ("", ""),
        ("", ""),
        ("*", "*"),
        ("+", r"\+"),
        ("+", r"\+"),
        ("?", r"\?"),
        ("{2}", r"\{2\}"),
        ("{1,}", r"\+"),
        ("{0,2}", r"\{,2\}"),
    ]);
    let branches = move |atom: BoxedStrategy<(String, String)>| {
        let part = (atom, repetition.clone())
            .prop_map(|(atom, more)| (atom.0 + &more.0, atom.1 + &more.1));
        let branch =
            vec(part, 1..3).prop_map(|parts| parts.into_iter().unzip::<_, _, String, String>());
        vec(branch, 1..3).prop_map(|branches| {
            let (extended, basic): (Vec<String>, Vec<String>) = branches.into_iter().unzip();
            (extended.join("|"), basic.join(r"\|"))
        })
    };
    let group = branches(atom.clone().boxed())
        .prop_map(|(one, other)| (format!("({one})"), format!(r"\({other}\)")));
    branches(prop_oneof![3 => atom, 1 => group].boxed())
}

#[test]
fn a_rewritten_pattern_means_the_same_on_any_text() {
    let text = || joined(&["a", "a", "1", "1", ".", " ", "+", "^", "]", "-"], 1..5);
    let offers = Cell::new(0);
    check(3000, (twins(), text(), vec(text(), 8)), |((extended, basic), text, others)| {
        let has_failed = evaluate(&["+", &text, ":", &extended]).0 == 1
            && evaluate(&["+", &text, ":", &format!(r"\({extended}\)")]).1.is_empty();
        let meant = evaluate(&["+", &text, ":", &basic]);
        if !has_failed || meant.0 != 0 || extended.len() > 50 {
            return Ok(());
        }
        let (_, command) =
            offer(&["+", &text, ":", &extended]).ok_or(TestCaseError::fail("no offer"))?;
        let rewritten = command.rsplit_once(" : ").unwrap().1.trim_matches('\'');
        for text in others.iter().chain([&text]) {
            prop_assert_eq!(
                evaluate(&["+", text, ":", rewritten]),
                evaluate(&["+", text, ":", &basic]),
                "{}",
                rewritten
            );
        }
        offers.set(offers.get() + 1);
        Ok(())
    });
    assert!(offers.get() > 500, "{offers:?}");
}
