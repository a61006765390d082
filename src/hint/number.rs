//! An operand of arithmetic that is not an integer.

use super::awk;
use super::examiner::{Examiner, Hint, borrowed};
use super::operators;
use crate::error::{Error, ErrorKind};
use crate::integer::{Arithmetic, Numeral};
use crate::report::{SafeText, safe};
use crate::syntax::{Operator, Token};
use alloc::{format, vec::Vec};

const EMPTY: &str =
    r#"an operand is empty; if it is a variable, give it a default, as in "${n:-0}""#;
const FILE_NAME: &str = "there is text after the number; wc -l <FILE leaves out the file's name";

pub fn explain(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let is_one_word = error.arguments.len() == 1;
    if !matches!(error.kind, ErrorKind::NonInteger | ErrorKind::NonNumeric) || !is_one_word {
        return None;
    }
    let position = error.arguments.start;
    let culprit = examiner.arguments[position];
    if awk::is_decimal(culprit) {
        return Some(awk::offer(
            "only integers are numbers here, not decimals",
            examiner.arguments,
            examiner.call,
        ));
    }
    let Some((advice, _)) = mend(culprit, b"0") else {
        return without_correction(examiner, culprit);
    };
    let mut words = Vec::new();
    for (at, &word) in examiner.arguments.iter().enumerate() {
        let mended = (at == position || is_calculated_with(examiner, at))
            .then(|| mend(word, filler(examiner, at)));
        words.push(mended.flatten().map_or_else(|| word.to_vec(), |(_, number)| number));
    }
    Some(Hint { is_certain: true, ..Hint::corrected(&advice, &borrowed(&words)) })
}

/// `$(wc -l FILE)` without quotes.
pub fn followed_by_file_name(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let at = operators::misplaced(error)?;
    Numeral::parse(examiner.arguments[at.checked_sub(1)?])?;
    examiner
        .call
        .reporter
        .system
        .file_status(examiner.arguments[at], true)
        .filter(|_| is_name(examiner.arguments[at]))?;
    let has_operator_next =
        matches!(examiner.token(at + 1), None | Some(Token::Infix(..) | Token::Close));
    (has_operator_next && examiner.arguments.len() > 2)
        .then(|| Hint::corrected(&FILE_NAME, &examiner.replacing(at..at + 1, &[])))
}

/// A number to stand for an empty operand: 0, except as a divisor.
fn filler(examiner: &Examiner, position: usize) -> &'static [u8] {
    match examiner.token(position.wrapping_sub(1)) {
        Some(Token::Infix(Operator::Calculate(Arithmetic::Divide | Arithmetic::Remainder), _)) => {
            b"1"
        }
        _ => b"0",
    }
}

fn is_calculated_with(examiner: &Examiner, position: usize) -> bool {
    let operator = |at: usize| match examiner.token(at)? {
        Token::Infix(operator, _) | Token::Prefix(operator, _) => Some(operator),
        _ => None,
    };
    let neighbours = [operator(position.wrapping_sub(1)), operator(position + 1)];
    neighbours.iter().any(|neighbour| matches!(neighbour, Some(Operator::Calculate(_))))
        && !neighbours
            .iter()
            .any(|neighbour| matches!(neighbour, Some(Operator::Match | Operator::Length)))
}

fn is_name(word: &[u8]) -> bool {
    let is_plain = |byte: &u8| !byte.is_ascii_whitespace() && !b"+*%()".contains(byte);
    word.iter().any(u8::is_ascii_alphabetic) && word.iter().all(is_plain)
}

/// What is wrong with a word that stands for a number, and that number.
fn mend(word: &[u8], filler: &[u8]) -> Option<(&'static str, Vec<u8>)> {
    let trimmed = word.trim_ascii();
    let (advice, number) = match trimmed {
        [] => (EMPTY, filler.to_vec()),
        [b'+', digits @ ..] if !digits.starts_with(b"-") => {
            ("an integer has no + sign", digits.to_vec())
        }
        // The dashes from U+2010 to U+2014, and the minus sign.
        [0xE2, 0x80, 0x90..=0x94, digits @ ..] | [0xE2, 0x88, 0x92, digits @ ..] => {
            ("that dash is not the keyboard's minus", [b"-", digits].concat())
        }
        [b'0', b'x' | b'X', digits @ ..] => {
            ("integers are decimal here, not hexadecimal", from_hexadecimal(digits)?)
        }
        _ => match trimmed.iter().position(u8::is_ascii_whitespace) {
            Some(space) if is_name(trimmed[space..].trim_ascii()) => {
                (FILE_NAME, trimmed[..space].to_vec())
            }
            _ if word.contains(&b'\r') => (
                "a carriage return, as in a file from Windows, is stuck to the number; remove it",
                trimmed.to_vec(),
            ),
            _ => ("there is white space around the number; remove it", trimmed.to_vec()),
        },
    };
    let is_number = Numeral::parse(&number).is_some() || awk::is_decimal(&number);
    (is_number && number != word).then_some((advice, number))
}

fn from_hexadecimal(digits: &[u8]) -> Option<Vec<u8>> {
    let mut value: u64 = 0;
    for &digit in digits {
        value = value.checked_mul(16)? + u64::from(char::from(digit).to_digit(16)?);
    }
    (!digits.is_empty()).then(|| format!("{value}").into_bytes())
}

/// The causes for which there is no one correction.
fn without_correction(examiner: &Examiner, word: &[u8]) -> Option<Hint> {
    const LONGEST_NAME: usize = 32;
    let is_variable = |name: &[u8]| {
        matches!(name, [b'A'..=b'Z' | b'a'..=b'z' | b'_', ..])
            && name.len() <= LONGEST_NAME
            && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    let is_grouped =
        |digits: &[u8]| digits.iter().all(|&byte| byte.is_ascii_digit() || byte == b',');
    let advice = match word {
        [b'$', name @ ..] if is_variable(name) => {
            safe!("the shell did not expand the variable; use double quotes, not single ones")
        }
        _ if is_variable(word) => {
            let name = SafeText::visible(word, examiner.call.reporter.system);
            safe!(r#"{name} is a word, not a number; if it is a variable, write "${name}""#)
        }
        [number @ .., b'%'] if awk::number(number).is_some() => {
            safe!("there are no percentages; multiply, and then divide by 100")
        }
        [b'-' | b'0'..=b'9', middle @ .., b'0'..=b'9']
            if is_grouped(middle) && middle.contains(&b',') =>
        {
            safe!("only integers are numbers here, with no decimal comma or thousands separator")
        }
        _ => return None,
    };
    Some(Hint::advice(&advice))
}
