//! What the search saves: by its memo, by stopping early, and by freeing what it no longer needs.

use super::captures::{Captures, Way};
use super::liveness::liveness;
use super::memo::Memo;
use super::{Search, Waiting, search};
use crate::bre::pattern::{Node, group_bit};
use crate::bre::tests::{parsed, subject};
use crate::budget::{Budget, steps_of};
use std::prelude::rust_2021::*;

const START: Way = Way { at: 0, captures: 0 };

pub fn steps(text: &str, source: &str) -> usize {
    let pattern = &parsed(source);
    steps_of(|budget| search(pattern, &subject(text, pattern), text.len(), budget))
}

#[test]
fn each_kind_of_work_is_charged() {
    let long = &"a".repeat(200);
    for (work, [less, more]) in [
        ("entering nodes", [("a", "a"), ("aa", "aa")]),
        ("reading a run", [("aa", r"a\{2\}"), (long, r"a\{200\}")]),
        ("listing ends", [(long, r"a\{200\}"), (long, r"a\{1,200\}")]),
    ] {
        assert!(steps(less.0, less.1) < steps(more.0, more.1), "{work}");
    }
    let for_more_ways = |source: &str| steps(long, source) - steps("a", source);
    assert!(for_more_ways("a*") < for_more_ways(r"\(a*\)"));
}

#[test]
fn a_look_into_the_memo_costs_more_with_a_longer_key() {
    let pattern = &parsed("a");
    let subject = &subject("", pattern);
    let steps = |open_repetitions: usize| {
        steps_of(|budget| {
            let mut search = Search::new(pattern, subject, 0, budget);
            (0..open_repetitions).for_each(|_| search.memo.enter_round(0, 0));
            search.is_first_visit(0, START)
        })
    };
    assert!(steps(0) < steps(9));
}

#[test]
fn a_match_that_reaches_the_ceiling_stops_the_search() {
    assert_eq!(steps("aaaa", r"\(a*\)\1"), steps("aaaa", r"\(a*\)\1\|a*"));
    let text = &"a".repeat(60);
    assert!(steps(text, r"\(a*\)\(a*\)\2\1") * 2 < steps(text, r"\(a*\)\(a*\)\2\1b"));
    assert!(steps("aaaa", r"\(a*\)\1b") < steps("aaaa", r"\(a*\)\1b\|a*"));
}

#[test]
fn comparing_a_capture_costs_about_as_much_as_is_read() {
    let for_comparing = |length: usize, equal: usize| {
        let text = format!("{}{}", "a".repeat(length + equal), "b".repeat(length - equal));
        let up_to = |last: &str| steps(&text, &format!(r"\(a\{{{length}\}}\){last}"));
        up_to(r"\1") - up_to("b")
    };
    let [none, some, all] = [0, 2000, 20_000].map(|equal| for_comparing(20_000, equal));
    assert!(none < some && some < all && none * 20 < all);
    assert!(all < for_comparing(2000, 2000) * 20);
}

#[test]
fn a_long_capture_is_compared_to_its_end() {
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
    assert_eq!(steps("aaa", r"a\{3\}b"), steps("aaaaaaa", r"a\{3\}b"));
}

#[test]
fn sorting_costs_more_for_each_way_the_more_there_are() {
    let pattern = &parsed("a");
    let subject = &subject("", pattern);
    let steps = |ways: usize| {
        steps_of(|budget| {
            let mut search = Search::new(pattern, subject, 0, budget);
            search.ways = vec![START; ways];
            search.sort_by_priority(0)
        })
    };
    assert!((100 * steps(10) + 1..1000 * steps(10)).contains(&steps(1000)));
}

#[test]
fn all_that_the_search_holds_counts_against_its_limit_on_memory() {
    let pattern = &parsed("a");
    let subject = &subject("", pattern);
    let stores: [fn(&mut Search, u32); 5] = [
        |search, _| search.ways.push(START),
        |search, _| search.waiting.push(Waiting { way: START, finished: 0, captures_needed: 0 }),
        |search, _| search.captures.add(&mut { START }, 1, 0),
        |search, at| drop(search.is_first_visit(0, Way { at, ..START })),
        |search, at| drop(search.list_new_ends(0, at..at + 1, START)),
    ];
    for add in stores {
        for (limit, count, fits) in [(0, 0, true), (4000, 10, true), (4000, 1000, false)] {
            let budget = &mut Budget::small();
            let mut search = Search::new(pattern, subject, 0, budget);
            search.memory_limit = limit;
            (0..count).for_each(|number| add(&mut search, number));
            assert_eq!(search.check_memory().is_ok(), fits);
        }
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
fn a_group_is_live_if_some_way_refers_to_it_and_anticipated_if_all_do() {
    // Each row asks about one group, for a way that has got to the `x`.
    for (sources, group, is_live, is_anticipated) in [
        (r"\(x\)\1 \(.\)x\1\1 \(.\)x\1\+ \(.\)x\(\1a\|b\1\) \(.\)x\(\1\1\)", 1, true, true),
        (r"\(.\)*x\1 \(.\)\(\1x\)*\1 \(.\)\(x\)*\1", 1, true, true),
        (r"\(\(.\)x\)\2 \(\(.\)x\2\)* \(\(.\)x\2\)*\2", 2, true, true),
        (r"\(.\)x\1* \(.\)x\(\1\|a\) \(.\)x\(a\|\1\|\1\) \(x\)*\1 \(.\)\(\1x\)*", 1, true, false),
        (r"\(\(x\)a\)\{2\}\2", 2, true, false),
        (r"\(.\)\1x \(.\)\(x\|\1\) \(.\)\(.\)x\2", 1, false, false),
        // The next round forgets a group in the body before it refers to it.
        (r"\(\(.\)\2x\)*", 2, false, false),
    ] {
        for source in sources.split(' ') {
            let pattern = &parsed(source);
            let x = pattern.nodes.iter().position(|node| matches!(node, Node::Literal(0x78)));
            let found = liveness(pattern)[x.unwrap()];
            let got = [found.live, found.anticipated].map(|groups| groups & group_bit(group) != 0);
            assert_eq!(got, [is_live, is_anticipated], "{source}");
        }
    }
}

#[test]
fn two_ways_share_an_entry_if_no_back_reference_can_tell_them_apart() {
    let (pattern, text) = (&parsed(r"\(.*\)\(.*\)\(.*\)\(\1\3\)\1"), "ax".repeat(60));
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
        // The one's text is spelled with the same numbers as the other's place.
        ((1, 0..2), (1, 97..120), false),
    ] {
        let (mut memo, mut captures) =
            (Memo::new(pattern, subject, 120, &Budget::small()), Captures::default());
        let [_, is_first] = [&one, &other].map(|(group, span)| {
            let mut way = Way { at: span.end, ..START };
            captures.add(&mut way, *group, span.start);
            memo.is_first_visit(fourth, Way { at: 120, ..way }, &captures, &mut Budget::small())
        });
        assert_eq!(is_first, Ok(!is_shared), "{one:?} {other:?}");
    }
}

#[test]
fn two_ways_share_an_entry_only_if_as_many_of_their_rounds_are_still_empty() {
    let pattern = &parsed("a");
    let (subject, captures) = (&subject("aaaaa", pattern), &Captures::default());
    let mut memo = Memo::new(pattern, subject, 5, &Budget::small());
    for (round_starts, is_new) in [([1, 2], true), ([2, 3], false), ([1, 5], true), ([5, 5], true)]
    {
        round_starts.into_iter().for_each(|start| memo.enter_round(0, start));
        let is_first =
            memo.is_first_visit(0, Way { at: 5, ..START }, captures, &mut Budget::small());
        assert_eq!(is_first, Ok(is_new), "{round_starts:?}");
        round_starts.into_iter().for_each(|_| memo.leave_round());
    }
}
