//! The DFA built so far. A state is a list of threads, and has a row with an edge for each input.

use super::simulation::{self, Simulation};
use crate::bre::subject::{Inputs, Subject};
use crate::budget::{Budget, Exhausted};
use crate::interner::Interner;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
struct Edge {
    /// Where the target's edges start.
    row: u32,
    accepts: bool,
    /// Where the step's sources of marks start.
    list: u32,
    first_changed: u32,
}

const UNKNOWN: Edge = Edge { row: u32::MAX, accepts: false, list: 0, first_changed: 0 };

/// How far the cache led.
pub struct Walk {
    pub row: usize,
    pub length: usize,
    /// The greatest length at which it accepted; 0 for none.
    pub accepted: usize,
    pub first_changed: u32,
}

pub struct Cache {
    inputs: usize,
    thread_lists: Interner,
    edges: Vec<Edge>,
    sources: Vec<u32>,
}

impl Cache {
    pub fn new(inputs: usize) -> Self {
        Self { inputs, thread_lists: Interner::default(), edges: Vec::new(), sources: Vec::new() }
    }

    pub fn footprint(&self) -> usize {
        self.thread_lists.footprint() + size_of_val(&*self.edges) + size_of_val(&*self.sources)
    }

    pub fn threads(&self, row: usize) -> &[u32] {
        self.thread_lists.key(row / self.inputs)
    }

    pub fn slots(&self, row: usize) -> u32 {
        1 + 2 * simulation::cohort_count(self.threads(row))
    }

    pub fn sources(&self) -> &[u32] {
        &self.sources
    }

    pub fn row_of(&mut self, threads: &[u32], budget: &mut Budget) -> Result<usize, Exhausted> {
        let (number, is_new) = self.thread_lists.intern(threads);
        budget.spend(threads.len() + if is_new { self.inputs } else { 0 })?;
        self.edges.resize(self.thread_lists.len() * self.inputs, UNKNOWN);
        Ok(number * self.inputs)
    }

    pub fn remember(&mut self, edge: usize, target: usize, step: &Simulation) {
        let row = target as u32;
        let list = self.sources.len() as u32;
        self.sources.extend_from_slice(&step.sources);
        self.edges[edge] =
            Edge { row, accepts: step.accepts(), list, first_changed: step.first_changed() };
    }

    /// Whether no character of the text changes anything any more, as in a final `.*`.
    pub fn is_settled(&self, row: usize) -> bool {
        self.edges[row..row + self.inputs]
            .iter()
            .all(|edge| edge.row as usize == row && edge.first_changed == u32::MAX)
    }

    /// Follows known edges from position `at`, and notes each one's list of sources in `lists`,
    /// whose length is the most that it reads.
    pub fn walk(&self, row: usize, subject: &Subject, at: usize, lists: &mut [u32]) -> Walk {
        let span = at..at + lists.len();
        match subject.inputs(span.clone()) {
            Inputs::OfBytes(bytes, table) => {
                self.walk_over(row, bytes.iter().map(|&byte| table[byte as usize] as usize), lists)
            }
            Inputs::OfSymbols(symbols, table) => {
                self.walk_over(row, symbols.iter().map(|&one| table[one as usize] as usize), lists)
            }
            Inputs::OneByOne => self.walk_over(row, span.map(|at| subject.input(at)), lists),
        }
    }

    /// The inner loop of a long match. It has no branch that depends on the text.
    #[inline(never)]
    fn walk_over(
        &self,
        row: usize,
        inputs: impl Iterator<Item = usize>,
        lists: &mut [u32],
    ) -> Walk {
        let mut walk = Walk { row, length: 0, accepted: 0, first_changed: u32::MAX };
        for (input, list) in inputs.zip(lists) {
            let edge = &self.edges[walk.row + input];
            if edge.row == UNKNOWN.row {
                break;
            }
            *list = edge.list;
            walk.row = edge.row as usize;
            walk.length += 1;
            walk.accepted = walk.accepted.max(walk.length * usize::from(edge.accepts));
            walk.first_changed = walk.first_changed.min(edge.first_changed);
        }
        walk
    }
}
