//! A call as the lint knows it: as it was made, or as a script spells it.

use crate::dialect::Dialect;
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
        rest.is_empty().then_some(())?;
    }
    (words.len() == arguments.len()).then_some(values)
}

pub fn is_known(word: &[Piece]) -> bool {
    word.iter().all(|piece| matches!(piece, Piece::Byte(_)))
}

pub struct Subject<'a> {
    /// The arguments, or stand-ins for them.
    pub arguments: Vec<&'a [u8]>,
    /// How a script spells them. A call that was made does not tell.
    pub words: Option<&'a [Word]>,
    pub dialect: &'a Dialect,
}

impl<'a> Subject<'a> {
    pub fn made(arguments: &[&'a [u8]], dialect: &'a Dialect) -> Self {
        Self { arguments: arguments.to_vec(), words: None, dialect }
    }

    pub fn written(words: &'a [Word], stand_ins: &[&'a [u8]], dialect: &'a Dialect) -> Self {
        Self { arguments: stand_ins.to_vec(), words: Some(words), dialect }
    }

    /// The same call without its first arguments.
    pub fn skipping(&self, count: usize) -> Self {
        let words = self.words.map(|words| &words[count..]);
        Self { arguments: self.arguments[count..].to_vec(), words, dialect: self.dialect }
    }

    /// The script's pieces of an argument; none for a call that was made.
    pub fn pieces(&self, position: usize) -> &'a [Piece] {
        self.words.map_or(&[], |words| &words[position])
    }

    pub fn is_known(&self, position: usize) -> bool {
        is_known(self.pieces(position))
    }

    pub fn bytes(&self) -> usize {
        self.arguments.iter().map(|argument| argument.len() + 1).sum()
    }

    /// Whether its arithmetic is quick enough to be done many times over.
    pub fn is_short(&self) -> bool {
        self.bytes() <= 16 << 10
    }

    pub fn is_all_known(&self) -> bool {
        (0..self.arguments.len()).all(|position| self.is_known(position))
    }
}
