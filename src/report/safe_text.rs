//! Text that cannot act on a terminal, and the only ways to make it from untrusted bytes.

use crate::integer::Integer;
use crate::interface::System;
use crate::text::{Character, Characters};
use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Display, Write};

/// Bytes that are safe to show, in the locale's encoding, which need not be UTF-8.
///
/// A byte past ASCII is kept as a private-use `char`, so that the text can pass through a format
/// string. Raw bytes have no `Display`, so an argument cannot reach a message any other way.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct SafeText(String);

/// The private-use `char` for a byte is this plus the byte.
const BYTE_BASE: u32 = 0xF_0000;

/// Like `format!`, for `SafeText`. Only ASCII reads the same in every locale, so a format with
/// anything else does not compile, and such a character from a `&str` is written as escapes.
macro_rules! safe {
    ($format:literal $($arguments:tt)*) => {{
        const { assert!($format.is_ascii(), "the program's own words must be ASCII") };
        $crate::report::SafeText::formatted(format_args!($format $($arguments)*))
    }};
}
pub(crate) use safe;

impl Display for SafeText {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl SafeText {
    /// For `safe!`.
    pub fn formatted(arguments: fmt::Arguments) -> Self {
        Self(alloc::fmt::format(arguments))
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut joined = String::new();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                joined.push_str(separator);
            }
            joined.push_str(&part.0);
        }
        Self(joined)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.0.len());
        for character in self.0.chars() {
            match u32::from(character) {
                code if code < 0x80 || code & !0x7F == BYTE_BASE + 0x80 => bytes.push(code as u8),
                _ => bytes
                    .extend(Self::escapes(character.encode_utf8(&mut [0; 4]).as_bytes()).0.bytes()),
            }
        }
        bytes
    }

    /// The text with all that is not printable escaped.
    pub fn visible(text: &[u8], system: &dyn System) -> Self {
        let mut visible = Self::default();
        for character in Characters::new(text, system) {
            visible.push_character(character, system);
        }
        visible
    }

    /// One character, escaped unless it is printable.
    pub fn of_character(character: Character, system: &dyn System) -> Self {
        let mut text = Self::default();
        text.push_character(character, system);
        text
    }

    /// Every byte as one of C's escapes.
    pub fn escapes(bytes: &[u8]) -> Self {
        let mut escapes = Self::default();
        escapes.push_escapes(bytes);
        escapes
    }

    /// The text as GNU's messages quote it, between two marks that the system vouches for.
    pub fn quoted(text: &[u8], [open, close]: &[Vec<u8>; 2], system: &dyn System) -> Self {
        let mut inside = Self::default();
        for character in Characters::new(text, system) {
            if character.bytes == b"\\" || character.bytes == close {
                inside.0.push('\\');
            }
            inside.push_character(character, system);
        }
        safe!("{}{inside}{}", Self::from_system(open), Self::from_system(close))
    }

    /// Text from the system, which vouches for its characters outside ASCII. No encoding has
    /// ASCII's controls as trail bytes.
    pub fn from_system(text: &[u8]) -> Self {
        let mut safe = Self::default();
        for byte in text.chunks(1) {
            if byte[0].is_ascii_control() { safe.push_escapes(byte) } else { safe.push_bytes(byte) }
        }
        safe
    }

    /// A message with its first `%s` filled in. Nothing else in it has a meaning.
    pub fn filled(&self, detail: &Self) -> Self {
        Self(self.0.replacen("%s", &detail.0, 1))
    }

    fn push_character(&mut self, character: Character, system: &dyn System) {
        match columns(character, system) {
            Some(_) => self.push_bytes(character.bytes),
            None => self.push_escapes(character.bytes),
        }
    }

    fn push_bytes(&mut self, bytes: &[u8]) {
        let base = |byte: u8| if byte.is_ascii() { 0 } else { BYTE_BASE };
        self.0
            .extend(bytes.iter().filter_map(|&byte| char::from_u32(base(byte) + u32::from(byte))));
    }

    fn push_escapes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            // Writing to a string cannot fail.
            let _ = match byte {
                0x07..=0x0D => {
                    write!(self.0, "\\{}", char::from(b"abtnvfr"[usize::from(byte - 7)]))
                }
                _ => write!(self.0, "\\{byte:03o}"),
            };
        }
    }
}

/// The terminal columns that a character fills, or `None` if it has to be escaped.
pub fn columns(character: Character, system: &dyn System) -> Option<usize> {
    match character.code {
        0x20..=0x7E => Some(1),
        // The C library calls the bidirectional controls printable, but they reorder the line.
        0..=0x7F | 0x202A..=0x202E | 0x2066..=0x2069 => None,
        _ if character.is_stray() => None,
        _ => system.columns(character.bytes),
    }
}

/// The text, or its start and `...` if it is long.
pub fn shortened(text: &[u8], system: &dyn System) -> Vec<u8> {
    const CHARACTERS: usize = 48;
    const LONGEST_CHARACTER: usize = 6;
    let start = &text[..text.len().min(CHARACTERS * LONGEST_CHARACTER)];
    let shown = &text[Characters::new(start, system).slice(0, CHARACTERS)];
    if shown.len() < text.len() { [shown, b"..."].concat() } else { text.to_vec() }
}

/// The digits of an integer, shortened. Converting a huge one for every line of a report would
/// take longer than all the arithmetic, so that gets only its size.
pub fn digits(integer: &Integer, system: &dyn System) -> Vec<u8> {
    const MOST_DIGITS: usize = 1000;
    match integer.rough_digits() {
        ..=MOST_DIGITS => shortened(&integer.to_text(), system),
        count => format!("<about {count} digits>").into_bytes(),
    }
}

#[cfg(test)]
mod tests {
    use super::SafeText;

    #[test]
    fn our_own_words_past_ascii_are_escaped_and_the_systems_are_not() {
        let (ours, theirs) = ("×—", SafeText::from_system(b"\xD7\x80"));
        assert_eq!(safe!("{ours} {theirs}").to_bytes(), b"\\303\\227\\342\\200\\224 \xD7\x80");
    }
}
