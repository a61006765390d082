//! Guesses why a command failed.
//!
//! A wrong hint is worse than none. So each cause has to leave evidence in the arguments, and its
//! correction is tried before it is offered.

mod glob;
mod number;
mod operand;
mod spacing;

use super::Call;
use crate::error::{Error, Fault};
use crate::operations::Operations;
use crate::token::{self, Token};
use crate::{eval, parser};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

pub struct Hint {
    advice: &'static str,
    remedy: Remedy,
    /// The arguments to mark, if they are not those that the error names.
    pub culprit: Option<Range<usize>>,
}

enum Remedy {
    None,
    Expression(Vec<Vec<u8>>),
    /// A command for another program, safe to show.
    Command(Vec<u8>),
}

impl Hint {
    fn advice(advice: &'static str) -> Self {
        Self { advice, remedy: Remedy::None, culprit: None }
    }

    fn corrected(advice: &'static str, expression: &[&[u8]]) -> Self {
        Self {
            remedy: Remedy::Expression(expression.iter().map(|word| word.to_vec()).collect()),
            ..Self::advice(advice)
        }
    }

    fn blaming(self, culprit: Range<usize>) -> Self {
        Self { culprit: Some(culprit), ..self }
    }

    pub fn line(self, call: &Call) -> Vec<u8> {
        let command = match self.remedy {
            Remedy::None => None,
            Remedy::Expression(expression) => call.command_with(&expression),
            Remedy::Command(command) => Some(command),
        };
        let command = command.map(|command| [b". Try: ", &*command].concat()).unwrap_or_default();
        [b"hint: ", self.advice.as_bytes(), &command, b"\n"].concat()
    }
}

/// Tries corrections of one call, all under one work limit.
struct Examiner<'a> {
    call: &'a Call<'a>,
    arguments: &'a [&'a [u8]],
    operations: RefCell<Operations<'a>>,
}

impl<'a> Examiner<'a> {
    fn new(call: &'a Call<'a>) -> Self {
        Self {
            call,
            arguments: call.arguments,
            operations: RefCell::new(Operations::new(call.dialect, call.reporter.system)),
        }
    }

    fn classify(&self, word: &[u8]) -> Token {
        token::classify(word, self.call.dialect)
    }

    fn token(&self, position: usize) -> Option<Token> {
        self.arguments.get(position).map(|word| self.classify(word))
    }

    fn replacing<'w>(&self, positions: Range<usize>, words: &[&'w [u8]]) -> Vec<&'w [u8]>
    where
        'a: 'w,
    {
        [&self.arguments[..positions.start], words, &self.arguments[positions.end..]].concat()
    }

    fn parses(&self, expression: &[&[u8]]) -> bool {
        parser::parse(expression, self.call.dialect).is_ok()
    }

    /// The hint, if the corrected expression performs some operation, and without an error.
    fn offer(&self, advice: &'static str, expression: &[&[u8]]) -> Option<Hint> {
        let tree = parser::parse(expression, self.call.dialect)
            .ok()
            .filter(|tree| tree.nodes().len() > 1)?;
        eval::evaluate(&tree, expression, &mut self.operations.borrow_mut(), None).ok()?;
        Some(Hint::corrected(advice, expression))
    }
}

pub fn for_error(call: &Call, error: &Error) -> Option<Hint> {
    let (examiner, position) = (&Examiner::new(call), error.arguments.start);
    match error.fault {
        Fault::NonInteger | Fault::NonNumeric => (error.arguments.len() == 1)
            .then(|| number::explain(examiner, position))
            .flatten()
            .or_else(|| glob::explain(examiner))
            .or_else(|| spacing::explain(examiner)),
        Fault::UnexpectedArgument
        | Fault::MissingArgument
        | Fault::UnexpectedClose
        | Fault::UnclosedAtEnd
        | Fault::UnclosedBefore => glob::explain(examiner)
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
