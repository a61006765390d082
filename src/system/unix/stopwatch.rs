//! Holds glibc's `strcoll` to an allowance of processor time.
//!
//! Where two strings differ only in accents, case or punctuation, `strcoll` takes time quadratic in
//! the runs of some characters. Which characters, and how much for each, lies in tables that the
//! C library does not show: in `en_US`, 4,000 Hangul letters take thousands of times as long as
//! 4,000 kanji. No count of steps can foresee that, so the time is measured.

use super::process;
use super::watchdog::{self, LastWords};
use alloc::string::ToString;
use core::cmp::Ordering;
use core::fmt::Display;
use core::time::Duration;
use posix_expr::TimeLimit;
use rustix::time::{ClockId, clock_gettime};

/// Two strings of this many bytes in all take a fifth of a second at the very worst.
const LONGEST_UNWATCHED: usize = 2048;

/// The outcome of `compare`, whose time is taken from `allowance`; `None` if there is none left.
///
/// `strcoll` can be stopped only by ending the process. So long strings are compared only if there
/// is a `refusal` to end it with.
pub fn compare_within(
    TimeLimit { allowance, refusal }: TimeLimit,
    bytes: usize,
    compare: &dyn Fn() -> Ordering,
) -> Option<Ordering> {
    if allowance.is_zero() {
        return None;
    }
    let now = || Duration::try_from(clock_gettime(ClockId::ProcessCPUTime)).unwrap_or_default();
    let start = now();
    let order = if bytes <= LONGEST_UNWATCHED {
        compare()
    } else {
        compare_or_exit(*allowance, refusal?, compare)
    };
    *allowance = allowance.saturating_sub(now().saturating_sub(start));
    Some(order)
}

#[cold]
fn compare_or_exit(
    allowance: Duration,
    refusal: &dyn Display,
    compare: &dyn Fn() -> Ordering,
) -> Ordering {
    let lines = &process::error_line(refusal.to_string().as_bytes()).concat();
    let mut order = Ordering::Equal;
    watchdog::run(&LastWords { lines, status: 3 }, &[], allowance, &mut || order = compare());
    order
}
