//! The walk over the tree, with its short circuits.

use crate::ast::Tree;
use crate::error::{Error, Failure};
use crate::operations::Operations;
use crate::token::Operator;
use crate::value::Value;
use alloc::{borrow::Cow, vec::Vec};

pub fn evaluate<'a>(
    tree: &Tree,
    arguments: &[&'a [u8]],
    mut operations: Operations,
) -> Result<Value<'a>, Error> {
    let nodes = tree.nodes();
    let mut stack: Vec<Value<'a>> = Vec::new();
    let mut index = 0;
    while let Some(node) = nodes.get(index) {
        let mut value = match node.operator {
            None => Value::Text(Cow::Borrowed(arguments[node.position()])),
            Some(operator) => {
                let first = stack.len() - operator.arity();
                let result = operations.apply(operator, &mut stack[first..]);
                stack.truncate(first);
                result.map_err(|failure| locate(failure, tree, index))?
            }
        };
        while let Some(gate) = nodes[index].gate() {
            let operator = nodes[gate].operator;
            if value.is_true(operations.dialect) != (operator == Some(Operator::Or)) {
                break;
            }
            if operator == Some(Operator::And) {
                value = Value::count(0);
            }
            index = gate;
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
