//! Each system's `expr` as one row of data.

use super::questions::{Dialect, Grammar, Language, PatternSyntax, Unit, ValueRules};
use crate::error::ErrorKind;

pub const POSIX: Dialect = Dialect {
    name: "posix",
    title: "strict POSIX",
    grammar: Grammar {
        language: Language::Expr,
        keywords: false,
        quote: false,
        options: false,
        double_equals: false,
        operators_as_operands: false,
    },
    values: ValueRules {
        converts_freely: false,
        keyword_unit: Unit::Characters,
        empty_alternative_is_zero: true,
        collates: true,
        wraps_at_32_bits: false,
        non_integer: ErrorKind::NonInteger,
    },
    patterns: PatternSyntax { gnu_escapes: false, leading_caret_anchors: true },
};

pub const GNU: Dialect = Dialect {
    name: "gnu",
    title: "GNU",
    grammar: Grammar {
        keywords: true,
        quote: true,
        options: true,
        double_equals: true,
        operators_as_operands: true,
        ..POSIX.grammar
    },
    values: POSIX.values,
    patterns: PatternSyntax { gnu_escapes: true, ..POSIX.patterns },
};

const SBASE: Dialect = Dialect {
    name: "sbase",
    title: "sbase",
    values: ValueRules { empty_alternative_is_zero: false, collates: false, ..POSIX.values },
    ..POSIX
};

const SOLARIS: Dialect = Dialect {
    name: "solaris",
    title: "Solaris",
    grammar: Grammar { keywords: true, double_equals: true, ..POSIX.grammar },
    values: ValueRules {
        keyword_unit: Unit::Bytes,
        non_integer: ErrorKind::NonNumeric,
        ..POSIX.values
    },
    patterns: POSIX.patterns,
};

const AIX: Dialect = Dialect {
    name: "aix",
    title: "AIX",
    grammar: Grammar { keywords: true, ..POSIX.grammar },
    values: ValueRules { empty_alternative_is_zero: false, wraps_at_32_bits: true, ..POSIX.values },
    patterns: PatternSyntax { leading_caret_anchors: false, ..POSIX.patterns },
};

const ASH: Dialect = Dialect {
    name: "ash",
    title: "ash",
    grammar: Grammar { language: Language::Ash, operators_as_operands: true, ..POSIX.grammar },
    values: ValueRules { converts_freely: true, empty_alternative_is_zero: false, ..POSIX.values },
    patterns: POSIX.patterns,
};

/// What the names `test` and `[` select.
pub const TEST: Dialect =
    Dialect { name: "test", grammar: Grammar { language: Language::Test, ..ASH.grammar }, ..ASH };

pub static DIALECTS: [Dialect; 6] = [GNU, POSIX, SBASE, SOLARIS, AIX, ASH];

/// The dialect that a value of `EXPR_DIALECT` selects.
pub fn named(name: &[u8]) -> Option<&'static Dialect> {
    if name.is_empty() {
        return Some(&GNU);
    }
    DIALECTS.iter().find(|dialect| name.eq_ignore_ascii_case(dialect.name.as_bytes()))
}
