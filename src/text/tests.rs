//! Characters, against Rust's own reading of UTF-8.

use super::{Character, Characters, Unit, utf8};
use crate::testing::{C, CZECH, DOUBLE_BYTE, Model, lists};
use std::prelude::rust_2021::*;

/// Characters of each length, some with the same low bits, and two stray bytes.
const PIECES: [&[u8]; 11] = [
    b"A",
    "Á".as_bytes(),
    "é".as_bytes(),
    "\u{7c1}".as_bytes(),
    "\u{800}".as_bytes(),
    "\u{801}".as_bytes(),
    "\u{1001}".as_bytes(),
    "日".as_bytes(),
    "🙂".as_bytes(),
    b"\xe9",
    b"\xff",
];

#[test]
fn utf8_is_decoded_as_rust_does() {
    let edges = [0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0];
    for first in 0x80..=0xFF {
        for second in 0..=0xFF {
            for (third, fourth) in edges.iter().flat_map(|&c| edges.map(|d| (c, d))) {
                let bytes = [first, second, third, fourth];
                let character = bytes.utf8_chunks().next().unwrap().valid().chars().next();
                assert_eq!(utf8::decode(&bytes), character.map(|c| (c as u32, c.len_utf8())));
            }
        }
    }
}

#[test]
fn a_text_falls_into_the_pieces_that_it_was_made_of() {
    for pieces in lists(&PIECES, 3) {
        let text = pieces.concat();
        let characters = || Characters::new(&text, &CZECH);
        assert_eq!(Vec::from_iter(characters().map(|character| character.bytes)), pieces);
        assert_eq!(characters().length(), pieces.len());
        let is_stray = |piece: &&[u8]| core::str::from_utf8(piece).is_err();
        assert_eq!(characters().first_stray(), pieces.iter().position(is_stray));
        for (skip, take) in [(0, 2), (1, 1), (2, 5), (4, 1)] {
            let part = Vec::from_iter(pieces.iter().copied().skip(skip).take(take)).concat();
            assert_eq!(text[characters().slice(skip, take)], part);
        }
    }
}

#[test]
fn the_first_wanted_character_is_found() {
    let text = PIECES.concat();
    for wanted in lists(&PIECES, 2) {
        let found = Characters::new(&text, &CZECH)
            .position_of_any(Characters::new(&wanted.concat(), &CZECH));
        assert_eq!(found, PIECES.iter().position(|piece| wanted.contains(piece)), "{wanted:?}");
    }
}

#[test]
fn only_the_codes_below_128_are_ascii() {
    for byte in 0..=255 {
        let ascii = Characters::new(&[byte], &C).next().unwrap().ascii();
        assert_eq!(ascii, byte.is_ascii().then_some(byte));
    }
}

#[test]
fn ascii_text_is_read_without_the_locale() {
    for unit in [Unit::Characters, Unit::Utf8UnlessC] {
        assert!(Characters::in_unit(unit, b"abc", &CZECH).is_bytewise());
    }
}

#[test]
fn musl_reads_utf8_unless_the_first_variable_that_is_set_names_c() {
    for (variables, length) in [
        (&[][..], 1),
        (&[(c"LANG", "POSIX")], 2),
        (&[(c"LC_ALL", ""), (c"LC_CTYPE", "C"), (c"LANG", "de_DE")], 2),
        (&[(c"LC_ALL", "de_DE"), (c"LANG", "C")], 1),
    ] {
        let system = &Model { variables, ..C };
        assert_eq!(Characters::in_unit(Unit::Utf8UnlessC, "é".as_bytes(), system).length(), length);
    }
}

#[test]
fn the_system_decodes_other_encodings_and_is_not_trusted_blindly() {
    let read = |system: &Model| {
        let character = |one: Character| (!one.is_stray()).then_some(one.code);
        Vec::from_iter(Characters::new(b"a\x81\\\x81", system).map(character))
    };
    assert_eq!(read(&DOUBLE_BYTE), [Some(0x61), Some(0x815C), None]);
    let says_ascii = Model { decode: |_| Some((0x5C, 2)), ..DOUBLE_BYTE };
    let says_too_long = Model { decode: |_| Some((0x100, 4)), ..DOUBLE_BYTE };
    for system in [says_ascii, says_too_long] {
        assert_eq!(read(&system), [Some(0x61), None, Some(0x5C), None]);
    }
}

#[test]
fn reading_costs_more_for_a_longer_text_and_for_a_harder_encoding() {
    let costs = |length: usize| {
        [C, CZECH, DOUBLE_BYTE].map(|system| Characters::new(&vec![0xE9; length], &system).cost())
    };
    assert!(costs(640).is_sorted_by(|easier, harder| easier < harder));
    assert!(costs(640).into_iter().zip(costs(6400)).all(|(short, long)| short < long));
}

#[test]
fn a_character_of_up_to_four_bytes_is_packed() {
    let packed = |text: &[u8]| Characters::new(text, &CZECH).next().unwrap().packed();
    assert_eq!(packed("é".as_bytes()), Some(0xA9C3));
    assert_eq!(packed("🙂".as_bytes()), Some(0x8299_9FF0));
    assert_eq!(packed(b"\xff"), None);
    assert_eq!(Character { code: 0x20_0000, bytes: b"\xf8\x88\x80\x80\x80" }.packed(), None);
}

#[test]
fn known_characters_are_skipped_by_their_packed_form() {
    let text = "aéжア日🙂-rest".as_bytes();
    let known =
        Vec::from_iter(Characters::new(text, &CZECH).take(6).filter_map(|one| one.packed()));
    for (system, rest) in [(CZECH, &b"-rest"[..]), (DOUBLE_BYTE, text)] {
        let mut characters = Characters::new(text, &system);
        characters.skip_known_utf8(|packed| known.contains(&packed));
        assert_eq!(characters.rest(), rest);
    }
}
