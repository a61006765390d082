//! Advances an automaton by one character, keeping its threads in POSIX's order.
//!
//! Threads that crossed the same boundaries at the same positions form a cohort. A cohort that
//! reaches a boundary goes on, and also starts a new cohort beyond it, ranked directly after
//! itself: below the threads whose part will be longer, above those that left the part earlier.
//! Two threads in one state have the same future, so the higher-ranked one keeps the state.
//! A step therefore visits each state at most once, and the winner's parts are, from left to
//! right, as long as they can be.
//!
//! # A worked example
//!
//! `a*\(a*b\)` has two parts, and both can take the `a`s. Its automaton, where `|` is a boundary:
//!
//! ```text
//!  a*  |  a*  b  |  accept
//!  A      B   C
//! ```
//!
//! A thread waits in state A, B or C for its character. A cohort is written `{threads}marks`, the
//! marks being the positions at which it crossed boundaries. On the text `aab`, best cohort first:
//!
//! ```text
//! position  read  cohorts
//! 0               {A}  {B C}0     A may stop at once, which starts a cohort beyond the boundary.
//! 1         a     {A}  {B C}1     A goes on and starts {B C}1. The older {B C}0 steps next, finds
//!                                 its states taken, and dies: its first part would be shorter.
//! 2         a     {A}  {B C}2     The same again.
//! 3         b     {accept}2,3     Only C reads a b. It crosses the second boundary.
//! ```
//!
//! The accepting cohort's marks are the group: 2..3, the text `b`. The marks are kept apart from
//! the threads (`marks.rs`), so positions 0 to 2 are one and the same state to the cache.

use super::marks::{NOW, slots_of};
use super::nfa::{ACCEPT, Nfa, State, StateId};
use crate::bre::subject::{Kind, Surroundings};
use alloc::{vec, vec::Vec};

/// Set on the last thread of each cohort.
const ENDS_COHORT: u32 = 1 << 31;

pub fn state_of(thread: u32) -> usize {
    (thread & !ENDS_COHORT) as usize
}

pub fn make_one_cohort(states: &mut [StateId]) {
    if let Some(last) = states.last_mut() {
        *last |= ENDS_COHORT;
    }
}

pub fn cohort_count(threads: &[u32]) -> u32 {
    threads.iter().filter(|&thread| thread & ENDS_COHORT != 0).count() as u32
}

/// The rank of the cohort that has reached the end of the pattern.
pub fn accepting_cohort(threads: &[u32]) -> Option<u32> {
    let index = threads.iter().position(|thread| thread & !ENDS_COHORT == ACCEPT)?;
    Some(cohort_count(&threads[..index]))
}

/// Computes steps, and holds the outcome of the latest.
pub struct Simulation<'a> {
    states: &'a [State],
    /// By state, the last step that visited it.
    visited: Vec<u32>,
    step_number: u32,
    to_visit: Vec<StateId>,
    /// The boundary that the current cohort has reached; its part has only one.
    boundary: Option<(bool, StateId)>,
    cohort_start: usize,
    /// The states that wait for a character or accept, best first.
    pub threads: Vec<u32>,
    /// For each slot in the new table of marks, the slot in the old one that it comes from.
    pub sources: Vec<u32>,
    /// The work done.
    pub visits: usize,
}

impl<'a> Simulation<'a> {
    /// Starts with the threads before the first character, as children of cohort 0.
    pub fn new(nfa: &'a Nfa, surroundings: Surroundings) -> Self {
        let mut simulation = Self {
            states: &nfa.states,
            visited: vec![0; nfa.states.len()],
            step_number: 1,
            to_visit: Vec::new(),
            boundary: None,
            cohort_start: 0,
            threads: Vec::new(),
            sources: vec![NOW],
            visits: 0,
        };
        simulation.follow(nfa.start, surroundings);
        simulation.finish_cohort(0, surroundings);
        simulation
    }

    pub fn accepts(&self) -> bool {
        self.visited[ACCEPT as usize] == self.step_number
    }

    /// The lowest slot whose mark the step changes; `u32::MAX` if there is none.
    pub fn first_changed(&self) -> u32 {
        (0..)
            .zip(&self.sources)
            .find(|&(slot, &source)| source != slot)
            .map_or(u32::MAX, |(slot, _)| slot)
    }

    #[inline]
    pub fn begin_step(&mut self) {
        self.step_number += 1;
        self.threads.clear();
        self.sources.truncate(1);
        self.cohort_start = 0;
        self.visits = 0;
    }

    /// Moves `threads` over a character of this kind, to a position with these surroundings.
    pub fn step(&mut self, threads: &[u32], kind: Kind, surroundings: Surroundings) {
        self.begin_step();
        self.visits += threads.len() / 2;
        let mut rank = 0;
        for &thread in threads {
            if let Some(next) = self.states[state_of(thread)].over(kind) {
                self.follow(next, surroundings);
            }
            if thread & ENDS_COHORT != 0 {
                self.finish_cohort(rank, surroundings);
                rank += 1;
            }
        }
    }

    /// Adds all that `state` leads to without reading a character or crossing a boundary.
    #[inline(always)]
    pub fn follow(&mut self, mut state: StateId, surroundings: Surroundings) {
        loop {
            self.visits += 1;
            let visited = &mut self.visited[state as usize];
            if *visited != self.step_number {
                *visited = self.step_number;
                match self.states[state as usize] {
                    State::Fork(first, second) => {
                        self.to_visit.push(second);
                        state = first;
                        continue;
                    }
                    State::Assert { assertion, next } if surroundings.satisfy(assertion) => {
                        state = next;
                        continue;
                    }
                    State::Assert { .. } => {}
                    State::Boundary { recorded, next } => self.boundary = Some((recorded, next)),
                    _ => self.threads.push(state),
                }
            }
            let Some(other) = self.to_visit.pop() else { return };
            state = other;
        }
    }

    /// Closes the current cohort, and adds those that it starts beyond its boundary.
    fn finish_cohort(&mut self, parent: u32, surroundings: Surroundings) {
        let mut sources = slots_of(parent);
        loop {
            if let Some(last) = self.threads[self.cohort_start..].last_mut() {
                *last |= ENDS_COHORT;
                self.sources.extend(sources);
                self.cohort_start = self.threads.len();
            }
            let Some((recorded, next)) = self.boundary.take() else { return };
            if recorded {
                sources = [sources[1], NOW];
            }
            self.follow(next, surroundings);
        }
    }
}
