//! What the library asks of the system that it runs on.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ffi::CStr;
use core::fmt::Display;
use core::time::Duration;

/// How the current locale groups bytes into characters. In each, a first byte below 128 is taken
/// to be that ASCII character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Every byte is a character.
    SingleByte,
    /// UTF-8.
    Utf8,
    /// Any other encoding.
    Multibyte,
}

/// What `stat` says of a file.
#[derive(Clone, Copy, Debug, Default)]
pub struct FileStatus {
    /// The type and the permission bits, in Unix's traditional encoding.
    pub mode: u32,
    /// The size in bytes.
    pub size: i64,
    /// Seconds and nanoseconds.
    pub modified: (i64, i64),
    /// The device and the inode.
    pub identity: (u64, u64),
    /// Seconds and nanoseconds, if known.
    pub accessed: Option<(i64, i64)>,
    /// The user and the group.
    pub owner: (u32, u32),
}

/// A way to use a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Permission {
    /// `-r`
    Read,
    /// `-w`
    Write,
    /// `-x`
    Execute,
}

/// An error message, by the place in which its translation is looked for.
#[derive(Clone, Copy, Debug)]
pub enum Message<'a> {
    /// The one with this number, in the catalog that `NLSPATH` names.
    OnNlspath(u8),
    /// The one with this English text, in a gettext domain of GNU's.
    InDomain(&'a CStr, &'a str),
    /// The one with this number, in the catalog that is installed with the program.
    InOwnCatalog(u8),
}

/// How long a comparison of strings may take.
pub struct TimeLimit<'a> {
    /// The processor time that is left. A comparison takes what it uses from this.
    pub allowance: &'a mut Duration,
    /// If there is one, a system that cannot stop a comparison may report this error, and end the
    /// process with status 3.
    pub refusal: Option<&'a dyn Display>,
}

/// The environment, the streams, the locale and the files.
///
/// Only three methods are required. The defaults describe a system with the C locale and nothing
/// else. A method is called only when its answer is needed, so it may load things on demand.
pub trait System {
    /// The value of an environment variable.
    fn variable(&self, name: &CStr) -> Option<&[u8]>;

    /// Writes the whole standard output. It is called at most once.
    ///
    /// # Errors
    /// The reason for the failure, in words.
    fn write_output(&self, bytes: &[u8]) -> Result<(), Vec<u8>>;

    /// Writes whole lines to standard error.
    fn write_diagnostic(&self, bytes: &[u8]);

    /// Whether a file descriptor is a terminal.
    fn is_terminal(&self, _descriptor: i32) -> bool {
        false
    }

    /// Whether a person seems to have typed the command. A call that succeeds may then get a hint
    /// unasked. This is a guess, so it must never decide whether data is shown.
    fn was_typed(&self) -> bool {
        false
    }

    /// The status of a file, or `None` if it cannot be reached.
    fn file_status(&self, _path: &[u8], _follow_symlink: bool) -> Option<FileStatus> {
        None
    }

    /// Whether the process, with its effective ids, may use a file so.
    fn permits(&self, _path: &[u8], _permission: Permission) -> bool {
        false
    }

    /// The effective user and group of the process, on a system that has them.
    fn effective_ids(&self) -> Option<(u32, u32)> {
        None
    }

    /// The names in the current directory, for recognising a `*` that the shell expanded.
    fn directory_entries(&self) -> Vec<Vec<u8>> {
        Vec::new()
    }

    /// Runs `look_up`, which makes all calls of `translation`, or skips it if there are no
    /// translations. Should a damaged file keep those from returning, a system may write `english`
    /// to standard error and end the process with `status`.
    fn translate_or_exit(&self, look_up: &mut dyn FnMut(), _english: &[u8], _status: u8) {
        look_up();
    }

    /// A message in the user's language and encoding, or `None` if that place has none. All its
    /// characters outside ASCII must be printable.
    fn translation(&self, _message: Message) -> Option<Vec<u8>> {
        None
    }

    /// The encoding of `LC_CTYPE`.
    fn encoding(&self) -> Encoding {
        Encoding::SingleByte
    }

    /// The code point (below 2³¹) and the byte length of the character that starts `bytes`, or
    /// `None` if none does. ASCII and standard UTF-8 are decoded without asking.
    fn decode(&self, _bytes: &[u8]) -> Option<(u32, usize)> {
        None
    }

    /// Whether a character is in the named class, or `None` if `LC_CTYPE` has no such class.
    /// ASCII is put in POSIX's twelve classes without asking.
    fn is_in_class(&self, _character: &[u8], _class: &[u8]) -> Option<bool> {
        None
    }

    /// The terminal columns that a non-ASCII character fills, or `None` if it is not printable.
    fn columns(&self, _character: &[u8]) -> Option<usize> {
        None
    }

    /// The order of two strings by `LC_COLLATE`. It is `None` only if that would take longer than
    /// the limit, or might.
    fn collate(&self, left: &[u8], right: &[u8], _limit: Option<TimeLimit>) -> Option<Ordering> {
        Some(left.cmp(right))
    }

    /// Whether `LC_COLLATE` puts two different characters in one equivalence class.
    fn are_equivalent(&self, _one: &[u8], _other: &[u8]) -> bool {
        false
    }

    /// Whether `LC_COLLATE` treats these several characters as one element.
    fn is_collating_element(&self, _characters: &[u8]) -> bool {
        false
    }
}
