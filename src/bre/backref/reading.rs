//! Which groups are read by the back-references in a node, and by those after it.
//!
//! In goes a pattern, and out come two masks of groups for each node. A group *may* be read if some
//! way from the node to the pattern's end passes a back-reference to it. It is *sure* to be read if
//! every way does. For the group in `\(a\)\1*` the first holds, and in `\(a\)\1\+` both do.

use crate::bre::pattern::{Node, NodeId, Pattern, Repeat, group_bit};
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy, Default)]
pub struct ReadLater {
    pub maybe: u16,
    pub surely: u16,
}

/// Returns what is read once a way has entered each node.
pub fn read_later(pattern: &Pattern) -> Vec<ReadLater> {
    let surely_within = surely_read_within(pattern);
    let with_those_in = |id: NodeId, groups: ReadLater| ReadLater {
        maybe: groups.maybe | pattern.facts[id].references,
        surely: groups.surely | surely_within[id],
    };
    // This goes from the root down and from right to left, with what is read after each node.
    let mut after = vec![ReadLater::default(); pattern.nodes.len()];
    let mut read_later = after.clone();
    for (id, node) in pattern.nodes.iter().enumerate().rev() {
        let mut groups = after[id];
        for &child in node.children().iter().rev() {
            let facts = &pattern.facts[child];
            if matches!(node, Node::Repeat(_)) {
                // The next round runs the same back-references again. It forgets the groups in the
                // body first, so nothing is sure to read their old captures.
                groups.maybe |= facts.references & !facts.groups;
                groups.surely &= !facts.groups;
            }
            after[child] = groups;
            if matches!(node, Node::Sequence(_)) {
                groups = with_those_in(child, groups);
            }
        }
        read_later[id] = with_those_in(id, after[id]);
    }
    read_later
}

/// Returns, for each node, the groups that every way through it reads.
fn surely_read_within(pattern: &Pattern) -> Vec<u16> {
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
