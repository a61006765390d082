//! The rules about values on which systems differ. Only a call's data shows whether one matters.

use crate::dialect::Dialect;
use crate::report::Topic;

#[cfg(test)]
use crate::testing::examples::warns_when_made;

pub struct Rule {
    pub topic: Topic,
    pub kind: &'static str,
    /// Copies this one rule from the second dialect into the first.
    pub adopt: fn(&mut Dialect, &Dialect),
}

/// A call whose data is known is run with and without each of these.
pub const RULES: &[Rule] = &[
    WIDTH,
    CAPTURE,
    UNUSED_GROUP,
    LOOSE_NUMBER,
    PADDED_ZERO,
    PADDED_INTEGER,
    SHORT_CIRCUIT,
    EMPTY_ALTERNATIVE,
    COLLATION,
    WORD_EDGE,
    STRAY_BYTE,
    CHARACTER_COUNT,
];

#[test]
fn width_examples() {
    warns_when_made(WIDTH.kind, &["2147483647 + 1"], &["2147483646 + 1"]);
}
pub const WIDTH: Rule = Rule {
    topic: Topic::LargeInteger,
    kind: "a large integer",
    adopt: |one, other| {
        one.values.bits = other.values.bits;
        one.values.large_result = other.values.large_result;
        one.values.large_in_arithmetic = other.values.large_in_arithmetic;
        one.values.large_in_comparison = other.values.large_in_comparison;
        one.values.least_by_minus_one_fails = other.values.least_by_minus_one_fails;
    },
};

#[test]
fn capture_examples() {
    warns_when_made(CAPTURE.kind, &[r"v1 : v\(.\) + 1"], &[r"v1 : v\(.\)"]);
}
pub const CAPTURE: Rule = Rule {
    topic: Topic::Group,
    kind: r"the text of \( \) as a number",
    adopt: |one, other| one.values.capture_is_string = other.values.capture_is_string,
};

#[test]
fn captured_zero_examples() {
    warns_when_made(CAPTURED_ZERO.kind, &[r"v0 : v\(.\)"], &[r"v1 : v\(.\)"]);
}
/// This takes the place of `CAPTURE` if the call prints the same there, and only its status
/// differs.
pub const CAPTURED_ZERO: Rule = Rule { kind: r"the status of a 0 from \( \)", ..CAPTURE };

#[test]
fn unused_group_examples() {
    warns_when_made(UNUSED_GROUP.kind, &[r"b : \(a\)*b"], &[r"b : \(a*\)b"]);
}
pub const UNUSED_GROUP: Rule = Rule {
    topic: Topic::Group,
    kind: r"a first \( \) that a match can leave out",
    adopt: |one, other| {
        one.values.unused_group_gives_length = other.values.unused_group_gives_length
    },
};

#[test]
fn loose_number_examples() {
    warns_when_made(LOOSE_NUMBER.kind, &["+5 = 5"], &["5 = 5"]);
}
pub const LOOSE_NUMBER: Rule = Rule {
    topic: Topic::NumberSpelling,
    kind: "a number that is empty, or starts with + or a space",
    adopt: |one, other| {
        one.values.integer_syntax = other.values.integer_syntax;
        one.values.position_syntax = other.values.position_syntax;
    },
};

#[test]
fn padded_zero_examples() {
    warns_when_made(PADDED_ZERO.kind, &["00"], &["0"]);
}
pub const PADDED_ZERO: Rule = Rule {
    topic: Topic::NumberSpelling,
    kind: "a zero written as 00 or -0",
    adopt: |one, other| one.values.only_plain_zero_is_false = other.values.only_plain_zero_is_false,
};

#[test]
fn padded_integer_examples() {
    warns_when_made(PADDED_INTEGER.kind, &["007 | x"], &["007 + 0"]);
}
pub const PADDED_INTEGER: Rule = Rule {
    topic: Topic::NumberSpelling,
    kind: "the spelling of an integer such as 007",
    adopt: |one, other| {
        one.values.logic_normalises = other.values.logic_normalises;
        one.values.comparison_normalises = other.values.comparison_normalises;
        one.values.output_normalises = other.values.output_normalises;
    },
};

#[test]
fn short_circuit_examples() {
    warns_when_made(SHORT_CIRCUIT.kind, &["1 | 1 / 0"], &["1 | 1 / 1", "007 | x"]);
}
pub const SHORT_CIRCUIT: Rule = Rule {
    topic: Topic::Evaluation,
    kind: "skipping the right side of | or &",
    adopt: |one, other| one.values.short_circuits = other.values.short_circuits,
};

#[test]
fn empty_alternative_examples() {
    warns_when_made(EMPTY_ALTERNATIVE.kind, &["0 | "], &["0 | 0"]);
}
pub const EMPTY_ALTERNATIVE: Rule = Rule {
    topic: Topic::Evaluation,
    kind: "an empty right side of |",
    adopt: |one, other| {
        one.values.empty_alternative_is_zero = other.values.empty_alternative_is_zero
    },
};

#[test]
fn collation_examples() {
    warns_when_made(COLLATION.kind, &["a < B"], &["a < b"]);
}
pub const COLLATION: Rule = Rule {
    topic: Topic::Locale,
    kind: "the locale's order of strings",
    adopt: |one, other| one.values.collates = other.values.collates,
};

#[test]
fn word_edge_examples() {
    warns_when_made(WORD_EDGE.kind, &[r"/a : \b/"], &[r"a : \ba"]);
}
pub const WORD_EDGE: Rule = Rule {
    topic: Topic::PatternSyntax,
    kind: r"\b or \B at an end of the text, or a repeated anchor",
    adopt: |one, other| {
        one.patterns.ends_are_word_edges = other.patterns.ends_are_word_edges;
        one.patterns.repeatable_anchors = other.patterns.repeatable_anchors;
    },
};

#[test]
fn stray_byte_examples() {
    warns_when_made(STRAY_BYTE.kind, &[&b"caf\xE9 : .*"[..]], &[b"caf\xE9 : c"]);
}
pub const STRAY_BYTE: Rule = Rule {
    topic: Topic::Locale,
    kind: "matching a byte that is no character",
    adopt: |one, other| {
        one.patterns.stray_byte_fails = other.patterns.stray_byte_fails;
        one.patterns.stray_byte = other.patterns.stray_byte;
    },
};

#[test]
fn character_count_examples() {
    warns_when_made(CHARACTER_COUNT.kind, &["é : .*"], &[r"é : \(.*\)"]);
}
pub const CHARACTER_COUNT: Rule = Rule {
    topic: Topic::Locale,
    kind: "counting characters outside ASCII",
    adopt: |one, other| {
        one.values.keyword_unit = other.values.keyword_unit;
        one.values.match_unit = other.values.match_unit;
        one.patterns.unit = other.patterns.unit;
    },
};
