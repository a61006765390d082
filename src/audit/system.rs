//! The audit's own calls of the C library. Its other `unsafe` is the C entry point in `main.rs`,
//! and the code that it shares with `expr` in `system/unix/`.

/// `expr`'s system, so that a call is judged in its locale just as `expr` would see that.
#[allow(dead_code, unused_imports, reason = "the audit needs only a part")]
#[path = "../system/unix/mod.rs"]
mod unix;

pub use unix::{Host, command_line};

use libc::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
use rustix::process::{Resource, Rlimit, setrlimit};
use std::ffi::{OsStr, c_int, c_void};
use std::fs::{self, File};
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt};
use std::os::unix::{ffi::OsStrExt, process::CommandExt};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};
use std::{io, ptr};

// With this in the program, libgcc_s need not be loaded for each call of the shim.
#[cfg(all(glibc, own_runtime))]
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle")]
unsafe extern "C" {}

const FORWARDED: [c_int; 7] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM];

/// The command's process while it runs, and else 0.
static CHILD: AtomicI32 = AtomicI32::new(0);
/// A signal that came while no command was running, and is still to be passed on.
static UNDELIVERED: AtomicI32 = AtomicI32::new(0);

/// Returns the full path of this program's file, if that can be found.
pub fn own_path() -> Option<PathBuf> {
    std::path::absolute(OsStr::from_bytes(&unix::own_path::own_path()?)).ok()
}

/// Opens a file for reading. A fifo that has no writer is then empty, and does not hang the audit.
pub fn open_without_waiting(path: &Path) -> io::Result<File> {
    let file = File::options().read(true).custom_flags(libc::O_NONBLOCK).open(path)?;
    // SAFETY: the descriptor is open, and this call takes one integer.
    unsafe { libc::fcntl(file.as_raw_fd(), libc::F_SETFL, 0) };
    Ok(file)
}

/// Locks a file that was just opened for writing, until it is closed or the process dies.
pub fn try_lock(file: &File) -> io::Result<()> {
    // SAFETY: the descriptor is open, and the other arguments are plain integers.
    let is_locked = unsafe { libc::lockf(file.as_raw_fd(), libc::F_TLOCK, 0) } == 0;
    if is_locked { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// Whether standard error is closed, or the null device.
pub fn are_errors_discarded() -> bool {
    let Ok(copy) = io::stderr().as_fd().try_clone_to_owned() else { return true };
    let (Ok(stream), Ok(null)) = (File::from(copy).metadata(), fs::metadata("/dev/null")) else {
        return false;
    };
    stream.file_type().is_char_device() && stream.rdev() == null.rdev()
}

/// Ends the process as a signal ended the command, so that a shell above it acts on that too.
/// It returns only if the signal does not end a process.
pub fn die_of(signal: c_int) {
    // A core of the audit's would replace the command's.
    let _ = setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
    dispose(signal, libc::SIG_DFL);
    // SAFETY: the set is initialised before it is used, and the process has one thread.
    unsafe {
        let mut signals: libc::sigset_t = std::mem::zeroed();
        libc::sigemptyset(&mut signals);
        libc::sigaddset(&mut signals, signal);
        libc::sigprocmask(libc::SIG_UNBLOCK, &signals, ptr::null_mut());
        libc::raise(signal);
    }
}

/// A system whose environment has these values, an empty one meaning none. The environment and the
/// locale are the process's, so an earlier `Host` sees the change too.
pub fn host_with<'a>(variables: impl Iterator<Item = (&'a str, &'a [u8])>) -> Host {
    for (name, value) in variables {
        // `setenv` may free the old value, which an earlier `Host` may have lent out. `putenv`
        // frees only what `setenv` made, and nothing here calls that.
        let entry = [name.as_bytes(), b"=", value, b"\0"].concat().leak();
        // SAFETY: the entry is a C string that is never freed, and the process has one thread.
        unsafe { libc::putenv(entry.as_mut_ptr().cast()) };
    }
    // SAFETY: the name is a C string, and the process has one thread.
    unsafe { libc::setlocale(libc::LC_ALL, c"C".as_ptr()) };
    Host::default()
}

/// Makes a command start with the dispositions that the audit started with. Rust would reset
/// SIGPIPE for it, and the audit cannot wait for a child while SIGCHLD is ignored.
pub fn with_inherited_signals(command: &mut Command) -> &mut Command {
    let inherited =
        [libc::SIGPIPE, libc::SIGCHLD].map(|signal| (signal, dispose(signal, libc::SIG_DFL)));
    let restore = move || {
        for (signal, disposition) in inherited {
            dispose(signal, disposition);
        }
        Ok(())
    };
    // SAFETY: the closure calls only `signal`, which a child may.
    unsafe { command.pre_exec(restore) }
}

/// Sets a signal's disposition to ignoring it, to the default, or back to what this returned.
fn dispose(signal: c_int, disposition: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: none of those dispositions runs any code of ours.
    unsafe { libc::signal(signal, disposition) }
}

/// Runs `work`, in which a write past `ulimit -f` is an error and not the end of the process.
pub fn surviving_size_limit<T>(work: impl FnOnce() -> T) -> T {
    let earlier = dispose(libc::SIGXFSZ, libc::SIG_IGN);
    let outcome = work();
    dispose(libc::SIGXFSZ, earlier);
    outcome
}

extern "C" fn forward(signal: c_int, details: *mut libc::siginfo_t, _context: *mut c_void) {
    // POSIX promises that a code of 0 or less means a process, and that any other signal from a
    // process names its sender. In doubt the signal is passed on: twice is better than never.
    // SAFETY: a handler with SA_SIGINFO gets valid details, or on illumos a null pointer.
    let is_from_process = unsafe {
        details.as_ref().is_none_or(|details| details.si_code <= 0 || details.si_pid() != 0)
    };
    let is_from_keyboard = matches!(signal, SIGINT | SIGQUIT) && !is_from_process;
    match CHILD.load(SeqCst) {
        0 => UNDELIVERED.store(signal, SeqCst),
        // The terminal has sent it to the command too.
        _ if is_from_keyboard => {}
        child => {
            // The code that was interrupted may be about to read `errno`.
            let earlier = errno::errno();
            // SAFETY: a handler may call `kill`.
            unsafe { libc::kill(child, signal) };
            errno::set_errno(earlier);
        }
    }
}

/// While this lives, the signals that would end the audit go to the command instead.
pub struct Forwarding {
    caught: Vec<c_int>,
}

impl Forwarding {
    pub fn start() -> Self {
        let catch = |&signal: &c_int| {
            // SAFETY: all zero is a valid action, and the handler does only what a handler may.
            unsafe {
                let mut action: libc::sigaction = std::mem::zeroed();
                libc::sigaction(signal, ptr::null(), &mut action);
                // One that is ignored, as under nohup, stays so for the command.
                let is_ignored = action.sa_sigaction == libc::SIG_IGN;
                action.sa_sigaction = forward as extern "C" fn(_, _, _) as libc::sighandler_t;
                action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
                !is_ignored && libc::sigaction(signal, &action, ptr::null_mut()) == 0
            }
        };
        Self { caught: FORWARDED.into_iter().filter(catch).collect() }
    }

    /// Runs a command to its end.
    pub fn run(&self, command: &mut Command) -> io::Result<ExitStatus> {
        let mut child = with_inherited_signals(command).spawn()?;
        // The report must not change the status, even if no one reads it.
        dispose(libc::SIGPIPE, libc::SIG_IGN);
        CHILD.store(child.id() as i32, SeqCst);
        if let signal @ 1.. = UNDELIVERED.swap(0, SeqCst) {
            // SAFETY: the child has not been waited for, so the id is still its own.
            unsafe { libc::kill(child.id() as i32, signal) };
        }
        let status = child.wait();
        CHILD.store(0, SeqCst);
        status
    }
}

impl Drop for Forwarding {
    fn drop(&mut self) {
        for &signal in &self.caught {
            dispose(signal, libc::SIG_DFL);
        }
    }
}
