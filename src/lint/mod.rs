//! `EXPR_LINT`: a warning for each use that another system reads differently.
//!
//! The lint evaluates the whole tree by itself, without short circuits, so it sees every branch.
//! On the way it respells the expression for POSIX. That spelling is offered only if it gives the
//! same value there.

mod pattern;
mod spelling;
mod systems;

use crate::budget::Budget;
use crate::dialect::{DIALECTS, Dialect, Language, POSIX, Unit};
use crate::eval::{self, Context, Value};
use crate::integer::{Integer, Numeral};
use crate::report::{Call, SafeText, digits, safe, shell, shortened};
use crate::syntax::{self, Node, Operator, Token, Tree};
use alloc::{borrow::Cow, vec::Vec};
use spelling::{Item, Spelling};
use systems::systems;

struct Linter<'a> {
    call: &'a Call<'a>,
    context: Context<'a>,
    warnings: Vec<SafeText>,
}

#[cold]
pub fn lint(call: &Call, tree: &Tree) {
    if call.dialect.grammar.language != Language::Expr {
        return;
    }
    // Wrapping would hide the very integers to warn about.
    let mut unwrapped = *call.dialect;
    unwrapped.values.wraps_at_32_bits = false;
    let budget = &mut Budget::new();
    let mut linter = Linter {
        call,
        context: Context::new(&unwrapped, call.reporter.system, budget),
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
    let command = command.map(|command| safe!(". Portable: {command}")).unwrap_or_default();
    for warning in &linter.warnings {
        call.reporter.say(&safe!("warning: {warning}{command}"));
    }
}

fn portable_command(call: &Call, tree: &Tree, spelling: &Spelling) -> Option<SafeText> {
    let words: Vec<&[u8]> = spelling.words.iter().map(|word| &**word).collect();
    let output = |tree: &Tree, words: &[&[u8]], dialect: &Dialect| {
        let value = eval::evaluate(
            tree,
            words,
            &mut Context::new(dialect, call.reporter.system, &mut Budget::new()),
            None,
        );
        value.ok().map(|value| value.into_text().into_owned())
    };
    let command =
        Call { has_separator: words[0].starts_with(b"-"), ..*call }.command_with(&words)?;
    (output(&syntax::parse(&words, &POSIX.grammar).ok()?, &words, &POSIX)?
        == output(tree, call.arguments, call.dialect)?)
    .then_some(command)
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
    fn warn(&mut self, warning: SafeText) {
        self.warnings.push(warning);
    }

    fn show(&self, word: &[u8]) -> SafeText {
        let system = self.call.reporter.system;
        shell::quote(&shortened(word, system), system)
    }

    fn check_first_argument(&mut self) {
        if let ([first @ [b'-', _, ..], ..], false) = (self.call.arguments, self.call.has_separator)
        {
            let first = self.show(first);
            self.warn(safe!(
                "POSIX lets a system take the first argument {first} as an option; put -- before it"
            ));
        }
    }

    fn operand(&mut self, node: &Node) -> Item<'a> {
        let word = self.call.arguments[node.position()];
        let is_syntax_on = |other: &Dialect| match syntax::classify(word, &other.grammar) {
            Token::Word => false,
            Token::Infix(..) => !other.grammar.operators_as_operands || word == b"+",
            _ => true,
        };
        let needs_protection = DIALECTS
            .iter()
            .any(|other| other.grammar.language == Language::Expr && is_syntax_on(other));
        if node.span().len() > 1 {
            let advice =
                if needs_protection { "put an X before the word" } else { "leave the + out" };
            let lacking = systems(|other| !other.grammar.quote);
            self.warn(safe!(
                "the quote in + {} is a syntax error on {lacking}; {advice}",
                self.show(word)
            ));
        } else if needs_protection {
            let others = systems(is_syntax_on);
            self.warn(safe!(
                "the operand {} is syntax on {others}; put an X before it",
                self.show(word)
            ));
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
        let value = values
            .and_then(|mut values| eval::apply(operator, &mut values, &mut self.context).ok());
        let is_calculated = matches!(operator, Operator::Calculate(_));
        if let (true, Some(result)) =
            (is_calculated && !had_large && is_past_32_bits(&value), &value)
        {
            self.warn_of_size("result", result);
            is_too_large = true;
        }
        Item { value, spelling: spelling.filter(|_| !is_too_large), is_calculated }
    }

    fn check_symbol(&mut self, symbol: &[u8], operator: Operator) {
        let lacking = systems(|other| syntax::classify(symbol, &other.grammar) == Token::Word);
        let (kind, advice) = match operator {
            _ if lacking.is_empty() => return,
            Operator::Compare(_) => ("the operator ", "use ="),
            Operator::Length => ("the keyword ", "match against '.*'"),
            Operator::Index => ("the keyword ", "match against '[^CHARS]*[CHARS]'"),
            Operator::Substring => ("the keyword ", r"match against '.\{SKIP\}\(.\{0,COUNT\}\)'"),
            _ => ("the keyword ", "use the : operator"),
        };
        let bytewise = match operator {
            Operator::Compare(_) | Operator::Match => SafeText::default(),
            _ => safe!(
                ", and counts bytes on {}",
                systems(|other| other.values.keyword_unit == Unit::Bytes)
            ),
        };
        let symbol = SafeText::visible(symbol, self.call.reporter.system);
        self.warn(safe!("{kind}{symbol} is unknown on {lacking}{bytewise}; {advice}"));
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
                syntax::classify(&portable, &crate::dialect::GNU.grammar) != Token::Word,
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
            if let Some(value) = &operand.value {
                self.warn_of_size("integer", value);
            }
        }
        self.warnings.len() > count && operator != Operator::Substring
    }

    fn warn_of_size(&mut self, what: &str, value: &Value) {
        let system = self.call.reporter.system;
        let digits = match value {
            Value::Integer(integer) => SafeText::visible(&digits(integer, system), system),
            _ => self.show(&value.clone().into_text()),
        };
        let wrapping = systems(|other| other.values.wraps_at_32_bits);
        self.warn(safe!("the {what} {digits} is past 32 bits, and wraps around on {wrapping}; use bc for large integers"));
    }
}
