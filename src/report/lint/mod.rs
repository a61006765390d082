//! `EXPR_LINT`: a warning for each use that another system reads differently.
//!
//! The lint evaluates the whole tree by itself, without short circuits, so it sees every branch.
//! On the way it respells the expression for POSIX. That spelling is offered only if it gives the
//! same value there.

mod pattern;
mod spelling;

pub use spelling::protected;

use super::{Call, escape, shell};
use crate::ast::{Node, Tree};
use crate::dialect::{DIALECTS, Dialect, Language, POSIX, Unit};
use crate::integer::{Integer, Numeral};
use crate::operations::Operations;
use crate::token::{self, Operator, Token};
use crate::value::Value;
use crate::{eval, parser};
use alloc::{borrow::Cow, vec::Vec};
use spelling::Spelling;

/// What is known of a subtree.
struct Item<'a> {
    /// `None` if evaluating it fails.
    value: Option<Value<'a>>,
    /// `None` if it has no portable spelling short enough to show.
    spelling: Option<Spelling>,
    /// Whether it is a result of arithmetic, whose size has been checked already.
    is_calculated: bool,
}

struct Linter<'a> {
    call: &'a Call<'a>,
    operations: Operations<'a>,
    warnings: Vec<Vec<u8>>,
}

#[cold]
pub fn lint(call: &Call, tree: &Tree) {
    if call.dialect.language != Language::Expr {
        return;
    }
    // Wrapping would hide the very integers to warn about.
    let unwrapped = Dialect { wraps_at_32_bits: false, ..*call.dialect };
    let mut linter = Linter {
        call,
        operations: Operations::new(&unwrapped, call.reporter.system),
        warnings: Vec::new(),
    };
    linter.check_first_argument();
    let mut stack: Vec<Item> = Vec::new();
    for node in tree.nodes() {
        let item = match node.operator {
            None => linter.operand(node),
            Some(operator) => {
                linter.operation(node, operator, stack.split_off(stack.len() - operator.arity()))
            }
        };
        stack.push(item);
    }
    if linter.warnings.is_empty() {
        return;
    }
    let command = stack.pop().and_then(|root| portable_command(call, tree, &root.spelling?));
    let command = command.map(|command| [b". Portable: ", &*command].concat()).unwrap_or_default();
    for warning in &linter.warnings {
        call.reporter.say(&[b"warning: ", warning, &command]);
    }
}

fn portable_command(call: &Call, tree: &Tree, spelling: &Spelling) -> Option<Vec<u8>> {
    let words: Vec<&[u8]> = spelling.words.iter().map(|word| &**word).collect();
    let output = |tree: &Tree, words: &[&[u8]], dialect: &Dialect| {
        let value =
            eval::evaluate(tree, words, &mut Operations::new(dialect, call.reporter.system), None);
        value.ok().map(|value| value.into_text().into_owned())
    };
    let command =
        Call { has_separator: words[0].starts_with(b"-"), ..*call }.command_with(&words)?;
    (output(&parser::parse(&words, &POSIX).ok()?, &words, &POSIX)?
        == output(tree, call.arguments, call.dialect)?)
    .then_some(command)
}

/// The systems that pass a test, as "A, B and C"; empty if none does.
fn systems(test: impl Fn(&Dialect) -> bool) -> Vec<u8> {
    let titles: Vec<&str> = DIALECTS
        .iter()
        .filter(|other| other.language == Language::Expr && test(other))
        .map(|other| other.title)
        .collect();
    match &*titles {
        [most @ .., last] if !most.is_empty() => {
            [&most.join(", "), " and ", last].concat().into_bytes()
        }
        _ => titles.concat().into_bytes(),
    }
}

fn is_past_32_bits(value: &Option<Value>) -> bool {
    let small = match value {
        Some(Value::Integer(Integer::Small(small))) => Some(*small),
        Some(Value::Integer(_)) => None,
        Some(Value::Text(text)) => Numeral::parse(text).map_or(Some(0), Numeral::to_i64),
        _ => Some(0),
    };
    small.is_none_or(|small| i32::try_from(small).is_err())
}

impl<'a> Linter<'a> {
    fn warn(&mut self, parts: &[&[u8]]) {
        self.warnings.push(parts.concat());
    }

    fn show(&self, word: &[u8]) -> Vec<u8> {
        let system = self.call.reporter.system;
        shell::quote(&escape::shortened(word, system), system)
    }

    fn check_first_argument(&mut self) {
        if let ([first @ [b'-', _, ..], ..], false) = (self.call.arguments, self.call.has_separator)
        {
            self.warn(&[
                b"POSIX lets a system take the first argument ",
                &self.show(first),
                b" as an option; put -- before it",
            ]);
        }
    }

    fn operand(&mut self, node: &Node) -> Item<'a> {
        let word = self.call.arguments[node.position()];
        let is_syntax_on = |other: &Dialect| match token::classify(word, other) {
            Token::Word => false,
            Token::Infix(..) => !other.operators_as_operands || word == b"+",
            _ => true,
        };
        let needs_protection =
            DIALECTS.iter().any(|other| other.language == Language::Expr && is_syntax_on(other));
        if node.span().len() > 1 {
            let advice: &[u8] =
                if needs_protection { b"; put an X before the word" } else { b"; leave the + out" };
            self.warn(&[
                b"the quote in + ",
                &self.show(word),
                b" is a syntax error on ",
                &systems(|other| !other.quote),
                advice,
            ]);
        } else if needs_protection {
            self.warn(&[
                b"the operand ",
                &self.show(word),
                b" is syntax on ",
                &systems(is_syntax_on),
                b"; put an X before it",
            ]);
        }
        Item {
            value: Some(Value::Text(Cow::Borrowed(word))),
            spelling: Spelling::operand(word, needs_protection),
            is_calculated: false,
        }
    }

    fn operation(
        &mut self,
        node: &Node,
        operator: Operator,
        mut operands: Vec<Item<'a>>,
    ) -> Item<'a> {
        let symbol = self.call.arguments[node.position()];
        self.check_symbol(symbol, operator);
        if operator == Operator::Match {
            self.check_pattern(&mut operands[1]);
        }
        let had_large = operands.iter().any(|operand| is_past_32_bits(&operand.value));
        let mut is_too_large = self.check_integers(operator, &operands);
        let spelling = Spelling::operation(
            symbol,
            operator,
            &operands,
            self.call.dialect,
            self.call.reporter.system,
        );

        let values: Option<Vec<Value>> =
            operands.into_iter().map(|operand| operand.value).collect();
        let value = values.and_then(|mut values| self.operations.apply(operator, &mut values).ok());
        let is_calculated = matches!(operator, Operator::Calculate(_));
        if let (true, Some(result)) =
            (is_calculated && !had_large && is_past_32_bits(&value), &value)
        {
            self.warn_of_size(b"the result ", result);
            is_too_large = true;
        }
        Item { value, spelling: spelling.filter(|_| !is_too_large), is_calculated }
    }

    fn check_symbol(&mut self, symbol: &[u8], operator: Operator) {
        let lacking = systems(|other| token::classify(symbol, other) == Token::Word);
        let (kind, advice) = match operator {
            _ if lacking.is_empty() => return,
            Operator::Compare(_) => ("the operator ", "use ="),
            Operator::Length => ("the keyword ", "match against '.*'"),
            Operator::Index => ("the keyword ", "match against '[^CHARS]*[CHARS]'"),
            Operator::Substring => ("the keyword ", r"match against '.\{SKIP\}\(.\{0,COUNT\}\)'"),
            _ => ("the keyword ", "use the : operator"),
        };
        let bytewise = match operator {
            Operator::Compare(_) | Operator::Match => Vec::new(),
            _ => {
                [b", and counts bytes on ", &*systems(|other| other.keywords == Some(Unit::Bytes))]
                    .concat()
            }
        };
        self.warn(&[
            kind.as_bytes(),
            symbol,
            b" is unknown on ",
            &lacking,
            &bytewise,
            b"; ",
            advice.as_bytes(),
        ]);
    }

    fn check_pattern(&mut self, operand: &mut Item) {
        let Some(Value::Text(source)) = &operand.value else { return };
        let Some(review) = pattern::review(source, self.call.dialect, self.call.reporter.system)
        else {
            return;
        };
        self.warnings.extend(review.warnings);
        operand.spelling = review.portable.and_then(|portable| {
            Spelling::operand(
                &portable,
                token::classify(&portable, &crate::dialect::GNU) != Token::Word,
            )
        });
    }

    /// Warns of each operand that is taken as an integer and is too large. Returns whether any is.
    fn check_integers(&mut self, operator: Operator, operands: &[Item]) -> bool {
        let may_be_integer = |operand: &Item| operand.value.as_ref().is_none_or(Value::is_integer);
        let integers = match operator {
            Operator::Calculate(_) => operands,
            Operator::Compare(_) if operands.iter().all(may_be_integer) => operands,
            Operator::Substring => &operands[1..],
            _ => &[],
        };
        let count = self.warnings.len();
        for operand in integers
            .iter()
            .filter(|operand| !operand.is_calculated && is_past_32_bits(&operand.value))
        {
            operand.value.iter().for_each(|value| self.warn_of_size(b"the integer ", value));
        }
        self.warnings.len() > count && operator != Operator::Substring
    }

    fn warn_of_size(&mut self, what: &[u8], value: &Value) {
        let digits = match value {
            Value::Integer(integer) => escape::digits(integer, self.call.reporter.system),
            _ => self.show(&value.clone().into_text()),
        };
        let wrapping = systems(|other| other.wraps_at_32_bits);
        self.warn(&[
            what,
            &digits,
            b" is past 32 bits, and wraps around on ",
            &wrapping,
            b"; use bc for large integers",
        ]);
    }
}
