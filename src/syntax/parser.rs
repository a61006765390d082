//! Precedence climbing, with the climb kept on the heap so that no nesting overflows the stack.

use super::operator::Operator;
use super::token::Token;
use super::tree::Tree;
use crate::dialect::{Grammar, Quote};
use crate::error::{Error, ErrorKind};
use crate::integer::Arithmetic;
use alloc::vec::Vec;

/// A construct whose operand is being read.
enum Pending {
    Parenthesis {
        position: usize,
    },
    Operation {
        operator: Operator,
        precedence: u8,
        position: usize,
        start: usize,
        operands_due: u8,
    },
}

struct Parser<'a> {
    tokens: &'a [Token],
    grammar: &'a Grammar,
    next: usize,
    pending: Vec<Pending>,
    tree: Tree,
}

/// Parses the tokens from position `next` on. Returns the tree as far as it was built, and the
/// error that stopped it, if any.
pub fn parse_from(next: usize, tokens: &[Token], grammar: &Grammar) -> (Tree, Result<(), Error>) {
    let mut parser = Parser {
        tokens,
        grammar,
        next,
        pending: Vec::new(),
        tree: Tree::with_capacity(tokens.len()),
    };
    let outcome = parser.read_expression();
    (parser.tree, outcome)
}

impl Parser<'_> {
    fn read_expression(&mut self) -> Result<(), Error> {
        loop {
            let start = self.read_operand()?;
            if !self.climb(start)? {
                return Ok(());
            }
        }
    }

    fn is_pattern_due(&self) -> bool {
        matches!(self.pending.last(), Some(Pending::Operation { operator: Operator::Match, .. }))
    }

    fn is_operand_next(&self) -> bool {
        !matches!(self.tokens.get(self.next), None | Some(Token::Infix(..) | Token::Close))
    }

    fn take(&mut self) -> Result<Token, Error> {
        let token = self
            .tokens
            .get(self.next)
            .ok_or(Error::at_end(ErrorKind::MissingArgument, self.next))?;
        self.next += 1;
        Ok(*token)
    }

    /// Reads up to and including the next plain operand, and returns where that starts.
    fn read_operand(&mut self) -> Result<usize, Error> {
        loop {
            let position = self.next;
            match self.take()? {
                Token::Word => {}
                _ if self.grammar.pattern_is_one_argument && self.is_pattern_due() => {}
                Token::Prefix(..)
                    if self.grammar.idle_keyword_is_string && !self.is_operand_next() => {}
                Token::Open => {
                    self.pending.push(Pending::Parenthesis { position });
                    continue;
                }
                Token::Prefix(operator, precedence) => {
                    let start = position;
                    let operands_due = operator.arity() as u8;
                    self.pending.push(Pending::Operation {
                        operator,
                        precedence,
                        position,
                        start,
                        operands_due,
                    });
                    continue;
                }
                Token::Close if self.grammar.close_as_operand => {}
                Token::Close => return Err(Error::at(ErrorKind::UnexpectedClose, position)),
                Token::Infix(Operator::Calculate(Arithmetic::Add), _)
                    if self.grammar.quote == Quote::Plus =>
                {
                    self.take()?;
                }
                Token::Quote => {
                    self.take()?;
                }
                Token::Infix(..) if !self.grammar.operators_as_operands => {
                    return Err(Error::at(ErrorKind::UnexpectedArgument, position));
                }
                Token::Infix(..) => {}
            }
            self.tree.push(None, self.next - 1, position..self.next);
            return Ok(position);
        }
    }

    /// An operand that starts at `operand_start` has just been read. This finishes each pending
    /// construct that binds at least as tightly as the next token. Returns whether another operand
    /// is due.
    fn climb(&mut self, mut operand_start: usize) -> Result<bool, Error> {
        loop {
            let token = self.tokens.get(self.next).copied();
            let binding =
                if let Some(Token::Infix(_, precedence)) = token { precedence } else { 0 };
            match (self.pending.last_mut(), token) {
                (Some(Pending::Operation { operands_due: due @ 2.., .. }), _) => {
                    *due -= 1;
                    return Ok(true);
                }
                (
                    Some(&mut Pending::Operation { operator, precedence, position, start, .. }),
                    _,
                ) if precedence >= binding => {
                    self.tree.push(Some(operator), position, start..self.next);
                    operand_start = start;
                }
                (_, Some(Token::Infix(operator, precedence))) => {
                    let position = self.next;
                    let start = operand_start;
                    self.pending.push(Pending::Operation {
                        operator,
                        precedence,
                        position,
                        start,
                        operands_due: 1,
                    });
                    self.next += 1;
                    return Ok(true);
                }
                (Some(&mut Pending::Parenthesis { position }), Some(Token::Close)) => {
                    self.next += 1;
                    operand_start = position;
                }
                (Some(_), Some(_)) => return Err(Error::at(ErrorKind::UnclosedBefore, self.next)),
                (Some(_), None) => return Err(Error::at_end(ErrorKind::UnclosedAtEnd, self.next)),
                (None, Some(_)) => return Err(Error::at(ErrorKind::UnexpectedArgument, self.next)),
                (None, None) => return Ok(false),
            }
            self.pending.pop();
        }
    }
}

#[test]
fn each_rule_of_one_dialect_holds_there_and_nowhere_else() {
    use crate::testing::answers;
    // NetBSD takes a keyword for a string if no operand follows it.
    answers("netbsd", &[("( length )", "length"), ("length", "length"), ("length = a", "0")]);
    answers("netbsd", &[("length ( ab )", "2"), ("length length", "6")]);
    answers("gnu", &[("( length )", "!"), ("length", "!"), ("length = a", "!")]);
    // OpenBSD takes whatever follows `:` for the pattern.
    answers("openbsd", &[("a : (", "0"), ("a : ( a )", "!"), ("a = /", "!")]);
    answers("freebsd", &[("a : (", "!"), ("a : ( a )", "1")]);
    // Android takes `)` for an operand, and BusyBox quotes with a keyword.
    answers("android", &[(") = )", "1"), ("quote (", "!")]);
    answers("busybox", &[(") = )", "!"), ("quote (", "("), ("+ (", "!"), ("+ = +", "1")]);
    answers("gnu", &[("+ (", "("), ("quote", "quote")]);
}
