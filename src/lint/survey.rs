//! Finds the uses in a call that other systems read differently, whatever its data.
//!
//! It goes through the whole tree without short circuits, so it sees every branch.

use super::causes::{CAPTURE, WIDTH};
use super::findings::Findings;
use super::outcome::Trials;
use super::pattern;
use super::subject::{Piece, Subject};
use crate::dialect::{Dialect, Grammar, Quote};
use crate::eval::{self, Context, Value};
use crate::integer::{Numeral, is_version};
use crate::report::safe;
use crate::syntax::{self, Node, Operator, Relation, Request, Token};
use alloc::{borrow::Cow, vec::Vec};

const SYNTAX_ERROR: &str = "is a syntax error";
const LEADING_DASH: &str = "a first argument that starts with -";
const LEADING_DASH_ADVICE: &str = "Put an X before text, and a number in parentheses";

/// What is known of a subtree.
#[derive(Default)]
struct Item<'a> {
    /// `None` if it rests on unknown data, or evaluating it fails.
    value: Option<Value<'a>>,
    /// The position of the argument, if the subtree is only an operand.
    position: Option<usize>,
    is_quoted: bool,
    is_capture: bool,
}

struct Survey<'a, 'f> {
    /// The call without its options.
    subject: &'a Subject<'a>,
    has_options: bool,
    context: Context<'a>,
    findings: &'a mut Findings<'f>,
}

pub fn survey(subject: &Subject, findings: &mut Findings, trials: &mut Trials) {
    let mut dialect = *subject.dialect;
    let request = syntax::read_options(&subject.arguments, &mut dialect);
    let Request::Expression(start) = request else {
        return check_options(&subject.arguments, request, findings);
    };
    let Ok(tree) = syntax::parse(&subject.arguments[start..], &dialect.grammar) else { return };
    check_options(&subject.arguments, request, findings);

    // Wrapping would hide the very integers to warn about.
    dialect.values.bits = None;
    let context = Context::new(&dialect, trials.system, &mut trials.budget);
    let subject = &subject.skipping(start);
    let mut survey = Survey { subject, has_options: start > 0, context, findings };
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
    survey.check_operand(None, &stack, 0, None);
}

fn check_options(arguments: &[&[u8]], request: Request, findings: &mut Findings) {
    let (kind, advice) = match (request, arguments) {
        (Request::Help { .. } | Request::Version, _) => {
            ("an option", "If it is data, put an X before it")
        }
        (_, [b"--", ..]) => (
            "-- as the first argument",
            "Leave it out. Put an X before text that may start with -, and a number in parentheses",
        ),
        _ => (LEADING_DASH, LEADING_DASH_ADVICE),
    };
    findings.add(&kind, &advice, &|other| match syntax::read_options(arguments, &mut { *other }) {
        theirs if theirs == request => None,
        Request::Expression(0) => Some("is only a string"),
        _ => Some("is read as an option"),
    });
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

pub fn is_equality(operator: Operator) -> bool {
    matches!(operator, Operator::Compare(Relation::Equal | Relation::NotEqual))
}

impl<'a> Survey<'a, '_> {
    fn operand(&mut self, node: &Node) -> Item<'a> {
        let position = node.position();
        let text = Value::Text(Cow::Borrowed(self.subject.arguments[position]));
        Item {
            value: self.subject.is_known(position).then_some(text),
            position: Some(position),
            is_quoted: node.span().len() > 1,
            is_capture: false,
        }
    }

    fn operation(&mut self, node: &Node, operator: Operator, operands: Vec<Item<'a>>) -> Item<'a> {
        let symbol = self.subject.arguments[node.position()];
        let keyword = self.check_symbol(symbol, operator).filter(|_| symbol != b"==");
        for index in 0..operands.len() {
            self.check_operand(Some(operator), &operands, index, keyword);
        }
        let mut is_capture = false;
        if operator == Operator::Match {
            let is_enclosed = symbol == b":" && self.subject.arguments[node.position() + 1] == b"(";
            self.findings.add(
                &"a pattern in parentheses",
                &"Give the pattern as one argument",
                &|other| {
                    (is_enclosed && other.grammar.pattern_is_one_argument).then_some(SYNTAX_ERROR)
                },
            );
            is_capture = self.check_pattern(&operands[1]);
        }
        self.check_numbers(operator, &operands);
        if let (Some(_), [left, right]) = (self.subject.words, &*operands) {
            self.check_script(operator, left, right);
        }

        let values: Option<Vec<Value>> =
            operands.into_iter().map(|operand| operand.value).collect();
        let value = values
            .and_then(|mut values| eval::apply(operator, &mut values, &mut self.context).ok());
        if let (Operator::Calculate(_), Some(result)) = (operator, &value) {
            self.check_width(result);
        }
        // Past every width there is nothing more to learn, and the arithmetic would get slow.
        let value = value
            .filter(|value| !matches!(value, Value::Integer(huge) if huge.rough_digits() > 100));
        Item { value, is_capture, ..Item::default() }
    }

    /// Returns the kind of the finding, if there is one.
    fn check_symbol(&mut self, symbol: &[u8], operator: Operator) -> Option<&'static str> {
        let (kind, advice) = match (symbol, operator) {
            (b"==", _) => ("the operator ==", "Use ="),
            (b"match", _) => ("the keyword match", "Use the : operator"),
            (_, Operator::Length) => ("the keyword length", r#"Write "X$s" : '.*' - 1"#),
            (_, Operator::Index) => {
                ("the keyword index", r#"Write \( "X$s" : 'X[^CHARS]*[CHARS]' \| 1 \) - 1"#)
            }
            (_, Operator::Substring) => (
                "the keyword substr",
                r#"Write "X$s" : 'X.\{SKIP\}\(.\{0,COUNT\}\)', or use cut -c"#,
            ),
            _ => return None,
        };
        let lacks_it = |other: &Dialect| syntax::classify(symbol, &other.grammar) == Token::Word;
        self.findings
            .add(&kind, &advice, &|other| lacks_it(other).then_some(SYNTAX_ERROR))
            .then_some(kind)
    }

    /// Checks an operand that is one argument. The way to guard it depends on what takes it.
    /// `keyword` is the finding for that, if it is a keyword and has one.
    fn check_operand(
        &mut self,
        parent: Option<Operator>,
        operands: &[Item],
        index: usize,
        keyword: Option<&str>,
    ) {
        let Some(Item { position: Some(position), is_quoted, .. }) = operands.get(index) else {
            return;
        };
        let word = self.subject.arguments[*position];
        let is_pattern = parent == Some(Operator::Match) && index == 1;
        let advice = match (parent, index) {
            _ if is_pattern => "Put the first character of such a pattern in brackets",
            (Some(Operator::Calculate(_)), _) | (Some(Operator::Substring), 1..) => {
                "A number needs no guard, so leave it out"
            }
            (Some(Operator::Index), 1) => "List the characters in the brackets of a pattern",
            (Some(Operator::Compare(_)), _) => "Put an X before both sides",
            (Some(Operator::Match), _) => "Put an X before the text and before the pattern",
            _ => r#"Put an X before the word and match it away, as in "X$word" : 'X\(.*\)'"#,
        };
        let quote = self.subject.dialect.grammar.quote;
        let Some(quote_word) = quote.word().filter(|_| *is_quoted) else {
            // The advice for a keyword does away with its operands too.
            let kind = keyword.unwrap_or("an operand that looks like an operator");
            self.findings.add(&kind, &advice, &|other| {
                let grammar = &other.grammar;
                let idles_keyword = parent == Some(Operator::Length)
                    && grammar.idle_keyword_is_string
                    && matches!(syntax::classify(word, grammar), Token::Infix(..));
                let is_taken_anyway = is_pattern && grammar.pattern_is_one_argument;
                (idles_keyword || (is_syntax(word, grammar) && !is_taken_anyway))
                    .then_some(SYNTAX_ERROR)
            });
            return;
        };
        let lacks_quote = &|other: &Dialect| (other.grammar.quote != quote).then_some(SYNTAX_ERROR);
        // No one quotes a number to calculate with it: `+ 1` is what `$n + 1` leaves of an empty n.
        let takes_number = match parent {
            None | Some(Operator::Calculate(_) | Operator::Or | Operator::And) => true,
            Some(Operator::Compare(_)) => !operands[1 - index].is_quoted,
            _ => false,
        };
        let is_made = self.subject.words.is_none();
        if is_made && takes_number && quote == Quote::Plus && Numeral::parse(word).is_some() {
            let advice =
                r#"If an empty variable left it out, give that a default, as in "${n:-0}""#;
            self.findings.add(&"a missing number before +", &advice, lacks_quote);
        } else {
            self.findings.add(&safe!("quoting with {quote_word}"), &advice, lacks_quote);
        }
    }

    /// Returns whether the pattern has a group.
    fn check_pattern(&mut self, operand: &Item) -> bool {
        let (source, pieces): (&[u8], &[Piece]) = match (operand.position, &operand.value) {
            (Some(position), _) => {
                (self.subject.arguments[position], self.subject.pieces(position))
            }
            (None, Some(Value::Text(source) | Value::String(source))) => (source, &[]),
            _ => return false,
        };
        pattern::check(source, pieces, self.subject.dialect, self.context.system, self.findings)
    }

    /// Checks what only a script's words show: which operands are data, and which are spelled out.
    fn check_script(&mut self, operator: Operator, left: &Item, right: &Item) {
        let pieces =
            |operand: &Item| operand.position.map(|position| self.subject.pieces(position));
        let is_first_and_unknown = !self.has_options
            && left.position == Some(0)
            && matches!(pieces(left), Some([Piece::Unknown(_), ..]));
        let expects_dash = right.position.is_some_and(|position| {
            let other = self.subject.arguments[position];
            match operator {
                Operator::Match => pattern::starts_with_dash(other),
                _ => is_equality(operator) && matches!(other, [b'-', _, ..]),
            }
        });
        if is_first_and_unknown && expects_dash {
            self.findings.add(&LEADING_DASH, &LEADING_DASH_ADVICE, &|other| {
                other.grammar.reads_options.then_some("is read as an option")
            });
        }
        let has_version = [left, right].iter().any(|side| {
            side.position.is_some()
                && matches!(&side.value, Some(Value::Text(text)) if is_version(text))
        });
        if has_version && matches!(operator, Operator::Compare(_)) && !is_equality(operator) {
            self.findings.add_mistake(
                "a number with a dot is compared as a string on every system, so 10.1 comes before 4.9",
                "Order versions with sort -t. -k1,1n -k2,2n -k3,3n, and compare decimals with awk",
            );
        }
    }

    /// Checks the operands that are taken as integers.
    fn check_numbers(&mut self, operator: Operator, operands: &[Item]) {
        let rules = self.context.values;
        let may_be_integer = |operand: &Item| match (&operand.value, operand.position) {
            (Some(value), _) => value.is_integer(rules),
            (None, Some(position)) => Numeral::parse(self.subject.arguments[position]).is_some(),
            (None, None) => true,
        };
        let numbers = match operator {
            Operator::Calculate(_) => operands,
            Operator::Compare(_) if operands.iter().all(may_be_integer) => operands,
            Operator::Substring => &operands[1..],
            _ => &[],
        };
        for number in numbers {
            // Integers that are equal are nearly always spelled alike.
            if number.is_capture && !is_equality(operator) && operator != Operator::Substring {
                self.findings.add(&CAPTURE.kind, &CAPTURE.advice, &|other| match (
                    rules.capture_is_string,
                    other.values.capture_is_string,
                ) {
                    (false, true) => Some("is always a string"),
                    (true, false) => Some("can be an integer"),
                    _ => None,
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
        let fits_here = fits(self.subject.dialect);
        let effect = if fits_here { "does not fit" } else { "fits" };
        self.findings
            .add(&WIDTH.kind, &WIDTH.advice, &|other| (fits(other) != fits_here).then_some(effect));
    }
}
