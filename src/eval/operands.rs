//! Takes values as the strings or the integers that an operator needs, within the work limit.

use super::value::{self, Value};
use crate::budget::Budget;
use crate::dialect::{Dialect, PatternSyntax, TooLarge, ValueRules};
use crate::error::{ErrorKind, OperationError};
use crate::integer::Integer;
use crate::interface::{System, TimeLimit};
use crate::text::Characters;
use alloc::borrow::Cow;
use core::cmp::Ordering;

/// What all the operations of one evaluation share.
pub struct Context<'s> {
    pub values: &'s ValueRules,
    /// Only handed on to the pattern parser.
    pub patterns: &'s PatternSyntax,
    pub system: &'s dyn System,
    pub budget: &'s mut Budget,
    /// Whether this is the call itself, which may end the process, and not a trial for guidance.
    pub is_real: bool,
    /// How many bytes the latest pattern matched, which its value does not always tell.
    pub last_match: Option<usize>,
}

impl<'s> Context<'s> {
    pub fn new(dialect: &'s Dialect, system: &'s dyn System, budget: &'s mut Budget) -> Self {
        Self {
            values: &dialect.values,
            patterns: &dialect.patterns,
            system,
            budget,
            is_real: false,
            last_match: None,
        }
    }

    fn spend(&mut self, steps: usize) -> Result<(), ErrorKind> {
        self.budget.spend(steps).map_err(|_| ErrorKind::ExpressionTooCostly)
    }

    /// Takes a value as text. Spelling out a huge integer counts against the work limit.
    pub fn text<'a>(&mut self, value: Value<'a>) -> Result<Cow<'a, [u8]>, ErrorKind> {
        if let Value::Integer(integer) = &value {
            self.spend(integer.conversion_cost())?;
        }
        Ok(value.into_text())
    }

    /// Returns the characters of a text, or its bytes on a system whose keywords count those.
    pub fn units<'a>(&mut self, text: &'a [u8]) -> Result<Characters<'a>, ErrorKind>
    where
        's: 'a,
    {
        let units = Characters::in_unit(self.values.keyword_unit, text, self.system);
        self.spend(units.cost())?;
        Ok(units)
    }

    /// Takes the operand with this index as an integer of any size.
    pub fn integer(&self, value: Value, operand: usize) -> Result<Integer, OperationError> {
        let error = OperationError::in_operand(self.values.non_integer, operand);
        value.into_integer(self.values).ok_or(error)
    }

    /// Takes both operands as integers of the system's width. Both are read before either is
    /// fitted. So if one is too large and the other is no integer, the error names the one that is
    /// no integer.
    pub fn integers(
        &self,
        left: Value,
        right: Value,
        too_large: TooLarge,
    ) -> Result<(Integer, Integer), OperationError> {
        let rules = self.values;
        let fit = |integer: Integer, operand: usize| {
            value::fit(integer, too_large, rules)
                .ok_or(OperationError::in_operand(ErrorKind::IntegerTooLarge, operand))
        };
        let left = self.integer(left, 0)?;
        let right = self.integer(right, 1)?;
        Ok((fit(left, 0)?, fit(right, 1)?))
    }

    pub fn compare_integers(&self, left: Value, right: Value) -> Result<Ordering, OperationError> {
        let (left, right) = self.integers(left, right, self.values.large_in_comparison)?;
        Ok(left.compare(right))
    }

    /// Puts two values in order as strings, by the locale if the system does so.
    pub fn compare_strings(
        &mut self,
        left: Value,
        right: Value,
    ) -> Result<Ordering, OperationError> {
        let left = self.text(left)?;
        let right = self.text(right)?;
        // Identical strings are equal in every locale, so none is loaded for them.
        if !self.values.collates || left == right {
            return Ok(left.cmp(&right));
        }
        let refusal = ErrorKind::ComparisonTooCostly;
        let order = self.budget.spend_time(|allowance| {
            let limit = TimeLimit { allowance, refusal: self.is_real.then_some(&refusal) };
            self.system.collate(&left, &right, Some(limit))
        });
        order.map_err(|_| refusal.into())
    }
}
