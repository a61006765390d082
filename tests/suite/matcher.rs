//! The matcher against the brute-force statement of POSIX's rule, and against itself.

use crate::support::in_process::evaluate;
use crate::support::patterns::{joined, well_formed};
use crate::support::{brute_force, check, words};
use proptest::prelude::*;
use proptest::sample::select;

fn matched(text: &str, pattern: &str) -> (u8, String) {
    evaluate(&["+", text, ":", "+", pattern])
}

fn follows_the_rule(atoms: &[&'static str], letters: &[&'static str]) {
    check(
        4000,
        (well_formed(atoms), prop::collection::vec(joined(letters, 0..7), 3)),
        |(pattern, texts)| {
            let mut compared = false;
            for text in texts {
                let Some(expected) = brute_force::answer(&text, &pattern) else { continue };
                let status = u8::from(expected.is_empty() || expected == "0");
                prop_assert_eq!(
                    matched(&text, &pattern),
                    (status, expected),
                    "{} : {}",
                    text,
                    pattern
                );
                compared = true;
            }
            prop_assume!(compared);
            Ok(())
        },
    );
}

#[test]
fn submatches_follow_the_rule() {
    follows_the_rule(&["a", "a", "b", ".", "[ab]"], &["a", "a", "b"]);
}

#[test]
fn anchors_follow_the_rule() {
    follows_the_rule(
        &["a", ".", ".", " ", r"\w", "^", "$", r"\b", r"\B", r"\<", r"\>", r"\`", r"\'"],
        &["a", "a", " "],
    );
}

#[test]
fn back_references_follow_the_rule() {
    follows_the_rule(&["a", "a", "b", ".", r"\R", r"\R", r"\R"], &["a", "a", "b"]);
}

#[test]
fn everything_together_follows_the_rule() {
    let atoms = ["é", ".", ".", "[^é]", "[[:alpha:]]", r"\W", "^", "$", r"\b", r"\>", r"\R", r"\R"];
    follows_the_rule(&atoms, &["é", "é", "ǩ", "日", "-"]);
}

/// Random patterns seldom need a last-resort empty round, so these are built to.
#[test]
fn empty_rounds_follow_the_rule() {
    let parts = [
        "a",
        "a*",
        "a*",
        r"a\?",
        r"\|",
        r"\(a*\)",
        r"\(\|a\)",
        r"\(a\|\)*",
        r"\(a*\)*",
        r"\(a*\)\{2\}",
        "b*",
    ];
    let repetition = select(words(r"* * \+ \{0,2\} \{2,3\} *\{2\} \{2\}*"));
    let tail = joined(&[r"\1", r"\2", r"\2", r"\3", "b", "a*", "$"], 1..4);
    let pieces = (
        joined(&["a*"], 0..2),
        joined(&parts, 1..5),
        repetition,
        tail,
        joined(&["a", "a", "a", "b"], 0..5),
    );
    check(6000, pieces, |(head, body, repetition, tail, text)| {
        let missing_groups = r"\(\)".repeat(2usize.saturating_sub(body.matches(r"\(").count()));
        let pattern = format!(r"{head}\({body}{missing_groups}\){repetition}{tail}");
        let expected = brute_force::answer(&text, &pattern);
        prop_assume!(expected.is_some());
        prop_assert_eq!(Some(matched(&text, &pattern).1), expected, "{} : {}", text, pattern);
        Ok(())
    });
}

/// Long texts reach the caches and shortcuts. A branch that never matches sends the same pattern
/// to the search for back-references, which has none of them.
#[test]
fn both_engines_agree_on_long_texts() {
    let atoms = ["a", "b", ".", ".", "[ab]", "[^a]", r"\b", r"[ab]\{7\}", r".\{0,20\}"];
    let text =
        prop_oneof![joined(&["a", "b"], 0..300), joined(&["aaaaaaaa", "ab", "é", " "], 0..80)];
    check(1500, (well_formed(&atoms), text), |(pattern, text)| {
        let pattern = format!(r"[ab]*{pattern}\|\(x\)");
        let groups = pattern.matches(r"\(").count();
        prop_assume!(groups <= 9);
        prop_assert_eq!(matched(&text, &pattern), matched(&text, &format!(r"{pattern}\{groups}")));
        Ok(())
    });
}

/// Captures past the length that the search remembers by their text.
#[test]
fn long_captures_follow_the_rule() {
    let patterns =
        [r"\(.*\)\1", r"\(.*\).*\1$", r".\?\(..*\)\1\1*", r"\(\(a*\)b\2\)*", r"\(.*\)\(.*\)\2\1"];
    let text = joined(&["aaaaaaaaa", "aaaaaaaab", "a", "b"], 0..6);
    check(300, (select(patterns.to_vec()), text), |(pattern, text)| {
        let expected = brute_force::answer(&text, pattern);
        prop_assume!(expected.is_some());
        prop_assert_eq!(Some(matched(&text, pattern).1), expected);
        Ok(())
    });
}

/// Answers worked out from the rule itself, which keep the brute-force matcher honest too.
#[test]
fn worked_examples() {
    for (text, pattern, expected) in [
        ("abcd", r"\(a\|ab\)\(c\|bcd\)\(d*\)", "ab"),
        ("ababcd", r"\(ab\|a\|c\|bcd\)*d*", "bcd"),
        ("aa", r"\(a*\)\{2\}", ""),
        ("aa", r"\(a*\)\+", "aa"),
        ("a", r"\(^\|a\)\{2\}", "a"),
        ("aaaaaaaa", r"\(a\{1,2\}\)\{2\}*", "aa"),
        ("aaaaaa", r"\(a\{1,2\}\)\{2\}*", "a"),
        ("a", r"a\|\(a\)", ""),
        ("a", r"\(a\)\|a", "a"),
        ("ab", r"\(a\)\|ab", ""),
        ("ax", r"\(a*\)*x\1$", ""),
        ("axa", r"\(a*\)*x\1$", "a"),
        ("a", r"\(\(aa\|a*\)*\)*\2", ""),
        ("a", r"\(\(\|a\)a*\)*\2", ""),
        ("aba", r"\(\(a\)\|b\)*\2", ""),
        ("baa", r"\(\(a\)\|b\)*\2", "a"),
    ] {
        assert_eq!(brute_force::answer(text, pattern).unwrap(), expected, "{text} : {pattern}");
        assert_eq!(matched(text, pattern).1, expected, "{text} : {pattern}");
    }
}

/// Captures that do not come again are dropped, or merged, once the search has looked for them. In
/// these texts some come again and some do not, and the groups stand in every kind of place.
#[test]
fn captures_that_do_not_come_again_follow_the_rule() {
    let bodies = words(r".* ..* a.* .\{2,\} [ab]*c\? .\|... \(.*\)b\? \(.\)* .\(a*\).*");
    let repetitions = ["", "", "", "*", r"\+", r"\?", r"\{2\}"];
    let group = (select(bodies), select(repetitions.to_vec()), joined(&[".*", ".", "c"], 0..2))
        .prop_map(|(body, repetition, gap)| format!(r"\({body}\){repetition}{gap}"));
    let tails = [r"\1", r"\1", r"\2", r"\1*", r"\2\+", r"\(\1\|c\)", r"\(\1\|\2\)", ".*", "c"];
    let pieces = (
        joined(&[".*", "."], 0..2),
        prop::collection::vec(group, 1..3),
        joined(&tails, 1..3),
        joined(&["$"], 0..2),
        joined(&["a", "b", "c", "ab", "abc"], 0..6),
    );
    check(2000, pieces, |(head, groups, tail, end, text)| {
        let groups = groups.concat();
        let tail = if groups.matches(r"\(").count() < 2 { tail.replace('2', "1") } else { tail };
        let pattern = format!("{head}{groups}{tail}{end}");
        let expected = brute_force::answer(&text, &pattern);
        prop_assume!(expected.is_some());
        prop_assert_eq!(Some(matched(&text, &pattern).1), expected, "{} : {}", text, pattern);
        Ok(())
    });
}
