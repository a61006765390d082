//! An error's line in the user's language: from our own catalog, or else in GNU's translation.

use super::safe_text::{SafeText, safe};
use crate::error::ErrorKind;
use crate::interface::{Encoding, System};
use alloc::{string::ToString, vec::Vec};
use core::ffi::CStr;

const COREUTILS: &CStr = c"coreutils";
/// It has the reasons for a write error, and the errors in patterns in more languages.
const LIBC: &CStr = c"libc";

/// What stands for the `%s` of a message.
pub enum Detail<'a> {
    None,
    Argument(&'a [u8]),
    /// The system's reason for a failure, in English.
    Reason(&'a [u8]),
    Text(SafeText),
}

pub fn message(kind: ErrorKind, detail: Detail, system: &dyn System) -> SafeText {
    let english = kind.to_string();
    let own = system.translation(kind as u8).filter(|text| !text.is_empty());
    let template = match &own {
        Some(own) => SafeText::from_system(own),
        None => in_gnu_words(kind, &english, system).unwrap_or_else(|| safe!("{english}")),
    };
    let detail = match detail {
        _ if !english.contains("%s") => return template,
        Detail::None => SafeText::default(),
        Detail::Argument(argument) if own.is_some() => {
            SafeText::quoted(argument, &plain_marks(system), system)
        }
        Detail::Argument(argument) => SafeText::quoted(argument, &gnu_marks(system), system),
        Detail::Reason(reason) => {
            let translated =
                core::str::from_utf8(reason).ok().and_then(|reason| system.gettext(LIBC, reason));
            SafeText::from_system(translated.as_deref().unwrap_or(reason))
        }
        Detail::Text(text) => text,
    };
    template.filled(&detail)
}

/// The line that points to `--help`.
pub fn pointer_to_help(name: &SafeText, system: &dyn System) -> SafeText {
    const ENGLISH: &str = "Try '%s --help' for more information.\n";
    let translated = system.gettext(COREUTILS, ENGLISH);
    let line = translated.as_deref().unwrap_or(ENGLISH.as_bytes());
    SafeText::from_system(line.strip_suffix(b"\n").unwrap_or(line)).filled(name)
}

fn in_gnu_words(kind: ErrorKind, english: &str, system: &dyn System) -> Option<SafeText> {
    let look_up = |domain: &CStr, english: &str| {
        system.gettext(domain, english).map(|text| SafeText::from_system(&text))
    };
    match kind {
        // GNU puts these two together from parts.
        ErrorKind::Write => Some(safe!("{}: %s", look_up(COREUTILS, "write error")?)),
        ErrorKind::MissingBracket => {
            Some(look_up(COREUTILS, "missing %s")?.filled(&SafeText::quoted(
                b"]",
                &gnu_marks(system),
                system,
            )))
        }
        _ if kind.is_in_pattern() => look_up(COREUTILS, english).or_else(|| look_up(LIBC, english)),
        _ => look_up(COREUTILS, english),
    }
}

/// The opening and the closing quotation mark.
fn plain_marks(system: &dyn System) -> [Vec<u8>; 2] {
    let marks = if system.encoding() == Encoding::Utf8 { ["‘", "’"] } else { ["'", "'"] };
    marks.map(Vec::from)
}

fn gnu_marks(system: &dyn System) -> [Vec<u8>; 2] {
    let [open, close] = plain_marks(system);
    [
        system.gettext(COREUTILS, "`").unwrap_or(open),
        system.gettext(COREUTILS, "'").unwrap_or(close),
    ]
}
