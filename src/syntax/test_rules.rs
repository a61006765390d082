//! Which arguments of `test` are data.
//!
//! That goes by an argument's place, not its spelling, so that `[ "$a" = "$b" ]` is safe for every
//! value. These rules only turn tokens into words; the shared parser does the rest.
//!
//! A long list is read as bash reads it, so it has the answer on which GNU's `test`, bash and dash
//! agree. Only what GNU's rejects may be rejected beyond that. Do not add what GNU's alone accepts,
//! such as `( -n )` for a string: mixed with what it rejects, that is an error in all three.

use super::operator::{Operator, Primary};
use super::parser;
use super::token::{COMPARISON, PREFIX, Token};
use super::tree::Tree;
use crate::dialect::Grammar;
use crate::error::Error;

const NOT: Operator = Operator::Ash(Primary::Not);
const EQUAL: Operator = Operator::Ash(Primary::Identical);
const UNEQUAL: Operator = Operator::Ash(Primary::Different);

/// Parses the arguments of `test`. A short list goes by POSIX's rules, and a longer one is read term
/// by term. There is no second try, which would turn a lost argument into an answer.
pub fn parse(tokens: &mut [Token], grammar: &Grammar) -> Result<Tree, Error> {
    let is_short = mark_by_count(tokens);
    if !is_short {
        mark_terms(tokens, grammar);
    }
    // In a short list, a leading `!` negates all the rest, even across `-a` and `-o`.
    let is_negated = is_short && matches!(tokens, [Token::Prefix(NOT, _), ..]);
    let (mut tree, outcome) = parser::parse_from(usize::from(is_negated), tokens, grammar);
    outcome?;
    if is_negated {
        tree.push(Some(NOT), 0, 0..tokens.len());
    }
    Ok(tree)
}

/// Applies POSIX's rules for up to four arguments, by turning each token that they take for data
/// into a word. Returns whether a rule applied.
fn mark_by_count(tokens: &mut [Token]) -> bool {
    match tokens {
        // As in GNU, parentheses around a whole `=` or `!=` keep both sides data, but for a `)`.
        [Token::Open, left, Token::Infix(EQUAL | UNEQUAL, _), right, Token::Close]
            if *right != Token::Close =>
        {
            (*left, *right) = (Token::Word, Token::Word)
        }
        [_, _, _, _, _, ..] => return false,
        [operand] | [Token::Prefix(_, PREFIX), operand] => *operand = Token::Word,
        [left, Token::Infix(_, ..=COMPARISON), right] => {
            (*left, *right) = (Token::Word, Token::Word)
        }
        [Token::Prefix(NOT, _), rest @ ..] | [Token::Open, rest @ .., Token::Close] => {
            return mark_by_count(rest);
        }
        _ => return false,
    }
    true
}

/// What the next argument has to be. A *term* is what stands between `-a` and `-o`.
#[derive(Clone, Copy)]
enum Due {
    Term,
    /// The operand of the operator before it.
    Operand,
    EndOfTerm,
}

/// Turns each token that is data into a word, from left to right.
fn mark_terms(tokens: &mut [Token], grammar: &Grammar) {
    let (mut due, mut at) = (Due::Term, 0);
    while let rest @ [_, ..] = &mut tokens[at..] {
        let length;
        (due, length) = match (due, &*rest) {
            (Due::Term, _) => mark_term(rest),
            // In ash an operand may be an expression, as in `3 -eq ( 1 + 2 )`.
            (Due::Operand, [Token::Open | Token::Prefix(..), next, ..])
                if grammar.ash_operators && !ends_term(*next) =>
            {
                mark_term(rest)
            }
            (Due::EndOfTerm, [Token::Close, ..]) => (Due::EndOfTerm, 1),
            (Due::EndOfTerm, [Token::Infix(_, ..COMPARISON), ..]) => (Due::Term, 1),
            (Due::EndOfTerm, [Token::Infix(..), ..]) if grammar.ash_operators => (Due::Operand, 1),
            // After a whole term, the parser will reject this word.
            (Due::Operand | Due::EndOfTerm, _) => {
                rest[0] = Token::Word;
                (Due::EndOfTerm, 1)
            }
        };
        at += length;
    }
}

fn ends_term(token: Token) -> bool {
    matches!(token, Token::Close | Token::Infix(_, ..COMPARISON))
}

/// Marks the start of a term. Returns what is due next, and after how many tokens.
fn mark_term(tokens: &mut [Token]) -> (Due, usize) {
    match tokens {
        [Token::Open | Token::Prefix(NOT, _), ..] => (Due::Term, 1),
        // In ash, `-d /` is no division unless a word follows.
        [left, Token::Infix(_, COMPARISON), _, ..]
        | [left, Token::Infix(_, COMPARISON..), Token::Word, ..] => {
            *left = Token::Word;
            (Due::Operand, 2)
        }
        [Token::Prefix(..), ..] => (Due::Operand, 1),
        // A term is missing, which the parser will report.
        [Token::Infix(_, ..COMPARISON), ..] => (Due::Term, 1),
        _ => {
            tokens[0] = Token::Word;
            (Due::EndOfTerm, 1)
        }
    }
}
