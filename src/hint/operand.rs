//! Syntax errors that come from an operand: one that vanished, fell apart, or looks like syntax.

use super::examiner::{Examiner, Hint, borrowed};
use crate::dialect::{Language, Quote};
use crate::error::{Error, ErrorKind};
use crate::report::safe;
use crate::syntax::{self, Operator, Token, protected};
use alloc::vec::Vec;

const MISSING_NUMBER: &str =
    r#"an operand is missing; if a variable is empty, give it a default, as in "${n:-0}""#;

pub fn data_read_as_syntax(examiner: &Examiner, error: &Error) -> Option<Hint> {
    const REACH: usize = 6;
    let position = error.arguments.start;
    let grammar = &examiner.call.dialect.grammar;
    if grammar.language != Language::Expr {
        return None;
    }
    let is_syntax = |&at: &usize| match examiner.token(at) {
        Some(Token::Infix(..)) => !grammar.operators_as_operands || examiner.arguments[at] == b"+",
        token => !matches!(token, None | Some(Token::Word)),
    };
    let suspects: Vec<usize> =
        (position.saturating_sub(REACH)..position + REACH).filter(is_syntax).collect();
    let try_quoting = |chosen: &[usize]| {
        let spell =
            |(at, &word): (usize, &&[u8])| match (chosen.contains(&at), grammar.quote.word()) {
                (false, _) => Vec::from([word.to_vec()]),
                (true, Some(quote)) => Vec::from([quote.into(), word.to_vec()]),
                (true, None) => protected(word),
            };
        let words: Vec<Vec<u8>> = examiner.arguments.iter().enumerate().flat_map(spell).collect();
        let advice = match grammar.quote {
            Quote::Plus => "that word is syntax here; if it is data, put + before it",
            Quote::Keyword => "that word is syntax here; if it is data, put quote before it",
            Quote::None => {
                "that word is syntax here; if it is data, put an X before it and match the X away"
            }
        };
        let hint = examiner.offer(&advice, &borrowed(&words))?;
        // Where an operator is due, a `+` would add and not quote.
        let tree = syntax::parse(&borrowed(&words), grammar).ok()?;
        let is_operand = tree
            .nodes()
            .iter()
            .any(|node| node.operator.is_none() && node.position() == chosen[0] + 1);
        is_operand.then(|| hint.blaming(chosen[0]..chosen[0] + 1))
    };
    // The later of two keywords is the likelier to be data, as in `length match`.
    let one = suspects.iter().rev().find_map(|&at| try_quoting(&[at]));
    let both_sides = |&at: &usize| {
        let is_between = matches!(examiner.token(at + 1), Some(Token::Infix(..)))
            && suspects.contains(&(at + 2));
        is_between.then(|| try_quoting(&[at, at + 2])).flatten()
    };
    one.or_else(|| suspects.iter().find_map(both_sides))
}

pub fn missing(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let position = error.arguments.start;
    let fill = |gap: usize| {
        let before = examiner.token(gap.wrapping_sub(1));
        let after = examiner.token(gap);
        let operators = [before, after].map(|token| match token {
            Some(Token::Infix(operator, _)) => Some(operator),
            _ => None,
        });
        let opens = matches!(
            before,
            None | Some(Token::Open | Token::Infix(..) | Token::Prefix(Operator::Length, _))
        );
        let closes = matches!(after, None | Some(Token::Close | Token::Infix(..)));
        if !opens || !closes || (before, after) == (Some(Token::Open), Some(Token::Close)) {
            return None;
        }
        let offer = |advice: &'static str, filler: &'static [u8]| {
            examiner.offer(&advice, &examiner.replacing(gap..gap, &[filler]))
        };
        let hint =
            if operators.iter().any(|operator| matches!(operator, Some(Operator::Calculate(_)))) {
                offer(MISSING_NUMBER, b"0").or_else(|| offer(MISSING_NUMBER, b"1"))
            } else {
                offer(r#"an operand is missing; if a variable is empty, quote it, as in "$s""#, b"")
            };
        Some(hint?.blaming(gap..examiner.arguments.len().min(gap + 1)))
    };
    [Some(position), position.checked_sub(1)].into_iter().flatten().find_map(fill)
}

/// Any of a keyword's operands may be the missing one, so there is no one correction.
pub fn missing_after_keyword(examiner: &Examiner, error: &Error) -> Option<Hint> {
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
    let advice = safe!(r#"{usage}; if a variable is empty, quote it, as in "$s""#);
    (error.kind == ErrorKind::MissingArgument).then(|| Hint::advice(&advice))
}

/// Words in a row, as from a variable that holds a space and was not quoted.
pub fn split_by_shell(examiner: &Examiner, error: &Error) -> Option<Hint> {
    let is_text = |word: &&&[u8]| {
        examiner.classify(word) == Token::Word
            && word.first().is_some_and(u8::is_ascii_alphanumeric)
    };
    let start = error.arguments.start.checked_sub(1)?;
    let words = start..start + examiner.arguments[start..].iter().take_while(is_text).count();
    let parts = &examiner.arguments[words.clone()];
    // After a keyword with several operands, there is no telling which of them fell apart.
    let is_whole_operand = match examiner.token(start.wrapping_sub(1)) {
        Some(Token::Prefix(Operator::Length, _)) => true,
        None | Some(Token::Open | Token::Infix(..)) => {
            parts.first().is_some_and(|first| first[0].is_ascii_alphabetic())
        }
        _ => false,
    };
    // The names of files more likely come from a glob.
    let is_file = |word: &&[u8]| examiner.call.reporter.system.file_status(word, false).is_some();
    if parts.len() < 2 || !is_whole_operand || parts.iter().all(is_file) {
        return None;
    }
    let joined = parts.join(&b' ');
    let hint = examiner.offer(
        &"text with spaces in it needs quotes",
        &examiner.replacing(words.clone(), &[&joined]),
    )?;
    Some(hint.blaming(words))
}
