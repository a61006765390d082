//! Spells arguments so that a shell reads them back unchanged, with no control character in them.

use super::escape;
use crate::interface::System;
use crate::text::Characters;
use alloc::vec::Vec;
use core::ops::Range;

/// What one character of an argument, or a quotation mark, looks like on the screen.
pub struct Cell {
    pub text: Vec<u8>,
    pub columns: usize,
    /// The argument's bytes that this stands for; empty for a quotation mark.
    pub source: Range<usize>,
}

impl Cell {
    pub fn ascii(text: &[u8]) -> Self {
        Self { text: text.to_vec(), columns: text.len(), source: 0..0 }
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
            .all(|character| escape::columns(character, system).is_some()) =>
        {
            Style::SingleQuotes
        }
        _ => Style::DollarQuotes,
    }
}

pub fn cells(word: &[u8], system: &dyn System) -> Vec<Cell> {
    let style = style(word, system);
    let (open, close): (&[u8], &[u8]) = match style {
        Style::Bare => (b"", b""),
        Style::Backslashes => (b"\\", b""),
        Style::SingleQuotes => (b"'", b"'"),
        Style::DollarQuotes => (b"$'", b"'"),
    };
    let (mut cells, mut offset) = (Vec::from([Cell::ascii(open)]), 0);
    for character in Characters::new(word, system) {
        // Within `$'…'`, a shell in another locale would act on a trail byte that is a backslash.
        let hides_backslash = style == Style::DollarQuotes && character.bytes[1..].contains(&b'\\');
        let cell = match (character.ascii(), escape::columns(character, system)) {
            (Some(byte @ (b'\'' | b'\\')), _) if style == Style::DollarQuotes => {
                Cell::ascii(&[b'\\', byte])
            }
            (Some(b'\''), _) => Cell::ascii(br"'\''"),
            (_, Some(columns)) if !hides_backslash => {
                Cell { columns, ..Cell::ascii(character.bytes) }
            }
            _ => {
                let mut escapes = Vec::new();
                escape::push_escapes(character.bytes, &mut escapes);
                Cell::ascii(&escapes)
            }
        };
        cells.push(Cell { source: offset..offset + character.bytes.len(), ..cell });
        offset += character.bytes.len();
    }
    cells.push(Cell::ascii(close));
    cells
}

pub fn quote(word: &[u8], system: &dyn System) -> Vec<u8> {
    cells(word, system).into_iter().flat_map(|cell| cell.text).collect()
}

pub fn join(words: &[&[u8]], system: &dyn System) -> Vec<u8> {
    words.iter().map(|word| quote(word, system)).collect::<Vec<_>>().join(&b' ')
}
