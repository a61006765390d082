//! Arguments as a script spells them: bytes, and data that is not known.

use alloc::vec::Vec;

/// A part of an argument in a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Piece {
    /// A byte that the script spells out.
    Byte(u8),
    /// Data that is known only when the script runs. An offer refers to it by this number.
    Unknown(u32),
}

pub type Word = Vec<Piece>;

pub fn literal(bytes: &[u8]) -> Word {
    bytes.iter().copied().map(Piece::Byte).collect()
}

/// The word with a value for each unknown piece.
pub fn filled<'a>(word: &[Piece], value: &dyn Fn(u32) -> &'a [u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for piece in word {
        match *piece {
            Piece::Byte(byte) => bytes.push(byte),
            Piece::Unknown(number) => bytes.extend(value(number)),
        }
    }
    bytes
}

/// The word with `1` for each unknown piece, which passes as text, as a number and as a count.
/// So each byte has the index of its piece.
pub fn stand_in(word: &[Piece]) -> Vec<u8> {
    filled(word, &|_| b"1")
}

/// What each unknown piece of these words gave, if they fit the arguments one for one.
pub fn values<'a>(words: &[Word], arguments: &[&'a [u8]]) -> Option<Vec<(u32, &'a [u8])>> {
    if words.len() != arguments.len() {
        return None;
    }
    let mut values = Vec::new();
    for (word, mut rest) in words.iter().zip(arguments.iter().copied()) {
        for (index, piece) in word.iter().enumerate() {
            let number = match *piece {
                Piece::Byte(byte) => {
                    rest = rest.strip_prefix(&[byte])?;
                    continue;
                }
                Piece::Unknown(number) => number,
            };
            // It reaches up to the bytes that follow it, and the last one as far as it can.
            let later = &word[index + 1..];
            let next = stand_in(later.split(|piece| matches!(piece, Piece::Unknown(_))).next()?);
            let length = match is_known(later) {
                true => rest.len().checked_sub(next.len())?,
                false => (0..=rest.len()).find(|&at| rest[at..].starts_with(&next))?,
            };
            values.push((number, &rest[..length]));
            rest = &rest[length..];
        }
        if !rest.is_empty() {
            return None;
        }
    }
    Some(values)
}

pub fn is_known(word: &[Piece]) -> bool {
    word.iter().all(|piece| matches!(piece, Piece::Byte(_)))
}

#[test]
fn values_are_told_apart_by_the_bytes_between_them() {
    let words = &crate::examples::words("$a.$b.c : x");
    assert_eq!(
        values(words, &[b"1.2.c.c", b":", b"x"]),
        Some([(0, &b"1"[..]), (1, b"2.c")].into())
    );
    assert_eq!(values(words, &[b"1.2.c", b":", b"xy"]), None);
    assert_eq!(values(words, &[b"1.2.c", b":"]), None);
}
