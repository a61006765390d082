//! The memo of the search, which remembers where ways have been.
//!
//! In goes a way at some node, and out comes the entry that it shares with all ways of the same
//! future. Two ways have the same future if the rest of the pattern cannot tell them apart. So the
//! key has the node, the position, the state of the open groups and repetitions, and each capture
//! that is still live. It leaves out a capture that `recurrence` finds useless.
//! The less a key holds, the more ways are dropped.

use super::captures::{Capture, Captures, Way};
use super::liveness::{Liveness, liveness};
use super::recurrence::Recurrence;
use crate::bre::pattern::{NodeId, Pattern, group_bit};
use crate::bre::subject::Subject;
use crate::budget::{Budget, Exhausted};
use crate::cost;
use crate::interner::Interner;
use alloc::vec::Vec;
use core::ops::Range;

/// A capture of at least this length goes into a key as its place, which keeps keys short. A
/// shorter one goes in as its text, so that equal texts at different places share an entry.
const LONG_CAPTURE: usize = 9;

/// The value of a new entry. It is above every position.
pub const UNVISITED: u32 = u32::MAX;

/// What a key has in place of the start of an open group whose capture will be useless.
const ANY_START: u32 = u32::MAX;

/// Where in the pattern and in the text a way is.
#[derive(Clone, Copy)]
pub struct Visit {
    pub node: NodeId,
    /// Where the node starts. For a repetition of one character, it is its furthest end.
    pub position: u32,
}

/// A group that a way is in, and that is live.
pub struct OpenGroup {
    group: u32,
    start: u32,
    last_useful_end: u32,
}

pub struct Memo<'a> {
    subject: &'a Subject<'a>,
    liveness: Vec<Liveness>,
    recurrence: Recurrence<'a>,
    pub open_groups: Vec<OpenGroup>,
    /// How many rounds each open repetition has finished.
    pub round_counts: Vec<u32>,
    /// Where each open round started.
    pub round_starts: Vec<u32>,
    visited: Interner,
    /// For each key in `visited`, what `lowest_end_listed` returns.
    lowest_ends: Vec<u32>,
    /// The key is built here, which saves an allocation for each look-up.
    key: Vec<u32>,
}

impl<'a> Memo<'a> {
    pub fn new(pattern: &Pattern, subject: &'a Subject, ceiling: u32, budget: &Budget) -> Self {
        Self {
            subject,
            liveness: liveness(pattern),
            recurrence: Recurrence::new(pattern, subject, ceiling, budget),
            open_groups: Vec::new(),
            round_counts: Vec::new(),
            round_starts: Vec::new(),
            visited: Interner::default(),
            lowest_ends: Vec::new(),
            key: Vec::new(),
        }
    }

    pub fn footprint(&self) -> usize {
        self.visited.footprint() + size_of_val(&*self.lowest_ends)
    }

    pub fn is_live(&self, id: NodeId, group: u32) -> bool {
        self.liveness[id].live & group_bit(group) != 0
    }

    pub fn open_group(
        &mut self,
        group: u32,
        start: u32,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let last_useful_end = self.recurrence.last_useful_end(group, start, budget)?;
        self.open_groups.push(OpenGroup { group, start, last_useful_end });
        Ok(())
    }

    /// Returns the highest of these ends that can share an entry. At each of them, the same open
    /// groups have become useless.
    pub fn highest_ends_alike(&self, ends: Range<u32>) -> Range<u32> {
        let first_useless_ends = self.open_groups.iter().map(|open| open.last_useful_end + 1);
        first_useless_ends.filter(|end| ends.contains(end)).max().unwrap_or(ends.start)..ends.end
    }

    /// Returns the entry for the ways that have the same future as this one, for the caller to
    /// update. For a repetition of one character it holds the lowest end that has been listed, so
    /// only lower ones are new. For any other node, it only tells whether there was a visit.
    ///
    /// `None` means that the way has no future: a useless capture of it is sure to be read.
    pub fn lowest_end_listed(
        &mut self,
        Visit { node, position }: Visit,
        way: Way,
        captures: &Captures,
        budget: &mut Budget,
    ) -> Result<Option<&mut u32>, Exhausted> {
        let Liveness { live, anticipated } = self.liveness[node];
        // A round that has read nothing yet may end up empty, and an empty round ends its
        // repetition. So such a way has another future than one that got here within a longer
        // round.
        let empty_rounds =
            self.round_starts.iter().rev().take_while(|&&start| start == way.at).count();
        self.key.clear();
        self.key.extend([node as u32, position, empty_rounds as u32]);
        self.key.extend_from_slice(&self.round_counts);
        let mut useless = 0;
        for open in &self.open_groups {
            if position > open.last_useful_end {
                useless |= group_bit(open.group);
                self.key.push(ANY_START);
            } else {
                self.key.push(open.start);
            }
        }
        for capture in captures.of(way).filter(|capture| live & group_bit(capture.group) != 0) {
            let &Capture { group, start, end, .. } = capture;
            let span = capture.span();
            if end > self.recurrence.last_useful_end(group, start, budget)? {
                useless |= group_bit(group);
            } else if span.len() < LONG_CAPTURE {
                self.key.push(header(group, span.len()));
                self.key.extend(span.map(|at| self.subject.symbol(at)));
            } else {
                self.key.extend([header(group, LONG_CAPTURE), start, end]);
            }
        }
        budget.spend(cost::memo_look_up(self.key.len()))?;
        if useless & anticipated != 0 {
            return Ok(None);
        }
        let (entry, _) = self.visited.intern(&self.key);
        self.lowest_ends.resize(self.visited.len(), UNVISITED);
        Ok(Some(&mut self.lowest_ends[entry]))
    }
}

/// The first word of a capture in a key. A group is below 16, so it fits under the length.
fn header(group: u32, length: usize) -> u32 {
    (length as u32) << 4 | group
}
