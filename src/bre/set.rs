//! Sets of characters: what `.`, `\w` or a bracket accepts.

use crate::interface::System;
use crate::text::{Character, Characters};
use alloc::vec::Vec;

/// A set is asked about the text's characters one by one, and is never listed: the C library
/// answers only that way.
#[derive(Default)]
pub struct Set<'a> {
    pub negated: bool,
    /// Inclusive ranges of codes.
    pub ranges: Vec<(u32, u32)>,
    pub classes: Vec<&'a [u8]>,
    /// Collating elements whose equivalents belong too.
    pub equivalents: Vec<&'a [u8]>,
}

impl Set<'_> {
    /// What `.` accepts.
    pub fn any() -> Self {
        Self { negated: true, ..Self::default() }
    }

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
        2 + self.ranges.len() / 4 + self.classes.len() * 32 + self.equivalents.len() * 256
    }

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

pub fn is_class(name: &[u8], system: &dyn System) -> bool {
    is_in_class(Character { code: b'a'.into(), bytes: b"a" }, name, system).is_some()
}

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

/// Equivalence for elements of several characters, which the C library cannot be asked about:
/// two strings differ in no more than accents and case if a letter after them decides their order.
pub fn share_primary_weight(one: &[u8], other: &[u8], system: &dyn System) -> bool {
    let sorts_before = |left: &[u8], right: &[u8]| {
        system.collate(&[left, b"b"].concat(), &[right, b"m"].concat()).is_lt()
    };
    sorts_before(one, other) && sorts_before(other, one)
}
