//! The rule for versions, decimals, percentages and hexadecimal numbers, which are compared as
//! strings.
//!
//! The lint applies it to a call's text, and the audit to the data of a run. The hints share its
//! words.

use super::notation::{hexadecimal_digits, is_decimal, is_version, percentage};
use crate::syntax::Operator;

/// A way of writing numbers that `expr` does not know.
pub struct Notation {
    pub fault: &'static str,
    /// Two numbers that come out in the wrong order.
    pub example: &'static str,
}

pub const DOTTED: Notation = Notation {
    fault: "numbers with dots are compared as strings",
    example: "10.1 comes before 4.9",
};

pub const HEXADECIMAL: Notation = Notation {
    fault: "hexadecimal numbers are compared as strings",
    example: "0x10 comes before 0x9",
};

pub const PERCENTAGE: Notation =
    Notation { fault: "percentages are compared as strings", example: "100% comes before 80%" };

/// Returns the operand's notation, if it looks like a number but the operator puts it in order as a
/// string. Equality is left alone, since a script may well mean that 2.0 is not 2.
pub fn misordered(operator: Operator, operand: &[u8]) -> Option<&'static Notation> {
    match operator {
        Operator::Compare(relation) if relation.is_ordering() => {}
        _ => return None,
    }
    if is_version(operand) || is_decimal(operand) {
        return Some(&DOTTED);
    }
    hexadecimal_digits(operand).map(|_| &HEXADECIMAL).or(percentage(operand).map(|_| &PERCENTAGE))
}
