//! Text for the audit's report. That has no locale of its own, and is always UTF-8.

use crate::interface::{Encoding, System};
use crate::report::{SafeText, shell};
use alloc::{string::String, vec::Vec};
use core::ffi::CStr;

pub struct Utf8Screen;

impl System for Utf8Screen {
    fn variable(&self, _name: &CStr) -> Option<&[u8]> {
        None
    }

    fn write_output(&self, _bytes: &[u8]) -> Result<(), Vec<u8>> {
        Ok(())
    }

    fn write_diagnostic(&self, _bytes: &[u8]) {}

    fn encoding(&self) -> Encoding {
        Encoding::Utf8
    }

    fn columns(&self, character: &[u8]) -> Option<usize> {
        let text = core::str::from_utf8(character).ok()?;
        if text.chars().any(char::is_control) { None } else { Some(1) }
    }
}

/// The text with escapes for all that could act on a terminal or reorder its line.
pub fn visible(text: &[u8]) -> String {
    String::from_utf8_lossy(&SafeText::visible(text, &Utf8Screen).to_bytes()).into_owned()
}

/// The words as a command that a shell reads back unchanged.
pub fn shell_command(words: &[&[u8]]) -> String {
    visible(&shell::join(words, &Utf8Screen).to_bytes())
}

#[test]
fn only_what_is_printable_stays() {
    assert_eq!(visible("é 日\\".as_bytes()), "é 日\\");
    assert_eq!(visible(b"\x1b[2J\xff"), r"\033[2J\377");
    assert_eq!(visible("\u{9b}\u{202e}".as_bytes()), r"\302\233\342\200\256");
}
