//! What a whole call gives in some dialect.

use crate::budget::Budget;
use crate::dialect::Dialect;
use crate::eval::{self, Context};
use crate::interface::System;
use crate::report::{SafeText, safe, shell, shortened};
use crate::syntax::{self, Request};
use alloc::vec::Vec;

#[derive(PartialEq, Eq)]
pub enum Outcome {
    Printed {
        line: Vec<u8>,
        is_true: bool,
    },
    Help,
    Version,
    Error,
    /// The lint reached the work limit.
    Unknown,
}

impl Outcome {
    /// What a call does there, for a reader who knows what it does `here`.
    pub fn describe(&self, here: &Self, system: &dyn System) -> SafeText {
        match (self, here) {
            (Self::Error, _) => safe!("is an error"),
            (Self::Unknown, _) => safe!("was too costly to try"),
            _ if self == here => safe!("can differ with other data"),
            (Self::Printed { line, is_true }, Self::Printed { line: ours, .. }) if line == ours => {
                safe!("has status {}", u8::from(!is_true))
            }
            (Self::Printed { line, .. }, _) if line.is_empty() => safe!("prints an empty line"),
            (Self::Printed { line, .. }, _) => {
                safe!("prints {}", shell::quote(&shortened(line, system), system))
            }
            (Self::Help, _) => safe!("prints the usage"),
            (Self::Version, _) => safe!("prints the version"),
        }
    }
}

/// Runs calls, all under one work limit.
pub struct Trials<'a> {
    pub system: &'a dyn System,
    pub budget: Budget,
}

impl<'a> Trials<'a> {
    pub fn new(system: &'a dyn System) -> Self {
        Self { system, budget: Budget::new() }
    }

    pub fn run(&mut self, arguments: &[&[u8]], dialect: &Dialect) -> Outcome {
        let mut dialect = *dialect;
        let expression = match syntax::read_options(arguments, &mut dialect) {
            Request::Help => return Outcome::Help,
            Request::Version => return Outcome::Version,
            Request::UnknownOption(_) => return Outcome::Error,
            Request::Expression(start) => &arguments[start..],
        };
        let context = &mut Context::new(&dialect, self.system, &mut self.budget);
        match eval::evaluate(expression, &dialect.grammar, context, None) {
            Ok(value) => {
                let is_true = value.is_true(&dialect.values);
                context.text(value).map_or(Outcome::Unknown, |line| Outcome::Printed {
                    line: line.into_owned(),
                    is_true,
                })
            }
            Err(error) if error.kind.status() == 3 => Outcome::Unknown,
            Err(_) => Outcome::Error,
        }
    }
}
