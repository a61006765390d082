//! What each operator does, by POSIX's integer-or-string rules.

use super::operands::Context;
use super::primaries;
use super::value::Value;
use crate::bre;
use crate::error::{ErrorKind, OperationError};
use crate::integer::{self, Arithmetic, Integer};
use crate::syntax::Operator;
use core::{cmp::Ordering, mem};

/// Consumes `operands`, which must be as many as the operator takes.
#[inline(always)]
pub fn apply<'a>(
    operator: Operator,
    operands: &mut [Value<'a>],
    context: &mut Context,
) -> Result<Value<'a>, OperationError> {
    // Everyday arithmetic needs none of the machinery for large values.
    if let (Operator::Calculate(operation), [left, right], false) =
        (operator, &*operands, context.values.wraps_at_32_bits)
    {
        let pair = left.as_small().zip(right.as_small());
        if let Some(result) =
            pair.and_then(|(left, right)| integer::calculate_small(left, operation, right))
        {
            return Ok(Value::Integer(Integer::Small(result)));
        }
    }
    apply_in_general(operator, operands, context)
}

fn apply_in_general<'a>(
    operator: Operator,
    operands: &mut [Value<'a>],
    context: &mut Context,
) -> Result<Value<'a>, OperationError> {
    let rules = context.values;
    let mut take = |index: usize| {
        operands.get_mut(index).map_or(Value::EMPTY, |value| mem::replace(value, Value::EMPTY))
    };
    let first = take(0);
    Ok(match operator {
        Operator::Or if first.is_true(rules) => first,
        Operator::Or => match take(1) {
            right if right.is_empty() && rules.empty_alternative_is_zero => Value::count(0),
            right => right,
        },
        Operator::And if first.is_true(rules) && take(1).is_true(rules) => first,
        Operator::And => Value::count(0),
        Operator::Compare(relation) => {
            Value::count(relation.holds(compare(first, take(1), context)?).into())
        }
        Operator::Calculate(operation) => calculate(first, operation, take(1), context)?,
        Operator::Match => match_pattern(first, take(1), context)?,
        Operator::Ash(primary) => primaries::apply(primary, first, take(1), context)?,
        Operator::Length => {
            let text = context.text(first)?;
            Value::count(context.units(&text)?.length())
        }
        Operator::Index => {
            let text = context.text(first)?;
            let wanted = context.text(take(1))?;
            let index = context.units(&text)?.position_of_any(context.units(&wanted)?);
            Value::count(index.map_or(0, |index| index + 1))
        }
        Operator::Substring => {
            let [position, length] =
                [1, 2].map(|n| take(n).into_integer(rules).map_or(0, Integer::clamped));
            let Some(skip) = position.checked_sub(1) else { return Ok(Value::EMPTY) };
            let text = context.text(first)?;
            let bytes = context.units(&text)?.slice(skip, length);
            Value::part_of(text, bytes)
        }
    })
}

fn compare(left: Value, right: Value, context: &mut Context) -> Result<Ordering, OperationError> {
    if left.is_integer() && right.is_integer() {
        context.compare_integers(left, right)
    } else {
        context.compare_strings(left, right)
    }
}

fn calculate<'a>(
    left: Value,
    operation: Arithmetic,
    right: Value,
    context: &Context,
) -> Result<Value<'a>, OperationError> {
    let (left, right) = context.integers(left, right)?;
    let result = left
        .calculate(operation, right)
        .ok_or(OperationError::in_operand(ErrorKind::DivisionByZero, 1))?;
    Ok(Value::Integer(match result {
        Integer::Small(exact) if context.values.wraps_at_32_bits => {
            Integer::Small((exact as i32).into())
        }
        exact => exact,
    }))
}

fn match_pattern<'a>(
    text: Value<'a>,
    pattern: Value,
    context: &mut Context,
) -> Result<Value<'a>, OperationError> {
    let text = context.text(text)?;
    let source = context.text(pattern)?;
    let pattern = bre::parse(&source, context.patterns, context.system).map_err(|error| {
        OperationError { kind: error.kind, operand: Some(1), bytes: Some(error.bytes) }
    })?;
    let found = bre::find(&pattern, &text, context.system, context.budget)
        .map_err(|kind| OperationError::in_operand(kind, 1))?;
    context.last_match = found.as_ref().map(|found| found.characters);
    Ok(match found {
        Some(found) if pattern.has_groups() => Value::part_of(text, found.first_group),
        None if pattern.has_groups() => Value::EMPTY,
        found => Value::count(found.map_or(0, |found| found.characters)),
    })
}
