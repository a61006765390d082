//! The warnings for calls that were made, gathered for the place that made them.

use super::choice::Choice;
use super::listing::Entries;
use super::mistakes::{Mistake, data, errexit};
use super::paste;
use super::pieces::{pieces, use_of};
use super::reader::Reader;
use super::scan::{Call, ShellOptions};
use super::warning::Warning;
use crate::guidance::lint::{Finding, Lint};
use crate::interface::System;
use crate::report::Topic;
use alloc::{collections::BTreeSet, string::String, vec::Vec};

/// One call of a run.
pub struct LoggedCall<'a> {
    pub arguments: &'a [&'a [u8]],
    /// The calls in the scripts that may have made it, of which one for each spelling is enough.
    pub places: &'a [&'a Call],
    /// This system's variables name the call's locale and dialect.
    pub system: &'a dyn System,
    /// Whether its standard error went nowhere.
    pub are_errors_discarded: bool,
    /// Whether its script made no call after it, and the run then failed.
    pub is_last_before_failure: bool,
    /// The options that its shell's command line, its script or a sourced file turns on.
    pub options: ShellOptions,
}

/// A call of a run, and what is wrong with it wherever it came from.
pub struct Judged<'a> {
    made: LoggedCall<'a>,
    mistake: Option<Mistake>,
    findings: Vec<Finding>,
    may_have_ended_script: bool,
}

impl<'a> LoggedCall<'a> {
    pub fn judge(self, lint: &Lint, shows_data: bool) -> Judged<'a> {
        let (mistake, is_false) =
            data::judge(self.arguments, &self.expanded(), shows_data, self.system);
        let is_news = |topic: Topic| topic != Topic::CallFails || !self.are_errors_discarded;
        let mistake = mistake.filter(|mistake| is_news(mistake.topic));
        let mut findings = lint.judge(self.arguments, self.system);
        if !shows_data {
            findings.iter_mut().for_each(Finding::hide_data);
        }
        let may_have_ended_script = is_false && self.is_last_before_failure;
        Judged { made: self, mistake, findings, may_have_ended_script }
    }

    /// The arguments that the scripts do not spell out. Without a place, none is known to be so.
    fn expanded(&self) -> Vec<&'a [u8]> {
        if self.places.is_empty() {
            return Vec::new();
        }
        let words = self.places.iter().flat_map(|place| &place.arguments);
        let written = BTreeSet::from_iter(words.filter_map(|word| word.literal()));
        self.arguments.iter().copied().filter(|&argument| !written.contains(argument)).collect()
    }
}

/// The kinds of a call's warnings, whether each was observed, and whether the call may have ended
/// its script. `Observed::add` learns nothing from a second call with the same outline.
pub type Outline = (Vec<(Topic, Vec<u8>, bool)>, bool);

impl Judged<'_> {
    pub fn outline(&self) -> Outline {
        let warnings = self.warnings(Choice::default()).into_iter();
        let kinds = warnings.map(|warning| (warning.topic, warning.kind, warning.is_observed));
        (kinds.collect(), self.may_have_ended_script)
    }

    pub fn warnings(&self, choice: Choice) -> Vec<Warning> {
        let mistake = self.mistake.iter().map(|mistake| Warning::of_mistake(mistake, true, choice));
        let findings = self.findings.iter().map(|finding| Warning::of_finding(finding, choice));
        mistake.chain(findings).collect()
    }
}

/// What is known so far of one place in a script.
pub struct Observed {
    choice: Choice,
    /// The warnings that its text shows.
    written: Vec<Warning>,
    entries: Entries,
    offer: Option<String>,
}

impl Observed {
    /// A place that ran starts with the mistakes that its text shows. The guess that a 0 may end
    /// the script is left out, because the run shows whether there was a 0.
    pub fn new(&CallSite { call, source }: &CallSite, lint: &Lint, choice: Choice) -> Self {
        let written = Reader::new(lint, choice, source).read(call);
        let mistakes =
            written.iter().filter(|warning| warning.topic.is_mistake() && !warning.is_about_zero());
        let entries = Entries(mistakes.cloned().collect());
        Self { choice: choice.ignoring(call.ignored), written, entries, offer: None }
    }

    /// Adds the warnings of one call that this place made. A failure is left out if the script
    /// expects it, or if a mistake in the text explains it already. A tie makes a warning doubtful
    /// if it rests on the data alone.
    pub fn add(&mut self, judged: &Judged, place: &CallSite, is_tie: bool, lint: &Lint) {
        let mut warnings = judged.warnings(self.choice);
        let explains_error = |warning: &Warning| {
            [Topic::ShellOperator, Topic::MissingSpaces, Topic::CallFails].contains(&warning.topic)
        };
        if place.call.expects_error() || self.written.iter().any(explains_error) {
            warnings.retain(|warning| warning.topic != Topic::CallFails);
        }
        if judged.may_have_ended_script {
            let ending = errexit::may_have_ended(place.call, judged.made.options);
            warnings.extend(ending.map(|ending| Warning::of_mistake(&ending, true, self.choice)));
        }
        let mut has_news = false;
        for warning in warnings {
            let is_in_text = !warning.topic.is_mistake()
                && self.written.iter().any(|known| known.is_like(&warning));
            has_news |=
                self.entries.keep(Warning { is_doubtful: is_tie && !is_in_text, ..warning });
        }
        if has_news {
            // A longer offer has more guards, and so holds for more of the data.
            let (LoggedCall { arguments, system, .. }, call) = (&judged.made, place.call);
            let offer =
                lint.offer_for_data(use_of(call), &pieces(&call.arguments), arguments, *system);
            let offer =
                offer.and_then(|offer| paste::command(&offer, &call.arguments, call, place.source));
            if offer.as_ref().map(String::len) > self.offer.as_ref().map(String::len) {
                self.offer = offer;
            }
        }
    }

    /// Returns the warnings, with the offer on the first. A mistake in the text has brought its own
    /// offer. Of those in the data, only a 0 that ends the script can be mended by an edit.
    pub fn into_warnings(mut self, &CallSite { call, source }: &CallSite) -> Vec<Warning> {
        let (mut mistakes, mut uses): (Vec<_>, Vec<_>) =
            self.entries.0.iter_mut().partition(|warning| warning.topic.is_mistake());
        uses.retain(|warning| warning.is_reported());
        match (&mut mistakes[..], &mut uses[..]) {
            ([], [first, ..]) => first.offer = self.offer,
            ([ending], uses) if ending.is_about_zero() => {
                let as_written =
                    || paste::command(&pieces(&call.arguments), &call.arguments, call, source);
                let command = if uses.is_empty() { as_written() } else { self.offer };
                ending.offer =
                    command.and_then(|command| paste::tolerating_zero(command, call, source));
            }
            _ => {}
        }
        self.entries.0
    }
}

/// A call in a script.
pub struct CallSite<'a> {
    pub call: &'a Call,
    pub source: &'a [u8],
}
