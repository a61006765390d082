//! The lint's checks. Above each one stand calls that must and must not draw its warning.
//!
//! All are about portability but `number_as_string`. That finds a mistake, and is here because
//! the public `Lint::read` has to go on reporting it.

mod numbers;
mod operands;
mod operators;
mod options;
mod patterns;
pub mod values;

pub use patterns::captures;

use super::findings::Findings;
use super::step::Step;
use super::subject::Written;
use crate::syntax::Request;

/// The variants tell what a check looks at.
pub enum Check {
    /// All the arguments, and how our own dialect reads their start.
    Options(fn(&[&[u8]], Request, &mut Findings)),
    /// Each operation of any call.
    Step(fn(&Step, &mut Findings)),
    /// Each operation of a call that was made.
    Made(fn(&Step, &mut Findings)),
    /// Each operation of a call in a script.
    Written(fn(&Written, &Step, &mut Findings)),
    /// The answer of a call whose data is known, with and without one of another system's rules.
    Answer(values::Rule),
}

pub const CHECKS: &[Check] = &[
    Check::Options(options::option),
    Check::Step(operators::lacking_operator),
    Check::Step(operands::operand_like_operator),
    Check::Made(operands::quoting_or_missing_number),
    Check::Written(operands::quoting),
    Check::Step(patterns::pattern_in_parentheses),
    Check::Step(patterns::pattern_syntax),
    Check::Step(patterns::optional_first_group),
    Check::Step(numbers::capture_as_number),
    Check::Step(numbers::large_integer),
    Check::Written(options::data_with_leading_dash),
    Check::Written(numbers::number_as_string),
    Check::Answer(values::WIDTH),
    Check::Answer(values::CAPTURE),
    Check::Answer(values::UNUSED_GROUP),
    Check::Answer(values::LOOSE_NUMBER),
    Check::Answer(values::PADDED_ZERO),
    Check::Answer(values::PADDED_INTEGER),
    Check::Answer(values::SHORT_CIRCUIT),
    Check::Answer(values::EMPTY_ALTERNATIVE),
    Check::Answer(values::COLLATION),
    Check::Answer(values::WORD_EDGE),
    Check::Answer(values::STRAY_BYTE),
    Check::Answer(values::CHARACTER_COUNT),
];
