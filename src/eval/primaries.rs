//! What the operators of ash and `test` do.

use super::files;
use super::operands::Context;
use super::value::Value;
use crate::error::{Error, OperationError};
use crate::integer::Integer;
use crate::syntax::{Operator, Primary, Tree};

/// `right` is ignored by a unary primary.
#[inline(never)]
pub fn apply<'a>(
    primary: Primary,
    left: Value<'a>,
    right: Value<'a>,
    context: &mut Context,
) -> Result<Value<'a>, OperationError> {
    let rules = context.values;
    let system = context.system;
    Ok(Value::Boolean(match primary {
        Primary::And => return Ok(if left.is_true(rules) { right } else { left }),
        Primary::Not => !left.is_true(rules),
        Primary::Identical => context.text(left)? == context.text(right)?,
        Primary::Different => context.text(left)? != context.text(right)?,
        Primary::Collates(relation) => relation.holds(context.compare_strings(left, right)?),
        Primary::Integers(relation) => relation.holds(context.compare_integers(left, right)?),
        Primary::IsEmpty => context.text(left)?.is_empty(),
        Primary::IsTerminal => match context.integer(left, 0)? {
            Integer::Small(descriptor) => {
                i32::try_from(descriptor).is_ok_and(|descriptor| system.is_terminal(descriptor))
            }
            _ => false,
        },
        Primary::File(test) => return Ok(files::test(test, &context.text(left)?, system)),
        Primary::Files(comparison) => {
            files::compare(comparison, &context.text(left)?, &context.text(right)?, system)
        }
    }))
}

/// Checks each argument of `test` that has to be an integer, even on a side of `-a` or `-o` that
/// will be skipped. GNU's `test`, bash and dash all reject `1 -eq 1 -o x -eq 0`.
#[inline(never)]
pub fn check_integers(tree: &Tree, arguments: &[&[u8]], context: &Context) -> Result<(), Error> {
    let nodes = tree.nodes();
    for (index, node) in nodes.iter().enumerate() {
        let Some(operator @ Operator::Ash(Primary::Integers(_) | Primary::IsTerminal)) =
            node.operator
        else {
            continue;
        };
        let operands = (0..operator.arity()).map(|operand| &nodes[tree.operand(index, operand)]);
        for at in operands.filter(|node| node.operator.is_none()).map(|node| node.position()) {
            let integer = context.integer(Value::Text(arguments[at].into()), 0);
            integer.map_err(|error| Error::at(error.kind, at))?;
        }
    }
    Ok(())
}
