//! What a whole call gives in some dialect.

use crate::budget::Budget;
use crate::cost;
use crate::dialect::Dialect;
use crate::error::{Error, ErrorClass};
use crate::eval::{self, Context, Value};
use crate::interface::System;
use crate::report::{SafeText, shell, shortened};
use crate::syntax::{self, Request, Tree};
use alloc::{borrow::Cow, vec::Vec};

#[derive(PartialEq, Eq)]
pub enum Outcome {
    Printed {
        line: Vec<u8>,
        is_true: bool,
    },
    Help {
        to_stderr: bool,
    },
    Version,
    Error,
    /// The lint reached the work limit.
    Unknown,
}

/// What happens on another system.
#[derive(Clone, PartialEq)]
pub enum Effect {
    /// What holds whatever the data, such as "is plain text".
    OfUse(&'static str),
    /// What the whole call was seen to do.
    OfCall(&'static str),
    /// What it was seen to print, which may be its data.
    Prints(SafeText),
    /// How POSIX leaves the use open: `UNSPECIFIED` or `IMPLEMENTATION_DEFINED`.
    LeftOpen(&'static str),
}

impl Outcome {
    /// What a call does there, for a reader who knows what it does `here`; `None` if it is the
    /// same.
    pub fn difference_from(&self, here: &Self, system: &dyn System) -> Option<Effect> {
        Some(Effect::OfCall(match (self, here) {
            _ if self == here => return None,
            (Self::Unknown, _) | (_, Self::Unknown) => return None,
            (Self::Error, _) => "is an error",
            (Self::Printed { is_true: true, .. }, _) if self.has_line_of(here) => "has status 0",
            (Self::Printed { .. }, _) if self.has_line_of(here) => "has status 1",
            (Self::Printed { line, .. }, _) if line.is_empty() => "prints an empty line",
            (Self::Printed { line, .. }, _) => {
                return Some(Effect::Prints(shell::quote(&shortened(line, system), system)));
            }
            (Self::Help { to_stderr: false }, _) => "prints the usage",
            (Self::Help { to_stderr: true }, _) => "writes the usage to stderr",
            (Self::Version, _) => "prints the version",
        }))
    }

    pub fn has_line_of(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Printed { line, .. }, Self::Printed { line: theirs, .. }) if line == theirs)
    }

    fn of(result: Result<Value, Error>, context: &mut Context) -> Self {
        match result {
            Ok(value) => {
                let is_true = value.is_true(context.values);
                let printed = |line: Cow<[u8]>| Self::Printed { line: line.into_owned(), is_true };
                context.text(value).map_or(Self::Unknown, printed)
            }
            Err(error) if error.kind.class() == ErrorClass::Failure => Self::Unknown,
            Err(_) => Self::Error,
        }
    }
}

/// Runs calls, all under one work limit.
pub struct Trials<'a> {
    pub system: &'a dyn System,
    pub budget: Budget,
}

impl Trials<'_> {
    pub fn run(&mut self, arguments: &[&[u8]], dialect: &Dialect) -> Outcome {
        if self.budget.spend(cost::trying_arguments(arguments.len())).is_err() {
            return Outcome::Unknown;
        }
        let mut dialect = *dialect;
        let expression = match syntax::read_options(arguments, &mut dialect) {
            Request::Help { to_stderr } => return Outcome::Help { to_stderr },
            Request::Version => return Outcome::Version,
            Request::UnknownOption(_) => return Outcome::Error,
            Request::Expression(start) => &arguments[start..],
        };
        let context = &mut Context::new(&dialect, self.system, &mut self.budget);
        Outcome::of(eval::evaluate(expression, &dialect.grammar, context, None), context)
    }

    /// Runs a tree that was parsed before, with these values for its arguments.
    pub fn run_tree(&mut self, tree: &Tree, arguments: &[&[u8]], dialect: &Dialect) -> Outcome {
        let context = &mut Context::new(dialect, self.system, &mut self.budget);
        Outcome::of(eval::evaluate_tree(tree, arguments, context, None), context)
    }
}
