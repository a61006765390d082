//! Anchored POSIX basic regular expressions.
//!
//! `parser` and `bracket` build the `syntax` tree, and `subject` sorts the text's characters by
//! what the pattern can tell apart. `nfa` compiles the tree, `simulation` advances it by one
//! character, `dfa` keeps those steps in a `cache`, and `shift` takes over where they never repeat.
//! `submatch` narrows a match down to its first group. Patterns with back-references go to
//! `backref`.

mod backref;
mod bracket;
mod cache;
mod dfa;
mod marks;
mod nfa;
mod parser;
mod set;
mod shift;
mod simulation;
mod subject;
mod submatch;
mod syntax;

pub use syntax::{Extension, Pattern};

use crate::budget::{Budget, Exhausted};
use crate::error::Fault;
use crate::interface::System;
use core::ops::Range;
use nfa::Nfa;
use subject::Subject;

/// A malformed pattern, and its bytes to blame.
#[derive(Debug)]
pub struct SyntaxError {
    pub fault: Fault,
    pub bytes: Range<usize>,
}

/// The longest match at the start of a text.
pub struct Found {
    pub characters: usize,
    /// The bytes of the first group; empty also if it took no part.
    pub first_group: Range<usize>,
}

/// The end of a match and the span of its first group, in characters.
type Spans = (usize, Range<usize>);

impl Pattern<'_> {
    /// `Ok(None)` is certain: giving up is an error.
    pub fn find(
        &self,
        text: &[u8],
        system: &dyn System,
        budget: &mut Budget,
    ) -> Result<Option<Found>, Fault> {
        let subject =
            Subject::new(text, self, system, budget).map_err(|_| Fault::MatchTooCostly)?;
        let spans = if self.has_back_references() {
            self.search(&subject, budget).map_err(|_| Fault::BackReferencesTooCostly)?
        } else {
            self.scan(&subject, budget).map_err(|_| Fault::MatchTooCostly)?
        };
        Ok(spans
            .map(|(characters, group)| Found { characters, first_group: subject.bytes_of(group) }))
    }

    fn longest_end(
        &self,
        subject: &Subject,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exhausted> {
        let nfa = Nfa::any_of(self, &[self.root], subject.len());
        Ok(dfa::run(&nfa, subject, 0..subject.len(), budget)?.longest_end)
    }

    fn scan(&self, subject: &Subject, budget: &mut Budget) -> Result<Option<Spans>, Exhausted> {
        let Some(end) = self.longest_end(subject, budget)? else { return Ok(None) };
        Ok(Some((end, submatch::first_group(self, subject, end, budget)?)))
    }

    fn search(&self, subject: &Subject, budget: &mut Budget) -> Result<Option<Spans>, Exhausted> {
        // The automaton lets a back-reference match anything. That rules out many texts in linear
        // time, and tells the search when no longer match is left to find.
        match budget.attempt(|share| self.longest_end(subject, share)) {
            Some(None) => Ok(None),
            ceiling => {
                backref::search(self, subject, ceiling.flatten().unwrap_or(subject.len()), budget)
            }
        }
    }
}
