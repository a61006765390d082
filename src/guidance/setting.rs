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

#[cold]
pub fn allows_hints(system: &dyn System) -> bool {
    !system.variable(c"EXPR_HINTS").is_some_and(is_off)
}

/// Whether a mark, an offer or the report of a run may show a call's data on standard error.
///
/// That has to be asked for. A process cannot tell what a person typed from what a variable held,
/// and a terminal is often a log.
pub fn may_show_data(system: &dyn System) -> bool {
    value_if_on(c"EXPR_HINTS", system).is_some() && system.is_terminal(STDERR)
}
