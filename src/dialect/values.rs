//! What values are on a system.

use crate::error::ErrorKind;
use crate::text::Unit;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ValueRules {
    /// Whether any string converts to an integer, as in ash, where a word is 0.
    pub converts_freely: bool,
    /// How an integer may be spelled.
    pub integer_syntax: IntegerSyntax,
    /// How the position and the count of `substr` may be spelled.
    pub position_syntax: IntegerSyntax,
    /// The error for arithmetic on a string.
    pub non_integer: ErrorKind,

    /// The width of an integer; `None` for any size.
    pub bits: Option<u32>,
    pub large_result: TooLarge,
    pub large_in_arithmetic: TooLarge,
    pub large_in_comparison: TooLarge,
    /// Whether `/` and `%` of the least integer by -1 are errors. Most such programs crash there.
    pub least_by_minus_one_fails: bool,

    /// Whether every string but the empty one is true, even `0`.
    pub zero_text_is_true: bool,
    /// Whether `00` and `-0` are true.
    pub only_plain_zero_is_false: bool,
    /// Whether `|` and `&` skip a right side that they do not need.
    pub short_circuits: bool,
    /// Whether `|` gives 0 in place of an empty right side.
    pub empty_alternative_is_zero: bool,

    // To normalise is to give an integer its shortest spelling, so that `007` becomes `7`.
    /// The sides of `|` and `&` that are normalised when they become the result.
    pub logic_normalises: Sides,
    /// Whether an integer is normalised before it is compared with a string.
    pub comparison_normalises: bool,
    /// The integers that are normalised when they are printed.
    pub output_normalises: Normalised,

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
    /// As `C`, and the empty string is 0 too.
    COrEmpty,
    /// As `C`, and white space may follow too.
    Padded,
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
pub enum Normalised {
    None,
    Negative,
    All,
}
