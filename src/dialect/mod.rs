//! The questions on which systems differ, and each system's answers.

mod questions;
mod rows;

pub use questions::{Dialect, Grammar, Language, PatternSyntax, Unit, ValueRules};
pub use rows::{DIALECTS, GNU, POSIX, TEST, named};
