//! Everything that can go wrong, and where.

use core::ops::Range;

/// What went wrong, with its English text, in which `%s` stands for one detail.
///
/// The numbers identify the messages in catalogs, so they never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ErrorKind {
    #[error("missing operand")]
    MissingOperand = 1,
    #[error("syntax error: unexpected argument %s")]
    UnexpectedArgument = 2,
    #[error("syntax error: missing argument after %s")]
    MissingArgument = 3,
    #[error("syntax error: expecting ')' after %s")]
    UnclosedAtEnd = 4,
    #[error("syntax error: expecting ')' instead of %s")]
    UnclosedBefore = 5,
    #[error("syntax error: unexpected ')'")]
    UnexpectedClose = 6,
    #[error("non-integer argument")]
    NonInteger = 7,
    #[error("non-numeric argument")]
    NonNumeric = 8,
    #[error("division by zero")]
    DivisionByZero = 9,
    #[error("missing ']'")]
    MissingBracket = 10,
    #[error("integer too large")]
    IntegerTooLarge = 11,
    #[error("integer overflow")]
    Overflow = 12,
    #[error("unknown option %s")]
    UnknownOption = 13,
    #[error("invalid integer %s")]
    InvalidInteger = 14,

    #[error("Invalid regular expression")]
    InvalidPattern = 20,
    #[error("Trailing backslash")]
    TrailingBackslash = 21,
    #[error(r"Unmatched ( or \(")]
    UnclosedGroup = 22,
    #[error(r"Unmatched ) or \)")]
    UnopenedGroup = 23,
    #[error("Unmatched [, [^, [:, [., or [=")]
    UnclosedBracket = 24,
    #[error(r"Unmatched \{{")]
    UnclosedInterval = 25,
    #[error(r"Invalid content of \{{\}}")]
    InvalidInterval = 26,
    #[error("Invalid character class name")]
    InvalidClass = 27,
    #[error("Invalid collation character")]
    InvalidElement = 28,
    #[error("Invalid range end")]
    InvalidRange = 29,
    #[error("Invalid back reference")]
    InvalidBackReference = 30,
    #[error("Regular expression too big")]
    PatternTooBig = 31,

    #[error("write error: %s")]
    Write = 40,
    #[error("work limit exceeded: the pattern is too complex for a text this long")]
    MatchTooCostly = 41,
    #[error("work limit exceeded: the back-references have too many ways to match")]
    BackReferencesTooCostly = 42,
    #[error("work limit exceeded: too many operations on long strings")]
    ExpressionTooCostly = 43,
    #[error("unknown EXPR_DIALECT; the names are %s")]
    UnknownDialect = 44,
    #[error("work limit exceeded: the locale takes too long to order these strings")]
    ComparisonTooCostly = 45,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ErrorClass {
    /// The arguments are not those of a call at all.
    Usage,
    /// An argument is out of place, or missing from its place.
    Syntax,
    /// An operation cannot be done on these values.
    Value,
    Pattern,
    /// The expression may well be valid.
    Failure,
}

impl ErrorKind {
    pub fn class(self) -> ErrorClass {
        use ErrorKind::*;
        match self {
            MissingOperand | MissingBracket | UnknownOption => ErrorClass::Usage,
            UnexpectedArgument | MissingArgument | UnclosedAtEnd | UnclosedBefore
            | UnexpectedClose => ErrorClass::Syntax,
            NonInteger | NonNumeric | InvalidInteger | DivisionByZero | IntegerTooLarge
            | Overflow => ErrorClass::Value,
            InvalidPattern | TrailingBackslash | UnclosedGroup | UnopenedGroup
            | UnclosedBracket | UnclosedInterval | InvalidInterval | InvalidClass
            | InvalidElement | InvalidRange | InvalidBackReference | PatternTooBig => {
                ErrorClass::Pattern
            }
            Write
            | MatchTooCostly
            | BackReferencesTooCostly
            | ExpressionTooCostly
            | UnknownDialect
            | ComparisonTooCostly => ErrorClass::Failure,
        }
    }

    /// The exit status: 2 for an invalid expression, 3 for any other failure.
    pub fn status(self) -> u8 {
        if self.class() == ErrorClass::Failure { 3 } else { 2 }
    }
}

/// An error in an expression, with the arguments to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub kind: ErrorKind,
    /// The positions of the arguments to blame; empty, at the end, when one is missing.
    pub arguments: Range<usize>,
    /// In a malformed pattern, the bytes to blame.
    pub bytes: Option<Range<usize>>,
}

impl Error {
    pub fn at(kind: ErrorKind, position: usize) -> Self {
        Self { kind, arguments: position..position + 1, bytes: None }
    }

    pub fn at_end(kind: ErrorKind, count: usize) -> Self {
        Self { kind, arguments: count..count, bytes: None }
    }
}

/// An error in one operation, which knows its operands but not their positions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OperationError {
    pub kind: ErrorKind,
    /// Which operand to blame; `None` blames the operator.
    pub operand: Option<usize>,
    pub bytes: Option<Range<usize>>,
}

impl OperationError {
    pub fn in_operand(kind: ErrorKind, operand: usize) -> Self {
        Self { kind, operand: Some(operand), bytes: None }
    }
}

impl From<ErrorKind> for OperationError {
    fn from(kind: ErrorKind) -> Self {
        Self { kind, operand: None, bytes: None }
    }
}

/// A malformed pattern, and its bytes to blame.
#[derive(Debug)]
pub struct PatternError {
    pub kind: ErrorKind,
    pub bytes: Range<usize>,
}

#[cfg(test)]
mod tests {
    use super::ErrorKind::*;
    use alloc::{format, vec::Vec};

    #[test]
    fn the_translators_template_has_the_built_in_texts() {
        let kinds = [
            MissingOperand,
            UnexpectedArgument,
            MissingArgument,
            UnclosedAtEnd,
            UnclosedBefore,
            UnexpectedClose,
            NonInteger,
            NonNumeric,
            DivisionByZero,
            MissingBracket,
            IntegerTooLarge,
            Overflow,
            UnknownOption,
            InvalidInteger,
            InvalidPattern,
            TrailingBackslash,
            UnclosedGroup,
            UnopenedGroup,
            UnclosedBracket,
            UnclosedInterval,
            InvalidInterval,
            InvalidClass,
            InvalidElement,
            InvalidRange,
            InvalidBackReference,
            PatternTooBig,
            Write,
            MatchTooCostly,
            BackReferencesTooCostly,
            ExpressionTooCostly,
            UnknownDialect,
            ComparisonTooCostly,
        ];
        let built_in = kinds.map(|kind| format!("{} {kind}", kind as u8).replace('\\', r"\\"));
        let template: Vec<&str> =
            include_str!("../nls/expr.msg").lines().filter(|line| !line.starts_with('$')).collect();
        assert_eq!(template, built_in);
    }
}
