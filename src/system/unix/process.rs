//! The process: how it was started, and its end.

use super::streams;
use alloc::vec::Vec;
use core::ffi::{CStr, c_char, c_int};
use core::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// `argv[0]`, for the failures that the library cannot report, and for finding the program's file.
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

/// A shell with job control gives each typed command a process group, within the shell's session.
/// A script's commands stay in its group. What `ssh -t` or `docker run -t` starts leads a session.
#[cold]
pub fn was_typed() -> bool {
    // In a PID namespace the group and the session can be 0, which `rustix` takes for impossible.
    // SAFETY: these calls only read the ids of this process.
    let (own, group, session) = unsafe { (libc::getpid(), libc::getpgrp(), libc::getsid(0)) };
    // A sandbox may refuse to tell the session. In doubt, there is no hint.
    group == own && session != own && session != -1
}

/// Nothing is buffered, so the C library's clean-up has nothing to do.
pub fn exit(status: u8) -> ! {
    // In glibc `_exit` costs a page fault, where `syscall` lies beside `write`.
    #[cfg(glibc)]
    // SAFETY: this call takes one integer, and does not return.
    unsafe {
        libc::syscall(libc::SYS_exit_group, libc::c_long::from(status))
    };
    // SAFETY: any status may be given.
    unsafe { libc::_exit(status.into()) }
}

/// Returns the name that the program was started by.
pub fn name() -> &'static [u8] {
    // SAFETY: the pointer is a literal or `argv[0]`, and both are C strings that never go away.
    unsafe { CStr::from_ptr(PROGRAM_NAME.load(Relaxed)) }.to_bytes()
}

/// The parts of an error's line, put together without allocating.
pub fn error_line(message: &[u8]) -> [&[u8]; 4] {
    let name = name();
    let is_safe_to_show = name.iter().all(|byte| matches!(byte, b' '..=b'~'));
    [if is_safe_to_show { name } else { b"expr" }, b": ", message, b"\n"]
}

/// Ends the process with status 3.
#[cold]
pub fn die(message: &[u8]) -> ! {
    error_line(message).into_iter().for_each(streams::write_diagnostic);
    exit(3)
}

pub fn out_of_memory() -> ! {
    die(b"memory exhausted")
}
