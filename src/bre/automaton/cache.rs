//! A lazy DFA: the moves that the simulation has taken so far, so that none is worked out twice.
//!
//! In go moves, one by one. Out comes a quick walk over as much of the text as those moves cover.
//!
//! A state of the DFA is a state set of the NFA, in its order. The DFA's edges lie in one table, in
//! which each state has a row with one edge for each input (see `Subject::input`). A state is known
//! by the index at which its *row* starts, so finding an edge takes one addition.

use super::registers::NO_CHANGE;
use super::simulation::{self, Simulation, Thread};
use crate::bre::subject::{Inputs, Subject};
use crate::budget::{Budget, Exhausted};
use crate::cost;
use crate::interner::Interner;
use alloc::{collections::BTreeSet, vec::Vec};

/// One move of the simulation, from one state set over one input.
#[derive(Clone, Copy)]
struct Edge {
    /// The row of the state set that it leads to.
    row: u32,
    /// Whether that state set has reached the end of the pattern.
    accepts: bool,
    /// The index in `Cache::copies` at which the move's list of register copies starts.
    list_start: u32,
    /// The lowest register that the move changes.
    first_changed: u32,
}

/// A move that has not been taken yet.
const UNKNOWN: Edge = Edge { row: u32::MAX, accepts: false, list_start: 0, first_changed: 0 };

/// How far the known edges led.
pub struct Walk {
    pub row: usize,
    /// How many characters were read.
    pub length: usize,
    /// The greatest length at which the pattern had matched, or 0 if it never had.
    pub accepted: usize,
    /// The lowest register that any of the moves changes.
    pub first_changed: u32,
}

pub struct Cache {
    /// How many edges a row has.
    inputs: usize,
    state_sets: Interner,
    edges: Vec<Edge>,
    /// The lists of register copies of all edges, one after another.
    copies: Vec<u32>,
}

impl Cache {
    pub fn new(inputs: usize) -> Self {
        Self { inputs, state_sets: Interner::default(), edges: Vec::new(), copies: Vec::new() }
    }

    /// The bytes in use.
    pub fn footprint(&self) -> usize {
        self.state_sets.footprint() + size_of_val(&*self.edges) + size_of_val(&*self.copies)
    }

    pub fn threads(&self, row: usize) -> &[Thread] {
        self.state_sets.key(row / self.inputs)
    }

    pub fn copies(&self) -> &[u32] {
        &self.copies
    }

    /// Returns the row of a state set. A new one gets a row of unknown edges.
    pub fn row_of(&mut self, threads: &[Thread], budget: &mut Budget) -> Result<usize, Exhausted> {
        let (number, is_new) = self.state_sets.intern(threads);
        // Only short sets are checked, as long ones would make a debug build much slower.
        debug_assert!(
            threads.len() > 64
                || BTreeSet::from_iter(threads.iter().copied().map(simulation::state_of)).len()
                    == threads.len(),
            "a state set has each state once"
        );
        budget.spend(cost::listing_threads(threads.len()))?;
        if is_new {
            budget.spend(cost::adding_edges(self.inputs))?;
        }
        self.edges.resize(self.state_sets.len() * self.inputs, UNKNOWN);
        Ok(number * self.inputs)
    }

    /// Stores the simulation's latest move as the edge at this index. Returns the row of `threads`,
    /// which is the state set that the move led to.
    pub fn remember(
        &mut self,
        edge: usize,
        threads: &[Thread],
        latest: &Simulation,
        budget: &mut Budget,
    ) -> Result<usize, Exhausted> {
        let target = self.row_of(threads, budget)?;
        budget.spend(cost::storing_copies(latest.copies.len()))?;
        debug_assert_eq!(self.edges[edge].row, UNKNOWN.row, "a known move is not taken again");
        debug_assert_eq!(
            latest.copies.len() as u32,
            simulation::register_count(self.threads(target))
        );
        debug_assert_eq!(
            latest.accepts(),
            simulation::accepting_cohort(self.threads(target)).is_some()
        );
        self.edges[edge] = Edge {
            row: target as u32,
            accepts: latest.accepts(),
            list_start: self.copies.len() as u32,
            first_changed: latest.first_changed(),
        };
        self.copies.extend_from_slice(&latest.copies);
        Ok(target)
    }

    /// Whether every input leads back to this state and changes no register, as in a final `.*`.
    /// The rest of the text then need not be read.
    pub fn is_absorbing(&self, row: usize) -> bool {
        self.edges[row..row + self.inputs]
            .iter()
            .all(|edge| edge.row as usize == row && edge.first_changed == NO_CHANGE)
    }

    /// Follows known edges from `row`, reading the text from position `at`. It notes in
    /// `list_starts` where the copies of each move are, and stops when that is full.
    pub fn walk(&self, row: usize, subject: &Subject, at: usize, list_starts: &mut [u32]) -> Walk {
        let span = at..at + list_starts.len();
        match subject.inputs(span.clone()) {
            Inputs::OfBytes(bytes, table) => self.walk_over(
                row,
                bytes.iter().map(|&byte| table[byte as usize] as usize),
                list_starts,
            ),
            Inputs::OfSymbols(symbols, table) => self.walk_over(
                row,
                symbols.iter().map(|&one| table[one as usize] as usize),
                list_starts,
            ),
            Inputs::OneByOne => self.walk_over(row, span.map(|at| subject.input(at)), list_starts),
        }
    }

    /// The inner loop of a long match. Its only branch is for an unknown edge, so the processor
    /// seldom guesses wrong.
    #[inline(never)]
    fn walk_over(
        &self,
        row: usize,
        inputs: impl Iterator<Item = usize>,
        list_starts: &mut [u32],
    ) -> Walk {
        let mut walk = Walk { row, length: 0, accepted: 0, first_changed: NO_CHANGE };
        for (input, list_start) in inputs.zip(list_starts) {
            let edge = &self.edges[walk.row + input];
            if edge.row == UNKNOWN.row {
                break;
            }
            *list_start = edge.list_start;
            walk.row = edge.row as usize;
            walk.length += 1;
            walk.accepted = walk.accepted.max(walk.length * usize::from(edge.accepts));
            walk.first_changed = walk.first_changed.min(edge.first_changed);
        }
        walk
    }
}
