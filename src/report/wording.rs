//! An error's line in the user's language.
//!
//! A catalog that the user chose comes first. GNU's translation comes next, because people have
//! reviewed it, and logs and scripts know it. Our own catalog fills the gaps.

use super::safe_text::{SafeText, safe};
use crate::error::{ErrorClass, ErrorKind};
use crate::interface::{Encoding, Message, System};
use alloc::{string::ToString, vec::Vec};
use core::ffi::CStr;

const COREUTILS: &CStr = c"coreutils";
/// Some versions of coreutils, between 9.1 and 9.12, keep the quotation marks and `write error`
/// here.
const GNULIB: &CStr = c"gnulib";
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

/// Puts errors into words.
#[derive(Clone, Copy)]
pub struct Wording<'a> {
    pub system: &'a dyn System,
    /// If not, the words are English, and no file is opened for them.
    pub translates: bool,
}

impl Wording<'_> {
    pub fn message(self, kind: ErrorKind, detail: &Detail) -> SafeText {
        let english = kind.to_string();
        let template = self
            .in_catalog(Message::OnNlspath(kind as u8))
            .or_else(|| self.in_gnu_words(kind, &english))
            .or_else(|| self.in_catalog(Message::InOwnCatalog(kind as u8)))
            .unwrap_or_else(|| safe!("{english}"));
        let detail = match detail {
            _ if !english.contains("%s") => return template,
            Detail::None => SafeText::default(),
            Detail::Argument(argument) => SafeText::quoted(argument, &self.marks(), self.system),
            Detail::Reason(reason) => {
                let translated =
                    core::str::from_utf8(reason).ok().and_then(|reason| self.gettext(LIBC, reason));
                SafeText::from_system(translated.as_deref().unwrap_or(reason))
            }
            Detail::Text(text) => text.clone(),
        };
        template.filled(&detail)
    }

    /// The line that points to `--help`.
    pub fn pointer_to_help(self, name: &SafeText) -> SafeText {
        const ENGLISH: &str = "Try '%s --help' for more information.\n";
        let translated = self.gettext(COREUTILS, ENGLISH);
        let line = translated.as_deref().unwrap_or(ENGLISH.as_bytes());
        SafeText::from_system(line.strip_suffix(b"\n").unwrap_or(line)).filled(name)
    }

    fn translation(self, message: Message) -> Option<Vec<u8>> {
        self.translates.then(|| self.system.translation(message))?
    }

    fn in_catalog(self, message: Message) -> Option<SafeText> {
        let text = self.translation(message).filter(|text| !text.is_empty())?;
        Some(SafeText::from_system(&text))
    }

    fn gettext(self, domain: &CStr, english: &str) -> Option<Vec<u8>> {
        self.translation(Message::InDomain(domain, english))
    }

    /// Looks up a message of the library that coreutils shares with other GNU programs.
    fn of_gnulib(self, english: &str) -> Option<Vec<u8>> {
        self.gettext(COREUTILS, english).or_else(|| self.gettext(GNULIB, english))
    }

    fn in_gnu_words(self, kind: ErrorKind, english: &str) -> Option<SafeText> {
        let look_up = |domain: &CStr, english: &str| {
            self.gettext(domain, english).map(|text| SafeText::from_system(&text))
        };
        match kind {
            // GNU puts these two together from parts.
            ErrorKind::Write => {
                Some(safe!("{}: %s", SafeText::from_system(&self.of_gnulib("write error")?)))
            }
            ErrorKind::MissingBracket => {
                let template = look_up(COREUTILS, "missing %s")?;
                Some(template.filled(&SafeText::quoted(b"]", &self.marks(), self.system)))
            }
            _ if kind.class() == ErrorClass::Pattern => {
                look_up(COREUTILS, english).or_else(|| look_up(LIBC, english))
            }
            _ => look_up(COREUTILS, english),
        }
    }

    /// The opening and the closing quotation mark.
    fn marks(self) -> [Vec<u8>; 2] {
        let english =
            if self.system.encoding() == Encoding::Utf8 { ["‘", "’"] } else { ["'", "'"] };
        let [open, close] = english.map(Vec::from);
        [self.of_gnulib("`").unwrap_or(open), self.of_gnulib("'").unwrap_or(close)]
    }
}
