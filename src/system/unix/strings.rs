//! C's strings: from the environment, and for the C library.

use alloc::vec::Vec;
use core::ffi::{CStr, c_char};

pub fn variable(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: `name` is a C string.
    let value = unsafe { libc::getenv(name.as_ptr()) };
    // SAFETY: the value is a C string, and it stays because nothing frees a part of the
    // environment. The audit changes it only with `putenv`.
    (!value.is_null()).then(|| unsafe { CStr::from_ptr(value) }.to_bytes())
}

/// The value of a variable, unless that is empty.
pub fn setting(name: &CStr) -> Option<&'static [u8]> {
    variable(name).filter(|value| !value.is_empty())
}

/// A copy of some bytes with a NUL after them.
pub struct Terminated(Vec<u8>);

impl Terminated {
    pub fn new(bytes: &[u8]) -> Self {
        Self([bytes, b"\0"].concat())
    }

    pub fn as_ptr(&self) -> *const c_char {
        self.0.as_ptr().cast()
    }
}
