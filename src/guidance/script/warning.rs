//! One line of the report, without its place.

use super::choice::{Choice, Fate};
use super::mistakes::Mistake;
use super::screen::visible;
use crate::guidance::lint::Finding;
use crate::report::Topic;
use alloc::{string::String, vec::Vec};

#[derive(Clone)]
pub struct Warning {
    pub(crate) topic: Topic,
    /// Tells the uses within one topic apart, such as `\+` and `\?`. It is empty for a mistake.
    pub(super) kind: Vec<u8>,
    /// What is wrong. It holds no code to paste, because only an offer has been tried.
    pub text: String,
    pub fate: Fate,
    /// Whether a call was seen to do what the text says.
    pub is_observed: bool,
    /// Whether it rests on the data of a call that may have come from another place.
    pub is_doubtful: bool,
    /// The call as it should be, in the script's own words. Only one warning of a call has it.
    pub offer: Option<String>,
}

impl Warning {
    pub(super) fn of_finding(finding: &Finding, choice: Choice) -> Self {
        let statement =
            Mistake { topic: finding.topic, text: finding.statement(), correction: None };
        let kind = if finding.topic.is_mistake() { Vec::new() } else { finding.kind() };
        Self { kind, ..Self::of_mistake(&statement, finding.is_observed(), choice) }
    }

    pub(super) fn of_mistake(mistake: &Mistake, is_observed: bool, choice: Choice) -> Self {
        Self {
            topic: mistake.topic,
            kind: Vec::new(),
            text: visible(&mistake.text.to_bytes()),
            fate: choice.fate(mistake.topic),
            is_observed,
            is_doubtful: false,
            offer: None,
        }
    }

    pub fn is_reported(&self) -> bool {
        self.fate == Fate::Reported
    }

    /// Whether it says that a result of 0 ends the script, or may.
    pub(super) fn is_about_zero(&self) -> bool {
        matches!(self.topic, Topic::ZeroEndsScript | Topic::ZeroMayEndScript)
    }

    /// Whether the two are about the same thing, so that a place needs only one of them.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.topic == other.topic && self.kind == other.kind
    }
}
