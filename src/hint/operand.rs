//! Syntax errors that come from an operand: one that vanished, fell apart, or looks like syntax.

use super::examiner::{Examiner, Hint};
use crate::dialect::{Language, Quote};
use crate::error::{Error, ErrorKind};
use crate::syntax::protected;
use crate::syntax::{Operator, Token};
use alloc::vec::Vec;

/// An operator of `test`, of C or of school arithmetic, where one of ours was due.
pub fn foreign_operator(examiner: &Examiner, position: usize) -> Option<Hint> {
    let ours: &[u8] = match *examiner.arguments.get(position)? {
        b"x" | b"X" => b"*",
        b"-eq" | b"==" => b"=",
        b"-ne" | b"<>" => b"!=",
        b"-lt" => b"<",
        b"-le" => b"<=",
        b"-gt" => b">",
        b"-ge" => b">=",
        b"-a" | b"&&" => b"&",
        b"-o" | b"||" => b"|",
        _ => return None,
    };
    examiner.offer(
        "that operator has another spelling here",
        &examiner.replacing(position..position + 1, &[ours]),
    )
}

pub fn data_read_as_syntax(examiner: &Examiner, position: usize) -> Option<Hint> {
    const REACH: usize = 6;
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
        let hint = examiner.offer(advice, &words.iter().map(|word| &**word).collect::<Vec<_>>())?;
        Some(hint.blaming(chosen[0]..chosen[0] + 1))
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
            examiner.offer(advice, &examiner.replacing(gap..gap, &[filler]))
        };
        let hint = if operators
            .iter()
            .any(|operator| matches!(operator, Some(Operator::Calculate(_))))
        {
            let advice = r#"an operand is missing; if a variable is empty, give it a default, as in "${n:-0}""#;
            offer(advice, b"0").or_else(|| offer(advice, b"1"))
        } else {
            offer(r#"an operand is missing; if a variable is empty, quote it, as in "$s""#, b"")
        };
        Some(hint?.blaming(gap..examiner.arguments.len().min(gap + 1)))
    };
    let is_keyword = |word: &&[u8]| matches!(examiner.classify(word), Token::Prefix(operator, _) if operator.arity() > 1);
    [Some(position), position.checked_sub(1)].into_iter().flatten().find_map(fill).or_else(|| {
        // Any of a keyword's operands may be the missing one, so there is no one correction.
        (error.kind == ErrorKind::MissingArgument
            && examiner.arguments.iter().rev().take(3).any(is_keyword))
        .then(|| {
            Hint::advice(
                r#"the keyword lacks an operand; if a variable is empty, quote it, as in "$s""#,
            )
        })
    })
}

/// Words in a row, as from a variable that holds a space and was not quoted.
pub fn split_by_shell(examiner: &Examiner, position: usize) -> Option<Hint> {
    let is_text = |word: &&&[u8]| {
        examiner.classify(word) == Token::Word && word.first().is_some_and(u8::is_ascii_alphabetic)
    };
    let start = position.checked_sub(1)?;
    let words = start..start + examiner.arguments[start..].iter().take_while(is_text).count();
    // After a keyword with several operands, there is no telling which of them fell apart.
    let is_whole_operand = matches!(
        examiner.token(start.wrapping_sub(1)),
        None | Some(Token::Open | Token::Infix(..) | Token::Prefix(Operator::Length, _))
    );
    if words.len() < 2 || !is_whole_operand {
        return None;
    }
    let joined = examiner.arguments[words.clone()].join(&b' ');
    let hint = examiner.offer(
        "text with spaces in it needs quotes",
        &examiner.replacing(words.clone(), &[&joined]),
    )?;
    Some(hint.blaming(words))
}
