//! Each form of integer, against the binary integers of one library.

use super::Arithmetic::{self, Add, Divide, Multiply, Remainder, Subtract};
use super::{Integer, Numeral, calculate_small};
use dashu_int::IBig;
use std::prelude::rust_2021::*;

const OPERATIONS: [Arithmetic; 5] = [Add, Subtract, Multiply, Divide, Remainder];

/// Numbers at the edges of 32 and 64 bits, and of one and two limbs.
fn edges() -> Vec<IBig> {
    let [two, ten] = [2, 10].map(IBig::from);
    let powers = [two.pow(31), two.pow(63), ten.pow(16), ten.pow(32)];
    let magnitudes = powers.into_iter().flat_map(|power| [&power - 1, power]);
    let magnitudes = magnitudes.chain([1.into(), 7.into(), two.pow(64) * 10 + 3]);
    magnitudes.flat_map(|magnitude| [-&magnitude, magnitude]).chain([IBig::ZERO]).collect()
}

/// A number of so many limbs of 16 digits, with no pattern in them.
fn long(limbs: usize) -> IBig {
    IBig::from(7).pow(19 * limbs) % IBig::from(10).pow(16 * limbs - 1)
        + IBig::from(10).pow(16 * limbs - 1)
}

fn read(number: &IBig) -> Integer {
    Numeral::parse(number.to_string().as_bytes()).unwrap().into()
}

/// The number as it is read from text, and as it comes out of binary arithmetic.
fn forms(number: &IBig) -> [Integer; 2] {
    [read(number), number.clone().into()]
}

fn exactly(left: &IBig, operation: Arithmetic, right: &IBig) -> Option<IBig> {
    Some(match operation {
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        _ if right.is_zero() => return None,
        Divide => left / right,
        Remainder => left % right,
    })
}

/// An integer that fits 64 bits has to be small, or a zero would not be seen as one.
fn assert_is(integer: Option<Integer>, expected: Option<IBig>) {
    let ours = integer.map(|integer| (integer.to_text(), matches!(integer, Integer::Small(_))));
    assert_eq!(
        ours,
        expected.map(|exact| (exact.to_string().into(), i64::try_from(exact).is_ok()))
    );
}

#[test]
fn every_operation_is_exact_in_every_form() {
    let edges = edges();
    let all =
        Vec::from_iter(edges.iter().flat_map(|number| forms(number).map(|form| (number, form))));
    for (left, ours_left) in &all {
        for (right, ours_right) in &all {
            assert_eq!(ours_left.clone().compare(ours_right.clone()), left.cmp(right));
            for operation in OPERATIONS {
                let result = ours_left.clone().calculate(operation, ours_right.clone());
                assert_is(result, exactly(left, operation, right));
            }
        }
    }
}

#[test]
fn long_numbers_are_exact_too() {
    for (left, right) in [(17, 1), (33, 16), (-64, 64), (64, -65), (-130, -70), (64, 64)] {
        let [left, right] =
            [left, right].map(|limbs: isize| long(limbs.unsigned_abs()) * limbs.signum());
        for operation in OPERATIONS {
            assert_is(
                read(&left).calculate(operation, read(&right)),
                exactly(&left, operation, &right),
            );
        }
    }
}

#[test]
fn the_fast_path_is_taken_whenever_the_result_fits() {
    let small = Vec::from_iter(edges().into_iter().filter_map(|number| i64::try_from(number).ok()));
    for (&left, &right) in
        small.iter().flat_map(|left| small.iter().map(move |right| (left, right)))
    {
        // The one exception is the least integer modulo -1, on which a processor traps.
        for operation in
            OPERATIONS.into_iter().filter(|&one| (left, one, right) != (i64::MIN, Remainder, -1))
        {
            let exact = exactly(&left.into(), operation, &right.into());
            assert_eq!(
                calculate_small(left, operation, right),
                exact.and_then(|exact| exact.try_into().ok())
            );
        }
    }
}

#[test]
fn a_large_integer_is_not_converted_without_need() {
    let stays_decimal = |left: Integer, operation: Arithmetic, right: Integer| {
        matches!(left.calculate(operation, right), Some(Integer::Decimal(_)))
    };
    for operation in [Add, Subtract] {
        let [decimal, binary] = forms(&long(3));
        assert!(stays_decimal(decimal, operation, Integer::Small(1)));
        assert!(!stays_decimal(binary.clone(), operation, Integer::Small(1)));
        assert!(!stays_decimal(Integer::Small(1), operation, binary));
    }
    // Factors stay decimal if both have 64 limbs or more, and neither is over 8 times as long.
    for (left, right, expected) in
        [(64, 64, true), (63, 64, false), (512, 64, true), (64, 513, false)]
    {
        let [left, right] =
            [left, right].map(|limbs| Integer::from(Numeral::leading(&vec![b'7'; 16 * limbs])));
        assert_eq!(stays_decimal(left, Multiply, right), expected);
    }
}

#[test]
fn an_integer_is_fitted_to_a_width_as_in_c() {
    for number in edges() {
        let exact = i128::try_from(&number).unwrap();
        for integer in forms(&number) {
            assert_eq!((integer.is_zero(), integer.is_negative()), (exact == 0, exact < 0));
            // No text is so long that a count past 63 bits has to be exact.
            let count = i64::try_from(exact.max(0)).ok().and_then(|small| small.try_into().ok());
            assert_eq!(integer.clone().clamped(), count.unwrap_or(usize::MAX));
            for (bits, wrapped, least, most) in [
                (32, i64::from(exact as i32), i64::from(i32::MIN), i64::from(i32::MAX)),
                (64, exact as i64, i64::MIN, i64::MAX),
            ] {
                assert_eq!(integer.fits(bits), i128::from(wrapped) == exact);
                assert_is(Some(integer.clone().wrapped(bits)), Some(wrapped.into()));
                assert_is(
                    Some(integer.extreme(bits)),
                    Some(if exact < 0 { least } else { most }.into()),
                );
            }
        }
    }
}

#[test]
fn the_cost_of_printing_goes_by_the_digits_and_the_form() {
    for (small, digits) in [(0, 1), (-9, 1), (1000, 4)] {
        let integer = Integer::Small(small);
        assert_eq!((integer.rough_digits(), integer.conversion_cost()), (digits, 0));
    }
    for integer in forms(&long(50)) {
        assert!(integer.rough_digits().abs_diff(integer.to_text().len()) < 20);
    }
    let costs = |size: usize| forms(&long(size)).map(|integer| integer.conversion_cost());
    let ([decimal, binary], [longer_decimal, longer_binary]) = (costs(50), costs(100));
    assert!(decimal < binary && decimal < longer_decimal && binary < longer_binary);
}

#[test]
fn a_numeral_is_read_as_posix_strtol_or_atoi_does() {
    let padded = "0".repeat(300);
    for (text, posix, strtol, atoi) in [
        ("007", Some(7), Some(7), 7),
        ("-12", Some(-12), Some(-12), -12),
        ("+12", None, Some(12), 12),
        (" \t\n\x0b\x0c\r-3", None, Some(-3), -3),
        ("12ab", None, None, 12),
        ("1 ", None, None, 1),
        ("--1", None, None, 0),
        ("-", None, None, 0),
        ("", None, None, 0),
        (&format!("{padded}5"), Some(5), Some(5), 5),
        (&format!("{padded}x5"), None, None, 0),
    ] {
        let text = text.as_bytes();
        assert_eq!(Numeral::parse(text).and_then(Numeral::to_i64), posix);
        assert_eq!(Numeral::parse_as_c(text).and_then(Numeral::to_i64), strtol);
        assert_eq!(Numeral::leading(text).to_i64(), Some(atoi));
    }
}
