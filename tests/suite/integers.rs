//! Arithmetic in each of the product's forms of integer, against one big-integer library.

use crate::support::check;
use crate::support::in_process::evaluate;
use crate::support::patterns::joined;
use dashu_int::IBig;
use proptest::prelude::*;
use proptest::sample::select;

/// Numerals near the edges of `i64`, and with long runs of carries and borrows.
fn numeral() -> impl Strategy<Value = String> {
    let runs = ["0", "1", "7", "9", "999999999999999999", "000000000000000000", "123456789"];
    let digits = prop_oneof![
        joined(&runs, 1..4),
        joined(&runs, 1..100),
        joined(&runs, 150..400),
        (0..3u64).prop_map(|offset| (i64::MAX as u64 + offset).to_string())
    ];
    (select(&["", "-"][..]), digits).prop_map(|(sign, digits)| format!("{sign}{digits}"))
}

#[test]
fn chains_of_operations_are_exact() {
    let operation =
        (select(&["+", "+", "-", "-", "*", "/", "%", "<", "="][..]), numeral(), any::<bool>());
    check(3000, (numeral(), prop::collection::vec(operation, 1..4)), |(first, operations)| {
        let mut value: Option<IBig> = first.parse().ok();
        let mut arguments = vec![&*first];
        for (operator, operand, goes_first) in &operations {
            let (mut left, mut right) = (value, operand.parse::<IBig>().ok());
            arguments = [&["("], &arguments[..], &[")"]].concat();
            if *goes_first {
                std::mem::swap(&mut left, &mut right);
                arguments.splice(0..0, [&**operand, operator]);
            } else {
                arguments.extend([*operator, operand]);
            }
            value = left.zip(right).and_then(|(left, right)| match *operator {
                "+" => Some(left + right),
                "-" => Some(left - right),
                "*" => Some(left * right),
                "<" => Some((left < right).into()),
                "=" => Some((left == right).into()),
                _ if right.is_zero() => None,
                "/" => Some(left / right),
                _ => Some(left % right),
            });
        }
        let expected =
            value.map_or((2, String::new()), |value| (value.is_zero().into(), value.to_string()));
        prop_assert_eq!(evaluate(&arguments), expected);
        Ok(())
    });
}

#[test]
fn a_number_minus_itself_is_plain_zero() {
    check(300, numeral(), |number| {
        prop_assert_eq!(evaluate(&[&number, "-", &number]), (1, "0".to_owned()));
        prop_assert_eq!(evaluate(&[&number, "*", "1", "-", &number]), (1, "0".to_owned()));
        Ok(())
    });
}

/// Some versions of `dashu-int` get this product wrong. So it is checked without multiplying.
#[test]
fn a_huge_product_keeps_its_carries() {
    let power = |bits: usize| IBig::ONE << bits;
    let left = power(262_400) + power(65) + power(64) - IBig::ONE;
    let right = power(262_400) + power(128) - IBig::ONE;
    let product = (&left << 262_400) + (&left << 128) - &left;
    let (status, answer) = evaluate(&[&left.to_string(), "/", "1", "*", &right.to_string()]);
    assert!(status == 0 && answer.parse() == Ok(product));
}
