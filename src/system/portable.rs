//! The system as Rust's standard library shows it, for Windows and WASI.
//!
//! Text is UTF-8 unless the locale is named C, and its order is that of the code points.

use posix_expr::{Encoding, FileStatus, Permission, System};
use std::ffi::{CStr, OsString};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};
use std::{env, fs, process, str};

pub fn command_line() -> Vec<Vec<u8>> {
    let mut words: Vec<OsString> = env::args_os().collect();
    // `C:\bin\TEST.EXE` is called `test`.
    if let Some(name) = words.first_mut().filter(|_| !env::consts::EXE_SUFFIX.is_empty()) {
        *name = Path::new(name).file_stem().unwrap_or_default().to_ascii_lowercase();
    }
    words.into_iter().map(OsString::into_encoded_bytes).collect()
}

pub fn exit(status: u8) -> ! {
    process::exit(status.into())
}

pub fn out_of_memory() -> ! {
    let _ = io::stderr().write_all(b"expr: memory exhausted\n");
    exit(3)
}

pub struct Host {
    variables: Vec<(OsString, OsString)>,
}

impl Default for Host {
    fn default() -> Self {
        Self { variables: env::vars_os().collect() }
    }
}

fn first_character(bytes: &[u8]) -> Option<char> {
    str::from_utf8(bytes).ok()?.chars().next()
}

fn since_epoch(time: SystemTime) -> (i64, i64) {
    match time.duration_since(UNIX_EPOCH) {
        Ok(after) => (after.as_secs() as i64, after.subsec_nanos().into()),
        Err(before) => {
            (-(before.duration().as_secs() as i64), -i64::from(before.duration().subsec_nanos()))
        }
    }
}

impl System for Host {
    fn variable(&self, name: &CStr) -> Option<&[u8]> {
        let (_, value) =
            self.variables.iter().find(|(key, _)| key.as_encoded_bytes() == name.to_bytes())?;
        Some(value.as_encoded_bytes())
    }

    fn write_output(&self, bytes: &[u8]) -> Result<(), Vec<u8>> {
        let written = io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
        written.map_err(|error| error.to_string().into_bytes())
    }

    fn write_diagnostic(&self, bytes: &[u8]) {
        let _ = io::stderr().write_all(bytes);
    }

    fn is_terminal(&self, descriptor: i32) -> bool {
        match descriptor {
            0 => io::stdin().is_terminal(),
            1 => io::stdout().is_terminal(),
            2 => io::stderr().is_terminal(),
            _ => false,
        }
    }

    fn file_status(&self, path: &[u8], follow_symlink: bool) -> Option<FileStatus> {
        let path = str::from_utf8(path).ok()?;
        let found =
            if follow_symlink { fs::metadata(path) } else { fs::symlink_metadata(path) }.ok()?;
        let mode = match found.file_type() {
            kind if kind.is_file() => 0o100_000,
            kind if kind.is_dir() => 0o040_000,
            kind if kind.is_symlink() => 0o120_000,
            _ => 0,
        };
        // There are no inode numbers here, so a file is known by its full name.
        let name = fs::canonicalize(path).unwrap_or(path.into());
        Some(FileStatus {
            mode,
            size: found.len() as i64,
            modified: found.modified().map(since_epoch).unwrap_or_default(),
            accessed: found.accessed().map(since_epoch).ok(),
            identity: (0, BuildHasherDefault::<DefaultHasher>::default().hash_one(name)),
            owner: (0, 0),
        })
    }

    fn permits(&self, path: &[u8], permission: Permission) -> bool {
        let Ok(Ok(found)) = str::from_utf8(path).map(fs::metadata) else { return false };
        let has_suffix = |suffix: &str| path.to_ascii_lowercase().ends_with(suffix.as_bytes());
        match permission {
            Permission::Read => true,
            Permission::Write => !found.permissions().readonly(),
            Permission::Execute => {
                found.is_dir() || [".exe", ".com", ".bat", ".cmd"].into_iter().any(has_suffix)
            }
        }
    }

    fn directory_entries(&self) -> Vec<Vec<u8>> {
        let entries = fs::read_dir(".").into_iter().flatten().map_while(Result::ok);
        entries.map(|entry| entry.file_name().into_encoded_bytes()).collect()
    }

    fn encoding(&self) -> Encoding {
        let mut names =
            [c"LC_ALL", c"LC_CTYPE", c"LANG"].into_iter().filter_map(|name| self.variable(name));
        match names.find(|name| !name.is_empty()) {
            Some(b"C" | b"POSIX") => Encoding::SingleByte,
            None if cfg!(unix) => Encoding::SingleByte,
            _ => Encoding::Utf8,
        }
    }

    fn is_in_class(&self, character: &[u8], class: &[u8]) -> Option<bool> {
        let test: fn(char) -> bool = match class {
            b"alnum" | b"alpha" => char::is_alphanumeric,
            b"blank" | b"space" => char::is_whitespace,
            b"cntrl" => char::is_control,
            b"digit" | b"xdigit" => |_| false,
            b"graph" => |one| !one.is_control() && !one.is_whitespace(),
            b"lower" => char::is_lowercase,
            b"print" => |one| !one.is_control(),
            b"punct" => |one| !one.is_control() && !one.is_whitespace() && !one.is_alphanumeric(),
            b"upper" => char::is_uppercase,
            _ => return None,
        };
        Some(first_character(character).is_some_and(test))
    }

    fn columns(&self, character: &[u8]) -> Option<usize> {
        first_character(character).filter(|one| !one.is_control()).map(|_| 1)
    }
}
