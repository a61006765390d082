//! The parts of a pattern that systems read differently.

use super::systems::systems;
use crate::bre::{self, Extension};
use crate::dialect::Dialect;
use crate::interface::System;
use crate::report::{SafeText, safe};
use alloc::vec::Vec;

pub struct Review {
    pub warnings: Vec<SafeText>,
    /// The same pattern in POSIX's syntax, if it has one.
    pub portable: Option<Vec<u8>>,
}

/// `None` if the pattern is portable, or malformed.
pub fn review(source: &[u8], dialect: &Dialect, system: &dyn System) -> Option<Review> {
    let pattern = bre::parse(source, &dialect.patterns, system)
        .ok()
        .filter(|pattern| !pattern.extensions.is_empty())?;
    let mut warnings = Vec::new();
    let mut portable = Some(Vec::new());
    let mut copied = 0;
    for &(extension, offset) in &pattern.extensions {
        let (length, warning, replacement) = assess(extension, offset, source, dialect, system);
        warnings.push(warning);
        portable = portable.zip(replacement).map(|(mut portable, replacement)| {
            portable.extend([&source[copied..offset], replacement].concat());
            portable
        });
        copied = offset + length;
    }
    Some(Review { warnings, portable: portable.map(|start| [&start, &source[copied..]].concat()) })
}

/// The length of an extension, the warning for it, and what to write in its place.
fn assess<'a>(
    extension: Extension,
    offset: usize,
    source: &'a [u8],
    dialect: &Dialect,
    system: &dyn System,
) -> (usize, SafeText, Option<&'a [u8]>) {
    // Without the anchor before it, a `^` would become one.
    let without_anchor =
        |length: usize| -> &[u8] { if source[length..].starts_with(b"^") { b"\\" } else { b"" } };
    let other_escapes = systems(|other| other.patterns.gnu_escapes != dialect.patterns.gnu_escapes);
    match extension {
        Extension::LeadingCaret => {
            let others = systems(|other| {
                other.patterns.leading_caret_anchors != dialect.patterns.leading_caret_anchors
            });
            let (meaning, advice, replacement) = if dialect.patterns.leading_caret_anchors {
                ("plain text", "leave it out, as every pattern is anchored", without_anchor(1))
            } else {
                ("an anchor", r"write \^", &br"\^"[..])
            };
            (
                1,
                safe!("a leading ^ in a pattern is {meaning} on {others}; {advice}"),
                Some(replacement),
            )
        }
        Extension::OmittedMinimum => (
            2,
            safe!(r"\{{, in a pattern is an error on {other_escapes}; write \{{0,"),
            Some(br"\{0"),
        ),
        Extension::Escape => {
            let escape = &source[offset..offset + 2];
            let replacement: Result<&[u8], &str> = match escape[1] {
                _ if !dialect.patterns.gnu_escapes => Ok(&escape[1..]),
                b'+' => Ok(br"\{1,\}"),
                b'?' => Ok(br"\{0,1\}"),
                b'w' => Ok(b"[[:alnum:]_]"),
                b'W' => Ok(b"[^[:alnum:]_]"),
                b's' => Ok(b"[[:space:]]"),
                b'S' => Ok(b"[^[:space:]]"),
                b'`' if offset == 0 => Ok(without_anchor(2)),
                b'\'' if offset + 2 == source.len() => Ok(b"$"),
                b'`' | b'\'' => Err("anchor with ^ or $"),
                b'|' => Err(r"match each alternative by itself, and join the matches with \|"),
                _ => Err("match the neighbouring character, with [[:alnum:]_] or [^[:alnum:]_]"),
            };
            let advice = match replacement {
                Ok(b"" | b"\\") => safe!("leave it out, as every pattern is anchored"),
                Ok(text) => safe!("write {}", SafeText::visible(text, system)),
                Err(advice) => safe!("{advice}"),
            };
            let meaning = if dialect.patterns.gnu_escapes { "plain text" } else { "an operator" };
            let escape = SafeText::visible(escape, system);
            (
                2,
                safe!("{escape} in a pattern is {meaning} on {other_escapes}; {advice}"),
                replacement.ok(),
            )
        }
    }
}
