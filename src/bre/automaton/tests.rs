//! The parts of the automaton, each by itself: what it builds, and that its work is charged.

use super::cache::Cache;
use super::nfa::Nfa;
use super::registers::{Moves, NOW, Registers};
use super::shift::Shifter;
use super::simulation::{self, Simulation};
use crate::bre::tests::{parsed, subject};
use crate::budget::{Budget, Exhausted, steps_of};
use std::prelude::rust_2021::*;

pub fn plain_nfa(source: &str, text_length: usize) -> Nfa {
    let pattern = parsed(source);
    Nfa::any_of(&pattern, &[pattern.root], text_length, &mut Budget::new()).unwrap()
}

/// An NFA with tags around one part of a sequence.
pub fn tagged_nfa(source: &str, wanted: usize) -> Nfa {
    let pattern = parsed(source);
    let parts = pattern.nodes[pattern.root].children();
    Nfa::around_part(&pattern, parts, wanted, usize::MAX, &mut Budget::new()).unwrap()
}

fn built(source: &str, budget: &mut Budget) -> Result<Nfa, Exhausted> {
    let pattern = parsed(source);
    Nfa::any_of(&pattern, &[pattern.root], 0, budget)
}

#[test]
fn building_costs_more_with_more_states_and_with_more_parts_that_have_none() {
    let steps = |source: &str| steps_of(|budget| built(source, budget));
    assert!(steps(r"a\{10\}") < steps(r"a\{20\}"));
    assert!(steps(r"\(\)\{10\}") < steps(r"\(\)\{20\}"));
    assert!(steps(r"a\{10\}") < steps(r"\(a\)\{10\}"));
}

#[test]
fn an_nfa_is_built_whole_or_refused() {
    let source = r"\(ab*\)\{5\}";
    let needed = steps_of(|budget| built(source, budget));
    for steps in 0..needed + 2 {
        let states = built(source, &mut Budget::of(steps)).ok().map(|nfa| nfa.states.len());
        assert_eq!(states, (steps >= needed).then(|| plain_nfa(source, 0).states.len()));
    }
}

#[test]
fn an_interval_is_written_out_only_if_the_text_could_pass_it() {
    // Each count has one state more, which is the accepting one.
    for (source, text_length, states) in
        [(r"a\{1,5\}", 6, 5 + 4), (r"a\{1,5\}", 5, 2), (r"a\{3\}", 3, 3)]
    {
        assert_eq!(plain_nfa(source, text_length).states.len(), states + 1, "{source}");
    }
}

#[test]
fn a_back_reference_matches_what_its_group_could_unless_the_copies_are_too_large() {
    for (source, text, end) in [
        (r"\(a*\)b\1", "abaab", Some(4)),
        (r"\(a\)\(b\)\2\1", "abbb", None),
        (r"\(^a\>\)-\1b$", "a-abb", None),
        (r"\(^a\>\)-\1b$", "a-ab", Some(4)),
        // In the copy of the second group, `\1` is any text.
        (r"\(a\)\(\1b\)\2", "aabxb", Some(5)),
        (r"\(a\|b\{600\}\)\1-\1", "axyz-a", Some(6)),
        (r"\(a\|b\{600\}\)\1-\1", "axyz-x", None),
        (&format!(r"{}a{}\1", r"\(".repeat(99), r"\)".repeat(99)), "axyz", Some(4)),
        (&format!(r"{}a{}\1", r"\(".repeat(9), r"\)".repeat(9)), "axyz", None),
        (r"\(a\|b\{99\}\)\1\1\1", "axaa", None),
        (r"\(a\|b\{9000\}\)\1", "axyz", Some(4)),
    ] {
        let pattern = &parsed(source);
        let found =
            super::longest_end_by_groups(pattern, &subject(text, pattern), &mut Budget::small());
        assert_eq!(found, Ok(end), "{text} : {source}");
    }
}

#[test]
fn only_tags_and_earlier_parts_of_no_fixed_width_get_boundaries() {
    let source = "a*bcd*e*";
    assert_eq!(tagged_nfa(source, 3).states.len(), plain_nfa(source, 9).states.len() + 1 + 2);
}

#[test]
fn a_group_among_fixed_widths_takes_no_second_run() {
    for (source, text) in [
        (r"a\(b*\)c", "abbc"),
        (r"a\(b\|c\)d*", "acdd"),
        (r"a*\(b\{2\}\>\)", "aabb"),
        (r"\(ab\)*", "abab"),
        (r"a*\(b*\)c*", ""),
        (r"a*b*", "ab"),
    ] {
        let pattern = &parsed(source);
        let subject = &subject(text, pattern);
        let first_run = steps_of(|budget| super::longest_end(pattern, subject, budget));
        assert_eq!(steps_of(|budget| super::find(pattern, subject, budget)), first_run, "{source}");
    }
}

#[test]
fn placing_a_group_in_an_empty_match_costs_more_for_a_larger_pattern() {
    let steps = |source: &str| {
        let pattern = &parsed(source);
        steps_of(|budget| super::submatch::first_group(pattern, &subject("", pattern), 0, budget))
    };
    assert!(steps(r"\(a\)*") < steps(r"\(abcdef\)*"));
}

#[test]
fn the_cache_charges_for_the_threads_of_a_state_set_and_for_a_new_ones_edges() {
    let mut cache = Cache::new(9);
    let mut steps = |threads: &[u32]| steps_of(|budget| cache.row_of(threads, budget));
    let (new, known) = (steps(&[1]), steps(&[1]));
    assert!(known < new && new < steps(&[1, 2, 3]));
}

#[test]
fn the_caches_footprint_holds_its_state_sets_its_edges_and_its_copies() {
    for (threads, inputs) in [(1000, 1), (1, 1000)] {
        let mut cache = Cache::new(inputs);
        cache.row_of(&Vec::from_iter(0..threads), &mut Budget::small()).unwrap();
        assert!((4000..40_000).contains(&cache.footprint()));
    }
    let (nfa, subject) = (plain_nfa("a", 1), subject("a", &parsed("a")));
    let simulation = Simulation::new(&nfa, subject.surroundings(0));
    let mut cache = Cache::new(1);
    let row = cache.row_of(&simulation.threads, &mut Budget::small()).unwrap();
    let before = cache.footprint();
    cache.remember(row, &simulation.threads, &simulation, &mut Budget::small()).unwrap();
    assert!(cache.footprint() > before);
}

#[test]
fn a_move_visits_at_least_the_states_that_it_ends_in() {
    let (nfa, subject) = (plain_nfa(r"a\|a\|b", 1), subject("a", &parsed("a")));
    let simulation = Simulation::new(&nfa, subject.surroundings(0));
    assert!(simulation.threads.len() == 3 && simulation.visits >= 3);
}

#[test]
fn a_thread_dies_at_an_assertion_that_fails() {
    let (nfa, subject) = (plain_nfa(r"\'a", 1), subject("a", &parsed("a")));
    assert_eq!(Simulation::new(&nfa, subject.surroundings(0)).threads, []);
}

#[test]
fn registers_are_traced_back_only_as_far_as_they_change() {
    // In each of three moves, cohort 1 gets its own newer position and the present one.
    let copies = &[NOW, 1, 2, 4, NOW];
    let mut registers = Registers::new(5);
    let first = &[NOW, 1, 2, 1, 2];
    registers.update(&Moves {
        end: 6,
        list_starts: &[0],
        copies: first,
        register_count: 5,
        first_changed: 3,
    });
    let moves = Moves { end: 9, list_starts: &[0; 3], copies, register_count: 5, first_changed: 3 };
    let work = registers.update(&moves);
    assert_eq!([registers.span_of(0), registers.span_of(1)], [5..5, 8..9]);
    let many = Moves { end: 309, list_starts: &[0; 300], ..moves };
    assert_eq!(registers.update(&many), work);
    assert!(work >= moves.register_count as usize);
    // These moves swap the registers of the two cohorts, so those are traced through all of them.
    let swaps = Moves { copies: &[NOW, 3, 4, 1, 2], first_changed: 1, ..many };
    assert!((300..=5 * 301).contains(&registers.update(&swaps)));
}

#[test]
fn shifting_suits_many_threads_without_boundaries() {
    let (nfa, subject) = (plain_nfa(r".\{200\}", 1), subject("a", &parsed(".")));
    assert_eq!([1, 100].map(|threads| Shifter::suits(&nfa, &subject, threads)), [false, true]);
    assert!(!Shifter::suits(&tagged_nfa("a*b", 1), &subject, 100));
}

#[test]
fn shifting_charges_for_each_mask_each_character_and_the_threads_that_it_lists() {
    let (nfa, text) = (plain_nfa(r".*.\{200\}", 300), "a".repeat(300));
    let subject = &subject(&text, &parsed("."));
    let simulation = &mut Simulation::new(&nfa, subject.surroundings(0));
    let mut threads = simulation.threads.clone();
    let mut shifter = Shifter::new(&nfa, subject);
    let [with_mask, without, _, none, one, ten] =
        [0..1, 1..2, 2..210, 210..210, 210..211, 211..221].map(|span| {
            steps_of(|budget| shifter.advance(&mut threads, span, subject, simulation, budget))
        });
    assert!(without < with_mask && 0 < none && none < one && one < ten);
    // A shift moves the 200 threads for much less than it takes to list them.
    assert!((one - none) * 4 < none);
    assert_eq!((threads.len(), simulation::accepting_cohort(&threads)), (202, Some(0)));
}
