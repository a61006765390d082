//! The escapes in the tables of `tests/cases`.

use std::prelude::rust_2021::*;

/// Reads the escapes of `$'…'` and of JSON. JSON's `\udcXX` is the byte XX.
pub fn unescaped(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text);
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let hexadecimal = |at: usize| u8::from_str_radix(&escaped[at..at + 2], 16).unwrap();
        let (byte, length) = match escaped.as_bytes()[0] {
            b'n' => (b'\n', 1),
            b'r' => (b'\r', 1),
            b't' => (b'\t', 1),
            b'x' => (hexadecimal(1), 3),
            b'u' => (hexadecimal(3), 5),
            other => (other, 1),
        };
        bytes.extend(plain.bytes().chain([byte]));
        rest = &escaped[length..];
    }
    [&bytes, rest.as_bytes()].concat()
}

pub fn from_json(string: &str) -> Vec<u8> {
    unescaped(&string[1..string.len() - 1])
}
