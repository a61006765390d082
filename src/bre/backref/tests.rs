//! What the search saves: by its memo, by stopping early, and by freeing what it no longer needs.

use super::captures::{Captures, Way};
use super::memo::{Memo, UNVISITED, Visit};
use super::{Search, search};
use crate::bre::pattern::Node;
use crate::bre::tests::{parsed, subject};
use crate::budget::{Budget, steps_of};
use std::prelude::rust_2021::*;

const START: Way = Way { at: 0, captures: 0 };

/// The steps for each node that is entered.
const NODE: usize = 4;
/// The steps for a look into the memo, with a key that has no captures and no open groups.
const LOOK_UP: usize = 40 + 4;

fn steps(text: &str, source: &str) -> usize {
    let pattern = &parsed(source);
    steps_of(|budget| search(pattern, &subject(text, pattern), text.len(), budget))
}

#[test]
fn the_worked_example_takes_the_steps_that_it_shows() {
    // A star also pays for each character that it reads, and each end that it lists.
    let first_star = NODE + LOOK_UP + 2 + 3;
    let second_star = 3 * (NODE + LOOK_UP + 1) + 2;
    let group = 3 * (2 * NODE + 1);
    let reference = 3 * NODE + 2;
    assert_eq!(steps("aab", r"a*a*\(.\)\1"), first_star + second_star + group + reference);
}

#[test]
fn a_match_that_reaches_the_ceiling_stops_the_search() {
    // The star reads 4 and lists 5 ends, which get a capture each. Its key has the group's start.
    let group = 2 * NODE + LOOK_UP + 1 + 4 + 5 + 5;
    // The third capture is the first that is short enough to be compared.
    assert_eq!(steps("aaaa", r"\(a*\)\1"), group + 3 * NODE + 1);
    assert_eq!(steps("aaaa", r"\(a*\)\1\|a*"), group + 3 * NODE + 1);
}

#[test]
fn a_capture_is_compared_in_growing_blocks() {
    let (source, half) = (r"\(a\{400\}\)\1", "a".repeat(400));
    let before = 3 * NODE + LOOK_UP + 1 + 400 + 1 + 1;
    // The blocks have 64, 256 and 80 characters. Each costs 1, and 1 for each 64.
    assert_eq!(steps(&half.repeat(2), source), before + 2 + 5 + 2);
    assert_eq!(steps(&format!("{half}b{half}"), source), before + 2);
    let pattern = &parsed(r"\(.\{400\}\)\1");
    let varied = String::from_iter((0..400).map(|at| char::from(b'0' + (at % 61) as u8)));
    for (text, end) in
        [(varied.repeat(2), Some(800)), (format!("{varied}{}!", &varied[..399]), None)]
    {
        let found = search(pattern, &subject(&text, pattern), 800, &mut Budget::small());
        assert_eq!(found.unwrap().map(|(end, _)| end), end);
    }
}

#[test]
fn patterns_that_would_make_plain_backtracking_explode_take_linear_steps() {
    for start in ["a*a*a*a*", r"\(a\|a\)*", r"\(a\|aa\)\{2,\}", r"\(a*\)*"] {
        let source = &format!("{start}b");
        let [short, long] = [30, 60].map(|length| steps(&"a".repeat(length), source));
        // Twice the text may take twice the steps, and a little more for sorting.
        assert!(long < short * 9 / 4, "{source}: {short} {long}");
    }
}

#[test]
fn a_run_of_one_character_is_read_once() {
    let pattern = &parsed("a*");
    let (subject, budget) = (&subject("aaaabaab", pattern), &mut Budget::small());
    let mut search = Search::new(pattern, subject, 8, budget);
    for (at, run) in [(2, 2..4), (4, 2..4), (0, 0..4), (5, 5..7)] {
        search.node(pattern.root, Way { at, ..START }).unwrap();
        assert_eq!(search.runs[pattern.root], run);
    }
}

#[test]
fn a_run_that_a_maximum_cut_short_is_not_taken_to_end_there() {
    let pattern = &parsed(r"a\{0,3\}");
    let (subject, budget) = (&subject("aaaaaaa", pattern), &mut Budget::small());
    let mut search = Search::new(pattern, subject, 7, budget);
    search.node(pattern.root, START).unwrap();
    assert!(search.runs.iter().all(|run| run.is_empty()));
}

#[test]
fn sorting_costs_each_way_half_the_logarithm_of_their_number_and_one() {
    let pattern = &parsed("a");
    let subject = &subject("", pattern);
    let steps = steps_of(|budget| {
        let mut search = Search::new(pattern, subject, 0, budget);
        search.ways = vec![START; 3 + 64];
        search.sort_by_priority(3)
    });
    assert_eq!(steps, 64 * (6 / 2 + 1));
}

#[test]
fn all_that_the_search_holds_counts_against_its_limit_on_memory() {
    let pattern = &parsed(r"\(a*\)");
    let (subject, budget) = (&subject("aaaa", pattern), &mut Budget::small());
    let mut search = Search::new(pattern, subject, 4, budget);
    search.node(pattern.root, START).unwrap();
    search.queue(2, 0).unwrap();
    // The memo's one key has 16 bytes, 12 for its entry, 64 for the buckets and 4 for its value.
    let (ways, waiting, captures, memo) = (2 * 8, 3 * 16, 5 * 16, 16 + 12 + 64 + 4);
    for (spare, fits) in [(1, true), (0, true), (-1, false), (-2, false)] {
        search.memory_limit = (ways + waiting + captures + memo + spare) as usize;
        assert_eq!(search.check_memory().is_ok(), fits);
    }
}

#[test]
fn the_captures_of_ways_that_failed_are_freed() {
    let pattern = &parsed(r"a*\(.\)b");
    let (subject, budget) = (&subject("aaaaaaaa", pattern), &mut Budget::small());
    let mut search = Search::new(pattern, subject, 8, budget);
    search.node(pattern.root, START).unwrap();
    assert_eq!((search.ways.len(), search.captures.len()), (0, 1));
}

#[test]
fn a_group_is_remembered_only_while_a_back_reference_can_read_it() {
    for (source, is_read) in [
        (r"\(x\)\1", true),
        (r"\(.\)x\1\1", true),
        (r"\(.\)\1x", false),
        (r"\(.\)\(\1x\)*", true),
        (r"\(.\)\(\1x\)*\1", true),
        (r"\(.\)\(x\|\1\)", false),
        (r"\(.\)\(.\)x\2", false),
    ] {
        let pattern = &parsed(source);
        let is_x = |node: &Node| matches!(node, Node::Literal(0x78));
        let (subject, x) = (&subject("", pattern), pattern.nodes.iter().position(is_x).unwrap());
        assert_eq!(Memo::new(pattern, subject).is_read_after(x, 1), is_read, "{source}");
    }
    // The next round forgets a group in the body before it reads it.
    let pattern = &parsed(r"\(\(.\)\2x\)*");
    let x = pattern.nodes.iter().position(|node| matches!(node, Node::Literal(0x78))).unwrap();
    assert!(!Memo::new(pattern, &subject("", pattern)).is_read_after(x, 2));
}

#[test]
fn two_ways_share_an_entry_if_no_back_reference_can_tell_them_apart() {
    let (pattern, text) = (&parsed(r"\(.*\)\(.*\)\(.*\)\(\1\3\)\1"), "ab".repeat(20));
    let subject = &subject(&text, pattern);
    let fourth = pattern.nodes[pattern.root].children()[3];
    // Each way has one capture: its group, and its span.
    for (one, other, is_shared) in [
        ((1, 0..2), (1, 2..4), true),
        ((1, 0..8), (1, 2..10), true),
        ((2, 0..2), (2, 1..4), true),
        ((1, 0..2), (1, 1..3), false),
        ((1, 0..2), (3, 0..2), false),
        ((3, 0..2), (3, 0..3), false),
        ((1, 0..9), (1, 2..11), false),
        ((1, 0..9), (1, 0..10), false),
    ] {
        let (mut memo, mut captures) = (Memo::new(pattern, subject), Captures::default());
        let [_, second] = [&one, &other].map(|(group, span)| {
            let mut way = Way { at: span.end, ..START };
            captures.add(&mut way, *group, span.start);
            let entry = memo.lowest_end_listed(
                Visit { node: fourth, position: 20, rounds: 0 },
                way,
                &captures,
                &mut Budget::small(),
            );
            core::mem::replace(entry.unwrap(), 20)
        });
        assert_eq!(second != UNVISITED, is_shared, "{one:?} {other:?}");
    }
}

#[test]
fn two_ways_share_an_entry_only_if_as_many_of_their_rounds_are_still_empty() {
    let pattern = &parsed("a");
    let (subject, captures) = (&subject("aaaaa", pattern), &Captures::default());
    let mut memo = Memo::new(pattern, subject);
    for (round_starts, is_new) in [([1, 2], true), ([2, 3], false), ([1, 5], true), ([5, 5], true)]
    {
        memo.round_starts = round_starts.into();
        let entry = memo.lowest_end_listed(
            Visit { node: 0, position: 5, rounds: 0 },
            Way { at: 5, ..START },
            captures,
            &mut Budget::small(),
        );
        assert_eq!(core::mem::replace(entry.unwrap(), 5) == UNVISITED, is_new, "{round_starts:?}");
    }
}
