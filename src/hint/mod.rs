//! Guesses what a person meant, after an error or an answer that misleads.
//!
//! A wrong hint is worse than none. So each cause has to leave evidence in the arguments, and a
//! corrected command is offered only once it runs and draws no hint of its own.

mod answers;
mod awk;
mod examiner;
mod glob;
mod number;
mod operand;
mod operators;
mod pattern;
mod respell;
mod spacing;

use crate::budget::Budget;
use crate::error::{Error, ErrorClass, ErrorKind};
use crate::report::Call;
use core::cell::RefCell;
use examiner::{Examiner, Hint, Remedy};

/// Causes that leave firm evidence. Their corrections may uncover a further mistake.
const FIRM_CAUSES: [fn(&Examiner, &Error) -> Option<Hint>; 6] = [
    glob::explain,
    operators::foreign,
    operators::trailing_equals,
    number::explain,
    spacing::explain,
    number::followed_by_file_name,
];

/// Causes that would explain almost any error. Each counts only if it is the sole mistake.
const GUESSES: [fn(&Examiner, &Error) -> Option<Hint>; 5] = [
    operand::data_read_as_syntax,
    operand::missing,
    operand::split_by_shell,
    operand::missing_after_keyword,
    operators::missing,
];

const MISLEADING_ANSWERS: [fn(&Examiner) -> Option<Hint>; 5] = [
    answers::option_from_elsewhere,
    spacing::explain_lone_argument,
    pattern::explain,
    answers::decimals_compared_as_strings,
    answers::counted_from_zero,
];

const MOST_MISTAKES: usize = 4;

#[cold]
pub fn for_error(call: &Call, error: &Error) -> Option<Hint> {
    let budget = &RefCell::new(Budget::new());
    let examiner = &Examiner { call, arguments: call.arguments, budget };
    let guess = || GUESSES.iter().find_map(|guess| follow(guess(examiner, error)?, examiner, 1));
    explain_error(examiner, error, MOST_MISTAKES)
        .or_else(|| (error.kind.class() == ErrorClass::Syntax).then(guess)?)
}

/// A first look, quick enough for every call, at whether `for_answer` could find anything.
pub fn may_mislead(arguments: &[&[u8]], is_failed_match: bool) -> bool {
    const MOST_ARGUMENTS: usize = 32;
    let is_suspect = |word: &&[u8]| *word == b"substr" || awk::is_decimal(word);
    is_failed_match
        || arguments.len() == 1
        || (arguments.len() <= MOST_ARGUMENTS && arguments.iter().any(is_suspect))
}

#[cold]
pub fn for_answer(call: &Call) -> Option<Hint> {
    let budget = &RefCell::new(Budget::new());
    explain_answer(&Examiner { call, arguments: call.arguments, budget }, MOST_MISTAKES)
}

fn explain_error(examiner: &Examiner, error: &Error, mistakes: usize) -> Option<Hint> {
    let is_non_integer = matches!(error.kind, ErrorKind::NonInteger | ErrorKind::NonNumeric);
    if !is_non_integer && error.kind.class() != ErrorClass::Syntax {
        return None;
    }
    FIRM_CAUSES.iter().find_map(|cause| follow(cause(examiner, error)?, examiner, mistakes))
}

fn explain_answer(examiner: &Examiner, mistakes: usize) -> Option<Hint> {
    if !examiner::is_short(examiner.arguments) {
        return None;
    }
    MISLEADING_ANSWERS.iter().find_map(|cause| follow(cause(examiner)?, examiner, mistakes))
}

/// Tries a hint's correction, and corrects what is still wrong, up to so many more mistakes.
fn follow(hint: Hint, examiner: &Examiner, mistakes: usize) -> Option<Hint> {
    let Remedy::Expression(expression) = &hint.remedy else { return Some(hint) };
    let arguments = &examiner::borrowed(expression);
    let corrected = &Examiner { arguments, ..*examiner };
    let further = match (corrected.try_out(arguments), mistakes.checked_sub(1)) {
        (Some(Ok(_)), Some(left)) => match explain_answer(corrected, left) {
            None => return Some(hint),
            further => further,
        },
        (Some(Err(error)), Some(left)) => explain_error(corrected, &error, left),
        _ => None,
    };
    match further {
        Some(further) => Some(hint.then(further)),
        None => hint.is_certain.then_some(Hint { remedy: Remedy::None, ..hint }),
    }
}
