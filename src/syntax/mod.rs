//! Arguments → tokens → tree.

mod operator;
mod options;
mod parser;
mod test_rules;
#[cfg(test)]
mod tests;
mod token;
mod tree;

pub use operator::{FileComparison, FileTest, Operator, Primary, Relation};
pub use options::{Request, read_options};
pub use token::{KEYWORDS, Token, classify};
pub use tree::{Node, Tree};

use crate::dialect::{ExpressionLanguage, Grammar};
use crate::error::{Error, ErrorKind};
use alloc::vec::Vec;

/// Parses a whole expression. Only ash's language has an empty one, which is an empty tree.
pub fn parse(arguments: &[&[u8]], grammar: &Grammar) -> Result<Tree, Error> {
    let (tree, outcome) = parse_until_error(arguments, grammar);
    outcome.map(|()| tree)
}

/// After an error, the tree holds the subtrees that were complete before it.
pub fn parse_until_error(arguments: &[&[u8]], grammar: &Grammar) -> (Tree, Result<(), Error>) {
    let mut tokens: Vec<Token> =
        arguments.iter().map(|argument| classify(argument, grammar)).collect();
    match (grammar.language, &mut *tokens) {
        (ExpressionLanguage::Expr, []) => {
            return (Tree::default(), Err(Error::at_end(ErrorKind::MissingOperand, 0)));
        }
        (_, []) => return (Tree::default(), Ok(())),
        // In ash, a unary operator with nothing after it is a string.
        (_, [.., last @ Token::Prefix(..)]) if grammar.ash_operators => *last = Token::Word,
        _ => {}
    }
    if grammar.language != ExpressionLanguage::Test {
        return parser::parse_from(0, &tokens, grammar);
    }
    match test_rules::parse(&mut tokens, grammar) {
        Ok(tree) => (tree, Ok(())),
        Err(error) => (Tree::default(), Err(error)),
    }
}

/// Only for the guidance: borrows words that it has built, as arguments.
pub fn borrowed(words: &[Vec<u8>]) -> Vec<&[u8]> {
    words.iter().map(Vec::as_slice).collect()
}
