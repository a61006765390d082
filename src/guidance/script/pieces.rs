//! A script's words as the lint takes them.

use super::scan::{Call, Part, ShellWord, Sink};
use crate::guidance::lint::{Piece, Use};
use alloc::vec::Vec;

pub type Pieces = Vec<Vec<Piece>>;

/// The expansions are numbered in order, from 0.
pub fn pieces(words: &[ShellWord]) -> Pieces {
    let mut expansions = 0;
    let mut piece = |part: &Part| {
        if let Some(byte) = part.byte() {
            return Piece::Byte(byte);
        }
        expansions += 1;
        Piece::Unknown(expansions - 1)
    };
    words.iter().map(|word| word.parts.iter().map(&mut piece).collect()).collect()
}

/// The expansions, in the order of their numbers.
pub fn expansions(words: &[ShellWord]) -> impl Iterator<Item = &Part> {
    words.iter().flat_map(|word| &word.parts).filter(|part| part.byte().is_none())
}

pub fn use_of(call: &Call) -> Use {
    if call.streams.output == Sink::Discarded { Use::Status } else { Use::Output }
}

#[test]
fn only_a_call_whose_output_goes_nowhere_is_used_for_its_status() {
    for (source, is_for_status) in [
        ("expr 1 >/dev/null", true),
        ("expr 1 >&-", true),
        ("expr 1 >count", false),
        ("expr 1 >&2", false),
        ("expr 1 2>/dev/null", false),
    ] {
        let used = use_of(&crate::testing::examples::first_call(source));
        assert_eq!(used == Use::Status, is_for_status, "{source}");
    }
}
