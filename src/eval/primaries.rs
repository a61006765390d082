//! What the operators of ash and `test` do.

use super::files;
use super::operands::Context;
use super::value::Value;
use crate::error::OperationError;
use crate::integer::Integer;
use crate::syntax::Primary;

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
        Primary::IsTerminal => match left.into_integer(rules) {
            Some(Integer::Small(descriptor)) => {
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
