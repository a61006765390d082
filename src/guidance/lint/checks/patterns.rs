//! Warnings about patterns.

use super::operators::SYNTAX_ERROR;
use super::values::UNUSED_GROUP;
use crate::bre::{self, Pattern};
use crate::dialect::Construct;
use crate::eval::Value;
use crate::guidance::lint::findings::Findings;
use crate::guidance::lint::operation::Operation;
use crate::guidance::lint::pattern;
use crate::report::Topic;
use crate::syntax::Operator;

#[cfg(test)]
use crate::testing::examples::warns;

#[test]
fn pattern_in_parentheses_examples() {
    warns("a pattern in parentheses", &["$a : ( x )"], &["( $a : x )", "match ( $a ) x"]);
}
pub fn pattern_in_parentheses(operation: &Operation, findings: &mut Findings) {
    if operation.symbol() == Some(b":") && operation.arguments[operation.position + 1] == b"(" {
        let kind = "a pattern in parentheses";
        findings.add_where(Topic::PatternSyntax, &kind, SYNTAX_ERROR, |other| {
            other.grammar.pattern_is_one_argument
        });
    }
}

#[test]
fn pattern_syntax_examples() {
    warns(r"\+ in a pattern", &[r"$a : x\+", r"$a : $b\+"], &[r"$a : [\+]", r"x\+ : $a"]);
    warns("a leading ^", &["$a : ^x"], &["$a : x^"]);
    warns("a count past", &[r"$a : x\{256\}"], &[r"$a : x\{255\}", r"$a : x\{25$n\}0"]);
}
pub fn pattern_syntax(operation: &Operation, findings: &mut Findings) {
    let Some(parsed) = pattern_of(operation) else { return };
    let (own, position) = (operation.own, operation.operands[1].position);
    for (construct, bytes) in &parsed.constructs {
        if position.is_some_and(|position| !operation.knows(position, bytes.clone())) {
            continue;
        }
        let effect = |other: &_| pattern::effect(*construct, own, other);
        let topic = match construct {
            Construct::LeadingCaret => Topic::LeadingCaret,
            _ => Topic::PatternSyntax,
        };
        let kind = pattern::name(*construct);
        if let Some(openness) = pattern::openness(*construct) {
            findings.leave_open(topic, &kind, openness);
        }
        findings.add(topic, &kind, effect);
    }
}

#[test]
fn optional_first_group_examples() {
    warns(UNUSED_GROUP.kind, &[r"$a : \(x\)*y", r"$a : y\|\(x\)"], &[r"$a : \(\(x\)*\)y"]);
}
pub fn optional_first_group(operation: &Operation, findings: &mut Findings) {
    if !pattern_of(operation).is_some_and(|parsed| parsed.may_leave_first_group_out()) {
        return;
    }
    let gives_length_here = operation.dialect.values.unused_group_gives_length;
    let effect = if gives_length_here {
        "then gives the empty string"
    } else {
        "then gives the length of the match"
    };
    findings.add_where(UNUSED_GROUP.topic, &UNUSED_GROUP.kind, effect, |other| {
        other.values.unused_group_gives_length != gives_length_here
    });
}

/// Whether the operation gives the text of a group.
pub fn captures(operation: &Operation) -> bool {
    pattern_of(operation).is_some_and(|parsed| parsed.has_groups())
}

/// The operation's pattern, if it has one that is known and well-formed.
fn pattern_of<'a>(operation: &Operation<'a>) -> Option<Pattern<'a>> {
    let (Some(Operator::Match), [_, operand]) = (operation.operator, operation.operands) else {
        return None;
    };
    let source = match &operand.value {
        Some(Value::Text(source) | Value::NonNumericText(source)) => source,
        _ => operation.word(1)?,
    };
    bre::parse(source, &operation.own.patterns, operation.system).ok()
}
