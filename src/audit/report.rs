//! Warnings, one for each place and kind, and all else that the audit writes.

use posix_expr::Finding;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt::{Display, Write as _};
use std::io::{self, Write as _};
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub const WARNED: u8 = 1;
pub const FAILED: u8 = 2;

pub struct Warning {
    pub finding: Rc<Finding>,
    /// The finding's offer in the script's own words.
    pub command: Option<String>,
    /// Whether it rests on the data of a call that may have come from another place.
    pub is_doubtful: bool,
}

impl Warning {
    /// A call that did go wrong says more than one that might.
    fn weight(&self) -> (bool, bool) {
        (!self.is_doubtful, self.finding.is_observed())
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    file: Vec<u8>,
    line: Option<usize>,
    kind: Vec<u8>,
}

#[derive(Default)]
pub struct Report {
    warnings: BTreeMap<Key, Warning>,
}

impl Report {
    /// Keeps the warning unless the place has one of its kind that says as much.
    /// `complete` is called on it only then.
    pub fn add(
        &mut self,
        file: &Path,
        line: Option<usize>,
        mut warning: Warning,
        complete: impl FnOnce(&mut Warning),
    ) {
        let file = file.as_os_str().as_encoded_bytes().to_vec();
        let entry = self.warnings.entry(Key { file, line, kind: warning.finding.kind() });
        if matches!(&entry, Entry::Occupied(known) if known.get().weight() >= warning.weight()) {
            return;
        }
        complete(&mut warning);
        match entry {
            Entry::Occupied(mut known) => drop(known.insert(warning)),
            Entry::Vacant(free) => drop(free.insert(warning)),
        }
    }

    pub fn count(&self) -> usize {
        self.warnings.len()
    }

    pub fn lines(&self) -> String {
        let mut lines = String::new();
        for (Key { file, line, .. }, warning) in &self.warnings {
            let line = line.map(|line| format!(":{line}")).unwrap_or_default();
            lines +=
                &format!("{}{line}: warning: {}", visible(file), visible(&warning.finding.text()));
            if warning.is_doubtful {
                lines += " Other lines fit this call equally, so the data may be theirs.";
            }
            if let Some(command) = &warning.command {
                lines += &format!(" Portable: {command}");
            }
            lines.push('\n');
        }
        lines
    }
}

/// The text with escapes for all that could act on a terminal or reorder its line.
pub fn visible(text: &[u8]) -> String {
    let mut shown = String::new();
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            let reorders = matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
            if character.is_control() || reorders {
                push_escapes(character.encode_utf8(&mut [0; 4]).as_bytes(), &mut shown);
            } else {
                shown.push(character);
            }
        }
        push_escapes(chunk.invalid(), &mut shown);
    }
    shown
}

fn push_escapes(bytes: &[u8], shown: &mut String) {
    for byte in bytes {
        // Writing to a string cannot fail.
        let _ = write!(shown, "\\{byte:03o}");
    }
}

pub fn shown(path: &Path) -> String {
    visible(path.as_os_str().as_encoded_bytes())
}

pub fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}

/// "1 call" or "2 calls".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The system's words for an error, without Rust's "(os error 2)".
pub fn reason(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
}

pub fn write_diagnostic(bytes: &[u8]) {
    let _ = io::stderr().write_all(bytes);
}

pub fn complain(message: impl Display) {
    write_diagnostic(format!("expr-audit: {message}\n").as_bytes());
}

/// Writes to stdout, and returns `status` if that worked.
pub fn print(bytes: &[u8], status: u8) -> u8 {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Ok(()) => status,
        Err(error) => {
            complain(format_args!("write error: {}", reason(&error)));
            FAILED
        }
    }
}
