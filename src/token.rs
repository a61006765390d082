//! The tokenizer: one token for each argument, and the precedence table.

use crate::dialect::Dialect;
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
}

impl Operator {
    pub fn arity(self) -> usize {
        match self {
            Self::Length => 1,
            Self::Substring => 3,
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

pub fn classify(argument: &[u8], dialect: &Dialect) -> Token {
    use Operator::{And, Calculate, Compare, Index, Length, Match, Or, Substring};
    use Token::{Close, Infix, Open, Prefix, Word};
    let keywords = dialect.keywords.is_some();
    match argument {
        b"|" => Infix(Or, 1),
        b"&" => Infix(And, 2),
        b"=" => Infix(Compare(Relation::Equal), 4),
        b"==" if dialect.double_equals => Infix(Compare(Relation::Equal), 4),
        b"!=" => Infix(Compare(Relation::NotEqual), 4),
        b"<" => Infix(Compare(Relation::Less), 4),
        b"<=" => Infix(Compare(Relation::LessOrEqual), 4),
        b">" => Infix(Compare(Relation::Greater), 4),
        b">=" => Infix(Compare(Relation::GreaterOrEqual), 4),
        b"+" => Infix(Calculate(Arithmetic::Add), 5),
        b"-" => Infix(Calculate(Arithmetic::Subtract), 5),
        b"*" => Infix(Calculate(Arithmetic::Multiply), 6),
        b"/" => Infix(Calculate(Arithmetic::Divide), 6),
        b"%" => Infix(Calculate(Arithmetic::Remainder), 6),
        b":" => Infix(Match, 7),
        b"match" if keywords => Prefix(Match, 8),
        b"length" if keywords => Prefix(Length, 8),
        b"index" if keywords => Prefix(Index, 8),
        b"substr" if keywords => Prefix(Substring, 8),
        b"(" => Open,
        b")" => Close,
        _ => Word,
    }
}
