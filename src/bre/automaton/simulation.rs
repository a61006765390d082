//! Moves an NFA over one character, and keeps its threads in POSIX's order of priority.
//!
//! In go a state set and the kind of the next character. Out come the next state set, and the
//! register copies that go with the move (see `registers`). A *thread* is one state of the set.
//! Without boundaries, this is Thompson's simulation as it is always done.
//!
//! With boundaries, the order of the set matters. A Pike VM gives priority to the first branch of
//! each fork, which yields Perl's submatches and not POSIX's. Here the priority goes by where the
//! parts end. We call threads a *cohort* if they crossed the same boundaries at the same positions.
//! They have the same priority, and share their registers.
//!
//! A cohort that reaches a boundary goes on within its part, and also starts a new cohort beyond
//! the boundary. The new one comes directly after it. That is below the threads whose part will be
//! longer, and above those that left the part earlier. Two threads in one state have the same
//! future, so the one with the higher priority keeps the state. A move therefore visits each state
//! at most once, and the winner's parts are, from left to right, as long as they can be.
//!
//! # A worked example
//!
//! `a*\(a*b\)` has two parts, and both can take the `a`s. Here is its NFA, where `|` is a tagged
//! boundary:
//!
//! ```text
//!  a*  |  a*  b  |  accept
//!  A      B   C
//! ```
//!
//! A thread waits in state A, B or C for its character. A cohort is written as `{threads}`, with
//! the positions in its registers after it. On the text `aab`, with the highest priority first:
//!
//! ```text
//! position  read  cohorts
//! 0               {A}  {B C}0     A may stop at once, which starts a cohort beyond the boundary.
//! 1         a     {A}  {B C}1     A goes on and starts {B C}1. The older {B C}0 moves next, finds
//!                                 its states taken, and dies: its first part would be shorter.
//! 2         a     {A}  {B C}2     The same again.
//! 3         b     {accept}2,3     Only C reads a b. It crosses the second boundary.
//! ```
//!
//! The accepting cohort's registers are the group: 2..3, the text `b`. The registers are kept apart
//! from the threads, so positions 0 to 2 have one and the same state set, which `cache` can reuse.

use super::nfa::{ACCEPT, Nfa, State, StateId};
use super::registers::{NO_CHANGE, NOW, registers_of};
use crate::bre::subject::{Kind, Surroundings};
use alloc::{vec, vec::Vec};

/// The id of a state, with `ENDS_COHORT` added if it is the last of its cohort. A state set is a
/// list of these, with the highest priority first. Cohorts are numbered in that order, from 0.
pub type Thread = u32;

const ENDS_COHORT: u32 = 1 << 31;

pub fn state_of(thread: Thread) -> usize {
    (thread & !ENDS_COHORT) as usize
}

pub fn make_one_cohort(states: &mut [StateId]) {
    if let Some(last) = states.last_mut() {
        *last |= ENDS_COHORT;
    }
}

fn cohort_count(threads: &[Thread]) -> u32 {
    threads.iter().filter(|&thread| thread & ENDS_COHORT != 0).count() as u32
}

/// How many registers a state set needs: `NOW`, and two for each cohort.
pub fn register_count(threads: &[Thread]) -> u32 {
    1 + 2 * cohort_count(threads)
}

/// Returns the number of the cohort that has reached the end of the pattern, if one has.
pub fn accepting_cohort(threads: &[Thread]) -> Option<u32> {
    let index = threads.iter().position(|thread| thread & !ENDS_COHORT == ACCEPT)?;
    Some(cohort_count(&threads[..index]))
}

/// Works out moves, and holds the result of the latest one.
pub struct Simulation<'a> {
    states: &'a [State],
    /// For each state, the number of the last move that visited it. So no move has to clear this.
    visited: Vec<u32>,
    move_number: u32,
    to_visit: Vec<StateId>,
    /// The boundary that the current cohort has reached: whether it is tagged, and the state beyond
    /// it. A cohort is within one part, so it can reach only one.
    boundary: Option<(bool, StateId)>,
    /// Where the current cohort's threads start in `threads`.
    cohort_start: usize,
    /// The new state set. It has only the states that wait for a character or accept.
    pub threads: Vec<Thread>,
    /// For each register after the move, the register before it that it is copied from.
    pub copies: Vec<u32>,
    /// How many states were visited, for the budget.
    pub visits: usize,
}

impl<'a> Simulation<'a> {
    /// Starts with the state set before the first character. Its registers are copied from those of
    /// cohort 0.
    pub fn new(nfa: &'a Nfa, surroundings: Surroundings) -> Self {
        let mut simulation = Self {
            states: &nfa.states,
            visited: vec![0; nfa.states.len()],
            move_number: 1,
            to_visit: Vec::new(),
            boundary: None,
            cohort_start: 0,
            threads: Vec::new(),
            copies: vec![NOW],
            visits: 0,
        };
        simulation.follow(nfa.start, surroundings);
        simulation.finish_cohort(0, surroundings);
        simulation
    }

    pub fn accepts(&self) -> bool {
        self.visited[ACCEPT as usize] == self.move_number
    }

    /// Returns the lowest register that the move changes, or `NO_CHANGE`.
    pub fn first_changed(&self) -> u32 {
        (0..)
            .zip(&self.copies)
            .find(|&(register, &source)| source != register)
            .map_or(NO_CHANGE, |(register, _)| register)
    }

    /// Forgets the latest move.
    #[inline]
    pub fn begin_move(&mut self) {
        self.move_number += 1;
        self.threads.clear();
        self.copies.truncate(1);
        self.cohort_start = 0;
        self.visits = 0;
    }

    /// Moves `threads` over a character of this kind, to a position with these surroundings.
    pub fn move_over(&mut self, threads: &[Thread], kind: Kind, surroundings: Surroundings) {
        debug_assert!(threads.last().is_none_or(|last| last & ENDS_COHORT != 0));
        self.begin_move();
        let mut cohort = 0;
        for &thread in threads {
            if let Some(next) = self.states[state_of(thread)].over(kind) {
                self.follow(next, surroundings);
            }
            if thread & ENDS_COHORT != 0 {
                self.finish_cohort(cohort, surroundings);
                cohort += 1;
            }
        }
        debug_assert_eq!(self.copies.len() as u32, register_count(&self.threads));
        debug_assert!(
            self.copies.iter().filter(|&&old| old != NOW).map(|old| (old - 1) / 2).is_sorted(),
            "cohorts keep the order of those that they come from"
        );
    }

    /// Adds the epsilon closure of `state` to the current cohort: all that it leads to without
    /// reading a character. It stops at a boundary, and notes that for `finish_cohort`.
    #[inline(always)]
    pub fn follow(&mut self, mut state: StateId, surroundings: Surroundings) {
        loop {
            self.visits += 1;
            let visited = &mut self.visited[state as usize];
            if *visited != self.move_number {
                *visited = self.move_number;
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
                    State::Boundary { is_tagged, next } => self.boundary = Some((is_tagged, next)),
                    _ => self.threads.push(state),
                }
            }
            let Some(other) = self.to_visit.pop() else { return };
            state = other;
        }
    }

    /// Closes the current cohort, which comes from the old cohort `parent`. Then it adds the
    /// cohorts beyond its boundary, and beyond theirs.
    fn finish_cohort(&mut self, parent: u32, surroundings: Surroundings) {
        let mut copies = registers_of(parent);
        loop {
            if let Some(last) = self.threads[self.cohort_start..].last_mut() {
                *last |= ENDS_COHORT;
                self.copies.extend(copies);
                self.cohort_start = self.threads.len();
            }
            let Some((is_tagged, next)) = self.boundary.take() else { return };
            // The newer position becomes the older one, and the present position the newer.
            if is_tagged {
                copies = [copies[1], NOW];
            }
            self.follow(next, surroundings);
        }
    }
}
