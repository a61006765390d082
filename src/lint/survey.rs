//! Finds the constructs in a call that other systems read differently, and respells the call.
//!
//! It evaluates the whole tree without short circuits, so it sees every branch.

use super::causes::{CAPTURE, WIDTH};
use super::findings::Findings;
use super::outcome::Trials;
use super::pattern;
use super::spelling::{Item, Spelling};
use crate::dialect::{Dialect, Grammar, Quote};
use crate::eval::{self, Context, Value};
use crate::report::safe;
use crate::syntax::{self, Node, Operator, Relation, Request, Token};
use alloc::{borrow::Cow, vec::Vec};

struct Survey<'a, 'f> {
    expression: &'a [&'a [u8]],
    dialect: &'a Dialect,
    context: Context<'a>,
    findings: &'a mut Findings<'f>,
}

/// Returns the call in POSIX's operators, if it has such a spelling. That is not yet tried.
pub fn survey(
    arguments: &[&[u8]],
    dialect: &Dialect,
    findings: &mut Findings,
    trials: &mut Trials,
) -> Option<Spelling> {
    let mut dialect = *dialect;
    let request = syntax::read_options(arguments, &mut dialect);
    let (what, advice) = match (&request, arguments) {
        (Request::Help | Request::Version, _) => ("an option", "If it is data, put an X before it"),
        (_, [b"--", ..]) => (
            "-- as the first argument",
            "Leave it out, and put a first operand that starts with - in parentheses",
        ),
        _ => ("a first argument that starts with -", "Put it in parentheses"),
    };
    let Request::Expression(start) = request else {
        findings.add(&what, &advice, &|other| {
            syntax::read_options(arguments, &mut { *other }) != request
        });
        return None;
    };
    let expression = &arguments[start..];
    let tree = syntax::parse(expression, &dialect.grammar).ok()?;
    findings
        .add(&what, &advice, &|other| syntax::read_options(arguments, &mut { *other }) != request);

    // Wrapping would hide the very integers to warn about.
    let mut exact = dialect;
    exact.values.bits = None;
    let context = Context::new(&exact, trials.system, &mut trials.budget);
    let mut survey = Survey { expression, dialect: &dialect, context, findings };
    let mut stack: Vec<Item> = Vec::new();
    for node in tree.nodes() {
        let item = match node.operator {
            None => survey.operand(node),
            Some(operator) => {
                let operands = stack.split_off(stack.len() - operator.arity());
                survey.operation(node, operator, operands)
            }
        };
        stack.push(item);
    }
    let mut root = stack.pop()?;
    survey.check_operand(None, 0, &mut root);
    root.spelling.map(Spelling::without_leading_option)
}

/// Whether a word fails to be an operand where one is due.
fn is_syntax(word: &[u8], grammar: &Grammar) -> bool {
    match syntax::classify(word, grammar) {
        Token::Word => false,
        Token::Infix(..) => {
            !grammar.operators_as_operands || (word == b"+" && grammar.quote == Quote::Plus)
        }
        Token::Prefix(..) => !grammar.idle_keyword_is_string,
        Token::Open | Token::Close | Token::Quote => true,
    }
}

impl<'a> Survey<'a, '_> {
    fn operand(&mut self, node: &Node) -> Item<'a> {
        let word = self.expression[node.position()];
        Item {
            value: Some(Value::Text(Cow::Borrowed(word))),
            spelling: Spelling::word(word),
            word: Some(word),
            is_quoted: node.span().len() > 1,
            ..Item::default()
        }
    }

    fn operation(
        &mut self,
        node: &Node,
        operator: Operator,
        mut operands: Vec<Item<'a>>,
    ) -> Item<'a> {
        let symbol = self.expression[node.position()];
        self.check_symbol(symbol, operator);
        for (index, operand) in operands.iter_mut().enumerate() {
            self.check_operand(Some(operator), index, operand);
        }
        if operator == Operator::Match {
            let is_enclosed = symbol == b":" && self.expression[node.position() + 1] == b"(";
            self.findings.add(
                &"a pattern in parentheses",
                &"Give the pattern as one argument",
                &|other| is_enclosed && other.grammar.pattern_is_one_argument,
            );
            self.check_pattern(&mut operands[1]);
        }
        self.check_numbers(operator, &operands);
        let spelling = Spelling::operation(symbol, operator, &operands, &self.context);

        let values: Option<Vec<Value>> =
            operands.into_iter().map(|operand| operand.value).collect();
        let value = values
            .and_then(|mut values| eval::apply(operator, &mut values, &mut self.context).ok());
        if let (Operator::Calculate(_), Some(result)) = (operator, &value) {
            self.check_width(result);
        }
        let is_capture = operator == Operator::Match && matches!(value, Some(Value::Text(_)));
        Item { value, spelling, is_capture, ..Item::default() }
    }

    fn check_symbol(&mut self, symbol: &[u8], operator: Operator) {
        let (what, advice) = match (symbol, operator) {
            (b"==", _) => ("the operator ==", "Use ="),
            (b"match", _) => ("the keyword match", "Use the : operator"),
            (_, Operator::Length) => ("the keyword length", "Match against '.*'"),
            (_, Operator::Index) => ("the keyword index", "Match against '[^CHARS]*[CHARS]'"),
            (_, Operator::Substring) => {
                ("the keyword substr", r"Match against '.\{SKIP\}\(.\{0,COUNT\}\)'")
            }
            _ => return,
        };
        self.findings
            .add(&what, &advice, &|other| syntax::classify(symbol, &other.grammar) == Token::Word);
    }

    /// Checks an operand that is one argument. The way to guard it depends on what takes it.
    fn check_operand(&mut self, parent: Option<Operator>, index: usize, operand: &mut Item) {
        let Some(word) = operand.word else { return };
        let is_pattern = parent == Some(Operator::Match) && index == 1;
        let is_number = matches!(
            (parent, index),
            (Some(Operator::Calculate(_)), _) | (Some(Operator::Substring), 1..)
        );
        let advice = match (parent, index) {
            _ if is_pattern => "Put the first character of such a pattern in brackets",
            _ if is_number => "A number needs no guard, so leave it out",
            (Some(Operator::Index), 1) => "List the characters in the brackets of a pattern",
            (Some(Operator::Compare(Relation::Equal | Relation::NotEqual)), _) => {
                "Put an X before both sides"
            }
            _ => r#"Put an X before the word and match it away, as in \( "X$word" : 'X\(.*\)' \)"#,
        };
        let quote = self.dialect.grammar.quote;
        let needs_guard = match quote.word().filter(|_| operand.is_quoted) {
            Some(quote_word) => {
                self.findings.add(&safe!("quoting with {quote_word}"), &advice, &|other| {
                    other.grammar.quote != quote
                })
            }
            None => {
                self.findings.add(&"an operand that looks like an operator", &advice, &|other| {
                    let grammar = &other.grammar;
                    let idles_keyword = parent == Some(Operator::Length)
                        && grammar.idle_keyword_is_string
                        && matches!(syntax::classify(word, grammar), Token::Infix(..));
                    idles_keyword
                        || (is_syntax(word, grammar)
                            && !(is_pattern && grammar.pattern_is_one_argument))
                })
            }
        };
        operand.is_guarded = (needs_guard || operand.is_quoted) && !is_pattern && !is_number;
        if operand.is_guarded {
            operand.spelling = Spelling::guarded(word);
        }
    }

    fn check_pattern(&mut self, operand: &mut Item) {
        let Some(Value::Text(source) | Value::String(source)) = &operand.value else { return };
        let portable = pattern::review(source, self.dialect, self.context.system, self.findings);
        if operand.word.is_none() {
            return;
        }
        operand.spelling = portable.and_then(|portable| {
            let is_unsafe =
                self.findings.checked.iter().any(|other| is_syntax(&portable, &other.grammar));
            match portable.split_first() {
                Some((&first, rest)) if is_unsafe => {
                    Spelling::word(&[&[b'[', first, b']'], rest].concat())
                }
                _ => Spelling::word(&portable),
            }
        });
    }

    /// Checks the operands that are taken as integers.
    fn check_numbers(&mut self, operator: Operator, operands: &[Item]) {
        let rules = self.context.values;
        let may_be_integer =
            |operand: &Item| operand.value.as_ref().is_none_or(|value| value.is_integer(rules));
        let numbers = match operator {
            Operator::Calculate(_) => operands,
            Operator::Compare(_) if operands.iter().all(may_be_integer) => operands,
            Operator::Substring => &operands[1..],
            _ => &[],
        };
        // Integers that are equal are nearly always spelled alike.
        let is_equality =
            matches!(operator, Operator::Compare(Relation::Equal | Relation::NotEqual));
        for number in numbers {
            if number.is_capture && !is_equality && operator != Operator::Substring {
                self.findings.add(&CAPTURE.what, &CAPTURE.advice, &|other| {
                    other.values.capture_is_string != rules.capture_is_string
                });
            }
            if let Some(value) = &number.value {
                self.check_width(value);
            }
        }
    }

    fn check_width(&mut self, value: &Value) {
        let spelled;
        let integer = match value {
            Value::Integer(integer) => integer,
            text => {
                spelled = text.clone().into_integer(self.context.values);
                let Some(integer) = &spelled else { return };
                integer
            }
        };
        let fits = |dialect: &Dialect| dialect.values.bits.is_none_or(|bits| integer.fits(bits));
        let fits_here = fits(self.dialect);
        self.findings.add(&WIDTH.what, &WIDTH.advice, &|other| fits(other) != fits_here);
    }
}
