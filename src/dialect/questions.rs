//! The questions on which systems differ, in one part for each stage that asks them.

use crate::error::ErrorKind;

#[derive(Clone, Copy)]
pub struct Dialect {
    /// The value of `EXPR_DIALECT`.
    pub name: &'static str,
    /// The system's name in warnings.
    pub title: &'static str,
    pub grammar: Grammar,
    pub values: ValueRules,
    pub patterns: PatternSyntax,
}

/// How arguments are read.
#[derive(Clone, Copy)]
pub struct Grammar {
    pub language: Language,
    /// Whether `length`, `substr`, `index` and `match` are operators.
    pub keywords: bool,
    /// `+ TOKEN`.
    pub quote: bool,
    /// `--help` and `--version`.
    pub options: bool,
    pub double_equals: bool,
    /// Whether an operator where an operand is due is that operand.
    pub operators_as_operands: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// POSIX's.
    Expr,
    /// Ash's, with booleans and file tests.
    Ash,
    /// Ash's, with POSIX's rules and primaries for `test`, and no output.
    Test,
}

/// What values are.
#[derive(Clone, Copy)]
pub struct ValueRules {
    /// Whether any string converts to whatever an operator needs, as in ash.
    pub converts_freely: bool,
    /// What `length`, `substr` and `index` count.
    pub keyword_unit: Unit,
    /// Whether `|` gives 0 in place of an empty right side.
    pub empty_alternative_is_zero: bool,
    /// Whether strings compare by the locale, not by their bytes.
    pub collates: bool,
    pub wraps_at_32_bits: bool,
    pub non_integer: ErrorKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Characters,
    Bytes,
}

/// Which pattern syntax exists.
#[derive(Clone, Copy)]
pub struct PatternSyntax {
    /// `\|`, `\+`, `\w` and the rest.
    pub gnu_escapes: bool,
    pub leading_caret_anchors: bool,
}
