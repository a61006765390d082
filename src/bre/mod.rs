//! Matches a POSIX basic regular expression at the start of a text.
//!
//! In go a pattern and a text. Out come the length of the longest match and the text of its first
//! group. `expr` prints nothing else, so the other groups are never worked out.
//!
//! 1. `parse` turns the pattern's bytes into a tree, which is a `pattern::Pattern`.
//! 2. `subject` turns the text into numbers, so that no later stage knows of encodings or locales.
//! 3. `automaton` matches the two in linear time. No automaton can match a back-reference, so a
//!    pattern with one goes to the search in `backref`.
//!
//! POSIX's rule for submatches runs through all of it. The match is the longest one. Within it each
//! part, from left to right, is as long as it can be. So is each *round* of a repetition, which is
//! one match of its body. Among equally long alternatives the first wins.
//!
//! Stages 2 and 3 charge their work to a `Budget`, and give up with an error when that runs out.

mod automaton;
mod backref;
mod for_guidance;
mod parse;
mod pattern;
mod set;
mod subject;
#[cfg(test)]
mod tests;

pub use parse::{bracket_length, parse};
pub use pattern::Pattern;

use crate::budget::{Budget, Exhausted};
use crate::error::ErrorKind;
use crate::interface::System;
use crate::text::Characters;
use core::ops::Range;
use subject::{Spans, Subject};

/// The longest match at the start of a text.
pub struct Found {
    pub characters: usize,
    pub bytes: usize,
    /// The bytes of the first group, if it took part.
    pub first_group: Option<Range<usize>>,
}

/// Returns the longest match at the start of the text. `Ok(None)` means that there is none, because
/// giving up is an error.
pub fn find(
    pattern: &Pattern,
    text: &[u8],
    system: &dyn System,
    budget: &mut Budget,
) -> Result<Option<Found>, ErrorKind> {
    let subject =
        Subject::new(text, pattern, system, budget).map_err(|_| ErrorKind::MatchTooCostly)?;
    if pattern.stray_byte_fails
        && reads_stray_byte(pattern, text, &subject, system, budget)
            .map_err(|_| ErrorKind::MatchTooCostly)?
    {
        return Ok(None);
    }
    let spans = if pattern.has_back_references() {
        search(pattern, &subject, budget).map_err(|_| ErrorKind::BackReferencesTooCostly)?
    } else {
        automaton::find(pattern, &subject, budget).map_err(|_| ErrorKind::MatchTooCostly)?
    };
    Ok(spans.map(|(characters, group)| Found {
        characters,
        bytes: if characters == subject.len() {
            text.len()
        } else {
            subject.bytes_of(0..characters).end
        },
        first_group: group.map(|group| subject.bytes_of(group)),
    }))
}

/// Whether TRE, the matcher of macOS and musl, would come upon a byte that is no character. It
/// reads on while a match is still possible, and then one character more.
#[cold]
fn reads_stray_byte(
    pattern: &Pattern,
    text: &[u8],
    subject: &Subject,
    system: &dyn System,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    match Characters::in_unit(pattern.unit, text, system).first_stray() {
        None => Ok(false),
        Some(index) => automaton::survives(pattern, subject, index.saturating_sub(1), budget),
    }
}

/// Matches a pattern that has back-references.
fn search(
    pattern: &Pattern,
    subject: &Subject,
    budget: &mut Budget,
) -> Result<Option<Spans>, Exhausted> {
    // The automaton rules out many texts in linear time, and tells the search when it has found the
    // longest match that there can be. The second run rules out more, but can be much dearer.
    let mut ceiling = subject.len();
    for longest_end in [automaton::longest_end, automaton::longest_end_by_groups] {
        match budget.attempt(|share| longest_end(pattern, subject, share)) {
            Some(Some(end)) => ceiling = end,
            Some(None) => return Ok(None),
            None => break,
        }
    }
    backref::search(pattern, subject, ceiling, budget)
}
