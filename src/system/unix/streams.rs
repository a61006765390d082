//! Unbuffered writes to the standard streams.

use alloc::vec::Vec;
use core::ffi::CStr;
use rustix::event::{self, PollFd, PollFlags};
use rustix::fd::{BorrowedFd, RawFd};
use rustix::io::{self, Errno};

const STDOUT: RawFd = 1;
const STDERR: RawFd = 2;

/// A descriptor that the process inherited.
fn inherited(descriptor: RawFd) -> BorrowedFd<'static> {
    // SAFETY: callers pass no negative number, and have no file of their own open meanwhile. If
    // the descriptor is closed, the kernel only answers with an error.
    unsafe { BorrowedFd::borrow_raw(descriptor) }
}

pub fn is_terminal(descriptor: RawFd) -> bool {
    descriptor >= 0 && rustix::termios::isatty(inherited(descriptor))
}

/// Writes and closes stdout; some file systems report a full disk only on closing.
pub fn write_output(bytes: &[u8]) -> Result<(), Vec<u8>> {
    write_all(inherited(STDOUT), bytes).map_err(describe)?;
    // SAFETY: the write shows that the descriptor is open, and nothing uses it afterwards.
    match unsafe { io::try_close(STDOUT) } {
        Ok(()) | Err(Errno::INTR) => Ok(()),
        Err(error) => Err(describe(error)),
    }
}

/// Writes to stderr. Failing to, even on a closed pipe, must not change the result or the status.
#[cold]
pub fn write_diagnostic(bytes: &[u8]) {
    // SAFETY: ignoring a signal runs no code.
    let disposition = unsafe { libc::signal(libc::SIGPIPE, libc::SIG_IGN) };
    let _ = write_all(inherited(STDERR), bytes);
    // SAFETY: this puts back the disposition that the process had.
    unsafe { libc::signal(libc::SIGPIPE, disposition) };
}

fn write_all(descriptor: BorrowedFd, mut bytes: &[u8]) -> Result<(), Errno> {
    while !bytes.is_empty() {
        match io::write(descriptor, bytes) {
            Ok(0) => return Err(Errno::NOSPC),
            Ok(count) => bytes = &bytes[count..],
            Err(Errno::INTR) => {}
            // Another process may have left a shared pipe non-blocking.
            Err(Errno::AGAIN) => wait_for_room(descriptor),
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

#[cold]
fn wait_for_room(descriptor: BorrowedFd) {
    let _ = event::poll(&mut [PollFd::from_borrowed_fd(descriptor, PollFlags::OUT)], None);
}

#[cold]
fn describe(error: Errno) -> Vec<u8> {
    // SAFETY: `strerror` returns a C string for every code, which is copied before another call.
    unsafe { CStr::from_ptr(libc::strerror(error.raw_os_error())) }.to_bytes().to_vec()
}
