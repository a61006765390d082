//! The variables that turn the guidance on and off, and when it may show a call's data.

use crate::interface::System;
use core::ffi::CStr;

const STDERR: i32 = 2;

/// Whether a value is a word for off. The letter case does not matter.
pub fn is_off(value: &[u8]) -> bool {
    ["0", "off", "no", "false"].iter().any(|word| value.eq_ignore_ascii_case(word.as_bytes()))
}

/// The value of a variable that is on: set, not empty, and no word for off.
pub fn value_if_on<'a>(variable: &CStr, system: &'a dyn System) -> Option<&'a [u8]> {
    system.variable(variable).filter(|value| !value.is_empty() && !is_off(value))
}

pub fn asks_for_hints(system: &dyn System) -> bool {
    value_if_on(c"EXPR_HINTS", system).is_some()
}

#[cold]
pub fn allows_hints(system: &dyn System) -> bool {
    !system.variable(c"EXPR_HINTS").is_some_and(is_off)
}

/// Whether a mark, a hint or the report of a run may show a call's data on standard error.
///
/// A terminal is not enough, as it is often a log: apt and CI run scripts on one, and keep what
/// they write.
#[cold]
pub fn may_show_data(system: &dyn System) -> bool {
    system.is_terminal(STDERR)
        && allows_hints(system)
        && (asks_for_hints(system) || system.was_typed())
}
