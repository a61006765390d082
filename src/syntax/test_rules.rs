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

/// What a word is taken for when it could be either syntax or data, and POSIX does not say.
#[derive(Clone, Copy, PartialEq)]
enum Preference {
    /// As GNU's `test` and bash do: `!` and `(` at the start of a term are always syntax.
    SyntaxFirst,
    /// Whatever stands beside a binary operator is data, as in `! = a -o b`.
    DataFirst,
}

/// Parses the arguments of `test`. A short list goes by POSIX's rules. A longer one is tried in up
/// to three ways, and the first that is well-formed counts.
pub fn parse(tokens: &mut [Token], grammar: &Grammar) -> Result<Tree, Error> {
    let parse_from = |start: usize, tokens: &[Token]| {
        let (tree, outcome) = parser::parse_from(start, tokens, grammar);
        outcome.map(|()| tree)
    };
    if mark_by_count(tokens) {
        let [Token::Prefix(NOT, _), ..] = tokens else { return parse_from(0, tokens) };
        // A leading `!` here negates all the rest, even across `-a` and `-o`.
        let mut tree = parse_from(1, tokens)?;
        tree.push(Some(NOT), 0, 0..tokens.len());
        return Ok(tree);
    }
    let read = |preference: Preference| {
        let mut marked = tokens.to_vec();
        mark_terms(&mut marked, preference);
        parse_from(0, &marked)
    };
    // In ash's own grammar an operand may be a whole expression, as in `3 -eq ( 1 + 2 )`.
    read(Preference::SyntaxFirst)
        .or_else(|_| parse_from(0, tokens))
        .or_else(|error| read(Preference::DataFirst).map_err(|_| error))
}

/// Applies POSIX's rules for up to four arguments, by turning each token that they take for data
/// into a word. Returns whether a rule applied. Its rules for parentheses are in `mark_term`.
fn mark_by_count(tokens: &mut [Token]) -> bool {
    match tokens {
        [operand] | [Token::Prefix(_, PREFIX), operand] => *operand = Token::Word,
        [left, Token::Infix(_, ..=COMPARISON), right] => {
            *left = Token::Word;
            *right = Token::Word;
        }
        [Token::Prefix(NOT, _), rest @ ..] if rest.len() <= 3 => return mark_by_count(rest),
        _ => return false,
    }
    true
}

/// Turns the operands of each term into words. A term is what stands between `-a` and `-o`.
fn mark_terms(tokens: &mut [Token], preference: Preference) {
    let mut is_term_due = true;
    let mut at = 0;
    while at < tokens.len() {
        if is_term_due {
            let operand_length = mark_term(&mut tokens[at..], preference);
            is_term_due = operand_length.is_none();
            at += operand_length.unwrap_or(1);
            continue;
        }
        // What follows a term is `)`, a connective, or more of ash's arithmetic.
        match tokens[at] {
            Token::Infix(_, ..COMPARISON) => is_term_due = true,
            Token::Prefix(..) if preference == Preference::DataFirst => tokens[at] = Token::Word,
            _ => {}
        }
        at += 1;
    }
}

/// Turns the operands of the term that starts `tokens` into words, and returns the term's length,
/// without any `)` that closes it. Returns `None` if the first token is a `!` or a `(` that only
/// stands before the term.
fn mark_term(tokens: &mut [Token], preference: Preference) -> Option<usize> {
    let length = match *tokens {
        [_, Token::Infix(_, COMPARISON..), _, ..] if preference == Preference::DataFirst => {
            tokens[0] = Token::Word;
            tokens[2] = Token::Word;
            return Some(3);
        }
        [_, Token::Infix(..), _, ..] if preference == Preference::DataFirst => 1,
        [Token::Prefix(NOT, _), _, ..] => return None,
        [Token::Open, _, ..] if preference == Preference::DataFirst => return None,
        [Token::Open, _, ..] => {
            // Up to four arguments in parentheses follow POSIX's rules too, unless they are two
            // terms.
            let close = (2..tokens.len().min(6)).find(|&at| tokens[at] == Token::Close)?;
            return match &mut tokens[1..close] {
                [.., _, Token::Infix(_, ..COMPARISON), _] => None,
                inner => mark_by_count(inner).then_some(close),
            };
        }
        [_, Token::Infix(_, COMPARISON), _, ..] => 3,
        [Token::Prefix(..), _, ..] => 2,
        _ => 1,
    };
    mark_by_count(&mut tokens[..length]).then_some(length)
}
