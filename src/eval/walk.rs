//! The walk over the tree, with its short circuits.

use super::operands::Context;
use super::operations;
use super::value::Value;
use crate::error::{Error, OperationError};
use crate::syntax::{Node, Operator, Tree};
use alloc::{borrow::Cow, vec::Vec};

/// Watches an evaluation.
pub trait Observer {
    fn applying(&mut self, node: &Node, operator: Operator, operands: &[Value]);
    /// `result` is `None` if the operation failed.
    fn applied(&mut self, result: Option<&Value>, context: &Context);
    /// The operator at index `gate` did not need its right side.
    fn skipped(&mut self, tree: &Tree, gate: usize, left: &Value, result: &Value);
}

/// Evaluates the nodes in their order, with the values of finished subtrees on a stack.
pub fn walk<'a>(
    tree: &Tree,
    arguments: &[&'a [u8]],
    context: &mut Context,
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
                if let Some(observer) = &mut observer {
                    observer.applying(node, operator, &stack[first..]);
                }
                let result = operations::apply(operator, &mut stack[first..], context);
                if let Some(observer) = &mut observer {
                    observer.applied(result.as_ref().ok(), context);
                }
                stack.truncate(first);
                result.map_err(|error| locate(error, tree, index))?
            }
        };
        // If the value settles a `|` or `&` above it, jump past that operator's right side. The
        // result may settle the next one too.
        while let Some(gate) = nodes[index].gate().filter(|_| context.values.short_circuits) {
            let operator = nodes[gate].operator;
            if value.is_true(context.values) != (operator == Some(Operator::Or)) {
                break;
            }
            let zero = (operator == Some(Operator::And)).then(|| Value::count(0));
            if let Some(observer) = &mut observer {
                observer.skipped(tree, gate, &value, zero.as_ref().unwrap_or(&value));
            }
            value = zero.unwrap_or(value);
            index = gate;
        }
        stack.push(value);
        index += 1;
    }
    Ok(stack.pop().unwrap_or(Value::Boolean(false)))
}

/// Turns an error in the operation at `index` into one that names the arguments to blame.
fn locate(
    OperationError { kind, operand, bytes }: OperationError,
    tree: &Tree,
    index: usize,
) -> Error {
    let Some(operand) = operand else { return Error::at(kind, tree.nodes()[index].position()) };
    let culprit = &tree.nodes()[tree.operand(index, operand)];
    match culprit.operator {
        None => Error { bytes, ..Error::at(kind, culprit.position()) },
        Some(_) => Error { kind, arguments: culprit.span(), bytes: None },
    }
}
