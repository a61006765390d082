//! Expression → value.

mod files;
mod operands;
mod operations;
mod primaries;
#[cfg(test)]
mod tests;
mod value;
mod walk;

pub use operands::Context;
pub use operations::{apply, compares_as_integer, position};
pub use value::Value;
pub use walk::Observer;

use crate::dialect::{ExpressionLanguage, Grammar, Normalised, TooLarge};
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
        // On such a system, an operation before the syntax error has its own error first.
        if grammar.evaluates_while_reading {
            walk::walk(&tree, arguments, context, observer)?;
        }
        return Err(error);
    }
    if grammar.language == ExpressionLanguage::Test {
        primaries::check_integers(&tree, arguments, context)?;
    }
    evaluate_tree(&tree, arguments, context, observer)
}

/// The same for an expression that has been parsed already.
#[inline]
pub fn evaluate_tree<'a>(
    tree: &Tree,
    arguments: &[&'a [u8]],
    context: &mut Context,
    observer: Option<&mut dyn Observer>,
) -> Result<Value<'a>, Error> {
    let value = walk::walk(tree, arguments, context, observer)?;
    let rules = context.values;
    Ok(match (rules.output_normalises, &value) {
        (Normalised::All, _) => value.normalised(TooLarge::IsString, rules),
        (Normalised::Negative, Value::Text(text)) if text.starts_with(b"-") => {
            value.normalised(TooLarge::Clamped, rules)
        }
        _ => value,
    })
}
