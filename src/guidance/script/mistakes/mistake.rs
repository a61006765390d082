//! One mistake in a call.

use crate::error::Error;
use crate::guidance::hint::{Examiner, Hint};
use crate::guidance::script::pieces::Pieces;
use crate::report::{SafeText, Topic, safe};

pub struct Mistake {
    pub topic: Topic,
    /// What is wrong, with its closing punctuation.
    pub text: SafeText,
    /// The arguments without this mistake.
    pub correction: Option<Pieces>,
}

impl Mistake {
    /// `text` comes without its last full stop.
    pub fn new(topic: Topic, text: SafeText) -> Self {
        Self { topic, text: safe!("{text}."), correction: None }
    }

    /// Puts an error and its cause into words. After the `opening`, that may be
    /// "(non-integer argument): n is a word, not a number".
    pub fn of_error(
        opening: &str,
        error: &Error,
        hint: Option<&Hint>,
        examiner: &Examiner,
    ) -> Self {
        let arguments = examiner.arguments;
        let culprit = arguments.get(error.arguments.start).or(arguments.last());
        let shown = culprit.and_then(|word| examiner.shown(word)).filter(|word| !word.is_empty());
        let message = safe!("{}", error.kind).filled(&safe!("'{}'", shown.unwrap_or(safe!("..."))));
        let cause = hint.map(|hint| safe!(": {}", hint.advice)).unwrap_or_default();
        Self::new(Topic::CallFails, safe!("{opening} ({message}){cause}"))
    }
}
