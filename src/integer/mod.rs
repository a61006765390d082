//! Integers of any size.

mod decimal;
mod numeral;
#[cfg(test)]
mod tests;

pub use numeral::Numeral;

use crate::cost;
use alloc::{string::ToString, vec::Vec};
use core::cmp::Ordering;
use dashu_int::{IBig, Sign};
use decimal::Decimal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// An integer, in whichever form has been cheapest so far. To convert between the two large forms
/// costs more than any operation does. So a large integer is read as decimal, and becomes binary
/// only to be multiplied or divided.
#[derive(Clone, Debug)]
pub enum Integer {
    Small(i64),
    /// Outside `i64`.
    Decimal(Decimal),
    /// Outside `i64`.
    Binary(IBig),
}

impl From<Numeral<'_>> for Integer {
    fn from(numeral: Numeral) -> Self {
        numeral.to_i64().map_or_else(|| Self::Decimal(numeral.into()), Self::Small)
    }
}

impl From<Decimal> for Integer {
    fn from(decimal: Decimal) -> Self {
        decimal.to_i64().map_or(Self::Decimal(decimal), Self::Small)
    }
}

impl From<IBig> for Integer {
    fn from(binary: IBig) -> Self {
        i64::try_from(&binary).map_or(Self::Binary(binary), Self::Small)
    }
}

/// Returns the result in machine integers, or `None` if it overflows or divides by zero.
#[inline]
pub fn calculate_small(left: i64, operation: Arithmetic, right: i64) -> Option<i64> {
    match operation {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Subtract => left.checked_sub(right),
        Arithmetic::Multiply => left.checked_mul(right),
        Arithmetic::Divide => left.checked_div(right),
        Arithmetic::Remainder => left.checked_rem(right),
    }
}

impl Integer {
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    /// The value as a count: 0 if negative, and the largest count if larger.
    pub fn clamped(self) -> usize {
        match self {
            Self::Small(small) => usize::try_from(small.max(0)).unwrap_or(usize::MAX),
            large if large.is_negative() => 0,
            _ => usize::MAX,
        }
    }

    /// Whether it fits a signed integer of this many bits, up to 64.
    pub fn fits(&self, bits: u32) -> bool {
        matches!(self, Self::Small(small) if matches!(small >> (bits - 1), 0 | -1))
    }

    /// Returns its low bits as a signed integer, which is what overflow gives in C.
    pub fn wrapped(self, bits: u32) -> Self {
        let low = match self {
            Self::Small(small) => small,
            large => {
                let text = large.to_text();
                let numeral = Numeral::leading(&text);
                let magnitude = numeral::value_of(numeral.digits) as i64;
                if numeral.negative { magnitude.wrapping_neg() } else { magnitude }
            }
        };
        Self::Small(low << (64 - bits) >> (64 - bits))
    }

    /// The integer of this many bits that is furthest from zero on the same side.
    pub fn extreme(&self, bits: u32) -> Self {
        Self::Small(if self.is_negative() { i64::MIN } else { i64::MAX } >> (64 - bits))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small(small) => *small < 0,
            Self::Decimal(decimal) => decimal.is_negative(),
            Self::Binary(binary) => binary.sign() == Sign::Negative,
        }
    }

    pub fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Small(left), Self::Small(right)) => left.cmp(&right),
            (left, right) => match left.subtract(right) {
                Self::Small(0) => Ordering::Equal,
                difference if difference.is_negative() => Ordering::Less,
                _ => Ordering::Greater,
            },
        }
    }

    /// The result, or `None` for a division by zero. Division truncates toward zero.
    pub fn calculate(self, operation: Arithmetic, other: Self) -> Option<Self> {
        if let (&Self::Small(left), &Self::Small(right)) = (&self, &other) {
            if let Some(result) = calculate_small(left, operation, right) {
                return Some(Self::Small(result));
            }
        }
        self.calculate_large(operation, other)
    }

    #[cold]
    fn calculate_large(self, operation: Arithmetic, other: Self) -> Option<Self> {
        Some(match operation {
            Arithmetic::Add => self.add(other),
            Arithmetic::Subtract => self.subtract(other),
            Arithmetic::Multiply => match (self, other) {
                (Self::Decimal(left), Self::Decimal(right))
                    if left.is_worth_multiplying(&right) =>
                {
                    left.multiply(&right).into()
                }
                (left, right) => (left.into_binary() * right.into_binary()).into(),
            },
            _ if other.is_zero() => return None,
            Arithmetic::Divide => (self.into_binary() / other.into_binary()).into(),
            Arithmetic::Remainder => (self.into_binary() % other.into_binary()).into(),
        })
    }

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Binary(binary), other) | (other, Self::Binary(binary)) => {
                (binary + other.into_binary()).into()
            }
            (left, right) => left.into_decimal().add(right.into_decimal()).into(),
        }
    }

    fn subtract(self, other: Self) -> Self {
        self.add(match other {
            Self::Binary(binary) => Self::Binary(-binary),
            other => Self::Decimal(other.into_decimal().negate()),
        })
    }

    fn into_decimal(self) -> Decimal {
        match self {
            Self::Decimal(decimal) => decimal,
            other => Numeral::leading(&other.to_text()).into(),
        }
    }

    fn into_binary(self) -> IBig {
        match self {
            Self::Small(small) => small.into(),
            Self::Decimal(decimal) => decimal.to_binary(),
            Self::Binary(binary) => binary,
        }
    }

    /// The steps of the work limit that `to_text`, and reading that text back, take.
    pub fn conversion_cost(&self) -> usize {
        match self {
            Self::Small(_) => 0,
            Self::Decimal(_) => cost::spelling_decimal(self.rough_digits()),
            Self::Binary(_) => cost::spelling_binary(self.rough_digits()),
        }
    }

    /// The number of digits, give or take a few, without converting.
    pub fn rough_digits(&self) -> usize {
        match self {
            Self::Small(small) => small.unsigned_abs().checked_ilog10().unwrap_or(0) as usize + 1,
            Self::Decimal(decimal) => decimal.rough_digits(),
            Self::Binary(binary) => {
                const DIGITS_PER_THOUSAND_BYTES: u64 = 2408;
                (size_of_val(binary.as_sign_words().1) as u64 * DIGITS_PER_THOUSAND_BYTES / 1000)
                    as usize
            }
        }
    }

    pub fn to_text(&self) -> Vec<u8> {
        match self {
            Self::Small(small) => numeral::spell(*small < 0, small.unsigned_abs()),
            Self::Decimal(decimal) => decimal.to_text(),
            Self::Binary(binary) => binary_to_text(binary),
        }
    }
}

#[cold]
#[inline(never)]
fn binary_to_text(binary: &IBig) -> Vec<u8> {
    binary.to_string().into_bytes()
}
