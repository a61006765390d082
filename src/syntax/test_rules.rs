//! POSIX's rules for `test` with up to four arguments.
//!
//! They go by an argument's place, not its spelling, so that `[ "$a" = "$b" ]` is safe for every
//! value. What they leave open is left to the grammar.

use super::operator::{Operator, Primary};
use super::parser;
use super::token::{COMPARISON, PREFIX, Token};
use super::tree::Tree;
use crate::dialect::Grammar;
use crate::error::Error;

const NOT: Operator = Operator::Ash(Primary::Not);

pub fn parse(tokens: &mut [Token], grammar: &Grammar) -> Result<Tree, Error> {
    let negations = mark_operands(tokens);
    // A leading `!` here negates all the rest, even across `-a` and `-o`.
    let mut tree = parser::parse_from(negations, tokens, grammar)?;
    for position in (0..negations).rev() {
        tree.push(Some(NOT), position, position..tokens.len());
    }
    Ok(tree)
}

/// Turns each token that the rules make an operand into a word. Returns how many leading `!`
/// the rules set aside.
fn mark_operands(tokens: &mut [Token]) -> usize {
    match tokens {
        [operand] | [Token::Prefix(_, PREFIX), operand] => {
            *operand = Token::Word;
        }
        [left, Token::Infix(_, ..=COMPARISON), right] => {
            *left = Token::Word;
            *right = Token::Word;
        }
        [Token::Prefix(NOT, _), rest @ ..] if rest.len() <= 3 => return 1 + mark_operands(rest),
        [Token::Open, inner @ .., Token::Close] if inner.len() <= 2 => {
            // Within the parentheses the grammar reads a `!` as the rules do.
            mark_operands(inner);
        }
        _ => {}
    }
    0
}
