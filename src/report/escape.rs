//! Makes untrusted bytes safe to show: nothing that leaves here can act on a terminal.

use crate::integer::Integer;
use crate::interface::{Encoding, System};
use crate::text::{Character, Characters};
use alloc::{format, vec::Vec};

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

/// Appends bytes as C's escapes.
pub fn push_escapes(bytes: &[u8], out: &mut Vec<u8>) {
    for &byte in bytes {
        match byte {
            0x07..=0x0D => out.extend([b'\\', b"abtnvfr"[usize::from(byte - 0x07)]]),
            _ => out.extend([b'\\', b'0' + (byte >> 6), b'0' + (byte >> 3 & 7), b'0' + (byte & 7)]),
        }
    }
}

/// The text with all that is not printable escaped.
pub fn visible(text: &[u8], system: &dyn System) -> Vec<u8> {
    escape(text, &[], system)
}

/// The text as GNU's messages quote it.
pub fn quoted(text: &[u8], system: &dyn System) -> Vec<u8> {
    let [open, close] =
        if system.encoding() == Encoding::Utf8 { ["‘", "’"] } else { ["'", "'"] }
            .map(str::as_bytes);
    [open, &escape(text, &[b"\\", close], system), close].concat()
}

fn escape(text: &[u8], backslashed: &[&[u8]], system: &dyn System) -> Vec<u8> {
    let mut out = Vec::new();
    for character in Characters::new(text, system) {
        if columns(character, system).is_none() {
            push_escapes(character.bytes, &mut out);
            continue;
        }
        if backslashed.contains(&character.bytes) {
            out.push(b'\\');
        }
        out.extend(character.bytes);
    }
    out
}

/// For text whose other characters are known to be printable. No encoding has these as trail bytes.
pub fn without_ascii_controls(text: &[u8]) -> Vec<u8> {
    let mut out = Vec::new();
    for &byte in text {
        if byte.is_ascii_control() { push_escapes(&[byte], &mut out) } else { out.push(byte) }
    }
    out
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
