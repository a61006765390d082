//! What each operator does, by POSIX's integer-or-string rules.

use crate::ash;
use crate::bre::Pattern;
use crate::budget::Budget;
use crate::dialect::{Dialect, Unit};
use crate::error::{Failure, Fault};
use crate::integer::{self, Integer};
use crate::interface::System;
use crate::text::Characters;
use crate::token::{Arithmetic, Operator};
use crate::value::Value;
use alloc::borrow::Cow;
use core::{cmp::Ordering, mem};

/// Applies the operators of one expression, under one work limit.
pub struct Operations<'s> {
    pub dialect: &'s Dialect,
    pub system: &'s dyn System,
    budget: Budget,
    /// How many characters the latest pattern matched, which its value does not always tell.
    pub last_match: Option<usize>,
}

impl<'s> Operations<'s> {
    pub fn new(dialect: &'s Dialect, system: &'s dyn System) -> Self {
        Self { dialect, system, budget: Budget::new(), last_match: None }
    }

    /// Consumes `operands`, which must be as many as the operator takes.
    #[inline(always)]
    pub fn apply<'a>(
        &mut self,
        operator: Operator,
        operands: &mut [Value<'a>],
    ) -> Result<Value<'a>, Failure> {
        // Everyday arithmetic needs none of the machinery for large values.
        if let (Operator::Calculate(operation), [left, right], false) =
            (operator, &*operands, self.dialect.wraps_at_32_bits)
        {
            let pair = left.as_small().zip(right.as_small());
            if let Some(result) =
                pair.and_then(|(left, right)| integer::calculate_small(left, operation, right))
            {
                return Ok(Value::Integer(Integer::Small(result)));
            }
        }
        self.apply_in_general(operator, operands)
    }

    fn apply_in_general<'a>(
        &mut self,
        operator: Operator,
        operands: &mut [Value<'a>],
    ) -> Result<Value<'a>, Failure> {
        let dialect = self.dialect;
        let mut take = |index: usize| {
            operands.get_mut(index).map_or(Value::EMPTY, |value| mem::replace(value, Value::EMPTY))
        };
        let first = take(0);
        Ok(match operator {
            Operator::Or if first.is_true(dialect) => first,
            Operator::Or => match take(1) {
                right if right.is_empty() && dialect.empty_alternative_is_zero => Value::count(0),
                right => right,
            },
            Operator::And if first.is_true(dialect) && take(1).is_true(dialect) => first,
            Operator::And => Value::count(0),
            Operator::Compare(relation) => {
                Value::count(relation.holds(self.compare(first, take(1))?).into())
            }
            Operator::Calculate(operation) => self.calculate(first, operation, take(1))?,
            Operator::Match => self.match_pattern(first, take(1))?,
            Operator::Ash(primary) => ash::apply(primary, first, take(1), self)?,
            Operator::Length => {
                let text = self.text(first)?;
                Value::count(self.units(&text)?.length())
            }
            Operator::Index => {
                let (text, wanted) = (self.text(first)?, self.text(take(1))?);
                let index = self.units(&text)?.position_of_any(self.units(&wanted)?);
                Value::count(index.map_or(0, |index| index + 1))
            }
            Operator::Substring => {
                let [position, length] =
                    [1, 2].map(|n| take(n).into_integer(dialect).map_or(0, Integer::clamped));
                let Some(skip) = position.checked_sub(1) else { return Ok(Value::EMPTY) };
                let text = self.text(first)?;
                let bytes = self.units(&text)?.slice(skip, length);
                Value::part_of(text, bytes)
            }
        })
    }

    fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        self.budget.spend(steps).map_err(|_| Fault::ExpressionTooCostly)
    }

    pub fn text<'a>(&mut self, value: Value<'a>) -> Result<Cow<'a, [u8]>, Fault> {
        if let Value::Integer(integer) = &value {
            self.spend(integer.conversion_cost())?;
        }
        Ok(value.into_text())
    }

    /// What the keywords count in `text`.
    fn units<'a>(&mut self, text: &'a [u8]) -> Result<Characters<'a>, Fault>
    where
        's: 'a,
    {
        let units = match self.dialect.keywords {
            Some(Unit::Bytes) => Characters::bytewise(text, self.system),
            _ => Characters::new(text, self.system),
        };
        self.spend(units.cost())?;
        Ok(units)
    }

    fn integers(&self, left: Value, right: Value) -> Result<(Integer, Integer), Failure> {
        let read = |value: Value, operand: usize| {
            value
                .into_integer(self.dialect)
                .ok_or(Failure::in_operand(self.dialect.non_integer, operand))
        };
        Ok((read(left, 0)?, read(right, 1)?))
    }

    fn compare(&mut self, left: Value, right: Value) -> Result<Ordering, Failure> {
        if left.is_integer() && right.is_integer() {
            self.compare_integers(left, right)
        } else {
            self.compare_strings(left, right)
        }
    }

    pub fn compare_integers(&self, left: Value, right: Value) -> Result<Ordering, Failure> {
        self.integers(left, right).map(|(left, right)| left.compare(right))
    }

    pub fn compare_strings(&mut self, left: Value, right: Value) -> Result<Ordering, Failure> {
        let (left, right) = (self.text(left)?, self.text(right)?);
        // Identical strings are equal in every locale, so none is loaded for them.
        Ok(if self.dialect.collates && left != right {
            self.system.collate(&left, &right)
        } else {
            left.cmp(&right)
        })
    }

    fn calculate<'a>(
        &self,
        left: Value,
        operation: Arithmetic,
        right: Value,
    ) -> Result<Value<'a>, Failure> {
        let (left, right) = self.integers(left, right)?;
        let result = left
            .calculate(operation, right)
            .ok_or(Failure::in_operand(Fault::DivisionByZero, 1))?;
        Ok(Value::Integer(match result {
            Integer::Small(exact) if self.dialect.wraps_at_32_bits => {
                Integer::Small((exact as i32).into())
            }
            exact => exact,
        }))
    }

    fn match_pattern<'a>(&mut self, text: Value<'a>, pattern: Value) -> Result<Value<'a>, Failure> {
        let (text, source) = (self.text(text)?, self.text(pattern)?);
        let pattern = Pattern::parse(&source, self.dialect, self.system).map_err(|error| {
            Failure { fault: error.fault, operand: Some(1), bytes: Some(error.bytes) }
        })?;
        let found = pattern
            .find(&text, self.system, &mut self.budget)
            .map_err(|fault| Failure::in_operand(fault, 1))?;
        self.last_match = found.as_ref().map(|found| found.characters);
        Ok(match found {
            Some(found) if pattern.has_groups() => Value::part_of(text, found.first_group),
            None if pattern.has_groups() => Value::EMPTY,
            found => Value::count(found.map_or(0, |found| found.characters)),
        })
    }
}
