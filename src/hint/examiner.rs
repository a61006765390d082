//! A hint, and the trial that its correction has to pass.

use crate::budget::Budget;
use crate::eval::{self, Context};
use crate::report::{Call, SafeText, safe};
use crate::syntax::{self, Token};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::ops::Range;

pub struct Hint {
    pub advice: &'static str,
    pub remedy: Remedy,
    /// The arguments to mark, if they are not those that the error names.
    pub culprit: Option<Range<usize>>,
}

pub enum Remedy {
    None,
    Expression(Vec<Vec<u8>>),
    /// A command for another program.
    Command(SafeText),
}

impl Hint {
    pub fn advice(advice: &'static str) -> Self {
        Self { advice, remedy: Remedy::None, culprit: None }
    }

    pub fn corrected(advice: &'static str, expression: &[&[u8]]) -> Self {
        Self {
            remedy: Remedy::Expression(expression.iter().map(|word| word.to_vec()).collect()),
            ..Self::advice(advice)
        }
    }

    pub fn blaming(self, culprit: Range<usize>) -> Self {
        Self { culprit: Some(culprit), ..self }
    }

    pub fn line(self, call: &Call) -> SafeText {
        let command = match self.remedy {
            Remedy::None => None,
            Remedy::Expression(expression) => call.command_with(&expression),
            Remedy::Command(command) => Some(command),
        };
        match command {
            Some(command) => safe!("hint: {}. Try: {command}\n", self.advice),
            None => safe!("hint: {}\n", self.advice),
        }
    }
}

/// Tries corrections of one call, all under one work limit.
pub struct Examiner<'a> {
    pub call: &'a Call<'a>,
    pub arguments: &'a [&'a [u8]],
    budget: RefCell<Budget>,
}

impl<'a> Examiner<'a> {
    pub fn new(call: &'a Call<'a>) -> Self {
        Self { call, arguments: call.arguments, budget: RefCell::new(Budget::new()) }
    }

    pub fn classify(&self, word: &[u8]) -> Token {
        syntax::classify(word, &self.call.dialect.grammar)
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

    /// The hint, if the corrected expression performs some operation, and without an error.
    pub fn offer(&self, advice: &'static str, expression: &[&[u8]]) -> Option<Hint> {
        syntax::parse(expression, &self.call.dialect.grammar)
            .ok()
            .filter(|tree| tree.nodes().len() > 1)?;
        let budget = &mut self.budget.borrow_mut();
        let context = &mut Context::new(self.call.dialect, self.call.reporter.system, budget);
        eval::evaluate(expression, &self.call.dialect.grammar, context, None).ok()?;
        Some(Hint::corrected(advice, expression))
    }
}
