//! The table of every warning that the lint and the audit can give.

/// What a warning is about. Each topic has one row in `TOPICS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    ShellOperator,
    MissingSpaces,
    CallFails,
    ExtendedPattern,
    SubstrFromZero,
    IndexAsSearch,
    StringOrder,
    ZeroEndsScript,
    ZeroMayEndScript,
    NotChecked,
    Keyword,
    DoubleEquals,
    Option,
    DataAsOperator,
    LeadingCaret,
    PatternSyntax,
    Group,
    LargeInteger,
    NumberSpelling,
    Locale,
    Evaluation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    /// The call is wrong on every system.
    Mistake,
    /// It may be a mistake, but so seldom is that the audit reports it only with `--enable`.
    PossibleMistake,
    /// The call works here, but some other system reads it differently.
    Unportable,
}

/// The rows are in the order of the variants. Users type the names, so a name never changes or goes
/// away.
const TOPICS: [(Topic, &str, Class); 21] = [
    (Topic::ShellOperator, "shell-operator", Class::Mistake),
    (Topic::MissingSpaces, "missing-spaces", Class::Mistake),
    (Topic::CallFails, "call-fails", Class::Mistake),
    (Topic::ExtendedPattern, "extended-pattern", Class::Mistake),
    (Topic::SubstrFromZero, "substr-from-zero", Class::Mistake),
    (Topic::IndexAsSearch, "index-as-search", Class::Mistake),
    (Topic::StringOrder, "string-order", Class::Mistake),
    (Topic::ZeroEndsScript, "zero-ends-script", Class::Mistake),
    (Topic::ZeroMayEndScript, "zero-may-end-script", Class::PossibleMistake),
    (Topic::NotChecked, "not-checked", Class::Mistake),
    (Topic::Keyword, "keyword", Class::Unportable),
    (Topic::DoubleEquals, "double-equals", Class::Unportable),
    (Topic::Option, "option", Class::Unportable),
    (Topic::DataAsOperator, "data-as-operator", Class::Unportable),
    (Topic::LeadingCaret, "leading-caret", Class::Unportable),
    (Topic::PatternSyntax, "pattern-syntax", Class::Unportable),
    (Topic::Group, "group", Class::Unportable),
    (Topic::LargeInteger, "large-integer", Class::Unportable),
    (Topic::NumberSpelling, "number-spelling", Class::Unportable),
    (Topic::Locale, "locale", Class::Unportable),
    (Topic::Evaluation, "evaluation", Class::Unportable),
];

impl Topic {
    pub fn all() -> impl Iterator<Item = Self> {
        TOPICS.iter().map(|(topic, ..)| *topic)
    }

    pub fn name(self) -> &'static str {
        TOPICS[self as usize].1
    }

    pub fn is_mistake(self) -> bool {
        TOPICS[self as usize].2 != Class::Unportable
    }

    pub fn is_off_by_default(self) -> bool {
        TOPICS[self as usize].2 == Class::PossibleMistake
    }
}

#[test]
fn each_row_stands_at_the_index_of_its_topic() {
    for (index, (topic, ..)) in TOPICS.into_iter().enumerate() {
        assert_eq!(topic as usize, index);
    }
}
