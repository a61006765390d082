//! `EXPR_TRACE`: one line for each operation of the evaluation.

use super::invocation::Invocation;
use super::safe_text::{SafeText, digits, safe, shortened};
use super::shell;
use crate::eval::{Context, Observer, Value, compares_as_integer};
use crate::syntax::{Node, Operator, Primary, Tree};
use alloc::vec::Vec;

pub struct Trace<'a> {
    call: &'a Invocation<'a>,
    /// The operation in progress.
    operation: SafeText,
    remark: SafeText,
    /// The text being matched, which the operation consumes.
    subject: Option<Vec<u8>>,
}

impl<'a> Trace<'a> {
    pub fn new(call: &'a Invocation<'a>) -> Self {
        Self { call, operation: SafeText::default(), remark: SafeText::default(), subject: None }
    }

    #[cold]
    pub fn finish(&self, value: &Value, status: u8) {
        let value = self.show(value, true);
        let truth = status == 0;
        self.say(safe!("the value is {value}, which is {truth}: status {status}"));
    }

    fn say(&self, operation: SafeText) {
        self.call.reporter.say(&safe!("trace: {operation}"));
    }

    fn show_text(&self, text: &[u8]) -> SafeText {
        let system = self.call.reporter.system;
        shell::quote_as_string(&shortened(text, system), system)
    }

    /// Integers are shown bare where they count as such, and all else in quotes.
    fn show(&self, value: &Value, as_integer: bool) -> SafeText {
        let system = self.call.reporter.system;
        let text = match value {
            Value::Boolean(boolean) => return safe!("{boolean}"),
            Value::Integer(integer) => digits(integer, system),
            Value::Text(text) | Value::NonNumericText(text) => shortened(text, system),
        };
        if as_integer && value.is_integer(&self.call.dialect.values) && !text.is_empty() {
            SafeText::visible(&text, system)
        } else {
            shell::quote_as_string(&text, system)
        }
    }

    fn symbol(&self, node: &Node) -> SafeText {
        SafeText::visible(self.call.arguments[node.position()], self.call.reporter.system)
    }

    /// How an operator takes these operands: whether as integers, and that in words.
    fn reading(&self, operator: Operator, operands: &[Value]) -> (bool, SafeText) {
        let rules = &self.call.dialect.values;
        let non_integer = operands
            .iter()
            .find(|operand| !compares_as_integer(operand, rules))
            .map(|operand| self.show(operand, false));
        match (operator, non_integer) {
            (Operator::Compare(_), Some(operand)) => {
                let order = if rules.collates { "the locale's order" } else { "byte order" };
                (false, safe!("as strings in {order}, because {operand} is not an integer"))
            }
            (Operator::Calculate(_) | Operator::Ash(Primary::Integers(_)), Some(operand))
                if rules.converts_freely =>
            {
                (true, safe!("as integers, converting {operand}"))
            }
            (
                Operator::Compare(_) | Operator::Calculate(_) | Operator::Ash(Primary::Integers(_)),
                _,
            ) => {
                let width = rules.bits.map(|bits| safe!("{bits}-bit ")).unwrap_or_default();
                (true, safe!("as {width}integers"))
            }
            (Operator::Or | Operator::And | Operator::Ash(Primary::And), _) => {
                (true, safe!("the left side is {}", operands[0].is_true(rules)))
            }
            (Operator::Ash(Primary::Identical | Primary::Different | Primary::Collates(_)), _) => {
                (false, safe!("as strings"))
            }
            _ => (false, SafeText::default()),
        }
    }

    fn describe_match(&self, subject: &[u8], bytes: Option<usize>, result: &Value) -> SafeText {
        let Some(bytes) = bytes else {
            return safe!("no match at the start of the string");
        };

        let matched = self.show_text(&subject[..bytes]);
        match result {
            _ if result.is_empty() => {
                safe!(r"matched {matched}, but the first \( \) matched nothing")
            }
            Value::Text(_) | Value::NonNumericText(_) => {
                safe!(r"matched {matched}; the value is the first \( \)")
            }
            _ => safe!(r"matched {matched}; with no \( \) taking part, the value is its length"),
        }
    }
}

impl Observer for Trace<'_> {
    fn applying(&mut self, node: &Node, operator: Operator, operands: &[Value]) {
        let (as_integers, remark) = self.reading(operator, operands);
        let mut words = Vec::new();
        for (index, operand) in operands.iter().enumerate() {
            let is_count = operator == Operator::Substring && index > 0;
            words.push(self.show(operand, as_integers || is_count));
        }
        let is_infix = node.position() > node.span().start;
        words.insert(usize::from(is_infix), self.symbol(node));
        self.operation = SafeText::joined(words, " ");
        self.remark = remark;
        self.subject =
            (operator == Operator::Match).then(|| operands[0].clone().into_text().into_owned());
    }

    fn applied(&mut self, result: Option<&Value>, context: &Context) {
        let Some(result) = result else { return self.say(safe!("{} fails", self.operation)) };
        if let Some(subject) = self.subject.take() {
            self.remark = self.describe_match(&subject, context.last_match, result);
        }
        let Self { operation, remark, .. } = &*self;
        let result = self.show(result, true);
        if remark.is_empty() {
            self.say(safe!("{operation} -> {result}"));
        } else {
            self.say(safe!("{operation} -> {result}  ({remark})"));
        }
    }

    fn skipped(&mut self, tree: &Tree, gate: usize, left: &Value, result: &Value) {
        const MOST_WORDS: usize = 12;
        let node = &tree.nodes()[gate];
        let system = self.call.reporter.system;
        let right = &self.call.arguments[node.position() + 1..node.span().end];
        let quote = |word: &&[u8]| shell::quote(&shortened(word, system), system);
        let words = SafeText::joined(right.iter().take(MOST_WORDS).map(quote), " ");
        let more = if right.len() > MOST_WORDS { " ..." } else { "" };
        let truth = node.operator == Some(Operator::Or);
        let left = self.show(left, true);
        let symbol = self.symbol(node);
        let result = self.show(result, true);
        self.say(safe!(
            "{left} {symbol} ... -> {result}  (the left side is {truth}; skipped: {words}{more})"
        ));
    }
}
