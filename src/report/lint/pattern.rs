//! The parts of a pattern that systems read differently.

use super::systems;
use crate::bre::{Extension, Pattern};
use crate::dialect::Dialect;
use crate::interface::System;
use alloc::vec::Vec;

pub struct Review {
    pub warnings: Vec<Vec<u8>>,
    /// The same pattern in POSIX's syntax, if it has one.
    pub portable: Option<Vec<u8>>,
}

/// `None` if the pattern is portable, or malformed.
pub fn review(source: &[u8], dialect: &Dialect, system: &dyn System) -> Option<Review> {
    let pattern = Pattern::parse(source, dialect, system)
        .ok()
        .filter(|pattern| !pattern.extensions.is_empty())?;
    let (mut warnings, mut portable, mut copied) = (Vec::new(), Some(Vec::new()), 0);
    for &(extension, offset) in &pattern.extensions {
        let (length, warning, replacement) = assess(extension, offset, source, dialect);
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
) -> (usize, Vec<u8>, Option<&'a [u8]>) {
    // Without the anchor before it, a `^` would become one.
    let without_anchor =
        |length: usize| -> &[u8] { if source[length..].starts_with(b"^") { b"\\" } else { b"" } };
    let other_escapes = systems(|other| other.gnu_escapes != dialect.gnu_escapes);
    match extension {
        Extension::LeadingCaret => {
            let others =
                systems(|other| other.leading_caret_anchors != dialect.leading_caret_anchors);
            let (meaning, advice, replacement) = if dialect.leading_caret_anchors {
                ("plain text", "leave it out, as every pattern is anchored", without_anchor(1))
            } else {
                ("an anchor", r"write \^", &br"\^"[..])
            };
            (
                1,
                [
                    b"a leading ^ in a pattern is ",
                    meaning.as_bytes(),
                    b" on ",
                    &others,
                    b"; ",
                    advice.as_bytes(),
                ]
                .concat(),
                Some(replacement),
            )
        }
        Extension::OmittedMinimum => (
            2,
            [br"\{, in a pattern is an error on ", &*other_escapes, br"; write \{0,"].concat(),
            Some(br"\{0"),
        ),
        Extension::Escape => {
            let escape = &source[offset..offset + 2];
            let replacement: Result<&[u8], &str> = match escape[1] {
                _ if !dialect.gnu_escapes => Ok(&escape[1..]),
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
                Ok(b"" | b"\\") => Vec::from("leave it out, as every pattern is anchored"),
                Ok(text) => [b"write ", text].concat(),
                Err(advice) => advice.into(),
            };
            let meaning: &[u8] = if dialect.gnu_escapes { b"plain text" } else { b"an operator" };
            (
                2,
                [escape, b" in a pattern is ", meaning, b" on ", &other_escapes, b"; ", &advice]
                    .concat(),
                replacement.ok(),
            )
        }
    }
}
