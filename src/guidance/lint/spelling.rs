//! The words that an edit writes: guards, and the patterns that replace keywords.
//!
//! A guard is an `X` before a text. It keeps the text from being read as syntax or as an option.

use super::words::{Piece, Word, literal};
use crate::dialect::PORTABLE_COUNT;
use crate::guidance::bracket_list::BracketList;
use crate::interface::System;
use crate::text::Characters;
use alloc::{format, string::String, vec::Vec};

/// The pattern that gives a guarded text back.
pub const AFTER_GUARD: &[u8] = br"X\(.*\)";

pub fn guarded(word: &[Piece]) -> Word {
    [&[Piece::Byte(b'X')], word].concat()
}

/// Adapts a pattern to a text that has been given a guard.
pub fn guarded_pattern(source: Word) -> Word {
    match source[..] {
        [Piece::Byte(b'.'), Piece::Byte(b'*')] => source,
        // First in a pattern, a star is plain text.
        [Piece::Byte(b'*'), ..] => [literal(br"X\"), source].concat(),
        _ => guarded(&source),
    }
}

/// The pattern that does the work of `index`. For the characters `ab` it is `[^ab]*[ab]`.
pub fn index_pattern(wanted: &[u8], system: &dyn System) -> Vec<u8> {
    let mut list = BracketList::default();
    for character in Characters::new(wanted, system) {
        list.add(character.bytes);
    }
    [list.spell(true), b"*".to_vec(), list.spell(false)].concat()
}

/// The pattern that does the work of `substr`. To skip 2 characters and take 3, it is
/// `.\{2\}\(.\{0,3\}\)`. A count past what POSIX guarantees is spread over several intervals.
pub fn substring_pattern(skip: usize, count: usize) -> Option<Vec<u8>> {
    const MOST_AT_ONCE: usize = PORTABLE_COUNT as usize;
    // From here on the pattern would be too long to read. `.*` is shorter, but cuts nothing off.
    const TOO_MANY: usize = 999;
    let intervals = |minimum: &str, total: usize| -> Option<String> {
        let parts = (0..total)
            .step_by(MOST_AT_ONCE)
            .map(|done| format!(r".\{{{minimum}{}\}}", MOST_AT_ONCE.min(total - done)));
        if total < TOO_MANY { Some(parts.collect()) } else { None }
    };
    Some(format!(r"{}\({}\)", intervals("", skip)?, intervals("0,", count)?).into_bytes())
}

#[test]
fn substr_becomes_intervals_that_posix_guarantees() {
    let three = r".\{0,255\}".repeat(3);
    for (skip, count, expected) in [
        (0, 99, Some(r"\(.\{0,99\}\)".into())),
        (255, 255, Some(r".\{255\}\(.\{0,255\}\)".into())),
        (256, 256, Some(r".\{255\}.\{1\}\(.\{0,255\}.\{0,1\}\)".into())),
        (0, 998, Some(format!(r"\({three}.\{{0,233\}}\)"))),
        (0, 999, None),
        (999, 1, None),
    ] {
        assert_eq!(substring_pattern(skip, count), expected.map(String::into_bytes));
    }
}
