//! The `System` that the binary hands to the library.

use super::locale::Locale;
use super::{files, messages, streams, strings};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ffi::CStr;
use posix_expr::{Encoding, FileStatus, Permission, System};

/// The real system.
#[derive(Default)]
pub struct Host {
    locale: Locale,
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

    fn translation(&self, number: u8) -> Option<Vec<u8>> {
        messages::from_catalog(number)
    }

    #[cfg(glibc)]
    fn gettext(&self, domain: &CStr, english: &str) -> Option<Vec<u8>> {
        messages::from_gettext(domain, english)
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
    fn collate_within(
        &self,
        left: &[u8],
        right: &[u8],
        allowance: &mut core::time::Duration,
    ) -> Option<Ordering> {
        if self.locale.collation().is_none() {
            return Some(left.cmp(right));
        }
        super::stopwatch::compare_within(allowance, left.len() + right.len(), &|| {
            self.collate(left, right)
        })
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
