//! What each operator does, by POSIX's integer-or-string rules.

use super::operands::Context;
use super::primaries;
use super::value::{self, Value};
use crate::bre;
use crate::dialect::{Sides, TooLarge, ValueRules};
use crate::error::{ErrorKind, OperationError};
use crate::integer::{self, Arithmetic, Integer};
use crate::syntax::Operator;
use crate::text::Unit;
use core::{cmp::Ordering, mem};

/// Consumes `operands`, which must be as many as the operator takes.
#[inline(always)]
pub fn apply<'a>(
    operator: Operator,
    operands: &mut [Value<'a>],
    context: &mut Context,
) -> Result<Value<'a>, OperationError> {
    // Everyday arithmetic needs none of the machinery for large values.
    if let (Operator::Calculate(operation), [left, right], None) =
        (operator, &*operands, context.values.bits)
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
        Operator::Or => either(first, take(1), rules),
        Operator::And => both(first, take(1), rules),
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
            let [position, length] = [1, 2].map(|operand| position(take(operand), rules));
            let Some(skip) = position.checked_sub(1) else { return Ok(Value::EMPTY) };
            let text = context.text(first)?;
            let bytes = context.units(&text)?.slice(skip, length);
            Value::part_of(text, bytes)
        }
    })
}

/// `left | right`, when both sides have been evaluated.
fn either<'a>(left: Value<'a>, right: Value<'a>, rules: &ValueRules) -> Value<'a> {
    if left.is_true(rules) {
        return deciding_left(left, rules);
    }
    match right {
        _ if right.is_empty() && rules.empty_alternative_is_zero => Value::count(0),
        _ if rules.logic_normalises == Sides::Both => right.normalised(TooLarge::IsString, rules),
        _ => right,
    }
}

/// `left & right`, when both sides have been evaluated.
fn both<'a>(left: Value<'a>, right: Value<'a>, rules: &ValueRules) -> Value<'a> {
    if left.is_true(rules) && right.is_true(rules) {
        deciding_left(left, rules)
    } else {
        Value::count(0)
    }
}

/// The result of `|` or `&` where that is its left side.
fn deciding_left<'a>(left: Value<'a>, rules: &ValueRules) -> Value<'a> {
    if rules.logic_normalises == Sides::Neither {
        left
    } else {
        left.normalised(TooLarge::IsString, rules)
    }
}

/// Reads a position or a count for `substr`. Anything but a positive integer gives 0.
pub fn position(value: Value, rules: &ValueRules) -> usize {
    let rules = &ValueRules { integer_syntax: rules.position_syntax, ..*rules };
    let Some(integer) = value.into_integer(rules) else { return 0 };
    value::fit(integer, rules.large_in_arithmetic, rules).map_or(usize::MAX, Integer::clamped)
}

/// Whether a comparison can take this operand as an integer.
pub fn compares_as_integer(value: &Value, rules: &ValueRules) -> bool {
    match rules.large_in_comparison {
        TooLarge::IsString => {
            matches!(value.clone().normalised(TooLarge::IsString, rules), Value::Integer(_))
        }
        _ => value.is_integer(rules),
    }
}

/// Two integers compare as numbers, and anything else as strings.
fn compare(left: Value, right: Value, context: &mut Context) -> Result<Ordering, OperationError> {
    let rules = context.values;
    if compares_as_integer(&left, rules) && compares_as_integer(&right, rules) {
        context.compare_integers(left, right)
    } else if rules.comparison_normalises {
        let [left, right] =
            [left, right].map(|side| side.normalised(rules.large_in_comparison, rules));
        context.compare_strings(left, right)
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
    let rules = context.values;
    let (left, right) = context.integers(left, right, rules.large_in_arithmetic)?;
    if let (
        Integer::Small(i64::MIN),
        Arithmetic::Divide | Arithmetic::Remainder,
        Integer::Small(-1),
        true,
    ) = (&left, operation, &right, rules.least_by_minus_one_fails)
    {
        return Err(ErrorKind::Overflow.into());
    }
    let exact = left
        .calculate(operation, right)
        .ok_or(OperationError::in_operand(ErrorKind::DivisionByZero, 1))?;
    Ok(Value::Integer(value::fit(exact, rules.large_result, rules).ok_or(ErrorKind::Overflow)?))
}

/// `text : pattern` gives the text of the first group or, if there is no group, the length of the
/// match.
fn match_pattern<'a>(
    text: Value<'a>,
    pattern: Value,
    context: &mut Context,
) -> Result<Value<'a>, OperationError> {
    let rules = context.values;
    let text = context.text(text)?;
    let source = context.text(pattern)?;
    if source.is_empty() && rules.empty_pattern_gives_empty {
        context.last_match = Some(0);
        return Ok(Value::EMPTY);
    }
    let pattern = bre::parse(&source, context.patterns, context.system).map_err(|error| {
        OperationError { bytes: Some(error.bytes), ..OperationError::in_operand(error.kind, 1) }
    })?;
    let found = bre::find(&pattern, &text, context.system, context.budget)
        .map_err(|kind| OperationError::in_operand(kind, 1))?;
    context.last_match = found.as_ref().map(|found| found.bytes);
    let Some(found) = found else {
        return Ok(if pattern.has_groups() { Value::EMPTY } else { Value::count(0) });
    };
    Ok(match found.first_group {
        Some(group) if rules.capture_is_string => {
            Value::NonNumericText(Value::part_of(text, group).into_text())
        }
        Some(group) => Value::part_of(text, group),
        None if pattern.has_groups() && !rules.unused_group_gives_length => Value::EMPTY,
        None if rules.match_unit == Unit::Bytes => Value::count(found.bytes),
        None => Value::count(found.characters),
    })
}
