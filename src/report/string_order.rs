//! The rule for versions and decimals: they look like numbers, but are compared as strings.
//!
//! The lint applies it to a call's text, and the audit to the data of a run. The hints share its words.

use crate::integer::{is_decimal, is_version};
use crate::syntax::Operator;

pub const DOTS_AS_STRINGS: &str = "numbers with dots are compared as strings";

/// Tells what is wrong if the operator puts this operand in order as a string, although it looks
/// like a number. Equality is left alone, since a script may well mean that 2.0 is not 2.
pub fn fault(operator: Operator, operand: &[u8]) -> Option<&'static str> {
    let is_ordering = matches!(operator, Operator::Compare(relation) if relation.is_ordering());
    let has_dots = is_version(operand) || is_decimal(operand);
    if is_ordering && has_dots { Some(DOTS_AS_STRINGS) } else { None }
}
