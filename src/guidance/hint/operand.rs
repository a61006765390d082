//! Syntax errors that come from an operand: one that vanished, fell apart, or looks like syntax.

use super::awk;
use super::examiner::{Examiner, Hint, is_short};
use super::number::{NO_DIVISOR, WITH_DEFAULT};
use crate::error::{Error, ErrorKind};
use crate::integer::{Arithmetic, Numeral};
use crate::report::{SafeText, safe};
use crate::syntax::{self, Node, Operator, Token};
use alloc::vec::Vec;
use core::ops::Range;

#[cfg(test)]
use crate::testing::examples::hints;

const MISSING_TEXT: &str = "an operand is missing; if a variable is empty, quote it";
const MISSING_NUMBER: &str = "an operand is missing; if a variable is empty, give it a default";
const WITH_QUOTES: &str = r#""$s""#;

#[test]
fn data_read_as_syntax_examples() {
    hints(
        "is syntax here",
        &["length = x", "length match", "( = x"],
        &["( 1 + 2", "index - index"],
    );
    hints("Try: expr + index = + index", &["index = index"], &[]);
    hints(r"Try: expr \( + length != + substr \)", &["( length != substr )"], &[]);
}
/// `length = x` comes from `"$a" = x` where a holds a keyword. First all the words that stand alone
/// between operators are quoted. Then those near the error are quoted in turn, until the call runs.
pub fn data_read_as_syntax(examiner: &Examiner, error: &Error) -> Option<Hint> {
    const REACH: usize = 6;
    let position = error.arguments.start;
    let quote = examiner.call.dialect.grammar.quote.word()?;
    let advice = safe!(
        "a word is syntax here, as keywords and parentheses are; if it is data, put {quote} before it"
    );
    let is_syntax = |&at: &usize| match examiner.token(at) {
        Some(Token::Infix(..)) => examiner.arguments[at] == b"+",
        Some(Token::Word) | None => false,
        Some(_) => true,
    };
    let stands_alone = |&at: &usize| {
        matches!(examiner.token(at.wrapping_sub(1)), None | Some(Token::Open | Token::Infix(..)))
            && matches!(examiner.token(at + 1), None | Some(Token::Close | Token::Infix(..)))
    };
    if !is_short(examiner.arguments) {
        return None;
    }
    let alone =
        Vec::from_iter((0..examiner.arguments.len()).filter(is_syntax).filter(stands_alone));
    // The later of two keywords is the likelier to be data, as in `length match`.
    let mut near = (position.saturating_sub(REACH)..position + REACH).rev().filter(is_syntax);
    let hint = with_quotes(examiner, &alone, quote, &advice)
        .or_else(|| near.find_map(|at| with_quotes(examiner, &[at], quote, &advice)))?;
    Some(hint.with_example(&format_args!("{quote} {WITH_QUOTES}")))
}

/// Quotes the words at these positions, which are in order, and makes a hint if the call then runs.
/// They have to become its operands, and no operator may become one: `index = + index` runs, but
/// compares nothing.
fn with_quotes(
    examiner: &Examiner,
    positions: &[usize],
    quote: &str,
    advice: &SafeText,
) -> Option<Hint> {
    let &first = positions.first()?;
    let mut words = examiner.arguments.to_vec();
    for &at in positions.iter().rev() {
        words.insert(at, quote.as_bytes());
    }
    let tree = syntax::parse(&words, &examiner.call.dialect.grammar).ok()?;
    let operands = tree.nodes().iter().filter(|node| node.operator.is_none());
    let (quoted, bare): (Vec<&Node>, Vec<&Node>) = operands.partition(|node| node.is_quoted());
    let is_operand = |at: usize| quoted.iter().any(|node| node.position() == at);
    let is_word = |node: &&Node| examiner.classify(words[node.position()]) == Token::Word;
    let mut moved = positions.iter().enumerate().map(|(earlier, at)| at + earlier + 1);
    if !moved.all(is_operand) || !bare.iter().all(is_word) {
        return None;
    }
    Some(examiner.offer(advice, &words)?.blaming(first..first + 1))
}

#[test]
fn missing_examples() {
    hints("give it a default", &["1 +", "- 2", "( * 2 )", "<= 15", "3 >"], &["1 /", "( )"]);
    hints("quote it", &["= x", "= 1", "< x", "length"], &["1 +", "<= 15"]);
}
/// `1 +` or `= x`: the gap is at the error, or before the operator that was taken for an operand.
pub fn missing(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let position = error.arguments.start;
    let mut gaps = [Some(position), position.checked_sub(1)].into_iter().flatten();
    gaps.find_map(|gap| if is_gap(examiner, gap) { fill(examiner, &[gap]) } else { None })
}

#[test]
fn several_missing_examples() {
    hints(r"Try: expr 0 \* 100 + 0 \* 10", &["* 100 + * 10"], &[]);
    hints("give it a default", &["+", "- - 3", "( + ) * 2", "+ + 3"], &["( ) +"]);
    hints("nothing to divide by", &["* 100 /"], &[]);
}
/// Explains a call in which more than one variable was empty, such as `* 100 + * 10`.
pub fn several_missing(examiner: &Examiner, _: &Error) -> Option<Hint> {
    let gaps: Vec<usize> =
        (0..=examiner.arguments.len()).filter(|&gap| is_gap(examiner, gap)).collect();
    if gaps.len() > 1 && is_short(examiner.arguments) { fill(examiner, &gaps) } else { None }
}

#[test]
fn lone_operator_examples() {
    hints("both operands", &["*", "=", "-"], &["a", "-- -", "+ *"]);
}
/// With both variables empty, `$a \* $b` is no error. It prints the operator.
pub fn lone_operator(examiner: &Examiner) -> Option<Hint> {
    let advice =
        "an operator alone is only a string; if both operands are variables, they are empty";
    let is_alone = examiner.arguments.len() == 1 && examiner.call.options.is_empty();
    (is_alone && matches!(examiner.token(0), Some(Token::Infix(..)))).then(|| Hint::advice(&advice))
}

/// Whether an operand could be missing just before this position.
fn is_gap(examiner: &Examiner, position: usize) -> bool {
    let (before, after) = (examiner.token(position.wrapping_sub(1)), examiner.token(position));
    let opens = matches!(before, None | Some(Token::Open | Token::Infix(..)))
        || matches!(before, Some(Token::Prefix(operator, _)) if operator.arity() == 1);
    let closes = matches!(after, None | Some(Token::Close | Token::Infix(..)));
    opens && closes && (before, after) != (Some(Token::Open), Some(Token::Close))
}

/// Puts an operand into each gap, and makes a hint if the call then runs. The gaps are in order.
fn fill(examiner: &Examiner, gaps: &[usize]) -> Option<Hint> {
    let arithmetic = |position: usize| match examiner.token(position)? {
        Token::Infix(Operator::Calculate(operation), _) => Some(operation),
        _ => None,
    };
    let mut words = examiner.arguments.to_vec();
    let (mut advice, mut divisor) = (MISSING_TEXT, None);
    for &gap in gaps.iter().rev() {
        let filler: &str;
        (advice, filler) = match (arithmetic(gap.wrapping_sub(1)), arithmetic(gap)) {
            (Some(Arithmetic::Divide | Arithmetic::Remainder), _) => {
                divisor = Some(gap);
                (NO_DIVISOR, "1")
            }
            (None, None) if !orders_number(examiner, gap) => (MISSING_TEXT, ""),
            _ => (MISSING_NUMBER, "0"),
        };
        words.insert(gap, filler.as_bytes());
    }
    let example = if advice == MISSING_TEXT { WITH_QUOTES } else { WITH_DEFAULT };
    let hint = examiner.offer(&advice, &words)?.with_example(&example);
    // No default is right for a divisor, so there is no correction then.
    let mut hint = if divisor.is_some() { Hint::advice(&NO_DIVISOR) } else { hint };
    let culprit = divisor.unwrap_or(gaps[0]);
    // In bash and ksh, `-a FILE` is a test of its own.
    if examiner.arguments[culprit..].starts_with(&[b"-a"])
        && examiner.parses(&examiner.replacing(culprit..culprit + 1, &[b"-e"]))
    {
        hint =
            hint.followed_by(Hint::advice(&"-a joins two tests; -e tests whether a file exists"));
    }
    Some(hint.blaming(culprit..examiner.arguments.len().min(culprit + 1)))
}

/// Whether the operand in this gap is put in order with a number. As `''` it would make strings of
/// both.
fn orders_number(examiner: &Examiner, gap: usize) -> bool {
    let orders = |operator: usize, other: usize| {
        let is_text = examiner.token(other) == Some(Token::Word)
            && awk::number(examiner.arguments[other]).is_none();
        let operator = examiner.token(operator);
        matches!(operator, Some(Token::Infix(Operator::Compare(relation), _)) if relation.is_ordering())
            && !is_text
    };
    orders(gap, gap + 1) || orders(gap.wrapping_sub(1), gap.wrapping_sub(2))
}

#[test]
fn missing_after_keyword_examples() {
    hints("needs a string", &["substr a 1", "index a", "match a"], &["index a b c"]);
}
/// Any of a keyword's operands may be the missing one, so there is no one correction.
pub fn missing_after_keyword(examiner: &Examiner, error: &Error) -> Option<Hint> {
    if error.kind != ErrorKind::MissingArgument {
        return None;
    }
    let usage = |word: &&[u8]| match examiner.classify(word) {
        Token::Prefix(Operator::Substring, _) => {
            Some("substr needs a string, a position and a count")
        }
        Token::Prefix(Operator::Index, _) => {
            Some("index needs a string and the characters to look for")
        }
        Token::Prefix(Operator::Match, _) => Some("match needs a string and a pattern"),
        _ => None,
    };
    let usage = examiner.arguments.iter().rev().take(3).find_map(usage)?;
    let advice = safe!("{usage}; if a variable is empty, quote it");
    Some(Hint::advice(&advice).with_example(&WITH_QUOTES))
}

#[test]
fn split_by_shell_examples() {
    hints("Try: expr index 'a b c' o", &["index a b c o", "index a b c o > 0"], &["index a b o"]);
    hints(r"Try: expr match 'a b' '\(.\)'", &[r"match a b \(.\)"], &[r"match a \(.\) b"]);
    hints(
        "needs quotes",
        &["a b : a", "length 1 b", "/my site : /", "./a b/c d = e", "substr a b c 1 2"],
        &["a b", "1 b = c", "one one = c", "/2 b = c", "substr a 1 2 3", "substr a b c 2"],
    );
}
/// Words in a row, as from a variable that holds a space and was not quoted.
pub fn split_by_shell(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let words = split_text(examiner, error).or_else(|| split_text_of_keyword(examiner))?;
    let parts = &examiner.arguments[words.clone()];
    // The names of files more likely come from a glob.
    let is_file = |word: &&[u8]| examiner.call.reporter.system.file_status(word, false).is_some();
    if parts.len() < 2 || parts.iter().all(is_file) {
        return None;
    }
    let joined = parts.join(&b' ');
    let hint = examiner.offer(
        &"text with spaces in it needs quotes",
        &examiner.replacing(words.clone(), &[&joined]),
    )?;
    Some(hint.with_example(&WITH_QUOTES).blaming(words))
}

/// Finds the run of words that starts just before the error, if together they can be one operand.
fn split_text(examiner: &Examiner, error: &Error) -> Option<Range<usize>> {
    let start = error.arguments.start.checked_sub(1)?;
    let first = examiner.arguments.get(start)?;
    let is_whole_operand = match examiner.token(start.wrapping_sub(1)) {
        Some(Token::Prefix(Operator::Length, _)) => true,
        None | Some(Token::Open | Token::Infix(..)) => is_word_or_path(first),
        // A keyword with several operands has a rule of its own.
        _ => false,
    };
    if is_whole_operand { Some(start..end_of_text(examiner, start)) } else { None }
}

/// Finds the first operand of `substr`, `index` or `match`, taking the last words for the others.
fn split_text_of_keyword(examiner: &Examiner) -> Option<Range<usize>> {
    let keyword_at = |at: usize| match examiner.token(at)? {
        Token::Prefix(keyword, _) if keyword.arity() > 1 => Some((keyword, at + 1)),
        _ => None,
    };
    let (keyword, start) = (0..examiner.arguments.len()).find_map(keyword_at)?;
    let end = end_of_text(examiner, start);
    if keyword != Operator::Substring {
        // A pattern or a list of characters need not look like text.
        let is_last_operand_next = examiner.token(end) == Some(Token::Word);
        return Some(start..if is_last_operand_next { end } else { start.max(end - 1) });
    }
    // In `substr a b 1 2` the two numbers show that it is the text that fell apart.
    let [.., last_part, from, count] = examiner.arguments[start..end] else { return None };
    let are_numbers = [last_part, from, count].map(|word| Numeral::parse(word).is_some());
    if are_numbers == [false, true, true] { Some(start..end - 2) } else { None }
}

fn end_of_text(examiner: &Examiner, start: usize) -> usize {
    let is_text = |word: &&&[u8]| {
        examiner.classify(word) == Token::Word
            && (word.first().is_some_and(u8::is_ascii_digit) || is_word_or_path(word))
    };
    start + examiner.arguments[start..].iter().take_while(is_text).count()
}

fn is_word_or_path(word: &[u8]) -> bool {
    word.iter().find(|byte| !b"/.~".contains(byte)).is_some_and(u8::is_ascii_alphabetic)
}
