//! The place in a pattern that is being read, which all parts of the parser share.
//!
//! It hands out the pattern's characters. It is also the one place where the dialect is asked about
//! the constructs that systems read differently, so that none goes unrecorded.

use crate::dialect::{Construct, PatternSyntax, Reading};
use crate::error::{ErrorKind, PatternError};
use crate::interface::System;
use crate::text::{Character, Characters};
use alloc::vec::Vec;
use core::ops::Range;

/// It moves by whole characters. In GBK the second byte of a character can be `\` or `[`, and must
/// not be read as syntax.
pub struct Cursor<'a> {
    characters: Characters<'a>,
    length: usize,
    pub syntax: PatternSyntax,
    pub system: &'a dyn System,
    /// Each construct that was recorded, with its bytes.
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

    /// Records the construct from `start` to here, for the lint. Returns an error if the dialect
    /// refuses it.
    #[inline(never)]
    pub fn record_or_refuse(
        &mut self,
        construct: Construct,
        start: usize,
    ) -> Result<(), PatternError> {
        self.constructs.push((construct, start..self.offset()));
        let kind = match construct {
            Construct::LargeCount(_) => ErrorKind::PatternTooBig,
            Construct::OmittedMinimum => ErrorKind::InvalidInterval,
            Construct::WordBracket => ErrorKind::InvalidClass,
            Construct::Element | Construct::NamedElement => ErrorKind::InvalidElement,
            Construct::ReversedRange
            | Construct::RangeFromLeadingSign
            | Construct::TripleHyphen => ErrorKind::InvalidRange,
            _ => ErrorKind::InvalidPattern,
        };
        match self.syntax.reading(construct) {
            Reading::Error => Err(self.blame(kind, start)),
            Reading::Special | Reading::Text => Ok(()),
        }
    }

    /// Whether a construct has a meaning in the dialect, and is not plain text.
    pub fn is_special(&self, construct: Construct) -> bool {
        self.syntax.reading(construct) == Reading::Special
    }
}
