//! Sets of characters: what `.`, `\w` or a bracket accepts.
//!
//! The parser fills a set with ranges and the names of classes. `subject` then asks it about each
//! distinct character of the text, and gets a yes or a no. A set is never turned into a list of its
//! members, because the C library can only test one character at a time.

use crate::cost;
use crate::interface::System;
use crate::text::{Character, Characters};
use alloc::vec::Vec;
use core::cmp::Ordering;

#[derive(Default)]
pub struct Set<'a> {
    pub negated: bool,
    /// Inclusive ranges of codes.
    pub ranges: Vec<(u32, u32)>,
    /// The names in `[:alpha:]` and its like.
    pub classes: Vec<&'a [u8]>,
    /// The names in `[=e=]` and its like. All that the locale sorts with one of them belongs to the
    /// set.
    pub equivalents: Vec<&'a [u8]>,
}

impl Set<'_> {
    /// What `.` accepts.
    pub fn any() -> Self {
        Self { negated: true, ..Self::default() }
    }

    /// What `\w` accepts, or `\W`.
    pub fn word(negated: bool) -> Self {
        let underscore = u32::from(b'_');
        Self {
            negated,
            ranges: [(underscore, underscore)].into(),
            classes: [&b"alnum"[..]].into(),
            ..Self::default()
        }
    }

    pub fn class(name: &'static [u8], negated: bool) -> Self {
        Self { negated, classes: [name].into(), ..Self::default() }
    }

    /// The steps of the work limit that one call of `contains` takes.
    pub fn cost(&self) -> usize {
        cost::asking_set(self.ranges.len(), self.classes.len(), self.equivalents.len())
    }

    /// A byte that is no character belongs only to a set that lists it.
    pub fn contains(&self, character: Character, system: &dyn System) -> bool {
        let is_listed =
            self.ranges.iter().any(|&(low, high)| (low..=high).contains(&character.code));
        if character.is_stray() {
            return is_listed && !self.negated;
        }
        let is_member = is_listed
            || self.classes.iter().any(|class| is_in_class(character, class, system) == Some(true))
            || self.equivalents.iter().any(|element| is_equivalent(element, character, system));
        is_member != self.negated
    }
}

/// Whether POSIX or the locale has a class of this name.
pub fn is_class(name: &[u8], system: &dyn System) -> bool {
    is_in_class(Character { code: b'a'.into(), bytes: b"a" }, name, system).is_some()
}

/// Returns `None` if there is no such class.
fn is_in_class(character: Character, class: &[u8], system: &dyn System) -> Option<bool> {
    let Some(byte) = character.ascii() else { return system.is_in_class(character.bytes, class) };
    // The standard classes hold the same ASCII in every locale, so none is loaded for it.
    Some(match class {
        b"alnum" => byte.is_ascii_alphanumeric(),
        b"alpha" => byte.is_ascii_alphabetic(),
        b"blank" => matches!(byte, b' ' | b'\t'),
        b"cntrl" => byte.is_ascii_control(),
        b"digit" => byte.is_ascii_digit(),
        b"graph" => byte.is_ascii_graphic(),
        b"lower" => byte.is_ascii_lowercase(),
        b"print" => matches!(byte, b' '..=b'~'),
        b"punct" => byte.is_ascii_punctuation(),
        b"space" => matches!(byte, b' ' | b'\t'..=b'\r'),
        b"upper" => byte.is_ascii_uppercase(),
        b"xdigit" => byte.is_ascii_hexdigit(),
        _ => return system.is_in_class(character.bytes, class),
    })
}

fn is_equivalent(element: &[u8], character: Character, system: &dyn System) -> bool {
    if Characters::new(element, system).length() > 1 {
        return share_primary_weight(element, character.bytes, system);
    }
    element == character.bytes || system.are_equivalent(element, character.bytes)
}

/// Whether two strings differ in no more than accents and case. The C library cannot be asked that
/// about several characters. But it is so if a letter after each decides their order, whichever of
/// them gets the earlier letter.
pub fn share_primary_weight(one: &[u8], other: &[u8], system: &dyn System) -> bool {
    let sorts_before = |left: &[u8], right: &[u8]| {
        system.collate(&[left, b"b"].concat(), &[right, b"m"].concat(), None)
            == Some(Ordering::Less)
    };
    sorts_before(one, other) && sorts_before(other, one)
}
