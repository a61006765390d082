//! The value of an expression.

use crate::dialect::{IntegerSyntax, TooLarge, ValueRules};
use crate::integer::{Integer, Numeral};
use alloc::borrow::Cow;
use core::ops::Range;

#[derive(Clone, Debug)]
pub enum Value<'a> {
    /// An argument, or a part of one. It counts as an integer if it spells one. It keeps that
    /// spelling, such as `007`, until arithmetic is done on it.
    Text(Cow<'a, [u8]>),
    /// Text that never counts as an integer, even if it is all digits. On macOS a group gives this.
    NonNumericText(Cow<'a, [u8]>),
    /// The result of arithmetic, of a comparison or of counting.
    Integer(Integer),
    /// Only in ash's language.
    Boolean(bool),
}

impl<'a> Value<'a> {
    pub const EMPTY: Self = Self::Text(Cow::Borrowed(b""));

    pub fn count(count: usize) -> Self {
        Self::Integer(Integer::Small(count as i64))
    }

    /// Cuts some bytes out of a text, without a copy if the text is an argument.
    pub fn part_of(text: Cow<'a, [u8]>, bytes: Range<usize>) -> Self {
        Self::Text(match text {
            Cow::Borrowed(text) => Cow::Borrowed(&text[bytes]),
            Cow::Owned(text) => Cow::Owned(text[bytes].to_vec()),
        })
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Text(text) | Self::NonNumericText(text) if text.is_empty())
    }

    pub fn is_integer(&self, rules: &ValueRules) -> bool {
        match self {
            Self::Text(text) => numeral(text, rules.integer_syntax).is_some(),
            Self::Integer(_) => true,
            Self::NonNumericText(_) | Self::Boolean(_) => false,
        }
    }

    /// Whether the value is neither empty nor zero, as the system tells those.
    pub fn is_true(&self, rules: &ValueRules) -> bool {
        match self {
            Self::Integer(integer) => !integer.is_zero(),
            Self::Boolean(boolean) => *boolean,
            Self::NonNumericText(text) => !text.is_empty(),
            Self::Text(text) if rules.zero_text_is_true => !text.is_empty(),
            Self::Text(text) if rules.only_plain_zero_is_false => !matches!(**text, [] | [b'0']),
            Self::Text(text) => match (numeral(text, rules.integer_syntax), rules.bits) {
                (None, _) => !text.is_empty(),
                (Some(numeral), Some(bits)) if rules.large_in_arithmetic == TooLarge::Wraps => {
                    !Integer::from(numeral).wrapped(bits).is_zero()
                }
                (Some(numeral), _) => !numeral.digits.is_empty(),
            },
        }
    }

    /// The fast path of `into_integer`. It takes only a machine integer, or up to 18 digits with no
    /// sign, which every dialect reads alike.
    #[inline]
    pub fn as_small(&self) -> Option<i64> {
        match self {
            Self::Integer(Integer::Small(small)) => Some(*small),
            Self::Text(text) if (1..=18).contains(&text.len()) => {
                text.iter().try_fold(0, |value, &byte| {
                    byte.is_ascii_digit().then(|| value * 10 + i64::from(byte - b'0'))
                })
            }
            _ => None,
        }
    }

    /// The integer that it is or spells, at any size.
    pub fn into_integer(self, rules: &ValueRules) -> Option<Integer> {
        match self {
            Self::Integer(integer) => Some(integer),
            Self::Boolean(boolean) => Some(Integer::Small(boolean.into())),
            Self::NonNumericText(_) => None,
            Self::Text(text) if rules.converts_freely => Some(Numeral::leading(&text).into()),
            Self::Text(text) => numeral(&text, rules.integer_syntax).map(Integer::from),
        }
    }

    /// Turns text that spells an integer into that integer, so that `007` becomes `7`. Other text
    /// stays as it is, and so does an integer that is too large for the system.
    pub fn normalised(self, too_large: TooLarge, rules: &ValueRules) -> Self {
        let integer = self.clone().into_integer(rules);
        integer.and_then(|integer| fit(integer, too_large, rules)).map_or(self, Self::Integer)
    }

    pub fn into_text(self) -> Cow<'a, [u8]> {
        match self {
            Self::Text(text) | Self::NonNumericText(text) => text,
            Self::Integer(integer) => Cow::Owned(integer.to_text()),
            Self::Boolean(boolean) => Cow::Borrowed(if boolean { b"true" } else { b"" }),
        }
    }
}

fn numeral(text: &[u8], syntax: IntegerSyntax) -> Option<Numeral<'_>> {
    match syntax {
        IntegerSyntax::Posix => Numeral::parse(text),
        IntegerSyntax::COrEmpty if text.is_empty() => Some(Numeral::default()),
        IntegerSyntax::C | IntegerSyntax::COrEmpty => Numeral::parse_as_c(text),
        IntegerSyntax::Padded => Numeral::parse_padded(text),
    }
}

/// Makes an integer fit the system's width. Returns `None` if it is too large, and the system
/// neither wraps nor clamps it.
pub fn fit(integer: Integer, too_large: TooLarge, rules: &ValueRules) -> Option<Integer> {
    let Some(bits) = rules.bits.filter(|&bits| !integer.fits(bits)) else { return Some(integer) };
    match too_large {
        TooLarge::Wraps => Some(integer.wrapped(bits)),
        TooLarge::Clamped => Some(integer.extreme(bits)),
        TooLarge::Fails | TooLarge::IsString => None,
    }
}
