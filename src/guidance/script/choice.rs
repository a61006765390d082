//! Which warnings a user has chosen to see.

use crate::report::Topic;
use alloc::{format, string::String, vec::Vec};
use core::ops::BitOrAssign;

/// A set of topics, with one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Topics(u32);

impl Topics {
    pub const ALL: Self = Self(u32::MAX);

    /// Reads names with commas between them. The error says which is unknown, and lists the known.
    pub fn named(list: &[u8]) -> Result<Self, String> {
        let unknown = |name: &[u8]| {
            let known = Vec::from_iter(Topic::all().map(Topic::name)).join(", ");
            let name = String::from_utf8_lossy(name);
            format!("no warning is called '{name}'; the names are {known}")
        };
        let mut topics = Self::default();
        for name in list.split(|byte| b", ".contains(byte)).filter(|name| !name.is_empty()) {
            let topic = Topic::all().find(|topic| topic.name().as_bytes() == name);
            topics.0 |= 1 << topic.ok_or_else(|| unknown(name))? as u32;
        }
        if topics == Self::default() { Err(unknown(b"")) } else { Ok(topics) }
    }

    pub(crate) fn contains(self, topic: Topic) -> bool {
        self.0 & (1 << topic as u32) != 0
    }
}

impl BitOrAssign for Topics {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// What the options and the comments ask for.
#[derive(Clone, Copy, Default)]
pub struct Choice {
    pub ignored: Topics,
    pub enabled: Topics,
}

/// What becomes of a warning. One that is not reported is still counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Reported,
    Ignored,
    NotEnabled,
}

impl Choice {
    /// Adds the topics that comments ignore.
    pub fn ignoring(mut self, topics: Topics) -> Self {
        self.ignored |= topics;
        self
    }

    pub(super) fn fate(self, topic: Topic) -> Fate {
        // Whoever rules out a 0 that is expected rules out one that is only possible too.
        let is_implied =
            topic == Topic::ZeroMayEndScript && self.ignored.contains(Topic::ZeroEndsScript);
        if self.ignored.contains(topic) || is_implied {
            Fate::Ignored
        } else if topic.is_off_by_default() && !self.enabled.contains(topic) {
            Fate::NotEnabled
        } else {
            Fate::Reported
        }
    }
}

#[test]
fn a_list_has_only_the_topics_that_it_names() {
    for topic in Topic::all() {
        let named = Topics::named(format!("{}, ", topic.name()).as_bytes()).unwrap();
        assert!(Topic::all().all(|other| named.contains(other) == (other == topic)));
    }
    for list in ["", ",", "keyword,length", "Keyword"] {
        assert!(Topics::named(list.as_bytes()).unwrap_err().contains("large-integer"), "{list}");
    }
}
