//! The parts of a pattern that systems read differently.

use super::causes::UNUSED_GROUP;
use super::findings::Findings;
use crate::bre;
use crate::dialect::{Construct, Dialect, PORTABLE_COUNT, Reading};
use crate::interface::System;
use crate::report::{SafeText, safe};
use alloc::vec::Vec;
use core::ops::Range;

/// What to do about a construct.
enum Remedy {
    /// Write this in place of so many of its first bytes.
    Write(usize, &'static str),
    DropBackslash,
    DropAnchor,
    Advice(&'static str),
}

/// Records the findings, and returns the pattern in POSIX's syntax if it has such a spelling.
pub fn review(
    source: &[u8],
    dialect: &Dialect,
    system: &dyn System,
    findings: &mut Findings,
) -> Option<Vec<u8>> {
    let pattern = bre::parse(source, &dialect.patterns, system).ok()?;
    let mut edits: Vec<Option<(Range<usize>, &str)>> = Vec::new();
    for (construct, bytes) in &pattern.constructs {
        let reading = dialect.patterns.reading(*construct);
        let remedy = remedy(*construct, reading, source, bytes.clone());
        let advice = match remedy {
            Remedy::Write(_, "") => safe!("Leave it out"),
            Remedy::Write(_, text) => safe!("Write {text}"),
            Remedy::DropBackslash if *construct == Construct::Escape(b'd') => {
                safe!("Write d for the letter, or [0-9] for a digit")
            }
            Remedy::DropBackslash => safe!("Leave the backslash out"),
            Remedy::DropAnchor => safe!("Leave it out, as every pattern is anchored"),
            Remedy::Advice(advice) => safe!("{advice}"),
        };
        if findings
            .add(&name(*construct), &advice, &|other| other.patterns.reading(*construct) != reading)
        {
            edits.push(match remedy {
                Remedy::Write(length, text) => Some((bytes.start..bytes.start + length, text)),
                Remedy::DropBackslash => Some((bytes.start..bytes.start + 1, "")),
                // Without the anchor before it, a `^` would become one.
                Remedy::DropAnchor if source[bytes.end..].starts_with(b"^") => {
                    Some((bytes.clone(), r"\"))
                }
                Remedy::DropAnchor => Some((bytes.clone(), "")),
                Remedy::Advice(_) => None,
            });
        }
    }
    let gives_length = dialect.values.unused_group_gives_length;
    if pattern.may_leave_first_group_out() {
        findings.add(&UNUSED_GROUP.what, &UNUSED_GROUP.advice, &|other| {
            other.values.unused_group_gives_length != gives_length
        });
    }
    let mut portable = Vec::new();
    let mut copied = 0;
    for edit in edits {
        let (bytes, text) = edit?;
        portable.extend(source.get(copied..bytes.start)?);
        portable.extend(text.bytes());
        copied = bytes.end;
    }
    portable.extend(&source[copied..]);
    Some(enclose_optional_group(&portable, dialect, system).unwrap_or(portable))
}

/// `\(x\)\{0,1\}` as `\(\(x\)\{0,1\}\)`, whose first group always takes part.
fn enclose_optional_group(
    source: &[u8],
    dialect: &Dialect,
    system: &dyn System,
) -> Option<Vec<u8>> {
    const OPTIONAL: &[u8] = br"\{0,1\}";
    let pattern = bre::parse(source, &dialect.patterns, system).ok()?;
    let group = pattern.first_group_source.clone().filter(|_| !pattern.has_back_references())?;
    let rest = source[group.end..].strip_prefix(OPTIONAL)?;
    Some([&source[..group.start], br"\(", &source[group], OPTIONAL, br"\)", rest].concat())
}

fn name(construct: Construct) -> SafeText {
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
    }
}

fn remedy(construct: Construct, reading: Reading, source: &[u8], bytes: Range<usize>) -> Remedy {
    const NEIGHBOUR: &str = "Match the neighbouring character, with [[:alnum:]_] or [^[:alnum:]_]";
    match (construct, reading) {
        (Construct::Escape(_) | Construct::FirstRepeat(_), Reading::Text) => Remedy::DropBackslash,
        (Construct::Escape(letter), _) => match letter {
            b'+' => Remedy::Write(2, r"\{1,\}"),
            b'?' => Remedy::Write(2, r"\{0,1\}"),
            b'w' => Remedy::Write(2, "[[:alnum:]_]"),
            b'W' => Remedy::Write(2, "[^[:alnum:]_]"),
            b's' => Remedy::Write(2, "[[:space:]]"),
            b'S' => Remedy::Write(2, "[^[:space:]]"),
            b'd' => Remedy::Write(2, "[0-9]"),
            b'D' => Remedy::Write(2, "[^0-9]"),
            b'`' if bytes.start == 0 => Remedy::DropAnchor,
            b'\'' if bytes.end == source.len() => Remedy::Write(2, "$"),
            b'`' | b'\'' => Remedy::Advice("Anchor with ^ or $"),
            b'|' => {
                Remedy::Advice(r"Match each alternative by itself, and join the matches with \|")
            }
            b'<' | b'>' | b'b' | b'B' => Remedy::Advice(NEIGHBOUR),
            _ => Remedy::Advice("Write the character itself"),
        },
        (Construct::LeadingCaret, Reading::Text) => Remedy::Write(1, r"\^"),
        (Construct::LeadingCaret, _) => Remedy::DropAnchor,
        (Construct::OmittedMinimum, _) => Remedy::Write(3, r"\{0,"),
        (Construct::StackedRepeat, _) if source[..bytes.end].ends_with(b"**") => {
            Remedy::Write(1, "")
        }
        (Construct::StackedRepeat, _) => Remedy::Advice("Write the two as one interval"),
        (Construct::LargeCount(_), _) => Remedy::Advice("Use *, or several intervals in a row"),
        (Construct::EmptyPattern | Construct::OnlyZeroRounds, _) => {
            Remedy::Advice("It matches only the empty text, so leave the match out")
        }
        (Construct::WordBracket, _) => Remedy::Advice(NEIGHBOUR),
        _ => Remedy::Advice("List the characters themselves"),
    }
}
