//! A pattern that shows by itself that it was written as an extended or a Perl-style one.

use super::examiner::{Examiner, Hint};
use super::to_basic;
use crate::bre;
use crate::interface::System;
use crate::syntax::Operator;
use alloc::vec::Vec;

pub const EXTENDED: &str =
    r"this is a basic regular expression, in which + ? { ( | and \d are plain text; respell them";

/// Judges a pattern by itself, for a call whose text is not known. Where the text is known,
/// `pattern::explain` can instead try each reading of the pattern on it.
pub fn explain(examiner: &Examiner) -> Option<Hint> {
    examiner.operations().iter().find_map(|(operator, operands)| {
        let (Operator::Match, &[_, Some(at)]) = (operator, &**operands) else { return None };
        let source = examiner.arguments[at];
        let atoms = &atoms(source, examiner.call.reporter.system);
        if !is_extended(atoms) {
            return None;
        }
        let has = |signs: &[&[u8]]| atoms.iter().any(|atom| signs.contains(atom));
        let readings = to_basic::from_extended(source, &examiner.call.dialect.patterns);
        let reading = match (has(&[br"\(", br"\{", br"\+", br"\?", br"\|"]), has(&[b"("])) {
            (false, _) => readings.first(),
            (true, false) => readings.last(),
            // There is no telling which of the two kinds of parentheses are text.
            (true, true) => None,
        };
        Some(match reading {
            Some(basic) => Hint::corrected(&EXTENDED, &examiner.replacing(at..at + 1, &[basic])),
            None => Hint::advice(&EXTENDED),
        })
    })
}

/// Splits a pattern into its escapes, its bracket expressions and its other bytes.
fn atoms<'a>(mut source: &'a [u8], system: &dyn System) -> Vec<&'a [u8]> {
    let mut atoms = Vec::new();
    while !source.is_empty() {
        let length = match source {
            [b'\\', _, ..] => 2,
            [b'[', ..] => bre::bracket_length(source, system).unwrap_or(source.len()),
            _ => 1,
        };
        atoms.push(&source[..length]);
        source = &source[length..];
    }
    atoms
}

fn is_extended(atoms: &[&[u8]]) -> bool {
    let mut open_groups = 0;
    for (at, &atom) in atoms.iter().enumerate() {
        let (before, after) = (&atoms[..at], &atoms[at + 1..]);
        let is_evidence = match atom {
            br"\d" => true,
            // The sign or the point of a number, as in `-?[0-9]`.
            b"?" if matches!((before, after), ([.., b"-" | br"\."], [[b'[', ..], ..])) => true,
            b"+" | b"?" => ends_in_set_or_group(before),
            b"{" => starts_with_counts(after) && ends_in_operand(before),
            // A `|` between fields follows the likes of `[^|]*`, or stands at a group's edge.
            b"|" => open_groups > 0 && ends_in_operand(before) && !after.first().is_none_or(closes),
            _ => false,
        };
        if is_evidence {
            return true;
        }
        open_groups += i32::from(opens(&atom)) - i32::from(closes(&atom) && open_groups > 0);
    }
    false
}

fn opens(atom: &&[u8]) -> bool {
    matches!(*atom, b"(" | br"\(")
}

fn closes(atom: &&[u8]) -> bool {
    matches!(*atom, b")" | br"\)")
}

/// After a letter, as in `g++`, or after a repetition, as in `\(.*\)+`, a sign is likely text.
fn ends_in_set_or_group(atoms: &[&[u8]]) -> bool {
    match atoms {
        [inside @ .., last] if closes(last) => ends_in_operand(inside),
        [.., last] => matches!(*last, [b'[', ..] | b"." | br"\w" | br"\W" | br"\s" | br"\S"),
        [] => false,
    }
}

/// Whether the last atom is one that could be repeated, and is not yet.
fn ends_in_operand(atoms: &[&[u8]]) -> bool {
    atoms.last().is_some_and(|last| {
        !opens(last) && !matches!(*last, b"*" | b"^" | b"$" | br"\$" | br"\}" | br"\+" | br"\?")
    })
}

/// Whether the atoms start like the rest of an interval: `4}`, `1,}` or `1,3}`.
fn starts_with_counts(atoms: &[&[u8]]) -> bool {
    let length = atoms.iter().take_while(|atom| matches!(atom, [b'0'..=b'9' | b','])).count();
    matches!(atoms, [[b'0'..=b'9'], ..]) && matches!(atoms[length..], [b"}", ..])
}

#[test]
fn only_a_sign_that_is_unlikely_as_text_is_evidence() {
    let extended =
        r"[0-9]+ []a]? [[:alpha:]]+ .+ \s+ \(a\)? (ab)+ a{4} [a]{1,} (a|b) \(a|b\) \d -?[0] \.?[0]";
    let basic = r"g++ .*+ [^?]*? \(.*\)+\(.*\) \([a]\+\)? + [+?] \.+ [a]\+ {4} .*{1} \${1} a{} a{1x}
        a{,1} a|b (a)|b \([^|]*|a\) \(|a\) \(a|\) f(x) [\d] \\d [[:alpha:]+] [^]+] -?$ /?[a]";
    for (patterns, expected) in [(extended, true), (basic, false)] {
        for pattern in patterns.split_whitespace() {
            let atoms = atoms(pattern.as_bytes(), &crate::testing::examples::Machine::default());
            assert_eq!(is_extended(&atoms), expected, "{pattern}");
        }
    }
}
