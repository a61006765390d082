//! Matches a pattern without back-references, in at most the text's length × the pattern's size.
//!
//! In go a pattern and a subject. Out come the end of the longest match and the span of its first
//! group. These are found apart, since most patterns need no more than one plain run for both.
//!
//! | file | job |
//! |---|---|
//! | `nfa` | Compiles the pattern, or some parts of it, by Thompson's construction. |
//! | `simulation` | Works out a *move*: a set of states over one character. Read this second. |
//! | `registers` | Holds the positions at which a group starts and ends, while the simulation runs. |
//! | `run` | Runs the simulation over a span of the text. |
//! | `cache`, `shift` | Two ways in which `run` saves time on a long text, the first being a lazy DFA. They never change a result. |
//! | `account` | Tells `run` whether the cache pays. |
//! | `submatch` | Narrows a match down to its first group, with further runs where it needs them. |

mod account;
mod cache;
mod nfa;
mod registers;
mod run;
mod shift;
mod simulation;
mod submatch;
#[cfg(test)]
mod tests;

use crate::bre::pattern::Pattern;
use crate::bre::subject::{Spans, Subject};
use crate::budget::{Budget, Exhausted};
use nfa::Nfa;

/// Returns the end of the longest match. A back-reference is taken to match any text.
pub fn longest_end(
    pattern: &Pattern,
    subject: &Subject,
    budget: &mut Budget,
) -> Result<Option<usize>, Exhausted> {
    let nfa = Nfa::any_of(pattern, &[pattern.root], subject.len(), budget)?;
    Ok(run::over_span(&nfa, subject, 0..subject.len(), budget)?.longest_end)
}

/// The same, but a back-reference is taken to match only what its group could.
pub fn longest_end_by_groups(
    pattern: &Pattern,
    subject: &Subject,
    budget: &mut Budget,
) -> Result<Option<usize>, Exhausted> {
    let nfa = Nfa::with_copies(pattern, subject.len(), budget)?;
    Ok(run::over_span(&nfa, subject, 0..subject.len(), budget)?.longest_end)
}

/// Whether the first `count` characters are a match, or could be the start of one.
pub fn survives(
    pattern: &Pattern,
    subject: &Subject,
    count: usize,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let nfa = Nfa::any_of(pattern, &[pattern.root], subject.len(), budget)?;
    Ok(run::over_span(&nfa, subject, 0..count, budget)?.survives)
}

pub fn find(
    pattern: &Pattern,
    subject: &Subject,
    budget: &mut Budget,
) -> Result<Option<Spans>, Exhausted> {
    let Some(end) = longest_end(pattern, subject, budget)? else { return Ok(None) };
    Ok(Some((end, submatch::first_group(pattern, subject, end, budget)?)))
}
