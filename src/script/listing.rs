//! The audit's report: one warning for each place and kind, in order.

use super::screen::visible;
use super::warning::Warning;
use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

pub struct Entry {
    pub warning: Warning,
    /// Whether it rests on the data of a call that may have come from another place.
    pub is_doubtful: bool,
}

impl Entry {
    /// A sure warning outweighs a doubtful one. Next, a call that was seen to go wrong outweighs
    /// one that only might.
    fn weight(&self) -> (bool, bool) {
        (!self.is_doubtful, self.warning.is_observed)
    }
}

/// The warnings of one place, in the order in which their kinds first came.
#[derive(Default)]
pub(super) struct Entries(pub Vec<Entry>);

impl Entries {
    /// Keeps the weightier of two entries of one kind, or the earlier if they weigh the same.
    /// Returns whether the new one was kept.
    pub fn keep(&mut self, mut entry: Entry) -> bool {
        match self.0.iter_mut().find(|known| known.warning.is_like(&entry.warning)) {
            Some(known) if known.weight() >= entry.weight() => return false,
            Some(known) => {
                entry.warning.offer = entry.warning.offer.or(known.warning.offer.take());
                *known = entry;
            }
            None => self.0.push(entry),
        }
        true
    }
}

#[derive(Default)]
pub struct Listing {
    /// The key is a file's name and a line.
    places: BTreeMap<(Vec<u8>, Option<usize>), Entries>,
}

impl Listing {
    pub fn add(&mut self, file: &[u8], line: Option<usize>, entry: Entry) {
        self.places.entry((file.to_vec(), line)).or_default().keep(entry);
    }

    pub fn count(&self) -> usize {
        self.places.values().map(|entries| entries.0.len()).sum()
    }

    pub fn lines(&self) -> String {
        let mut lines = String::new();
        for ((file, line), entries) in &self.places {
            let line = line.map(|line| format!(":{line}")).unwrap_or_default();
            let mut entries = Vec::from_iter(&entries.0);
            entries.sort_by_key(|entry| &entry.warning.kind);
            for Entry { warning, is_doubtful } in entries {
                lines += &format!("{}{line}: warning: {}", visible(file), warning.text);
                if *is_doubtful {
                    lines += " Other lines fit this call equally, so the data may be theirs.";
                }
                if let Some(command) = &warning.offer {
                    let label = if warning.topic.is_mistake() { "Try" } else { "Portable" };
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
            topic: crate::report::Topic::Keyword,
            is_observed,
            offer: None,
        };
        listing.add(b"a", Some(line), Entry { warning, is_doubtful });
    };
    add(10, "might", false, false);
    add(10, "did", false, true);
    add(10, "did again", false, true);
    add(9, "did, here or elsewhere", true, true);
    add(9, "might", false, false);
    assert_eq!(listing.lines(), "a:9: warning: might\na:10: warning: did\n");
}
