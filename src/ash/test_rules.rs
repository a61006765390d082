//! POSIX's rules for `test` with up to four arguments.
//!
//! They go by an argument's place, not its spelling, so that `[ "$a" = "$b" ]` is safe for every
//! value. What they leave open is left to the grammar.

use super::Primary;
use crate::ast::Tree;
use crate::dialect::Dialect;
use crate::error::Error;
use crate::parser;
use crate::token::{COMPARISON, Operator, PREFIX, Token};

const NOT: Operator = Operator::Ash(Primary::Not);

pub fn parse(tokens: &mut [Token], dialect: &Dialect) -> Result<Tree, Error> {
    let negations = mark_operands(tokens);
    // A leading `!` here negates all the rest, even across `-a` and `-o`.
    let mut tree = parser::parse_from(negations, tokens, dialect)?;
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
            (*left, *right) = (Token::Word, Token::Word)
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
