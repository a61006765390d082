//! A glob that the shell replaced with file names.

use super::examiner::{Examiner, Hint};
use crate::error::Error;
use crate::report::{SafeText, safe, shell};
use crate::syntax::{Operator, Token};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

#[cfg(test)]
use crate::testing::examples::hints;

type Selects = fn(&[u8]) -> bool;

/// Each glob, and the names that it lists. Shells differ on whether `.*` lists `.` and `..`.
const GLOBS: [(&str, Selects); 3] = [
    ("*", |name| !name.starts_with(b".")),
    (".*", |name| name.starts_with(b".")),
    (".*", |name| name.starts_with(b".") && name != b"." && name != b".."),
];

pub fn advice(glob: &str) -> SafeText {
    safe!("the shell replaces {glob} with file names; quote it")
}

#[test]
fn explain_examples() {
    hints("replaces * with", &["2 one two 3", "2 two one 3"], &["2 one 3", "2 + one two"]);
    hints("replaces .* with", &["a : . .."], &["a : . ."]);
    hints("replaced the pattern", &["a : one one"], &["a : one other"]);
}
pub fn explain(examiner: &Examiner, _: &Error) -> Option<Hint> {
    let system = examiner.call.reporter.system;
    let mut entries = sorted(system.directory_entries());
    try_globs(examiner, &entries).or_else(|| as_pattern(examiner, &entries)).or_else(|| {
        // In `expr 2 * 3 >result`, the shell creates the file only after it has listed the others.
        entries.remove(examiner.output_among(&entries)?);
        try_globs(examiner, &entries)
    })
}

fn try_globs(examiner: &Examiner, entries: &[Vec<u8>]) -> Option<Hint> {
    GLOBS.into_iter().find_map(|(glob, selects)| {
        let names: Vec<&[u8]> =
            entries.iter().map(|name| &**name).filter(|name| selects(name)).collect();
        restore(examiner, &names, glob)
    })
}

/// A heap sorts in a fraction of the machine code that `sort` takes.
fn sorted(names: Vec<Vec<u8>>) -> Vec<Vec<u8>> {
    BinaryHeap::from(names).into_sorted_vec()
}

/// Puts `glob` back wherever the arguments list exactly `names`, which are sorted: among the files
/// a and b, `2 b a 3` becomes `2 * 3`. The shell sorts by its own locale, so any order will do.
fn restore(examiner: &Examiner, names: &[&[u8]], glob: &'static str) -> Option<Hint> {
    // Each try sorts as many words as there are names.
    let mut tries = 0..16;
    let mut is_listing = |at: usize| {
        let Some(words @ [first, ..]) = examiner.arguments.get(at..at + names.len()) else {
            return false;
        };
        let follows_operand =
            matches!(examiner.token(at.wrapping_sub(1)), Some(Token::Word | Token::Close));
        (follows_operand || glob != "*")
            && names.binary_search(first).is_ok()
            && tries.next().is_some()
            && sorted(words.iter().map(|word| word.to_vec()).collect()) == names
    };
    let (mut restored, mut culprit, mut at) = (Vec::new(), None, 0);
    while let Some(&argument) = examiner.arguments.get(at) {
        if is_listing(at) {
            restored.push(glob.as_bytes());
            culprit = culprit.or(Some(at..at + names.len()));
            at += names.len();
        } else {
            restored.push(argument);
            at += 1;
        }
    }
    let quoted = shell::quote(glob.as_bytes(), examiner.call.reporter.system);
    let hint = Hint::corrected(&advice(glob), &restored).with_example(&quoted).blaming(culprit?);
    // Mending the syntax is evidence enough, even if another mistake is still there.
    let is_certain = !examiner.parses(examiner.arguments) && examiner.parses(&restored);
    Some(Hint { is_certain, ..hint })
}

/// Several file names where a pattern was due, as from `"$f" : *.txt`. They do not tell which glob
/// it was, so there is no correction. `entries` are sorted.
fn as_pattern(examiner: &Examiner, entries: &[Vec<u8>]) -> Option<Hint> {
    let is_colon =
        |at: &usize| matches!(examiner.token(*at), Some(Token::Infix(Operator::Match, _)));
    let start = (0..examiner.arguments.len()).find(is_colon)? + 1;
    let exists = |word: &&&[u8]| entries.binary_search_by(|entry| (**entry).cmp(word)).is_ok();
    let count = examiner.arguments[start..].iter().take_while(exists).count();
    if count < 2 {
        return None;
    }
    let advice = "the shell replaced the pattern with file names; quote it, and write it as a regular expression, not a glob";
    Some(Hint::advice(&advice).with_example(&r"'.*\.txt'").blaming(start..start + count))
}
