//! A bit-parallel simulation, as in the shift-and algorithm.
//!
//! In go a state set and a span of the text, and out comes the state set after that span. It is the
//! same set that `simulation` would give.
//!
//! A counted repetition such as `.\{500\}` keeps hundreds of threads alive, in more combinations
//! than a cache can hold. But most of its states lead only to their neighbour in the NFA's list.
//! With one bit for each state, one shift moves 64 such threads. Bits have no order of priority, so
//! this is only for an NFA without boundaries.

use super::nfa::{Nfa, State, StateId};
use super::simulation::{self, Simulation, Thread};
use crate::bre::subject::Subject;
use crate::budget::{Budget, Exhausted};
use crate::cost;
use alloc::{vec, vec::Vec};

/// The most 64-bit words that all the masks together may take.
const MASK_LIMIT: usize = 1 << 20;

pub struct Shifter<'a> {
    states: &'a [State],
    /// The states that read a character and lead straight to the state before them in the list.
    shiftable: Vec<u64>,
    /// For each input, the states that accept it. A mask is empty until it is first needed.
    masks: Vec<Vec<u64>>,
    /// The current state set.
    live: Vec<u64>,
}

fn word_count(states: &[State]) -> usize {
    states.len().div_ceil(64)
}

/// Returns one bit for each state, which is set if the state passes the test.
fn bits_where(states: &[State], test: impl Fn(usize, State) -> bool) -> Vec<u64> {
    let mut words = vec![0; word_count(states)];
    for (id, &state) in states.iter().enumerate() {
        words[id / 64] |= u64::from(test(id, state)) << (id % 64);
    }
    words
}

/// Returns the states whose bits are set in one word of a state set.
fn states_in(word_index: usize, mut word: u64) -> impl Iterator<Item = StateId> {
    core::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(word_index as StateId * 64 + bit)
    })
}

impl<'a> Shifter<'a> {
    /// Whether bits are cheaper than a list for this many threads.
    pub fn suits(nfa: &Nfa, subject: &Subject, threads: usize) -> bool {
        let words = word_count(&nfa.states);
        !nfa.has_boundaries
            && threads > words
            && words.saturating_mul(subject.input_count()) <= MASK_LIMIT
    }

    pub fn new(nfa: &'a Nfa, subject: &Subject) -> Self {
        debug_assert!(!nfa.has_boundaries);
        let states = &*nfa.states;
        let is_shiftable = |id: usize, state: State| {
            state.after_character().is_some_and(|next| {
                let target = states[next as usize];
                next as usize + 1 == id
                    && (target.after_character().is_some() || matches!(target, State::Accept))
            })
        };
        let masks = vec![Vec::new(); subject.input_count()];
        Self {
            states,
            shiftable: bits_where(states, is_shiftable),
            masks,
            live: vec![0; word_count(states)],
        }
    }

    /// Moves `threads` over the characters in `span`. Returns the last position at which the
    /// pattern had matched, if it had.
    #[inline(never)]
    pub fn advance(
        &mut self,
        threads: &mut Vec<Thread>,
        span: core::ops::Range<usize>,
        subject: &Subject,
        simulation: &mut Simulation,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exhausted> {
        self.live.fill(0);
        self.add(threads);
        let mut accepted = None;
        for at in span {
            let mask = &mut self.masks[subject.input(at)];
            if mask.is_empty() {
                budget.spend(cost::building_mask(self.states.len()))?;
                *mask = bits_where(self.states, |_, state| state.over(subject.kind(at)).is_some());
            }
            simulation.begin_move();
            let surroundings = subject.surroundings(at + 1);
            let mut carry = 0;
            for (index, (live, (mask, shiftable))) in
                self.live.iter_mut().zip(mask.iter().zip(&self.shiftable)).enumerate().rev()
            {
                let shifted = *live & mask & shiftable;
                let others = *live & mask & !shiftable;
                *live = shifted >> 1 | carry;
                carry = shifted << 63;
                // The other threads go through forks and assertions, which the simulation follows.
                for next in states_in(index, others)
                    .filter_map(|id| self.states[id as usize].after_character())
                {
                    simulation.follow(next, surroundings);
                }
            }
            self.add(&simulation.threads);
            budget.spend(cost::shifted_move(self.shiftable.len(), simulation.visits))?;
            // State 0 is the accepting one.
            accepted = if self.live[0] & 1 != 0 { Some(at + 1) } else { accepted };
        }
        threads.clear();
        for (index, &word) in self.live.iter().enumerate() {
            threads.extend(states_in(index, word));
        }
        simulation::make_one_cohort(threads);
        budget.spend(cost::listing_threads(threads.len())).map(|()| accepted)
    }

    fn add(&mut self, threads: &[Thread]) {
        for id in threads.iter().map(|&thread| simulation::state_of(thread)) {
            self.live[id / 64] |= 1 << (id % 64);
        }
    }
}
