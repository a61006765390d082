//! The systems that a value of `EXPR_LINT` lists.

use crate::dialect::{DIALECTS, Dialect, ExpressionLanguage};
use alloc::vec::Vec;

const WORDS_FOR_ALL: [&str; 5] = ["1", "all", "on", "true", "yes"];

fn names(setting: &[u8]) -> impl Iterator<Item = &[u8]> {
    setting.split(|byte| b", ".contains(byte)).filter(|name| !name.is_empty())
}

fn checkable() -> impl Iterator<Item = &'static Dialect> {
    DIALECTS.iter().filter(|dialect| dialect.grammar.language == ExpressionLanguage::Expr)
}

fn is_system(name: &[u8]) -> bool {
    checkable().any(|dialect| name.eq_ignore_ascii_case(dialect.name.as_bytes()))
}

/// If a word in the setting names no system, says so, and lists the names.
pub fn complaint(setting: &[u8]) -> Option<Vec<u8>> {
    let means_all =
        |name: &[u8]| WORDS_FOR_ALL.iter().any(|word| name.eq_ignore_ascii_case(word.as_bytes()));
    let name = names(setting).find(|name| !is_system(name) && !means_all(name))?;
    let known = Vec::from_iter(checkable().map(|dialect| dialect.name)).join(", ");
    Some([b"no system is called '", name, b"'; the names are ", known.as_bytes()].concat())
}

/// Returns the systems that are listed. Any other word adds all those that are checked by default.
pub fn checked(setting: &[u8]) -> Vec<&'static Dialect> {
    let is_list = names(setting).next().is_some() && names(setting).all(is_system);
    let is_listed = |other: &Dialect| {
        names(setting).any(|name| name.eq_ignore_ascii_case(other.name.as_bytes()))
    };
    checkable()
        .filter(|other| is_listed(other) || (other.is_linted_by_default && !is_list))
        .collect()
}
