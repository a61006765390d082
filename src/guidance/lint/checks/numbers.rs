//! Warnings about operands that are taken as integers.

use super::values::{CAPTURE, WIDTH};
use crate::dialect::Dialect;
use crate::eval::Value;
use crate::guidance::lint::findings::Findings;
use crate::guidance::lint::operation::{Operand, Operation};
use crate::integer::Numeral;
use crate::report::Topic;
use crate::report::string_order::{self, Notation};
use crate::syntax::Operator;

#[cfg(test)]
use crate::testing::examples::warns;

#[test]
fn capture_as_number_examples() {
    warns(
        CAPTURE.kind,
        &[r"$a : v\(.*\) + 1", r"$a : v\(.*\) < $b"],
        &[r"$a : v.* + 1", r"$a : v\(.*\) = 1", r"$a : v\(.*\) < x", r"substr $a $b : \(.\) 1"],
    );
}
pub fn capture_as_number(operation: &Operation, findings: &mut Findings) {
    // Integers that are equal are nearly always spelled alike.
    if operation.is_equality() || operation.operator == Some(Operator::Substring) {
        return;
    }
    if integer_operands(operation).iter().any(|operand| operand.is_capture) {
        let is_string_here = operation.dialect.values.capture_is_string;
        let effect = if is_string_here { "can be an integer" } else { "is always a string" };
        findings.add_where(CAPTURE.topic, &CAPTURE.kind, effect, |other| {
            other.values.capture_is_string != is_string_here
        });
    }
}

#[test]
fn large_integer_examples() {
    warns(
        WIDTH.kind,
        &["$a + 2147483648", "$a | 65536 * 65536", "$a < 2147483648", "substr $a 1 2147483648"],
        &["$a + 2147483647", "2147483648 : $a", "x$a = 2147483648"],
    );
}
pub fn large_integer(operation: &Operation, findings: &mut Findings) {
    let mut check = |value: &Value| {
        let Some(integer) = value.clone().into_integer(&operation.dialect.values) else { return };
        let fits = |dialect: &Dialect| dialect.values.bits.is_none_or(|bits| integer.fits(bits));
        let fits_here = fits(operation.own);
        let effect = if fits_here { "does not fit" } else { "fits" };
        findings.add_where(WIDTH.topic, &WIDTH.kind, effect, |other| fits(other) != fits_here);
    };
    integer_operands(operation).iter().flat_map(|operand| &operand.value).for_each(&mut check);
    if let (Some(Operator::Calculate(_)), Some(result)) = (operation.operator, operation.result) {
        check(result);
    }
}

#[test]
fn number_as_string_examples() {
    warns("hexadecimal", &["$n >= 0x600", "0XfF < $n"], &["$n = 0x600", "$n < 0x", "$n < 0xg"]);
    warns("percentages", &["$n > 80%", "9.5% <= $n"], &["$n = 80%", "$n > %", "$n > a%"]);
    warns(
        "numbers with dots",
        &["$v < 4.9", "$v > .5", "1.2.3 >= $v"],
        &["$v = 4.9", "$v < 4", "$v < 4.$w"],
    );
}
pub fn number_as_string(operation: &Operation, findings: &mut Findings) {
    let misordered = |index: usize| {
        let is_spelled_out =
            operation.placeholders.is_some() && operation.operands[index].value.is_some();
        string_order::misordered(
            operation.operator?,
            operation.word(index).filter(|_| is_spelled_out)?,
        )
    };
    if let Some(notation) = (0..operation.operands.len()).find_map(misordered) {
        let Notation { fault, example } = notation;
        findings.add_mistake(Topic::StringOrder, &format_args!("{fault}, so {example}"));
    }
}

/// Those of the operation's operands that it may take as integers.
fn integer_operands<'a>(operation: &Operation<'a>) -> &'a [Operand<'a>] {
    let may_be_integer = |operand: &Operand| match (&operand.value, operand.position) {
        (Some(value), _) => value.is_integer(&operation.dialect.values),
        (None, Some(position)) => Numeral::parse(operation.arguments[position]).is_some(),
        (None, None) => true,
    };
    match operation.operator {
        Some(Operator::Calculate(_)) => operation.operands,
        Some(Operator::Compare(_)) if operation.operands.iter().all(may_be_integer) => {
            operation.operands
        }
        Some(Operator::Substring) => &operation.operands[1..],
        _ => &[],
    }
}
