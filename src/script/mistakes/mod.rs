//! Calls that are wrong on every system. Above each rule stand calls that must and must not draw it.
//!
//! | module | what it looks at |
//! |---|---|
//! | `shell` | operators that the shell takes for its own |
//! | `words` | the arguments, with a stand-in for each expansion |
//! | `errexit` | a result of 0 under `set -e` |
//! | `data` | a call that was made |
//!
//! Causes and their wording come from the hints. A version in an ordering is the lint's to find,
//! since `Lint::read` reports that too.

pub mod data;
pub mod errexit;
mod mistake;
mod shell;
mod sketch;
mod words;

pub use mistake::{Kind, Mistake};

use super::pieces::{Pieces, pieces};
use super::scan::{Call, Word};
use crate::lint::Piece;
use alloc::{borrow::Cow, vec::Vec};
use sketch::Sketch;

/// In the order in which they are mended.
const IN_WORDS: [fn(&Sketch) -> Option<Mistake>; 4] =
    [words::missing_spaces, words::extended_pattern, words::counted_from_zero, words::error];

pub struct Diagnosis<'a> {
    /// Those in the call itself.
    pub mistakes: Vec<Mistake>,
    /// That its result may end the script, which no edit of the call mends.
    pub ending: Option<Mistake>,
    /// The call's arguments, and those that the shell took.
    pub written: Cow<'a, [Word]>,
    /// Their pieces without the `mistakes`; `None` if one has no single correction.
    pub meant: Option<Pieces>,
}

/// The mistakes that a call's text shows. Each rule sees the corrections of those before it.
pub fn in_text<'a>(call: &'a Call, source: &[u8]) -> Diagnosis<'a> {
    let (mistake, written) = shell::taken_operator(call, source);
    let mut mistakes = Vec::from_iter(mistake);
    let Some(written) = written else {
        let written = Cow::Borrowed(&call.arguments[..]);
        return Diagnosis { mistakes, ending: None, written, meant: None };
    };
    let mut words = pieces(&written);
    for rule in IN_WORDS {
        let Some(mut mistake) = Sketch::with(&words, &written, call, rule) else { continue };
        if let Some(corrected) = mistake.correction.take() {
            words = corrected;
        }
        mistakes.push(mistake);
    }
    let ending = Sketch::with(&words, &written, call, errexit::may_end_script);
    let is_mended = mistakes.is_empty() || is_sound(&words, &written, call);
    Diagnosis { mistakes, ending, written, meant: if is_mended { Some(words) } else { None } }
}

/// Whether words that are to replace a call's are an expression with no mistake in it.
pub fn is_sound(words: &[Vec<Piece>], written: &[Word], call: &Call) -> bool {
    let check = |sketch: &Sketch| {
        Some(sketch.parses() && IN_WORDS.iter().all(|rule| rule(sketch).is_none()))
    };
    Sketch::with(words, written, call, check) == Some(true)
}
