//! The `System` that the binary hands to the library.

use super::locale::Locale;
use super::messages::{self, Messages};
use super::watchdog::LastWords;
use super::{catalogs, files, process, streams, strings};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ffi::CStr;
#[cfg(glibc)]
use core::{fmt::Display, time::Duration};
use posix_expr::{Encoding, FileStatus, Permission, System};

/// The real system.
#[derive(Default)]
pub struct Host {
    locale: Locale,
    messages: Messages,
}

#[cfg(glibc)]
impl Host {
    fn collate_timed(
        &self,
        left: &[u8],
        right: &[u8],
        time: &mut Duration,
        refusal: Option<&dyn Display>,
    ) -> Option<Ordering> {
        if self.locale.collation(left, right).is_none() {
            return Some(left.cmp(right));
        }
        let compare = &|| self.collate(left, right);
        super::stopwatch::compare_within(time, left.len() + right.len(), refusal, compare)
    }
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

    fn translation(&self, number: u8) -> Option<Vec<u8>> {
        self.messages.in_catalog(catalogs::on_nlspath, number, &self.locale)
    }

    fn fallback_translation(&self, number: u8) -> Option<Vec<u8>> {
        self.messages.in_catalog(catalogs::installed, number, &self.locale)
    }

    fn translation_takes_gettext_marks(&self) -> bool {
        true
    }

    #[cfg(glibc)]
    fn gettext(&self, domain: &CStr, english: &str) -> Option<Vec<u8>> {
        self.messages.in_domain(domain, english, &self.locale)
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

    fn collate(&self, left: &[u8], right: &[u8]) -> Ordering {
        self.locale.collate(left, right)
    }

    #[cfg(glibc)]
    fn collate_within(&self, left: &[u8], right: &[u8], time: &mut Duration) -> Option<Ordering> {
        self.collate_timed(left, right, time, None)
    }

    #[cfg(glibc)]
    fn collate_or_exit(
        &self,
        left: &[u8],
        right: &[u8],
        time: &mut Duration,
        refusal: &dyn Display,
    ) -> Option<Ordering> {
        self.collate_timed(left, right, time, Some(refusal))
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
