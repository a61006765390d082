//! Every warning about portability. Above each one stand calls that must and must not draw it.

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

/// A warning, by what it looks at.
pub enum Warning {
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

pub const WARNINGS: &[Warning] = &[
    Warning::Options(options::option),
    Warning::Step(operators::lacking_operator),
    Warning::Step(operands::operand_like_operator),
    Warning::Made(operands::quoting_or_missing_number),
    Warning::Written(operands::quoting),
    Warning::Step(patterns::pattern_in_parentheses),
    Warning::Step(patterns::pattern_syntax),
    Warning::Step(patterns::optional_first_group),
    Warning::Step(numbers::capture_as_number),
    Warning::Step(numbers::large_integer),
    Warning::Written(options::data_with_leading_dash),
    Warning::Written(numbers::version_as_string),
    Warning::Answer(values::WIDTH),
    Warning::Answer(values::CAPTURE),
    Warning::Answer(values::UNUSED_GROUP),
    Warning::Answer(values::LOOSE_NUMBER),
    Warning::Answer(values::PADDED_ZERO),
    Warning::Answer(values::PADDED_INTEGER),
    Warning::Answer(values::SHORT_CIRCUIT),
    Warning::Answer(values::EMPTY_ALTERNATIVE),
    Warning::Answer(values::COLLATION),
    Warning::Answer(values::WORD_EDGE),
    Warning::Answer(values::STRAY_BYTE),
    Warning::Answer(values::CHARACTER_COUNT),
];
