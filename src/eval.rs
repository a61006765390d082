//! The walk over the tree, with its short circuits.

use crate::ast::{Node, Tree};
use crate::error::{Error, Failure};
use crate::operations::Operations;
use crate::token::Operator;
use crate::value::Value;
use alloc::{borrow::Cow, vec::Vec};

/// Watches an evaluation.
pub trait Observer {
    fn applying(&mut self, node: &Node, operator: Operator, operands: &[Value]);
    /// `result` is `None` if the operation failed.
    fn applied(&mut self, result: Option<&Value>, operations: &Operations);
    /// The operator at index `gate` did not need its right side.
    fn skipped(&mut self, tree: &Tree, gate: usize, left: &Value, result: &Value);
}

pub fn evaluate<'a>(
    tree: &Tree,
    arguments: &[&'a [u8]],
    operations: &mut Operations,
    mut observer: Option<&mut dyn Observer>,
) -> Result<Value<'a>, Error> {
    let nodes = tree.nodes();
    let mut stack: Vec<Value<'a>> = Vec::new();
    let mut index = 0;
    while let Some(node) = nodes.get(index) {
        let mut value = match node.operator {
            None => Value::Text(Cow::Borrowed(arguments[node.position()])),
            Some(operator) => {
                let first = stack.len() - operator.arity();
                observer
                    .iter_mut()
                    .for_each(|observer| observer.applying(node, operator, &stack[first..]));
                let result = operations.apply(operator, &mut stack[first..]);
                observer
                    .iter_mut()
                    .for_each(|observer| observer.applied(result.as_ref().ok(), operations));
                stack.truncate(first);
                result.map_err(|failure| locate(failure, tree, index))?
            }
        };
        while let Some(gate) = nodes[index].gate() {
            let operator = nodes[gate].operator;
            if value.is_true(operations.dialect) != (operator == Some(Operator::Or)) {
                break;
            }
            let zero = (operator == Some(Operator::And)).then(|| Value::count(0));
            observer.iter_mut().for_each(|observer| {
                observer.skipped(tree, gate, &value, zero.as_ref().unwrap_or(&value))
            });
            (value, index) = (zero.unwrap_or(value), gate);
        }
        stack.push(value);
        index += 1;
    }
    Ok(stack.pop().unwrap_or(Value::Boolean(false)))
}

fn locate(Failure { fault, operand, bytes }: Failure, tree: &Tree, index: usize) -> Error {
    let Some(operand) = operand else { return Error::at(fault, tree.nodes()[index].position()) };
    let culprit = &tree.nodes()[tree.operand(index, operand)];
    match culprit.operator {
        None => Error { bytes, ..Error::at(fault, culprit.position()) },
        Some(_) => Error { fault, arguments: culprit.span(), bytes: None },
    }
}
