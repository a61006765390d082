//! Shows each operation of a call to each warning.
//!
//! It goes through the whole tree without short circuits, so it sees every branch.

use super::findings::Findings;
use super::outcome::Trials;
use super::step::{Operand, Step};
use super::subject::{Made, Subject, Written};
use super::warnings::{self, WARNINGS, Warning};
use crate::eval::{self, Context, Value};
use crate::syntax::{self, Operator, Request};
use alloc::{borrow::Cow, vec::Vec};

pub fn made(call: &Made, findings: &mut Findings, trials: &mut Trials) {
    walk(call, findings, trials, &|warning, step, findings| match warning {
        Warning::Step(check) | Warning::Made(check) => check(step, findings),
        _ => {}
    });
}

pub fn written(call: &Written, findings: &mut Findings, trials: &mut Trials) {
    walk(call, findings, trials, &|warning, step, findings| match warning {
        Warning::Step(check) => check(step, findings),
        Warning::Written(check) => check(call, step, findings),
        _ => {}
    });
}

fn walk(
    subject: &dyn Subject,
    findings: &mut Findings,
    trials: &mut Trials,
    check: &dyn Fn(&Warning, &Step, &mut Findings),
) {
    let arguments = &subject.arguments();
    let mut dialect = *subject.dialect();
    let request = syntax::read_options(arguments, &mut dialect);
    let Request::Expression(start) = request else {
        return check_options(arguments, request, findings);
    };
    let Ok(tree) = syntax::parse(&arguments[start..], &dialect.grammar) else { return };
    check_options(arguments, request, findings);

    // Wrapping would hide the very integers to warn about.
    dialect.values.bits = None;
    let (dialect, system) = (&dialect, trials.system);
    let context = &mut Context::new(dialect, system, &mut trials.budget);
    let last = Step {
        subject,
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
            let is_known = subject.knows(position, 0..text.len());
            stack.push(Operand {
                value: if is_known { Some(Value::Text(Cow::Borrowed(text))) } else { None },
                position: Some(position),
                is_quoted: node.span().len() > 1,
                is_capture: false,
            });
            continue;
        };
        let operands = &stack.split_off(stack.len() - operator.arity());
        let mut value = apply(operator, operands, context);
        let step =
            &Step { operator: Some(operator), position, operands, result: value.as_ref(), ..last };
        WARNINGS.iter().for_each(|warning| check(warning, step, findings));
        let is_capture = warnings::captures(step);
        // Past every width there is nothing more to learn, and the arithmetic would get slow.
        value.take_if(|value| matches!(value, Value::Integer(huge) if huge.rough_digits() > 100));
        stack.push(Operand { value, is_capture, ..Operand::default() });
    }
    let step = &Step { operands: &stack, ..last };
    WARNINGS.iter().for_each(|warning| check(warning, step, findings));
}

fn check_options(arguments: &[&[u8]], request: Request, findings: &mut Findings) {
    for warning in WARNINGS {
        if let Warning::Options(check) = warning {
            check(arguments, request, findings);
        }
    }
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
