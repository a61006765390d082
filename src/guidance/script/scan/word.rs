//! A word of the shell, with how and where each part of it is written.

use alloc::vec::Vec;
use core::ops::Range;

/// A call that is longer than this is not checked. The scanner keeps just enough of a longer word
/// or command to show that it is too long.
pub const MOST_BYTES_IN_CALL: usize = 16 << 10;

#[derive(Clone, Default)]
pub struct ShellWord {
    pub parts: Vec<Part>,
    /// Its bytes in the file.
    pub source: Range<usize>,
    /// Whether any of it is quoted, which keeps it from being a reserved word.
    pub is_quoted: bool,
}

/// One byte, or one expansion.
#[derive(Clone)]
pub struct Part {
    pub value: Content,
    pub quotes: Quotes,
    source: Range<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    Byte(u8),
    /// An expansion that stays within its word.
    Text,
    /// An expansion that can give any number of arguments, none included.
    Fields,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quotes {
    None,
    Backslash,
    Single,
    Double,
}

impl Part {
    pub fn byte(&self) -> Option<u8> {
        match self.value {
            Content::Byte(byte) => Some(byte),
            Content::Text | Content::Fields => None,
        }
    }

    pub fn splits(&self) -> bool {
        self.value == Content::Fields
    }

    /// Its bytes in the file, without any quotation marks around it.
    pub fn source(&self) -> Range<usize> {
        self.source.start as usize..self.source.end as usize
    }
}

impl ShellWord {
    /// An operator of the shell's at this place in the file, as if it were a word.
    pub fn of_sign(byte: u8, offset: usize) -> Self {
        let mut word = Self { source: offset..offset + 1, ..Self::default() };
        word.push(Content::Byte(byte), Quotes::None, offset..offset + 1);
        word
    }

    pub(super) fn push(&mut self, value: Content, quotes: Quotes, source: Range<usize>) {
        if self.parts.len() <= MOST_BYTES_IN_CALL {
            self.parts.push(Part { value, quotes, source: source.start as u32..source.end as u32 });
        }
    }

    /// The bytes from its start to its first expansion.
    pub fn prefix(&self) -> impl Iterator<Item = u8> {
        self.parts.iter().map_while(Part::byte)
    }

    /// Its bytes, if it has no expansion.
    pub fn literal(&self) -> Option<Vec<u8>> {
        self.parts.iter().map(Part::byte).collect()
    }

    pub fn is(&self, text: &str) -> bool {
        self.parts.len() == text.len() && self.prefix().eq(text.bytes())
    }

    /// Whether it is this text, with none of it quoted.
    pub fn is_bare(&self, text: &str) -> bool {
        !self.is_quoted && self.is(text)
    }

    pub fn has(&self, byte: u8) -> bool {
        self.parts.iter().any(|part| part.byte() == Some(byte))
    }

    /// Whether it names this program, with or without a path.
    pub fn names(&self, program: &str) -> bool {
        let mut backwards = self.parts.iter().rev().map(Part::byte);
        program.bytes().rev().all(|byte| backwards.next() == Some(Some(byte)))
            && matches!(backwards.next(), None | Some(Some(b'/')))
    }

    /// The length of the name, if it is an assignment.
    pub fn assigned_name(&self) -> Option<usize> {
        let length = self.prefix().take_while(|&byte| is_in_name(byte)).count();
        let mut rest = self.prefix().skip(length);
        let is_assignment = match (rest.next(), rest.next()) {
            (Some(b'='), _) | (Some(b'+'), Some(b'=')) => true,
            (Some(b'['), _) => self.has(b'='),
            _ => false,
        };
        if length > 0 && is_assignment { Some(length) } else { None }
    }
}

pub fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Takes the signs off `$name`, `${name}` or make's `$$name`.
pub fn variable_name(expansion: &[u8]) -> &[u8] {
    match expansion {
        [b'$', b'$', rest @ ..] | [b'$', rest @ ..] => match rest {
            [b'{', name @ .., b'}'] | name => name,
        },
        name => name,
    }
}
