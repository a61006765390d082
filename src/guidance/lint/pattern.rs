//! The parts of a pattern that systems read differently.

use super::findings::{IMPLEMENTATION_DEFINED, UNSPECIFIED};
use super::placeholder::{Placeholders, with_placeholders, without_placeholders};
use super::words::Word;
use crate::bre;
use crate::dialect::{Construct, Dialect, PORTABLE_COUNT, Reading};
use crate::interface::System;
use crate::report::{SafeText, safe};
use alloc::vec::Vec;
use core::ops::Range;

/// What a construct does on another system, if not what it does on our own.
pub fn effect(construct: Construct, own: &Dialect, other: &Dialect) -> Option<&'static str> {
    let reading = other.patterns.reading(construct);
    match (reading, construct) {
        (Reading::Text, _) if reading != own.patterns.reading(construct) => Some("is plain text"),
        (Reading::Error, _) => Some("is an error"),
        _ if reading != own.patterns.reading(construct) => Some("has a special meaning"),
        (_, Construct::LeadingCaret) if other.patterns.warns_of_leading_caret => {
            Some("prints a warning")
        }
        (_, Construct::EmptyPattern) => {
            match (own.values.empty_pattern_gives_empty, other.values.empty_pattern_gives_empty) {
                (false, true) => Some("gives the empty string"),
                (true, false) => Some("gives 0"),
                _ => None,
            }
        }
        _ => None,
    }
}

/// Tells how POSIX.1-2024 leaves a construct open, if it does.
pub fn openness(construct: Construct) -> Option<&'static str> {
    match construct {
        Construct::Escape(b'}') => None,
        Construct::Escape(b'?' | b'+' | b'|') | Construct::LargeCount(_) => {
            Some(IMPLEMENTATION_DEFINED)
        }
        Construct::Escape(_)
        | Construct::FirstRepeat(_)
        | Construct::LeadingCaret
        | Construct::OmittedMinimum
        | Construct::StackedRepeat
        | Construct::ReversedRange
        | Construct::TripleHyphen => Some(UNSPECIFIED),
        _ => None,
    }
}

/// The pattern in a syntax that all checked systems read alike, if it has such a spelling.
/// With `is_guarded` it is made ready for a guard: a leading anchor goes even if it does no harm,
/// and so does the backslash of a sign that would repeat the guard.
pub fn portable(
    word: &Word,
    is_guarded: bool,
    dialect: &Dialect,
    checked: &[&Dialect],
    system: &dyn System,
) -> Option<Word> {
    let (source, placeholders) = (&with_placeholders(word), &Placeholders::of(word));
    let pattern = bre::parse(source, &dialect.patterns, system).ok()?;
    let mut portable = Vec::new();
    let mut copied = 0;
    for (construct, bytes) in &pattern.constructs {
        let is_in_guards_way =
            matches!(construct, Construct::LeadingCaret | Construct::FirstRepeat(_));
        let differs = (is_guarded && is_in_guards_way)
            || (openness(*construct).is_some() && checked.iter().any(|other| other.is_standard))
            || checked.iter().any(|other| effect(*construct, dialect, other).is_some());
        let is_unknown_count =
            matches!(construct, Construct::LargeCount(_)) && placeholders.overlap(bytes);
        if !differs || is_unknown_count || *construct == Construct::EmptyPattern {
            continue;
        }
        let (length, text) = repair(*construct, dialect, source, bytes.clone(), placeholders)?;
        portable.extend(source.get(copied..bytes.start)?);
        portable.extend(text.as_bytes());
        copied = bytes.start + length;
    }
    portable.extend(&source[copied..]);
    let portable = enclose_optional_group(&portable, dialect, system).unwrap_or(portable);
    without_placeholders(&[portable], core::slice::from_ref(word))?.pop()
}

/// Rewrites `\(x\)\{0,1\}` as `\(\(x\)\{0,1\}\)`, whose first group always takes part in a match.
fn enclose_optional_group(
    source: &[u8],
    dialect: &Dialect,
    system: &dyn System,
) -> Option<Vec<u8>> {
    const OPTIONAL: &[u8] = br"\{0,1\}";
    let pattern = bre::parse(source, &dialect.patterns, system).ok()?;
    // A new group would change the numbers of the others.
    if pattern.has_back_references() {
        return None;
    }
    let group = pattern.first_group_source.clone()?;
    let end = source.len() - source[group.end..].strip_prefix(OPTIONAL)?.len();
    Some(
        [&source[..group.start], br"\(", &source[group.start..end], br"\)", &source[end..]]
            .concat(),
    )
}

/// Whether a pattern is written for text that starts with `-`.
pub fn starts_with_dash(source: &[u8]) -> bool {
    let mut rest = source.strip_prefix(b"^").unwrap_or(source);
    while let Some(inside) = rest.strip_prefix(br"\(") {
        rest = inside;
    }
    rest.starts_with(b"-") || rest.starts_with(br"\-")
}

pub fn name(construct: Construct) -> SafeText {
    match construct {
        Construct::Escape(letter) => safe!(r"\{} in a pattern", char::from(letter)),
        Construct::FirstRepeat(sign) => safe!(r"\{} with nothing to repeat", char::from(sign)),
        Construct::LargeCount(_) => safe!("a count past {PORTABLE_COUNT}"),
        Construct::LeadingCaret => safe!("a leading ^ in a pattern"),
        Construct::OmittedMinimum => safe!(r"\{{, in a pattern"),
        Construct::StackedRepeat => safe!("a repetition straight after another"),
        Construct::EmptyPattern => safe!("an empty pattern"),
        Construct::OnlyZeroRounds => safe!(r"a pattern or a group that is all \{{0\}}"),
        Construct::WordBracket => safe!("[[:<:]] or [[:>:]]"),
        Construct::Element => safe!("[= =] or [. .] in a bracket"),
        Construct::NamedElement => safe!("a character's name in a bracket"),
        Construct::ReversedRange => safe!("a range that runs backwards"),
        Construct::RangeFromLeadingSign => safe!("a range from a leading - or ]"),
        Construct::TripleHyphen => safe!("--- in a bracket"),
        Construct::StrayByte => safe!("a byte that is no character, in a pattern"),
    }
}

/// Returns how many bytes to replace at the start of a construct, and with what. It is `None` for a
/// construct that has no portable spelling.
fn repair(
    construct: Construct,
    dialect: &Dialect,
    source: &[u8],
    bytes: Range<usize>,
    placeholders: &Placeholders,
) -> Option<(usize, &'static str)> {
    let without_anchor = || match &source[bytes.end..] {
        // Without the anchor, data could be read as one, or the pattern as an operator.
        _ if placeholders.overlap(&(bytes.end..bytes.end + 1)) => None,
        // Without the anchor before it, a `^` would become one.
        [b'^', ..] => Some((bytes.len(), r"\")),
        _ => Some((bytes.len(), "")),
    };
    Some(match (construct, dialect.patterns.reading(construct)) {
        (Construct::Escape(_) | Construct::FirstRepeat(_), Reading::Text) => (1, ""),
        (Construct::Escape(letter), _) => match letter {
            b'+' => (2, r"\{1,\}"),
            b'?' => (2, r"\{0,1\}"),
            b'w' => (2, "[[:alnum:]_]"),
            b'W' => (2, "[^[:alnum:]_]"),
            b's' => (2, "[[:space:]]"),
            b'S' => (2, "[^[:space:]]"),
            b'd' => (2, "[0-9]"),
            b'D' => (2, "[^0-9]"),
            b'`' if bytes.start == 0 => without_anchor()?,
            b'\'' if bytes.end == source.len() => (2, "$"),
            _ => return None,
        },
        (Construct::LeadingCaret, Reading::Text) => (1, r"\^"),
        (Construct::LeadingCaret, _) => without_anchor()?,
        (Construct::OmittedMinimum, _) => (3, r"\{0,"),
        (Construct::StackedRepeat, _) if source[..bytes.end].ends_with(b"**") => (1, ""),
        _ => return None,
    })
}
