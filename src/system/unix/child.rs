//! Asks a question in a child process, for calls of the C library that may crash or never end.

use super::process::exit;
use super::streams;
use alloc::{vec, vec::Vec};
use core::ffi::c_int;
use rustix::event::{PollFlags, Timespec};
use rustix::fd::AsFd;
use rustix::io::{self, Errno};
use rustix::process::{self, Pid, Signal, WaitOptions};

const LONGEST_ANSWER: usize = 1024;

/// The child's whole answer, or `None` if it gave none, crashed, or outlasted `patience`.
///
/// # Errors
/// The system would start no child.
pub fn ask(
    patience: Option<Timespec>,
    question: &dyn Fn() -> Option<Vec<u8>>,
) -> Result<Option<Vec<u8>>, Errno> {
    let (read_end, write_end) = rustix::pipe::pipe()?;
    // SAFETY: the process has one thread, so the child may go on calling the C library.
    let id = unsafe { libc::fork() };
    if id < 0 {
        return Err(Errno::AGAIN);
    }
    let Some(child) = Pid::from_raw(id) else {
        exit_quietly_on_crash();
        if let Some(mut answer) = question().filter(|answer| answer.len() <= LONGEST_ANSWER) {
            // The NUL tells a whole answer from none.
            answer.push(0);
            let _ = streams::write_all(write_end.as_fd(), &answer);
        }
        exit(0)
    };
    drop(write_end);
    let mut reply = vec![0u8; LONGEST_ANSWER + 1];
    let mut length = 0;
    if streams::wait_for(read_end.as_fd(), PollFlags::IN, patience) {
        length = io::read(&read_end, &mut reply[..]).unwrap_or(0);
    } else {
        // The child still holds the pipe open, so the id is still its own.
        let _ = process::kill_process(child, Signal::KILL);
    }
    let _ = io::retry_on_intr(|| process::waitpid(Some(child), WaitOptions::empty()));
    Ok(reply[..length].strip_suffix(b"\0").map(<[u8]>::to_vec))
}

/// Keeps a crash from dumping core.
fn exit_quietly_on_crash() {
    extern "C" fn give_up(_: c_int) {
        exit(1)
    }
    for signal in [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE] {
        // SAFETY: the handler only exits.
        unsafe { libc::signal(signal, give_up as extern "C" fn(c_int) as libc::sighandler_t) };
    }
}
