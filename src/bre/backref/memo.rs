//! Remembers where threads have been, by all that their future depends on.

use super::captures::{Captures, Thread};
use crate::bre::pattern::{Node, NodeId, Pattern, group_bit};
use crate::bre::subject::Subject;
use crate::budget::{Budget, Exhausted};
use crate::interner::Interner;
use alloc::{vec, vec::Vec};

/// Captures up to this long are remembered by their text, so that equal ones merge.
const SHORT_CAPTURE: usize = 8;

/// The lowest position covered where no thread has been.
pub const UNVISITED: u32 = u32::MAX;

pub struct Memo<'a> {
    pattern: &'a Pattern<'a>,
    subject: &'a Subject<'a>,
    /// By node, the groups that a back-reference after it can read.
    read_later: Vec<u16>,
    /// The starts of the open groups and the counts of the open repetitions, where they matter.
    pub context: Vec<u32>,
    /// Where each open round started.
    pub round_starts: Vec<u32>,
    visited: Interner,
    /// By entry of `visited`, the lowest position that it has covered.
    lowest: Vec<u32>,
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
            lowest: Vec::new(),
            key: Vec::new(),
        }
    }

    pub fn footprint(&self) -> usize {
        self.visited.footprint() + size_of_val(&*self.lowest)
    }

    pub fn is_read_after(&self, id: NodeId, group: u32) -> bool {
        self.read_later[id] & group_bit(group) != 0
    }

    /// The lowest position covered so far at this node and `place` by threads with the same
    /// future as `thread`.
    pub fn covered(
        &mut self,
        id: NodeId,
        place: [u32; 2],
        thread: Thread,
        captures: &Captures,
        budget: &mut Budget,
    ) -> Result<&mut u32, Exhausted> {
        let readable = self.read_later[id] | self.pattern.facts[id].references;
        // A round that may end up empty is not outranked by the previous round's going on to here.
        let empty_rounds =
            self.round_starts.iter().rev().take_while(|&&start| start == thread.at).count();
        self.key.clear();
        self.key.extend([id as u32, place[0], place[1], empty_rounds as u32]);
        self.key.extend_from_slice(&self.context);
        for capture in
            captures.of(thread).filter(|capture| readable & group_bit(capture.group) != 0)
        {
            let span = capture.span();
            self.key.push((span.len() as u32) << 4 | capture.group);
            if span.len() <= SHORT_CAPTURE {
                self.key.extend(span.map(|at| self.subject.symbol(at)));
            } else {
                self.key.push(span.start as u32);
            }
        }
        budget.spend(40 + self.key.len())?;
        let (entry, _) = self.visited.intern(&self.key);
        self.lowest.resize(self.visited.len(), UNVISITED);
        Ok(&mut self.lowest[entry])
    }
}

fn groups_read_later(pattern: &Pattern) -> Vec<u16> {
    let mut read_later = vec![0; pattern.nodes.len()];
    for (id, node) in pattern.nodes.iter().enumerate().rev() {
        let mut groups = read_later[id];
        for &child in node.children().iter().rev() {
            let facts = &pattern.facts[child];
            if matches!(node, Node::Repeat(_)) {
                // The next round reads again, but not the groups that it forgets.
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
