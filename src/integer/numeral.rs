//! The spelling of an integer.

use alloc::vec::Vec;

/// An integer as written.
#[derive(Clone, Copy, Default)]
pub struct Numeral<'a> {
    pub negative: bool,
    /// Its ASCII digits without leading zeros. So zero has none.
    pub digits: &'a [u8],
}

impl<'a> Numeral<'a> {
    /// Reads POSIX's form: an optional `-`, then digits, and nothing else.
    pub fn parse(text: &'a [u8]) -> Option<Self> {
        let digits = text.strip_prefix(b"-").unwrap_or(text);
        (!digits.is_empty() && all(digits, |byte| byte.is_ascii_digit()))
            .then(|| Self::new(text[0] == b'-', digits))
    }

    /// Reads a whole text as C's `strtol` does, but at any size: white space, a sign, and digits.
    pub fn parse_as_c(text: &'a [u8]) -> Option<Self> {
        let (negative, digits) = split_sign(text);
        (!digits.is_empty() && all(digits, |byte| byte.is_ascii_digit()))
            .then(|| Self::new(negative, digits))
    }

    /// The same, and white space may follow too.
    pub fn parse_padded(text: &'a [u8]) -> Option<Self> {
        Self::parse_as_c(&text[..=text.iter().rposition(|byte| !is_space(byte))?])
    }

    /// Reads as C's `atoi` does: white space, a sign and digits. Whatever follows them is ignored.
    pub fn leading(text: &'a [u8]) -> Self {
        let (negative, rest) = split_sign(text);
        Self::new(negative, &rest[..rest.iter().take_while(|byte| byte.is_ascii_digit()).count()])
    }

    fn new(negative: bool, digits: &'a [u8]) -> Self {
        Self {
            negative,
            digits: &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..],
        }
    }

    pub fn to_i64(self) -> Option<i64> {
        if self.digits.len() > 19 {
            return None;
        }
        let magnitude = i128::from(value_of(self.digits));
        i64::try_from(if self.negative { -magnitude } else { magnitude }).ok()
    }
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Skips white space and a sign. Returns whether the sign was `-`, and the text after it.
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    let spaces = text.iter().take_while(|byte| is_space(byte)).count();
    match &text[spaces..] {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        rest => (false, rest),
    }
}

/// Like `Iterator::all`, but in blocks without early exits, which the compiler vectorises.
fn all(bytes: &[u8], test: impl Fn(u8) -> bool) -> bool {
    bytes.chunks(256).all(|block| block.iter().fold(true, |so_far, &byte| so_far & test(byte)))
}

/// The value of ASCII digits, modulo 2⁶⁴.
pub fn value_of(digits: &[u8]) -> u64 {
    digits
        .iter()
        .fold(0, |value: u64, digit| value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')))
}

/// Fills `digits` with the last digits of `value`.
pub fn write_digits(mut value: u64, digits: &mut [u8]) {
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (value % 10) as u8;
        value /= 10;
    }
}

/// Writes a machine integer in decimal.
pub fn spell(negative: bool, magnitude: u64) -> Vec<u8> {
    let sign = usize::from(negative);
    let length = sign + magnitude.checked_ilog10().unwrap_or(0) as usize + 1;
    let mut text = alloc::vec![b'-'; length];
    write_digits(magnitude, &mut text[sign..]);
    text
}
