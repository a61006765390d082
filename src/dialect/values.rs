//! What values are on a system.

use crate::error::ErrorKind;
use crate::text::Unit;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ValueRules {
    /// Whether any string converts to whatever an operator needs, as in ash.
    pub converts_freely: bool,
    pub integer_syntax: IntegerSyntax,
    /// The same for the position and the count of `substr`.
    pub position_syntax: IntegerSyntax,
    pub non_integer: ErrorKind,

    /// The width of an integer; `None` for any size.
    pub bits: Option<u32>,
    pub large_result: TooLarge,
    pub large_in_arithmetic: TooLarge,
    pub large_in_comparison: TooLarge,
    /// Whether `/` and `%` of the least integer by -1 are errors. Most such programs crash there.
    pub least_by_minus_one_fails: bool,

    /// Whether `00` and `-0` are true.
    pub only_plain_zero_is_false: bool,
    /// Whether `|` and `&` skip a right side that they do not need.
    pub short_circuits: bool,
    /// Whether `|` gives 0 in place of an empty right side.
    pub empty_alternative_is_zero: bool,

    /// The sides of `|` and `&` on which `007` becomes `7`.
    pub logic_respells: Sides,
    /// Whether it does so when it is compared with a string.
    pub comparison_respells: bool,
    /// The integers that do so when they are printed.
    pub output_respells: Respelled,

    /// Whether strings compare by the locale, not by their bytes.
    pub collates: bool,
    /// What `length`, `substr` and `index` count.
    pub keyword_unit: Unit,
    /// What the length of a match counts.
    pub match_unit: Unit,
    /// Whether the text of `\( \)` is never an integer.
    pub capture_is_string: bool,
    /// Whether a match whose first group took no part gives its length, not the empty string.
    pub unused_group_gives_length: bool,
    /// Whether the empty pattern gives the empty string, not 0.
    pub empty_pattern_gives_empty: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IntegerSyntax {
    /// An optional `-`, and digits.
    Posix,
    /// As C's `strtol` reads it: white space and a `+` may come first.
    C,
    /// The same, and the empty string is 0.
    COrEmpty,
}

/// What becomes of an integer that does not fit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TooLarge {
    Wraps,
    Clamped,
    Fails,
    IsString,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sides {
    Neither,
    Left,
    Both,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Respelled {
    None,
    Negative,
    All,
}
