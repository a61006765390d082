//! Runs an NFA over a span of the text. A *move* takes it over one character.
//!
//! In go the NFA and the span. Out come the end of the longest match and, if the NFA has tags, the
//! positions of those.
//!
//! The plain way is one move of the `simulation` for each character, and a short span gets just
//! that. On a long one, moves are kept in a `cache`, which makes a lazy DFA. Some patterns seldom
//! come back to a state set, so that the cache costs more than it saves. They go to `shift` if they
//! suit it, or else back to the plain way. All three give the same result.

use super::account::Account;
use super::cache::Cache;
use super::nfa::Nfa;
use super::registers::{Moves, NO_CHANGE, Registers};
use super::shift::Shifter;
use super::simulation::{self, Simulation, Thread};
use crate::bre::subject::Subject;
use crate::budget::{Budget, Exhausted};
use crate::cost;
use alloc::vec::Vec;
use core::{mem, ops::Range};

/// When a move is worth caching. The result of a run never depends on this.
#[derive(Clone, Copy)]
struct Policy {
    /// A shorter span is not cached. It is over before a cache repays the memory that it touches.
    shortest_span: usize,
    /// The cache stops growing when it is larger than this.
    bytes: usize,
    /// When it has stopped, it is emptied if it is larger than this. Fresh memory takes time, so a
    /// cache that does not pay is kept small.
    bytes_in_pause: usize,
    /// The cache may add this many moves, whatever it saves.
    free_misses: usize,
    /// When the cache has stopped, it is tried again after this many characters.
    pause: usize,
}

/// A vector may reserve twice what it uses, and the manual promises 256 MiB.
const POLICY: Policy = Policy {
    bytes: 64 << 20,
    bytes_in_pause: 8 << 20,
    free_misses: 256,
    pause: 64,
    shortest_span: 48,
};

#[derive(Debug, PartialEq, Eq)]
pub struct RunResult {
    pub longest_end: Option<usize>,
    /// If the whole span matches, this is what lies between the last two tags of the match.
    pub between_last_tags: Option<Range<usize>>,
    /// Whether any thread read the whole span.
    pub survives: bool,
}

/// Matches from the start of `span`, and not past its end. That takes at most the span's length ×
/// the NFA's size.
pub fn over_span(
    nfa: &Nfa,
    subject: &Subject,
    span: Range<usize>,
    budget: &mut Budget,
) -> Result<RunResult, Exhausted> {
    run_with(POLICY, nfa, subject, span, budget)
}

fn run_with(
    policy: Policy,
    nfa: &Nfa,
    subject: &Subject,
    span: Range<usize>,
    budget: &mut Budget,
) -> Result<RunResult, Exhausted> {
    debug_assert!(span.start <= span.end && span.end <= subject.len());
    let mut run = Run {
        subject,
        simulation: Simulation::new(nfa, subject.surroundings(span.start)),
        threads: Vec::new(),
        at: span.start,
        longest_end: None,
        registers: Registers::new(span.start),
    };
    run.adopt_move(budget)?;
    if span.len() >= policy.shortest_span {
        run.advance_quickly(policy, nfa, span.end, budget)?;
    }
    while run.goes_on_before(span.end) {
        run.move_plainly(budget)?;
    }
    let between_last_tags =
        simulation::accepting_cohort(&run.threads).map(|cohort| run.registers.span_of(cohort));
    Ok(RunResult {
        longest_end: run.longest_end,
        between_last_tags,
        survives: !run.threads.is_empty(),
    })
}

/// A run in progress.
struct Run<'a> {
    subject: &'a Subject<'a>,
    simulation: Simulation<'a>,
    threads: Vec<Thread>,
    /// The position of the next character. `threads` is the state set there.
    at: usize,
    longest_end: Option<usize>,
    registers: Registers,
}

impl Run<'_> {
    fn goes_on_before(&self, end: usize) -> bool {
        self.at < end && !self.threads.is_empty()
    }

    /// Moves over one character in the plain way.
    fn move_plainly(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        self.simulation.move_over(
            &self.threads,
            self.subject.kind(self.at),
            self.subject.surroundings(self.at + 1),
        );
        self.at += 1;
        self.adopt_move(budget)
    }

    /// Takes over the result of the simulation's latest move, and pays for it.
    fn adopt_move(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        let threads_before = self.threads.len();
        mem::swap(&mut self.threads, &mut self.simulation.threads);
        let copies = &*self.simulation.copies;
        let first_changed = self.simulation.first_changed();
        if first_changed != NO_CHANGE {
            let register_count = copies.len() as u32;
            self.registers.update(&Moves {
                end: self.at,
                list_starts: &[0],
                copies,
                register_count,
                first_changed,
            });
        }
        if self.simulation.accepts() {
            self.longest_end = Some(self.at);
        }
        budget.spend(cost::plain_move(threads_before, self.simulation.visits, copies.len()))
    }

    /// Moves towards `end` by the cache or by shifts, where the policy allows. It leaves at most
    /// the last move to take.
    #[inline(never)]
    fn advance_quickly(
        &mut self,
        policy: Policy,
        nfa: &Nfa,
        end: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        // `$` holds after the text's last character and after no other, so that move is not cached.
        let end = end.min(self.subject.len().saturating_sub(1));
        let mut cache = Cache::new(self.subject.input_count());
        let mut shifter = None;
        let mut account = Account::new(end.saturating_sub(self.at), policy.free_misses);
        while self.goes_on_before(end) {
            self.advance_while_cache_pays(&mut cache, &mut account, policy, end, budget)?;
            if cache.footprint() > policy.bytes_in_pause {
                cache = Cache::new(self.subject.input_count());
            }
            let resume_at = end.min(self.at + policy.pause);
            let ((), steps) = budget
                .measure(|budget| self.advance_uncached(nfa, &mut shifter, resume_at, budget))?;
            account.uncached_price = steps / policy.pause;
        }
        Ok(())
    }

    /// Takes the moves that the cache knows, and adds those that it lacks. It stops at `end`, or
    /// when the cache no longer pays, or is full.
    fn advance_while_cache_pays(
        &mut self,
        cache: &mut Cache,
        account: &mut Account,
        policy: Policy,
        end: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut row = cache.row_of(&self.threads, budget)?;
        loop {
            let start = self.at;
            row = self.follow_cache(cache, row, end, budget)?;
            if !self.goes_on_before(end) {
                return Ok(());
            }
            account.record_hits(self.at - start);
            let edge = row + self.subject.input(self.at);
            let ((), working_out) = budget.measure(|budget| self.move_plainly(budget))?;
            let storing;
            (row, storing) = budget
                .measure(|budget| cache.remember(edge, &self.threads, &self.simulation, budget))?;
            account.record_miss(working_out, storing);
            if cache.footprint() > policy.bytes || !account.may_go_on() {
                return Ok(());
            }
        }
    }

    /// Moves to `end` by shifts if they suit, and else in the plain way.
    fn advance_uncached<'n>(
        &mut self,
        nfa: &'n Nfa,
        shifter: &mut Option<Shifter<'n>>,
        end: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let subject = self.subject;
        while self.goes_on_before(end) {
            if Shifter::suits(nfa, subject, self.threads.len()) {
                let shifter = shifter.get_or_insert_with(|| Shifter::new(nfa, subject));
                let accepted = shifter.advance(
                    &mut self.threads,
                    self.at..end,
                    subject,
                    &mut self.simulation,
                    budget,
                )?;
                self.longest_end = accepted.or(self.longest_end);
                self.at = end;
            } else {
                self.move_plainly(budget)?;
            }
        }
        Ok(())
    }

    /// Takes cached moves from `row` for as long as there are any, up to `end`. Returns the row
    /// that it reaches.
    fn follow_cache(
        &mut self,
        cache: &Cache,
        mut row: usize,
        end: usize,
        budget: &mut Budget,
    ) -> Result<usize, Exhausted> {
        // The registers are brought up to date once for this many moves.
        const BATCH: usize = 512;
        if cache.is_absorbing(row) {
            self.at = end;
            self.longest_end =
                simulation::accepting_cohort(&self.threads).map(|_| end).or(self.longest_end);
        }
        let (start, mut list_starts) = (self.at, [0; BATCH]);
        while self.at < end {
            let room = BATCH.min(end - self.at);
            let walk = cache.walk(row, self.subject, self.at, &mut list_starts[..room]);
            if walk.accepted > 0 {
                self.longest_end = Some(self.at + walk.accepted);
            }
            row = walk.row;
            self.at += walk.length;
            if walk.first_changed != NO_CHANGE {
                let moves = Moves {
                    end: self.at,
                    list_starts: &list_starts[..walk.length],
                    copies: cache.copies(),
                    register_count: simulation::register_count(cache.threads(row)),
                    first_changed: walk.first_changed,
                };
                budget.spend(cost::tracing_registers(self.registers.update(&moves)))?;
            }
            if walk.length < room {
                break;
            }
        }
        self.threads.clear();
        self.threads.extend_from_slice(cache.threads(row));
        budget.spend(cost::cached_moves(self.at - start)).map(|()| row)
    }
}

#[cfg(test)]
mod tests;
