//! Warnings about operands that look like syntax, or are quoted so that they cannot.

use super::operators::{SYNTAX_ERROR, keyword_warning};
use crate::dialect::{Dialect, Quote};
use crate::integer::Numeral;
use crate::lint::findings::Findings;
use crate::lint::step::{Step, is_syntax};
use crate::lint::subject::Written;
use crate::report::{Topic, safe};
use crate::syntax::{self, Operator, Token};

#[cfg(test)]
use crate::examples::{warns, warns_when_made};

#[test]
fn operand_like_operator_examples() {
    warns("an operand that", &["$a : /", "= = $a", "/"], &["$a / 2", "+ / : x", "length /"]);
}
pub fn operand_like_operator(step: &Step, findings: &mut Findings) {
    // The advice for a keyword does away with its operands too, so one warning serves for both.
    let (topic, kind) = match keyword_warning(step, findings) {
        Some(kind) => (Topic::Keyword, kind),
        None => (Topic::DataAsOperator, "an operand that looks like an operator"),
    };
    for (index, operand) in step.operands.iter().enumerate() {
        let (Some(word), false) = (step.word(index), operand.is_quoted) else { continue };
        let is_misread = |other: &Dialect| {
            let grammar = &other.grammar;
            if is_pattern(step, index) && grammar.pattern_is_one_argument {
                return false;
            }
            // NetBSD takes `length` for a string if an operator follows it.
            let idles_keyword = step.operator == Some(Operator::Length)
                && grammar.idle_keyword_is_string
                && matches!(syntax::classify(word, grammar), Token::Infix(..));
            idles_keyword || is_syntax(word, grammar)
        };
        findings.add_where(topic, &kind, &how_to_guard(step, index), SYNTAX_ERROR, is_misread);
    }
}

#[test]
fn quoting_examples() {
    warns("quoting with +", &["+ $a : x", "1 = + $a", "+ 1"], &["$a + 1"]);
}
pub fn quoting(_: &Written, step: &Step, findings: &mut Findings) {
    for index in quoted_operands(step) {
        warn_of_quote(step, index, findings);
    }
}

#[test]
fn quoting_or_missing_number_examples() {
    let quoted = ["+ a", "+ 1 = + 1", "+ 1 : 1"];
    warns_when_made("a missing number", &["+ 1", "2 * + 3", "+ 1 = 1", "+ 1 | 2"], &quoted);
    warns_when_made("quoting with +", &quoted, &["+ 1"]);
}
/// No one quotes a number to calculate with it: `+ 1` is what `$n + 1` leaves of an empty n.
pub fn quoting_or_missing_number(step: &Step, findings: &mut Findings) {
    const ADVICE: &str =
        r#"If an empty variable left it out, give that a default, as in "${n:-0}""#;
    for index in quoted_operands(step) {
        let takes_number = match step.operator {
            None | Some(Operator::Calculate(_) | Operator::Or | Operator::And) => true,
            Some(Operator::Compare(_)) => !step.operands[1 - index].is_quoted,
            _ => false,
        };
        let is_number = step.word(index).and_then(Numeral::parse).is_some();
        if takes_number && is_number && step.dialect.grammar.quote == Quote::Plus {
            let lacks_plus = |other: &Dialect| other.grammar.quote != Quote::Plus;
            let kind = "a missing number before +";
            findings.add_where(Topic::NumberSpelling, &kind, &ADVICE, SYNTAX_ERROR, lacks_plus);
            // An edit would take the `+` away, but it is the number that should come back.
            findings.rule_out_offer = true;
        } else {
            warn_of_quote(step, index, findings);
        }
    }
}

fn quoted_operands<'a>(step: &'a Step) -> impl Iterator<Item = usize> + 'a {
    (0..step.operands.len()).filter(|&index| step.operands[index].is_quoted)
}

fn warn_of_quote(step: &Step, index: usize, findings: &mut Findings) {
    let quote = step.dialect.grammar.quote;
    let kind = safe!("quoting with {}", quote.word().unwrap_or_default());
    let lacks_quote = |other: &Dialect| other.grammar.quote != quote;
    let advice = how_to_guard(step, index);
    findings.add_where(Topic::DataAsOperator, &kind, &advice, SYNTAX_ERROR, lacks_quote);
}

fn is_pattern(step: &Step, index: usize) -> bool {
    step.operator == Some(Operator::Match) && index == 1
}

#[test]
fn how_to_guard_examples() {
    for (call, advice) in [
        ("+ $a : x", "before the text"),
        ("$a : + x", "first character"),
        ("1 + + $a", "no guard"),
        ("substr a + $a 1", "no guard"),
        ("index a + $a", "List the characters"),
        ("+ $a = x", "both sides"),
        ("+ $a", "match it away"),
    ] {
        let findings = crate::Lint::new(b"all").read(&crate::examples::words(call));
        assert!(
            findings.iter().any(|found| format!("{}", found.advice()).contains(advice)),
            "{call}"
        );
    }
}
/// The way to keep an operand from being read as syntax depends on what takes it.
fn how_to_guard(step: &Step, index: usize) -> &'static str {
    match (step.operator, index) {
        (Some(Operator::Match), 0) => "Put an X before the text and before the pattern",
        (Some(Operator::Match), _) => "Put the first character of such a pattern in brackets",
        (Some(Operator::Calculate(_)), _) | (Some(Operator::Substring), 1..) => {
            "A number needs no guard, so leave it out"
        }
        (Some(Operator::Index), 1) => "List the characters in the brackets of a pattern",
        (Some(Operator::Compare(_)), _) => {
            "Put an X before both sides, which compares them as strings"
        }
        _ => r#"Put an X before the word and match it away, as in "X$word" : 'X\(.*\)'"#,
    }
}
