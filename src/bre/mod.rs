//! Anchored POSIX basic regular expressions.
//!
//! `parse` builds a `pattern`, and `subject` sorts the text's characters by what that pattern can
//! tell apart. `automaton` matches it in linear time, unless it has back-references: those go to
//! `backref`.

mod automaton;
mod backref;
mod for_guidance;
mod parse;
mod pattern;
mod set;
mod subject;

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

/// `Ok(None)` is certain: giving up is an error.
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
        automaton::scan(pattern, &subject, budget).map_err(|_| ErrorKind::MatchTooCostly)?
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

/// TRE, in macOS and musl, reads one character more than the last that could belong to a match.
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

fn search(
    pattern: &Pattern,
    subject: &Subject,
    budget: &mut Budget,
) -> Result<Option<Spans>, Exhausted> {
    // The automaton lets a back-reference match anything. That rules out many texts in linear
    // time, and tells the search when it has found the longest match that there can be.
    match budget.attempt(|share| automaton::longest_end(pattern, subject, share)) {
        Some(None) => Ok(None),
        ceiling => {
            backref::search(pattern, subject, ceiling.flatten().unwrap_or(subject.len()), budget)
        }
    }
}
