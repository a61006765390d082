//! Calls that are wrong on every system. Above each rule stand calls that must and must not draw
//! it.
//!
//! | module | what it looks at |
//! |---|---|
//! | `shell` | operators that the shell takes for its own, and a backquote that is left open |
//! | `words` | the arguments, with a placeholder for each expansion |
//! | `errexit` | a result of 0 under `set -e` |
//! | `data` | a call that was made |
//!
//! A mistake that a person can also type at a terminal takes its cause and its wording from the
//! hints. One that only a script shows, such as a redirection or `set -e`, has its wording here.
//! A version in an ordering is the lint's to find.

pub mod data;
pub mod errexit;
mod mistake;
mod shell;
mod sketch;
mod words;

pub use mistake::Mistake;

use super::pieces::{Pieces, pieces};
use super::scan::{Call, ShellWord};
use crate::guidance::lint::Piece;
use alloc::{borrow::Cow, vec::Vec};
use sketch::Sketch;

type Detector = fn(&Sketch) -> Option<Mistake>;

/// The rules about a call's own words, in the order in which their mistakes are mended. There is no
/// offer unless it passes all of them.
const IN_WORDS: [Detector; 6] = [
    words::increment,
    words::missing_spaces,
    words::extended_pattern,
    words::counted_from_zero,
    words::index_as_search,
    words::error,
];

pub struct Diagnosis<'a> {
    /// The mistakes in the call's own words.
    pub mistakes: Vec<Mistake>,
    /// The mistake of a result that ends the script under `set -e`.
    pub ending: Option<Mistake>,
    /// The call's arguments, and those that the shell took.
    pub written: Cow<'a, [ShellWord]>,
    /// Those arguments with the `mistakes` mended. It is `None` if one has no single correction.
    pub meant: Option<Pieces>,
}

/// Finds the mistakes that a call's text shows. Each rule sees the corrections of those before it.
pub fn in_text<'a>(call: &'a Call, source: &[u8]) -> Diagnosis<'a> {
    let (mistake, written) = match shell::open_backquote(call) {
        // There is no telling where such a call was meant to end.
        Some(mistake) => (Some(mistake), None),
        None => shell::taken_operator(call, source),
    };
    let mut mistakes = Vec::from_iter(mistake);
    let Some(written) = written else {
        let written = Cow::Borrowed(&call.arguments[..]);
        return Diagnosis { mistakes, ending: None, written, meant: None };
    };
    let mut words = pieces(&written);
    for rule in IN_WORDS {
        let Some(mut mistake) = Sketch::with(&words, &written, call, source, rule) else {
            continue;
        };
        if let Some(corrected) = mistake.correction.take() {
            words = corrected;
        }
        mistakes.push(mistake);
    }
    let ending = Sketch::with(&words, &written, call, source, errexit::may_end_script);
    let is_mended = mistakes.is_empty() || is_sound(&words, &written, call, source);
    Diagnosis { mistakes, ending, written, meant: if is_mended { Some(words) } else { None } }
}

/// Whether words that are to replace a call's are an expression with no mistake in it.
pub fn is_sound(words: &[Vec<Piece>], written: &[ShellWord], call: &Call, source: &[u8]) -> bool {
    let check = |sketch: &Sketch| {
        Some(sketch.parses() && IN_WORDS.iter().all(|rule| rule(sketch).is_none()))
    };
    Sketch::with(words, written, call, source, check) == Some(true)
}
