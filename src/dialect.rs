//! Each system's `expr` as one row of data.

use crate::error::Fault;

/// What `length`, `substr` and `index` count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Characters,
    Bytes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// POSIX's: a value is an integer or a string by its spelling.
    Expr,
    /// Strings, integers and booleans, each converted to whatever an operator needs.
    Ash,
    /// Ash's, with POSIX's rules and primaries for `test`, and no output.
    Test,
}

pub struct Dialect {
    /// The value of `EXPR_DIALECT`.
    pub name: &'static str,
    /// The system's name in warnings.
    pub title: &'static str,
    pub language: Language,
    /// `None` makes `length`, `substr`, `index` and `match` plain strings.
    pub keywords: Option<Unit>,
    /// `+ TOKEN`.
    pub quote: bool,
    /// `--help` and `--version`.
    pub options: bool,
    /// `\|`, `\+`, `\w` and the rest, in patterns.
    pub gnu_escapes: bool,
    pub double_equals: bool,
    /// Whether an operator where an operand is due is that operand.
    pub operators_as_operands: bool,
    /// Whether `|` gives 0 in place of an empty right side.
    pub empty_alternative_is_zero: bool,
    /// Whether strings compare by the locale, not by their bytes.
    pub collates: bool,
    pub wraps_at_32_bits: bool,
    pub leading_caret_anchors: bool,
    pub non_integer: Fault,
}

pub const GNU: Dialect = Dialect {
    name: "gnu",
    title: "GNU",
    keywords: Some(Unit::Characters),
    quote: true,
    options: true,
    gnu_escapes: true,
    double_equals: true,
    operators_as_operands: true,
    ..POSIX
};

pub const POSIX: Dialect = Dialect {
    name: "posix",
    title: "strict POSIX",
    language: Language::Expr,
    keywords: None,
    quote: false,
    options: false,
    gnu_escapes: false,
    double_equals: false,
    operators_as_operands: false,
    empty_alternative_is_zero: true,
    collates: true,
    wraps_at_32_bits: false,
    leading_caret_anchors: true,
    non_integer: Fault::NonInteger,
};

const SBASE: Dialect = Dialect {
    name: "sbase",
    title: "sbase",
    empty_alternative_is_zero: false,
    collates: false,
    ..POSIX
};

const SOLARIS: Dialect = Dialect {
    name: "solaris",
    title: "Solaris",
    keywords: Some(Unit::Bytes),
    double_equals: true,
    non_integer: Fault::NonNumeric,
    ..POSIX
};

const AIX: Dialect = Dialect {
    name: "aix",
    title: "AIX",
    keywords: Some(Unit::Characters),
    empty_alternative_is_zero: false,
    wraps_at_32_bits: true,
    leading_caret_anchors: false,
    ..POSIX
};

const ASH: Dialect = Dialect {
    name: "ash",
    title: "ash",
    language: Language::Ash,
    operators_as_operands: true,
    empty_alternative_is_zero: false,
    ..POSIX
};

/// What the names `test` and `[` select.
pub const TEST: Dialect = Dialect { name: "test", language: Language::Test, ..ASH };

pub static DIALECTS: [Dialect; 6] = [GNU, POSIX, SBASE, SOLARIS, AIX, ASH];

/// The dialect that a value of `EXPR_DIALECT` selects.
pub fn named(name: &[u8]) -> Option<&'static Dialect> {
    if name.is_empty() {
        return Some(&GNU);
    }
    DIALECTS.iter().find(|dialect| name.eq_ignore_ascii_case(dialect.name.as_bytes()))
}
