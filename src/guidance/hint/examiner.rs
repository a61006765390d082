//! A hint, and the means to try its correction.

use crate::budget::Budget;
use crate::error::{Error, ErrorKind};
use crate::eval::{self, Context};
use crate::interface::FileStatus;
use crate::report::{Invocation, SafeText, safe, shortened};
use crate::syntax::{self, Node, Operator, Token};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt::Display;
use core::ops::Range;

/// An expression that is longer than this is not tried, which bounds the time that a hint takes.
const MOST_BYTES_TRIED: usize = 2048;
const POINTER: &str = "To see more: export EXPR_HINTS=on";

/// Rewrites a call of GNU's for the dialect in force.
pub type Port<'a> = &'a dyn Fn(&[&[u8]]) -> Option<Vec<Vec<u8>>>;

/// Whether a hint may repeat this argument.
pub type MayShow<'a> = &'a dyn Fn(&[u8]) -> bool;

pub struct Hint {
    /// The cause, and what to do about it, in words. The audit's warnings repeat this. It holds an
    /// operand only by way of `Examiner::shown`.
    pub advice: SafeText,
    /// The same with an example of each cure, as a hint shows it. An example is shell code that has
    /// not been tried, so no warning shows it.
    pub illustrated: SafeText,
    pub remedy: Remedy,
    /// The arguments to mark, if they are not those that the error names.
    pub culprit: Option<Range<usize>>,
    /// Whether the advice holds even if the correction does not work.
    pub is_certain: bool,
}

pub enum Remedy {
    None,
    Expression(Vec<Vec<u8>>),
    /// A whole command line.
    Command(SafeText),
}

impl Hint {
    pub fn advice(advice: &dyn Display) -> Self {
        Self {
            advice: safe!("{advice}"),
            illustrated: safe!("{advice}"),
            remedy: Remedy::None,
            culprit: None,
            is_certain: false,
        }
    }

    pub fn corrected(advice: &dyn Display, expression: &[&[u8]]) -> Self {
        let expression = expression.iter().map(|word| word.to_vec()).collect();
        Self { remedy: Remedy::Expression(expression), ..Self::advice(advice) }
    }

    pub fn command(advice: &dyn Display, command: SafeText) -> Self {
        Self { remedy: Remedy::Command(command), ..Self::advice(advice) }
    }

    pub fn with_example(self, example: &dyn Display) -> Self {
        Self { illustrated: safe!("{}, as in {example}", self.advice), ..self }
    }

    pub fn blaming(self, culprit: Range<usize>) -> Self {
        Self { culprit: Some(culprit), ..self }
    }

    /// Joins this hint with one for a further mistake, which its correction uncovered.
    pub fn followed_by(self, further: Self) -> Self {
        if self.advice == further.advice {
            return Self { remedy: further.remedy, ..self };
        }
        Self {
            advice: safe!("{}. Also, {}", self.advice, further.advice),
            illustrated: safe!("{}. Also, {}", self.illustrated, further.illustrated),
            remedy: further.remedy,
            ..self
        }
    }

    /// Unless the line `shows_data`, the hint must come from an examiner that may show none.
    pub fn line(self, call: &Invocation, shows_data: bool) -> SafeText {
        let command = match self.remedy {
            _ if !shows_data => return safe!("hint: {}. {POINTER}\n", self.illustrated),
            // A shell would run its own `test` in place of this one.
            _ if call.is_test() => None,
            Remedy::None => None,
            Remedy::Expression(expression) => call.command_with(&expression),
            Remedy::Command(command) => Some(command),
        };
        let offer = command.map(|command| safe!(". Try: {command}")).unwrap_or_default();
        safe!("hint: {}{offer}\n", self.illustrated)
    }
}

pub fn is_short(expression: &[&[u8]]) -> bool {
    expression.iter().map(|word| word.len() + 1).sum::<usize>() <= MOST_BYTES_TRIED
}

/// The call's standard output, if that is a regular file.
pub fn output_file(call: &Invocation) -> Option<FileStatus> {
    let output = call.reporter.system.file_status(b"/dev/stdout", true)?;
    (output.mode & 0o170_000 == 0o100_000).then_some(output)
}

/// The position of an argument that stands where an operator was due.
pub fn misplaced(error: &Error) -> Option<usize> {
    match error.kind {
        ErrorKind::UnexpectedArgument | ErrorKind::UnclosedBefore => Some(error.arguments.start),
        _ => None,
    }
}

/// Looks at an expression: the call's own, or a correction of it.
#[derive(Clone, Copy)]
pub struct Examiner<'a> {
    pub call: &'a Invocation<'a>,
    pub arguments: &'a [&'a [u8]],
    /// One work limit for all the trials.
    pub budget: &'a RefCell<Budget>,
    pub port: Port<'a>,
    pub may_show: MayShow<'a>,
    /// Whether a person typed the call. A script may mean what would be a slip at the prompt.
    pub is_typed: bool,
    /// The arguments that are known to come from a variable or a substitution.
    pub expanded: &'a [&'a [u8]],
}

impl<'a> Examiner<'a> {
    /// For a script's call, of whose text nothing is known.
    pub fn new(
        call: &'a Invocation,
        budget: &'a RefCell<Budget>,
        port: Port<'a>,
        may_show: MayShow<'a>,
    ) -> Self {
        Self {
            call,
            arguments: call.arguments,
            budget,
            port,
            may_show,
            is_typed: false,
            expanded: &[],
        }
    }

    pub fn classify(&self, word: &[u8]) -> Token {
        syntax::classify(word, &self.call.dialect.grammar)
    }

    /// An argument, for the advice to repeat.
    pub fn shown(&self, word: &[u8]) -> Option<SafeText> {
        if !(self.may_show)(word) {
            return None;
        }
        let system = self.call.reporter.system;
        Some(SafeText::visible(&shortened(word, system), system))
    }

    /// The index of the file among these that the call's output goes to.
    pub fn output_among(&self, paths: &[impl AsRef<[u8]>]) -> Option<usize> {
        let system = self.call.reporter.system;
        let identity = |path: &[u8]| system.file_status(path, true).map(|status| status.identity);
        let output = output_file(self.call)?.identity;
        paths.iter().position(|path| identity(path.as_ref()) == Some(output))
    }

    pub fn token(&self, position: usize) -> Option<Token> {
        self.arguments.get(position).map(|word| self.classify(word))
    }

    pub fn replacing<'w>(&self, positions: Range<usize>, words: &[&'w [u8]]) -> Vec<&'w [u8]>
    where
        'a: 'w,
    {
        [&self.arguments[..positions.start], words, &self.arguments[positions.end..]].concat()
    }

    pub fn parses(&self, expression: &[&[u8]]) -> bool {
        syntax::parse(expression, &self.call.dialect.grammar).is_ok()
    }

    /// What an expression prints; `None` if it is too long to try.
    pub fn try_out(&self, expression: &[&[u8]]) -> Option<Result<Vec<u8>, Error>> {
        Some(self.try_out_with_match(expression)?.0)
    }

    /// The same, and whether the last pattern in it matched.
    pub fn try_out_with_match(
        &self,
        expression: &[&[u8]],
    ) -> Option<(Result<Vec<u8>, Error>, bool)> {
        if !is_short(expression) {
            return None;
        }
        let Invocation { dialect, reporter, .. } = self.call;
        let budget = &mut self.budget.borrow_mut();
        let context = &mut Context::new(dialect, reporter.system, budget);
        let value = eval::evaluate(expression, &dialect.grammar, context, None);
        Some((value.map(|value| value.into_text().into_owned()), context.last_match.is_some()))
    }

    /// Makes a hint of the correction, if that has at least one operation and runs without an
    /// error.
    pub fn offer(&self, advice: &dyn Display, expression: &[&[u8]]) -> Option<Hint> {
        self.try_out(expression)?.ok()?;
        let tree = syntax::parse(expression, &self.call.dialect.grammar).ok()?;
        if tree.nodes().len() > 1 { Some(Hint::corrected(advice, expression)) } else { None }
    }

    /// Makes a hint of the correction, if that gives another answer than the call did.
    pub fn offer_if_it_matters(&self, advice: &dyn Display, expression: &[&[u8]]) -> Option<Hint> {
        let answer = self.try_out(expression)?.ok()?;
        if Ok(answer) == self.try_out(self.arguments)? {
            return None;
        }
        Some(Hint::corrected(advice, expression))
    }

    /// Each operator, with the position of each of its operands that is just one argument.
    pub fn operations(&self) -> Vec<(Operator, Vec<Option<usize>>)> {
        let tree = syntax::parse(self.arguments, &self.call.dialect.grammar).unwrap_or_default();
        let nodes = tree.nodes();
        let position = |node: &Node| match node.operator {
            None => Some(node.position()),
            Some(_) => None,
        };
        let operation = |parent: usize| {
            let operator = nodes[parent].operator?;
            let operands =
                (0..operator.arity()).map(|operand| &nodes[tree.operand(parent, operand)]);
            Some((operator, operands.map(position).collect()))
        };
        (0..nodes.len()).filter_map(operation).collect()
    }
}
