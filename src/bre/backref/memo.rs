//! The memo of the search, which remembers where ways have been.
//!
//! In goes a way at some node, and out comes the entry that it shares with all ways of the same
//! future. Two ways have the same future if the rest of the pattern cannot tell them apart. So the
//! key has the node, the position, the state of the open groups and repetitions, and each capture
//! that a back-reference can still read. The less a key holds, the more ways are dropped.

use super::captures::{Captures, Way};
use crate::bre::pattern::{Node, NodeId, Pattern, group_bit};
use crate::bre::subject::Subject;
use crate::budget::{Budget, Exhausted};
use crate::cost;
use crate::interner::Interner;
use alloc::{vec, vec::Vec};

/// A capture up to this long goes into a key as its text, so that equal texts at different places
/// share an entry. A longer one goes in as its place, which keeps keys short.
const SHORT_CAPTURE: usize = 8;

/// The value of a new entry. It is above every position.
pub const UNVISITED: u32 = u32::MAX;

/// Where in the pattern and in the text a way is.
#[derive(Clone, Copy)]
pub struct Visit {
    pub node: NodeId,
    /// Where the node starts. For a repetition of one character, it is its furthest end.
    pub position: u32,
    /// How many rounds are finished, if the node is a repetition.
    pub rounds: u32,
}

pub struct Memo<'a> {
    pattern: &'a Pattern<'a>,
    subject: &'a Subject<'a>,
    /// For each node, a mask of the groups that a back-reference after it can read.
    read_later: Vec<u16>,
    /// The start of each open group that is read later, and the count of each open repetition.
    pub context: Vec<u32>,
    /// Where each open round started.
    pub round_starts: Vec<u32>,
    visited: Interner,
    /// For each key in `visited`, what `lowest_end_listed` returns.
    lowest_ends: Vec<u32>,
    /// The key is built here, which saves an allocation for each look-up.
    key: Vec<u32>,
}

impl<'a> Memo<'a> {
    pub fn new(pattern: &'a Pattern, subject: &'a Subject) -> Self {
        Self {
            pattern,
            subject,
            read_later: groups_read_later(pattern),
            context: Vec::new(),
            round_starts: Vec::new(),
            visited: Interner::default(),
            lowest_ends: Vec::new(),
            key: Vec::new(),
        }
    }

    pub fn footprint(&self) -> usize {
        self.visited.footprint() + size_of_val(&*self.lowest_ends)
    }

    pub fn is_read_after(&self, id: NodeId, group: u32) -> bool {
        self.read_later[id] & group_bit(group) != 0
    }

    /// Returns the entry for the ways that have the same future as this one, for the caller to
    /// update. For a repetition of one character it holds the lowest end that has been listed, so
    /// only lower ones are new. For any other node, it only tells whether there was a visit.
    pub fn lowest_end_listed(
        &mut self,
        Visit { node, position, rounds }: Visit,
        way: Way,
        captures: &Captures,
        budget: &mut Budget,
    ) -> Result<&mut u32, Exhausted> {
        let readable = self.read_later[node] | self.pattern.facts[node].references;
        // A round that has read nothing yet may end up empty, and an empty round ends its
        // repetition. So such a way has another future than one that got here within a longer
        // round.
        let empty_rounds =
            self.round_starts.iter().rev().take_while(|&&start| start == way.at).count();
        self.key.clear();
        self.key.extend([node as u32, position, rounds, empty_rounds as u32]);
        self.key.extend_from_slice(&self.context);
        for capture in captures.of(way).filter(|capture| readable & group_bit(capture.group) != 0) {
            let span = capture.span();
            self.key.push((span.len() as u32) << 4 | capture.group);
            if span.len() <= SHORT_CAPTURE {
                self.key.extend(span.map(|at| self.subject.symbol(at)));
            } else {
                self.key.push(span.start as u32);
            }
        }
        budget.spend(cost::memo_look_up(self.key.len()))?;
        let (entry, _) = self.visited.intern(&self.key);
        self.lowest_ends.resize(self.visited.len(), UNVISITED);
        Ok(&mut self.lowest_ends[entry])
    }
}

/// Works out `Memo::read_later`, from the root down and from right to left.
fn groups_read_later(pattern: &Pattern) -> Vec<u16> {
    let mut read_later = vec![0; pattern.nodes.len()];
    for (id, node) in pattern.nodes.iter().enumerate().rev() {
        let mut groups = read_later[id];
        for &child in node.children().iter().rev() {
            let facts = &pattern.facts[child];
            if matches!(node, Node::Repeat(_)) {
                // The next round runs the same back-references again. It forgets the groups in the
                // body first, so their old captures do not matter.
                groups |= facts.references & !facts.groups;
            }
            read_later[child] = groups;
            if matches!(node, Node::Sequence(_)) {
                groups |= facts.references;
            }
        }
    }
    read_later
}
