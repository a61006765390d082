//! Operators that are spelled as elsewhere, or are missing.

use super::awk;
use super::examiner::{Examiner, Hint, is_short, misplaced};
use crate::dialect::{DIALECTS, ExpressionLanguage, GNU, Quote};
use crate::error::{Error, ErrorKind};
use crate::integer::Numeral;
use crate::report::notation::is_decimal;
use crate::report::{Invocation, SafeText, safe, shell};
use crate::syntax::{self, Node, Operator, Token, borrowed};
use alloc::vec::Vec;

#[cfg(test)]
use crate::testing::examples::hints;

const POWER: &str = "^";

/// Each row has one of our operators, and its spellings in `test`, in other languages, at school
/// and on web pages.
const SPELLINGS: [(&str, &str); 18] = [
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
    ("length", "len strlen"),
    ("substr", "substring"),
    ("index", "indexof indexOf"),
];

fn ours_for(word: &[u8]) -> Option<&[u8]> {
    let has_it =
        |theirs: &str| theirs.as_bytes().split(|&byte| byte == b' ').any(|known| known == word);
    let listed =
        SPELLINGS.iter().find(|(_, theirs)| has_it(theirs)).map(|(ours, _)| ours.as_bytes());
    // In `'\*'`, the quotes keep the backslash.
    let is_syntax = |rest: &&[u8]| syntax::classify(rest, &GNU.grammar) != Token::Word;
    listed.or(word.strip_prefix(b"\\").filter(is_syntax))
}

/// The position of the word that an error comes from, and our spelling of it. The parser trips over
/// an unknown operator, but takes an unknown keyword or `(` for an operand and trips after it.
fn misspelt<'a>(words: &[&'a [u8]], error: &Error) -> Option<(usize, &'a [u8])> {
    let at = misplaced(error)?;
    let opens = |ours: &&[u8]| {
        matches!(syntax::classify(ours, &GNU.grammar), Token::Prefix(..) | Token::Open)
    };
    if let Some(ours) = words[..at].last().and_then(|word| ours_for(word)).filter(opens) {
        return Some((at - 1, ours));
    }
    let ours = ours_for(words[at])?;
    if opens(&ours) { None } else { Some((at, ours)) }
}

#[test]
fn foreign_examples() {
    hints("spelled", &["3 -gt 2", "len x", "2 x 3 x 4"], &["x x", "1 len", "2 ^ 3"]);
    hints("backslash", &[r"2 \* 3"], &[r"2 \y 3"]);
    hints("powers", &["2 ^ 3", "2 ** 3.5"], &["a ^ b", "2 ^"]);
}
pub fn foreign(examiner: &Examiner, error: &Error) -> Option<Hint> {
    if !is_short(examiner.arguments) {
        return None;
    }
    let (first, ours) = misspelt(examiner.arguments, error)?;
    let mut words = examiner.arguments.to_vec();
    let mut powers = Vec::new();
    let mut next = Some((first, ours));
    // The parser finds the next one, so that a word such as `x` stays where it is an operand.
    while let Some((at, ours)) = next {
        words[at] = ours;
        if ours == POWER.as_bytes() {
            powers.push(at);
            words[at] = b"*";
        }
        let error = syntax::parse(&words, &examiner.call.dialect.grammar).err();
        next = error.and_then(|error| misspelt(&words, &error)).filter(|&(later, _)| later > at);
    }
    if powers.is_empty() {
        let advice = match examiner.arguments[first] {
            [b'\\', ..] => safe!("the backslash reached expr; use a backslash or quotes, not both"),
            _ => {
                // A script's error has no mark, so the advice has to say which word it means.
                let is_keyword = matches!(syntax::classify(ours, &GNU.grammar), Token::Prefix(..));
                let kind = if is_keyword { "keyword" } else { "operator" };
                let spelling = shell::quote(ours, examiner.call.reporter.system);
                safe!("the {kind} is spelled {spelling} here")
            }
        };
        return Some(Hint::corrected(&advice, &words).blaming(first..first + 1));
    }
    let is_arithmetic = |word: &&[u8]| {
        is_decimal(word) || Numeral::parse(word).is_some() || examiner.classify(word) != Token::Word
    };
    if !examiner.parses(&words) || !words.iter().all(is_arithmetic) {
        return None;
    }
    for at in powers {
        words[at] = POWER.as_bytes();
    }
    Some(awk::offer(&"there is no operator for powers", &words, examiner.call))
}

/// A call that only GNU's grammar allows, such as `length word` on macOS.
pub fn lacked_by_dialect(examiner: &Examiner, _: &Error) -> Option<Hint> {
    let Invocation { dialect, reporter, .. } = examiner.call;
    if dialect.grammar.language != ExpressionLanguage::Expr || examiner.parses(examiner.arguments) {
        return None;
    }
    let tree = syntax::parse(examiner.arguments, &GNU.grammar).ok()?;
    // An operator as an operand, or a keyword as an operator.
    let is_read_otherwise = |node: &&Node| {
        node.operator.is_some() == (examiner.token(node.position()) == Some(Token::Word))
    };
    let at = tree.nodes().iter().find(is_read_otherwise)?.position();
    let word = SafeText::visible(examiner.arguments[at], reporter.system);
    let instead = if examiner.arguments[at] == b"==" { "=" } else { ": with a pattern" };
    let lacks = safe!("{} has no {word}; use {instead}", dialect.title);
    let operand = examiner.shown(examiner.arguments[at]).unwrap_or(safe!("an operand"));
    let is_data =
        safe!("{operand} is syntax on {}; if it is data, put an X before it", dialect.title);
    let hint = match (examiner.token(at)?, (examiner.port)(examiner.arguments)) {
        (Token::Word, None) => Hint::advice(&lacks),
        (Token::Word, Some(words)) => Hint::corrected(&lacks, &borrowed(&words)),
        (_, words) => Hint::corrected(&is_data, &borrowed(&words?)).with_example(&r#""X$s""#),
    };
    Some(hint.blaming(at..at + 1))
}

#[test]
fn quote_of_other_systems_examples() {
    hints("BusyBox", &["quote k=7 : k=.", "quote length", "quote 1 / 0"], &["quote of the day"]);
    hints("Try: expr + quote = + b", &["quote quote = quote b"], &[]);
}
/// A call that is valid where `quote` does the work of GNU's `+`.
pub fn quote_of_other_systems(examiner: &Examiner, _: &Error) -> Option<Hint> {
    let Invocation { dialect, .. } = examiner.call;
    if dialect.grammar.language != ExpressionLanguage::Expr || examiner.parses(examiner.arguments) {
        return None;
    }
    let systems = || DIALECTS.iter().filter(|system| system.grammar.quote == Quote::Keyword);
    let tree = syntax::parse(examiner.arguments, &systems().next()?.grammar).ok()?;
    let quoted = tree.nodes().iter().filter(|node| node.is_quoted());
    let positions = Vec::from_iter(quoted.map(|node| node.position() - 1));
    let &first = positions.first()?;
    let titles = SafeText::joined(systems().map(|system| safe!("{}", system.title)), " and ");
    let advice = safe!("quote is a keyword only on {titles}");
    let hint = match dialect.grammar.quote.word() {
        None => Hint::advice(&safe!("{advice}; leave it out")),
        Some(ours) => {
            let mut words = examiner.arguments.to_vec();
            positions.into_iter().for_each(|at| words[at] = ours.as_bytes());
            Hint::corrected(&safe!("{advice}; it is spelled {ours} here"), &words)
        }
    };
    Some(Hint { is_certain: true, ..hint.blaming(first..first + 1) })
}

#[test]
fn in_two_parts_examples() {
    hints(r"Try: expr 5 \>= 3", &["5 > = 3"], &["> = 3", "5 > ="]);
    hints(r"Try: expr 1 \<= 2 \& a != b", &["1 < = 2 & a ! = b"], &[]);
    hints("Try: expr a '==' b", &["a = = b"], &["= = b"]);
    hints("in two parts", &["( 1 ) > = 1.5"], &["1 + = 2", "a = ! = b c"]);
}
/// Explains a comparison with a space in its operator, such as `5 > = 3`.
pub fn in_two_parts(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let is_first_part = |&at: &usize| {
        matches!(examiner.arguments[at..], [b"<" | b">" | b"!" | b"=", b"=", _, ..])
            && matches!(examiner.token(at - 1), Some(Token::Word | Token::Close))
    };
    // The parser trips over a `!`. After any other first part, it takes the `=` for an operand.
    let misplaced = misplaced(error)?;
    let at = (misplaced.saturating_sub(2).max(1)..=misplaced).find(is_first_part)?;
    let joined = examiner.arguments[at..at + 2].concat();
    let advice = "an operator is in two parts; leave out the space before its =";
    let hint = Hint::corrected(&advice, &examiner.replacing(at..at + 2, &[&joined]));
    Some(Hint { is_certain: true, ..hint.blaming(at..at + 2) })
}

#[test]
fn trailing_equals_examples() {
    hints("= compares", &["2 + 2 ="], &["2 =", "a : b ="]);
}
/// `2 + 2 =`, as on a calculator.
pub fn trailing_equals(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let ([sum @ .., b"="], ErrorKind::MissingArgument) = (examiner.arguments, error.kind) else {
        return None;
    };
    let tree = syntax::parse(sum, &examiner.call.dialect.grammar).ok()?;
    let Some(Operator::Calculate(_)) = tree.nodes().last()?.operator else { return None };
    let hint = Hint::corrected(&"= compares two values; the result is printed without it", sum);
    Some(hint.blaming(sum.len()..sum.len() + 1))
}

/// The shell reads `5 >= 3` as `5 3`, with the output sent to a file that is named `=`.
pub fn taken_for_redirection(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let at = misplaced(error)?;
    let advice = "the shell took >= for a redirection, and has written a file named =; quote it";
    examiner.output_among(&[b"="])?;
    Some(Hint::corrected(&advice, &examiner.replacing(at..at, &[b">="])).with_example(&r"\>="))
}

#[test]
fn missing_examples() {
    hints("operator is missing between", &["1 2", "1 + 2.5 3"], &["1 b", "length 1 2"]);
}
/// Explains two numbers in a row, which lack an operator between them.
pub fn missing(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let at = misplaced(error)?;
    let [.., left, right] = examiner.arguments[..=at] else { return None };
    // Beside a keyword, one of them may be an operand too many.
    let has_keyword =
        examiner.arguments.iter().any(|word| matches!(examiner.classify(word), Token::Prefix(..)));
    if has_keyword || awk::number(left).is_none() || awk::number(right).is_none() {
        return None;
    }
    let advice = match (examiner.shown(left), examiner.shown(right)) {
        (Some(left), Some(right)) => safe!("an operator is missing between {left} and {right}"),
        _ => safe!("an operator is missing between two numbers"),
    };
    Some(Hint::advice(&advice))
}
