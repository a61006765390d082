//! Naming the systems that a warning is about.

use crate::dialect::{DIALECTS, Dialect, Language};
use alloc::{format, string::String, vec::Vec};

/// The systems that pass a test, as "A, B and C"; empty if none does.
pub fn systems(test: impl Fn(&Dialect) -> bool) -> String {
    let titles: Vec<&str> = DIALECTS
        .iter()
        .filter(|other| other.grammar.language == Language::Expr && test(other))
        .map(|other| other.title)
        .collect();
    match &*titles {
        [most @ .., last] if !most.is_empty() => {
            format!("{} and {last}", most.join(", "))
        }
        _ => titles.concat(),
    }
}
