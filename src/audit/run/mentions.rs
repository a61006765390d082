//! The files that a script speaks of.
//!
//! If a script sources a file whose name cannot be worked out, a call may be from any script
//! nearby. Words that fit are too little to go by, so the script also has to mention the file or
//! its folder.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// The last part of each word that could be a path. For `lib/*.sh`, those are `lib` and `.sh`.
#[derive(Default)]
pub struct Mentions(HashSet<Vec<u8>>);

impl Mentions {
    pub fn add(&mut self, text: &[u8]) {
        let is_in_path =
            |byte: &u8| byte.is_ascii_alphanumeric() || b"_-+./".contains(byte) || !byte.is_ascii();
        let lines = text.split(|&byte| byte == b'\n');
        for line in lines.filter(|line| !line.trim_ascii_start().starts_with(b"#")) {
            let paths = line.split(|byte| !is_in_path(byte)).map(OsStr::from_bytes);
            let names = paths.filter_map(|path| Path::new(path).file_name());
            self.0.extend(names.map(|name| name.as_bytes().to_vec()));
        }
    }

    /// Whether a file is mentioned by its name, by its name without the suffix, or by its folder.
    /// A file that lies right in the `searched` folder is mentioned by a glob such as `*.sh`
    /// instead.
    pub fn include(&self, file: &Path, searched: &Path) -> bool {
        let has = |name: Option<&OsStr>| name.is_some_and(|name| self.0.contains(name.as_bytes()));
        let is_among_others = match file.parent() {
            Some(folder) if folder != searched => has(folder.file_name()),
            _ => file
                .extension()
                .is_some_and(|suffix| self.0.contains(&[b".", suffix.as_bytes()].concat())),
        };
        has(file.file_name()) || has(file.file_stem()) || is_among_others
    }
}
