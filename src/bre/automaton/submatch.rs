//! Finds the first group within a match, by POSIX's rule.
//!
//! In goes the end of the longest match, and out comes the span of the first group.
//!
//! No group encloses the first one. So the way from the root of the tree down to it leads through
//! at most one choice, one sequence, and the repetitions of the group itself. Each of these narrows
//! the span once. In `x\|a*\(bc*\)*` on `abcb`, the choice keeps 0..4, the sequence narrows that to
//! 1..4, and the repetition to its last round, 3..4.
//!
//! Where the parts have fixed widths, narrowing is arithmetic. Elsewhere each narrowing takes a
//! further run, of an NFA with tags around the wanted part. A choice takes up to two, without tags.

use super::nfa::Nfa;
use super::run;
use crate::bre::pattern::{Node, NodeId, Pattern, Repeat};
use crate::bre::subject::Subject;
use crate::budget::{Budget, Exhausted};
use crate::cost;
use core::ops::Range;

type Span = Range<usize>;

/// The span of the first group in the match that ends at `end`, if it took part.
pub fn first_group(
    pattern: &Pattern,
    subject: &Subject,
    end: usize,
    budget: &mut Budget,
) -> Result<Option<Span>, Exhausted> {
    if !pattern.has_groups() {
        return Ok(None);
    }
    let mut narrower = Narrower { pattern, subject, budget };
    let mut id = pattern.root;
    let mut span = 0..end;
    loop {
        let node = &pattern.nodes[id];
        let holds_it = |&child: &NodeId| pattern.facts[child].holds_first_group();
        let Some(index) = node.children().iter().position(holds_it) else {
            // This is the group itself.
            return Ok(Some(span));
        };
        let narrowed = match node {
            Node::Choice(branches) => narrower.branch(branches, index, span.clone())?,
            Node::Repeat(repeat) => narrower.last_round(*repeat, span.clone())?,
            _ => narrower.part(node.children(), index, span.clone())?,
        };
        let Some(narrowed) = narrowed else { return Ok(None) };
        debug_assert!(span.start <= narrowed.start && narrowed.end <= span.end, "spans nest");
        span = narrowed;
        id = node.children()[index];
    }
}

/// Each of `branch`, `part` and `last_round` takes a span that a node is known to match. It returns
/// the span of the wanted child, or `None` if that takes no part in the match.
struct Narrower<'a> {
    pattern: &'a Pattern<'a>,
    subject: &'a Subject<'a>,
    budget: &'a mut Budget,
}

impl Narrower<'_> {
    /// Returns the span of the child that the NFA has its tags around: the wanted part of a
    /// sequence, or the last round of a repetition. It is `None` unless the NFA matches all of
    /// `span`. Without tags, only that much has a meaning.
    fn run(&mut self, nfa: &Nfa, span: &Span) -> Result<Option<Span>, Exhausted> {
        Ok(run::over_span(nfa, self.subject, span.clone(), self.budget)?.between_last_tags)
    }

    /// Whether any of the branches matches all of `span`.
    fn any_matches(&mut self, branches: &[NodeId], span: &Span) -> Result<bool, Exhausted> {
        if span.is_empty() {
            self.budget.spend(cost::matching_empty_text(self.pattern.nodes.len()))?;
            return Ok(branches.iter().any(|&branch| self.matches_nothing_at(branch, span.start)));
        }
        if branches.is_empty() {
            return Ok(false);
        }
        let nfa = Nfa::any_of(self.pattern, branches, span.len(), self.budget)?;
        Ok(self.run(&nfa, span)?.is_some())
    }

    /// Whether a node matches the empty text at a position, which needs no automaton.
    fn matches_nothing_at(&self, id: NodeId, at: usize) -> bool {
        let node = &self.pattern.nodes[id];
        // A choice needs one child that does, and any other node needs all its children to.
        let needs_all = match *node {
            Node::Literal(_) | Node::Set(_) => return false,
            Node::Assert(assertion) => return self.subject.surroundings(at).satisfy(assertion),
            Node::Repeat(Repeat { min: 0, .. }) => return true,
            Node::Choice(_) => false,
            _ => true,
        };
        for &child in node.children() {
            if self.matches_nothing_at(child, at) != needs_all {
                return !needs_all;
            }
        }
        needs_all
    }

    /// Returns the length of the parts together, if it is the same in every match.
    fn width(&self, parts: &[NodeId]) -> Option<usize> {
        parts.iter().map(|&part| self.pattern.facts[part].width.map(|width| width as usize)).sum()
    }

    /// Narrows through a choice. The wanted branch wins if it matches, and no earlier one does.
    fn branch(
        &mut self,
        branches: &[NodeId],
        wanted: usize,
        span: Span,
    ) -> Result<Option<Span>, Exhausted> {
        let wins = !self.any_matches(&branches[..wanted], &span)?
            && self.any_matches(&branches[wanted..=wanted], &span)?;
        Ok(wins.then_some(span))
    }

    /// Narrows through a sequence. If two of the three widths around the wanted part are fixed,
    /// they place it.
    fn part(
        &mut self,
        parts: &[NodeId],
        wanted: usize,
        span: Span,
    ) -> Result<Option<Span>, Exhausted> {
        let widths = [&parts[..wanted], &parts[wanted..=wanted], &parts[wanted + 1..]]
            .map(|parts| self.width(parts));
        Ok(Some(match widths {
            _ if span.is_empty() => span,
            [Some(before), _, Some(after)] => span.start + before..span.end - after,
            [Some(before), Some(own), _] => span.start + before..span.start + before + own,
            [_, Some(own), Some(after)] => span.end - after - own..span.end - after,
            _ => {
                let nfa = Nfa::around_part(self.pattern, parts, wanted, span.len(), self.budget)?;
                return self.run(&nfa, &span);
            }
        }))
    }

    /// Narrows through a repetition. A group that is repeated holds the text of its last round.
    fn last_round(&mut self, repeat: Repeat, span: Span) -> Result<Option<Span>, Exhausted> {
        if span.is_empty() {
            // An empty match has a round if the body allows one.
            let has_round = repeat.max > 0 && self.any_matches(&[repeat.body], &span)?;
            return Ok(has_round.then_some(span));
        }
        match self.width(&[repeat.body]) {
            Some(width) => Ok(Some(span.end - width..span.end)),
            None => {
                let nfa = Nfa::around_rounds(self.pattern, repeat, span.len(), self.budget)?;
                self.run(&nfa, &span)
            }
        }
    }
}
