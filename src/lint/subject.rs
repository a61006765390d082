//! The two kinds of call that the lint looks at: one that was made, and one that is written.

use super::stand_in::{StandIns, with_stand_ins};
use super::words::{Word, is_known};
use crate::dialect::Dialect;
use alloc::vec::Vec;
use core::ops::Range;

/// What the checks can ask of either kind of call.
pub trait Subject {
    fn dialect(&self) -> &Dialect;

    /// The arguments, or stand-ins for them.
    fn arguments(&self) -> Vec<&[u8]>;

    /// Whether these bytes of an argument are the call's own, and not part of a stand-in.
    fn knows(&self, position: usize, bytes: Range<usize>) -> bool;
}

/// A call with its data. It does not show which of its text came from a variable.
pub struct Made<'a> {
    pub arguments: &'a [&'a [u8]],
    pub dialect: &'a Dialect,
}

/// A call in a script. It shows which of its text is data, but not that data.
pub struct Written<'a> {
    pub words: &'a [Word],
    pub dialect: &'a Dialect,
    /// Each word with its stand-ins, and where those are.
    arguments: Vec<(Vec<u8>, StandIns)>,
}

impl<'a> Written<'a> {
    pub fn new(words: &'a [Word], dialect: &'a Dialect) -> Self {
        let argument = |word: &Word| (with_stand_ins(word), StandIns::of(word));
        Self { words, dialect, arguments: words.iter().map(argument).collect() }
    }

    pub fn is_all_known(&self) -> bool {
        self.words.iter().all(|word| is_known(word))
    }
}

impl Subject for Made<'_> {
    fn dialect(&self) -> &Dialect {
        self.dialect
    }

    fn arguments(&self) -> Vec<&[u8]> {
        self.arguments.to_vec()
    }

    fn knows(&self, _position: usize, _bytes: Range<usize>) -> bool {
        true
    }
}

impl Subject for Written<'_> {
    fn dialect(&self) -> &Dialect {
        self.dialect
    }

    fn arguments(&self) -> Vec<&[u8]> {
        self.arguments.iter().map(|(bytes, _)| &bytes[..]).collect()
    }

    fn knows(&self, position: usize, bytes: Range<usize>) -> bool {
        !self.arguments[position].1.overlap(&bytes)
    }
}

pub fn size(arguments: &[&[u8]]) -> usize {
    arguments.iter().map(|argument| argument.len() + 1).sum()
}

/// Whether a call's arithmetic is quick enough to be done many times over.
pub fn is_short(arguments: &[&[u8]]) -> bool {
    size(arguments) <= 16 << 10
}
