//! The two kinds of call that the lint looks at: one that was made, and one that is written.

use super::placeholder::with_placeholders;
use super::words::Word;
use crate::dialect::Dialect;
use alloc::vec::Vec;

/// A call with its data. It does not show which of its text came from a variable.
pub struct Made<'a> {
    pub arguments: &'a [&'a [u8]],
    pub dialect: &'a Dialect,
}

/// A call in a script. It shows which of its text is data, but not that data.
pub struct Written<'a> {
    pub words: &'a [Word],
    pub dialect: &'a Dialect,
    /// The words, with a placeholder for each unknown piece.
    pub arguments: Vec<Vec<u8>>,
}

impl<'a> Written<'a> {
    pub fn new(words: &'a [Word], dialect: &'a Dialect) -> Self {
        Self {
            words,
            dialect,
            arguments: words.iter().map(|word| with_placeholders(word)).collect(),
        }
    }
}

pub fn size(arguments: &[&[u8]]) -> usize {
    arguments.iter().map(|argument| argument.len() + 1).sum()
}

/// Whether a call's arithmetic is quick enough to be done many times over.
pub fn is_short(arguments: &[&[u8]]) -> bool {
    size(arguments) <= 16 << 10
}
