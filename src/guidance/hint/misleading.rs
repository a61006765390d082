//! Answers that are right by the rules, but surely not what was meant.

use super::awk;
use super::examiner::{Examiner, Hint, output_file};
use super::number::{WITH_PRINTF, from_hexadecimal};
use super::version::Versions;
use crate::dialect::Help;
use crate::integer::Numeral;
use crate::report::notation::{is_decimal, is_version, percentage};
use crate::report::string_order::{DOTTED, HEXADECIMAL, PERCENTAGE};
use crate::report::{Invocation, safe, shell};
use crate::syntax::{Operator, borrowed};
use alloc::vec::Vec;
use core::fmt::Display;

#[cfg(test)]
use crate::testing::examples::hints;

#[test]
fn option_from_elsewhere_examples() {
    hints("the options are", &["-h", "-V"], &["-x", "-- -h"]);
}
pub fn option_from_elsewhere(examiner: &Examiner) -> Option<Hint> {
    let option = match examiner.arguments {
        [b"-h" | b"-?" | b"-help"] => "--help",
        [b"-v" | b"-V" | b"-version"] => "--version",
        _ => return None,
    };
    let call = examiner.call;
    let advice = "that is only a string; the options are --help and --version";
    let has_options = call.dialect.grammar.help == Help::WithVersion && call.options.is_empty();
    if !has_options {
        return None;
    }
    Some(Hint::command(&advice, call.command_with(&[option])?))
}

/// The hint for a typed call whose one argument is a number, and whose output is a regular file.
/// The shell makes that of `expr 5 > 3`. The other operand is lost, so there is no correction.
#[cold]
pub fn redirected_number(call: &Invocation) -> Option<Hint> {
    let [word] = call.arguments else { return None };
    let advice = "a number alone is only printed; if > was to compare it, the shell has written a file instead, so quote the operator";
    let is_number = Numeral::parse(word).is_some() || is_decimal(word) || is_version(word);
    (is_number && output_file(call).is_some()).then(|| Hint::advice(&advice).with_example(&r"\>"))
}

#[test]
fn dots_compared_as_strings_examples() {
    hints(
        "not as decimals",
        &["10.5 > 9.5", "2.0 = 2", "10.5 < 3 * 2", "9.5 > 0 & 9.5 < 10.5", "1 = 2 | 10.5 > 9"],
        &["1.5 < 2.5", "3.10 = 3.1", "10.5 > 9 & 1"],
    );
    hints("are versions", &["11.4.0 < 4.9", "3.12 >= 3.8"], &["1.2.3 < 1.2.4", "1.2.0 = 1.2"]);
    hints(
        "are versions",
        &[
            "v1.10 > v1.9",
            "12.2.0-3 > 4.9",
            "5.15.0-91-generic >= 5.4",
            "5.4.0-101 > 5.4.0-91",
            "v2.1 < v10",
        ],
        &["v1.3 > v1.2", "2024-10-1 > 2024-9-30", "1.0-rc1 < 1.0", "10.5G > 9.5M", "-10.5 < -9.5"],
    );
    hints("right for decimals", &["0.75 > 0.8", "3.12 >= 3.8"], &["11.4.0 < 4.9", "10.5 > 9.5"]);
}
/// A comparison of numbers with dots, whose answer as strings is not their answer as numbers.
///
/// They may be decimals or versions, and the two readings can disagree: 3.10 is 3.1 as a decimal,
/// and later as a version. `10.5 > 9.5` is wrong in both, and `3.12 >= 3.8` only as versions.
pub fn dots_compared_as_strings(examiner: &Examiner) -> Option<Hint> {
    let answer = truth(examiner)?;
    let versions = Versions::compared_in(examiner);
    if versions.as_ref().is_some_and(|versions| versions.truth() == answer) {
        return None;
    }
    let fault = DOTTED.fault;
    let advice = match truth_as_decimals(examiner.arguments) {
        Some(as_decimals) if as_decimals != answer => {
            let advice = safe!("{fault}, not as decimals or versions");
            return Some(awk::offer(&advice, examiner.arguments, examiner.call));
        }
        Some(_) => safe!(
            "{fault}; this answer is right for decimals. If they are versions, sort can tell the earlier one"
        ),
        None => safe!("{fault}; if they are versions, sort can tell the earlier one"),
    };
    let hint = Hint::command(&advice, versions?.ordered_by_sort(examiner)?);
    Some(hint.with_example(&"sort -t. -k1,1n -k2,2n -k3,3n"))
}

#[test]
fn right_only_for_versions_examples() {
    hints(
        "right for versions",
        &["2.50 = 2.5", "1.50 > 1.5"],
        &["2.5 = 2.5", "2.0 = 2", "2.5 = 2.6"],
    );
}
/// Explains the like of `2.50 = 2.5`. There is no command, as it would spoil an answer that is
/// right if they are versions.
pub fn right_only_for_versions(examiner: &Examiner) -> Option<Hint> {
    let answer = truth(examiner)?;
    if Versions::compared_in(examiner)?.truth() != answer
        || truth_as_decimals(examiner.arguments)? == answer
    {
        return None;
    }
    let fault = DOTTED.fault;
    Some(Hint::advice(&safe!(
        "{fault}; this answer is right for versions. If they are decimals, it is wrong, and bc can compare them"
    )))
}

/// Returns the call's answer, if that is 0 or 1.
fn truth(examiner: &Examiner) -> Option<bool> {
    match *examiner.try_out(examiner.arguments)?.ok()? {
        [b'0'] => Some(false),
        [b'1'] => Some(true),
        _ => None,
    }
}

fn truth_as_decimals(expression: &[&[u8]]) -> Option<bool> {
    let has_decimal = expression.iter().any(|word| is_decimal(word));
    if has_decimal { awk::comparison(expression) } else { None }
}

#[test]
fn hexadecimal_compared_as_strings_examples() {
    hints(
        "hexadecimal",
        &["0x0600 >= 0x600", "0x10 > 9", "0x10 = 16", "1 & 0x10 > 4 + 5"],
        &["0x8 < 0x9", "0x10 > a", "0x10 = 17", "0x10 : 1"],
    );
    hints("hexadecimal", &["0x10 > 1.5", "0x10 > 9.5"], &["0x9 > 10.5", "0x2 < 10.5"]);
}
/// Explains a comparison of hexadecimal numbers, if it has another answer with them as integers.
pub fn hexadecimal_compared_as_strings(examiner: &Examiner) -> Option<Hint> {
    let advice = safe!("{}; printf can convert them", HEXADECIMAL.fault);
    Some(offer_converted(examiner, &advice, from_hexadecimal)?.with_example(&WITH_PRINTF))
}

#[test]
fn percentages_compared_as_strings_examples() {
    hints(r"Try: expr 100 \> 80", &["100% > 80", "100% > 80%"], &[]);
    hints(
        "percentages are compared",
        &["9% > 80%", "80% = 80"],
        &["95% > 80", "9% = 80", "9% > a"],
    );
    hints("Try: awk 'BEGIN { print (9.5 > 80) }'", &["9.5% > 80"], &["85.5% > 80"]);
    hints("percentages are compared", &["50% > 101 / 2"], &["50% >= 101 / 2"]);
}
/// Explains a comparison of percentages, if it has another answer without their signs.
pub fn percentages_compared_as_strings(examiner: &Examiner) -> Option<Hint> {
    let advice = safe!("{}; remove the %", PERCENTAGE.fault);
    offer_converted(examiner, &advice, |word| percentage(word).map(Vec::from))
}

/// Converts the operands of each comparison, if that makes numbers of both. It offers the result if
/// that has another answer.
fn offer_converted(
    examiner: &Examiner,
    advice: &dyn Display,
    convert: fn(&[u8]) -> Option<Vec<u8>>,
) -> Option<Hint> {
    let mut words: Vec<Vec<u8>> = examiner.arguments.iter().map(|word| word.to_vec()).collect();
    for (operator, operands) in examiner.operations() {
        let is_number = |&at: &usize| {
            Numeral::parse(&words[at]).is_some()
                || is_decimal(&words[at])
                || convert(&words[at]).is_some()
        };
        if !matches!(operator, Operator::Compare(_)) || !operands.iter().flatten().all(is_number) {
            continue;
        }
        for at in operands.into_iter().flatten() {
            if let Some(number) = convert(&words[at]) {
                words[at] = number;
            }
        }
    }
    let words = &borrowed(&words);
    if words == examiner.arguments {
        return None;
    }
    // expr would still compare a decimal as a string, so its answer is no guide there.
    match truth_as_decimals(words) {
        Some(as_decimals) => {
            (as_decimals != truth(examiner)?).then(|| Hint::corrected(advice, words))
        }
        None => examiner.offer_if_it_matters(advice, words),
    }
}

#[test]
fn counted_from_zero_examples() {
    hints("counts from 1", &["substr abc 0 2"], &["substr abc 1 0", "substr abc 0 0"]);
}
pub fn counted_from_zero(examiner: &Examiner) -> Option<Hint> {
    examiner.operations().iter().find_map(|(operator, operands)| {
        let (Operator::Substring, &[_, Some(from), count]) = (operator, &**operands) else {
            return None;
        };
        let is_zero = |position: usize| examiner.arguments[position] == b"0";
        if !is_zero(from) || count.is_some_and(is_zero) {
            return None;
        }
        let from_one = &examiner.replacing(from..from + 1, &[b"1"]);
        Some(Hint::corrected(&"substr counts from 1, not 0", from_one))
    })
}

pub const INDEX_FINDS_CHARACTERS: &str =
    "index finds any one of these characters, not the word; awk's index finds a word";

#[test]
fn index_as_search_examples() {
    hints(
        "not the word",
        &["index hello-world world", "index banana na > 2", "index my-file_name file_name"],
        &["index hello-world hello", "index planet aeiou", "index a.b,.c ,.", "index abc c"],
    );
}
/// Explains an `index` that stops at some letter of a word, before the word itself.
pub fn index_as_search(examiner: &Examiner) -> Option<Hint> {
    examiner.operations().iter().find_map(|(operator, operands)| {
        let (Operator::Index, &[Some(text), Some(word)]) = (operator, &**operands) else {
            return None;
        };
        let [text, word] = [text, word].map(|at| examiner.arguments[at]);
        let start = (0..text.len()).find(|&at| text[at..].starts_with(word))?;
        let stops_early = text[..start].iter().any(|byte| word.contains(byte));
        let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-. ".contains(byte);
        let is_word = word.first()?.is_ascii_alphabetic() && word.iter().all(is_in_word);
        if !stops_early || !is_word {
            return None;
        }
        // Some awks count bytes.
        if examiner.arguments.len() > 3 || !text.is_ascii() {
            return Some(Hint::advice(&INDEX_FINDS_CHARACTERS));
        }
        let operands = shell::join(&[text, word], examiner.call.reporter.system);
        let command = safe!("awk 'BEGIN {{ print index(ARGV[1], ARGV[2]) }}' {operands}");
        Some(Hint::command(&INDEX_FINDS_CHARACTERS, command))
    })
}
