//! Warnings about the first argument.

use crate::guidance::lint::findings::{Findings, UNSPECIFIED};
use crate::guidance::lint::operation::Operation;
use crate::guidance::lint::pattern;
use crate::report::Topic;
use crate::syntax::{self, Operator, Request};

#[cfg(test)]
use crate::testing::examples::warns;

const LEADING_DASH: &str = "a first argument that starts with -";

#[test]
fn option_examples() {
    warns("an option", &["--help", "--vers"], &["x --help", "--helpful"]);
    warns("-- as the first", &["-- 1", "-- $a + 1"], &["1 = --", "-- 1 +"]);
    warns(LEADING_DASH, &["-5 + $a", "-n"], &["$a + -5", "( -5 )"]);
}
pub fn option(arguments: &[&[u8]], request: Request, findings: &mut Findings) {
    let kind = match (request, arguments) {
        (Request::Help { .. } | Request::Version, _) => "an option",
        (_, [b"--", ..]) => "-- as the first argument",
        _ => LEADING_DASH,
    };
    // POSIX lets an implementation have options, and asks for `--` before such an operand.
    if matches!(arguments, [first @ [b'-', _, ..], ..] if *first != b"--") {
        findings.leave_open(Topic::Option, &kind, UNSPECIFIED);
    }
    findings.add(Topic::Option, &kind, |other| {
        match syntax::read_options(arguments, &mut { *other }) {
            theirs if theirs == request => None,
            Request::Expression(0) => Some("is only a string"),
            _ => Some("is read as an option"),
        }
    });
}

#[test]
fn data_with_leading_dash_examples() {
    warns(
        LEADING_DASH,
        &["$a : --name=.*", r"$a : ^\(-.\)", "$a = -n"],
        &["x$a : x-", "$a : a-", "$a = -", "$a < -5", "( $a ) : -n", "-- $a : -n"],
    );
}
/// What the data is matched or compared with shows how the data starts.
pub fn data_with_leading_dash(operation: &Operation, findings: &mut Findings) {
    let starts_with_data = !operation.knows(0, 0..1);
    if !starts_with_data || operation.operands[0].position != Some(0) {
        return;
    }
    let expects_dash = match (operation.operator, operation.word(1)) {
        (Some(Operator::Match), Some(source)) => pattern::starts_with_dash(source),
        (_, Some([b'-', _, ..])) => operation.is_equality(),
        _ => false,
    };
    if expects_dash {
        findings.leave_open(Topic::Option, &LEADING_DASH, UNSPECIFIED);
        findings.add_where(Topic::Option, &LEADING_DASH, "is read as an option", |other| {
            other.grammar.reads_options
        });
    }
}
