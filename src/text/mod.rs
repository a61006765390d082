//! Reads bytes as characters, by the locale. A byte that is no part of any character is called
//! *stray*.

#[cfg(test)]
mod tests;
mod utf8;

use crate::cost;
use crate::interface::{Encoding, System};
use crate::interner::Interner;
use core::ops::Range;

/// Set in the code of a byte that is not a character, so that it equals only itself.
const STRAY: u32 = 1 << 31;

/// What counts as a character.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Unit {
    /// The locale's.
    #[default]
    Characters,
    Bytes,
    /// As in musl, where even no locale at all means UTF-8.
    Utf8UnlessC,
}

/// Whether the environment names the C locale, rather than naming none.
#[cold]
fn is_named_c(system: &dyn System) -> bool {
    let mut names =
        [c"LC_ALL", c"LC_CTYPE", c"LANG"].into_iter().filter_map(|name| system.variable(name));
    matches!(names.find(|name| !name.is_empty()), Some(b"C" | b"POSIX"))
}

/// A character, or one stray byte.
#[derive(Clone, Copy, Debug)]
pub struct Character<'a> {
    /// The code point; in a single-byte encoding, the byte.
    pub code: u32,
    pub bytes: &'a [u8],
}

impl Character<'_> {
    pub fn is_stray(&self) -> bool {
        self.code & STRAY != 0
    }

    /// Returns its bytes as one little-endian number, if there are at most four. `skip_known_utf8`
    /// knows a character by that.
    pub fn packed(&self) -> Option<u32> {
        let fits = !self.is_stray() && self.bytes.len() <= 4;
        fits.then(|| self.bytes.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte)))
    }

    /// Returns the character if it is ASCII. Unlike a look at the bytes, this cannot be fooled by a
    /// part of a longer character.
    pub fn ascii(&self) -> Option<u8> {
        (self.code < 0x80).then_some(self.code as u8)
    }
}

/// The characters of a string. Their bytes, joined, are exactly the string.
#[derive(Clone)]
pub struct Characters<'a> {
    rest: &'a [u8],
    encoding: Encoding,
    /// `None` if the encoding is not the system's, which then knows nothing of it.
    system: Option<&'a dyn System>,
}

impl<'a> Characters<'a> {
    pub fn new(text: &'a [u8], system: &'a dyn System) -> Self {
        // ASCII reads the same in every locale, and loading one costs more than most calls do.
        let encoding = if text.is_ascii() { Encoding::SingleByte } else { system.encoding() };
        Self { rest: text, encoding, system: Some(system) }
    }

    /// Like `new`, for a system that may count in another unit than the locale's characters.
    pub fn in_unit(unit: Unit, text: &'a [u8], system: &'a dyn System) -> Self {
        let encoding = match unit {
            Unit::Characters => return Self::new(text, system),
            Unit::Utf8UnlessC if !text.is_ascii() && !is_named_c(system) => Encoding::Utf8,
            Unit::Utf8UnlessC | Unit::Bytes => Encoding::SingleByte,
        };
        Self { rest: text, encoding, system: None }
    }

    /// The index of the first byte that is no character.
    pub fn first_stray(mut self) -> Option<usize> {
        self.position(|character| character.is_stray())
    }

    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    pub fn is_bytewise(&self) -> bool {
        self.encoding == Encoding::SingleByte
    }

    /// The steps of the work limit that reading the rest takes.
    pub fn cost(&self) -> usize {
        match self.encoding {
            Encoding::SingleByte => cost::reading_single_bytes(self.rest.len()),
            Encoding::Utf8 => cost::reading_utf_8(self.rest.len()),
            Encoding::Multibyte => cost::reading_multibyte(self.rest.len()),
        }
    }

    pub fn length(self) -> usize {
        if self.is_bytewise() { self.rest.len() } else { self.count() }
    }

    /// Returns the span of bytes that `take` characters fill after the first `skip`. It is shorter
    /// if the text ends sooner.
    pub fn slice(mut self, skip: usize, take: usize) -> Range<usize> {
        let start = self.advance(skip);
        start..start + self.advance(take)
    }

    /// Moves past `count` characters and returns their length in bytes.
    fn advance(&mut self, count: usize) -> usize {
        if self.is_bytewise() {
            let length = count.min(self.rest.len());
            self.rest = &self.rest[length..];
            return length;
        }
        self.take(count).map(|character| character.bytes.len()).sum()
    }

    /// A fast path for UTF-8, which moves past characters without decoding them. It shows
    /// `is_known` the `packed` form that the next character would have, and stops when that says
    /// no. Those bytes may be no character at all. It leaves the last three bytes.
    #[inline]
    pub fn skip_known_utf8(&mut self, mut is_known: impl FnMut(u32) -> bool) {
        if self.encoding != Encoding::Utf8 {
            return;
        }
        let mut rest = self.rest;
        while let Some(&window) = rest.first_chunk::<4>() {
            // Two bits for each value of the lead byte's high half: the number of trail bytes.
            const TRAIL_COUNTS: u32 = 0b11_10_01_01 << 24;
            let trail_count = TRAIL_COUNTS >> (window[0] >> 4 << 1) & 3;
            if !is_known(u32::from_le_bytes(window) & u32::MAX >> (24 - 8 * trail_count)) {
                break;
            }
            rest = &rest[1 + trail_count as usize..];
        }
        self.rest = rest;
    }

    /// Returns the index of the first character that `wanted` has too.
    #[inline(never)]
    pub fn position_of_any(mut self, mut wanted: Self) -> Option<usize> {
        const BITS: u32 = 2048;
        let slot = |code: u32| ((code % BITS / 64) as usize, 1u64 << (code % 64));
        // Most alphabets have codes below 2,048. They get one bit each, which is quicker than
        // hashing. Higher codes share bits, which spares most of them the hashing too.
        let [mut low_bits, mut high_bits] = [[0u64; BITS as usize / 64]; 2];
        let mut high_codes = Interner::default();
        while let Some(Character { code, .. }) = wanted.next_inlined() {
            let (word, bit) = slot(code);
            if code < BITS {
                low_bits[word] |= bit;
            } else {
                high_bits[word] |= bit;
                high_codes.intern(&[code]);
            }
        }
        core::iter::from_fn(|| self.next_inlined()).position(|Character { code, .. }| {
            let (word, bit) = slot(code);
            let has_bit = |bits: &[u64]| bits[word] & bit != 0;
            if code < BITS {
                has_bit(&low_bits)
            } else {
                has_bit(&high_bits) && high_codes.contains(&[code])
            }
        })
    }

    /// Returns the code and the length of the next character, as the C library decodes it. If it
    /// cannot, the next byte is a stray one.
    #[cold]
    fn ask_system(&self) -> (u32, usize) {
        self.system
            .and_then(|system| system.decode(self.rest))
            .filter(|&(code, length)| {
                (0x80..STRAY).contains(&code) && (1..=self.rest.len()).contains(&length)
            })
            .unwrap_or((STRAY | u32::from(self.rest[0]), 1))
    }
}

impl<'a> Iterator for Characters<'a> {
    type Item = Character<'a>;

    #[inline(never)]
    fn next(&mut self) -> Option<Character<'a>> {
        self.next_inlined()
    }
}

impl<'a> Characters<'a> {
    /// `next` for the few loops in which a call for each character shows.
    #[inline(always)]
    fn next_inlined(&mut self) -> Option<Character<'a>> {
        let &first = self.rest.first()?;
        let (code, length) = match self.encoding {
            _ if first.is_ascii() => (first.into(), 1),
            Encoding::SingleByte => (first.into(), 1),
            // C libraries differ on what lies outside standard UTF-8, so that is left to them.
            Encoding::Utf8 => utf8::decode(self.rest).unwrap_or_else(|| self.ask_system()),
            Encoding::Multibyte => self.ask_system(),
        };
        let (bytes, rest) = self.rest.split_at(length);
        self.rest = rest;
        Some(Character { code, bytes })
    }
}
