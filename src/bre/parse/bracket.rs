//! The parser for bracket expressions, such as `[^a-z[:digit:]]`.
//!
//! In goes the cursor, just after the `[`. Out comes a `Set`, with any collating elements that do
//! not fit in one. Brackets have a syntax of their own, in which a backslash is plain text.

use super::cursor::Cursor;
use super::names;
use crate::bre::set::{self, Set};
use crate::dialect::{Construct, GNU};
use crate::error::{ErrorKind, PatternError};
use crate::interface::System;
use crate::text::{Character, Characters};
use alloc::vec::Vec;
use core::ops::Range;

/// GNU takes a longer name in `[: :]`, `[= =]` or `[. .]` as a bracket left open.
const NAME_LIMIT: usize = 31;

#[derive(Default)]
pub struct Bracket<'a> {
    pub set: Set<'a>,
    /// The collating elements of several characters that are listed, as Czech has `[.ch.]`.
    pub elements: Vec<Vec<u8>>,
}

/// One thing that a bracket lists, or one end of a range.
enum Item<'a> {
    Character(Character<'a>),
    /// `[.hyphen.]` or `---`: the code of a character that has a name.
    Named(u32),
    /// `[.name.]`
    Element(&'a [u8]),
    /// `[=name=]`
    Equivalents(&'a [u8]),
    /// `[:name:]`
    Class(&'a [u8]),
}

struct BracketParser<'a, 'c> {
    cursor: &'c mut Cursor<'a>,
    system: &'a dyn System,
    /// The offset of the `[`.
    start: usize,
    bracket: Bracket<'a>,
}

/// Reads a bracket expression whose `[` has just been read.
pub fn parse<'a>(cursor: &mut Cursor<'a>) -> Result<Bracket<'a>, PatternError> {
    let start = cursor.offset() - 1;
    let system = cursor.system;
    let mut parser = BracketParser { cursor, system, start, bracket: Bracket::default() };
    parser.bracket.set.negated = parser.cursor.eat(b"^");
    if parser.cursor.rest().is_empty() {
        return Err(PatternError { kind: ErrorKind::InvalidPattern, bytes: start..start + 1 });
    }
    parser.read_term(true)?;
    while !parser.cursor.eat(b"]") {
        parser.read_term(false)?;
    }
    Ok(parser.bracket)
}

/// Only for the guidance: returns the length of the bracket expression that `source` starts with,
/// if there is a whole one. Its ranges and classes need not be valid.
#[cold]
pub fn length(source: &[u8], system: &dyn System) -> Option<usize> {
    let cursor = &mut Cursor::new(source, GNU.patterns, system);
    if !cursor.eat(b"[") {
        return None;
    }
    cursor.eat(b"^");
    let mut parser = BracketParser { cursor, system, start: 0, bracket: Bracket::default() };
    // The first item is a member even if it is `]`.
    parser.read_item().ok()?;
    while !parser.cursor.eat(b"]") {
        parser.read_item().ok()?;
    }
    Some(parser.cursor.offset())
}

impl<'a> BracketParser<'a, '_> {
    fn unclosed(&self) -> PatternError {
        PatternError { kind: ErrorKind::UnclosedBracket, bytes: self.start..self.start + 1 }
    }

    /// Reads one item or one range.
    fn read_term(&mut self, is_first: bool) -> Result<(), PatternError> {
        let start = self.cursor.offset();
        let item = self.read_start_of_term(is_first)?;
        let may_start_range =
            matches!(item, Item::Character(_) | Item::Named(_) | Item::Element(_));
        if may_start_range && self.cursor.rest().is_empty() {
            return Err(self.unclosed());
        }
        // In `x---]` POSIX sees the range `x--` and a last hyphen.
        let is_range = may_start_range && self.is_within_list(b"-") && !self.is_within_list(b"---");
        if !is_range {
            return self.add_item(&item).map_err(|kind| self.cursor.blame(kind, start));
        }
        self.cursor.eat(b"-");
        let last = self.read_item()?;
        let (low, high) =
            self.range(&item, &last).map_err(|kind| self.cursor.blame(kind, start))?;
        if is_first && matches!(item, Item::Character(Character { bytes: b"-" | b"]", .. })) {
            self.cursor.record_or_refuse(Construct::RangeFromLeadingSign, start)?;
        }
        if low > high {
            self.cursor.record_or_refuse(Construct::ReversedRange, start)?;
        }
        self.bracket.set.ranges.push((low, high));
        Ok(())
    }

    /// Whether `text` comes next, and is not the last thing in the list.
    fn is_within_list(&self, text: &[u8]) -> bool {
        self.cursor.rest().strip_prefix(text).is_some_and(|after| !after.starts_with(b"]"))
    }

    /// POSIX lets a hyphen start a term only first or last in the list. GNU takes `---` for a
    /// hyphen anywhere. First in the list that is a range of POSIX's, unless it starts a range.
    fn read_start_of_term(&mut self, is_first: bool) -> Result<Item<'a>, PatternError> {
        let start = self.cursor.offset();
        if (!is_first || self.is_within_list(b"----")) && self.cursor.eat(b"---") {
            self.cursor.record_or_refuse(Construct::TripleHyphen, start)?;
            return Ok(Item::Named(b'-'.into()));
        }
        if !is_first && self.is_within_list(b"-") {
            return Err(PatternError { kind: ErrorKind::InvalidRange, bytes: start..start + 1 });
        }
        self.read_item()
    }

    fn read_item(&mut self) -> Result<Item<'a>, PatternError> {
        let start = self.cursor.offset();
        let item = if self.cursor.eat(b"[.") {
            Item::Element(self.read_name(b".]")?)
        } else if self.cursor.eat(b"[=") {
            Item::Equivalents(self.read_name(b"=]")?)
        } else if self.cursor.eat(b"[:") {
            Item::Class(self.read_name(b":]")?)
        } else {
            Item::Character(self.cursor.next().ok_or_else(|| self.unclosed())?)
        };
        let (Item::Element(name) | Item::Equivalents(name)) = item else { return Ok(item) };
        self.cursor.record_or_refuse(Construct::Element, start)?;
        match names::code_of(name).filter(|_| !self.system.is_collating_element(name)) {
            Some(code) => self
                .cursor
                .record_or_refuse(Construct::NamedElement, start)
                .map(|()| Item::Named(code)),
            None => Ok(item),
        }
    }

    /// Reads the name in `[:name:]` or its like, and moves past the `terminator`.
    fn read_name(&mut self, terminator: &[u8]) -> Result<&'a [u8], PatternError> {
        let text = self.cursor.rest();
        let start = self.cursor.offset();
        loop {
            let name: Range<usize> = 0..self.cursor.offset() - start;
            if name.end <= NAME_LIMIT && self.cursor.eat(terminator) {
                return Ok(&text[name]);
            }
            self.cursor.next().ok_or(PatternError {
                kind: ErrorKind::UnclosedBracket,
                bytes: start - 2..start,
            })?;
        }
    }

    /// Returns the one character that a name consists of, or `None` if it is a collating element of
    /// several.
    fn resolve(&self, name: &'a [u8]) -> Result<Option<Character<'a>>, ErrorKind> {
        let mut characters = Characters::in_unit(self.cursor.syntax.unit, name, self.system);
        match (characters.next(), characters.next()) {
            (Some(only), None) => Ok(Some(only)),
            (Some(_), Some(_)) if self.system.is_collating_element(name) => Ok(None),
            _ => Err(ErrorKind::InvalidElement),
        }
    }

    /// The codes of a range's ends.
    fn range(&self, first: &Item<'a>, last: &Item<'a>) -> Result<(u32, u32), ErrorKind> {
        if matches!(last, Item::Class(_) | Item::Equivalents(_)) {
            return Err(ErrorKind::InvalidRange);
        }
        let code_of = |item: &Item<'a>| {
            let character = match *item {
                Item::Character(character) => Some(character),
                Item::Named(code) => return Ok(code),
                Item::Element(name) => self.resolve(name)?,
                _ => None,
            };
            match character {
                Some(character) if character.is_stray() => Err(ErrorKind::InvalidElement),
                Some(character) => Ok(character.code),
                // Ranges go by code point, and an element of several characters has none.
                None => Err(ErrorKind::InvalidRange),
            }
        };
        Ok((code_of(first)?, code_of(last)?))
    }

    fn add_item(&mut self, item: &Item<'a>) -> Result<(), ErrorKind> {
        match *item {
            Item::Character(Character { code, .. }) | Item::Named(code) => {
                self.bracket.set.ranges.push((code, code))
            }
            Item::Class(name) if set::is_class(name, self.system) => {
                self.bracket.set.classes.push(name)
            }
            Item::Class(_) => return Err(ErrorKind::InvalidClass),
            Item::Element(name) => match self.resolve(name)? {
                Some(character) => return self.add_item(&Item::Character(character)),
                None => self.bracket.elements.push(name.to_vec()),
            },
            Item::Equivalents(name) => {
                match self.resolve(name)? {
                    Some(stray) if stray.is_stray() => {
                        return self.add_item(&Item::Character(stray));
                    }
                    Some(_) => {}
                    None => self.add_equivalent_elements(name),
                }
                self.bracket.set.equivalents.push(name);
            }
        }
        Ok(())
    }

    /// Adds the elements that `[=ch=]` stands for besides `ch`. A locale's elements cannot be
    /// listed, so this tries the name in other letter cases.
    fn add_equivalent_elements(&mut self, name: &[u8]) {
        const LETTERS_TO_VARY: usize = 4;
        let mut spellings: Vec<Vec<u8>> = [name.to_vec()].into();
        let mut offset = 0;
        for character in Characters::new(name, self.system).take(LETTERS_TO_VARY) {
            if character.ascii().is_some_and(|byte| byte.is_ascii_alphabetic()) {
                let mut flipped = spellings.clone();
                for spelling in &mut flipped {
                    spelling[offset] ^= b'a' ^ b'A';
                }
                spellings.append(&mut flipped);
            }
            offset += character.bytes.len();
        }
        let system = self.system;
        spellings.retain(|other| {
            system.is_collating_element(other) && set::share_primary_weight(name, other, system)
        });
        self.bracket.elements.append(&mut spellings);
    }
}

#[test]
fn a_bracket_ends_at_the_first_close_that_is_no_member() {
    for (source, expected) in [
        ("[a]]", Some(3)),
        ("[]a]+", Some(4)),
        ("[^]]+", Some(4)),
        ("[a:]b]", Some(4)),
        ("[[:alpha:][.].]]]", Some(16)),
        ("[0-9-_]+", Some(7)),
        ("[[:alpha:]", None),
        ("a]", None),
    ] {
        let system = &crate::testing::C;
        assert_eq!(length(source.as_bytes(), system), expected, "{source}");
    }
}

#[test]
fn a_range_is_refused_only_past_the_edge_of_a_dialects_rule() {
    use crate::testing::answers;
    for dialect in ["macos", "freebsd", "openbsd", "busybox", "alpine", "solaris"] {
        answers(dialect, &[("a : [a-a]", "1"), ("a : [a-b]", "1"), ("a : [b-a]", "!")]);
    }
    answers("gnu", &[("a : [b-a]", "0"), ("a : [a-b-c]", "!"), ("a : [a-b-]", "1")]);
    answers("macos", &[(". : [--/]", "1"), ("a : []-a]", "1")]);
    answers("freebsd", &[(". : [--/]", "!"), ("a : []-a]", "!"), (". : [,-/]", "1")]);
    answers("alpine", &[("a : [[=a=]]", "!"), ("a : [[.a.]]", "!"), ("a : [[:alpha:]]", "1")]);
}

#[test]
fn three_hyphens_are_one_where_posix_has_no_reading() {
    use crate::testing::answers;
    // These are the answers of GNU 9.11.
    let new = [("z-a : [xyz---abc]*", "3"), (", : [+---a]", "0"), ("- : [a-z---]", "1")];
    answers("gnu", &new);
    answers("gnu", &[(". : [----z]", "1"), (". : [a----z]", "1"), ("- : [[:digit:]---]", "1")]);
    answers("gnu", &[("- : [a-z--]", "!"), ("- : [a-z--0]", "!")]);
    for dialect in ["posix", "busybox", "alpine", "macos", "ash"] {
        answers(dialect, &new.map(|(call, _)| (call, "!")));
    }
    for dialect in ["gnu", "busybox"] {
        answers(dialect, &[(", : [+---]", "1"), ("-a : [---a]*", "2"), ("- : [----]", "1")]);
    }
}
