//! The *watchdog*, which is a way out of a call of the C library that crashes or does not return.
//!
//! Nothing can go on after such a call. So a signal handler writes words that were prepared
//! beforehand, and ends the process with their status.

use super::process::exit;
use super::streams;
use core::ffi::c_int;
use core::mem::MaybeUninit;
use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering::SeqCst};
use core::time::Duration;

pub struct LastWords<'a> {
    pub lines: &'a [u8],
    pub status: u8,
}

/// What a damaged file makes the C library raise.
pub const CRASHES: [c_int; 3] = [libc::SIGSEGV, libc::SIGBUS, libc::SIGFPE];

static LAST_WORDS: AtomicPtr<LastWords> = AtomicPtr::new(ptr::null_mut());

/// Puts back the last words of an outer `run`, or null, even if the work panics.
struct EarlierWords(*mut LastWords<'static>);

impl Drop for EarlierWords {
    fn drop(&mut self) {
        LAST_WORDS.store(self.0, SeqCst);
    }
}

/// Runs `work`. The process ends with `last_words` if that raises one of `signals` or, with glibc,
/// takes more processor time than `allowance`. Runs may be nested.
#[cold]
pub fn run(last_words: &LastWords, signals: &[c_int], allowance: Duration, work: &mut dyn FnMut()) {
    let _earlier =
        EarlierWords(LAST_WORDS.swap(ptr::from_ref(last_words).cast_mut().cast(), SeqCst));
    catching(signals, &mut || within(allowance, work));
}

extern "C" fn give_up(_signal: c_int) {
    // SAFETY: the pointer is null, or is to the words of a `run` that has not returned.
    let Some(last_words) = (unsafe { LAST_WORDS.load(SeqCst).as_ref() }) else { exit(3) };
    // Neither call allocates or takes a lock.
    streams::write_diagnostic(last_words.lines);
    exit(last_words.status)
}

/// Runs `work` with `give_up` as the handler of these signals, even if they came blocked.
fn catching(signals: &[c_int], work: &mut dyn FnMut()) {
    let Some((&signal, others)) = signals.split_first() else { return work() };
    let mut only = MaybeUninit::<libc::sigset_t>::zeroed();
    // SAFETY: the set is filled before it is read, and the handler does only what a handler may.
    let earlier = unsafe {
        libc::sigemptyset(only.as_mut_ptr());
        libc::sigaddset(only.as_mut_ptr(), signal);
        libc::sigprocmask(libc::SIG_UNBLOCK, only.as_ptr(), ptr::null_mut());
        libc::signal(signal, give_up as extern "C" fn(c_int) as libc::sighandler_t)
    };
    catching(others, work);
    // SAFETY: this puts back the disposition that the process had.
    unsafe { libc::signal(signal, earlier) };
}

/// Time spent waiting does not count, so a busy machine refuses nothing that an idle one answers.
#[cfg(glibc)]
fn within(allowance: Duration, work: &mut dyn FnMut()) {
    // SAFETY: all zero is a valid timer, which is off.
    let [mut timer, mut earlier]: [libc::itimerval; 2] = unsafe { core::mem::zeroed() };
    // Zero would leave the timer off.
    let time = allowance.max(Duration::from_micros(1));
    timer.it_value.tv_sec = time.as_secs() as _;
    timer.it_value.tv_usec = time.subsec_micros() as _;
    catching(&[libc::SIGVTALRM], &mut || {
        // If a sandbox forbids the timer, a slow answer is better than refusing a quick one.
        // SAFETY: both values are valid.
        unsafe { libc::setitimer(libc::ITIMER_VIRTUAL, &timer, &mut earlier) };
        work();
        // SAFETY: the new value is valid, and the old one may be null.
        unsafe { libc::setitimer(libc::ITIMER_VIRTUAL, &earlier, ptr::null_mut()) };
    });
}

/// The calls that are known to run away, `strcoll` and `dgettext`, are glibc's.
#[cfg(not(glibc))]
fn within(_allowance: Duration, work: &mut dyn FnMut()) {
    work();
}
