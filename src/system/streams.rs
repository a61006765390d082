//! Unbuffered writes to the standard streams.

use super::errno;
use alloc::vec::Vec;
use core::ffi::{CStr, c_int};

/// Writes and closes stdout; some file systems report a full disk only on closing.
pub fn write_output(bytes: &[u8]) -> Result<(), Vec<u8>> {
    write_all(libc::STDOUT_FILENO, bytes).map_err(describe)?;
    // SAFETY: nothing uses the descriptor afterwards.
    if unsafe { libc::close(libc::STDOUT_FILENO) } != 0 && errno() != libc::EINTR {
        return Err(describe(errno()));
    }
    Ok(())
}

/// Writes to stderr. Failing to, even on a closed pipe, must not change the result or the status.
#[cold]
pub fn write_diagnostic(bytes: &[u8]) {
    // SAFETY: ignoring a signal runs no code.
    let disposition = unsafe { libc::signal(libc::SIGPIPE, libc::SIG_IGN) };
    let _ = write_all(libc::STDERR_FILENO, bytes);
    // SAFETY: this puts back the disposition that the process had.
    unsafe { libc::signal(libc::SIGPIPE, disposition) };
}

pub fn write_all(descriptor: c_int, mut bytes: &[u8]) -> Result<(), c_int> {
    while !bytes.is_empty() {
        // SAFETY: the pointer and the length come from one slice.
        let written = unsafe { libc::write(descriptor, bytes.as_ptr().cast(), bytes.len()) };
        match usize::try_from(written).map_err(|_| errno()) {
            Ok(0) => return Err(libc::ENOSPC),
            Ok(count) => bytes = &bytes[count..],
            Err(libc::EINTR) => {}
            // Another process may have left a shared pipe non-blocking.
            Err(libc::EAGAIN) => drop(wait_for(descriptor, libc::POLLOUT, -1)),
            Err(code) => return Err(code),
        }
    }
    Ok(())
}

/// Whether the descriptor became ready in time. A negative time is no limit.
pub fn wait_for(descriptor: c_int, events: libc::c_short, milliseconds: c_int) -> bool {
    let mut request = libc::pollfd { fd: descriptor, events, revents: 0 };
    // SAFETY: `request` is one valid `pollfd`.
    unsafe { libc::poll(&mut request, 1, milliseconds) > 0 }
}

#[cold]
fn describe(code: c_int) -> Vec<u8> {
    // SAFETY: `strerror` returns a C string for every code, which is copied before another call.
    unsafe { CStr::from_ptr(libc::strerror(code)) }.to_bytes().to_vec()
}
