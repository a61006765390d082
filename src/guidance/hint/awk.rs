//! Decimals and powers, which `expr` lacks and awk has.

use super::examiner::Hint;
use crate::dialect::GNU;
use crate::integer::{Arithmetic, Numeral};
use crate::report::notation::is_decimal;
use crate::report::{Invocation, SafeText, safe};
use crate::syntax::{self, Operator, Token};
use alloc::vec::Vec;
use core::fmt::Display;

/// Awk's numbers hold this many digits exactly.
const MOST_DIGITS: usize = 15;
const LARGEST: f64 = 1e15;

/// The value of an integer or a decimal that awk reads exactly.
pub fn number(word: &[u8]) -> Option<f64> {
    let unsigned = word.strip_prefix(b"-").unwrap_or(word);
    let digits: Vec<u8> = unsigned.iter().copied().filter(|&byte| byte != b'.').collect();
    if digits.len() > MOST_DIGITS || !(is_decimal(word) || Numeral::parse(word).is_some()) {
        return None;
    }
    let places = unsigned.iter().skip_while(|&&byte| byte != b'.').skip(1).count();
    let magnitude = Numeral::parse(&digits)?.to_i64()? as f64 / 10u64.pow(places as u32) as f64;
    Some(if word.starts_with(b"-") { -magnitude } else { magnitude })
}

/// The advice with an awk command for the expression, in which `^` is a power. There is none where
/// awk would fail or lose digits.
pub fn offer(advice: &dyn Display, expression: &[&[u8]], call: &Invocation) -> Hint {
    let advice = safe!("{advice}; use awk or bc");
    let Some(result) = work_out(expression) else { return Hint::advice(&advice) };
    let spell = |(at, &word): (usize, &&[u8])| {
        let show = |text: &[u8]| SafeText::visible(text, call.reporter.system);
        // Some awks read a leading zero as octal.
        let (sign, unsigned) = word.split_at(usize::from(matches!(word, [b'-', _, ..])));
        let zeros =
            unsigned.windows(2).take_while(|pair| matches!(pair, [b'0', b'0'..=b'9'])).count();
        let text = safe!("{}{}", show(sign), show(&unsigned[zeros..]));
        match word {
            b"=" | b"&" | b"|" => safe!("{text}{text}"),
            // In awk, -2 ^ 2 is -4.
            [b'-', _, ..] if expression.get(at + 1) == Some(&&b"^"[..]) => safe!("({text})"),
            _ => text,
        }
    };
    let formula = SafeText::joined(expression.iter().enumerate().map(spell), " ");
    let command = if matches!(result, Worked::Truth(_)) {
        safe!("awk 'BEGIN {{ print ({formula}) }}'")
    } else {
        safe!(r#"awk 'BEGIN {{ printf "%.15g\n", {formula} }}'"#)
    };
    Hint::command(&advice, command)
}

/// Whether a comparison holds in awk.
pub fn comparison(expression: &[&[u8]]) -> Option<bool> {
    match work_out(expression)? {
        Worked::Truth(truth) => Some(truth),
        Worked::Number(_) => None,
    }
}

enum Worked {
    Number(f64),
    /// Of a comparison, or of several with `&` or `|` between them.
    Truth(bool),
}

/// Works the expression out as awk will. `None` if awk would fail, or lose digits.
fn work_out(expression: &[&[u8]]) -> Option<Worked> {
    const MOST_WORDS: usize = 30;
    if expression.len() > MOST_WORDS || expression.contains(&&b":"[..]) {
        return None;
    }
    // To the parser a power is `:`, which binds as tightly.
    let words: Vec<&[u8]> =
        expression.iter().map(|&word| if word == b"^" { b":" } else { word }).collect();
    let tree = syntax::parse(&words, &GNU.grammar).ok()?;
    let mut stack: Vec<Worked> = Vec::new();
    for (index, node) in tree.nodes().iter().enumerate() {
        let Some(operator) = node.operator else {
            if node.is_quoted() {
                return None;
            }
            stack.push(Worked::Number(number(words[node.position()])?));
            continue;
        };
        let Token::Infix(..) = syntax::classify(words[node.position()], &GNU.grammar) else {
            return None;
        };
        // Awk groups a chain of powers from the right.
        if operator == Operator::Match
            && tree.nodes()[tree.operand(index, 0)].operator == Some(operator)
        {
            return None;
        }
        let (right, left) = (stack.pop()?, stack.pop()?);
        stack.push(apply(operator, left, right)?);
    }
    stack.pop()
}

/// Awks differ on a chain of comparisons, so a truth is no operand of one.
fn apply(operator: Operator, left: Worked, right: Worked) -> Option<Worked> {
    let (left, right) = match (operator, left, right) {
        (Operator::And, Worked::Truth(left), Worked::Truth(right)) => {
            return Some(Worked::Truth(left && right));
        }
        (Operator::Or, Worked::Truth(left), Worked::Truth(right)) => {
            return Some(Worked::Truth(left || right));
        }
        (_, Worked::Number(left), Worked::Number(right)) => (left, right),
        _ => return None,
    };
    let result = match operator {
        Operator::Compare(relation) => {
            return Some(Worked::Truth(relation.holds(left.partial_cmp(&right)?)));
        }
        Operator::Match => power(left, right)?,
        Operator::Calculate(Arithmetic::Add) => left + right,
        Operator::Calculate(Arithmetic::Subtract) => left - right,
        Operator::Calculate(Arithmetic::Multiply) => left * right,
        Operator::Calculate(Arithmetic::Divide) if right != 0.0 => left / right,
        Operator::Calculate(Arithmetic::Remainder) if right != 0.0 => {
            left - right * ((left / right) as i64 as f64)
        }
        _ => return None,
    };
    if (-LARGEST..LARGEST).contains(&result) { Some(Worked::Number(result)) } else { None }
}

/// A fraction in the exponent is left out, which keeps the size about right.
fn power(base: f64, exponent: f64) -> Option<f64> {
    const LARGEST_EXPONENT: u64 = 1024;
    let whole = exponent as i64;
    if whole.unsigned_abs() > LARGEST_EXPONENT || (base < 0.0 && whole as f64 != exponent) {
        return None;
    }
    let product: f64 = (0..whole.unsigned_abs()).map(|_| base).product();
    Some(if whole < 0 { 1.0 / product } else { product })
}
