//! One operation of a call, as a warning sees it.

use super::placeholder::Placeholders;
use crate::dialect::{Dialect, Grammar, Quote};
use crate::eval::Value;
use crate::interface::System;
use crate::syntax::{self, Operator, Token};
use core::ops::Range;

pub struct Operation<'a> {
    /// For a call in a script, where each argument has placeholders. `None` for a call that was
    /// made.
    pub placeholders: Option<&'a [Placeholders]>,
    /// The dialect that the call is meant for.
    pub own: &'a Dialect,
    /// All the arguments of the call, options included.
    pub arguments: &'a [&'a [u8]],
    /// That dialect with any change that the call's options make, and with integers of any size.
    pub dialect: &'a Dialect,
    pub system: &'a dyn System,
    /// This is `None` in the last operation, which only prints its one operand.
    pub operator: Option<Operator>,
    /// The position of the operator.
    pub position: usize,
    pub operands: &'a [Operand<'a>],
    pub result: Option<&'a Value<'a>>,
}

/// What is known of a subtree.
#[derive(Default)]
pub struct Operand<'a> {
    /// `None` if it rests on unknown data, or evaluating it fails.
    pub value: Option<Value<'a>>,
    /// The position of the argument, if the subtree is only that.
    pub position: Option<usize>,
    /// Whether a word such as `+` quotes that argument.
    pub is_quoted: bool,
    /// Whether it is the text of a group.
    pub is_capture: bool,
}

impl<'a> Operation<'a> {
    /// Whether these bytes of an argument are the call's own, and not part of a placeholder.
    pub fn knows(&self, position: usize, bytes: Range<usize>) -> bool {
        self.placeholders.is_none_or(|placeholders| !placeholders[position].overlap(&bytes))
    }

    /// How the operator is spelled.
    pub fn symbol(&self) -> Option<&'a [u8]> {
        self.operator.map(|_| self.arguments[self.position])
    }

    /// The text of the operand with this index, if that is one argument.
    pub fn word(&self, index: usize) -> Option<&'a [u8]> {
        Some(self.arguments[self.operands.get(index)?.position?])
    }

    pub fn is_equality(&self) -> bool {
        matches!(self.operator, Some(Operator::Compare(relation)) if !relation.is_ordering())
    }
}

/// Whether a word fails to be an operand where one is due.
pub fn is_syntax(word: &[u8], grammar: &Grammar) -> bool {
    match syntax::classify(word, grammar) {
        Token::Word => false,
        Token::Infix(..) => {
            !grammar.operators_as_operands || (word == b"+" && grammar.quote == Quote::Plus)
        }
        Token::Prefix(..) => !grammar.idle_keyword_is_string,
        Token::Close => !grammar.close_as_operand,
        Token::Open | Token::Quote => true,
    }
}
