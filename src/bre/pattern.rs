//! The tree of a parsed pattern, and the limits on its size.
//!
//! The parser adds nodes one by one, and both matchers read them. Each node gets its `Facts` as it
//! is added, so a pattern that would be too big is refused before anything is built from it.

use super::set::Set;
use crate::dialect::Construct;
use crate::text::Unit;
use alloc::vec::Vec;
use core::ops::Range;

/// The most automaton states, with every interval written out.
const SIZE_LIMIT: u64 = 1 << 21;
/// The most groups and repetitions around one another. It bounds the recursion over the tree.
pub const NESTING_LIMIT: usize = 512;

/// The `max` of a repetition that has none.
pub const UNBOUNDED: u32 = u32::MAX;

/// An index into `Pattern::nodes`.
pub type NodeId = usize;

/// A condition on a position, which reads no character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion {
    Start,
    End,
    WordStart,
    WordEnd,
    WordEdge,
    NotWordEdge,
    /// A word edge, or either end of the text.
    EdgeOrEnd,
    NeitherEdgeNorEnd,
}

/// `body` from `min` to `max` times. `*`, `\+`, `\?` and intervals all become this.
#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    pub body: NodeId,
    pub min: u32,
    pub max: u32,
}

#[derive(Debug)]
pub enum Node {
    /// The character with this code.
    Literal(u32),
    /// Any character in the set with this index.
    Set(u32),
    Assert(Assertion),
    BackReference(u32),
    Group {
        number: u32,
        body: NodeId,
    },
    Repeat(Repeat),
    Sequence(Vec<NodeId>),
    Choice(Vec<NodeId>),
}

impl Node {
    pub fn children(&self) -> &[NodeId] {
        match self {
            Self::Group { body, .. } | Self::Repeat(Repeat { body, .. }) => {
                core::slice::from_ref(body)
            }
            Self::Sequence(children) | Self::Choice(children) => children,
            _ => &[],
        }
    }
}

/// What is known of a subtree without a text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Facts {
    /// The length in characters, if every match has the same.
    pub width: Option<u32>,
    /// How many automaton states it compiles to, if each back-reference matches any text.
    pub size: u32,
    /// How many groups and repetitions deep it is.
    pub nesting: u16,
    /// Bit n is set if group n, from 1 to 9, is inside.
    pub groups: u16,
    /// Bit n is set if a back-reference to group n is inside.
    pub references: u16,
}

impl Facts {
    pub fn holds_first_group(&self) -> bool {
        self.groups & group_bit(1) != 0
    }
}

/// Returns a group's bit in a mask. A group past 9 has none, since nothing can refer to it.
pub fn group_bit(number: u32) -> u16 {
    if number <= 9 { 1 << number } else { 0 }
}

/// A well-formed pattern within the limits. Children come before their parents in `nodes`.
#[derive(Default)]
pub struct Pattern<'a> {
    pub(super) nodes: Vec<Node>,
    pub(super) facts: Vec<Facts>,
    pub(super) root: NodeId,
    /// The body of each group that a back-reference can name, by its number.
    pub(super) group_bodies: [NodeId; 10],
    pub(super) sets: Vec<Set<'a>>,
    /// The index of the set of word characters, if an assertion needs it.
    pub(super) word_set: Option<u32>,
    /// Whether the text is read as characters or as bytes.
    pub(super) unit: Unit,
    /// Whether the match fails if the matcher comes upon a byte that is no character.
    pub(super) stray_byte_fails: bool,
    /// Only for the guidance: the bytes from the first `\(` to its `\)`.
    pub first_group_source: Option<Range<usize>>,
    /// Only for the guidance: the parts that systems read differently, each with its bytes.
    pub constructs: Vec<(Construct, Range<usize>)>,
}

impl Pattern<'_> {
    pub fn has_groups(&self) -> bool {
        self.facts[self.root].groups != 0
    }

    pub fn has_back_references(&self) -> bool {
        self.facts[self.root].references != 0
    }

    /// Adds a node and works out its facts. Returns `None` if the pattern then passes a limit.
    pub(super) fn add(&mut self, node: Node) -> Option<NodeId> {
        debug_assert!(node.children().iter().all(|&child| child < self.nodes.len()));
        let children = || node.children().iter().map(|&child| &self.facts[child]);
        let mut facts = Facts::default();
        let mut size = 0;
        for child in children() {
            size += u64::from(child.size);
            facts.nesting = facts.nesting.max(child.nesting);
            facts.groups |= child.groups;
            facts.references |= child.references;
        }
        let first_width = children().next().and_then(|child| child.width);
        (size, facts.width) = match node {
            Node::Literal(_) | Node::Set(_) => (1, Some(1)),
            Node::Assert(_) => (1, Some(0)),
            Node::BackReference(number) => {
                facts.references = group_bit(number);
                (2, None)
            }
            Node::Group { number, body } => {
                if let Some(slot) = self.group_bodies.get_mut(number as usize) {
                    *slot = body;
                }
                facts.groups |= group_bit(number);
                facts.nesting += 1;
                (size, first_width)
            }
            Node::Repeat(Repeat { min, max, .. }) => {
                facts.nesting += 1;
                // The compiler writes the body out once for each round, or loops over the last
                // copy.
                let (copies, forks) =
                    if max == UNBOUNDED { (min.max(1), 1) } else { (max, max - min) };
                let width =
                    first_width.filter(|_| min == max).map(|width| width.saturating_mul(min));
                (size * u64::from(copies) + u64::from(forks), width)
            }
            Node::Sequence(_) => {
                (size, children().try_fold(0u32, |sum, child| sum.checked_add(child.width?)))
            }
            Node::Choice(ref branches) => {
                let width =
                    first_width.filter(|_| children().all(|child| child.width == first_width));
                (size + branches.len() as u64 - 1, width)
            }
        };
        if size > SIZE_LIMIT || usize::from(facts.nesting) > NESTING_LIMIT {
            return None;
        }
        // Even an empty part takes time to repeat.
        facts.size = size.max(1) as u32;
        self.nodes.push(node);
        self.facts.push(facts);
        Some(self.nodes.len() - 1)
    }
}
