//! Large integers in base 10¹⁶, which are read, added and printed in linear time.

use super::numeral::{self, Numeral};
use alloc::vec::Vec;
use dashu_int::{IBig, UBig};

/// A limb is one digit in base 10¹⁶. That is small enough that 128 bits hold the sum of four
/// million products of two limbs.
const LIMB_DIGITS: usize = 16;
const BASE: i64 = 10i64.pow(LIMB_DIGITS as u32);

#[derive(Clone, Debug)]
pub struct Decimal {
    negative: bool,
    /// Least significant first. The last is never zero.
    limbs: Vec<i64>,
}

impl From<Numeral<'_>> for Decimal {
    fn from(numeral: Numeral) -> Self {
        let limbs =
            numeral.digits.rchunks(LIMB_DIGITS).map(|digits| numeral::value_of(digits) as i64);
        Self { negative: numeral.negative, limbs: limbs.collect() }
    }
}

impl Decimal {
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    pub fn rough_digits(&self) -> usize {
        self.limbs.len() * LIMB_DIGITS
    }

    pub fn negate(self) -> Self {
        Self { negative: !self.negative, ..self }
    }

    /// Adds into the limbs of the operand that is further from zero. So a small term costs little,
    /// however long the other is.
    pub fn add(self, other: Self) -> Self {
        let by_length = self.limbs.len().cmp(&other.limbs.len());
        let order = by_length.then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()));
        let (mut larger, smaller) = if order.is_lt() { (other, self) } else { (self, other) };
        let sign = if larger.negative == smaller.negative { 1 } else { -1 };
        let mut carry = 0;
        for (index, limb) in larger.limbs.iter_mut().enumerate() {
            let term = match smaller.limbs.get(index) {
                Some(term) => sign * term,
                None if carry == 0 => break,
                None => 0,
            };
            let sum = *limb + term + carry;
            carry = i64::from(sum >= BASE) - i64::from(sum < 0);
            *limb = sum - carry * BASE;
        }
        debug_assert!(carry >= 0, "the smaller was taken from the larger");
        // A push may copy all the limbs, so a carry of 0 is not pushed.
        if carry > 0 {
            larger.limbs.push(carry);
        }
        larger.trimmed()
    }

    /// Whether `multiply` is quicker than converting to binary. That needs two long factors of like
    /// size. A short factor is often followed by more, and binary makes each of those cheap.
    pub fn is_worth_multiplying(&self, other: &Self) -> bool {
        let one = self.limbs.len();
        let other = other.limbs.len();
        (64..=1 << 21).contains(&one.min(other)) && one.max(other) <= 8 * one.min(other)
    }

    /// Spreads the limbs 128 bits apart, so that one binary product holds each column's sum in a
    /// slot of its own (Kronecker substitution).
    pub fn multiply(&self, other: &Self) -> Self {
        let spread = |limbs: &[i64]| {
            let slots: Vec<[u8; 16]> =
                limbs.iter().map(|&limb| (limb as u128).to_le_bytes()).collect();
            UBig::from_le_bytes(slots.as_flattened())
        };
        let mut columns = (spread(&self.limbs) * spread(&other.limbs)).to_le_bytes().into_vec();
        columns.resize(16 * (self.limbs.len() + other.limbs.len()), 0);
        let mut carry = 0;
        let mut limbs = Vec::with_capacity(columns.len() / 16);
        for column in columns.chunks(16).filter_map(|slot| slot.first_chunk()) {
            let sum = u128::from_le_bytes(*column) + carry;
            carry = sum / BASE as u128;
            limbs.push((sum - carry * BASE as u128) as i64);
        }
        Self { negative: self.negative != other.negative, limbs }.trimmed()
    }

    fn trimmed(mut self) -> Self {
        while self.limbs.last() == Some(&0) {
            self.limbs.pop();
        }
        self
    }

    pub fn to_i64(&self) -> Option<i64> {
        if self.limbs.len() > 2 {
            return None;
        }
        let magnitude =
            self.limbs.iter().rfold(0, |high, &limb| high * i128::from(BASE) + i128::from(limb));
        i64::try_from(if self.negative { -magnitude } else { magnitude }).ok()
    }

    /// Converts blocks of limbs, and then joins neighbours pairwise, level by level. So the two
    /// factors of each multiplication are of like size, which is what makes it fast.
    pub fn to_binary(&self) -> IBig {
        const BLOCK: usize = 16;
        let from_block = |limbs: &[i64]| {
            limbs.iter().rfold(UBig::ZERO, |high, &limb| high * BASE as u64 + limb as u64)
        };
        let mut parts: Vec<UBig> = self.limbs.chunks(BLOCK).map(from_block).collect();
        // 10ⁿ is 5ⁿ shifted by n bits, and the smaller factor multiplies faster.
        let mut digits = BLOCK * LIMB_DIGITS;
        let mut power_of_five = UBig::from(5u8).pow(digits);
        while parts.len() > 1 {
            let join = |pair: &[UBig]| match pair {
                [low, high] => ((high * &power_of_five) << digits) + low,
                _ => pair[0].clone(),
            };
            parts = parts.chunks(2).map(join).collect();
            if parts.len() > 1 {
                power_of_five = power_of_five.sqr();
                digits *= 2;
            }
        }
        let magnitude = IBig::from(parts.pop().unwrap_or_default());
        if self.negative { -magnitude } else { magnitude }
    }

    pub fn to_text(&self) -> Vec<u8> {
        let Some((&top, rest)) = self.limbs.split_last() else { return b"0".to_vec() };
        let mut text = numeral::spell(self.negative, top as u64);
        let start = text.len();
        text.resize(start + rest.len() * LIMB_DIGITS, 0);
        for (digits, &limb) in text[start..].rchunks_exact_mut(LIMB_DIGITS).zip(rest) {
            numeral::write_digits(limb as u64, digits);
        }
        text
    }
}

#[test]
fn a_product_may_have_as_many_digits_as_both_factors() {
    let nines = "9".repeat(LIMB_DIGITS);
    let largest = Decimal::from(Numeral::parse(nines.as_bytes()).unwrap());
    let square = format!("{}8{}1", &nines[1..], "0".repeat(LIMB_DIGITS - 1));
    assert_eq!(largest.multiply(&largest).to_text(), square.as_bytes());
}
