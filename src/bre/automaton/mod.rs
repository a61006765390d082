//! Matching in linear time.
//!
//! `nfa` compiles a pattern, and `simulation` advances it by one character. `dfa` keeps those steps
//! in a `cache`, and `shift` takes over where they never repeat. `submatch` narrows a match down to
//! its first group.

mod cache;
mod dfa;
mod marks;
mod nfa;
mod shift;
mod simulation;
mod submatch;

use crate::bre::pattern::Pattern;
use crate::bre::subject::{Spans, Subject};
use crate::budget::{Budget, Exhausted};
use nfa::Nfa;

pub fn longest_end(
    pattern: &Pattern,
    subject: &Subject,
    budget: &mut Budget,
) -> Result<Option<usize>, Exhausted> {
    let nfa = Nfa::any_of(pattern, &[pattern.root], subject.len());
    Ok(dfa::run(&nfa, subject, 0..subject.len(), budget)?.longest_end)
}

/// Whether the first `count` characters are a match, or could be the start of one.
pub fn survives(
    pattern: &Pattern,
    subject: &Subject,
    count: usize,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let nfa = Nfa::any_of(pattern, &[pattern.root], subject.len());
    Ok(dfa::run(&nfa, subject, 0..count, budget)?.survives)
}

pub fn scan(
    pattern: &Pattern,
    subject: &Subject,
    budget: &mut Budget,
) -> Result<Option<Spans>, Exhausted> {
    let Some(end) = longest_end(pattern, subject, budget)? else { return Ok(None) };
    Ok(Some((end, submatch::first_group(pattern, subject, end, budget)?)))
}
