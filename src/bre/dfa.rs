//! Runs an automaton over a text, caching its steps as a lazily built DFA.

use super::nfa::Nfa;
use super::simulation::{self, Marks, Origin, Simulation};
use super::subject::Subject;
use crate::budget::{Budget, Exhausted};
use crate::interner::Interner;
use alloc::{vec, vec::Vec};
use core::{mem, ops::Range};

/// When a step is worth caching. The outcome of a run never depends on it.
#[derive(Clone, Copy)]
struct Policy {
    /// The cache starts over when it is larger.
    bytes: usize,
    /// A pattern that keeps reaching new states gains nothing from a cache. So this many steps
    /// are cached at once, and then one more for each `characters_per_step` read.
    free_steps: usize,
    characters_per_step: usize,
}

const POLICY: Policy = Policy { bytes: 8 << 20, free_steps: 64, characters_per_step: 32 };

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub longest_end: Option<usize>,
    /// If the whole span matches, what lies between its last two recorded boundaries.
    pub recorded: Option<Range<usize>>,
}

/// Matches from the start of `span`, within it, in at most its length × the automaton's size.
pub fn run(
    nfa: &Nfa,
    subject: &Subject,
    span: Range<usize>,
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    run_with(POLICY, nfa, subject, span, budget)
}

fn run_with(
    policy: Policy,
    nfa: &Nfa,
    subject: &Subject,
    span: Range<usize>,
    budget: &mut Budget,
) -> Result<Outcome, Exhausted> {
    budget.spend(nfa.states.len() * 4)?;
    let mut run = Run {
        subject,
        simulation: Simulation::new(nfa, subject.surroundings(span.start)),
        threads: Vec::new(),
        at: span.start,
        longest_end: None,
        marks: MarkTable { current: vec![[span.start as u32; 2]], spare: Vec::new() },
    };
    run.adopt_step(budget)?;
    // The step to the text's end satisfies other assertions than the rest, so it is never cached.
    let cacheable_end = span.end.min(subject.len().saturating_sub(1));
    let mut cache = Cache::new(subject.input_count());
    let mut cached_steps = 0;
    while run.at < span.end && !run.threads.is_empty() {
        let allowance = policy.free_steps + (run.at - span.start) / policy.characters_per_step;
        if run.at >= cacheable_end || cached_steps >= allowance {
            run.step(budget)?;
            continue;
        }
        if cache.footprint() > policy.bytes {
            cache = Cache::new(subject.input_count());
        }
        let row = cache.row_of(&run.threads, budget)?;
        let row = run.follow_cache(&cache, row, cacheable_end, budget)?;
        if run.at < cacheable_end && !run.threads.is_empty() {
            let input = subject.input(run.at);
            run.step(budget)?;
            cache.remember(row, input, &run.threads, &run.simulation, budget)?;
            cached_steps += 1;
        }
    }
    let winner = simulation::accepting_cohort(&run.threads).map(|rank| run.marks.current[rank]);
    Ok(Outcome {
        longest_end: run.longest_end,
        recorded: winner.map(|[start, end]| start as usize..end as usize),
    })
}

/// The marks of each cohort, by rank.
struct MarkTable {
    current: Vec<Marks>,
    spare: Vec<Marks>,
}

impl MarkTable {
    #[inline]
    fn update(&mut self, origins: &[Origin], now: usize) {
        if self.spare.len() < origins.len() {
            self.spare.resize(origins.len(), [0; 2]);
        }
        for (marks, origin) in self.spare.iter_mut().zip(origins) {
            *marks = origin.marks(&self.current, now as u32);
        }
        mem::swap(&mut self.current, &mut self.spare);
    }
}

struct Run<'a> {
    subject: &'a Subject<'a>,
    simulation: Simulation<'a>,
    threads: Vec<u32>,
    at: usize,
    longest_end: Option<usize>,
    marks: MarkTable,
}

impl Run<'_> {
    fn step(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        self.simulation.step(
            &self.threads,
            self.subject.kind(self.at),
            self.subject.surroundings(self.at + 1),
        );
        self.at += 1;
        self.adopt_step(budget)
    }

    fn adopt_step(&mut self, budget: &mut Budget) -> Result<(), Exhausted> {
        mem::swap(&mut self.threads, &mut self.simulation.threads);
        self.marks.update(&self.simulation.origins, self.at);
        if self.simulation.accepts() {
            self.longest_end = Some(self.at);
        }
        budget.spend(8 + self.simulation.visits + self.simulation.origins.len())
    }

    /// Takes cached steps from `row` for as long as there are any. Returns the row reached.
    fn follow_cache(
        &mut self,
        cache: &Cache,
        mut row: usize,
        end: usize,
        budget: &mut Budget,
    ) -> Result<usize, Exhausted> {
        let (start, mut at) = (self.at, self.at);
        let mut accepted = 0;
        if cache.is_settled(row) {
            at = end;
            accepted = if cache.edges[row].accepts { end } else { 0 };
        }
        while at < end {
            let edge = cache.edges[row + self.subject.input(at)];
            if edge.row == Edge::UNKNOWN.row {
                break;
            }
            (row, at) = (edge.row as usize, at + 1);
            accepted = if edge.accepts { at } else { accepted };
            if edge.cohorts != 0 {
                budget.spend(edge.cohorts as usize)?;
                self.marks.update(
                    &cache.origins[edge.first_origin as usize..][..edge.cohorts as usize],
                    at,
                );
            }
        }
        self.at = at;
        if accepted != 0 {
            self.longest_end = Some(accepted);
        }
        self.threads.clear();
        self.threads.extend_from_slice(cache.thread_lists.key(row / cache.inputs));
        budget.spend(at - start).map(|()| row)
    }
}

#[derive(Clone, Copy)]
struct Edge {
    /// Where the target's edges start.
    row: u32,
    accepts: bool,
    first_origin: u32,
    /// How many origins there are; 0 if the marks stay as they are.
    cohorts: u32,
}

impl Edge {
    const UNKNOWN: Self = Self { row: u32::MAX, accepts: false, first_origin: 0, cohorts: 0 };
}

/// The DFA so far. A state is a list of threads, and has a row with an edge for each input.
struct Cache {
    inputs: usize,
    thread_lists: Interner,
    edges: Vec<Edge>,
    origins: Vec<Origin>,
}

impl Cache {
    fn new(inputs: usize) -> Self {
        Self { inputs, thread_lists: Interner::default(), edges: Vec::new(), origins: Vec::new() }
    }

    fn footprint(&self) -> usize {
        self.thread_lists.footprint() + size_of_val(&*self.edges) + size_of_val(&*self.origins)
    }

    fn row_of(&mut self, threads: &[u32], budget: &mut Budget) -> Result<usize, Exhausted> {
        let (number, is_new) = self.thread_lists.intern(threads);
        budget.spend(threads.len() + if is_new { self.inputs } else { 0 })?;
        self.edges.resize(self.thread_lists.len() * self.inputs, Edge::UNKNOWN);
        Ok(number * self.inputs)
    }

    fn remember(
        &mut self,
        row: usize,
        input: usize,
        threads: &[u32],
        step: &Simulation,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let origins = if step.keeps_marks() { &[][..] } else { &step.origins };
        let target = self.row_of(threads, budget)? as u32;
        let (first_origin, cohorts) = (self.origins.len() as u32, origins.len() as u32);
        self.origins.extend_from_slice(origins);
        self.edges[row + input] =
            Edge { row: target, accepts: step.accepts(), first_origin, cohorts };
        Ok(())
    }

    /// Whether no character of the text changes anything any more, as in a final `.*`.
    fn is_settled(&self, row: usize) -> bool {
        self.edges[row..row + self.inputs]
            .iter()
            .all(|edge| edge.row as usize == row && edge.cohorts == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bre::syntax::{Node, Pattern};
    use crate::dialect::GNU;
    use crate::interface::System;

    struct Bare;

    impl System for Bare {
        fn variable(&self, _: &core::ffi::CStr) -> Option<&[u8]> {
            None
        }
        fn write_output(&self, _: &[u8]) -> Result<(), Vec<u8>> {
            Ok(())
        }
        fn write_diagnostic(&self, _: &[u8]) {}
    }

    #[test]
    fn the_outcome_does_not_depend_on_the_cache() {
        let never = Policy { bytes: 0, free_steps: 0, characters_per_step: usize::MAX };
        let always = Policy { bytes: usize::MAX, free_steps: 1 << 20, characters_per_step: 1 };
        let policies = [
            always,
            Policy { bytes: 0, ..always },
            Policy { bytes: 600, free_steps: 3, characters_per_step: 3 },
        ];
        for source in
            [r".*a.\{3\}.*", r"[ab]*\(a.\|b\)*.*$", r".*\<a*\>.*", r"a*.*", r"\(a\|b \)*.*\b"]
        {
            let pattern = Pattern::parse(source.as_bytes(), &GNU, &Bare).unwrap();
            let Node::Sequence(parts) = &pattern.nodes[pattern.root] else { panic!("{source}") };
            for seed in 0..500u64 {
                let letter = |at: u64| {
                    b"aab "[((seed * 99 + at).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 62)
                        as usize]
                };
                let text: Vec<u8> = (0..seed % 90).map(letter).collect();
                let budget = &mut Budget::new();
                let subject = Subject::new(&text, &pattern, &Bare, budget).unwrap();
                let nfa = Nfa::around_part(&pattern, parts, 1, text.len());
                for span in [0..text.len(), text.len() / 4..text.len() / 2] {
                    let expected = run_with(never, &nfa, &subject, span.clone(), budget);
                    for policy in policies {
                        assert_eq!(
                            run_with(policy, &nfa, &subject, span.clone(), budget),
                            expected,
                            "{source} {seed}"
                        );
                    }
                }
            }
        }
    }
}
