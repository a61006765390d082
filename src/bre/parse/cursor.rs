//! Reading a pattern by characters, and asking the dialect about what is met.

use crate::dialect::{Construct, PatternSyntax, Reading};
use crate::error::{ErrorKind, PatternError};
use crate::interface::System;
use crate::text::{Character, Characters};
use alloc::vec::Vec;
use core::ops::Range;

/// A place in a pattern. It moves by whole characters, so a trail byte is never read as syntax.
pub struct Cursor<'a> {
    characters: Characters<'a>,
    length: usize,
    pub syntax: PatternSyntax,
    pub system: &'a dyn System,
    /// All that `meet` was asked about.
    pub constructs: Vec<(Construct, Range<usize>)>,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a [u8], syntax: PatternSyntax, system: &'a dyn System) -> Self {
        let characters = Characters::in_unit(syntax.unit, source, system);
        Self { characters, length: source.len(), syntax, system, constructs: Vec::new() }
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

    /// An error in the bytes from `start` to here.
    pub fn blame(&self, kind: ErrorKind, start: usize) -> PatternError {
        PatternError { kind, bytes: start..self.offset() }
    }

    /// Whether the construct from `start` to here is special in this dialect, rather than text.
    #[inline(never)]
    pub fn meet(&mut self, construct: Construct, start: usize) -> Result<bool, PatternError> {
        self.constructs.push((construct, start..self.offset()));
        let kind = match construct {
            Construct::LargeCount(_) => ErrorKind::PatternTooBig,
            Construct::OmittedMinimum => ErrorKind::InvalidInterval,
            Construct::WordBracket => ErrorKind::InvalidClass,
            Construct::Element | Construct::NamedElement => ErrorKind::InvalidElement,
            Construct::ReversedRange | Construct::RangeFromLeadingSign => ErrorKind::InvalidRange,
            _ => ErrorKind::InvalidPattern,
        };
        match self.syntax.reading(construct) {
            Reading::Error => Err(self.blame(kind, start)),
            reading => Ok(reading == Reading::Special),
        }
    }
}
