//! The warnings for a call, as it is written or as it was made.

use super::paste;
use super::pieces::{Pieces, pieces, use_of};
use super::scan::Call;
use super::screen::visible;
use crate::interface::System;
use crate::lint::{Finding, Lint, Use};
use alloc::{collections::BTreeMap, string::String, vec::Vec};

#[derive(Clone)]
pub struct Warning {
    /// A place gets one warning of each kind.
    pub kind: Vec<u8>,
    pub text: String,
    /// Whether a call was seen to do what the text says.
    pub is_observed: bool,
    /// The call as it should be, in the script's own words.
    pub offer: Option<String>,
}

impl Warning {
    fn new(finding: &Finding, offer: Option<String>) -> Self {
        let text = visible(&finding.text());
        Self { kind: finding.kind(), text, is_observed: finding.is_observed(), offer }
    }
}

/// Checks the calls of one script as they are written.
pub struct Reader<'a> {
    lint: &'a Lint,
    source: &'a [u8],
    /// A script repeats few calls many times.
    known: BTreeMap<(Use, Pieces), Vec<Finding>>,
}

impl<'a> Reader<'a> {
    pub fn new(lint: &'a Lint, source: &'a [u8]) -> Self {
        Self { lint, source, known: BTreeMap::new() }
    }

    pub fn read(&mut self, call: &'a Call) -> Vec<Warning> {
        let findings = self
            .known
            .entry((use_of(call), pieces(&call.arguments)))
            .or_insert_with_key(|(used, words)| self.lint.read_for(*used, words));
        let pasted = |offer| paste::command(offer, &call.arguments, call, self.source);
        let warn = |finding| Warning::new(finding, Finding::offer(finding).and_then(pasted));
        findings.iter().map(warn).collect()
    }
}

/// Checks a call that was made, in the locale and the dialect that `system` names.
pub fn judge(arguments: &[&[u8]], lint: &Lint, system: &dyn System) -> Vec<Warning> {
    let findings = lint.judge(arguments, None, system);
    findings.iter().map(|finding| Warning::new(finding, None)).collect()
}

/// An offer for `call` that also holds for the `arguments` that it was made with.
pub fn offer_for_data(
    call: &Call,
    source: &[u8],
    arguments: &[&[u8]],
    lint: &Lint,
    system: &dyn System,
) -> Option<String> {
    let findings = lint.judge_for(use_of(call), arguments, Some(&pieces(&call.arguments)), system);
    paste::command(findings.first()?.offer()?, &call.arguments, call, source)
}
