//! Placeholders, which let a call be parsed and run although some of its data is not known.
//!
//! Each unknown piece becomes a number of its own, so `$t+5` is `7301+5`. A number passes as text,
//! as an integer and as a count. If the call is then corrected to `7301 + 5`, the number shows
//! where the piece belongs.

use super::words::{Piece, Word};
use alloc::{format, vec::Vec};
use core::ops::Range;

/// Few scripts spell out the numbers from here on.
const FIRST: u64 = 7301;

/// Restoring takes time that is quadratic in the number of pieces, and no one would paste a call
/// with more than these.
const MOST_RESTORED: usize = 64;

/// Returns each piece of a word with the bytes that stand for it.
fn spellings(word: &[Piece]) -> impl Iterator<Item = (Piece, Vec<u8>)> {
    word.iter().enumerate().map(|(at, &piece)| {
        let bytes = match (piece, &word[..at]) {
            (Piece::Byte(byte), _) => Vec::from([byte]),
            // In `\{$n,8\}` a large number would make the pattern invalid.
            (_, [.., Piece::Byte(b'\\'), Piece::Byte(b'{')]) => b"0001".into(),
            (Piece::Unknown(number), _) => format!("{}", FIRST + u64::from(number)).into_bytes(),
        };
        (piece, bytes)
    })
}

/// Returns the word with a placeholder for each unknown piece.
pub fn with_placeholders(word: &[Piece]) -> Vec<u8> {
    spellings(word).flat_map(|(_, bytes)| bytes).collect()
}

/// The places of the placeholders in what `with_placeholders` gives for one word.
pub struct Placeholders(Vec<Range<usize>>);

impl Placeholders {
    pub fn of(word: &[Piece]) -> Self {
        let (mut places, mut offset) = (Vec::new(), 0);
        for (piece, bytes) in spellings(word) {
            if piece.byte().is_none() {
                places.push(offset..offset + bytes.len());
            }
            offset += bytes.len();
        }
        Self(places)
    }

    pub fn overlap(&self, bytes: &Range<usize>) -> bool {
        let next = self.0.partition_point(|place| place.end <= bytes.start);
        self.0.get(next).is_some_and(|place| place.start < bytes.end)
    }
}

/// Puts the unknown pieces of the `original` words back into a corrected form of their
/// placeholders. Returns `None` if the correction has lost a piece, repeated one, or changed their
/// order.
pub fn without_placeholders(corrected: &[Vec<u8>], original: &[Word]) -> Option<Vec<Word>> {
    let pieces = original.iter().flat_map(|word| spellings(word));
    let unknowns = Vec::from_iter(pieces.filter(|(piece, _)| piece.byte().is_none()));
    if unknowns.len() > MOST_RESTORED {
        return None;
    }
    let mut expected = unknowns.iter();
    let mut words = Vec::new();
    for argument in corrected {
        let (mut word, mut rest) = (Word::new(), &argument[..]);
        while let [byte, after_byte @ ..] = rest {
            if unknowns.iter().any(|(_, digits)| rest.starts_with(digits)) {
                let (piece, digits) = expected.next()?;
                rest = rest.strip_prefix(&digits[..])?;
                word.push(*piece);
            } else {
                rest = after_byte;
                word.push(Piece::Byte(*byte));
            }
        }
        words.push(word);
    }
    if expected.next().is_none() { Some(words) } else { None }
}

#[test]
fn a_piece_comes_back_only_once_and_in_its_order() {
    use crate::testing::examples::words;
    let restored = |line: &str| {
        let corrected: Vec<Vec<u8>> = line.split(' ').map(Vec::from).collect();
        without_placeholders(&corrected, &words("$a+$b"))
    };
    assert_eq!(restored("7301 + 17302"), Some(words("$a + 1$b")));
    for line in ["7301 +", "7302 + 7301", "7301 7302 7302"] {
        assert_eq!(restored(line), None, "{line}");
    }
}

#[test]
fn only_the_bytes_of_a_placeholder_overlap_it() {
    let placeholders = Placeholders::of(&crate::testing::examples::words("a$bc")[0]);
    let overlaps = [0..1, 0..2, 4..5, 5..6].map(|bytes| placeholders.overlap(&bytes));
    assert_eq!(overlaps, [false, true, true, false]);
}
