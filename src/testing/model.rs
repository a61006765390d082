//! A small model of a system: three locales, some files and one terminal.

use crate::interface::{Encoding, FileStatus, Permission, System, TimeLimit};
use core::{cmp::Ordering, ffi::CStr};
use std::prelude::rust_2021::*;

/// Gives the code and the length of the first character.
type Decode = fn(&[u8]) -> Option<(u32, usize)>;

#[derive(Clone, Copy)]
pub struct Model {
    pub variables: &'static [(&'static CStr, &'static str)],
    pub encoding: Encoding,
    pub decode: Decode,
}

pub const C: Model =
    Model { variables: &[(c"LC_ALL", "C")], encoding: Encoding::SingleByte, decode: |_| None };

/// UTF-8. Case and the accent of `é` only break ties in the order, and `ch` is a letter after `h`.
pub const CZECH: Model = Model { variables: &[], encoding: Encoding::Utf8, ..C };

/// As in GBK, a byte outside ASCII makes a character with whatever byte follows it.
pub const DOUBLE_BYTE: Model = Model {
    encoding: Encoding::Multibyte,
    decode: |bytes| Some((u16::from_be_bytes(*bytes.first_chunk()?).into(), 2)),
    ..CZECH
};

/// Each file has its name, its mode, its size, and the time at which it was modified. All were last
/// read at time 2.
const FILES: [(&str, u32, i64, i64); 13] = [
    ("/", 0o040_755, 1, 2),
    ("empty", 0o100_444, 0, 1),
    ("full", 0o100_644, 5, 3),
    ("fifo", 0o010_600, 0, 2),
    ("tty", 0o020_600, 0, 2),
    ("disk", 0o060_600, 0, 2),
    ("socket", 0o140_600, 0, 2),
    ("link", 0o120_777, 0, 2),
    ("setuid", 0o104_100, 0, 2),
    ("setgid", 0o102_100, 0, 2),
    ("sticky", 0o041_700, 0, 2),
    ("my-user", 0o100_000, 0, 2),
    ("my-group", 0o100_000, 0, 2),
];

impl Model {
    pub fn file_names() -> impl Iterator<Item = &'static str> {
        FILES.iter().map(|(name, ..)| *name).chain(["missing"])
    }

    /// What counts first in the order of strings.
    fn letters(&self, text: &[u8]) -> Vec<u8> {
        if self.encoding != Encoding::Utf8 {
            return text.to_vec();
        }
        String::from_utf8_lossy(text).to_lowercase().replace('é', "e").replace("ch", "h~").into()
    }
}

impl System for Model {
    fn variable(&self, name: &CStr) -> Option<&[u8]> {
        self.variables.iter().find(|(known, _)| *known == name).map(|(_, value)| value.as_bytes())
    }

    fn write_output(&self, _bytes: &[u8]) -> Result<(), Vec<u8>> {
        unreachable!("the core writes nothing")
    }

    fn write_diagnostic(&self, _bytes: &[u8]) {
        unreachable!("the core writes nothing")
    }

    fn is_terminal(&self, descriptor: i32) -> bool {
        descriptor == 7
    }

    /// `link` leads to `full`.
    fn file_status(&self, path: &[u8], follow_symlink: bool) -> Option<FileStatus> {
        let path = if path == b"link" && follow_symlink { b"full" } else { path };
        let inode = FILES.iter().position(|(name, ..)| name.as_bytes() == path)?;
        let (name, mode, size, modified) = FILES[inode];
        Some(FileStatus {
            mode,
            size,
            modified: (modified, 0),
            identity: (0, inode as u64),
            accessed: Some((2, 0)),
            owner: (
                if name == "my-user" { 10 } else { 0 },
                if name == "my-group" { 20 } else { 0 },
            ),
        })
    }

    fn permits(&self, path: &[u8], permission: Permission) -> bool {
        let bit = match permission {
            Permission::Read => 0o400,
            Permission::Write => 0o200,
            Permission::Execute => 0o100,
        };
        self.file_status(path, true).is_some_and(|status| status.mode & bit != 0)
    }

    fn effective_ids(&self) -> Option<(u32, u32)> {
        Some((10, 20))
    }

    fn encoding(&self) -> Encoding {
        self.encoding
    }

    fn decode(&self, bytes: &[u8]) -> Option<(u32, usize)> {
        (self.decode)(bytes)
    }

    /// The locale has a class of its own, `vowel`. It is never asked about ASCII in POSIX's
    /// classes.
    fn is_in_class(&self, character: &[u8], class: &[u8]) -> Option<bool> {
        let character = String::from_utf8_lossy(character).chars().next()?;
        match class {
            b"vowel" => Some("aeéiou".contains(character)),
            _ if character.is_ascii() => None,
            _ => Some(super::brute_force::class(core::str::from_utf8(class).ok()?)?(character)),
        }
    }

    fn collate(&self, left: &[u8], right: &[u8], _limit: Option<TimeLimit>) -> Option<Ordering> {
        assert_ne!(left, right, "identical strings need no locale");
        Some(self.letters(left).cmp(&self.letters(right)).then(left.cmp(right)))
    }

    /// As in glibc's locales, all punctuation is one class.
    fn are_equivalent(&self, one: &[u8], other: &[u8]) -> bool {
        assert_eq!(String::from_utf8_lossy(one).chars().count(), 1, "the C library takes no more");
        let is_punctuation =
            |text: &[u8]| self.encoding == Encoding::Utf8 && text[0].is_ascii_punctuation();
        one != other
            && (self.letters(one) == self.letters(other)
                || [one, other].into_iter().all(is_punctuation))
    }

    fn is_collating_element(&self, characters: &[u8]) -> bool {
        self.encoding == Encoding::Utf8
            && ["ch", "Ch", "CH", "éa", "éA", "tab"]
                .iter()
                .any(|name| name.as_bytes() == characters)
    }
}
