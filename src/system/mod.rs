//! The only code that calls the C library.

mod child;
mod files;
mod locale;
mod messages;
mod runtime;
#[cfg(not(feature = "musl-gcc"))]
mod stopwatch;
mod streams;

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ffi::{CStr, c_char, c_int};
use core::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use locale::Locale;
use posix_expr::{Encoding, FileStatus, Permission, System};

/// `argv[0]`, for the failures that the library cannot report.
static PROGRAM_NAME: AtomicPtr<c_char> = AtomicPtr::new(c"expr".as_ptr().cast_mut());

/// # Safety
/// `argv` must hold `argc` C strings that last as long as the process.
pub unsafe fn command_line(argc: c_int, argv: *const *const c_char) -> Vec<&'static [u8]> {
    // SAFETY: the caller vouches for the array, which exists even when it is empty.
    let pointers = unsafe { core::slice::from_raw_parts(argv, argc as usize) };
    if let Some(name) = pointers.first() {
        PROGRAM_NAME.store(name.cast_mut(), Relaxed);
    }
    // SAFETY: the caller vouches for each string.
    pointers.iter().map(|&pointer| unsafe { CStr::from_ptr(pointer) }.to_bytes()).collect()
}

/// Nothing is buffered, so the C library's clean-up has nothing to do. Even `_exit` would cost
/// a page fault, where `syscall` lies beside `write`.
pub fn exit(status: u8) -> ! {
    loop {
        // SAFETY: this call takes one integer, and does not return.
        unsafe { libc::syscall(libc::SYS_exit_group, libc::c_long::from(status)) };
    }
}

/// Ends the process with status 3, without allocating.
#[cold]
fn die(message: &[u8]) -> ! {
    // SAFETY: the pointer is a literal or `argv[0]`, and both are C strings that never go away.
    let name = unsafe { CStr::from_ptr(PROGRAM_NAME.load(Relaxed)) }.to_bytes();
    let is_safe_to_show = name.iter().all(|byte| matches!(byte, b' '..=b'~'));
    for part in [if is_safe_to_show { name } else { b"expr" }, b": ", message, b"\n"] {
        streams::write_diagnostic(part);
    }
    exit(3)
}

fn out_of_memory() -> ! {
    die(b"memory exhausted")
}

fn errno() -> c_int {
    // SAFETY: the C library returns the address of this thread's `errno`.
    unsafe { *libc::__errno_location() }
}

fn variable(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: `name` is a C string.
    let value = unsafe { libc::getenv(name.as_ptr()) };
    // SAFETY: the value is a C string, and it stays because nothing changes the environment.
    (!value.is_null()).then(|| unsafe { CStr::from_ptr(value) }.to_bytes())
}

/// A copy of some bytes with a NUL after them.
struct Terminated(Vec<u8>);

impl Terminated {
    fn new(bytes: &[u8]) -> Self {
        Self([bytes, b"\0"].concat())
    }

    fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr().cast()
    }
}

/// The real system.
#[derive(Default)]
pub struct Host {
    locale: Locale,
}

impl System for Host {
    fn variable(&self, name: &CStr) -> Option<&[u8]> {
        variable(name)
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
        // SAFETY: these take nothing and cannot fail.
        Some(unsafe { (libc::geteuid(), libc::getegid()) })
    }

    fn directory_entries(&self) -> Vec<Vec<u8>> {
        files::directory_entries()
    }

    fn translation(&self, number: u8) -> Option<Vec<u8>> {
        messages::from_catalog(number)
    }

    #[cfg(not(feature = "musl-gcc"))]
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

    #[cfg(not(feature = "musl-gcc"))]
    fn collate_within(
        &self,
        left: &[u8],
        right: &[u8],
        allowance: &mut core::time::Duration,
    ) -> Option<Ordering> {
        if self.locale.collation().is_none() {
            return Some(left.cmp(right));
        }
        stopwatch::compare_within(allowance, left.len() + right.len(), &|| {
            self.collate(left, right)
        })
    }

    fn are_equivalent(&self, one: &[u8], other: &[u8]) -> bool {
        // Given twice: glibc retries a failed match byte by byte, and would then read a single
        // `[[=x=]]` as a lead byte and the trail byte `]`.
        self.locale.bracket_matches(&[b"[[=", one, b"=][=", one, b"=]]"].concat(), other)
    }

    fn is_collating_element(&self, characters: &[u8]) -> bool {
        self.locale.bracket_matches(&[b"[[.", characters, b".]]"].concat(), characters)
    }
}
