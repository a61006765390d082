//! Finds how long a capture can be, if its text is to come again.
//!
//! In goes the start of a capture, and out comes its *last useful end*. A capture that ends later
//! is *useless*: its text does not come again, so every back-reference to it fails. The memo makes
//! two uses of that:
//!
//! - If the group is anticipated (see `liveness`), it drops the way.
//! - If not, as before `\1*` or in a repetition, the rest of the pattern still cannot tell one
//!   useless capture from another. So only the best such way goes on from each position.
//!
//! # A worked example
//!
//! `\(.*\).*#\1` on the text `abcd#abx`. The group starts at 0, and can end anywhere up to 8. One
//! *scan* over the text finds how much of its start comes again at each later position:
//!
//! ```text
//! text          a b c d # a b x
//! comes again     0 0 0 0 2 0 0
//! ```
//!
//! The most is `ab`, so the last useful end is 2. The six ways that end later are dropped, and the
//! second `.*` never lists its ends for them.
//!
//! # When a scan is made
//!
//! A scan reads all the rest of the text. One for each start would make a quick search quadratic,
//! such as that for a doubled word. So the next scan waits until the search has spent several times
//! what it costs. Until then the last result serves for every earlier start too, because a text
//! comes again only if its tail does. The search tries starts from right to left, which suits that.

use crate::bre::pattern::Pattern;
use crate::bre::subject::Subject;
use crate::budget::{Budget, Exhausted};
use crate::cost;
use alloc::vec;
use core::ops::Range;

/// What is known of one group.
struct Scan {
    /// The longest text that comes again, of those with one start.
    longest: Range<u32>,
    /// What was left of the budget after it.
    steps_left: usize,
}

pub struct Recurrence<'a> {
    subject: &'a Subject<'a>,
    /// No match reads past this.
    ceiling: u32,
    /// The last scan for each group up to 9.
    scans: [Scan; 10],
    /// How many groups are referred to. They share the steps that are allowed for scans.
    group_count: usize,
}

impl<'a> Recurrence<'a> {
    pub fn new(pattern: &Pattern, subject: &'a Subject, ceiling: u32, budget: &Budget) -> Self {
        let at_ceiling = |_| Scan { longest: ceiling..ceiling, steps_left: budget.steps_left() };
        let group_count = pattern.facts[pattern.root].references.count_ones() as usize;
        Self { subject, ceiling, scans: core::array::from_fn(at_ceiling), group_count }
    }

    /// Returns a position past which a capture from `start` is useless. It is exact if a scan was
    /// made for that start, and else it may be too late.
    pub fn last_useful_end(
        &mut self,
        group: u32,
        start: u32,
        budget: &mut Budget,
    ) -> Result<u32, Exhausted> {
        let scan = &mut self.scans[group as usize];
        let rest = start as usize..self.ceiling as usize;
        let price = cost::finding_recurrence(rest.len());
        let allowed = cost::allowed_for_scans(scan.steps_left - budget.steps_left());
        if start != scan.longest.start && price.saturating_mul(self.group_count) <= allowed {
            budget.spend(price)?;
            let symbol = |offset: usize| self.subject.symbol(rest.start + offset);
            let end = start + longest_recurring_start(rest.len(), symbol) as u32;
            *scan = Scan { longest: start..end, steps_left: budget.steps_left() };
        }
        Ok(if start <= scan.longest.start { scan.longest.end } else { self.ceiling })
    }
}

/// Returns the length of the longest text that starts a row of `count` symbols, and comes again in
/// it without overlapping. This is the Z-algorithm, which takes linear time.
#[inline(never)]
fn longest_recurring_start(count: usize, symbol: impl Fn(usize) -> u32) -> usize {
    // For each offset, how many characters from there are the same as those from the start.
    let mut in_common = vec![0; count];
    // Of those copies of the start, this one reaches furthest. What lies in it is known already.
    let mut copy = 0..0;
    let mut longest = 0;
    for offset in 1..count {
        let known = offset..copy.end;
        let mut length = known.len().min(in_common[offset - copy.start] as usize);
        while offset + length < count && symbol(length) == symbol(offset + length) {
            length += 1;
        }
        in_common[offset] = length as u32;
        if length > known.len() {
            copy = offset..offset + length;
        }
        longest = longest.max(length.min(offset));
    }
    longest
}

#[cfg(test)]
mod tests;
