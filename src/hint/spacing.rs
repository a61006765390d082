//! Operands and operators that were written as one argument.

use super::examiner::{Examiner, Hint};
use alloc::vec::Vec;

/// No one types more than this without a space.
const LONGEST: usize = 200;

pub fn explain(examiner: &Examiner) -> Option<Hint> {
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
    Some(
        examiner
            .offer("each operand and operator needs spaces around it", &words)?
            .blaming(culprit),
    )
}

pub fn split_lone(argument: &[u8]) -> Option<Vec<&[u8]>> {
    // A sign in front is a number's, not an operator.
    if argument.len() > LONGEST || argument.starts_with(b"+") {
        return None;
    }
    let by_spaces =
        || argument.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect();
    Some(split_arithmetic(argument, None).unwrap_or_else(by_spaces))
}

/// The integers and operators in `argument`, if it holds nothing else.
fn split_arithmetic<'a>(argument: &'a [u8], previous: Option<&[u8]>) -> Option<Vec<&'a [u8]>> {
    if argument.len() > LONGEST || is_date_or_code(argument) {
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
            start + rest[start..].iter().take_while(|byte| byte.is_ascii_digit()).count()
        };
        let length = match rest {
            [b'0'..=b'9', ..] => digits_from(0),
            [b'-', b'0'..=b'9', ..] if !follows_operand => digits_from(1),
            [b'<' | b'>' | b'!' | b'=', b'=', ..] => 2,
            [b'+' | b'-' | b'*' | b'/' | b'%' | b'(' | b')' | b'<' | b'>' | b'=', ..] => 1,
            _ => return None,
        };
        pieces.push(&rest[..length]);
        rest = rest[length..].trim_ascii_start();
    }
    Some(pieces)
}

/// Such as 2026-12-20 or 555-0100, which are data, not sums.
fn is_date_or_code(argument: &[u8]) -> bool {
    [b'-', b'/'].into_iter().any(|separator| {
        let fields = || argument.split(move |&byte| byte == separator);
        let is_padded = fields().any(|field| matches!(field, [b'0', _, ..]));
        let has_year = fields().count() == 3 && fields().any(|field| field.len() == 4);
        fields().all(|field| !field.is_empty() && field.iter().all(u8::is_ascii_digit))
            && (is_padded || has_year)
    })
}
