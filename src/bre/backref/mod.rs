//! The search for patterns with back-references, which no automaton can match.
//!
//! Each node yields the ways in which it can match from a position, in POSIX's order: longest
//! first, and equally long ones by their parts from left to right. They are tried in that order,
//! so whoever first reaches a branching point is the best that ever will. Later arrivals with the
//! same future are dropped, which keeps the search polynomial in the text's length.

mod captures;
mod memo;

use crate::bre::pattern::{Node, NodeId, Pattern, Repeat, UNBOUNDED};
use crate::bre::subject::{Spans, Subject};
use crate::budget::{Budget, Exhausted};
use alloc::{vec, vec::Vec};
use captures::{Captures, Thread};
use core::{cmp::Reverse, mem, ops::Range, slice};
use memo::{Memo, UNVISITED};

/// Bytes in use. Vectors reserve up to twice what they use, and the promise is 256 MiB.
const MEMORY_LIMIT: usize = 100 << 20;

/// A thread that has finished some parts of a sequence, or some rounds of a repetition.
struct Waiting {
    thread: Thread,
    finished: u32,
    /// No capture past this many is needed once the threads ranked above it have failed.
    captures_needed: u32,
}

struct Search<'a> {
    pattern: &'a Pattern<'a>,
    subject: &'a Subject<'a>,
    budget: &'a mut Budget,
    /// No match can end later.
    ceiling: u32,
    captures: Captures,
    memo: Memo<'a>,
    /// By node, the latest stretch of text that it was found to match to its end.
    stretches: Vec<Range<u32>>,
    /// The ways to match that nodes have yielded. Each call appends its own.
    yielded: Vec<Thread>,
    waiting: Vec<Waiting>,
}

pub fn search(
    pattern: &Pattern,
    subject: &Subject,
    ceiling: usize,
    budget: &mut Budget,
) -> Result<Option<Spans>, Exhausted> {
    let mut search = Search {
        pattern,
        subject,
        budget,
        ceiling: ceiling as u32,
        captures: Captures::default(),
        memo: Memo::new(pattern, subject),
        stretches: vec![0..0; pattern.nodes.len()],
        yielded: Vec::new(),
        waiting: Vec::new(),
    };
    let branches = match &pattern.nodes[pattern.root] {
        Node::Choice(branches) => branches,
        _ => slice::from_ref(&pattern.root),
    };
    for branch in branches {
        let parts = match &pattern.nodes[*branch] {
            Node::Sequence(parts) => parts,
            _ => slice::from_ref(branch),
        };
        search.sequence(parts, Thread { at: 0, captures: 0 }, true)?;
    }
    Ok(search.yielded.last().map(|&best| (best.at as usize, search.captures.span(best, 1))))
}

impl Search<'_> {
    fn check_memory(&self) -> Result<(), Exhausted> {
        let lists = size_of_val(&*self.yielded) + size_of_val(&*self.waiting);
        let in_use = lists + self.captures.footprint() + self.memo.footprint();
        if in_use > MEMORY_LIMIT { Err(Exhausted) } else { Ok(()) }
    }

    fn covered(
        &mut self,
        id: NodeId,
        place: [u32; 2],
        thread: Thread,
    ) -> Result<&mut u32, Exhausted> {
        self.check_memory()?;
        self.memo.covered(id, place, thread, &self.captures, self.budget)
    }

    #[inline(never)]
    fn is_first_visit(
        &mut self,
        id: NodeId,
        rounds: u32,
        thread: Thread,
    ) -> Result<bool, Exhausted> {
        Ok(mem::replace(self.covered(id, [thread.at, rounds], thread)?, thread.at) == UNVISITED)
    }

    /// Whether a node for one character matches at a position.
    fn accepts(&self, id: NodeId, at: u32) -> bool {
        at < self.ceiling
            && match self.pattern.nodes[id] {
                Node::Literal(code) => self.subject.kind(at as usize).is(code),
                Node::Set(set) => self.subject.kind(at as usize).is_in(set),
                _ => false,
            }
    }

    /// Yields the ways in which a node matches after `from`, best first.
    /// The methods that it calls are not inlined, which keeps each level's stack frames small.
    fn node(&mut self, id: NodeId, from: Thread) -> Result<(), Exhausted> {
        self.budget.spend(4)?;
        match self.pattern.nodes[id] {
            Node::Group { number, body } => self.group(id, number, body, from),
            Node::Repeat(ref repeat) => match self.pattern.nodes[repeat.body] {
                Node::Literal(_) | Node::Set(_) => self.stretch(id, repeat, from),
                _ => self.rounds(id, repeat, from),
            },
            Node::Sequence(ref parts) => self.sequence(parts, from, false),
            Node::Choice(ref branches) => self.choice(id, branches, from),
            _ => self.leaf(id, from),
        }
    }

    #[inline(never)]
    fn leaf(&mut self, id: NodeId, from: Thread) -> Result<(), Exhausted> {
        let length = match self.pattern.nodes[id] {
            Node::Assert(assertion) => {
                self.subject.surroundings(from.at as usize).satisfy(assertion).then_some(0)
            }
            Node::BackReference(group) => self.repeated_length(group, from)?,
            _ => self.accepts(id, from.at).then_some(1),
        };
        self.yielded.extend(length.map(|length| Thread { at: from.at + length, ..from }));
        Ok(())
    }

    #[inline(never)]
    fn choice(&mut self, id: NodeId, branches: &[NodeId], from: Thread) -> Result<(), Exhausted> {
        let first = self.yielded.len();
        if self.is_first_visit(id, 0, from)? {
            for &branch in branches {
                self.node(branch, from)?;
            }
        }
        self.rank(first)
    }

    /// Puts the longest of the latest yields first. The sort is stable, so ties keep their rank.
    #[inline(never)]
    fn rank(&mut self, first: usize) -> Result<(), Exhausted> {
        let threads = &mut self.yielded[first..];
        self.budget.spend(threads.len() * (1 + threads.len().max(1).ilog2() as usize / 2))?;
        threads.sort_by_key(|thread| Reverse(thread.at));
        Ok(())
    }

    /// The length of a group's text, if that comes again after `from`.
    fn repeated_length(&mut self, group: u32, from: Thread) -> Result<Option<u32>, Exhausted> {
        let at = from.at as usize;
        let Some(span) =
            self.captures.span(from, group).filter(|span| at + span.len() <= self.ceiling as usize)
        else {
            return Ok(None);
        };
        // In growing blocks, so that an early difference costs little of the budget.
        let mut compared = 0;
        let mut block = 64;
        while compared < span.len() {
            let one = span.start + compared;
            let other = at + compared;
            let length = block.min(span.len() - compared);
            self.budget.spend(1 + length / 64)?;
            if !self.subject.same(one..one + length, other..other + length) {
                return Ok(None);
            }
            compared += length;
            block *= 4;
        }
        Ok(Some(span.len() as u32))
    }

    #[inline(never)]
    fn group(
        &mut self,
        id: NodeId,
        group: u32,
        body: NodeId,
        from: Thread,
    ) -> Result<(), Exhausted> {
        let first = self.yielded.len();
        let depth = self.memo.context.len();
        let is_read = self.memo.is_read_after(id, group);
        if is_read {
            self.memo.context.push(from.at);
        }
        self.node(body, from)?;
        self.memo.context.truncate(depth);
        if is_read || group == 1 {
            self.budget.spend(self.yielded.len() - first)?;
            for thread in &mut self.yielded[first..] {
                self.captures.add(thread, group, from.at);
            }
        }
        self.check_memory()
    }

    /// Moves the yields from index `first` on to the waiting stack, with the best on top.
    #[inline(never)]
    fn queue(&mut self, first: usize, finished: u32) -> Result<(), Exhausted> {
        let captures_needed = self.captures.len() as u32;
        self.waiting.extend(self.yielded.drain(first..).rev().map(|thread| Waiting {
            thread,
            finished,
            captures_needed,
        }));
        self.check_memory()
    }

    /// The best waiting thread above `floor`. Captures that only failed threads used are freed,
    /// apart from the first `kept`.
    fn resume(&mut self, floor: usize, kept: usize) -> Option<(Thread, u32)> {
        if self.waiting.len() == floor {
            return None;
        }
        let Waiting { thread, finished, captures_needed } = self.waiting.pop()?;
        self.captures.truncate(kept.max(captures_needed as usize));
        Some((thread, finished))
    }

    /// When `is_whole_pattern`, only a match longer than all before it is yielded.
    #[inline(never)]
    fn sequence(
        &mut self,
        parts: &[NodeId],
        from: Thread,
        is_whole_pattern: bool,
    ) -> Result<(), Exhausted> {
        let floor = self.waiting.len();
        let mut kept = self.captures.len();
        let own_yields = self.yielded.len();
        let mut next = Some((from, 0));
        while let Some((thread, finished)) = next {
            let best_end = self.yielded.last().filter(|_| is_whole_pattern).map(|best| best.at);
            if best_end == Some(self.ceiling) {
                self.waiting.truncate(floor);
                break;
            }
            if let Some(&part) = parts.get(finished as usize) {
                let first = self.yielded.len();
                self.node(part, thread)?;
                if self.yielded.len() > first {
                    self.queue(first, finished + 1)?;
                }
            } else if Some(thread.at) > best_end {
                self.yielded.push(thread);
                kept = self.captures.len();
            }
            next = self.resume(floor, kept);
        }
        if is_whole_pattern { Ok(()) } else { self.rank(own_yields) }
    }

    #[inline(never)]
    fn rounds(
        &mut self,
        id: NodeId,
        &Repeat { body, min, max }: &Repeat,
        from: Thread,
    ) -> Result<(), Exhausted> {
        let floor = self.waiting.len();
        let own_yields = self.yielded.len();
        let mut next = Some((from, 0));
        while let Some((thread, finished)) = next {
            let may_stop = finished >= min;
            // An empty round ranks below stopping, unless it is the only round.
            if may_stop && finished > 0 {
                self.yielded.push(thread);
            }
            let count = if max == UNBOUNDED { finished.min(min) } else { finished };
            // Starting from the captures before the repetition forgets the previous round's.
            let fresh = Thread { at: thread.at, captures: from.captures };
            if finished < max && self.is_first_visit(id, count, fresh)? {
                let first = self.yielded.len();
                self.memo.context.push(count);
                self.memo.round_starts.push(fresh.at);
                self.node(body, fresh)?;
                self.memo.round_starts.pop();
                self.memo.context.pop();
                // An empty round that the minimum does not need is the last. Those come last.
                let ends_here = |way: &&Thread| may_stop && way.at == thread.at;
                let last_rounds = self.yielded[first..].iter().rev().take_while(ends_here).count();
                self.yielded[first..].rotate_right(last_rounds);
                self.queue(first + last_rounds, finished + 1)?;
            }
            if may_stop && finished == 0 {
                self.yielded.push(thread);
            }
            next = self.resume(floor, self.captures.len());
        }
        self.rank(own_yields)
    }

    /// A repetition of one character. Its ends form a range, which takes one entry to remember.
    #[inline(never)]
    fn stretch(
        &mut self,
        id: NodeId,
        &Repeat { body, min, max }: &Repeat,
        from: Thread,
    ) -> Result<(), Exhausted> {
        let known = self.stretches[id].clone();
        let limit = from.at.saturating_add(max);
        let mut end = from.at;
        while end < limit && !known.contains(&end) && self.accepts(body, end) {
            end += 1;
        }
        self.budget.spend((end - from.at) as usize)?;
        if known.contains(&end) {
            end = known.end;
            self.stretches[id].start = known.start.min(from.at);
        } else if end < limit && end > from.at {
            self.stretches[id] = from.at..end;
        }
        // An end that leaves a round empty has another future than a longer round's end there.
        let stays_empty = min == 0 && self.memo.round_starts.last() == Some(&from.at);
        let shortest = from.at + min + u32::from(stays_empty);
        let longest = end.min(limit);
        if shortest <= longest {
            let covered = self.covered(id, [longest, 0], from)?;
            let ends = shortest..(longest + 1).min(*covered);
            *covered = shortest.min(*covered);
            self.budget.spend(ends.len())?;
            self.yielded.extend(ends.rev().map(|at| Thread { at, ..from }));
        }
        self.yielded.extend(stays_empty.then_some(from));
        self.check_memory()
    }
}
