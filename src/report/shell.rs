//! Spells arguments so that a shell reads them back unchanged, with no control character in them.

use super::safe_text::{self, SafeText, safe};
use crate::interface::System;
use crate::text::{Character, Characters};
use core::ops::Range;

/// What one character of an argument, or a quotation mark, looks like on the screen.
pub struct Cell {
    pub text: SafeText,
    pub columns: usize,
    /// The argument's bytes that this stands for; empty for a quotation mark.
    pub source: Range<usize>,
}

impl Cell {
    pub fn ascii(text: &'static str) -> Self {
        Self { text: safe!("{text}"), columns: text.len(), source: 0..0 }
    }
}

#[derive(PartialEq)]
enum Style {
    Bare,
    /// `\*`, the way that operators are usually written.
    Backslashes,
    SingleQuotes,
    /// `$'\r'`
    DollarQuotes,
}

fn style(word: &[u8], system: &dyn System) -> Style {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"_+-./:,%@=".contains(byte);
    match word {
        b"!" | b"!=" | b"=" | b"[" | b"]" => Style::Bare,
        b"*" | b"|" | b"&" | b"(" | b")" | b"<" | b">" | b"<=" | b">=" => Style::Backslashes,
        // zsh expands a word that starts with `=`.
        [first, ..] if *first != b'=' && word.iter().all(is_plain) => Style::Bare,
        _ if Characters::new(word, system)
            .all(|character| safe_text::columns(character, system).is_some()) =>
        {
            Style::SingleQuotes
        }
        _ => Style::DollarQuotes,
    }
}

/// One by one, as a long word has too many to hold.
pub fn cells<'a>(word: &'a [u8], system: &'a dyn System) -> impl Iterator<Item = Cell> + 'a {
    let style = style(word, system);
    let (open, close) = match style {
        Style::Bare => ("", ""),
        Style::Backslashes => ("\\", ""),
        Style::SingleQuotes => ("'", "'"),
        Style::DollarQuotes => ("$'", "'"),
    };
    let mut offset = 0;
    let inside = Characters::new(word, system).map(move |character| {
        let source = offset..offset + character.bytes.len();
        offset = source.end;
        Cell { source, ..cell(character, style == Style::DollarQuotes, system) }
    });
    [Cell::ascii(open)].into_iter().chain(inside).chain([Cell::ascii(close)])
}

fn cell(character: Character, in_dollar_quotes: bool, system: &dyn System) -> Cell {
    // Within `$'…'`, a shell in another locale would act on a trail byte that is a backslash.
    let hides_backslash = in_dollar_quotes && character.bytes[1..].contains(&b'\\');
    match (character.ascii(), safe_text::columns(character, system)) {
        (Some(b'\\'), _) if in_dollar_quotes => Cell::ascii(r"\\"),
        (Some(b'\''), _) if in_dollar_quotes => Cell::ascii(r"\'"),
        (Some(b'\''), _) => Cell::ascii(r"'\''"),
        (_, Some(columns)) if !hides_backslash => {
            Cell { text: SafeText::of_character(character, system), columns, source: 0..0 }
        }
        _ => {
            let text = SafeText::escapes(character.bytes);
            Cell { columns: text.to_bytes().len(), text, source: 0..0 }
        }
    }
}

pub fn quote(word: &[u8], system: &dyn System) -> SafeText {
    SafeText::joined(cells(word, system).map(|cell| cell.text), "")
}

/// Like `quote`, but always with quotation marks.
pub fn quote_as_string(word: &[u8], system: &dyn System) -> SafeText {
    match style(word, system) {
        Style::Bare | Style::Backslashes => safe!("'{}'", SafeText::visible(word, system)),
        Style::SingleQuotes | Style::DollarQuotes => quote(word, system),
    }
}

pub fn join(words: &[&[u8]], system: &dyn System) -> SafeText {
    SafeText::joined(words.iter().map(|word| quote(word, system)), " ")
}
