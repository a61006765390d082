//! `test` against the system's, on every short list of awkward words.

use crate::support::in_process::Sandbox;
use crate::support::{bare, binary, gnu};
use std::path::Path;

const VOCABULARY: [&str; 10] = ["", "1", "!", "(", ")", "=", "-n", "-a", "-o", "-eq"];
const MORE_WORDS: [&str; 7] = ["-z", "-d", "/", "!=", "-1", ":", "]"];

fn is_unary(word: &str) -> bool {
    ["-n", "-z", "-d"].contains(&word)
}

/// Whether POSIX says what the list means.
fn is_defined(list: &[&str]) -> bool {
    match *list {
        [] | [_] => true,
        [first, _] => first == "!" || is_unary(first),
        [left, "-eq", right] => left.parse::<i8>().is_ok() && right.parse::<i8>().is_ok(),
        [_, "=" | "!=" | "-a" | "-o", _] => true,
        ["!", ref rest @ ..] | ["(", ref rest @ .., ")"] => is_defined(rest),
        _ => false,
    }
}

/// POSIX's status for `-a` or `-o` between words that look like operators, which GNU rejects.
fn connective_on_operators(list: &[&str]) -> Option<i32> {
    let ([left, connective, right] | ["!", left, connective, right]) = *list else { return None };
    let is_true = match connective {
        _ if ![left, right].iter().any(|word| word.starts_with(['!', '(', '-'])) => return None,
        "-a" => !left.is_empty() && !right.is_empty(),
        "-o" => !left.is_empty() || !right.is_empty(),
        _ => return None,
    };
    Some(i32::from(is_true == (list.len() == 4)))
}

fn lists(vocabulary: &[&'static str], length: usize) -> Vec<Vec<&'static str>> {
    (0..length).fold(vec![Vec::new()], |shorter, _| {
        shorter
            .iter()
            .flat_map(|list| vocabulary.iter().map(move |word| [&list[..], &[word]].concat()))
            .collect()
    })
}

#[test]
fn agrees_with_gnu_wherever_posix_defines_the_result() {
    let Some(theirs) = gnu("test") else { return };
    let status =
        |program: &Path, list: &[&str]| bare(program, "test", list).output().unwrap().status.code();
    let wide = [&VOCABULARY[..], &MORE_WORDS].concat();
    let all = (0..=3).flat_map(|length| lists(&wide, length)).chain(lists(&VOCABULARY, 4));
    let mut compared = 0;
    for list in all {
        if !is_defined(&list) {
            let sandbox = Sandbox::default();
            let status = sandbox.call("test", &list);
            assert_eq!(status == 2, !sandbox.stderr.borrow().is_empty(), "{list:?}");
            assert!(status <= 2 && sandbox.stdout.borrow().is_empty(), "{list:?}");
            continue;
        }
        let expected = connective_on_operators(&list).or_else(|| status(&theirs, &list));
        assert_eq!(status(&binary(), &list), expected, "{list:?}");
        compared += 1;
    }
    assert!(compared > 1500, "{compared}");
}
