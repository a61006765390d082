//! The parser's errors, its limits and its escapes.

use super::{names, parse};
use crate::dialect::{Construct, GNU};
use crate::error::ErrorKind::*;
use crate::testing::{C, answers, dialect};
use std::prelude::rust_2021::*;

#[test]
fn an_error_is_gnus_and_blames_the_bytes_at_fault() {
    let long_name = |length: usize| format!("abc[[:{}:]]", "n".repeat(length));
    for (source, kind, blamed) in [
        (r"abc\", TrailingBackslash, 3..4),
        (r"abc\(d\(e\)", UnclosedGroup, 3..5),
        (r"abc\)d", UnopenedGroup, 3..5),
        (r"abc\1", InvalidBackReference, 3..5),
        (r"\(a\1\)", InvalidBackReference, 3..5),
        (r"\(a\)\|\1", InvalidBackReference, 7..9),
        (r"abc\{1", UnclosedInterval, 3..5),
        (r"abc\{\}", InvalidInterval, 3..7),
        (r"abc\{1xy\}", InvalidInterval, 6..7),
        (r"abc\{1}\}", InvalidInterval, 6..7),
        (r"abc\{\1\}", InvalidInterval, 5..7),
        (r"abc\{1,2,\}", InvalidInterval, 3..9),
        (r"abc\{99999999999\}", PatternTooBig, 3..18),
        ("abc[", InvalidPattern, 3..4),
        ("abc[^", InvalidPattern, 3..4),
        ("abc[de", UnclosedBracket, 3..4),
        ("abc[d-", UnclosedBracket, 3..4),
        ("abc[[.de.]", UnclosedBracket, 3..4),
        ("abc[[.de.]]", InvalidElement, 4..10),
        ("abc[de[:alpha", UnclosedBracket, 6..8),
        ("abc[[:alfa:]]", InvalidClass, 4..12),
        (&long_name(31), InvalidClass, 4..39),
        (&long_name(32), UnclosedBracket, 4..6),
        ("abc[a-c-e]", InvalidRange, 7..8),
        ("abc[[:alpha:]-z]", InvalidRange, 13..14),
        ("abc[a-[:alpha:]]", InvalidRange, 4..15),
        ("abc[[.hyphen.]]", InvalidElement, 4..14),
        ("abc[[:<:]]", InvalidClass, 3..10),
    ] {
        let error = parse(source.as_bytes(), &GNU.patterns, &C).err().expect(source);
        assert_eq!((error.kind, error.bytes), (kind, blamed), "{source}");
    }
}

#[test]
fn a_construct_that_a_system_lacks_gets_the_error_of_its_kind() {
    for (name, source, kind) in [
        ("freebsd", r"a\{,1\}", InvalidInterval),
        ("freebsd", "[b-a]", InvalidRange),
        ("freebsd", "a**", InvalidPattern),
        ("alpine", "[[=a=]]", InvalidElement),
    ] {
        let error = parse(source.as_bytes(), &dialect(name).patterns, &C).err();
        assert_eq!(error.map(|error| error.kind), Some(kind), "{name}: {source}");
    }
}

#[test]
fn a_back_reference_names_a_group_that_was_closed_on_its_way() {
    answers("gnu", &[(r"aa : \(\(a\)\|b\)\2", "a"), (r"aba : \(a\)\(c\|b\1\)", "a")]);
    answers("gnu", &[(r"abb : \(a\)\(\(b\)\|c\|d\)\3", "a"), (r"aa : \(a\)\(b\|\)\1", "a")]);
    answers("gnu", &[(&format!(r"abb : \(a\){}\(b\)\(\)\9", r"\(\)".repeat(7)), "a")]);
}

#[test]
fn the_guidance_is_told_where_each_construct_and_the_first_group_are() {
    let pattern = parse(br"^a\{255\}\(\(b\)\{256\}\)\+\.", &GNU.patterns, &C).unwrap();
    let expected = [
        (Construct::LeadingCaret, 0..1),
        (Construct::LargeCount(256), 16..23),
        (Construct::Escape(b'+'), 25..27),
    ];
    assert!(pattern.constructs == expected);
    assert_eq!(pattern.first_group_source, Some(9..25));
}

#[test]
fn a_pattern_may_have_two_to_the_21_states() {
    for (source, states) in [
        (r"a[bc]\b", 3),
        (r"a*b\+c\?", 6),
        (r"\(ab\)\{3\}", 6),
        (r"\(ab\)\{3,\}", 7),
        (r"\(ab\)\{2,5\}", 13),
        (r"\(a\|b\|cd\)", 6),
        (r"\(a\)\1", 3),
        (r"\(\)", 1),
    ] {
        let fits = |rest: usize| {
            let padded = format!(r"{source}x\{{2048\}}\{{1023\}}x\{{{rest}\}}");
            parse(padded.as_bytes(), &GNU.patterns, &C).is_ok()
        };
        assert!(fits(2048 - states) && !fits(2049 - states), "{source}");
    }
}

#[test]
fn a_pattern_may_be_512_groups_and_repetitions_deep() {
    for (open, close, most) in [(r"\(", r"\)", 512), ("", "*", 512), (r"\(", r"\)*", 256)] {
        let fits = |depth: usize| {
            let source = format!("{}a{}", open.repeat(depth), close.repeat(depth));
            parse(source.as_bytes(), &GNU.patterns, &C).is_ok()
        };
        assert!(fits(most) && !fits(most + 1), "{close}");
    }
}

#[test]
fn musls_escapes_mean_what_they_do_in_c_and_perl() {
    answers("alpine", &[("\x07\t\n\x0c\r\x1b : \\a\\t\\n\\f\\r\\e", "6"), (r"1a : \d\D", "2")]);
    answers(
        "alpine",
        &[(r"- : \b-\b", "1"), (r"- : \B", "0"), (r"-- : -\B", "1"), (r"a- : a\b", "1")],
    );
    answers(
        "alpine",
        &[(r"ab : a\b", "0"), (r"-a : -\B", "0"), (r"- : -\B", "0"), (r"- : \B-", "0")],
    );
    answers("gnu", &[(r"- : \b-", "0"), (r"- : \B-\B", "1"), ("\ta : \\s\\S", "2")]);
}

#[test]
fn an_anchor_can_be_repeated_only_where_a_system_allows_it() {
    answers(
        "gnu",
        &[("*a : ^*", "1"), (r"a* : a\>*", "2"), (r"+a : ^\+", "1"), (r"a* : a\'*", "0")],
    );
    answers("freebsd", &[("*a : ^*", "1"), (r"a* : a\>*", "1"), (r"a : ^\{1\}a", "!")]);
    answers("alpine", &[("*a : ^*", "1"), (r"a* : a\>*", "1"), (r"a : ^\+a", "1")]);
}

#[test]
fn posix_names_the_characters_that_are_no_letters() {
    for (name, character) in [
        ("NUL", 0),
        ("tab", b'\t'),
        ("US", 0x1F),
        ("hyphen", b'-'),
        ("solidus", b'/'),
        ("nine", b'9'),
        ("commercial-at", b'@'),
        ("grave-accent", b'`'),
        ("DEL", 0x7F),
    ] {
        assert_eq!(names::code_of(name.as_bytes()), Some(character.into()), "{name}");
    }
    answers("freebsd", &[("+,- : [[.plus-sign.]-[.hyphen.]]*", "3"), ("b : [[.a.]-[.c.]]", "1")]);
    // A collating element of the locale's comes before a name.
    answers("freebsd", &[("tab : [[.tab.]]", "3")]);
}
