//! The value of an expression.

use crate::dialect::ValueRules;
use crate::integer::{Integer, Numeral};
use alloc::borrow::Cow;
use core::ops::Range;

/// Text keeps its spelling, even when that is an integer's, until arithmetic is done on it.
#[derive(Clone, Debug)]
pub enum Value<'a> {
    Text(Cow<'a, [u8]>),
    Integer(Integer),
    /// Only in ash's language.
    Boolean(bool),
}

impl<'a> Value<'a> {
    pub const EMPTY: Self = Self::Text(Cow::Borrowed(b""));

    pub fn count(count: usize) -> Self {
        Self::Integer(Integer::Small(count as i64))
    }

    pub fn part_of(text: Cow<'a, [u8]>, bytes: Range<usize>) -> Self {
        Self::Text(match text {
            Cow::Borrowed(text) => Cow::Borrowed(&text[bytes]),
            Cow::Owned(text) => Cow::Owned(text[bytes].to_vec()),
        })
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Text(text) if text.is_empty())
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Self::Text(text) => Numeral::parse(text).is_some(),
            Self::Integer(_) => true,
            Self::Boolean(_) => false,
        }
    }

    pub fn is_true(&self, rules: &ValueRules) -> bool {
        match self {
            Self::Integer(integer) => !integer.is_zero(),
            Self::Boolean(boolean) => *boolean,
            Self::Text(text) if rules.converts_freely => !text.is_empty(),
            Self::Text(text) if rules.wraps_at_32_bits => {
                Numeral::parse(text).map_or(!text.is_empty(), |numeral| numeral.wrapped() != 0)
            }
            Self::Text(text) => !text.is_empty() && !Numeral::spells_zero(text),
        }
    }

    /// The integer, if it is plain at a glance: small, and without a sign if it is still text.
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

    pub fn into_integer(self, rules: &ValueRules) -> Option<Integer> {
        match self {
            Self::Integer(integer) => Some(integer),
            Self::Boolean(boolean) => Some(Integer::Small(boolean.into())),
            Self::Text(text) if rules.converts_freely => Some(Numeral::leading(&text).into()),
            Self::Text(text) if rules.wraps_at_32_bits => {
                Numeral::parse(&text).map(|numeral| Integer::Small(numeral.wrapped().into()))
            }
            Self::Text(text) => Numeral::parse(&text).map(Integer::from),
        }
    }

    pub fn into_text(self) -> Cow<'a, [u8]> {
        match self {
            Self::Text(text) => text,
            Self::Integer(integer) => Cow::Owned(integer.to_text()),
            Self::Boolean(boolean) => Cow::Borrowed(if boolean { b"true" } else { b"" }),
        }
    }
}
