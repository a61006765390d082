//! Reading a pattern by characters.

use crate::text::{Character, Characters};

/// A place in a pattern. It moves by whole characters, so a trail byte is never read as syntax.
pub struct Cursor<'a> {
    characters: Characters<'a>,
    length: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(characters: Characters<'a>) -> Self {
        Self { length: characters.rest().len(), characters }
    }

    pub fn rest(&self) -> &'a [u8] {
        self.characters.rest()
    }

    pub fn offset(&self) -> usize {
        self.length - self.rest().len()
    }

    pub fn next(&mut self) -> Option<Character<'a>> {
        self.characters.next()
    }

    /// Moves past `ascii` if that comes next.
    pub fn eat(&mut self, ascii: &[u8]) -> bool {
        self.rest().starts_with(ascii) && self.characters.nth(ascii.len() - 1).is_some()
    }
}
