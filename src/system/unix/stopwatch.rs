//! Holds glibc's `strcoll` to an allowance of processor time.
//!
//! Where two strings differ only in accents, case or punctuation, `strcoll` takes time quadratic in
//! the runs of some characters. Which characters, and how much for each, lies in tables that the
//! C library does not show: in `en_US`, 4,000 Hangul letters take thousands of times as long as
//! 4,000 kanji. No count of steps can foresee that, so the time is measured.

use super::child;
use core::cmp::Ordering;
use core::time::Duration;
use rustix::process::{self, Resource, Rlimit};
use rustix::time::{ClockId, clock_gettime};

/// Two strings of this many bytes in all take a fifth of a second at the very worst.
const LONGEST_UNGUARDED: usize = 2048;

/// The outcome of `compare`, whose time is taken from `allowance`; `None` if that runs out first.
pub fn compare_within(
    allowance: &mut Duration,
    bytes: usize,
    compare: &dyn Fn() -> Ordering,
) -> Option<Ordering> {
    if allowance.is_zero() {
        return None;
    }
    let outcome = if bytes <= LONGEST_UNGUARDED {
        Some(timed(compare))
    } else {
        timed_in_child(*allowance, compare)
    };
    *allowance = outcome.map_or(Duration::ZERO, |(_, time)| allowance.saturating_sub(time));
    outcome.map(|(order, _)| order)
}

fn timed(compare: &dyn Fn() -> Ordering) -> (Ordering, Duration) {
    let now = || Duration::try_from(clock_gettime(ClockId::ProcessCPUTime)).unwrap_or_default();
    let start = now();
    let order = compare();
    (order, now().saturating_sub(start))
}

/// `strcoll` cannot be interrupted, but the kernel can end a child that runs it.
#[cold]
fn timed_in_child(
    allowance: Duration,
    compare: &dyn Fn() -> Ordering,
) -> Option<(Ordering, Duration)> {
    let reply = child::ask(None, &|| {
        let seconds = Some(allowance.as_secs() + 1);
        // This fails only if a lower limit is in force already.
        let _ = process::setrlimit(Resource::Cpu, Rlimit { current: seconds, maximum: seconds });
        let (order, time) = timed(compare);
        Some([&[order as u8][..], &(time.as_nanos() as u64).to_ne_bytes()].concat())
    });
    // Without a child, a slow answer is better than refusing a quick one.
    let Ok(reply) = reply else { return Some(timed(compare)) };
    let reply = reply?;
    let (&order, nanoseconds) = reply.split_first()?;
    Some((
        (order as i8).cmp(&0),
        Duration::from_nanos(u64::from_ne_bytes(nanoseconds.try_into().ok()?)),
    ))
}
