//! The expression tree.

use super::operator::{Operator, Primary};
use alloc::vec::Vec;
use core::ops::Range;

/// An operand or an operator. A position counts arguments, and an index counts nodes.
pub struct Node {
    /// `None` for an operand.
    pub operator: Option<Operator>,
    /// The position of the argument that holds this operator or operand.
    position: u32,
    /// The positions of all the subtree's arguments, without any parentheses around it.
    span: Range<u32>,
    /// The index of the subtree's first node.
    first: u32,
    /// For the left side of `|` or `&`, the index of that operator; else 0.
    gate: u32,
}

impl Node {
    pub fn position(&self) -> usize {
        self.position as usize
    }

    pub fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    /// Whether this is an operand after a quoting word, such as `+`. Its span then has both words.
    pub fn is_quoted(&self) -> bool {
        self.operator.is_none() && self.span.len() > 1
    }

    /// If this node is the left side of `|` or `&`, returns the index of that operator. The node's
    /// value then decides whether the right side is skipped.
    pub fn gate(&self) -> Option<usize> {
        (self.gate != 0).then_some(self.gate as usize)
    }
}

/// A tree stored in post-order: operands come before their operator and the root is last.
/// A loop over the nodes walks it, so no depth needs recursion, even to drop it.
#[derive(Default)]
pub struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    pub fn with_capacity(nodes: usize) -> Self {
        Self { nodes: Vec::with_capacity(nodes) }
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The index of an operator's operand, counting operands from 0.
    pub fn operand(&self, parent: usize, operand: usize) -> usize {
        let arity = self.nodes[parent].operator.map_or(0, Operator::arity);
        // The last operand ends just before its operator, and each other just before the next one.
        (operand + 1..arity).fold(parent - 1, |later, _| self.nodes[later].first as usize - 1)
    }

    /// Adds a node. An operator takes the most recent subtrees as its operands.
    pub fn push(&mut self, operator: Option<Operator>, position: usize, span: Range<usize>) {
        let index = self.nodes.len();
        let span = span.start as u32..span.end as u32;
        self.nodes.push(Node {
            operator,
            position: position as u32,
            span,
            first: index as u32,
            gate: 0,
        });
        if let Some(operator) = operator {
            let left = self.operand(index, 0);
            debug_assert!(
                [left, index - 1].iter().all(|&operand| {
                    let (inner, outer) = (self.nodes[operand].span(), self.nodes[index].span());
                    outer.start <= inner.start && inner.end <= outer.end
                }),
                "an operator's span holds those of its operands"
            );
            self.nodes[index].first = self.nodes[left].first;
            if matches!(operator, Operator::Or | Operator::And | Operator::Ash(Primary::And)) {
                self.nodes[left].gate = index as u32;
            }
        }
    }
}
