//! The tokenizer: one token for each argument, and the precedence table.

use crate::ash::{self, Primary};
use crate::dialect::{Dialect, Language};
use core::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Relation {
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Compare(Relation),
    Calculate(Arithmetic),
    Match,
    Length,
    Index,
    Substring,
    Ash(Primary),
}

impl Operator {
    pub fn arity(self) -> usize {
        match self {
            Self::Length => 1,
            Self::Substring => 3,
            Self::Ash(primary) => primary.arity(),
            _ => 2,
        }
    }
}

/// What an argument can be. The parser decides by its place whether an operator is data after all.
/// The number is the precedence: higher binds tighter, and the lowest is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Word,
    Open,
    Close,
    Infix(Operator, u8),
    Prefix(Operator, u8),
}

pub const COMPARISON: u8 = 4;
pub const PREFIX: u8 = 8;

pub fn classify(argument: &[u8], dialect: &Dialect) -> Token {
    if dialect.language != Language::Expr {
        return ash::classify(argument, dialect.language);
    }
    let compare = |relation: Relation| Token::Infix(Operator::Compare(relation), COMPARISON);
    let keywords = dialect.keywords.is_some();
    match argument {
        b"|" => Token::Infix(Operator::Or, 1),
        b"&" => Token::Infix(Operator::And, 2),
        b"=" => compare(Relation::Equal),
        b"==" if dialect.double_equals => compare(Relation::Equal),
        b"!=" => compare(Relation::NotEqual),
        b"<" => compare(Relation::Less),
        b"<=" => compare(Relation::LessOrEqual),
        b">" => compare(Relation::Greater),
        b">=" => compare(Relation::GreaterOrEqual),
        b"match" if keywords => Token::Prefix(Operator::Match, PREFIX),
        b"length" if keywords => Token::Prefix(Operator::Length, PREFIX),
        b"index" if keywords => Token::Prefix(Operator::Index, PREFIX),
        b"substr" if keywords => Token::Prefix(Operator::Substring, PREFIX),
        _ => classify_common(argument),
    }
}

/// The tokens that every language has.
pub fn classify_common(argument: &[u8]) -> Token {
    match argument {
        b"+" => Token::Infix(Operator::Calculate(Arithmetic::Add), 5),
        b"-" => Token::Infix(Operator::Calculate(Arithmetic::Subtract), 5),
        b"*" => Token::Infix(Operator::Calculate(Arithmetic::Multiply), 6),
        b"/" => Token::Infix(Operator::Calculate(Arithmetic::Divide), 6),
        b"%" => Token::Infix(Operator::Calculate(Arithmetic::Remainder), 6),
        b":" => Token::Infix(Operator::Match, 7),
        b"(" => Token::Open,
        b")" => Token::Close,
        _ => Token::Word,
    }
}
