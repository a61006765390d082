//! The systems that the lint checks.

use crate::dialect::{self, DIALECTS, Dialect, Language};
use crate::report::{Reporter, SafeText, safe, shell, shortened};
use alloc::vec::Vec;

/// Those that `EXPR_LINT` lists. A value that is no list, such as `1` or `yes`, means all.
pub fn checked(setting: &[u8], reporter: Reporter) -> Vec<&'static Dialect> {
    let is_checkable = |other: &&Dialect| other.grammar.language == Language::Expr;
    let names = || setting.split(|byte| b", ".contains(byte)).filter(|name| !name.is_empty());
    let is_known = |name: &&[u8]| dialect::named(name).filter(is_checkable).is_some();
    let unknown = names().find(|name| !is_known(name));
    let has_known = names().any(|name| is_known(&name));
    if let (Some(name), true) = (unknown, has_known) {
        let name = shell::quote_as_string(&shortened(name, reporter.system), reporter.system);
        reporter.say(&safe!("EXPR_LINT: no system is called {name}, so all are checked"));
    }
    let is_listed =
        |other: &Dialect| names().any(|name| name.eq_ignore_ascii_case(other.name.as_bytes()));
    let is_wanted = |other: &&Dialect| {
        is_listed(other) || (other.is_linted_by_default && (unknown.is_some() || !has_known))
    };
    DIALECTS.iter().filter(is_checkable).filter(is_wanted).collect()
}

/// "A, B and C".
pub fn list(titles: &[&str]) -> SafeText {
    match titles {
        [most @ .., last] if !most.is_empty() => safe!("{} and {last}", most.join(", ")),
        _ => safe!("{}", titles.join(", ")),
    }
}
