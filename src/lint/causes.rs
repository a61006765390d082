//! Finds the rule about values that makes a system answer otherwise, by changing one at a time.

use super::findings::Findings;
use super::outcome::{Outcome, Trials};
use super::subject::Subject;
use crate::dialect::Dialect;

pub struct Rule {
    pub kind: &'static str,
    pub advice: &'static str,
    /// Gives the first dialect the second's answer.
    adopt: fn(&mut Dialect, &Dialect),
}

pub const WIDTH: Rule = Rule {
    kind: "a large integer",
    advice: "Use bc for integers past %s bits",
    adopt: |one, other| {
        one.values.bits = other.values.bits;
        one.values.large_result = other.values.large_result;
        one.values.large_in_arithmetic = other.values.large_in_arithmetic;
        one.values.large_in_comparison = other.values.large_in_comparison;
        one.values.least_by_minus_one_fails = other.values.least_by_minus_one_fails;
    },
};

pub const CAPTURE: Rule = Rule {
    kind: r"the text of \( \) as a number",
    advice: "Keep the text in a variable, and use that in a second call",
    adopt: |one, other| one.values.capture_is_string = other.values.capture_is_string,
};

/// What `CAPTURE` comes to if the call prints the same there.
const CAPTURED_ZERO: Rule = Rule {
    kind: r"the status of a 0 from \( \)",
    advice: r#"Only the status differs, so test the output, as in [ -n "$n" ]; under set -e, add || true"#,
    ..CAPTURE
};

pub const UNUSED_GROUP: Rule = Rule {
    kind: r"a first \( \) that a match can leave out",
    advice: r"Put the optional part inside the group, as in \(\(x\)\{0,1\}\)",
    adopt: |one, other| {
        one.values.unused_group_gives_length = other.values.unused_group_gives_length
    },
};

const RULES: &[Rule] = &[
    WIDTH,
    CAPTURE,
    UNUSED_GROUP,
    Rule {
        kind: "a number that is empty, or starts with + or a space",
        advice: "Remove the sign and the space, or put an X before both sides to compare strings",
        adopt: |one, other| {
            one.values.integer_syntax = other.values.integer_syntax;
            one.values.position_syntax = other.values.position_syntax;
        },
    },
    Rule {
        kind: "a zero written as 00 or -0",
        advice: "Compare it with 0",
        adopt: |one, other| {
            one.values.only_plain_zero_is_false = other.values.only_plain_zero_is_false
        },
    },
    Rule {
        kind: "the spelling of an integer such as 007",
        advice: "Add 0 to have a number, or put an X before it to have a string",
        adopt: |one, other| {
            one.values.logic_respells = other.values.logic_respells;
            one.values.comparison_respells = other.values.comparison_respells;
            one.values.output_respells = other.values.output_respells;
        },
    },
    Rule {
        kind: "skipping the right side of | or &",
        advice: "Use the shell's || or && between two calls",
        adopt: |one, other| one.values.short_circuits = other.values.short_circuits,
    },
    Rule {
        kind: "an empty right side of |",
        advice: r"End with \| 0 to have 0, or test only the status",
        adopt: |one, other| {
            one.values.empty_alternative_is_zero = other.values.empty_alternative_is_zero
        },
    },
    Rule {
        kind: "the locale's order of strings",
        advice: "Set LC_ALL=C to compare bytes everywhere",
        adopt: |one, other| one.values.collates = other.values.collates,
    },
    Rule {
        kind: r"\b or \B at an end of the text, or a repeated anchor",
        advice: "Match the neighbouring character instead",
        adopt: |one, other| {
            one.patterns.ends_are_word_edges = other.patterns.ends_are_word_edges;
            one.patterns.repeatable_anchors = other.patterns.repeatable_anchors;
        },
    },
    Rule {
        kind: "matching a byte that is no character",
        advice: "Set LC_ALL=C to match bytes everywhere",
        adopt: |one, other| {
            one.patterns.stray_byte_fails = other.patterns.stray_byte_fails;
            one.patterns.stray_byte = other.patterns.stray_byte;
        },
    },
    Rule {
        kind: "counting characters outside ASCII",
        advice: "Set LC_ALL=C to count bytes everywhere",
        adopt: |one, other| {
            one.values.keyword_unit = other.values.keyword_unit;
            one.values.match_unit = other.values.match_unit;
            one.patterns.unit = other.patterns.unit;
        },
    },
];

/// Makes sure that a finding names every system whose outcome is not ours.
///
/// A rule is to blame if it changes the outcome by itself: `007 | x` prints 7 on OpenBSD, and does
/// so here once we adopt OpenBSD's rule on spelling.
pub fn blame(
    subject: &Subject,
    here: &Outcome,
    elsewhere: &[Outcome],
    findings: &mut Findings,
    trials: &mut Trials,
) {
    let Subject { arguments, dialect, .. } = subject;
    let rules = if subject.is_short() { RULES } else { &[] };
    for (index, (other, there)) in findings.checked.iter().zip(elsewhere).enumerate() {
        let only_there = |effect: &'static str| {
            move |checked: &Dialect| (checked.name == other.name).then_some(effect)
        };
        let differs = &only_there("gives another answer");
        if [here, there].contains(&&Outcome::Unknown) {
            let untried = &only_there("was not tried");
            findings.add(&"a call this costly", &"Try it there", untried);
            continue;
        }
        // Behind an error that is explained, the other rules never come into play.
        if there == here || (*there == Outcome::Error && findings.concern(index)) {
            continue;
        }
        for rule in rules {
            let mut changes = |start: &Dialect, outcome: &Outcome, model: &Dialect| {
                let mut mixed = *start;
                (rule.adopt)(&mut mixed, model);
                let is_new = mixed.values != start.values || mixed.patterns != start.patterns;
                is_new && ![outcome, &Outcome::Unknown].contains(&&trials.run(arguments, &mixed))
            };
            // Their rule may be enough to change our answer, or only be needed for theirs.
            if changes(dialect, here, other) || changes(other, there, dialect) {
                let is_status = rule.kind == CAPTURE.kind && there.has_line_of(here);
                let rule = if is_status { &CAPTURED_ZERO } else { rule };
                findings.add(&rule.kind, &rule.advice, differs);
            }
        }
        if !findings.concern(index) {
            let advice = "Set EXPR_DIALECT and EXPR_TRACE=1 to see why";
            findings.add(&"this expression", &advice, differs);
        }
    }
}
