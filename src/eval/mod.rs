//! Expression → value.

mod files;
mod operands;
mod operations;
mod primaries;
mod value;
mod walk;

pub use operands::Context;
pub use operations::{apply, compares_as_integer, position};
pub use value::Value;
pub use walk::Observer;

use crate::dialect::{Grammar, Respelled, TooLarge};
use crate::error::Error;
use crate::syntax::{self, Tree};

/// Parses an expression and gives its value as it is printed.
pub fn evaluate<'a>(
    arguments: &[&'a [u8]],
    grammar: &Grammar,
    context: &mut Context,
    observer: Option<&mut dyn Observer>,
) -> Result<Value<'a>, Error> {
    let (tree, outcome) = syntax::parse_until_error(arguments, grammar);
    if let Err(error) = outcome {
        if grammar.evaluates_while_reading {
            walk::walk(&tree, arguments, context, observer)?;
        }
        return Err(error);
    }
    evaluate_tree(&tree, arguments, context, observer)
}

#[inline]
pub fn evaluate_tree<'a>(
    tree: &Tree,
    arguments: &[&'a [u8]],
    context: &mut Context,
    observer: Option<&mut dyn Observer>,
) -> Result<Value<'a>, Error> {
    let value = walk::walk(tree, arguments, context, observer)?;
    let rules = context.values;
    Ok(match (rules.output_respells, &value) {
        (Respelled::All, _) => value.respelled(TooLarge::IsString, rules),
        (Respelled::Negative, Value::Text(text)) if text.starts_with(b"-") => {
            value.respelled(TooLarge::Clamped, rules)
        }
        _ => value,
    })
}
