//! Liveness analysis: which captures the back-references in a node, or after it, still use.
//!
//! In goes a pattern, and out come two masks of groups for each node. A group is *live* if some way
//! from the node to the pattern's end has a back-reference to it. It is *anticipated* if every way
//! has. The group in `\(a\)\1*` is only live, and that in `\(a\)\1\+` is both.

use crate::bre::pattern::{Node, NodeId, Pattern, Repeat, group_bit};
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy, Default)]
pub struct Liveness {
    pub live: u16,
    pub anticipated: u16,
}

/// Returns the liveness on entry to each node.
pub fn liveness(pattern: &Pattern) -> Vec<Liveness> {
    let within = anticipated_within(pattern);
    let with_those_in = |id: NodeId, groups: Liveness| Liveness {
        live: groups.live | pattern.facts[id].references,
        anticipated: groups.anticipated | within[id],
    };
    // This goes from the root down and from right to left, with the liveness after each node.
    let mut after = vec![Liveness::default(); pattern.nodes.len()];
    let mut liveness = after.clone();
    for (id, node) in pattern.nodes.iter().enumerate().rev() {
        let mut groups = after[id];
        for &child in node.children().iter().rev() {
            let facts = &pattern.facts[child];
            if matches!(node, Node::Repeat(_)) {
                // The next round runs the same back-references again. It forgets the groups in the
                // body first, so their old captures are not anticipated.
                groups.live |= facts.references & !facts.groups;
                groups.anticipated &= !facts.groups;
            }
            after[child] = groups;
            if matches!(node, Node::Sequence(_)) {
                groups = with_those_in(child, groups);
            }
        }
        liveness[id] = with_those_in(id, after[id]);
    }
    liveness
}

/// Returns, for each node, the groups that every way through it refers to.
fn anticipated_within(pattern: &Pattern) -> Vec<u16> {
    let mut within = Vec::<u16>::with_capacity(pattern.nodes.len());
    for node in &pattern.nodes {
        let children = node.children().iter().map(|&child| within[child]);
        within.push(match *node {
            Node::BackReference(group) => group_bit(group),
            Node::Repeat(Repeat { min: 0, .. }) => 0,
            Node::Choice(_) => children.fold(u16::MAX, |all, child| all & child),
            _ => children.fold(0, |any, child| any | child),
        });
    }
    within
}
