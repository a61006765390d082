//! One line of the report, without its place.

use super::choice::{Choice, Fate};
use super::mistakes::Mistake;
use super::screen::visible;
use crate::lint::Finding;
use crate::report::Topic;
use alloc::{string::String, vec::Vec};

#[derive(Clone)]
pub struct Warning {
    pub(crate) topic: Topic,
    /// Tells the uses within one topic apart, such as `\+` and `\?`. It is empty for a mistake.
    pub(super) kind: Vec<u8>,
    /// What is wrong.
    pub text: String,
    /// What to do about it, spelled for a shell script. It may be empty.
    pub advice: String,
    pub fate: Fate,
    /// Whether a call was seen to do what the text says.
    pub is_observed: bool,
    /// The call as it should be, in the script's own words. Only one warning of a call has it.
    pub offer: Option<String>,
}

impl Warning {
    pub(super) fn of_finding(finding: &Finding, choice: Choice) -> Self {
        Self {
            topic: finding.topic,
            kind: if finding.topic.is_mistake() { Vec::new() } else { finding.kind() },
            text: visible(&finding.statement().to_bytes()),
            advice: visible(&finding.advice().to_bytes()),
            fate: choice.fate(finding.topic),
            is_observed: finding.is_observed(),
            offer: None,
        }
    }

    pub(super) fn of_mistake(mistake: &Mistake, is_observed: bool, choice: Choice) -> Self {
        let [text, advice] = [&mistake.text, &mistake.advice].map(|part| visible(&part.to_bytes()));
        let fate = choice.fate(mistake.topic);
        Self {
            topic: mistake.topic,
            kind: Vec::new(),
            text,
            advice,
            fate,
            is_observed,
            offer: None,
        }
    }

    /// Gives the warning an offer. For a use that is not portable, the offer takes the place of the
    /// general advice. Only for a keyword does the shell's own `form` stand beside it.
    pub(super) fn set_offer(&mut self, command: String, form: Option<String>) {
        self.offer = Some(command);
        if !self.topic.is_mistake() {
            self.advice = form.filter(|_| self.topic == Topic::Keyword).unwrap_or_default();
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
