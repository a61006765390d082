//! The subject, which is the text to be matched, as one pattern sees it.
//!
//! In go the text's bytes and a pattern. Out comes a row of numbers, one for each character, at two
//! levels of detail:
//!
//! - A *symbol* is the same for two characters if they are equal. Back-references compare these.
//! - A *kind* is the same for two characters if the pattern cannot tell them apart. It is what regex
//!   engines call an equivalence class. For `[0-9]*x`, the digits are one kind, `x` is another, and
//!   all else is a third.
//!
//! So the locale is asked about each distinct character only once, and a DFA needs only one
//! transition for each kind. From here on, a position counts characters and not bytes.

use super::pattern::{Assertion, Node, Pattern};
use crate::budget::{Budget, Exhausted};
use crate::cost;
use crate::interface::System;
use crate::interner::Interner;
use crate::text::{Character, Characters};
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The code of a kind whose characters are no literal of the pattern's.
const UNNAMED: u32 = u32::MAX;

/// The end of a match and the span of its first group if that took part, in characters.
pub type Spans = (usize, Option<Range<usize>>);

/// The symbol of each character. In a single-byte encoding it is the byte itself.
enum Symbols<'a> {
    Bytes(&'a [u8]),
    Decoded(Vec<u32>),
}

/// The DFA's inputs over a span, in the form that is quickest to read: the symbols, with a table
/// from symbol to input. With word assertions an input also depends on the next character, so each
/// has to be worked out by `Subject::input`.
pub enum Inputs<'a> {
    OfBytes(&'a [u8], &'a [u32]),
    OfSymbols(&'a [u32], &'a [u32]),
    OneByOne,
}

/// All that the pattern can tell about a character. That is its code, if a literal has it, and one
/// bit for each of the pattern's sets.
#[derive(Clone, Copy)]
pub struct Kind<'a> {
    code: u32,
    sets: &'a [u32],
}

impl Kind<'_> {
    pub fn is(self, code: u32) -> bool {
        self.code == code
    }

    pub fn is_in(self, set: u32) -> bool {
        self.sets[set as usize / 32] >> (set % 32) & 1 != 0
    }
}

/// What an assertion can see at a position.
#[derive(Clone, Copy)]
pub struct Surroundings {
    at_start: bool,
    at_end: bool,
    after_word: bool,
    before_word: bool,
}

impl Surroundings {
    pub fn satisfy(self, assertion: Assertion) -> bool {
        match assertion {
            Assertion::Start => self.at_start,
            Assertion::End => self.at_end,
            Assertion::WordStart => !self.after_word && self.before_word,
            Assertion::WordEnd => self.after_word && !self.before_word,
            Assertion::WordEdge => self.after_word != self.before_word,
            Assertion::NotWordEdge => self.after_word == self.before_word,
            Assertion::EdgeOrEnd => {
                self.at_start || self.at_end || self.after_word != self.before_word
            }
            Assertion::NeitherEdgeNorEnd => !self.satisfy(Assertion::EdgeOrEnd),
        }
    }
}

/// A text, with the kind of each of its characters.
pub struct Subject<'a> {
    symbols: Symbols<'a>,
    /// The text's distinct characters. In decoded text, a symbol is an index into these.
    alphabet: Vec<Character<'a>>,
    /// For each symbol, the number of its kind in `kinds`.
    kind_numbers: Vec<u32>,
    kinds: Interner,
    word_set: Option<u32>,
}

impl<'a> Subject<'a> {
    pub fn new(
        text: &'a [u8],
        pattern: &Pattern,
        system: &'a dyn System,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        check_length(text.len())?;
        let characters = Characters::in_unit(pattern.unit, text, system);
        budget.spend(characters.cost())?;
        budget.spend(cost::listing_characters(text.len()))?;
        let (symbols, alphabet) = if characters.is_bytewise() {
            (Symbols::Bytes(text), distinct_bytes(text))
        } else {
            decode(characters)
        };

        let mut literals = Interner::default();
        for node in &pattern.nodes {
            if let Node::Literal(code) = *node {
                literals.intern(&[code]);
            }
        }
        let asking_sets = pattern.sets.iter().map(|set| set.cost()).sum();
        budget.spend(cost::finding_kinds(alphabet.len(), asking_sets))?;
        let symbol_of = |index: usize, character: &Character| match symbols {
            Symbols::Bytes(_) => character.code as usize,
            Symbols::Decoded(_) => index,
        };
        let symbol_count =
            alphabet.last().map_or(0, |last| symbol_of(alphabet.len() - 1, last) + 1);
        let (mut kinds, mut kind_numbers) = (Interner::default(), vec![0; symbol_count]);
        let mut kind = vec![0; 1 + pattern.sets.len().div_ceil(32)];
        for (index, &character) in alphabet.iter().enumerate() {
            kind.fill(0);
            kind[0] = if literals.contains(&[character.code]) { character.code } else { UNNAMED };
            for (index, set) in pattern.sets.iter().enumerate() {
                kind[1 + index / 32] |= u32::from(set.contains(character, system)) << (index % 32);
            }
            kind_numbers[symbol_of(index, &character)] = kinds.intern(&kind).0 as u32;
        }
        Ok(Self { symbols, alphabet, kind_numbers, kinds, word_set: pattern.word_set })
    }

    pub fn len(&self) -> usize {
        match &self.symbols {
            Symbols::Bytes(bytes) => bytes.len(),
            Symbols::Decoded(symbols) => symbols.len(),
        }
    }

    #[inline]
    pub fn symbol(&self, at: usize) -> u32 {
        match &self.symbols {
            Symbols::Bytes(bytes) => bytes[at].into(),
            Symbols::Decoded(symbols) => symbols[at],
        }
    }

    #[inline]
    pub fn kind(&self, at: usize) -> Kind<'_> {
        let words = self.kinds.key(self.kind_numbers[self.symbol(at) as usize] as usize);
        Kind { code: words[0], sets: &words[1..] }
    }

    fn is_word(&self, at: usize) -> bool {
        self.word_set.is_some_and(|set| at < self.len() && self.kind(at).is_in(set))
    }

    /// A position lies between two characters, so it may be the length of the text.
    #[inline]
    pub fn surroundings(&self, at: usize) -> Surroundings {
        let after_word = at > 0 && self.is_word(at - 1);
        Surroundings {
            at_start: at == 0,
            at_end: at == self.len(),
            after_word,
            before_word: self.is_word(at),
        }
    }

    /// How many values `input` has.
    pub fn input_count(&self) -> usize {
        self.kinds.len() << u8::from(self.word_set.is_some())
    }

    /// Returns the DFA's input at a position: a number for all that the move over this character
    /// depends on. That is its kind and, if the pattern has word assertions, whether a word
    /// character follows. The move over the text's last character also depends on its being the
    /// last.
    pub fn input(&self, at: usize) -> usize {
        let kind = self.kind_numbers[self.symbol(at) as usize] as usize;
        if self.word_set.is_some() { 2 * kind + usize::from(self.is_word(at + 1)) } else { kind }
    }

    pub fn inputs(&self, span: Range<usize>) -> Inputs<'_> {
        match &self.symbols {
            _ if self.word_set.is_some() => Inputs::OneByOne,
            Symbols::Bytes(bytes) => Inputs::OfBytes(&bytes[span], &self.kind_numbers),
            Symbols::Decoded(symbols) => Inputs::OfSymbols(&symbols[span], &self.kind_numbers),
        }
    }

    /// Whether two spans hold the same characters. Both must lie within the text.
    pub fn same(&self, one: Range<usize>, other: Range<usize>) -> bool {
        match &self.symbols {
            Symbols::Bytes(bytes) => bytes[one] == bytes[other],
            Symbols::Decoded(symbols) => symbols[one] == symbols[other],
        }
    }

    /// Turns a span of characters into the span of their bytes.
    pub fn bytes_of(&self, span: Range<usize>) -> Range<usize> {
        let Symbols::Decoded(symbols) = &self.symbols else { return span };
        let length = |symbols: &[u32]| -> usize {
            symbols.iter().map(|&symbol| self.alphabet[symbol as usize].bytes.len()).sum()
        };
        let start = length(&symbols[..span.start]);
        start..start + length(&symbols[span])
    }
}

/// The matcher keeps positions as `u32`, and adds a repetition's count to them. No subject is made
/// of a text of 2 GiB or more, so none of those casts or sums can overflow.
pub fn check_length(bytes: usize) -> Result<(), Exhausted> {
    i32::try_from(bytes).map(drop).map_err(|_| Exhausted)
}

/// Returns the bytes that occur in a text, in ascending order.
fn distinct_bytes(text: &[u8]) -> Vec<Character<'_>> {
    static EVERY_BYTE: [u8; 256] = {
        let (mut bytes, mut index) = ([0; 256], 0);
        while index < 256 {
            bytes[index] = index as u8;
            index += 1;
        }
        bytes
    };
    let mut is_present = [false; 256];
    for &byte in text {
        is_present[usize::from(byte)] = true;
    }
    let mut alphabet = Vec::with_capacity(is_present.iter().filter(|&&present| present).count());
    let present = EVERY_BYTE.chunks(1).zip(is_present).filter(|&(_, present)| present);
    alphabet.extend(present.map(|(bytes, _)| Character { code: bytes[0].into(), bytes }));
    alphabet
}

/// Returns the symbols of a multibyte text, and the character that each symbol stands for.
#[inline(never)]
fn decode(mut characters: Characters<'_>) -> (Symbols<'_>, Vec<Character<'_>>) {
    let mut symbols = Vec::with_capacity(characters.rest().len());
    let mut distinct = Interner::default();
    let mut alphabet = Vec::new();
    // Real text repeats a few characters, so this small hash table knows most by their bytes. That
    // saves decoding them, which branches on their length and so is slow in mixed text.
    let mut recent: [(u32, Option<u32>); 256] = [(0, None); 256];
    let slot_of = |spelling: u32| (spelling.wrapping_mul(0x9E37_79B1) >> 24) as usize;
    loop {
        characters.skip_known_utf8(|spelling| {
            let (known, symbol) = recent[slot_of(spelling)];
            symbol.filter(|_| known == spelling).map(|symbol| symbols.push(symbol)).is_some()
        });
        let Some(character) = characters.next() else {
            return (Symbols::Decoded(symbols), alphabet);
        };
        // The length is part of the key, because EUC-TW has two spellings of some characters.
        let (symbol, is_new) = distinct.intern(&[character.code, character.bytes.len() as u32]);
        if is_new {
            alphabet.push(character);
        }
        symbols.push(symbol as u32);
        if let Some(spelling) = character.packed() {
            recent[slot_of(spelling)] = (spelling, Some(symbol as u32));
        }
    }
}
