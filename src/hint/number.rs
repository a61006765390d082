//! An operand of arithmetic that is nearly an integer.

use super::examiner::{Examiner, Hint, Remedy};
use crate::integer::Numeral;
use crate::report::{SafeText, safe};
use crate::syntax::{Operator, Token};
use alloc::vec::Vec;

pub fn explain(examiner: &Examiner, position: usize) -> Option<Hint> {
    let culprit = examiner.arguments[position];
    if is_decimal(culprit.trim_ascii()) {
        return Some(decimal(examiner));
    }
    let advice = match (culprit, tidy(culprit)) {
        (_, b"") => {
            r#"an operand is empty; if it is a variable, give it a default, as in "${n:-0}""#
        }
        (_, number) if Numeral::parse(number).is_none() => return grouped(number),
        _ if culprit.contains(&b'\r') => {
            "a carriage return, as in a file from Windows, is stuck to the number; remove it"
        }
        ([b'+', .., b'0'..=b'9'], _) => "an integer has no + sign",
        _ => "there is white space around the number; remove it",
    };
    let tidied = |filler: &'static [u8]| -> Vec<&[u8]> {
        let words = examiner.arguments.iter().enumerate();
        let mend = |(at, &word)| match tidy(word) {
            _ if at != position && !is_calculated_with(examiner, at) => word,
            b"" => filler,
            number if Numeral::parse(number).is_some() => number,
            _ => word,
        };
        words.map(mend).collect()
    };
    // The cause is certain, even where another mistake keeps the correction from working.
    let offers =
        [b"0", b"1"].into_iter().find_map(|filler| examiner.offer(advice, &tidied(filler)));
    Some(offers.unwrap_or(Hint::advice(advice)))
}

fn is_calculated_with(examiner: &Examiner, position: usize) -> bool {
    let neighbours = [position.wrapping_sub(1), position + 1].map(|at| examiner.token(at));
    let binds = |operator: fn(Operator) -> bool| {
        neighbours.iter().any(|token| matches!(token, Some(Token::Infix(found, _) | Token::Prefix(found, _)) if operator(*found)))
    };
    binds(|found| matches!(found, Operator::Calculate(_)))
        && !binds(|found| matches!(found, Operator::Match | Operator::Length))
}

fn tidy(word: &[u8]) -> &[u8] {
    match word.trim_ascii() {
        [b'+', digits @ ..] if digits.first().is_some_and(u8::is_ascii_digit) => digits,
        trimmed => trimmed,
    }
}

/// Whether `word` holds a digit, and otherwise only digits, `separator` and a leading `-`.
fn is_digits_with(separator: u8, word: &[u8]) -> bool {
    let unsigned = word.strip_prefix(b"-").unwrap_or(word);
    unsigned.iter().any(u8::is_ascii_digit)
        && unsigned.iter().all(|&byte| byte.is_ascii_digit() || byte == separator)
}

fn is_decimal(word: &[u8]) -> bool {
    is_digits_with(b'.', word) && word.iter().filter(|&&byte| byte == b'.').count() == 1
}

/// A comma may group thousands or start a fraction, so there is no one correction.
fn grouped(word: &[u8]) -> Option<Hint> {
    (is_digits_with(b',', word) && matches!(word, [b'-' | b'0'..=b'9', .., b'0'..=b'9'])).then(
        || {
            Hint::advice(
                "only integers are numbers here, with no decimal comma or thousands separator",
            )
        },
    )
}

fn decimal(examiner: &Examiner) -> Hint {
    const MOST_WORDS: usize = 30;
    const LONGEST_EXACT: usize = 16;
    let suits_awk = |word: &&[u8]| match *word {
        b"+" | b"-" | b"*" | b"/" | b"%" | b"(" | b")" => true,
        // Some awks read a leading zero as octal.
        [b'0', b'0'..=b'9', ..] | [b'-', b'0', b'0'..=b'9', ..] => false,
        _ => word.len() <= LONGEST_EXACT && (is_decimal(word) || Numeral::parse(word).is_some()),
    };
    // With an integer for each decimal the expression must work, or awk would fail on it too.
    let stand_in =
        |word: &[u8]| if word.iter().any(|byte| matches!(byte, b'1'..=b'9')) { b"1" } else { b"0" };
    let whole: Vec<&[u8]> = examiner
        .arguments
        .iter()
        .map(|&word| if is_decimal(word) { stand_in(word) } else { word })
        .collect();
    let arguments = examiner.arguments;
    if arguments.len() > MOST_WORDS
        || !arguments.iter().all(suits_awk)
        || examiner.offer("", &whole).is_none()
    {
        return Hint::advice("only integers are numbers here; for decimals use awk or bc");
    }
    let sum = SafeText::visible(&arguments.join(&b' '), examiner.call.reporter.system);
    let command = safe!(r#"awk 'BEGIN {{ printf "%.15g\n", {sum} }}'"#);
    Hint {
        remedy: Remedy::Command(command),
        ..Hint::advice("only integers are numbers here, not decimals")
    }
}
