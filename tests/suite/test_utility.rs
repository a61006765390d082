//! `test` against its peers: on every short list of awkward words, and on random long ones.

use crate::support::in_process::Sandbox;
use crate::support::patterns::joined;
use crate::support::{bare, binary, check, gnu, has_tools, tool, words};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::cell::RefCell;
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
        [_, "-eq" | "=" | "!=" | "-a" | "-o", _] => true,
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

/// Well-formed lists, in which most of the data looks like syntax.
fn long_lists() -> impl Strategy<Value = Vec<&'static str>> {
    let data = || {
        select(words(
            "a a b  / ! ( ) = != == -a -o -n -z -f -d -h -e -O -N -eq --help + - * : | & <",
        ))
    };
    let number = || select(words("0 1 -1 12"));
    let primary = prop_oneof![
        2 => data().prop_map(|word| vec![word]),
        3 => (select(words("-n -z -d -f -e -O -G")), data()).prop_map(|(test, word)| vec![test, word]),
        4 => (data(), select(words("= != -ef")), data()).prop_map(|(a, test, b)| vec![a, test, b]),
        1 => (number(), select(words("-eq -lt -ge")), number()).prop_map(|(a, test, b)| vec![a, test, b]),
    ];
    let expression = primary.prop_recursive(4, 8, 2, |inner| {
        prop_oneof![
            4 => (inner.clone(), select(words("-a -o")), inner.clone()).prop_map(|(a, join, b)| [a, vec![join], b].concat()),
            1 => inner.clone().prop_map(|rest| [vec!["!"], rest].concat()),
            2 => inner.prop_map(|rest| [vec!["("], rest, vec![")"]].concat()),
        ]
    });
    expression.prop_filter("a useful length", |list| (4..=16).contains(&list.len()))
}

/// The same, of which some have lost an argument, as to an empty variable, or gained one.
fn damaged_lists() -> impl Strategy<Value = Vec<String>> {
    let extra = prop::option::weighted(0.2, select(&VOCABULARY[..]));
    (long_lists(), any::<[Index; 2]>(), any::<bool>(), extra).prop_map(
        |(mut list, [lost, gained], loses_one, extra)| {
            if loses_one {
                list.remove(lost.index(list.len()));
            }
            if let Some(word) = extra {
                list.insert(gained.index(list.len() + 1), word);
            }
            list.into_iter().map(String::from).collect()
        },
    )
}

/// Checks random lists, wherever GNU's `test`, bash and dash agree. Returns how often each status
/// was compared.
fn compare_with_peers(cases: u32, lists: impl Strategy<Value = Vec<String>>) -> Option<[usize; 3]> {
    let gnu = gnu("test").filter(|_| has_tools(&["bash", "dash"]))?;
    let status = |program: &Path, name: &str, list: &[String]| {
        bare(program, name, list).output().unwrap().status.code().unwrap() as usize
    };
    let compared = RefCell::new([0; 3]);
    check(cases, lists, |list| {
        let script = [&["-c", r#"test "$@""#, "test"].map(String::from), &list[..]].concat();
        let in_shell = |shell: &str| status(&tool(shell).unwrap(), shell, &script);
        let theirs = status(&gnu, "test", &list);
        if theirs == in_shell("dash") && theirs == in_shell("bash") {
            prop_assert_eq!(status(&binary(), "test", &list), theirs);
            compared.borrow_mut()[theirs] += 1;
        }
        Ok(())
    });
    Some(compared.into_inner())
}

#[test]
#[cfg_attr(portable_system, ignore = "needs the owners of files")]
fn long_lists_get_the_answer_on_which_gnu_bash_and_dash_agree() {
    let Some(compared) = compare_with_peers(2500, damaged_lists()) else { return };
    assert!(compared.iter().all(|&count| count > 150), "{compared:?}");
}

#[test]
fn with_its_dialect_test_reads_the_whole_language_of_ash() {
    let operand = select(words("0 1 7 abc a.*  3x")).prop_map(|word| vec![word]);
    let expression = operand.prop_recursive(4, 12, 2, |inner| {
        let infix = select(words("-o | -a & = != -eq -lt + - * / % :"));
        prop_oneof![
            4 => (inner.clone(), infix, inner.clone()).prop_map(|(a, sign, b)| [a, vec![sign], b].concat()),
            2 => (select(words("! -n -z -s")), inner.clone()).prop_map(|(sign, rest)| [vec![sign], rest].concat()),
            1 => inner.prop_map(|rest| [vec!["("], rest, vec![")"]].concat()),
        ]
    });
    check(5000, expression, |list| {
        let sandbox = Sandbox { variables: &[("EXPR_DIALECT", "ash")], ..Sandbox::default() };
        // By POSIX's rule for four arguments, this `!` negates both terms.
        prop_assume!(!matches!(list[..], ["!", _, "-a" | "&" | "-o" | "|", _]));
        prop_assert_eq!(sandbox.call("test", &list), sandbox.call("expr", &list));
        Ok(())
    });
}

#[test]
fn an_operand_is_an_integer_where_gnu_bash_and_dash_agree_that_it_is() {
    let operand = || {
        let start = joined(&[" ", "\t", "\n", "+", "-", "0"], 0..3);
        let digits = joined(&["0", "1", "9"], 0..4);
        let end = select(vec!["", "", "", "", "", "", " ", "\t ", "\r", ".5", "x", " 1", "e1"]);
        (start, digits, end).prop_map(|(start, digits, end)| start + &digits + end)
    };
    let relation = select(words("-eq -ne -lt -le -gt -ge"));
    let before = select(vec![&[][..], &[], &["!"], &["a", "-o"], &["", "-a"]]);
    let lists = (before, operand(), relation, operand()).prop_map(|(before, a, relation, b)| {
        [before, &[&a, relation, &b]].concat().into_iter().map(String::from).collect()
    });
    let Some(compared) = compare_with_peers(800, lists) else { return };
    assert!(compared.iter().all(|&count| count > 20), "{compared:?}");
}
