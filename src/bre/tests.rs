//! The whole matcher against the brute-force statement of POSIX's rule, and its sets and subjects.

use super::subject::{Inputs, Subject, check_length};
use super::{Pattern, find, parse};
use crate::budget::{Budget, steps_of};
use crate::dialect::GNU;
use crate::error::ErrorKind;
use crate::testing::brute_force::{self, Spans};
use crate::testing::{C, CZECH, DOUBLE_BYTE, answers, call, dialect, lists};
use std::prelude::rust_2021::*;

pub fn parsed(source: &str) -> Pattern<'_> {
    parse(source.as_bytes(), &GNU.patterns, &CZECH).unwrap()
}

pub fn subject<'a>(text: &'a str, pattern: &Pattern) -> Subject<'a> {
    Subject::new(text.as_bytes(), pattern, &CZECH, &mut Budget::small()).unwrap()
}

/// Our match, with its spans counted in characters.
fn best(text: &str, pattern: &Pattern) -> Option<Spans> {
    let found = find(pattern, text.as_bytes(), &CZECH, &mut Budget::small()).unwrap()?;
    let characters = |bytes: usize| text[..bytes].chars().count();
    assert_eq!(characters(found.bytes), found.characters);
    Some((
        found.characters,
        found.first_group.map(|group| characters(group.start)..characters(group.end)),
    ))
}

/// Tries every pattern that has one piece from each list. `~` is the empty piece. The patterns take
/// turns with the texts, so that each meets some.
fn follows_the_rule(pieces: &[&str], texts: &[String], texts_for_each: usize) {
    let sources = pieces.iter().fold(vec![String::new()], |starts, list| {
        let longer =
            |start| list.split(' ').map(move |piece| format!("{start}{}", piece.replace('~', "")));
        starts.iter().flat_map(longer).collect()
    });
    let mut texts = texts.iter().cycle();
    for source in &sources {
        let pattern = parsed(source);
        for text in texts.by_ref().take(texts_for_each) {
            assert_eq!(
                best(text, &pattern),
                brute_force::best(text, source).unwrap(),
                "{text} : {source}"
            );
        }
    }
}

fn texts(letters: &[&str], most: usize) -> Vec<String> {
    lists(letters, most).into_iter().map(|text| text.concat()).collect()
}

#[test]
fn anchors_follow_the_rule() {
    let anchors = r"^ $ \` \' \< \> \b \B";
    follows_the_rule(&[r"~ . ..", r"\(", anchors, r"\) \)* \|.\)"], &texts(&["é", "-"], 2), 7);
}

#[test]
fn first_groups_follow_the_rule() {
    let heads = r"~ a a* .\?a* a\| \|a* a*\|";
    let bodies = r"a a* . a\|ab \|b b\|a* a*b .\{2\} a\{0\} ab\|ba";
    let repetitions = r"~ * \+ \? \{2\} \{0\} \{2,3\} \{2\}*";
    follows_the_rule(
        &[heads, r"\(", bodies, r"\)", repetitions, r"~ b .* \|.*"],
        &texts(&["a", "b"], 3),
        2,
    );
}

#[test]
fn back_references_follow_the_rule() {
    let bodies =
        r"\(a\) \(a*\) \(.\)a* a\|\(ab\) \(\|a\)a* \(a\)\|b \(a\{0,2\}\)\{2\} \(.\)\2 \(a*\)*";
    let repetitions = r"~ * \+ \{0,2\} \{2,3\}";
    let tails = r"\1 \2 \1\1 a*\2$ b\1 \2*b \(\1\|b\)\>";
    follows_the_rule(
        &[r"~ a*", r"\(", bodies, r"\)", repetitions, tails],
        &texts(&["a", "b"], 3),
        4,
    );
}

#[test]
fn a_round_that_has_to_read_a_character_is_never_empty() {
    let texts = texts(&["a", "b"], 4);
    follows_the_rule(&[r"\(a\+\) \(a\{2\}\)", r"* \{2\}", r"\1 b\1"], &texts, texts.len());
}

#[test]
fn long_captures_follow_the_rule() {
    let patterns = r"\(.*\)\1 \(.*\).*\1$ .\?\(..*\)\1\1* \(\(a*\)b\2\)* .*\(.\{9\}\)é*\1";
    let texts = texts(&["aaaaaaaaa", "aaaaaaaab", "é"], 2);
    follows_the_rule(&[patterns], &texts, texts.len());
}

#[test]
fn the_first_group_is_printed_or_else_the_length() {
    for source in [r"a*", r"b", r"a\(a\)", r"\(b\)", r"\(b\)*a"] {
        answers("gnu", &[(&format!("aa : {source}"), &brute_force::answer("aa", source).unwrap())]);
    }
}

#[test]
fn each_class_holds_the_ascii_that_posix_lists() {
    let (upper, digit) = ("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "0123456789");
    let (lower, punct) = (&upper.to_lowercase(), r##"!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~"##);
    let cntrl = String::from_iter(('\0'..' ').chain(['\x7f']));
    for (source, members) in [
        ("[[:upper:]]", &[upper][..]),
        ("[[:lower:]]", &[lower]),
        ("[[:alpha:]]", &[upper, lower]),
        ("[[:digit:]]", &[digit]),
        ("[[:alnum:]]", &[upper, lower, digit]),
        ("[[:xdigit:]]", &[digit, "ABCDEFabcdef"]),
        ("[[:punct:]]", &[punct]),
        ("[[:graph:]]", &[upper, lower, digit, punct]),
        ("[[:print:]]", &[upper, lower, digit, punct, " "]),
        ("[[:blank:]]", &[" \t"]),
        ("[[:space:]]", &[" \t\n\x0b\x0c\r"]),
        ("[[:cntrl:]]", &[&cntrl]),
        ("[[:vowel:]]", &["aeiou"]),
        (r"\w", &[upper, lower, digit, "_"]),
        (r"\s", &[" \t\n\x0b\x0c\r"]),
        ("[^\0-/:-\x7f]", &[digit]),
    ] {
        let pattern = parsed(source);
        for byte in 0..128 {
            let character = crate::text::Character { code: byte.into(), bytes: &[byte] };
            let is_member = members.concat().contains(char::from(byte));
            assert_eq!(pattern.sets[1].contains(character, &CZECH), is_member, "{source} {byte}");
        }
    }
}

#[test]
fn the_locale_decides_classes_equivalents_and_elements() {
    answers("gnu", &[("é日- : [[:alpha:]]*", "2"), ("-é : \\W*", "1"), ("a : [[:nope:]]", "!")]);
    answers(
        "gnu",
        &[("eéEf : [[=e=]]*", "3"), ("chChCHcH : [[=ch=]]*", "6"), ("éaéA : [[=éa=]]*", "4")],
    );
    answers("gnu", &[("chch : [c[.ch.]]*", "4"), ("ch : [^[.ch.]]", "1"), ("a : [[.xy.]]", "!")]);
    answers("gnu", &[("h : [[=ch=]]", "0"), ("i : [[=ch=]]", "0"), ("ch : [[.ch.]-i]", "!")]);
    answers("gnu", &[(",-a : [[=,=]]*", "2")]);
    answers("openbsd", &[("é : .", "1")]);
    // The model's order has `h~` as an equal of `ch`, as Danish has `å` for `aa`.
    assert!(super::set::share_primary_weight(b"ch", b"h~", &CZECH));
}

#[test]
fn a_stray_byte_is_matched_only_by_itself() {
    let matched = |name: &str, text: &[u8], pattern: &[u8]| {
        let value = call(dialect(name), &[text, b":", pattern], &CZECH).unwrap();
        value.map_or("!".into(), |value| String::from_utf8(value.into_text().into()).unwrap())
    };
    for (name, text, pattern, expected) in [
        ("gnu", &b"a\xff"[..], &b".*"[..], "1"),
        ("gnu", b"\xff", b"[^a]", "0"),
        ("gnu", b"\xff", b"[^\xff]", "0"),
        ("gnu", b"\xff\xfe", b"[a\xff]*", "1"),
        ("gnu", b"\xff\xfe", b"[[=\xff=]]*", "1"),
        ("gnu", b"\xfe", b"[\x80-\xff]", "!"),
        ("gnu", b"a\xffb", b"a\xffb", "3"),
        // musl refuses one in the pattern, and fails if it reads one in the text.
        ("alpine", b"a", b"a\xff*", "!"),
        ("alpine", "é".as_bytes(), "é".as_bytes(), "2"),
        ("alpine", b"a\xff", b"a", "0"),
        ("alpine", b"ab\xff", b"a", "0"),
        ("alpine", b"abc\xff", b"a", "1"),
    ] {
        assert_eq!(matched(name, text, pattern), expected, "{name}: {}", pattern.escape_ascii());
    }
}

#[test]
fn a_byte_within_a_character_is_no_syntax() {
    let value = call(GNU, &[b"\x81\\\x81[a", b":", b"\x81\\\\(\x81[\\)"], &DOUBLE_BYTE).unwrap();
    assert_eq!(*value.unwrap().into_text(), *b"\x81[");
}

#[test]
fn characters_that_a_pattern_cannot_tell_apart_are_one_input() {
    for (source, text, inputs) in
        [("[0-9]*x", "1x2yzé", 3), (".*", "abc", 1), (r"\ba", "ab-", 2 * 3)]
    {
        let pattern = parsed(source);
        assert_eq!(subject(text, &pattern).input_count(), inputs, "{source}");
    }
    // More sets than one word of a kind has bits for.
    let letters = String::from_iter(('0'..='z').filter(char::is_ascii_alphanumeric));
    let source = String::from_iter(letters.chars().map(|letter| format!("[{letter}]")));
    assert_eq!(best(&letters, &parsed(&source)), Some((62, None)));
    assert_eq!(best(&letters.replace('z', "T"), &parsed(&source)), None);
}

#[test]
fn symbols_are_equal_just_where_characters_are() {
    // There are more characters than the table of recent ones has slots.
    let text = String::from_iter(('\u{400}'..'\u{600}').chain('\u{400}'..'\u{600}'));
    let subject = subject(&text, &parsed("."));
    let symbols = Vec::from_iter((0..1024).map(|at| subject.symbol(at)));
    assert_eq!(symbols[..512], symbols[512..]);
    assert_eq!(std::collections::BTreeSet::from_iter(symbols).len(), 512);
}

#[test]
fn inputs_come_from_a_table_unless_the_pattern_looks_at_words() {
    for (source, is_one_by_one) in [("a", false), (r"\<a", true)] {
        let subject = subject("ab", &parsed(source));
        assert_eq!(matches!(subject.inputs(0..2), Inputs::OneByOne), is_one_by_one);
    }
}

#[test]
fn a_subject_costs_its_length_and_a_look_at_each_distinct_character() {
    let steps = |text: &str, source: &str| {
        steps_of(|budget| Subject::new(text.as_bytes(), &parsed(source), &CZECH, budget))
    };
    assert!(steps("a", "a") < steps(&"a".repeat(40), "a"));
    assert!(steps(&"a".repeat(40), "a") < steps(&"é".repeat(20), "a"));
    assert!(steps("aaa", "a") < steps("abc", "a"));
    for set in ["[a][b]", "[abcdefghijklmnopqrstuvwxyz]", "[a[:alpha:]]", "[a[=e=]]"] {
        assert!(steps("a", "[a]") < steps("a", set), "{set}");
    }
}

#[test]
fn the_check_on_a_length_fails_from_two_gibibytes_on() {
    let lengths = [0, (1 << 31) - 1, 1 << 31, usize::MAX];
    assert_eq!(lengths.map(|bytes| check_length(bytes).is_ok()), [true, true, false, false]);
}

#[test]
fn a_budget_that_falls_short_is_a_refusal_that_names_the_cause() {
    let text = "a".repeat(99);
    for (source, cause) in [
        ("a*", ErrorKind::MatchTooCostly),
        (r"a*\(a*\)a*", ErrorKind::MatchTooCostly),
        (r"\(a*\)\(a*\)\2\1$", ErrorKind::BackReferencesTooCostly),
    ] {
        let pattern = &parsed(source);
        let needed = steps_of(|budget| find(pattern, text.as_bytes(), &C, budget));
        let refusal = |steps| find(pattern, text.as_bytes(), &C, &mut Budget::of(steps)).err();
        assert_eq!(refusal(0), Some(ErrorKind::MatchTooCostly), "{source}");
        assert_eq!(refusal(needed * 3 / 4), Some(cause), "{source}");
        assert_eq!(refusal(needed), None, "{source}");
    }
}

#[test]
fn the_automaton_spares_the_search_a_text_that_cannot_match() {
    let steps = |last: &str| {
        let source = &format!(r"\(a*\)\(a*\)\2\1{last}");
        steps_of(|budget| find(&parsed(source), "a".repeat(99).as_bytes(), &C, budget))
    };
    assert!(steps("b") * 10 < steps("$"));
}

#[test]
fn the_questions_of_the_guidance_are_answered() {
    type Question = fn(&Pattern) -> bool;
    let questions: [(Question, &str, &str); 3] = [
        (
            |pattern| pattern.may_leave_first_group_out(),
            r"\(a\)* b\|\(a\)",
            r"\(a\)\+ \(a\)b* \(\(a\)*\) a*",
        ),
        (|pattern| pattern.depends_on_start(), r"^a \<a a\|b", r"a a$ \(a\|b\)"),
        (|pattern| pattern.always_matches(), r"a* a*b\?", r"a a*b a\+"),
    ];
    for (question, yes, no) in questions {
        for (sources, expected) in [(yes, true), (no, false)] {
            sources
                .split(' ')
                .for_each(|source| assert_eq!(question(&parsed(source)), expected, "{source}"));
        }
    }
}
