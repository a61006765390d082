//! Guesses why a command failed.
//!
//! A wrong hint is worse than none. So each cause has to leave evidence in the arguments, and its
//! correction is tried before it is offered.

mod examiner;
mod glob;
mod number;
mod operand;
mod spacing;

use crate::error::{Error, ErrorKind};
use crate::report::Call;
use examiner::{Examiner, Hint};

pub fn for_error(call: &Call, error: &Error) -> Option<Hint> {
    let examiner = &Examiner::new(call);
    let position = error.arguments.start;
    match error.kind {
        ErrorKind::NonInteger | ErrorKind::NonNumeric => (error.arguments.len() == 1)
            .then(|| number::explain(examiner, position))
            .flatten()
            .or_else(|| glob::explain(examiner))
            .or_else(|| spacing::explain(examiner)),
        ErrorKind::UnexpectedArgument
        | ErrorKind::MissingArgument
        | ErrorKind::UnexpectedClose
        | ErrorKind::UnclosedAtEnd
        | ErrorKind::UnclosedBefore => glob::explain(examiner)
            .or_else(|| spacing::explain(examiner))
            .or_else(|| operand::foreign_operator(examiner, position))
            .or_else(|| operand::data_read_as_syntax(examiner, position))
            .or_else(|| operand::missing(examiner, error))
            .or_else(|| operand::split_by_shell(examiner, position)),
        _ => None,
    }
}

/// `is_watched` is asked only if the argument looks like an expression.
pub fn for_lone_argument(call: &Call, is_watched: impl FnOnce() -> bool) -> Option<Hint> {
    let [argument] = call.arguments else { return None };
    let words = spacing::split_lone(argument).filter(|words| words.len() > 1 && is_watched())?;
    Examiner::new(call)
        .offer("one argument is only a string; give each operand and operator its own", &words)
}
