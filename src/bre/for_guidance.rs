//! Questions about a pattern that only the guidance asks. Matching needs none of them.
//!
//! In goes a parsed pattern, and out comes a yes or a no. They are here because the tree is private
//! to this folder.

use super::pattern::{Assertion, Node, NodeId, Pattern, Repeat};

impl Pattern<'_> {
    /// Whether the first group is in an alternative, or is repeated with a minimum of 0.
    pub fn may_leave_first_group_out(&self) -> bool {
        self.nodes.iter().zip(&self.facts).any(|(node, facts)| {
            facts.holds_first_group()
                && matches!(node, Node::Choice(_) | Node::Repeat(Repeat { min: 0, .. }))
        })
    }

    /// Whether the pattern would mean something else with a letter put before it and the text.
    pub fn depends_on_start(&self) -> bool {
        let looks_behind = |node: &Node| match node {
            Node::Assert(assertion) => *assertion != Assertion::End,
            _ => false,
        };
        matches!(self.nodes[self.root], Node::Choice(_)) || self.nodes.iter().any(looks_behind)
    }

    /// Whether every text matches because each part may be left out, as in `[0-9]*a*`.
    pub fn always_matches(&self) -> bool {
        let is_optional =
            |node: &NodeId| matches!(self.nodes[*node], Node::Repeat(Repeat { min: 0, .. }));
        match &self.nodes[self.root] {
            Node::Sequence(parts) => parts.iter().all(is_optional),
            _ => is_optional(&self.root),
        }
    }
}
