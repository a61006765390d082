//! The memo of the search, which remembers where ways have been.
//!
//! In goes a way at some node, and out comes whether a way with the same future has been
//! there. Two ways have the same future if the rest of the pattern cannot tell them apart. So the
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

/// What a key has in place of the start of an open group whose capture will be useless.
const ANY_START: u32 = u32::MAX;

/// A group that a way is in, and that is live.
struct OpenGroup {
    group: u32,
    start: u32,
    last_useful_end: u32,
}

/// A round of a repetition that a way is in.
struct OpenRound {
    /// How many rounds came before it.
    count: u32,
    start: u32,
}

pub struct Memo<'a> {
    subject: &'a Subject<'a>,
    liveness: Vec<Liveness>,
    recurrence: Recurrence<'a>,
    open_groups: Vec<OpenGroup>,
    open_rounds: Vec<OpenRound>,
    visited: Interner,
    /// For each key in `visited` that is for a repetition of one character, the lowest end that has
    /// been listed.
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
            open_rounds: Vec::new(),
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

    /// While a live group is open, its start decides what a back-reference will have to match.
    pub fn enter_group(
        &mut self,
        group: u32,
        start: u32,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let last_useful_end = self.recurrence.last_useful_end(group, start, budget)?;
        self.open_groups.push(OpenGroup { group, start, last_useful_end });
        Ok(())
    }

    pub fn leave_group(&mut self) {
        self.open_groups.pop();
    }

    /// `count` is the number of rounds before this one.
    pub fn enter_round(&mut self, count: u32, start: u32) {
        self.open_rounds.push(OpenRound { count, start });
    }

    pub fn leave_round(&mut self) {
        self.open_rounds.pop();
    }

    /// Whether the innermost round has matched nothing up to this position.
    pub fn is_round_empty(&self, at: u32) -> bool {
        self.open_rounds.last().is_some_and(|round| round.start == at)
    }

    /// Returns the highest of these ends that can share an entry. At each of them, the same open
    /// groups have become useless.
    pub fn highest_ends_alike(&self, ends: Range<u32>) -> Range<u32> {
        let first_useless_ends = self.open_groups.iter().map(|open| open.last_useful_end + 1);
        first_useless_ends.filter(|end| ends.contains(end)).max().unwrap_or(ends.start)..ends.end
    }

    /// Whether a way that enters a node has a future, and is the first to have that one. It notes
    /// the visit.
    pub fn is_first_visit(
        &mut self,
        node: NodeId,
        way: Way,
        captures: &Captures,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let useless = self.build_key(node, way.at, way, captures, budget)?;
        Ok(self.has_future(node, useless) && self.visited.intern(&self.key).1)
    }

    /// For a way that enters a repetition of one character, returns those of its ends that have a
    /// future which no earlier way had. It notes them. The ends have to be alike.
    pub fn new_ends(
        &mut self,
        node: NodeId,
        ends: Range<u32>,
        way: Way,
        captures: &Captures,
        budget: &mut Budget,
    ) -> Result<Range<u32>, Exhausted> {
        let useless = self.build_key(node, ends.end - 1, way, captures, budget)?;
        if !self.has_future(node, useless) {
            return Ok(0..0);
        }
        let (entry, _) = self.visited.intern(&self.key);
        // A new key starts with none of its ends listed.
        self.lowest_ends.resize(self.visited.len(), ends.end);
        let lowest = self.lowest_ends[entry];
        self.lowest_ends[entry] = lowest.min(ends.start);
        Ok(ends.start..lowest)
    }

    /// A way has no future if one of its useless captures is anticipated.
    fn has_future(&self, node: NodeId, useless: u16) -> bool {
        useless & self.liveness[node].anticipated == 0
    }

    /// Builds the key for a way at a node and a position. Returns the mask of the groups whose
    /// captures are useless.
    fn build_key(
        &mut self,
        node: NodeId,
        position: u32,
        way: Way,
        captures: &Captures,
        budget: &mut Budget,
    ) -> Result<u16, Exhausted> {
        let live = self.liveness[node].live;
        // A round that has matched nothing yet may end up empty, and an empty round ends its
        // repetition. So such a way has another future than one that got here within a longer
        // round.
        let empty_rounds =
            self.open_rounds.iter().rev().take_while(|round| round.start == way.at).count();
        self.key.clear();
        self.key.extend([node as u32, position, empty_rounds as u32]);
        self.key.extend(self.open_rounds.iter().map(|round| round.count));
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
        Ok(useless)
    }
}

/// The first word of a capture in a key. A group is below 16, so it fits under the length.
fn header(group: u32, length: usize) -> u32 {
    (length as u32) << 4 | group
}
