//! The words that turn a variable such as `EXPR_TRACE` off.

/// The letter case does not matter.
pub fn is_off(value: &[u8]) -> bool {
    ["0", "off", "no", "false"].iter().any(|word| value.eq_ignore_ascii_case(word.as_bytes()))
}
