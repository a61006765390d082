//! How a system reads its arguments.

#[derive(Clone, Copy)]
pub struct Grammar {
    pub language: ExpressionLanguage,
    /// Whether the languages of ash and `test` have ash's arithmetic, `:`, `|` and `&`.
    pub ash_operators: bool,
    pub help: Help,
    pub help_goes_to_stderr: bool,
    /// Whether arguments at the start that begin with `-` are options. The only one is `-e`.
    pub reads_options: bool,
    pub separator: Separator,
    pub keywords: Keywords,
    /// Whether a keyword before an operator, a `)` or the end is a string.
    pub idle_keyword_is_string: bool,
    pub quote: Quote,
    pub double_equals: bool,
    /// Whether an operator where an operand is due is that operand.
    pub operators_as_operands: bool,
    /// Whether a `)` where an operand is due is that operand.
    pub close_as_operand: bool,
    /// Whether the argument after `:` is the pattern, even if it is a parenthesis.
    pub pattern_is_one_argument: bool,
    /// Whether an operation fails before a syntax error after it is seen.
    pub evaluates_while_reading: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ExpressionLanguage {
    /// POSIX's.
    Expr,
    /// Ash's, with booleans and file tests.
    Ash,
    /// Ash's tests, with POSIX's rules and primaries for `test`, and no output.
    Test,
}

/// When `--help` is an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Help {
    Never,
    /// As the sole argument; so are `--version` and the prefixes of both.
    WithVersion,
    Alone,
    First,
    /// As the first argument; so is `--version`.
    FirstWithVersion,
}

/// What becomes of a first argument `--`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Separator {
    Dropped,
    /// It is dropped before a string or a parenthesis, and is a string otherwise.
    DroppedBeforeOperand,
    String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keywords {
    None,
    Length,
    /// `length`, `substr`, `index` and `match`.
    All,
}

/// The word that makes the next argument a string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quote {
    None,
    Plus,
    Keyword,
}

impl Quote {
    pub fn word(self) -> Option<&'static str> {
        match self {
            Self::None => None,
            Self::Plus => Some("+"),
            Self::Keyword => Some("quote"),
        }
    }
}
