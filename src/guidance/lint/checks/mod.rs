//! The lint's checks. Above each one stand calls that must and must not draw its warning.
//!
//! All are about portability but `number_as_string`. That finds a mistake, and is here because
//! it needs the values that `survey` works out.

mod numbers;
mod operands;
mod operators;
mod options;
mod patterns;
pub mod values;

pub use options::option;
pub use patterns::captures;

use super::findings::Findings;
use super::operation::Operation;

/// These look at each operation of a call.
pub const CHECKS: &[fn(&Operation, &mut Findings)] = &[
    operators::lacking_operator,
    operands::operand_like_operator,
    operands::quoting,
    patterns::pattern_in_parentheses,
    patterns::pattern_syntax,
    patterns::optional_first_group,
    numbers::capture_as_number,
    numbers::large_integer,
    options::data_with_leading_dash,
    numbers::number_as_string,
];
