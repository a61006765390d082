//! A pattern that failed, but would match if it were read another way or further along.

use super::examiner::{Examiner, Hint};
use super::respell;
use crate::bre::{self, Found};
use crate::report::safe;
use crate::syntax::Operator;
use crate::text::Characters;
use alloc::vec::Vec;

const EXTENDED: &str =
    r"this is a basic regular expression, in which + ? { ( | and \d are plain text";
const GLOB: &str =
    "a pattern is a regular expression, not a glob: .* is any text, and . any character";
const ANCHORED: &str = "a pattern matches only at the start of the string";

pub fn explain(examiner: &Examiner) -> Option<Hint> {
    examiner.operands_of(Operator::Match).iter().find_map(|operands| {
        let text = examiner.arguments[operands[0]?];
        let at = operands[1]?;
        let source = examiner.arguments[at];
        let matches =
            |source: &&Vec<u8>| find(examiner, text, source).is_some_and(|found| found.bytes > 0);
        if matches(&&source.to_vec()) {
            return None;
        }
        let offer = |advice: &dyn core::fmt::Display, source: &[u8]| {
            examiner.offer_if_it_matters(advice, &examiner.replacing(at..at + 1, &[source]))
        };
        let extended = respell::from_extended(source, &examiner.call.dialect.patterns);
        if let Some(respelled) = extended.iter().find(matches) {
            return offer(&EXTENDED, respelled);
        }
        if let Some(respelled) =
            respell::from_glob(source, examiner.call.reporter.system).iter().find(matches)
        {
            return offer(&GLOB, respelled);
        }
        if let Some(moved) = further_along(examiner, text, source) {
            return offer(&ANCHORED, &moved);
        }
        let moved =
            extended.iter().find_map(|respelled| further_along(examiner, text, respelled))?;
        offer(&safe!("{EXTENDED}. Also, {ANCHORED}"), &moved)
    })
}

fn find(examiner: &Examiner, text: &[u8], source: &[u8]) -> Option<Found> {
    let system = examiner.call.reporter.system;
    let pattern = bre::parse(source, &examiner.call.dialect.patterns, system).ok()?;
    bre::find(&pattern, text, system, &mut examiner.budget.borrow_mut()).ok()?
}

/// The pattern with something before it that skips to its first match in the text.
fn further_along(examiner: &Examiner, text: &[u8], source: &[u8]) -> Option<Vec<u8>> {
    if source.starts_with(b"^") || source.starts_with(b"*") {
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
    let needs_text = find(examiner, text, source).is_none();
    let skips = [needs_text.then(|| b".*".to_vec()), up_to_first_atom(source)];
    skips.into_iter().flatten().map(|skip| [&skip, source].concat()).find(|moved| {
        let group = wanted.first_group.clone().map(|group| start + group.start..start + group.end);
        find(examiner, text, moved)
            .is_some_and(|found| found.first_group == group && found.bytes >= start + wanted.bytes)
    })
}

/// `[^0-9]*` for a pattern that starts with `[0-9]`, and `[^a]*` for one that starts with `a`.
fn up_to_first_atom(source: &[u8]) -> Option<Vec<u8>> {
    let list = match source.strip_prefix(br"\(").unwrap_or(source) {
        [b'[', b'^', ..] => return None,
        [b'[', rest @ ..] => {
            // The `]` of a class does not close the bracket.
            let end = (1..rest.len()).find(|&at| rest[at] == b']' && rest[at - 1] != b':')?;
            &rest[..end]
        }
        rest @ [first, ..] if first.is_ascii_alphanumeric() => &rest[..1],
        _ => return None,
    };
    Some([b"[^", list, b"]*"].concat())
}
