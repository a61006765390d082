//! Which arguments of `test` are data.
//!
//! That goes by an argument's place, not its spelling, so that `[ "$a" = "$b" ]` is safe for every
//! value. These rules only turn tokens into words; the shared parser does the rest.

use super::operator::{Operator, Primary};
use super::parser;
use super::token::{COMPARISON, PREFIX, Token};
use super::tree::Tree;
use crate::dialect::Grammar;
use crate::error::Error;

const NOT: Operator = Operator::Ash(Primary::Not);

/// How to read a list that POSIX leaves open.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    /// As GNU's `test` and bash do: `!` and `(` at the start of a term are always syntax.
    SyntaxFirst,
    /// Whatever stands beside a binary operator is data, as in `! = a -o b`.
    DataFirst,
}

pub fn parse(tokens: &mut [Token], grammar: &Grammar) -> Result<Tree, Error> {
    let parse_from = |start: usize, tokens: &[Token]| {
        let (tree, outcome) = parser::parse_from(start, tokens, grammar);
        outcome.map(|()| tree)
    };
    if let Some(negations) = mark_by_count(tokens) {
        // A leading `!` here negates all the rest, even across `-a` and `-o`.
        let mut tree = parse_from(negations, tokens)?;
        for position in (0..negations).rev() {
            tree.push(Some(NOT), position, position..tokens.len());
        }
        return Ok(tree);
    }
    let read = |reading: Reading| {
        let mut marked = tokens.to_vec();
        mark_terms(&mut marked, reading);
        parse_from(0, &marked)
    };
    // In ash's own grammar an operand may be a whole expression, as in `3 -eq ( 1 + 2 )`.
    read(Reading::SyntaxFirst)
        .or_else(|_| parse_from(0, tokens))
        .or_else(|error| read(Reading::DataFirst).map_err(|_| error))
}

/// POSIX's rules for up to four arguments. If one applies, returns how many leading `!` it sets
/// aside; if none does, changes nothing.
fn mark_by_count(tokens: &mut [Token]) -> Option<usize> {
    match tokens {
        [operand] | [Token::Prefix(_, PREFIX), operand] => *operand = Token::Word,
        [left, Token::Infix(_, ..=COMPARISON), right] => {
            *left = Token::Word;
            *right = Token::Word;
        }
        [Token::Prefix(NOT, _), rest @ ..] if rest.len() <= 3 => {
            return Some(1 + mark_by_count(rest)?);
        }
        [Token::Open, inner @ .., Token::Close] if inner.len() <= 2 => {
            // Within the parentheses the grammar reads a `!` as the rules do.
            mark_by_count(inner)?;
        }
        _ => return None,
    }
    Some(0)
}

/// Marks the operands of each term, where terms are joined by `-a` and `-o`.
fn mark_terms(tokens: &mut [Token], reading: Reading) {
    let mut is_term_due = true;
    let mut at = 0;
    while at < tokens.len() {
        if is_term_due {
            let operand_length = mark_term(&mut tokens[at..], reading);
            is_term_due = operand_length.is_none();
            at += operand_length.unwrap_or(1);
            continue;
        }
        // What follows a term is `)`, a connective, or more of ash's arithmetic.
        match tokens[at] {
            Token::Infix(_, ..COMPARISON) => is_term_due = true,
            Token::Prefix(..) if reading == Reading::DataFirst => tokens[at] = Token::Word,
            _ => {}
        }
        at += 1;
    }
}

/// Marks the term that starts `tokens` and returns its length, or `None` for a `!` or a `(` after
/// which the term is still due.
fn mark_term(tokens: &mut [Token], reading: Reading) -> Option<usize> {
    let length = match *tokens {
        [_, Token::Infix(_, COMPARISON..), _, ..] if reading == Reading::DataFirst => {
            tokens[0] = Token::Word;
            tokens[2] = Token::Word;
            return Some(3);
        }
        [_, Token::Infix(..), _, ..] if reading == Reading::DataFirst => 1,
        [Token::Prefix(NOT, _), _, ..] => return None,
        [Token::Open, _, ..] if reading == Reading::DataFirst => return None,
        [Token::Open, _, ..] => {
            // Up to four arguments in parentheses follow POSIX's rules too, unless they are two terms.
            let close = (2..tokens.len().min(6)).find(|&at| tokens[at] == Token::Close)?;
            return match &mut tokens[1..close] {
                [.., _, Token::Infix(_, ..COMPARISON), _] => None,
                inner => mark_by_count(inner).map(|_| close + 1),
            };
        }
        [_, Token::Infix(_, COMPARISON), _, ..] => 3,
        [Token::Prefix(..), _, ..] => 2,
        _ => 1,
    };
    mark_by_count(&mut tokens[..length]).map(|_| length)
}
