//! One mistake in a call.

use crate::error::Error;
use crate::hint::{Examiner, Hint};
use crate::report::string_order::DOTS_AS_STRINGS;
use crate::report::{SafeText, safe};
use crate::script::pieces::Pieces;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    TakenOperator,
    MissingSpaces,
    Error,
    ExtendedPattern,
    CountedFromZero,
    WrongOrder,
    EndsScript,
}

pub struct Mistake {
    pub kind: Kind,
    /// Without the full stop.
    pub text: SafeText,
    /// The arguments without this mistake.
    pub correction: Option<Pieces>,
}

impl Kind {
    /// A place gets one warning for each name.
    pub fn name(self) -> &'static str {
        match self {
            Self::TakenOperator => "an operator that the shell takes",
            Self::MissingSpaces => "missing spaces",
            Self::Error => "an error",
            Self::ExtendedPattern => "an extended pattern",
            Self::CountedFromZero => "a position of 0",
            Self::WrongOrder => DOTS_AS_STRINGS,
            Self::EndsScript => "under set -e",
        }
    }
}

impl Mistake {
    pub fn new(kind: Kind, text: SafeText) -> Self {
        Self { kind, text, correction: None }
    }
}

/// As in "(non-integer argument): n is a word, not a number".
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
