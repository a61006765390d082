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
    /// A call that did go wrong says more than one that might.
    pub(super) fn weight(&self) -> (bool, bool) {
        (!self.is_doubtful, self.warning.is_observed)
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    file: Vec<u8>,
    line: Option<usize>,
    kind: Vec<u8>,
}

#[derive(Default)]
pub struct Listing {
    warnings: BTreeMap<Key, Entry>,
}

impl Listing {
    /// Keeps the warning unless the place has one of its kind that says as much.
    pub fn add(&mut self, file: &[u8], line: Option<usize>, entry: Entry) {
        let key = Key { file: file.to_vec(), line, kind: entry.warning.kind.clone() };
        if self.warnings.get(&key).is_none_or(|known| known.weight() < entry.weight()) {
            self.warnings.insert(key, entry);
        }
    }

    pub fn count(&self) -> usize {
        self.warnings.len()
    }

    pub fn lines(&self) -> String {
        let mut lines = String::new();
        for (Key { file, line, .. }, Entry { warning, is_doubtful }) in &self.warnings {
            let line = line.map(|line| format!(":{line}")).unwrap_or_default();
            lines += &format!("{}{line}: warning: {}", visible(file), warning.text);
            if *is_doubtful {
                lines += " Other lines fit this call equally, so the data may be theirs.";
            }
            if let Some(command) = &warning.offer {
                let label = if warning.is_mistake { "Try" } else { "Portable" };
                lines += &format!(" {label}: {command}");
            }
            lines.push('\n');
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
            is_mistake: false,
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
