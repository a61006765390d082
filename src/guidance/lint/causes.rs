//! Finds the rule about values that makes a system answer otherwise, by changing one at a time.

use super::calls::{Made, is_short};
use super::checks::values::{CAPTURE, CAPTURED_ZERO, RULES, Rule, SHORT_CIRCUIT};
use super::findings::Findings;
use super::outcome::{Outcome, Trials};
use crate::dialect::Dialect;
use crate::report::Topic;

/// A dialect, and what the call gives in it.
pub struct Answer<'a> {
    pub dialect: &'a Dialect,
    pub outcome: Outcome,
}

/// If the call has another outcome `there` than `here`, makes sure that some finding names that
/// system.
pub fn blame(
    call: &Made,
    here: &Answer,
    there: &Answer,
    findings: &mut Findings,
    trials: &mut Trials,
) {
    const DIFFERS: &str = "gives another answer";
    let is_there = |other: &Dialect| other.name == there.dialect.name;
    if here.outcome == Outcome::Unknown || there.outcome == Outcome::Unknown {
        return findings.add_where(
            Topic::Evaluation,
            &"a call this costly",
            "was not tried",
            is_there,
        );
    }
    if there.outcome == here.outcome {
        return;
    }
    // If the call is an error there and a finding already says why, no rule about values matters.
    if there.outcome == Outcome::Error && findings.concern(there.dialect) {
        return;
    }
    let rules = if is_short(call.arguments) { RULES } else { &[] };
    for rule in rules {
        // Skipping a side can only avoid an error. It changes no value by itself.
        if rule.kind == SHORT_CIRCUIT.kind && there.outcome != Outcome::Error {
            continue;
        }
        // A rule is to blame if taking theirs changes our answer, or if taking ours changes theirs.
        let is_to_blame = changes_answer(rule, call, here, there.dialect, trials)
            || changes_answer(rule, call, there, here.dialect, trials);
        if !is_to_blame {
            continue;
        }
        let only_status_differs = there.outcome.has_line_of(&here.outcome);
        let rule =
            if rule.kind == CAPTURE.kind && only_status_differs { &CAPTURED_ZERO } else { rule };
        findings.add_where(rule.topic, &rule.kind, DIFFERS, is_there);
    }
    if !findings.concern(there.dialect) {
        findings.add_where(Topic::Evaluation, &"this expression", DIFFERS, is_there);
    }
}

/// Whether an answer changes once its dialect adopts this one rule of `model`'s.
///
/// `007 | x` prints 007 here, and 7 once we adopt OpenBSD's rule on spelling.
fn changes_answer(
    rule: &Rule,
    call: &Made,
    answer: &Answer,
    model: &Dialect,
    trials: &mut Trials,
) -> bool {
    let mut mixed = *answer.dialect;
    (rule.adopt)(&mut mixed, model);
    if mixed.values == answer.dialect.values && mixed.patterns == answer.dialect.patterns {
        return false;
    }
    let outcome = trials.run(call.arguments, &mixed);
    outcome != answer.outcome && outcome != Outcome::Unknown
}
