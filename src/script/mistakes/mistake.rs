//! One mistake in a call.

use crate::error::Error;
use crate::hint::{Examiner, Hint};
use crate::report::{SafeText, Topic, safe};
use crate::script::pieces::Pieces;

pub struct Mistake {
    pub topic: Topic,
    /// The text of the warning, without its last full stop.
    pub text: SafeText,
    /// The arguments without this mistake.
    pub correction: Option<Pieces>,
}

impl Mistake {
    pub fn new(topic: Topic, text: SafeText) -> Self {
        Self { topic, text, correction: None }
    }
}

/// Puts an error and its cause into words, as in "(non-integer argument): n is a word, not a
/// number".
pub fn error_and_cause(error: &Error, hint: Option<&Hint>, examiner: &Examiner) -> SafeText {
    let arguments = examiner.arguments;
    let culprit = arguments.get(error.arguments.start).or(arguments.last());
    let shown = culprit.and_then(|word| examiner.shown(word)).filter(|word| !word.is_empty());
    let message = safe!("{}", error.kind).filled(&safe!("'{}'", shown.unwrap_or(safe!("..."))));
    match hint {
        Some(hint) => safe!("({message}): {}", hint.advice),
        None => safe!("({message})"),
    }
}
