//! Helpers for the examples that stand beside the code.

use crate::script::{Language, Reader, scan};
use crate::{Lint, Piece};
use std::prelude::rust_2021::*;

/// Each call as its line and its arguments, with `?` for what is not known.
pub fn calls(source: &str, language: Language) -> Vec<String> {
    let spell = |word: &Vec<Piece>| -> String {
        word.iter()
            .map(|piece| if let Piece::Byte(byte) = piece { *byte as char } else { '?' })
            .collect()
    };
    let found = scan(source.as_bytes(), language).calls;
    found
        .iter()
        .map(|call| {
            format!("{}: {}", call.line, call.words.iter().map(spell).collect::<Vec<_>>().join(" "))
        })
        .collect()
}

/// The first offer for a script, with all systems checked.
pub fn offer(source: &str, language: Language) -> Option<String> {
    let (lint, script) = (Lint::new(b"all"), scan(source.as_bytes(), language));
    let warnings = Reader::new(&lint, source.as_bytes()).read(&script.calls[0]);
    assert!(!warnings.is_empty(), "{source}");
    warnings.into_iter().find_map(|warning| warning.offer)
}
