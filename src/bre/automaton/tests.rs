//! The parts of the automaton, each by itself: what it builds, and how many steps it spends.

use super::nfa::Nfa;
use super::registers::{Moves, NOW, Registers};
use super::shift::Shifter;
use super::simulation::{self, Simulation};
use crate::bre::tests::{parsed, subject};
use crate::budget::steps_of;
use std::prelude::rust_2021::*;

pub fn plain_nfa(source: &str, text_length: usize) -> Nfa {
    let pattern = parsed(source);
    Nfa::any_of(&pattern, &[pattern.root], text_length)
}

/// An NFA with tags around one part of a sequence.
pub fn tagged_nfa(source: &str, wanted: usize) -> Nfa {
    let pattern = parsed(source);
    Nfa::around_part(&pattern, pattern.nodes[pattern.root].children(), wanted, usize::MAX)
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
    // Each register counts one. Register 3 is traced through two steps, and register 4 through one.
    assert_eq!(registers.update(&moves), 5 + 2 + 1);
    assert_eq!([registers.span_of(0), registers.span_of(1)], [5..5, 8..9]);
}

#[test]
fn shifting_suits_more_threads_than_words_without_boundaries() {
    let (nfa, subject) = (plain_nfa(r".\{200\}", 1), subject("a", &parsed(".")));
    assert_eq!(
        [4, 5, 6].map(|threads| Shifter::suits(&nfa, &subject, threads)),
        [false, true, true]
    );
    assert!(!Shifter::suits(&tagged_nfa("a*b", 1), &subject, 9));
}

#[test]
fn a_shift_moves_a_chain_of_threads_at_the_cost_of_its_words() {
    let (nfa, text) = (plain_nfa(r".*.\{200\}", 210), "a".repeat(210));
    let subject = &subject(&text, &parsed("."));
    let simulation = &mut Simulation::new(&nfa, subject.surroundings(0));
    let mut threads = simulation.threads.clone();
    let mut shifter = Shifter::new(&nfa, subject);
    let steps =
        steps_of(|budget| shifter.advance(&mut threads, 0..210, subject, simulation, budget));
    // A character costs 4, half the 4 words, and twice the 3 states that the star leads through.
    // The one mask costs the 203 states, and listing the threads costs their number.
    assert_eq!(steps, 210 * (4 + 4 / 2 + 2 * 3) + 203 + 202);
    assert_eq!((threads.len(), simulation::accepting_cohort(&threads)), (202, Some(0)));
}
