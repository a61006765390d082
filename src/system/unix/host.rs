//! The `System` that the binary hands to the library.

use super::locale::Locale;
use super::messages::{self, Messages};
use super::watchdog::LastWords;
use super::{catalogs, files, process, streams, strings};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ffi::CStr;
use posix_expr::{Encoding, FileStatus, Message, Permission, System, TimeLimit};

/// The real system.
#[derive(Default)]
pub struct Host {
    locale: Locale,
    messages: Messages,
}

impl System for Host {
    fn variable(&self, name: &CStr) -> Option<&[u8]> {
        strings::variable(name)
    }

    fn write_output(&self, bytes: &[u8]) -> Result<(), Vec<u8>> {
        streams::write_output(bytes)
    }

    fn write_diagnostic(&self, bytes: &[u8]) {
        streams::write_diagnostic(bytes);
    }

    fn is_terminal(&self, descriptor: i32) -> bool {
        streams::is_terminal(descriptor)
    }

    fn was_typed(&self) -> bool {
        process::was_typed()
    }

    fn file_status(&self, path: &[u8], follow_symlink: bool) -> Option<FileStatus> {
        files::status(path, follow_symlink)
    }

    fn permits(&self, path: &[u8], permission: Permission) -> bool {
        files::permits(path, permission)
    }

    fn effective_ids(&self) -> Option<(u32, u32)> {
        Some((rustix::process::geteuid().as_raw(), rustix::process::getegid().as_raw()))
    }

    fn directory_entries(&self) -> Vec<Vec<u8>> {
        files::directory_entries()
    }

    fn translate_or_exit(&self, look_up: &mut dyn FnMut(), english: &[u8], status: u8) {
        messages::under_watchdog(look_up, &LastWords { lines: english, status });
    }

    fn translation(&self, message: Message) -> Option<Vec<u8>> {
        let Self { messages, locale } = self;
        match message {
            Message::OnNlspath(number) => messages.in_catalog(catalogs::on_nlspath, number, locale),
            Message::InOwnCatalog(number) => {
                messages.in_catalog(catalogs::installed, number, locale)
            }
            #[cfg(glibc)]
            Message::InDomain(domain, english) => messages.in_domain(domain, english, locale),
            #[cfg(not(glibc))]
            Message::InDomain(..) => None,
        }
    }

    fn encoding(&self) -> Encoding {
        self.locale.encoding()
    }

    fn decode(&self, bytes: &[u8]) -> Option<(u32, usize)> {
        self.locale.decode(bytes)
    }

    fn is_in_class(&self, character: &[u8], class: &[u8]) -> Option<bool> {
        self.locale.is_in_class(character, class)
    }

    fn columns(&self, character: &[u8]) -> Option<usize> {
        self.locale.columns(character)
    }

    fn collate(&self, left: &[u8], right: &[u8], limit: Option<TimeLimit>) -> Option<Ordering> {
        let compare = &|| self.locale.collate(left, right);
        match limit {
            // Only glibc's `strcoll` is known to be slow.
            #[cfg(glibc)]
            Some(limit) if self.locale.collation(left, right).is_some() => {
                super::stopwatch::compare_within(limit, left.len() + right.len(), compare)
            }
            _ => Some(compare()),
        }
    }

    fn are_equivalent(&self, one: &[u8], other: &[u8]) -> bool {
        // Where `fnmatch` lacks `[= =]` and `[. .]`, these patterns match nothing, which is right.
        // Given twice: glibc retries a failed match byte by byte, and would then read a single
        // `[[=x=]]` as a lead byte and the trail byte `]`.
        self.locale.bracket_matches(&[b"[[=", one, b"=][=", one, b"=]]"].concat(), other)
    }

    fn is_collating_element(&self, characters: &[u8]) -> bool {
        self.locale.bracket_matches(&[b"[[.", characters, b".]]"].concat(), characters)
    }
}
