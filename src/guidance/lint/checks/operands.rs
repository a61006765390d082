//! Warnings about operands that look like syntax, or are quoted so that they cannot.

use super::operators::{SYNTAX_ERROR, keyword_warning};
use crate::dialect::{Dialect, Quote};
use crate::guidance::lint::findings::Findings;
use crate::guidance::lint::operation::{Operation, is_syntax};
use crate::integer::Numeral;
use crate::report::{Topic, safe};
use crate::syntax::{self, Operator, Token};

#[cfg(test)]
use crate::testing::examples::{warns, warns_when_made};

#[test]
fn operand_like_operator_examples() {
    warns("an operand that", &["$a : /", "= = $a", "/"], &["$a / 2", "+ / : x", "length /"]);
}
pub fn operand_like_operator(operation: &Operation, findings: &mut Findings) {
    // The edit for a keyword does away with its operands too, so one warning serves for both.
    let (topic, kind) = match keyword_warning(operation, findings) {
        Some(kind) => (Topic::Keyword, kind),
        None => (Topic::DataAsOperator, safe!("an operand that looks like an operator")),
    };
    for (index, operand) in operation.operands.iter().enumerate() {
        let (Some(word), false) = (operation.word(index), operand.is_quoted) else { continue };
        let is_misread = |other: &Dialect| {
            let grammar = &other.grammar;
            if is_pattern(operation, index) && grammar.pattern_is_one_argument {
                return false;
            }
            // NetBSD takes `length` for a string if an operator follows it.
            let idles_keyword = operation.operator == Some(Operator::Length)
                && grammar.idle_keyword_is_string
                && matches!(syntax::classify(word, grammar), Token::Infix(..));
            idles_keyword || is_syntax(word, grammar)
        };
        findings.add_where(topic, &kind, SYNTAX_ERROR, is_misread);
    }
}

#[test]
fn quoting_examples() {
    warns("quoting with +", &["+ $a : x", "1 = + $a", "+ 1"], &["$a + 1"]);
    let quoted = ["+ a", "+ 1 = + 1", "+ 1 : 1"];
    warns_when_made("a missing number", &["+ 1", "2 * + 3", "+ 1 = 1", "+ 1 | 2"], &quoted);
    warns_when_made("quoting with +", &quoted, &["+ 1"]);
}
pub fn quoting(operation: &Operation, findings: &mut Findings) {
    let quote = operation.dialect.grammar.quote;
    let lacks_quote = |other: &Dialect| other.grammar.quote != quote;
    for index in (0..operation.operands.len()).filter(|&index| operation.operands[index].is_quoted)
    {
        let takes_number = match operation.operator {
            None | Some(Operator::Calculate(_) | Operator::Or | Operator::And) => true,
            Some(Operator::Compare(_)) => !operation.operands[1 - index].is_quoted,
            _ => false,
        };
        let is_number = operation.word(index).and_then(Numeral::parse).is_some();
        // No one quotes a number to calculate with it: `+ 1` is what `$n + 1` leaves of an empty n.
        if operation.placeholders.is_none() && takes_number && is_number && quote == Quote::Plus {
            let kind = "a missing number before +, as from an empty variable,";
            findings.add_where(Topic::NumberSpelling, &kind, SYNTAX_ERROR, lacks_quote);
            // An edit would take the `+` away, but it is the number that should come back.
            findings.rule_out_offer = true;
        } else {
            let kind = safe!("quoting with {}", quote.word().unwrap_or_default());
            findings.add_where(Topic::DataAsOperator, &kind, SYNTAX_ERROR, lacks_quote);
        }
    }
}

fn is_pattern(operation: &Operation, index: usize) -> bool {
    operation.operator == Some(Operator::Match) && index == 1
}
