//! Arguments as a script spells them: bytes, and data that is not known.

use alloc::vec::Vec;

/// A part of an argument in a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece {
    /// A byte that the script spells out.
    Byte(u8),
    /// Data that is known only when the script runs. An offer refers to it by this number.
    Unknown(u32),
}

impl Piece {
    pub fn byte(self) -> Option<u8> {
        match self {
            Self::Byte(byte) => Some(byte),
            Self::Unknown(_) => None,
        }
    }
}

/// One argument of a call.
pub type Word = Vec<Piece>;

pub fn literal(bytes: &[u8]) -> Word {
    bytes.iter().copied().map(Piece::Byte).collect()
}

/// Returns the word with a value in place of each unknown piece.
pub fn filled<V: AsRef<[u8]>>(word: &[Piece], value: impl Fn(u32) -> V) -> Vec<u8> {
    let mut bytes = Vec::new();
    for piece in word {
        match *piece {
            Piece::Byte(byte) => bytes.push(byte),
            Piece::Unknown(number) => bytes.extend(value(number).as_ref()),
        }
    }
    bytes
}

/// Returns the bytes of a word up to its first unknown piece.
pub fn known_start(word: &[Piece]) -> Vec<u8> {
    word.iter().map_while(|piece| piece.byte()).collect()
}

/// Returns the bytes of a word, if it has no unknown piece.
pub fn known(word: &[Piece]) -> Option<Vec<u8>> {
    word.iter().map(|piece| piece.byte()).collect()
}

/// Works out the value that each unknown piece had, in their order, from the arguments that the
/// words gave. Returns `None` unless each word gave exactly one argument.
pub fn values<'a>(words: &[Word], arguments: &[&'a [u8]]) -> Option<Vec<&'a [u8]>> {
    if words.len() != arguments.len() {
        return None;
    }
    let mut values = Vec::new();
    for (word, mut rest) in words.iter().zip(arguments.iter().copied()) {
        for (index, piece) in word.iter().enumerate() {
            if let Piece::Byte(byte) = *piece {
                rest = rest.strip_prefix(&[byte])?;
                continue;
            }
            // A value ends at the bytes that follow its piece. The last one takes all that it can.
            let later = &word[index + 1..];
            let next = known_start(later);
            let length = match is_known(later) {
                true => rest.len().checked_sub(next.len())?,
                false => (0..=rest.len()).find(|&at| rest[at..].starts_with(&next))?,
            };
            values.push(&rest[..length]);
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
    let words = &crate::testing::examples::words("$a.$b.c : x");
    assert_eq!(values(words, &[b"1.2.c.c", b":", b"x"]), Some([&b"1"[..], b"2.c"].into()));
    assert_eq!(values(words, &[b"1.2.c", b":", b"xy"]), None);
    assert_eq!(values(words, &[b"1.2.c", b":"]), None);
}
