//! Which pattern syntax a system has.

use crate::text::Unit;

/// The largest count in an interval that POSIX guarantees.
pub const PORTABLE_COUNT: u32 = 255;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct PatternSyntax {
    /// What `.` and a bracket take.
    pub unit: Unit,
    /// The characters that a backslash makes special.
    pub escapes: &'static [u8],
    /// The characters that are an error after a backslash. All the rest stand for themselves.
    pub bad_escapes: &'static [u8],
    /// Those of `\{`, `\+` and `\?` that are an error, not text, with nothing to repeat.
    pub bad_first_repeats: &'static [u8],
    pub largest_count: u32,
    /// Whether `\b` always holds at both ends of the text, and `\B` never.
    pub ends_are_word_edges: bool,
    pub repeatable_anchors: Anchors,
    /// Whether a match fails if the matcher reads a byte that is no character.
    pub stray_byte_fails: bool,
    /// Whether a `^` first draws a warning on stderr. Only the lint tells of that.
    pub warns_of_leading_caret: bool,
    /// Whether a match with a group, if it fails, gives the call's previous capture. The dialect
    /// does not copy that accident, but an offer must not run into it.
    pub failed_group_repeats_capture: bool,

    // Whether the system has the `Construct` of the same name.
    pub leading_caret: bool,
    pub omitted_minimum: bool,
    pub stacked_repeat: bool,
    pub empty_pattern: bool,
    pub only_zero_rounds: bool,
    pub word_bracket: bool,
    pub element: bool,
    pub named_element: bool,
    pub reversed_range: bool,
    pub range_from_leading_sign: bool,
    pub triple_hyphen: bool,
    pub stray_byte: bool,
}

/// The anchors that can be repeated. In `^*` the star is text everywhere.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchors {
    None,
    WordEdges,
    All,
}

/// A part of a pattern that systems read differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Construct {
    /// This character after a backslash.
    Escape(u8),
    /// `\{`, `\+` or `\?` with nothing to repeat.
    FirstRepeat(u8),
    /// A count past `PORTABLE_COUNT`.
    LargeCount(u32),
    /// `^` first, as an anchor.
    LeadingCaret,
    /// `\{,n\}`
    OmittedMinimum,
    /// `a**`
    StackedRepeat,
    EmptyPattern,
    /// A pattern or a group with nothing but the like of `a\{0\}`.
    OnlyZeroRounds,
    /// `[[:<:]]` and `[[:>:]]`
    WordBracket,
    /// `[[=a=]]` and `[[.a.]]`
    Element,
    /// `[[.hyphen.]]`
    NamedElement,
    /// `[z-a]`, which matches nothing.
    ReversedRange,
    /// `[--/]` and `[]-a]`
    RangeFromLeadingSign,
    /// `[a-z---]`, in which `---` is one hyphen.
    TripleHyphen,
    /// A byte that is no character.
    StrayByte,
}

/// What a system takes a construct for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Special,
    Text,
    Error,
}

impl PatternSyntax {
    /// The parser and the lint both ask here, so they cannot disagree.
    pub fn reading(&self, construct: Construct) -> Reading {
        let special_or =
            |other: Reading, exists: bool| if exists { Reading::Special } else { other };
        let exists = match construct {
            Construct::Escape(letter) if self.bad_escapes.contains(&letter) => false,
            Construct::Escape(letter) => {
                return special_or(Reading::Text, self.escapes.contains(&letter));
            }
            Construct::FirstRepeat(sign) if self.bad_first_repeats.contains(&sign) => false,
            Construct::FirstRepeat(_) => return Reading::Text,
            Construct::LeadingCaret => return special_or(Reading::Text, self.leading_caret),
            Construct::LargeCount(count) => count <= self.largest_count,
            Construct::OmittedMinimum => self.omitted_minimum,
            Construct::StackedRepeat => self.stacked_repeat,
            Construct::EmptyPattern => self.empty_pattern,
            Construct::OnlyZeroRounds => self.only_zero_rounds,
            Construct::WordBracket => self.word_bracket,
            Construct::Element => self.element,
            Construct::NamedElement => self.named_element,
            Construct::ReversedRange => self.reversed_range,
            Construct::RangeFromLeadingSign => self.range_from_leading_sign,
            Construct::TripleHyphen => self.triple_hyphen,
            Construct::StrayByte => self.stray_byte,
        };
        special_or(Reading::Error, exists)
    }
}
