//! Tells what a person meant, after an error or an answer that misleads.
//!
//! A wrong hint is worse than none. So each cause has to leave evidence in the arguments, and a
//! corrected command is offered only once it runs and draws no hint of its own.
//!
//! The audit asks the public modules about a call that is only written, with placeholders for its
//! data.

mod awk;
mod examiner;
pub mod extended;
pub mod glob;
pub mod misleading;
pub mod number;
mod operand;
pub mod operators;
mod pattern;
pub mod spacing;
mod to_basic;
pub mod version;

pub use examiner::{Examiner, Hint, Remedy, misplaced};

use crate::error::{Error, ErrorClass};
use crate::syntax::{Token, borrowed};

/// Causes that leave firm evidence. Their corrections may uncover a further mistake.
const FIRM_CAUSES: [fn(&Examiner, &Error) -> Option<Hint>; 11] = [
    operators::taken_for_redirection,
    glob::explain,
    operators::in_two_parts,
    operators::foreign,
    operators::lacked_by_dialect,
    operators::quote_of_other_systems,
    operators::trailing_equals,
    number::explain,
    number::left_out_by_match,
    spacing::explain,
    number::followed_by_file_name,
];

/// Causes that would explain almost any error. Each counts only if it is the sole mistake.
const WEAK_CAUSES: [fn(&Examiner, &Error) -> Option<Hint>; 6] = [
    operand::data_read_as_syntax,
    operand::missing,
    operand::several_missing,
    operand::split_by_shell,
    operand::missing_after_keyword,
    operators::missing,
];

const MISLEADING_ANSWERS: [fn(&Examiner) -> Option<Hint>; 10] = [
    misleading::option_from_elsewhere,
    spacing::explain_lone_argument,
    pattern::explain,
    misleading::dots_compared_as_strings,
    misleading::right_only_for_versions,
    operand::lone_operator,
    misleading::hexadecimal_compared_as_strings,
    misleading::percentages_compared_as_strings,
    misleading::counted_from_zero,
    misleading::index_as_search,
];

const MOST_MISTAKES: usize = 4;

/// The hint for a call that has this error, or that has an answer.
#[cold]
pub fn find(examiner: &Examiner, error: Option<&Error>) -> Option<Hint> {
    explain(examiner, error, MOST_MISTAKES).or_else(|| {
        // `- - 3` is no syntax error, because the first `-` is taken for an operand.
        let is_operator = |at: usize| matches!(examiner.token(at), Some(Token::Infix(..)));
        let blames_operator = |error: &Error| {
            number::is_wanted(error)
                && error.arguments.len() == 1
                && is_operator(error.arguments.start)
        };
        let error = error
            .filter(|error| error.kind.class() == ErrorClass::Syntax || blames_operator(error))?;
        WEAK_CAUSES.iter().find_map(|cause| confirm(cause(examiner, error)?, examiner, 1))
    })
}

fn explain(examiner: &Examiner, error: Option<&Error>, mistakes: usize) -> Option<Hint> {
    let confirmed = |hint: Option<Hint>| confirm(hint?, examiner, mistakes);
    match error {
        // These causes speak of the operators of `expr`, which `test` lacks or reads differently.
        _ if examiner.call.is_test() => None,
        Some(error) if error.kind.class() == ErrorClass::Syntax || number::is_wanted(error) => {
            FIRM_CAUSES.iter().find_map(|cause| confirmed(cause(examiner, error)))
        }
        None if examiner::is_short(examiner.arguments) => {
            MISLEADING_ANSWERS.iter().find_map(|cause| confirmed(cause(examiner)))
        }
        _ => None,
    }
}

/// Runs a hint's correction, and keeps the hint if that works or has a hint of its own.
///
/// `1.5 x 2` is first corrected to `1.5 * 2`. That fails on the decimal, for which awk is offered,
/// and the two hints become one. At most `mistakes` corrections follow one another so.
fn confirm(hint: Hint, examiner: &Examiner, mistakes: usize) -> Option<Hint> {
    let Remedy::Expression(expression) = &hint.remedy else { return Some(hint) };
    let arguments = &borrowed(expression);
    let corrected = &Examiner { arguments, ..*examiner };
    let outcome = if mistakes > 0 { corrected.try_out(arguments) } else { None };
    if let Some(outcome) = outcome {
        match explain(corrected, outcome.as_ref().err(), mistakes - 1) {
            Some(further) => return Some(hint.followed_by(further)),
            None if outcome.is_ok() => return Some(hint),
            None => {}
        }
    }
    if hint.is_certain { Some(Hint { remedy: Remedy::None, ..hint }) } else { None }
}
