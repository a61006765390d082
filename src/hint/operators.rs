//! Operators that are spelled as elsewhere, or are missing.

use super::awk;
use super::examiner::{Examiner, Hint, LONGEST};
use crate::error::{Error, ErrorKind};
use crate::integer::Numeral;
use crate::report::{SafeText, safe, shell};
use crate::syntax::{self, Operator, Token};
use alloc::vec::Vec;

const POWER: &str = "^";

/// Each of ours, and its spellings in `test`, in other languages, at school and on web pages.
const SPELLINGS: [(&str, &str); 15] = [
    ("+", "plus"),
    ("-", "minus \u{2010} \u{2011} \u{2012} \u{2013} \u{2014} \u{2212}"),
    ("*", "x X times \u{b7} \u{d7} \u{2217} \u{22c5}"),
    ("/", "div // \u{f7} \u{2215}"),
    ("%", "mod"),
    ("=", "== === -eq eq"),
    ("!=", "<> !== -ne ne \u{2260}"),
    ("<", "-lt lt"),
    ("<=", "=< -le le \u{2264}"),
    (">", "-gt gt"),
    (">=", "=> -ge ge \u{2265}"),
    ("&", "&& -a"),
    ("|", "|| -o"),
    (":", "=~ ~"),
    (POWER, "^ **"),
];

fn ours_for(word: &[u8]) -> Option<&'static str> {
    let has_it =
        |theirs: &str| theirs.as_bytes().split(|&byte| byte == b' ').any(|known| known == word);
    SPELLINGS.iter().find(|(_, theirs)| has_it(theirs)).map(|(ours, _)| *ours)
}

/// The position of an argument that stands where an operator was due.
pub fn misplaced(error: &Error) -> Option<usize> {
    matches!(error.kind, ErrorKind::UnexpectedArgument | ErrorKind::UnclosedBefore)
        .then_some(error.arguments.start)
}

pub fn foreign(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let first = misplaced(error).filter(|_| examiner.arguments.len() < LONGEST)?;
    let ours = ours_for(examiner.arguments[first])?;
    let mut words = examiner.arguments.to_vec();
    let mut powers = Vec::new();
    let mut next = Some(first);
    // The parser finds the next one, so that a word such as `x` stays where it is an operand.
    while let Some((at, ours)) = next.and_then(|at| Some((at, ours_for(words[at])?))) {
        powers.extend((ours == POWER).then_some(at));
        words[at] = if ours == POWER { b"*" } else { ours.as_bytes() };
        let error = syntax::parse(&words, &examiner.call.dialect.grammar).err();
        next = error.as_ref().and_then(misplaced).filter(|&later| later > at);
    }
    if powers.is_empty() {
        let ours = shell::quote(ours.as_bytes(), examiner.call.reporter.system);
        return Some(Hint::corrected(&safe!("that operator is spelled {ours} here"), &words));
    }
    let is_arithmetic = |word: &&[u8]| {
        awk::is_decimal(word)
            || Numeral::parse(word).is_some()
            || examiner.classify(word) != Token::Word
    };
    if !examiner.parses(&words) || !words.iter().all(is_arithmetic) {
        return None;
    }
    for at in powers {
        words[at] = POWER.as_bytes();
    }
    Some(awk::offer("there is no operator for powers", &words, examiner.call))
}

/// `2 + 2 =`, as on a calculator.
pub fn trailing_equals(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let ([sum @ .., b"="], ErrorKind::MissingArgument) = (examiner.arguments, error.kind) else {
        return None;
    };
    let tree = syntax::parse(sum, &examiner.call.dialect.grammar).ok()?;
    let hint = Hint::corrected(&"= compares two values; the result is printed without it", sum);
    matches!(tree.nodes().last()?.operator, Some(Operator::Calculate(_)))
        .then(|| hint.blaming(sum.len()..sum.len() + 1))
}

/// Two numbers or parentheses in a row.
pub fn missing(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let at = misplaced(error)?;
    let [left, right] = [examiner.arguments[at.checked_sub(1)?], examiner.arguments[at]];
    let is_number = |word: &[u8]| awk::number(word).is_some();
    let multiplied = &examiner.replacing(at..at, &[b"*"]);
    if examiner.arguments.iter().any(|word| matches!(examiner.classify(word), Token::Prefix(..))) {
        // A keyword may have an operand too many.
        None
    } else if is_number(left) && is_number(right) {
        let [left, right] =
            [left, right].map(|word| SafeText::visible(word, examiner.call.reporter.system));
        Some(Hint::advice(&safe!("an operator is missing between {left} and {right}")))
    } else if right == b"(" {
        examiner.offer(&r"a product needs its operator, \*", multiplied)
    } else {
        None
    }
}
