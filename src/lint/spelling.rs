//! Expressions spelled with nothing but POSIX's operators, and the patterns that replace keywords.

use super::words::{Piece, Word, literal};
use crate::bre::{BracketList, Pattern};
use crate::dialect::{PORTABLE_COUNT, POSIX};
use crate::interface::System;
use crate::syntax::{self, Token};
use crate::text::Characters;
use alloc::{format, string::String, vec::Vec};

/// No one would paste a longer offer, and dropping it early keeps the lint linear.
pub const MOST_PIECES: usize = 240;

/// The pattern that gives a guarded text back.
pub const AFTER_GUARD: &[u8] = br"X\(.*\)";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Yield {
    Number,
    /// Text, or a number that keeps its spelling.
    Text,
    /// The text of a group, or of one of several with `|` between them.
    Capture,
}

pub struct Spelling {
    pub words: Vec<Word>,
    pub yields: Yield,
    /// The precedence of the outermost operator.
    precedence: u8,
    has_group: bool,
    /// Whether a match with a group can fail in it.
    has_failing_group: bool,
}

impl Spelling {
    /// Words that no operator beside them can split.
    pub fn atom(words: Vec<Word>, yields: Yield) -> Self {
        Self { words, yields, precedence: u8::MAX, has_group: false, has_failing_group: false }
    }

    pub fn word(word: Word, yields: Yield) -> Self {
        Self::atom([word].into(), yields)
    }

    pub fn number(digits: &[u8]) -> Self {
        Self::word(literal(digits), Yield::Number)
    }

    /// A pattern, as the right side of `:`.
    pub fn pattern(source: Word, parsed: &Pattern) -> Self {
        let has_group = parsed.has_groups();
        let has_failing_group = has_group && !parsed.always_matches();
        Self { has_group, has_failing_group, ..Self::word(source, Yield::Text) }
    }

    pub fn everything_after_guard() -> Self {
        Self { has_group: true, ..Self::word(literal(AFTER_GUARD), Yield::Text) }
    }

    /// `left symbol right`, with the parentheses that it needs.
    pub fn join(self, symbol: &[u8], right: Self) -> Option<Self> {
        let Token::Infix(_, precedence) = syntax::classify(symbol, &POSIX.grammar) else {
            return None;
        };
        let yields = match (symbol, self.yields, right.yields) {
            (b":", ..) if right.has_group => Yield::Capture,
            (b"|", left, right) if left == right => left,
            (b"|", ..) | (b"&", Yield::Text | Yield::Capture, _) => Yield::Text,
            _ => Yield::Number,
        };
        // On Solaris a group that fails gives the call's previous capture. After `|` that does no
        // harm, because such a capture would have been the answer.
        let is_alternative = symbol == b"|" && self.yields == Yield::Capture;
        if self.has_group && right.has_failing_group && !is_alternative {
            return None;
        }
        let has_group = self.has_group || right.has_group;
        let has_failing_group = self.has_failing_group || right.has_failing_group;
        let mut words = self.enclosed_below(precedence);
        words.push(literal(symbol));
        words.extend(right.enclosed_below(precedence + 1));
        let length: usize = words.iter().map(|word| word.len() + 1).sum();
        if length > MOST_PIECES {
            return None;
        }
        Some(Self { words, yields, precedence, has_group, has_failing_group })
    }

    fn enclosed_below(mut self, precedence: u8) -> Vec<Word> {
        if self.precedence < precedence {
            self.words.insert(0, literal(b"("));
            self.words.push(literal(b")"));
        }
        self.words
    }
}

/// The word with the letter before it that keeps it from being read as syntax or an option.
pub fn guarded(word: &[Piece]) -> Word {
    [&[Piece::Byte(b'X')], word].concat()
}

/// The pattern for a text that has that letter before it.
pub fn guarded_pattern(source: Word) -> Word {
    match source[..] {
        [Piece::Byte(b'.'), Piece::Byte(b'*')] => source,
        // First in a pattern, a star is plain text.
        [Piece::Byte(b'*'), ..] => [literal(br"X\"), source].concat(),
        _ => guarded(&source),
    }
}

/// For `index`: `[^ab]*[ab]`.
pub fn index_pattern(wanted: &[u8], system: &dyn System) -> Vec<u8> {
    let mut list = BracketList::default();
    for character in Characters::new(wanted, system) {
        list.add(character.bytes);
    }
    [list.spell(true), b"*".to_vec(), list.spell(false)].concat()
}

/// For `substr`: `.\{2\}\(.\{0,3\}\)`, with no count past what POSIX guarantees.
pub fn substring_pattern(skip: usize, count: usize) -> Option<Vec<u8>> {
    const STEP: usize = PORTABLE_COUNT as usize;
    let intervals = |minimum: &str, total: usize| -> Option<String> {
        let parts = (0..total)
            .step_by(STEP)
            .map(|done| format!(r".\{{{minimum}{}\}}", STEP.min(total - done)));
        if total > 4 * STEP { None } else { Some(parts.collect()) }
    };
    // A count this large is how scripts say "the rest".
    let taken = if count >= 999 { ".*".into() } else { intervals("0,", count)? };
    Some(format!(r"{}\({taken}\)", intervals("", skip)?).into_bytes())
}
