//! An operand of arithmetic that is not an integer.

use super::awk;
use super::examiner::{Examiner, Hint, Remedy, misplaced};
use crate::error::{Error, ErrorKind};
use crate::integer::{Arithmetic, Numeral};
use crate::report::notation::{hexadecimal_digits, is_decimal, percentage};
use crate::report::{Invocation, safe};
use crate::syntax::{self, Operator};
use alloc::{format, vec::Vec};
use core::str;

#[cfg(test)]
use crate::testing::examples::hints;

pub const WITH_DEFAULT: &str = r#""${n:-0}""#;
pub const NO_DIVISOR: &str = "there is nothing to divide by; if that is a variable, it is empty";
const FILE_NAME: &str =
    "there is text after the number; wc -l prints no file name if it reads its standard input";
const WITHOUT_FILE_NAME: &str = "wc -l <FILE";
pub const WITH_PRINTF: &str = r#"printf %d "$n""#;

/// Whether an error is that an integer was wanted.
pub fn is_wanted(error: &Error) -> bool {
    matches!(error.kind, ErrorKind::NonInteger | ErrorKind::NonNumeric)
}

/// Starts a hint with the argument's position if an integer was wanted, since that error's line
/// names no argument.
pub fn with_position(cause: Option<Hint>, error: &Error, call: &Invocation) -> Option<Hint> {
    if !is_wanted(error) {
        return cause;
    }
    let first = call.options.len() + error.arguments.start + 1;
    let value = match error.arguments.len() {
        1 => safe!("argument {first}"),
        count => safe!("the value from argument {first} to {}", first + count - 1),
    };
    let hint = cause.unwrap_or(Hint::advice(&"write only digits, with an optional - before them"));
    Some(Hint { illustrated: safe!("{value} is not an integer: {}", hint.illustrated), ..hint })
}

#[test]
fn explain_examples() {
    hints("is empty", &[" + 1", "1 / "], &["1 / 0"]);
    hints("not decimals", &["1.5 + 1", "2 * -.5"], &["1.2.3 + 1"]);
    hints("no + sign", &["+5 + 1"], &["+-5 + 1"]);
    hints("hexadecimal", &["0x1f + 1"], &["0xg + 1", "0x+1 + 1"]);
    hints("is a word", &["n + 1", "1 + _n2"], &["2n + 1", "a.b + 1"]);
    hints("a unit", &["3g / 4096", "1 + -1.5GiB"], &["1e3 + 1", "0xg + 1", "3f2a + 1", "g3 + 1"]);
    hints("curly quotes", &["“7” + 2", "1 + ‘-1.5’", "„7 + 2“"], &["“a” + 1", "“” + 1"]);
    hints("single ones", &["$n + 1"], &["$ + 1"]);
    hints("decimal comma", &["1,000 + 1", "-1,5 + 1"], &["1, + 1", "1a,5 + 1"]);
}
/// Mends all the numbers at once. With only the culprit mended, `' 90' < ' 30' * 2` would run, and
/// compare strings.
pub fn explain(examiner: &Examiner, error: &Error) -> Option<Hint> {
    if !is_wanted(error) || error.arguments.len() != 1 {
        return None;
    }
    let culprit = examiner.arguments[error.arguments.start];
    if is_decimal(culprit) {
        let advice = "only integers are numbers here, not decimals";
        return Some(awk::offer(&advice, examiner.arguments, examiner.call));
    }
    let Some((cause, _)) = mend(culprit) else {
        return without_correction(examiner, culprit);
    };
    let mut words: Vec<Vec<u8>> = examiner.arguments.iter().map(|word| word.to_vec()).collect();
    for (operator, operands) in examiner.operations() {
        let is_number =
            |at: &usize| Numeral::parse(&words[*at]).is_some() || mend(&words[*at]).is_some();
        let numbers = match (operator, &*operands) {
            (
                Operator::Calculate(Arithmetic::Divide | Arithmetic::Remainder),
                &[_, Some(divisor)],
            ) if words[divisor].trim_ascii().is_empty() => {
                return Some(Hint::advice(&NO_DIVISOR).blaming(divisor..divisor + 1));
            }
            (Operator::Calculate(_), all) => all,
            (Operator::Compare(_), all) if all.iter().flatten().all(is_number) => all,
            (Operator::Substring, [_, counts @ ..]) => counts,
            _ => &[],
        };
        for &at in numbers.iter().flatten() {
            if let Some((_, number)) = mend(&words[at]) {
                words[at] = number;
            }
        }
    }
    let remedy = Remedy::Expression(words);
    Some(Hint { is_certain: true, remedy, ..cause })
}

#[test]
fn left_out_by_match_examples() {
    let failed = [r"1.8.0 : .*p\([0-9]\) + 1", r"2 * ( match a \(b\) )"];
    hints("the match failed", &failed, &[r"a : \(b*\) + 1", r"a : \(a\) + 1", "a : b + x"]);
    hints("group is empty", &[r"a : \([0-9]*\) + 1"], &["substr a 2 1 + 1"]);
}
/// Explains an operand that is empty because it is the text of a group. No default is offered, as
/// the pattern may as well be at fault.
pub fn left_out_by_match(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let operand = examiner.arguments.get(error.arguments.clone()).filter(|_| is_wanted(error))?;
    let tree = syntax::parse(operand, &examiner.call.dialect.grammar).ok()?;
    if tree.nodes().last()?.operator != Some(Operator::Match) {
        return None;
    }
    let (text, has_matched) = examiner.try_out_with_match(operand)?;
    let cause = if has_matched { "the match's group is empty" } else { "the match failed" };
    let advice = safe!("{cause}, so it left no number; check the pattern against the text");
    text.ok()?.is_empty().then(|| Hint::advice(&advice))
}

#[test]
fn followed_by_file_name_examples() {
    hints("wc -l", &["3 one + 1"], &["3 one", "3 absent + 1", "a one + 1"]);
}
/// Explains a file's name after a number, which is what `$(wc -l FILE)` gives without quotes.
pub fn followed_by_file_name(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let at = misplaced(error)?;
    let name = examiner.arguments[at];
    let follows_number = Numeral::parse(examiner.arguments[at.checked_sub(1)?]).is_some();
    let has_operation = examiner.arguments.len() > 2;
    if !follows_number || !has_operation || !is_name(name) {
        return None;
    }
    examiner.call.reporter.system.file_status(name, true)?;
    let hint = Hint::corrected(&FILE_NAME, &examiner.replacing(at..at + 1, &[]));
    Some(hint.with_example(&WITHOUT_FILE_NAME))
}

fn is_name(word: &[u8]) -> bool {
    let is_plain = |byte: &u8| !byte.is_ascii_whitespace() && !b"+*%()".contains(byte);
    word.iter().any(u8::is_ascii_alphabetic) && word.iter().all(is_plain)
}

/// If a word stands for a number but is spelled wrongly, returns what is wrong and that number.
fn mend(word: &[u8]) -> Option<(Hint, Vec<u8>)> {
    let trimmed = word.trim_ascii();
    let say = |advice: &str| Hint::advice(&advice);
    let (cause, number) = match trimmed {
        [] => {
            let cause = say("an operand is empty; if it is a variable, give it a default");
            (cause.with_example(&WITH_DEFAULT), b"0".to_vec())
        }
        [b'+', digits @ ..] if !digits.starts_with(b"-") => {
            (say("an integer has no + sign; remove it"), digits.to_vec())
        }
        // The dashes from U+2010 to U+2014, and the minus sign.
        [0xE2, 0x80, 0x90..=0x94, digits @ ..] | [0xE2, 0x88, 0x92, digits @ ..] => {
            (say("a dash is not the keyboard's minus; type it again"), [b"-", digits].concat())
        }
        // The quotation marks from U+2018 to U+201F.
        [0xE2, 0x80, 0x98..=0x9F, ..] | [.., 0xE2, 0x80, 0x98..=0x9F] => {
            let number =
                str::from_utf8(trimmed).ok()?.trim_matches(|sign| matches!(sign, '‘'..='‟'));
            (say("there are curly quotes, as from a web page; remove them"), number.into())
        }
        [b'0', b'x' | b'X', ..] => {
            let cause = say("integers are decimal here, not hexadecimal; printf can convert them");
            (cause.with_example(&WITH_PRINTF), from_hexadecimal(trimmed)?)
        }
        _ => match trimmed.iter().position(u8::is_ascii_whitespace) {
            Some(space) if is_name(trimmed[space..].trim_ascii()) => {
                (say(FILE_NAME).with_example(&WITHOUT_FILE_NAME), trimmed[..space].to_vec())
            }
            _ if word.contains(&b'\r') => (
                say("a carriage return, as in a file from Windows, is on the number; remove it"),
                trimmed.to_vec(),
            ),
            _ => (say("there is white space around the number; remove it"), trimmed.to_vec()),
        },
    };
    let is_number = Numeral::parse(&number).is_some() || is_decimal(&number);
    if is_number && number != word { Some((cause, number)) } else { None }
}

/// Spells a word such as `0x1f` as a decimal integer.
pub(super) fn from_hexadecimal(word: &[u8]) -> Option<Vec<u8>> {
    let digits = str::from_utf8(hexadecimal_digits(word)?).ok()?;
    Some(format!("{}", u64::from_str_radix(digits, 16).ok()?).into_bytes())
}

/// Whether a word is like `3g` or `1.5GiB`.
fn has_unit(word: &[u8]) -> bool {
    const MOST_LETTERS: usize = 5;
    let letters = word.iter().rev().take_while(|byte| byte.is_ascii_alphabetic()).count();
    (1..=MOST_LETTERS).contains(&letters)
        && !word.starts_with(b"0x")
        && awk::number(&word[..word.len() - letters]).is_some()
}

/// The causes for which there is no one correction.
fn without_correction(examiner: &Examiner, word: &[u8]) -> Option<Hint> {
    const MOST_BYTES_IN_NAME: usize = 32;
    let is_variable = |name: &[u8]| {
        matches!(name, [b'A'..=b'Z' | b'a'..=b'z' | b'_', ..])
            && name.len() <= MOST_BYTES_IN_NAME
            && name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    let is_grouped =
        |digits: &[u8]| digits.iter().all(|&byte| byte.is_ascii_digit() || byte == b',');
    let name = examiner.shown(word);
    let advice = match word {
        _ if examiner.expanded.contains(&word)
            && is_variable(word.strip_prefix(b"$").unwrap_or(word)) =>
        {
            let value = name.map(|name| safe!(", {name},")).unwrap_or_default();
            safe!("the value of a variable or a substitution{value} is not a number")
        }
        [b'$', name @ ..] if is_variable(name) => {
            safe!("the shell did not expand the variable; use double quotes, not single ones")
        }
        _ if is_variable(word) => {
            let operand = name.clone().unwrap_or(safe!("an operand"));
            let advice = safe!("{operand} is a word, not a number; if it is a variable, expand it");
            let variable = name.unwrap_or(safe!("n"));
            return Some(Hint::advice(&advice).with_example(&format_args!(r#""${variable}""#)));
        }
        _ if has_unit(word) => {
            safe!(
                "there are letters after a number; if they are a unit, convert the number and leave the unit out"
            )
        }
        _ if percentage(word).is_some() => {
            safe!(
                "remove the %, as there are no percentages; for that share of a number, multiply and then divide by 100"
            )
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
