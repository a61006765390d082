//! The table of every warning that the lint and the audit can give.

/// What a warning is about. Each topic has one row in `TOPICS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    ShellOperator,
    MissingSpaces,
    CallFails,
    ExtendedPattern,
    SubstrFromZero,
    StringOrder,
    ZeroEndsScript,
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
    /// The call works here, but some other system reads it differently.
    Unportable,
}

/// The rows are in the order of the variants.
const TOPICS: [(Topic, Class); 19] = [
    (Topic::ShellOperator, Class::Mistake),
    (Topic::MissingSpaces, Class::Mistake),
    (Topic::CallFails, Class::Mistake),
    (Topic::ExtendedPattern, Class::Mistake),
    (Topic::SubstrFromZero, Class::Mistake),
    (Topic::StringOrder, Class::Mistake),
    (Topic::ZeroEndsScript, Class::Mistake),
    (Topic::NotChecked, Class::Mistake),
    (Topic::Keyword, Class::Unportable),
    (Topic::DoubleEquals, Class::Unportable),
    (Topic::Option, Class::Unportable),
    (Topic::DataAsOperator, Class::Unportable),
    (Topic::LeadingCaret, Class::Unportable),
    (Topic::PatternSyntax, Class::Unportable),
    (Topic::Group, Class::Unportable),
    (Topic::LargeInteger, Class::Unportable),
    (Topic::NumberSpelling, Class::Unportable),
    (Topic::Locale, Class::Unportable),
    (Topic::Evaluation, Class::Unportable),
];

impl Topic {
    pub fn is_mistake(self) -> bool {
        TOPICS[self as usize].1 == Class::Mistake
    }
}

#[test]
fn each_row_stands_at_the_index_of_its_topic() {
    for (index, (topic, ..)) in TOPICS.into_iter().enumerate() {
        assert_eq!(topic as usize, index);
    }
}
