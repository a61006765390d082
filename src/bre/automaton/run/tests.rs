//! The ways to save time: they never change a result, and they do save steps.

use super::{POLICY, Policy, run_with};
use crate::bre::automaton::nfa::Nfa;
use crate::bre::automaton::tests::{plain_nfa, tagged_nfa};
use crate::bre::tests::{parsed, subject};
use crate::budget::{Budget, steps_of};
use std::prelude::rust_2021::*;

const NEVER: Policy = Policy { shortest_span: usize::MAX, ..POLICY };
const ALWAYS: Policy = Policy { shortest_span: 0, ..POLICY };

/// The steps of a run over a text of `a`s and `b`s, from position `start`.
fn steps(policy: Policy, nfa: &Nfa, text: &str, start: usize) -> usize {
    let subject = &subject(text, &parsed("ab"));
    steps_of(|budget| run_with(policy, nfa, subject, start..text.len(), budget))
}

#[test]
fn the_result_does_not_depend_on_the_policy() {
    let policies = [
        ALWAYS,
        Policy { bytes: 0, ..ALWAYS },
        Policy { bytes: 600, free_moves: 3, characters_per_move: 3, ..ALWAYS },
        Policy { free_moves: 0, characters_per_move: 999, ..ALWAYS },
    ];
    let sources = [
        r".*a.\{3\}.*",
        r"[aé]*\(a.\|é\)*.*$",
        r".*\<a*\>.*",
        "a*.*",
        r".*a.\{70\}\b",
        r".*a\?.a\{2\}-*",
    ];
    for source in sources {
        let pattern = parsed(source);
        for seed in 0..24u64 {
            let letters = if seed % 3 == 0 { ["a", "a", "é", "-"] } else { ["a", "a", "b", "-"] };
            let letter = |at: u64| {
                letters
                    [((seed * 99 + at).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 62) as usize]
            };
            let text = String::from_iter((0..seed * seed / 5).map(letter));
            let subject = subject(&text, &pattern);
            let length = subject.len();
            let nfa = if seed % 2 == 0 { tagged_nfa(source, 1) } else { plain_nfa(source, length) };
            for span in [0..length, length / 4..length / 2] {
                let run = |policy| {
                    run_with(policy, &nfa, &subject, span.clone(), &mut Budget::small()).unwrap()
                };
                let expected = run(NEVER);
                policies
                    .into_iter()
                    .for_each(|policy| assert_eq!(run(policy), expected, "{text} : {source}"));
            }
        }
    }
}

/// A step with one thread costs 8, one visit and three registers.
const PLAIN_STEP: usize = 8 + 1 + 3;

#[test]
fn a_short_span_is_read_plainly_until_no_thread_is_left() {
    let nfa = plain_nfa(r"a\{10\}", 0);
    // Each of the 11 states costs 4, and the start costs as much as a step.
    let start = 11 * 4 + PLAIN_STEP;
    assert_eq!(steps(POLICY, &nfa, "aaaaaaaaaa", 0), start + 10 * PLAIN_STEP);
    // The step that fails has no visit, and only the register for the present.
    assert_eq!(steps(POLICY, &nfa, "aaabaaaaaa", 0), start + 3 * PLAIN_STEP + 8 + 1);
}

#[test]
fn steps_that_never_repeat_are_cached_only_as_the_policy_allows() {
    let (nfa, text) = (plain_nfa(r"a\{20\}", 0), "a".repeat(25));
    let policy = Policy { free_moves: 3, characters_per_move: 4, ..ALWAYS };
    // The steps after 0, 1, 2, 4, 8, 12 and 16 characters are cached. Each looks up two sets of one
    // thread. Twelve of those are new, and get a row of one edge.
    assert_eq!(steps(policy, &nfa, &text, 5) - steps(NEVER, &nfa, &text, 5), 7 * 2 + 12);
}

#[test]
fn a_run_whose_threads_have_died_stops_at_once() {
    let steps =
        |rest: usize| steps(POLICY, &plain_nfa("a*", 0), &("a".repeat(60) + &"b".repeat(rest)), 0);
    assert_eq!(steps(2), steps(200));
}

#[test]
fn a_cached_step_costs_one_and_an_absorbing_state_nothing() {
    let cost_of_512_more = |nfa: Nfa, piece: &str| {
        let steps = |length: usize| steps(POLICY, &nfa, &piece.repeat(length / piece.len()), 0);
        steps(1200 + 512) - steps(1200)
    };
    assert_eq!(cost_of_512_more(plain_nfa(r"\(ab\)*", 0), "ab"), 512);
    assert_eq!(cost_of_512_more(plain_nfa(".*", 0), "ab"), 0);
    // Seven registers are updated once for the 512, and four of them are traced back one step.
    assert_eq!(cost_of_512_more(tagged_nfa("a*a*", 1), "a"), 512 + 2 * (7 + 4));
}

#[test]
fn the_cache_is_emptied_only_when_it_is_past_its_limit() {
    // One set of two threads has 8 bytes, 12 for its entry and 64 for the hash table's buckets. Its
    // one edge has 16, and 12 for its three copies.
    let footprint = 8 + 12 + 64 + 16 + 12;
    let steps = |bytes| steps(Policy { bytes, ..POLICY }, &plain_nfa("a*", 0), &"a".repeat(99), 0);
    assert_eq!(steps(footprint), steps(usize::MAX));
    assert!(steps(footprint - 1) > 99 * PLAIN_STEP);
}

#[test]
fn shifting_takes_over_where_the_cache_is_of_no_use() {
    let (nfa, text) = (plain_nfa(r".*.\{900\}", 0), "a".repeat(900));
    let policy = Policy { free_moves: 0, ..POLICY };
    assert!(steps(policy, &nfa, &text, 0) * 8 < steps(NEVER, &nfa, &text, 0));
}
