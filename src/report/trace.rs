//! `EXPR_TRACE`: one line for each step of the evaluation.

use super::{Call, escape, shell};
use crate::ash::Primary;
use crate::ast::{Node, Tree};
use crate::dialect::Language;
use crate::eval::Observer;
use crate::operations::Operations;
use crate::text::Characters;
use crate::token::Operator;
use crate::value::Value;
use alloc::{format, vec::Vec};

pub struct Trace<'a> {
    call: &'a Call<'a>,
    /// The operation in progress, as it will be shown.
    operation: Vec<u8>,
    remark: Vec<u8>,
    /// The text being matched, which the operation consumes.
    subject: Option<Vec<u8>>,
}

impl<'a> Trace<'a> {
    pub fn new(call: &'a Call<'a>) -> Self {
        Self { call, operation: Vec::new(), remark: Vec::new(), subject: None }
    }

    #[cold]
    pub fn finish(&self, value: &Value, status: u8) {
        let verdict =
            if status == 0 { ", which is true: status 0" } else { ", which is false: status 1" };
        self.call.reporter.say(&[
            b"trace: the value is ",
            &self.show(value, true),
            verdict.as_bytes(),
        ]);
    }

    fn show_text(&self, text: &[u8]) -> Vec<u8> {
        let system = self.call.reporter.system;
        match shell::quote(&escape::shortened(text, system), system) {
            quoted if quoted.ends_with(b"'") => quoted,
            _ => [b"'", &*escape::shortened(text, system), b"'"].concat(),
        }
    }

    /// Integers are shown bare where they count as such, and all else in quotes.
    fn show(&self, value: &Value, as_integer: bool) -> Vec<u8> {
        let system = self.call.reporter.system;
        match value {
            Value::Boolean(boolean) => format!("{boolean}").into_bytes(),
            Value::Integer(integer) if as_integer => escape::digits(integer, system),
            Value::Integer(integer) => self.show_text(&escape::digits(integer, system)),
            Value::Text(text) if as_integer && value.is_integer() => {
                escape::shortened(text, system)
            }
            Value::Text(text) => self.show_text(text),
        }
    }

    fn symbol(&self, node: &Node) -> &'a [u8] {
        self.call.arguments[node.position()]
    }

    /// How an operator takes these operands: whether as integers, and that in words.
    fn reading(&self, operator: Operator, operands: &[Value]) -> (bool, Vec<u8>) {
        let dialect = self.call.dialect;
        let non_integer = operands
            .iter()
            .find(|operand| !operand.is_integer())
            .map(|operand| self.show(operand, false));
        match (operator, non_integer) {
            (Operator::Compare(_), Some(operand)) => {
                let order: &[u8] =
                    if dialect.collates { b"the locale's order" } else { b"byte order" };
                (
                    false,
                    [b"as strings in ", order, b", because ", &operand, b" is not an integer"]
                        .concat(),
                )
            }
            (Operator::Calculate(_) | Operator::Ash(Primary::Integers(_)), Some(operand))
                if dialect.language != Language::Expr =>
            {
                (true, [b"as integers, converting ", &*operand].concat())
            }
            (
                Operator::Compare(_) | Operator::Calculate(_) | Operator::Ash(Primary::Integers(_)),
                _,
            ) => (
                true,
                Vec::from(if dialect.wraps_at_32_bits {
                    "as 32-bit integers"
                } else {
                    "as integers"
                }),
            ),
            (Operator::Or, _) => (true, Vec::from("the left side is false")),
            (Operator::And | Operator::Ash(Primary::And), _) => {
                (true, Vec::from("the left side is true"))
            }
            (Operator::Ash(Primary::Identical | Primary::Different | Primary::Collates(_)), _) => {
                (false, Vec::from("as strings"))
            }
            _ => (false, Vec::new()),
        }
    }

    fn describe_match(&self, subject: &[u8], characters: Option<usize>, result: &Value) -> Vec<u8> {
        let Some(characters) = characters else {
            return Vec::from("no match at the start of the string");
        };
        let matched =
            &subject[Characters::new(subject, self.call.reporter.system).slice(0, characters)];
        let meaning = match result {
            Value::Text(group) if group.is_empty() => r", but the first \( \) matched nothing",
            Value::Text(_) => r"; the value is the first \( \)",
            _ => r"; without \( \) the value is its length",
        };
        [b"matched ", &*self.show_text(matched), meaning.as_bytes()].concat()
    }
}

impl Observer for Trace<'_> {
    fn applying(&mut self, node: &Node, operator: Operator, operands: &[Value]) {
        let as_integers;
        (as_integers, self.remark) = self.reading(operator, operands);
        let is_count = |index: usize| operator == Operator::Substring && index > 0;
        let mut words: Vec<Vec<u8>> = (0..)
            .zip(operands)
            .map(|(index, operand)| self.show(operand, as_integers || is_count(index)))
            .collect();
        words.insert(usize::from(node.position() > node.span().start), self.symbol(node).to_vec());
        self.operation = words.join(&b' ');
        self.subject =
            (operator == Operator::Match).then(|| operands[0].clone().into_text().into_owned());
    }

    fn applied(&mut self, result: Option<&Value>, operations: &Operations) {
        let Some(result) = result else {
            return self.call.reporter.say(&[b"trace: ", &self.operation, b" fails"]);
        };
        if let Some(subject) = self.subject.take() {
            self.remark = self.describe_match(&subject, operations.last_match, result);
        }
        let remark = if self.remark.is_empty() {
            Vec::new()
        } else {
            [b"  (", &*self.remark, b")"].concat()
        };
        self.call.reporter.say(&[
            b"trace: ",
            &self.operation,
            b" -> ",
            &self.show(result, true),
            &remark,
        ]);
    }

    fn skipped(&mut self, tree: &Tree, gate: usize, left: &Value, result: &Value) {
        const MOST_WORDS: usize = 12;
        let (node, system) = (&tree.nodes()[gate], self.call.reporter.system);
        let right = &self.call.arguments[node.position() + 1..node.span().end];
        let mut words: Vec<Vec<u8>> = right
            .iter()
            .take(MOST_WORDS)
            .map(|word| shell::quote(&escape::shortened(word, system), system))
            .collect();
        words.extend((right.len() > MOST_WORDS).then(|| Vec::from("...")));
        let truth: &[u8] = if node.operator == Some(Operator::Or) { b"true" } else { b"false" };
        self.call.reporter.say(&[
            b"trace: ",
            &[&self.show(left, true), self.symbol(node), b"... ->", &self.show(result, true)]
                .join(&b' '),
            b"  (the left side is ",
            truth,
            b"; skipped: ",
            &words.join(&b' '),
            b")",
        ]);
    }
}
