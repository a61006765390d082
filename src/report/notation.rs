//! Ways of writing numbers that `expr` does not know, and that the guidance has to recognise.

use crate::integer::Numeral;

/// Whether a text is runs of digits with dots between them, such as `4.9` or `11.4.0`.
pub fn is_version(text: &[u8]) -> bool {
    let is_digits = |field: &[u8]| !field.is_empty() && field.iter().all(u8::is_ascii_digit);
    text.contains(&b'.') && text.split(|&byte| byte == b'.').all(is_digits)
}

/// Whether a text is a number with one dot, such as `1.5`, `-.5` or `2.`.
pub fn is_decimal(word: &[u8]) -> bool {
    let unsigned = word.strip_prefix(b"-").unwrap_or(word);
    unsigned.len() > 1
        && unsigned.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.')
        && unsigned.iter().filter(|&&byte| byte == b'.').count() == 1
}

/// Returns the number in a word such as `80%` or `9.5%`.
pub fn percentage(word: &[u8]) -> Option<&[u8]> {
    word.strip_suffix(b"%").filter(|number| is_decimal(number) || Numeral::parse(number).is_some())
}

/// Returns the digits of a text such as `0x1f`, if that is all it is.
pub fn hexadecimal_digits(text: &[u8]) -> Option<&[u8]> {
    let [b'0', b'x' | b'X', digits @ ..] = text else { return None };
    Some(digits).filter(|digits| !digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit))
}
