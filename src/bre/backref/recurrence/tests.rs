//! What a scan finds, when one is made, and what it spares the search.

use super::{Recurrence, longest_recurring_start};
use crate::bre::backref::tests::steps;
use crate::bre::backref::{Search, Way};
use crate::bre::tests::{parsed, subject};
use crate::budget::{Budget, steps_of};
use crate::testing::lists;
use std::prelude::rust_2021::*;

/// Asks about each start in turn, after the search has spent so many steps more.
fn last_useful_ends(text: &str, source: &str, questions: &[(usize, u32)]) -> Vec<u32> {
    let pattern = &parsed(source);
    let (subject, budget) = (&subject(text, pattern), &mut Budget::small());
    let mut recurrence = Recurrence::new(pattern, subject, text.len() as u32, budget);
    let answers = questions.iter().map(|&(spent, start)| {
        budget.spend(spent).unwrap();
        recurrence.last_useful_end(1, start, budget).unwrap()
    });
    answers.collect()
}

/// A text in which only a few characters in a row ever come again.
fn numbers(length: usize) -> String {
    (0..)
        .flat_map(|number| format!("{number} ").into_bytes())
        .take(length)
        .map(char::from)
        .collect()
}

#[test]
fn a_scan_finds_the_last_end_whose_text_comes_again() {
    for text in lists(&["a", "b"], 8).into_iter().map(|letters| letters.concat()) {
        for start in 0..=text.len().min(2) {
            let comes_again = |&end: &usize| text[end..].contains(&text[start..end]);
            let last = (start..=text.len()).rfind(comes_again).unwrap();
            let found = last_useful_ends(&text, r"\(.\)\1", &[(1000, start as u32)]);
            assert_eq!(found, [last as u32], "{text} from {start}");
        }
    }
}

#[test]
fn a_scan_reads_each_character_only_a_few_times() {
    for text in ["a".repeat(500), "aab".repeat(200), ("a".repeat(99) + "b").repeat(5)] {
        let reads = core::cell::Cell::new(0);
        longest_recurring_start(text.len(), |at| {
            reads.set(reads.get() + 1);
            text.as_bytes()[at].into()
        });
        assert!(reads.get() <= 4 * text.len(), "{text}");
    }
}

#[test]
fn without_a_new_scan_the_last_one_serves_for_earlier_starts_only() {
    let questions = [(0, 2), (1000, 2), (0, 0), (0, 3), (1000, 0)];
    assert_eq!(last_useful_ends("xyabc#abd", r"\(.\)\1", &questions), [9, 4, 4, 9, 0]);
}

#[test]
fn a_scan_is_charged_by_its_length_and_is_not_repeated() {
    let pattern = &parsed(r"\(.\)\1");
    let steps = |length: usize, questions: usize| {
        let text = numbers(length);
        let subject = &subject(&text, pattern);
        steps_of(|budget| {
            let mut recurrence = Recurrence::new(pattern, subject, length as u32, budget);
            (0..2).try_for_each(|round| {
                budget.spend(100_000)?;
                (round..questions)
                    .try_for_each(|_| recurrence.last_useful_end(1, 0, budget).map(drop))
            })
        })
    };
    assert!(steps(1000, 0) < steps(100, 1) && steps(100, 1) < steps(1000, 1));
    assert_eq!(steps(1000, 1), steps(1000, 2));
}

#[test]
fn scans_that_rule_out_nothing_take_a_small_share_of_the_work() {
    let pattern = &parsed(r"\(.\)\(.\)\(.\)\1\2\3");
    let text = "a".repeat(1000);
    let subject = &subject(&text, pattern);
    let steps = |groups: u32| {
        steps_of(|budget| {
            let mut recurrence = Recurrence::new(pattern, subject, 1000, budget);
            (0..1000).rev().try_for_each(|start| {
                budget.spend(100)?;
                (1..=groups).try_for_each(|group| {
                    recurrence.last_useful_end(group, start, budget).map(drop)
                })
            })
        })
    };
    assert!(steps(0) < steps(1) && steps(1) < steps(3) && steps(3) < steps(0) * 5 / 4);
}

#[test]
fn a_group_with_many_ends_adds_little_if_its_text_does_not_come_again() {
    // Without the scans, each of these would take four times the steps for twice the text.
    for source in [
        r"\(.*\).*#\1",
        r"\(\(.*\).*#\2\)",
        r"\(..*\).*#\(\1\+\)",
        r"\(.*\).*\(\1\|b\)#",
        r"\(.*\).*\1*#",
        r".*\(..*\)\1#",
        r"\(..*\)*\1#",
        r"\(\(..*\)\)\{2\}\1\2#",
        r"\(.*\)\(.*\)\2\1#",
    ] {
        let [short, long] = [300, 600].map(|length| steps(&numbers(length), source));
        assert!(long < short * 13 / 4, "{source}: {short} {long}");
    }
}

#[test]
fn a_useless_capture_that_is_anticipated_ends_its_way() {
    let text = &format!("#{}", numbers(120));
    let with_tail = |tail: &str| steps(text, &format!(r"\(..*\).*\(..*\).*\2{tail}x"));
    assert!(with_tail(r"\1") * 5 < with_tail(r"\1*"));
}

#[test]
fn an_anticipated_group_lists_no_useless_end() {
    for (source, ends) in [(r"\(.*\)\1", 0..=2), (r"\(.*\)\1*", 0..=8)] {
        let pattern = &parsed(source);
        let (subject, budget) = (&subject("abcd#abx", pattern), &mut Budget::small());
        let mut search = Search::new(pattern, subject, 8, budget);
        // This much work earns a scan.
        search.budget.spend(1000).unwrap();
        let group = pattern.nodes[pattern.root].children()[0];
        search.node(group, Way { at: 0, captures: 0 }).unwrap();
        assert!(search.ways.iter().map(|way| way.at).eq(ends.rev()), "{source}");
    }
}
