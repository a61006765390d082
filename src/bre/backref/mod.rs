//! The search for patterns with back-references, which no automaton can match.
//!
//! In go a pattern and a subject. Out come the end of the longest match and the span of its first
//! group, as from the automaton.
//!
//! It is a backtracking search with a memo. A *way* is one way in which the pattern has matched up
//! to some position, with its captures. Given a way, each node lists the ways that go on through
//! it, in POSIX's order: the longest first, and equally long ones by their parts from left to
//! right. They are tried in that order, so the first way to reach a point is the best that ever
//! will. A later one is dropped if it has the same future (see `memo`). For a given pattern, that
//! keeps the search polynomial in the length of the text. But the degree grows with the number of
//! groups that are referred to, so a pattern with several can still use up the budget. Most
//! captures add nothing to that, because their text never comes again (see `recurrence`).
//!
//! # A worked example
//!
//! `a*a*\(.\)\1` on the text `aab`. The first `a*` lists its ends, 2, 1 and 0. The best is tried
//! first, and the others wait:
//!
//! ```text
//! first a*  second a*             group  \1
//! ends 2    ends 2                b      fails, as the text has ended
//! ends 1    ends (2), 1           a      fails, as the text has b
//! ends 0    ends (2), (1), 0      a      matches, and ends at 2
//! ```
//!
//! An end in parentheses is dropped: an earlier way has gone on from there, and `\1` cannot tell
//! the two apart. So the group is tried three times and not six. No way is left, and the match is
//! 0..2 with the group `a`.

mod captures;
mod liveness;
mod memo;
mod recurrence;
#[cfg(test)]
mod tests;

use crate::bre::pattern::{Node, NodeId, Pattern, Repeat, UNBOUNDED};
use crate::bre::subject::{Spans, Subject};
use crate::budget::{Budget, Exhausted};
use crate::cost;
use alloc::{vec, vec::Vec};
use captures::{Captures, Way};
use core::{cmp::Reverse, ops::Range, slice};
use memo::Memo;

/// The most bytes in use. A vector may reserve twice what it uses, and the manual promises 256 MiB.
const MEMORY_LIMIT: usize = 100 << 20;

/// A way that waits to be tried. It has `finished` so many parts of a sequence, or rounds of a
/// repetition.
struct Waiting {
    way: Way,
    finished: u32,
    /// How many captures there were when it began to wait. Any later ones belong to ways that are
    /// tried before it.
    captures_needed: u32,
}

struct Search<'a> {
    pattern: &'a Pattern<'a>,
    subject: &'a Subject<'a>,
    budget: &'a mut Budget,
    /// No match can end later than this, so one that ends here stops the search.
    ceiling: u32,
    memory_limit: usize,
    captures: Captures,
    memo: Memo<'a>,
    /// For each repetition of one character, the latest run of that character that was read to its
    /// end.
    runs: Vec<Range<u32>>,
    /// A stack of results. Each call of `node` appends the ways that it finds.
    ways: Vec<Way>,
    /// A stack of the ways that are still to be tried, with the best on top.
    waiting: Vec<Waiting>,
}

/// Returns the best match. None may end later than `ceiling`.
pub fn search(
    pattern: &Pattern,
    subject: &Subject,
    ceiling: usize,
    budget: &mut Budget,
) -> Result<Option<Spans>, Exhausted> {
    let mut search = Search::new(pattern, subject, ceiling, budget);
    let branches = match &pattern.nodes[pattern.root] {
        Node::Choice(branches) => branches,
        _ => slice::from_ref(&pattern.root),
    };
    for branch in branches {
        let parts = match &pattern.nodes[*branch] {
            Node::Sequence(parts) => parts,
            _ => slice::from_ref(branch),
        };
        search.sequence(parts, Way { at: 0, captures: 0 }, true)?;
    }
    Ok(search.ways.last().map(|&best| (best.at as usize, search.captures.span(best, 1))))
}

impl<'a> Search<'a> {
    fn new(
        pattern: &'a Pattern,
        subject: &'a Subject,
        ceiling: usize,
        budget: &'a mut Budget,
    ) -> Self {
        // Like every position it fits, because a `Subject` checks its length.
        let ceiling = ceiling as u32;
        Self {
            pattern,
            subject,
            memo: Memo::new(pattern, subject, ceiling, budget),
            budget,
            ceiling,
            memory_limit: MEMORY_LIMIT,
            captures: Captures::default(),
            runs: vec![0..0; pattern.nodes.len()],
            ways: Vec::new(),
            waiting: Vec::new(),
        }
    }

    fn check_memory(&self) -> Result<(), Exhausted> {
        let lists = size_of_val(&*self.ways) + size_of_val(&*self.waiting);
        let in_use = lists + self.captures.footprint() + self.memo.footprint();
        if in_use > self.memory_limit { Err(Exhausted) } else { Ok(()) }
    }

    /// Asks the memo, within the limit on memory.
    #[inline(never)]
    fn is_first_visit(&mut self, id: NodeId, way: Way) -> Result<bool, Exhausted> {
        self.check_memory()?;
        self.memo.is_first_visit(id, way, &self.captures, self.budget)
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

    /// Appends to `ways` each way in which a node matches after `from`, the best first. It recurses
    /// once for each level of the pattern. So the methods that it calls are not inlined, which
    /// keeps the stack frames small.
    fn node(&mut self, id: NodeId, from: Way) -> Result<(), Exhausted> {
        self.budget.spend(cost::SEARCH_NODE)?;
        match self.pattern.nodes[id] {
            Node::Group { number, body } => self.group(id, number, body, from),
            Node::Repeat(ref repeat) => match self.pattern.nodes[repeat.body] {
                Node::Literal(_) | Node::Set(_) => self.repeat_character(id, repeat, from),
                _ => self.rounds(id, repeat, from),
            },
            Node::Sequence(ref parts) => self.sequence(parts, from, false),
            Node::Choice(ref branches) => self.choice(id, branches, from),
            _ => self.leaf(id, from),
        }
    }

    /// Matches a character, an assertion or a back-reference, each of which has at most one way.
    #[inline(never)]
    fn leaf(&mut self, id: NodeId, from: Way) -> Result<(), Exhausted> {
        let length = match self.pattern.nodes[id] {
            Node::Assert(assertion) => {
                self.subject.surroundings(from.at as usize).satisfy(assertion).then_some(0)
            }
            Node::BackReference(group) => self.repeated_length(group, from)?,
            _ => self.accepts(id, from.at).then_some(1),
        };
        self.ways.extend(length.map(|length| Way { at: from.at + length, ..from }));
        Ok(())
    }

    /// Lists the ways through each branch in turn.
    #[inline(never)]
    fn choice(&mut self, id: NodeId, branches: &[NodeId], from: Way) -> Result<(), Exhausted> {
        let first = self.ways.len();
        if self.is_first_visit(id, from)? {
            for &branch in branches {
                self.node(branch, from)?;
            }
        }
        self.sort_by_priority(first)
    }

    /// Sorts the ways from index `first` on, the longest first. The sort is stable, so equally long
    /// ones stay in the order in which they were found.
    #[inline(never)]
    fn sort_by_priority(&mut self, first: usize) -> Result<(), Exhausted> {
        let ways = &mut self.ways[first..];
        self.budget.spend(cost::sorting_ways(ways.len()))?;
        ways.sort_by_key(|way| Reverse(way.at));
        Ok(())
    }

    /// The length of a group's text, if that comes again after `from`.
    fn repeated_length(&mut self, group: u32, from: Way) -> Result<Option<u32>, Exhausted> {
        let at = from.at as usize;
        let Some(span) =
            self.captures.span(from, group).filter(|span| at + span.len() <= self.ceiling as usize)
        else {
            return Ok(None);
        };
        // The blocks grow, so that an early difference costs little of the budget.
        let mut compared = 0;
        let mut block = 64;
        while compared < span.len() {
            let one = span.start + compared;
            let other = at + compared;
            let length = block.min(span.len() - compared);
            self.budget.spend(cost::comparing_block(length))?;
            if !self.subject.same(one..one + length, other..other + length) {
                return Ok(None);
            }
            compared += length;
            block *= 4;
        }
        Ok(Some(span.len() as u32))
    }

    /// Lists the ways through a group's body, and gives each the capture.
    #[inline(never)]
    fn group(&mut self, id: NodeId, group: u32, body: NodeId, from: Way) -> Result<(), Exhausted> {
        let first = self.ways.len();
        let is_live = self.memo.is_live(id, group);
        if is_live {
            self.memo.enter_group(group, from.at, self.budget)?;
        }
        self.node(body, from)?;
        if is_live {
            self.memo.leave_group();
        }
        if is_live || group == 1 {
            self.budget.spend(cost::listing_ways(self.ways[first..].len()))?;
            for way in &mut self.ways[first..] {
                self.captures.add(way, group, from.at);
            }
        }
        self.check_memory()
    }

    /// Moves the ways from index `first` on to the waiting stack, with the best on top.
    #[inline(never)]
    fn queue(&mut self, first: usize, finished: u32) -> Result<(), Exhausted> {
        debug_assert!(self.ways[first..].is_sorted_by_key(|way| Reverse(way.at)), "best first");
        debug_assert!(self.ways[first..].iter().all(|way| way.at <= self.ceiling));
        let captures_needed = self.captures.len() as u32;
        self.waiting.extend(self.ways.drain(first..).rev().map(|way| Waiting {
            way,
            finished,
            captures_needed,
        }));
        self.check_memory()
    }

    /// Takes the best way off the waiting stack, unless that is down to `floor`. It frees the
    /// captures of the ways that have failed since, but never the first `kept`.
    fn resume(&mut self, floor: usize, kept: usize) -> Option<(Way, u32)> {
        if self.waiting.len() == floor {
            return None;
        }
        let Waiting { way, finished, captures_needed } = self.waiting.pop()?;
        self.captures.truncate(kept.max(captures_needed as usize));
        Some((way, finished))
    }

    /// Lists the ways through all the parts, by trying the best way after each part first. Of the
    /// whole pattern only the best way is wanted, so there a way is listed only if it is longer
    /// than all before it.
    #[inline(never)]
    fn sequence(
        &mut self,
        parts: &[NodeId],
        from: Way,
        is_whole_pattern: bool,
    ) -> Result<(), Exhausted> {
        let floor = self.waiting.len();
        let mut kept = self.captures.len();
        let first_own = self.ways.len();
        let mut next = Some((from, 0));
        while let Some((way, finished)) = next {
            let best_end = self.ways.last().filter(|_| is_whole_pattern).map(|best| best.at);
            if best_end == Some(self.ceiling) {
                self.waiting.truncate(floor);
                break;
            }
            if let Some(&part) = parts.get(finished as usize) {
                let first = self.ways.len();
                self.node(part, way)?;
                // Most parts fail, and a call for nothing makes a long search a quarter slower.
                if self.ways.len() > first {
                    self.queue(first, finished + 1)?;
                }
            } else if Some(way.at) > best_end {
                self.ways.push(way);
                kept = self.captures.len();
            }
            next = self.resume(floor, kept);
        }
        if is_whole_pattern { Ok(()) } else { self.sort_by_priority(first_own) }
    }

    /// Lists the ways through a repetition, round by round.
    #[inline(never)]
    fn rounds(
        &mut self,
        id: NodeId,
        &Repeat { body, min, max }: &Repeat,
        from: Way,
    ) -> Result<(), Exhausted> {
        let floor = self.waiting.len();
        let first_own = self.ways.len();
        let mut next = Some((from, 0));
        while let Some((way, finished)) = next {
            let may_stop = finished >= min;
            // To stop here is better than to add an empty round, so it is listed first. Before any
            // round it is the other way round, because POSIX prefers an empty match to none.
            if may_stop && finished > 0 {
                self.ways.push(way);
            }
            // Without a maximum, all counts past the minimum have the same future.
            let count = if max == UNBOUNDED { finished.min(min) } else { finished };
            // Starting from the captures before the repetition forgets the previous round's.
            let fresh = Way { at: way.at, captures: from.captures };
            self.memo.enter_round(count, fresh.at);
            if finished < max && self.is_first_visit(id, fresh)? {
                let first = self.ways.len();
                self.node(body, fresh)?;
                // Once the minimum is reached, an empty round has to end the repetition, or it
                // would never stop. Such rounds are the shortest, so they stand at the back. They
                // are moved to the front, to stay as results, and only the others wait for another
                // round.
                let ends_here = |round: &&Way| may_stop && round.at == way.at;
                let last_rounds = self.ways[first..].iter().rev().take_while(ends_here).count();
                self.ways[first..].rotate_right(last_rounds);
                self.queue(first + last_rounds, finished + 1)?;
            }
            self.memo.leave_round();
            if may_stop && finished == 0 {
                self.ways.push(way);
            }
            next = self.resume(floor, self.captures.len());
        }
        self.sort_by_priority(first_own)
    }

    /// The fast path of `rounds`, for a body of one character. The ends of its ways form a range,
    /// so one entry of the memo stands for them all.
    #[inline(never)]
    fn repeat_character(
        &mut self,
        id: NodeId,
        &Repeat { body, min, max }: &Repeat,
        from: Way,
    ) -> Result<(), Exhausted> {
        // Ways come from right to left, so this run often leads into one that has been read
        // already.
        let known = self.runs[id].clone();
        let limit = from.at.saturating_add(max);
        let mut end = from.at;
        while end < limit && !known.contains(&end) && self.accepts(body, end) {
            end += 1;
        }
        self.budget.spend(cost::reading_repeated((from.at..end).len()))?;
        if known.contains(&end) {
            end = known.end;
            self.runs[id].start = known.start.min(from.at);
        } else if end < limit && end > from.at {
            self.runs[id] = from.at..end;
        }
        // If this reads nothing at the start of a round, that round may stay empty. Such a way has
        // another future than a longer round that ends at the same place, so it bypasses the memo.
        let stays_empty = min == 0 && self.memo.is_round_empty(from.at);
        let shortest = from.at + min + u32::from(stays_empty);
        let mut ends = shortest..end.min(limit) + 1;
        while !ends.is_empty() {
            let alike = self.memo.highest_ends_alike(ends.clone());
            self.list_new_ends(id, alike.clone(), from)?;
            ends.end = alike.start;
        }
        self.ways.extend(stays_empty.then_some(from));
        self.check_memory()
    }

    /// Lists those of these ends that no way with the same future has listed, the highest first.
    fn list_new_ends(&mut self, id: NodeId, ends: Range<u32>, from: Way) -> Result<(), Exhausted> {
        self.check_memory()?;
        let new = self.memo.new_ends(id, ends, from, &self.captures, self.budget)?;
        self.budget.spend(cost::listing_ways(new.len()))?;
        self.ways.extend(new.rev().map(|at| Way { at, ..from }));
        Ok(())
    }
}
