//! One line of the report, without its place.

use super::mistakes::Mistake;
use super::screen::visible;
use crate::lint::Finding;
use alloc::{string::String, vec::Vec};

#[derive(Clone)]
pub struct Warning {
    /// A place gets one warning of each kind.
    pub kind: Vec<u8>,
    pub text: String,
    /// Whether the call is wrong on every system.
    pub is_mistake: bool,
    /// Whether a call was seen to do what the text says.
    pub is_observed: bool,
    /// The call as it should be, in the script's own words. One warning of a call has it.
    pub offer: Option<String>,
}

impl Warning {
    pub(super) fn of_finding(finding: &Finding) -> Self {
        Self {
            kind: finding.kind(),
            text: visible(&finding.text()),
            is_mistake: finding.is_mistake(),
            is_observed: finding.is_observed(),
            offer: None,
        }
    }

    pub(super) fn of_mistake(mistake: &Mistake, is_observed: bool) -> Self {
        let (kind, text) = (mistake.kind.name().into(), visible(&mistake.text.to_bytes()) + ".");
        Self { kind, text, is_mistake: true, is_observed, offer: None }
    }
}
