//! Shows each operation of a call to each check.
//!
//! It goes through the whole tree without short circuits, so it sees every branch.

use super::calls::{Made, Written};
use super::checks::{self, CHECKS};
use super::findings::Findings;
use super::operation::{Operand, Operation};
use super::outcome::Trials;
use super::placeholder::Placeholders;
use crate::eval::{self, Context, Value};
use crate::syntax::{self, Operator, Request, borrowed};
use alloc::{borrow::Cow, vec::Vec};

pub fn written(call: &Written, findings: &mut Findings, trials: &mut Trials) {
    let placeholders = Vec::from_iter(call.words.iter().map(|word| Placeholders::of(word)));
    let call = &Made { arguments: &borrowed(&call.arguments), dialect: call.dialect };
    walk(call, Some(&placeholders), findings, trials);
}

/// `placeholders` is `None` for a call whose arguments are its real data.
pub fn walk(
    &Made { arguments, dialect: own }: &Made,
    placeholders: Option<&[Placeholders]>,
    findings: &mut Findings,
    trials: &mut Trials,
) {
    let mut dialect = *own;
    let request = syntax::read_options(arguments, &mut dialect);
    let Request::Expression(start) = request else {
        return checks::option(arguments, request, findings);
    };
    let Ok(tree) = syntax::parse(&arguments[start..], &dialect.grammar) else { return };
    checks::option(arguments, request, findings);

    // Wrapping would hide the very integers to warn about.
    dialect.values.bits = None;
    let (dialect, system) = (&dialect, trials.system);
    let context = &mut Context::new(dialect, system, &mut trials.budget);
    let last = Operation {
        placeholders,
        own,
        arguments,
        dialect,
        system,
        operator: None,
        position: start,
        operands: &[],
        result: None,
    };
    let mut stack: Vec<Operand> = Vec::new();
    for node in tree.nodes() {
        let position = start + node.position();
        let Some(operator) = node.operator else {
            let text = arguments[position];
            let is_known = last.knows(position, 0..text.len());
            stack.push(Operand {
                value: if is_known { Some(Value::Text(Cow::Borrowed(text))) } else { None },
                position: Some(position),
                is_quoted: node.is_quoted(),
                is_capture: false,
            });
            continue;
        };
        let operands = &stack.split_off(stack.len() - operator.arity());
        let mut value = apply(operator, operands, context);
        let operation = &Operation {
            operator: Some(operator),
            position,
            operands,
            result: value.as_ref(),
            ..last
        };
        CHECKS.iter().for_each(|check| check(operation, findings));
        let is_capture = checks::captures(operation);
        // Past every width there is nothing more to learn, and the arithmetic would get slow.
        value.take_if(|value| matches!(value, Value::Integer(huge) if huge.rough_digits() > 100));
        stack.push(Operand { value, is_capture, ..Operand::default() });
    }
    let operation = &Operation { operands: &stack, ..last };
    CHECKS.iter().for_each(|check| check(operation, findings));
}

/// `None` if an operand is not known, or the operation fails.
fn apply<'a>(
    operator: Operator,
    operands: &[Operand<'a>],
    context: &mut Context,
) -> Option<Value<'a>> {
    let mut values: Vec<Value> =
        operands.iter().map(|operand| operand.value.clone()).collect::<Option<_>>()?;
    eval::apply(operator, &mut values, context).ok()
}
