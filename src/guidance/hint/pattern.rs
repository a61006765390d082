//! A pattern that would match if it were read another way, or further along.

use super::examiner::{Examiner, Hint};
use super::extended::EXTENDED;
use super::to_basic;
use crate::bre::{self, Found};
use crate::error::ErrorKind;
use crate::interface::System;
use crate::report::Invocation;
use crate::syntax::Operator;
use crate::text::Characters;
use alloc::vec::Vec;

#[cfg(test)]
use crate::testing::examples::hints;

const GLOB: &str =
    "a pattern is a regular expression, not a glob: .* is any text, and . any character";
const ANCHORED: &str = "a pattern matches only at the start of the string; skip what comes first";
const RESPELLED: &str = r"\{1,\} for +, \{0,1\} for ?, \{4\}, \(a\|b\), and [0-9] for \d";

#[test]
fn explain_examples() {
    hints(
        "basic regular",
        &["12 : [0-9]+", r"12 : \d\d", "b : (a|b)"],
        &["a+ : a+", "ab : [0-9]+"],
    );
    hints("not a glob", &["a.c : *.c"], &["a.h : *.c"]);
    hints(
        "only at the start",
        &["ab : b", r"a12 : \([0-9][0-9]*\)"],
        &["ab : ^b", "ab : b | c", "a1 : [0-9]*$"],
    );
    hints("a class needs", &["a : [:alpha:]"], &["a : [[:alpha:]]", "a : [:other:]"]);
}
pub fn explain(examiner: &Examiner) -> Option<Hint> {
    examiner.operations().iter().find_map(|(operator, operands)| {
        let (Operator::Match, &[Some(text), Some(at)]) = (operator, &**operands) else {
            return None;
        };
        let (text, source) = (examiner.arguments[text], examiner.arguments[at]);
        let offer = |advice: &str, source: &[u8]| {
            examiner.offer_if_it_matters(&advice, &examiner.replacing(at..at + 1, &[source]))
        };
        // This mistake can match by chance, so it is looked for even then.
        if let Some(enclosed) = with_class_enclosed(examiner, source) {
            let advice = "a class needs brackets of its own around it";
            let hint = Hint::corrected(&advice, &examiner.replacing(at..at + 1, &[&enclosed]));
            return Some(hint.with_example(&"[[:alpha:]]"));
        }
        let matches =
            |source: &&Vec<u8>| find(examiner, text, source).is_some_and(|found| found.bytes > 0);
        // With a true answer, as from `S : P | default`, the failure was foreseen.
        if matches(&&source.to_vec())
            || !matches!(*examiner.try_out(examiner.arguments)?.ok()?, [] | [b'0'])
        {
            return None;
        }
        let extended = to_basic::from_extended(source, &examiner.call.dialect.patterns);
        if let Some(basic) = extended.iter().find(matches) {
            return Some(offer(EXTENDED, basic)?.with_example(&RESPELLED));
        }
        if let Some(basic) = to_basic::from_glob(source).iter().find(matches) {
            return offer(GLOB, basic);
        }
        // A script uses such a failure as a test of how the text starts.
        if !examiner.is_typed {
            return None;
        }
        let skip = |source: &[u8]| {
            let moved = further_along(examiner, text, source)?;
            Some(offer(ANCHORED, &moved)?.with_example(&"'.*PATTERN'"))
        };
        skip(source).or_else(|| {
            let further = extended.iter().find_map(|basic| skip(basic))?;
            Some(Hint::advice(&EXTENDED).with_example(&RESPELLED).followed_by(further))
        })
    })
}

fn find(examiner: &Examiner, text: &[u8], source: &[u8]) -> Option<Found> {
    let system = examiner.call.reporter.system;
    let pattern = bre::parse(source, &examiner.call.dialect.patterns, system).ok()?;
    bre::find(&pattern, text, system, &mut examiner.budget.borrow_mut()).ok()?
}

/// Rewrites `[:alpha:]` as `[[:alpha:]]`, wherever it is not in a bracket already.
fn with_class_enclosed(examiner: &Examiner, source: &[u8]) -> Option<Vec<u8>> {
    let Invocation { dialect, reporter, .. } = examiner.call;
    let error = |source: &[u8]| {
        bre::parse(source, &dialect.patterns, reporter.system).err().map(|error| error.kind)
    };
    (0..source.len()).find_map(|start| {
        let name = source[start..].strip_prefix(b"[:")?.split(|&byte| byte == b':').next()?;
        let end = source.len() - source[start + 2 + name.len()..].strip_prefix(b":]")?.len();
        let class = [b"[", &source[start..end], b"]"].concat();
        let is_outside = !matches!(
            error(&source[..start]),
            Some(
                ErrorKind::UnclosedBracket
                    | ErrorKind::InvalidPattern
                    | ErrorKind::TrailingBackslash
            )
        );
        if !is_outside || error(&class).is_some() {
            return None;
        }
        let rest = with_class_enclosed(examiner, &source[end..]);
        Some([&source[..start], &class, rest.as_deref().unwrap_or(&source[end..])].concat())
    })
}

/// The pattern with something before it that skips to its first match in the text: on `ab12`,
/// `\([0-9][0-9]*\)` needs `[^0-9]*`, because `.*` would take the 1.
fn further_along(examiner: &Examiner, text: &[u8], source: &[u8]) -> Option<Vec<u8>> {
    if source.starts_with(b"^") || source.starts_with(b"*") {
        return None;
    }
    // With `.*` before it, such a pattern would accept any text, and the count would say nothing.
    if find(examiner, b"", source).is_some() && !source.windows(2).any(|pair| pair == br"\(") {
        return None;
    }
    let mut characters = Characters::new(text, examiner.call.reporter.system);
    let (start, wanted) = loop {
        characters.next()?;
        if let Some(found) =
            find(examiner, characters.rest(), source).filter(|found| found.bytes > 0)
        {
            break (text.len() - characters.rest().len(), found);
        }
    };
    // A greedy `.*` can take part of what the group was meant to have, or all of an optional match.
    let mut skips = Vec::new();
    if find(examiner, text, source).is_none() {
        skips.push(b".*".to_vec());
    }
    skips.extend(up_to_first_atom(source, examiner.call.reporter.system));
    skips.into_iter().map(|skip| [&skip, source].concat()).find(|moved| {
        let group = wanted.first_group.clone().map(|group| start + group.start..start + group.end);
        find(examiner, text, moved)
            .is_some_and(|found| found.first_group == group && found.bytes >= start + wanted.bytes)
    })
}

/// `[^0-9]*` for a pattern that starts with `[0-9]`, and `[^a]*` for one that starts with `a`.
fn up_to_first_atom(source: &[u8], system: &dyn System) -> Option<Vec<u8>> {
    let list = match source.strip_prefix(br"\(").unwrap_or(source) {
        [b'[', b'^', ..] => return None,
        rest @ [b'[', ..] => &rest[1..bre::bracket_length(rest, system)? - 1],
        rest @ [first, ..] if first.is_ascii_alphanumeric() => &rest[..1],
        _ => return None,
    };
    Some([b"[^", list, b"]*"].concat())
}
