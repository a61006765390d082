//! Operands and operators that were written as one argument.

use super::examiner::{Examiner, Hint};
use crate::error::Error;
use crate::syntax::Token;
use alloc::vec::Vec;

#[cfg(test)]
use crate::testing::examples::hints;

/// No one types more than this without a space.
const MOST_BYTES_TYPED: usize = 200;

#[test]
fn explain_examples() {
    hints("needs spaces", &["5 -3", "1+ 2", "2*-3 + 1"], &["50% + 1", "2026-12-20 + 1", "a+b c"]);
}
pub fn explain(examiner: &Examiner, _: &Error) -> Option<Hint> {
    let mut words = Vec::new();
    let mut culprit = None;
    for (position, &argument) in examiner.arguments.iter().enumerate() {
        match split_arithmetic(argument, words.last().copied()) {
            Some(pieces) if pieces.len() > 1 => {
                words.extend(pieces);
                culprit = culprit.or(Some(position..position + 1));
            }
            _ => words.push(argument),
        }
    }
    let culprit = culprit?;
    if has_operators_in_a_row(examiner, &words) {
        return None;
    }
    let hint = Hint::corrected(&"each operand and operator needs spaces around it", &words);
    Some(hint.blaming(culprit))
}

/// `50 % + 1` runs, as `+` quotes the `1`, but no one means that.
fn has_operators_in_a_row(examiner: &Examiner, words: &[&[u8]]) -> bool {
    let is_infix = |word: &[u8]| matches!(examiner.classify(word), Token::Infix(..));
    words.windows(2).any(|pair| is_infix(pair[0]) && is_infix(pair[1]))
}

#[test]
fn explain_lone_argument_examples() {
    hints(
        "one argument",
        &["1+2", "10-2", "1/2/3"],
        &["-5", "+5+1", "555-0100", "1/2/2026", "1++2"],
    );
}
pub fn explain_lone_argument(examiner: &Examiner) -> Option<Hint> {
    const ADVICE: &str = "one argument is only a string; give each operand and operator its own, with spaces between";
    let [argument] = examiner.arguments else { return None };
    // A sign in front is a number's, not an operator.
    if argument.len() > MOST_BYTES_TYPED || argument.starts_with(b"+") {
        return None;
    }
    match split_arithmetic(argument, None) {
        Some(words) if words.len() < 3 || has_operators_in_a_row(examiner, &words) => None,
        // A sum may have decimals or powers too, which are further mistakes.
        Some(words) => Some(Hint::corrected(&ADVICE, &words)),
        None => {
            let words: Vec<&[u8]> =
                argument.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect();
            examiner.offer(&ADVICE, &words)
        }
    }
}

/// The numbers and operators in `argument`, if it holds nothing else: `2*-3` is `2`, `*` and `-3`.
/// After an operand, which may be the `previous` argument, a `-` is an operator.
fn split_arithmetic<'a>(argument: &'a [u8], previous: Option<&[u8]>) -> Option<Vec<&'a [u8]>> {
    if argument.len() > MOST_BYTES_TYPED || is_date_or_code(argument) {
        return None;
    }
    let mut pieces = Vec::new();
    let mut rest = argument.trim_ascii_start();
    while !rest.is_empty() {
        let follows_operand = pieces
            .last()
            .copied()
            .or(previous)
            .is_some_and(|word| matches!(word, [.., b'0'..=b'9' | b')']));
        let digits_from = |start: usize| {
            start
                + rest[start..]
                    .iter()
                    .take_while(|&&byte| byte.is_ascii_digit() || byte == b'.')
                    .count()
        };
        let length = match rest {
            [b'0'..=b'9', ..] => digits_from(0),
            [b'-', b'0'..=b'9', ..] if !follows_operand => digits_from(1),
            [b'<' | b'>' | b'!' | b'=', b'=', ..] | [b'*', b'*', ..] => 2,
            [b'+' | b'-' | b'*' | b'/' | b'%' | b'^' | b'(' | b')' | b'<' | b'>' | b'=', ..] => 1,
            _ => return None,
        };
        pieces.push(&rest[..length]);
        rest = rest[length..].trim_ascii_start();
    }
    Some(pieces)
}

/// Whether an argument is like 2026-12-20 or 555-0100, which are data and not sums.
fn is_date_or_code(argument: &[u8]) -> bool {
    [b'-', b'/'].into_iter().any(|separator| {
        let fields = || argument.split(move |&byte| byte == separator);
        let is_padded = fields().any(|field| matches!(field, [b'0', _, ..]));
        let has_year = fields().count() == 3 && fields().any(|field| field.len() == 4);
        fields().all(|field| !field.is_empty() && field.iter().all(u8::is_ascii_digit))
            && (is_padded || has_year)
    })
}
