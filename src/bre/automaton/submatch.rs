//! Finds the first group within a match, by POSIX's rule.
//!
//! No group encloses the first, so the way down to it leads through at most one choice, one
//! sequence, and the repetitions applied to it. Each of them narrows the span once.

use super::dfa;
use super::nfa::Nfa;
use crate::bre::pattern::{Node, NodeId, Pattern, Repeat};
use crate::bre::subject::Subject;
use crate::budget::{Budget, Exhausted};
use core::ops::Range;

type Span = Range<usize>;

/// The span of the first group in the match that ends at `end`; empty also if it took no part.
pub fn first_group(
    pattern: &Pattern,
    subject: &Subject,
    end: usize,
    budget: &mut Budget,
) -> Result<Span, Exhausted> {
    let mut narrower = Narrower { pattern, subject, budget };
    let mut id = pattern.root;
    let mut span = 0..end;
    while !span.is_empty() {
        let node = &pattern.nodes[id];
        let Some(index) =
            node.children().iter().position(|&child| pattern.facts[child].holds_first_group())
        else {
            // This is the group itself, unless the pattern has none.
            return Ok(if pattern.has_groups() { span } else { 0..0 });
        };
        span = match node {
            Node::Choice(branches) => narrower.branch(branches, index, span)?,
            Node::Repeat(repeat) => narrower.last_round(*repeat, span)?,
            _ => narrower.part(node.children(), index, span)?,
        };
        id = node.children()[index];
    }
    Ok(span)
}

struct Narrower<'a> {
    pattern: &'a Pattern<'a>,
    subject: &'a Subject<'a>,
    budget: &'a mut Budget,
}

impl Narrower<'_> {
    fn run(&mut self, nfa: &Nfa, span: &Span) -> Result<Option<Span>, Exhausted> {
        Ok(dfa::run(nfa, self.subject, span.clone(), self.budget)?.recorded)
    }

    fn any_matches(&mut self, branches: &[NodeId], span: &Span) -> Result<bool, Exhausted> {
        Ok(!branches.is_empty()
            && self.run(&Nfa::any_of(self.pattern, branches, span.len()), span)?.is_some())
    }

    fn width(&self, parts: &[NodeId]) -> Option<usize> {
        parts.iter().map(|&part| self.pattern.facts[part].width.map(|width| width as usize)).sum()
    }

    /// Among equally long branches the first wins.
    fn branch(
        &mut self,
        branches: &[NodeId],
        wanted: usize,
        span: Span,
    ) -> Result<Span, Exhausted> {
        let wins = !self.any_matches(&branches[..wanted], &span)?
            && self.any_matches(&branches[wanted..=wanted], &span)?;
        Ok(if wins { span } else { 0..0 })
    }

    fn part(&mut self, parts: &[NodeId], wanted: usize, span: Span) -> Result<Span, Exhausted> {
        let widths = [&parts[..wanted], &parts[wanted..=wanted], &parts[wanted + 1..]]
            .map(|parts| self.width(parts));
        Ok(match widths {
            [Some(before), _, Some(after)] => span.start + before..span.end - after,
            [Some(before), Some(own), _] => span.start + before..span.start + before + own,
            [_, Some(own), Some(after)] => span.end - after - own..span.end - after,
            _ => self
                .run(&Nfa::around_part(self.pattern, parts, wanted, span.len()), &span)?
                .unwrap_or(0..0),
        })
    }

    fn last_round(&mut self, repeat: Repeat, span: Span) -> Result<Span, Exhausted> {
        Ok(match self.width(&[repeat.body]) {
            Some(width) => span.end - width..span.end,
            None => self
                .run(&Nfa::around_rounds(self.pattern, repeat, span.len()), &span)?
                .unwrap_or(0..0),
        })
    }
}
