//! What the audit writes, and its statuses.

use posix_expr::script::{Fate, Listing, Script, visible};
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub const WARNED: u8 = 1;
pub const FAILED: u8 = 2;

pub fn shown(path: &Path) -> String {
    visible(bytes(path))
}

pub fn bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

pub fn without_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}

/// "1 call" or "2 calls".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Counts the warnings for the last line, as in "2 warnings; 1 ignored".
pub fn tally(listing: &Listing) -> String {
    let mut tally = counted(listing.count(Fate::Reported), "warning");
    if let ignored @ 1.. = listing.count(Fate::Ignored) {
        tally += &format!("; {ignored} ignored");
    }
    if let not_enabled @ 1.. = listing.count(Fate::NotEnabled) {
        tally += &format!("; {not_enabled} not enabled ({})", listing.names_not_enabled());
    }
    tally
}

/// Writes the last line. The warnings hold no recipes, so it says where those are.
pub fn conclude(summary: &str, listing: &Listing) {
    let pointer = ". For each name, see man expr-audit, or expr-audit --manual";
    complain(summary.to_owned() + if listing.count(Fate::Reported) > 0 { pointer } else { "" });
}

/// Tells on stderr of what is amiss in a script, but is no warning about a call.
pub fn notices(path: &Path, script: &Script) {
    if let (Some(line), false) = (script.carriage_return_line, script.calls.is_empty()) {
        complain(format_args!(
            "{}:{line}: lines end in a carriage return, which a Unix shell keeps as part of the command",
            shown(path)
        ));
    }
    for (line, text) in &script.comments.unclear {
        complain(format_args!("{}:{line}: {}", shown(path), visible(text.as_bytes())));
    }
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
