//! The audit's report: one warning for each call and kind, in order.

use super::choice::Fate;
use super::scan::Call;
use super::screen::visible;
use super::warning::Warning;
use alloc::{
    collections::{BTreeMap, BTreeSet},
    format,
    string::String,
    vec::Vec,
};

/// The warnings of one place, in the order in which their kinds first came.
#[derive(Default)]
pub(super) struct Entries(pub Vec<Warning>);

impl Entries {
    /// Keeps the weightier of two warnings of one kind, or the earlier if they weigh the same.
    /// Returns whether the new one was kept.
    pub fn keep(&mut self, warning: Warning) -> bool {
        // A sure warning outweighs a doubtful one. Next, a call that was seen to go wrong outweighs
        // one that only might.
        let weight = |one: &Warning| (!one.is_doubtful, one.is_observed);
        match self.0.iter_mut().find(|known| known.is_like(&warning)) {
            Some(known) if weight(known) >= weight(&warning) => return false,
            Some(known) => {
                *known = Warning { offer: warning.offer.or(known.offer.take()), ..warning }
            }
            None => self.0.push(warning),
        }
        true
    }
}

/// The line and the offset of a call in its file.
type Position = (usize, usize);

#[derive(Default)]
pub struct Listing {
    /// The key is a file's name and a call's position in it.
    places: BTreeMap<(Vec<u8>, Option<Position>), Entries>,
}

impl Listing {
    /// `call` is `None` for a call of a run that was not found in any script.
    pub fn add(&mut self, file: &[u8], call: Option<&Call>, warning: Warning) {
        let position = call.map(|call| (call.line, call.command.start));
        self.places.entry((file.to_vec(), position)).or_default().keep(warning);
    }

    fn with_fate(&self, fate: Fate) -> impl Iterator<Item = &Warning> {
        let warnings = self.places.values().flat_map(|entries| &entries.0);
        warnings.filter(move |warning| warning.fate == fate)
    }

    pub fn count(&self, fate: Fate) -> usize {
        self.with_fate(fate).count()
    }

    /// Returns the names that `--enable` would need, for the warnings that were not enabled.
    pub fn names_not_enabled(&self) -> String {
        let names = self.with_fate(Fate::NotEnabled).map(|warning| warning.topic.name());
        Vec::from_iter(BTreeSet::from_iter(names)).join(",")
    }

    pub fn lines(&self) -> String {
        let mut lines = String::new();
        for ((file, position), entries) in &self.places {
            let line = position.map(|(line, _)| format!(":{line}")).unwrap_or_default();
            let mut warnings = Vec::from_iter(entries.0.iter().filter(|one| one.is_reported()));
            warnings.sort_by_key(|warning| &warning.kind);
            for warning @ Warning { topic, text, .. } in warnings {
                lines += &format!("{}{line}: warning: [{}] {text}", visible(file), topic.name());
                if warning.is_doubtful {
                    lines += " Other lines fit this call equally, so the data may be theirs.";
                }
                if let Some(command) = &warning.offer {
                    let label = if topic.is_mistake() { "Try" } else { "Portable" };
                    lines += &format!(" {label}: {command}");
                }
                lines.push('\n');
            }
        }
        lines
    }
}

#[test]
fn a_place_keeps_its_weightiest_warning_of_each_kind() {
    let mut listing = Listing::default();
    let mut add = |line: usize, text: &str, is_doubtful: bool, is_observed: bool| {
        let warning = Warning {
            kind: b"k".into(),
            text: text.into(),
            fate: Fate::Reported,
            topic: crate::report::Topic::Keyword,
            is_observed,
            is_doubtful,
            offer: None,
        };
        let mut call = crate::testing::examples::first_call("expr 1");
        call.line = line;
        listing.add(b"a", Some(&call), warning);
    };
    add(10, "might", false, false);
    add(10, "did", false, true);
    add(10, "did again", false, true);
    add(9, "did, here or elsewhere", true, true);
    add(9, "might", false, false);
    assert_eq!(listing.lines(), "a:9: warning: [keyword] might\na:10: warning: [keyword] did\n");
}
