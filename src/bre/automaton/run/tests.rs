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
        Policy { bytes: 0, bytes_in_pause: 0, pause: 1, ..ALWAYS },
        Policy { bytes_in_pause: 600, free_misses: 3, pause: 3, ..ALWAYS },
        Policy { free_misses: 0, pause: 999, ..ALWAYS },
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

#[test]
fn a_plain_run_costs_more_with_more_characters_and_more_threads() {
    let steps = |source: &str, text: &str| steps(NEVER, &plain_nfa(source, 0), text, 0);
    assert!(steps("a*", "aaa") < steps("a*", "aaaa"));
    let for_a_character = |source: &str| steps(source, "aa") - steps(source, "a");
    assert!(for_a_character("a*") < for_a_character("a*a*a*"));
}

#[test]
fn a_cache_that_is_of_no_use_adds_a_small_share_to_a_long_run() {
    let (nfa, text) = (plain_nfa(r"a\{9000\}", 0), "a".repeat(9000));
    let waste = |policy| steps(policy, &nfa, &text, 0) - steps(NEVER, &nfa, &text, 0);
    assert!(waste(POLICY) * 8 < waste(Policy { free_misses: usize::MAX, ..POLICY }));
}

#[test]
fn a_cache_that_has_no_free_misses_is_still_filled_in_the_end() {
    let (nfa, text) = (plain_nfa(r"\(ab\)*", 0), "ab".repeat(4000));
    let late = Policy { free_misses: 0, ..POLICY };
    assert!(steps(late, &nfa, &text, 0) * 2 < steps(NEVER, &nfa, &text, 0));
}

#[test]
fn a_cache_whose_moves_are_dear_goes_on_until_it_knows_them() {
    let words = Vec::from_iter((100..140).map(|number| format!(".* {number} ")));
    let source = &words.join(r"\|");
    let text = &String::from_iter((0..4000).map(|number| format!("{} ", 100 + number * 7 % 50)));
    let (nfa, subject) = (&plain_nfa(source, text.len()), &subject(text, &parsed(source)));
    let steps = |policy| steps_of(|budget| run_with(policy, nfa, subject, 0..text.len(), budget));
    let [by_account, always] = [0, usize::MAX].map(|free_misses| Policy { free_misses, ..POLICY });
    assert!(steps(POLICY).max(steps(by_account)) < 2 * steps(always));
}

#[test]
fn a_cache_that_needs_few_moves_gets_them_however_dear_they_are() {
    let (source, text) = (r"\(a*\)\{300\}b*", &"a".repeat(100));
    for nfa in [plain_nfa(source, 0), tagged_nfa(source, 1)] {
        assert!(steps(POLICY, &nfa, text, 0) * 5 < steps(NEVER, &nfa, text, 0));
    }
}

#[test]
fn a_run_whose_threads_have_died_stops_at_once() {
    let steps =
        |rest: usize| steps(POLICY, &plain_nfa("a*", 0), &("a".repeat(60) + &"b".repeat(rest)), 0);
    assert_eq!(steps(2), steps(200));
}

#[test]
fn a_cached_move_costs_less_than_a_plain_one_and_an_absorbing_state_nothing() {
    let for_more_text = |policy: Policy, nfa: &Nfa| {
        let steps = |pairs: usize| steps(policy, nfa, &"ab".repeat(pairs), 0);
        steps(2000) - steps(1000)
    };
    let (plain, tagged) = (&plain_nfa(r"\(ab\)*", 0), &tagged_nfa(r"\(ab\)*.*", 1));
    let cached = for_more_text(POLICY, plain);
    assert!(0 < cached && cached * 4 < for_more_text(NEVER, plain));
    // Tags add the tracing of registers.
    assert!(cached < for_more_text(POLICY, tagged));
    assert!(for_more_text(POLICY, tagged) * 4 < for_more_text(NEVER, tagged));
    assert_eq!(for_more_text(POLICY, &plain_nfa(".*", 0)), 0);
}

#[test]
fn a_cache_past_its_limit_is_emptied() {
    let (nfa, text) = (plain_nfa(r"\(ab\)*", 0), "ab".repeat(4000));
    let [kept, emptied] = [usize::MAX, 1]
        .map(|bytes_in_pause| steps(Policy { bytes: 1, bytes_in_pause, ..POLICY }, &nfa, &text, 0));
    let with_room = steps(POLICY, &nfa, &text, 0);
    assert!(with_room < kept && kept * 2 < emptied);
}

#[test]
fn a_small_cache_is_kept_while_it_does_not_pay_yet() {
    let text = String::from_iter((0..2000).map(|number| format!("{number:b}")));
    let text = &text.replace('0', "a").replace('1', "b");
    let nfa = &plain_nfa(r".*a.\{6\}", text.len());
    let late = Policy { free_misses: 0, ..POLICY };
    assert!(steps(late, nfa, text, 0) < steps(Policy { bytes_in_pause: 0, ..late }, nfa, text, 0));
}

#[test]
fn shifting_takes_over_where_the_cache_is_of_no_use() {
    let (nfa, text) = (plain_nfa(r".*.\{600\}", 0), "a".repeat(600));
    let policy = Policy { free_misses: 0, ..POLICY };
    assert!(steps(policy, &nfa, &text, 0) * 4 < steps(NEVER, &nfa, &text, 0));
}
