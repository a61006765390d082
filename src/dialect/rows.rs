//! Each system's `expr` as one row of data. `docs/dialects.md` says how each row is known.

use super::grammar::{ExpressionLanguage, Grammar, Help, Keywords, Quote, Separator};
use super::patterns::{Anchors, PORTABLE_COUNT, PatternSyntax};
use super::values::{IntegerSyntax, Normalised, Sides, TooLarge, ValueRules};
use crate::error::ErrorKind;
use crate::interface::System;
use crate::text::Unit;

#[derive(Clone, Copy)]
pub struct Dialect {
    /// The value of `EXPR_DIALECT`.
    pub name: &'static str,
    /// The system's name in warnings.
    pub title: &'static str,
    /// Whether `EXPR_LINT=1` checks it. Otherwise it has to be listed.
    pub is_linted_by_default: bool,
    /// Whether it stands for the standard, which leaves some uses open. The dialect has to give
    /// those an answer, but the lint must not report that answer as the standard's.
    pub is_standard: bool,
    pub grammar: Grammar,
    pub values: ValueRules,
    pub patterns: PatternSyntax,
    /// The errors that have status 3 here, and 2 elsewhere.
    pub grave_errors: &'static [ErrorKind],
}

impl Dialect {
    pub fn status_of(&self, kind: ErrorKind) -> u8 {
        if self.grave_errors.contains(&kind) { 3 } else { kind.status() }
    }
}

/// In the order in which warnings name them.
pub static DIALECTS: &[Dialect] = &[
    GNU, MACOS, FREEBSD, NETBSD, OPENBSD, BUSYBOX, ALPINE, ANDROID, SOLARIS, AIX, SBASE, POSIX, ASH,
];

/// The dialect that a value of `EXPR_DIALECT` selects.
pub fn named(name: &[u8]) -> Option<&'static Dialect> {
    if name.is_empty() {
        return DIALECTS.first();
    }
    DIALECTS.iter().find(|dialect| name.eq_ignore_ascii_case(dialect.name.as_bytes()))
}

/// The dialect that the environment selects, unless it has an unknown name.
pub fn in_force(system: &dyn System) -> Option<&'static Dialect> {
    named(system.variable(c"EXPR_DIALECT").unwrap_or_default())
}

const POSIX: Dialect = Dialect { name: "posix", title: "strict POSIX", is_standard: true, ..BASE };

/// The answers of the `posix` dialect. Each other row lists only how it differs from them.
const BASE: Dialect = Dialect {
    name: "",
    title: "",
    is_standard: false,
    is_linted_by_default: true,
    grammar: Grammar {
        language: ExpressionLanguage::Expr,
        ash_operators: false,
        help: Help::Never,
        help_goes_to_stderr: false,
        reads_options: false,
        separator: Separator::Dropped,
        keywords: Keywords::None,
        idle_keyword_is_string: false,
        quote: Quote::None,
        double_equals: false,
        operators_as_operands: false,
        close_as_operand: false,
        pattern_is_one_argument: false,
        evaluates_while_reading: false,
    },
    values: ValueRules {
        converts_freely: false,
        zero_text_is_true: false,
        integer_syntax: IntegerSyntax::Posix,
        position_syntax: IntegerSyntax::Posix,
        non_integer: ErrorKind::NonInteger,
        bits: None,
        large_result: TooLarge::Fails,
        large_in_arithmetic: TooLarge::Fails,
        large_in_comparison: TooLarge::Fails,
        least_by_minus_one_fails: false,
        only_plain_zero_is_false: false,
        short_circuits: true,
        empty_alternative_is_zero: true,
        logic_normalises: Sides::Neither,
        comparison_normalises: false,
        output_normalises: Normalised::None,
        collates: true,
        keyword_unit: Unit::Characters,
        match_unit: Unit::Characters,
        capture_is_string: false,
        unused_group_gives_length: false,
        empty_pattern_gives_empty: false,
    },
    patterns: PatternSyntax {
        unit: Unit::Characters,
        escapes: b"",
        bad_escapes: b"",
        bad_first_repeats: b"",
        largest_count: 32_767,
        ends_are_word_edges: false,
        repeatable_anchors: Anchors::None,
        stray_byte_fails: false,
        warns_of_leading_caret: false,
        failed_group_repeats_capture: false,
        leading_caret: true,
        omitted_minimum: false,
        stacked_repeat: true,
        empty_pattern: true,
        only_zero_rounds: true,
        word_bracket: false,
        element: true,
        named_element: false,
        reversed_range: true,
        range_from_leading_sign: true,
        triple_hyphen: false,
        stray_byte: true,
    },
    grave_errors: &[],
};

pub const GNU: Dialect = Dialect {
    name: "gnu",
    title: "GNU",
    grammar: Grammar {
        help: Help::WithVersion,
        keywords: Keywords::All,
        quote: Quote::Plus,
        double_equals: true,
        operators_as_operands: true,
        ..BASE.grammar
    },
    patterns: PatternSyntax {
        escapes: b"|+?wWsSbB<>`'",
        omitted_minimum: true,
        triple_hyphen: true,
        ..BASE.patterns
    },
    ..BASE
};

const BSD_VALUES: ValueRules = ValueRules {
    bits: Some(64),
    least_by_minus_one_fails: true,
    short_circuits: false,
    match_unit: Unit::Bytes,
    unused_group_gives_length: true,
    ..BASE.values
};

/// Henry Spencer's library, from which those of the BSDs and illumos descend.
const BSD_PATTERNS: PatternSyntax = PatternSyntax {
    escapes: b"<>",
    bad_first_repeats: b"{",
    largest_count: PORTABLE_COUNT,
    repeatable_anchors: Anchors::WordEdges,
    stacked_repeat: false,
    empty_pattern: false,
    only_zero_rounds: false,
    word_bracket: true,
    named_element: true,
    reversed_range: false,
    range_from_leading_sign: false,
    ..BASE.patterns
};

const MACOS: Dialect = Dialect {
    name: "macos",
    title: "macOS",
    values: ValueRules {
        output_normalises: Normalised::All,
        capture_is_string: true,
        ..FREEBSD.values
    },
    patterns: PatternSyntax {
        escapes: b"",
        stray_byte_fails: true,
        only_zero_rounds: true,
        range_from_leading_sign: true,
        ..BSD_PATTERNS
    },
    ..BASE
};

const FREEBSD: Dialect = Dialect {
    name: "freebsd",
    title: "FreeBSD",
    grammar: Grammar { reads_options: true, ..BASE.grammar },
    values: ValueRules { logic_normalises: Sides::Both, ..BSD_VALUES },
    patterns: PatternSyntax {
        bad_escapes: b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ`'",
        ..BSD_PATTERNS
    },
    ..BASE
};

const NETBSD: Dialect = Dialect {
    name: "netbsd",
    title: "NetBSD",
    grammar: Grammar {
        separator: Separator::DroppedBeforeOperand,
        keywords: Keywords::Length,
        idle_keyword_is_string: true,
        operators_as_operands: true,
        ..BASE.grammar
    },
    values: ValueRules {
        integer_syntax: IntegerSyntax::COrEmpty,
        large_in_comparison: TooLarge::Clamped,
        short_circuits: true,
        match_unit: Unit::Characters,
        ..BSD_VALUES
    },
    patterns: FREEBSD.patterns,
    ..BASE
};

const OPENBSD: Dialect = Dialect {
    name: "openbsd",
    title: "OpenBSD",
    grammar: Grammar {
        pattern_is_one_argument: true,
        evaluates_while_reading: true,
        ..BASE.grammar
    },
    values: ValueRules {
        integer_syntax: IntegerSyntax::C,
        large_in_comparison: TooLarge::IsString,
        least_by_minus_one_fails: false,
        empty_alternative_is_zero: false,
        logic_normalises: Sides::Left,
        collates: false,
        ..BSD_VALUES
    },
    patterns: PatternSyntax { unit: Unit::Bytes, bad_escapes: b"}", ..BSD_PATTERNS },
    grave_errors: &[ErrorKind::Overflow],
    ..BASE
};

/// BusyBox with glibc's patterns.
const BUSYBOX: Dialect = Dialect {
    name: "busybox",
    title: "BusyBox",
    grammar: Grammar {
        help: Help::Alone,
        help_goes_to_stderr: true,
        separator: Separator::String,
        quote: Quote::Keyword,
        ..GNU.grammar
    },
    values: ValueRules {
        integer_syntax: IntegerSyntax::C,
        position_syntax: IntegerSyntax::C,
        large_result: TooLarge::Wraps,
        large_in_arithmetic: TooLarge::Clamped,
        large_in_comparison: TooLarge::Clamped,
        only_plain_zero_is_false: true,
        empty_alternative_is_zero: false,
        comparison_normalises: true,
        collates: false,
        keyword_unit: Unit::Bytes,
        ..BSD_VALUES
    },
    patterns: PatternSyntax {
        unit: Unit::Bytes,
        bad_first_repeats: b"{",
        warns_of_leading_caret: true,
        stacked_repeat: false,
        reversed_range: false,
        triple_hyphen: false,
        ..GNU.patterns
    },
    ..BASE
};

/// BusyBox with musl's patterns.
const ALPINE: Dialect = Dialect {
    name: "alpine",
    title: "Alpine",
    grammar: Grammar { help: Help::First, ..BUSYBOX.grammar },
    patterns: PatternSyntax {
        unit: Unit::Utf8UnlessC,
        escapes: b"|+?wWsSbB<>dDntraefx",
        bad_first_repeats: b"{+?",
        largest_count: PORTABLE_COUNT,
        ends_are_word_edges: true,
        repeatable_anchors: Anchors::All,
        stray_byte_fails: true,
        stray_byte: false,
        warns_of_leading_caret: true,
        element: false,
        reversed_range: false,
        ..BASE.patterns
    },
    ..BUSYBOX
};

/// toybox with bionic's patterns, which are NetBSD's.
const ANDROID: Dialect = Dialect {
    name: "android",
    title: "Android",
    grammar: Grammar {
        help: Help::FirstWithVersion,
        separator: Separator::String,
        double_equals: true,
        operators_as_operands: true,
        close_as_operand: true,
        ..BASE.grammar
    },
    values: ValueRules {
        integer_syntax: IntegerSyntax::COrEmpty,
        only_plain_zero_is_false: false,
        comparison_normalises: false,
        unused_group_gives_length: false,
        empty_pattern_gives_empty: true,
        ..BUSYBOX.values
    },
    patterns: PatternSyntax { empty_pattern: true, ..NETBSD.patterns },
    ..BASE
};

/// illumos's `/usr/xpg4/bin/expr`.
const SOLARIS: Dialect = Dialect {
    name: "solaris",
    title: "Solaris",
    grammar: Grammar {
        keywords: Keywords::All,
        double_equals: true,
        evaluates_while_reading: true,
        ..BASE.grammar
    },
    values: ValueRules {
        position_syntax: IntegerSyntax::C,
        non_integer: ErrorKind::NonNumeric,
        bits: Some(64),
        large_result: TooLarge::Wraps,
        least_by_minus_one_fails: true,
        only_plain_zero_is_false: true,
        short_circuits: false,
        output_normalises: Normalised::Negative,
        keyword_unit: Unit::Bytes,
        ..BASE.values
    },
    patterns: PatternSyntax { failed_group_repeats_capture: true, ..BSD_PATTERNS },
    grave_errors: &[ErrorKind::MissingOperand, ErrorKind::IntegerTooLarge],
    ..BASE
};

const AIX: Dialect = Dialect {
    name: "aix",
    title: "AIX",
    grammar: Grammar { keywords: Keywords::All, ..BASE.grammar },
    values: ValueRules {
        bits: Some(32),
        large_result: TooLarge::Wraps,
        large_in_arithmetic: TooLarge::Wraps,
        large_in_comparison: TooLarge::Wraps,
        empty_alternative_is_zero: false,
        ..BASE.values
    },
    patterns: PatternSyntax { leading_caret: false, ..BASE.patterns },
    ..BASE
};

const SBASE: Dialect = Dialect {
    name: "sbase",
    title: "sbase",
    is_linted_by_default: false,
    values: ValueRules { empty_alternative_is_zero: false, collates: false, ..BASE.values },
    ..BASE
};

const ASH: Dialect = Dialect {
    name: "ash",
    title: "ash",
    grammar: Grammar {
        language: ExpressionLanguage::Ash,
        ash_operators: true,
        separator: Separator::String,
        operators_as_operands: true,
        ..BASE.grammar
    },
    values: ValueRules {
        converts_freely: true,
        zero_text_is_true: true,
        empty_alternative_is_zero: false,
        ..BASE.values
    },
    ..BASE
};

const TEST_OF_ASH: Dialect = Dialect {
    name: "test",
    grammar: Grammar { language: ExpressionLanguage::Test, ..ASH.grammar },
    ..ASH
};

/// Scripts rely on an error from `[ "$count" -eq 0 ]` if the count is empty or garbled, and on
/// one from `[ $count -eq 3 ]` if it is `1 + 2`.
const TEST: Dialect = Dialect {
    grammar: Grammar { ash_operators: false, operators_as_operands: false, ..TEST_OF_ASH.grammar },
    values: ValueRules {
        converts_freely: false,
        integer_syntax: IntegerSyntax::Padded,
        non_integer: ErrorKind::InvalidInteger,
        ..ASH.values
    },
    ..TEST_OF_ASH
};

/// What the names `test` and `[` select, given the dialect that `EXPR_DIALECT` names.
pub fn of_test(chosen: Option<&Dialect>) -> &'static Dialect {
    let is_ash = chosen.is_some_and(|chosen| chosen.grammar.language == ExpressionLanguage::Ash);
    if is_ash { &TEST_OF_ASH } else { &TEST }
}
