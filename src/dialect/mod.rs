//! The questions on which systems differ, and each system's answers.
//!
//! The questions come in three parts, one for each stage that asks them.

mod grammar;
mod patterns;
mod rows;
mod values;

pub use grammar::{ExpressionLanguage, Grammar, Help, Keywords, Quote, Separator};
pub use patterns::{Anchors, Construct, PORTABLE_COUNT, PatternSyntax, Reading};
pub use rows::{DIALECTS, Dialect, GNU, in_force, named, of_test};
pub use values::{IntegerSyntax, Normalised, Sides, TooLarge, ValueRules};
