//! A glob that the shell replaced with file names.

use super::examiner::{Examiner, Hint};
use super::respell;
use crate::error::Error;
use crate::syntax::{Operator, Token};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

type Selects = fn(&[u8]) -> bool;

const DOT_STAR_ADVICE: &str = "the shell replaced .* with file names; quote it";

/// Each glob, the names that it lists, and the advice.
/// Shells differ on whether `.*` lists `.` and `..`.
const GLOBS: [(&[u8], Selects, &str); 3] = [
    (b"*", |name| !name.starts_with(b"."), "the shell replaced * with file names; quote it"),
    (b".*", |name| name.starts_with(b"."), DOT_STAR_ADVICE),
    (b".*", |name| name.starts_with(b".") && name != b"." && name != b"..", DOT_STAR_ADVICE),
];

pub fn explain(examiner: &Examiner, _: &Error) -> Option<Hint> {
    let system = examiner.call.reporter.system;
    // A heap sorts in a fraction of the machine code that `sort` takes.
    let mut entries = BinaryHeap::from(system.directory_entries()).into_sorted_vec();
    try_globs(examiner, &entries).or_else(|| as_pattern(examiner, &entries)).or_else(|| {
        // In `expr 2 * 3 >result`, the shell creates the file only after it has listed the others.
        let identity = |path: &[u8]| system.file_status(path, true).map(|status| status.identity);
        let output = identity(b"/dev/stdout")?;
        entries.remove(entries.iter().position(|name| identity(name) == Some(output))?);
        try_globs(examiner, &entries)
    })
}

fn try_globs(examiner: &Examiner, entries: &[Vec<u8>]) -> Option<Hint> {
    GLOBS.into_iter().find_map(|(glob, selects, advice)| {
        let names: Vec<&[u8]> =
            entries.iter().map(|name| &**name).filter(|name| selects(name)).collect();
        restore(examiner, &names, glob, advice)
    })
}

/// Puts `glob` back wherever the arguments list exactly `names`, which are sorted.
/// The shell sorts by its own locale, so the order of the arguments proves nothing.
fn restore(
    examiner: &Examiner,
    names: &[&[u8]],
    glob: &'static [u8],
    advice: &'static str,
) -> Option<Hint> {
    let mut restored = Vec::new();
    let mut culprit = None;
    // The latest run of distinct names starts at `run_start`.
    // `last_seen` has, for each name, the position after its latest appearance.
    let (mut run_start, mut last_seen) = (0, alloc::vec![0; names.len()]);
    for (position, &argument) in examiner.arguments.iter().enumerate() {
        restored.push(argument);
        let after_previous = names
            .binary_search(&argument)
            .map(|name| core::mem::replace(&mut last_seen[name], position + 1));
        run_start = run_start.max(after_previous.unwrap_or(position + 1));
        let follows_operand =
            matches!(examiner.token(run_start.wrapping_sub(1)), Some(Token::Word | Token::Close));
        if !names.is_empty()
            && position + 1 - run_start == names.len()
            && (follows_operand || glob != b"*")
        {
            restored.truncate(restored.len() - names.len());
            restored.push(glob);
            culprit = culprit.or(Some(run_start..position + 1));
            run_start = position + 1;
        }
        // An operand may share its name with a file, so a run that is full moves on.
        run_start = run_start.max((position + 2).saturating_sub(names.len()).min(position + 1));
    }
    let culprit = culprit?;
    // Mending the syntax is evidence enough, even if another mistake is still there.
    let is_certain = !examiner.parses(examiner.arguments) && examiner.parses(&restored);
    Some(Hint { is_certain, ..Hint::corrected(&advice, &restored).blaming(culprit) })
}

/// Several file names where a pattern was due, as from `"$f" : *.txt`. `entries` are sorted.
fn as_pattern(examiner: &Examiner, entries: &[Vec<u8>]) -> Option<Hint> {
    let is_colon =
        |at: &usize| matches!(examiner.token(*at), Some(Token::Infix(Operator::Match, _)));
    let start = (0..examiner.arguments.len()).find(is_colon)? + 1;
    let exists = |word: &&&[u8]| entries.binary_search_by(|entry| (**entry).cmp(word)).is_ok();
    let names = &examiner.arguments[start..]
        [..examiner.arguments[start..].iter().take_while(exists).count()];
    let [first, _, ..] = names else { return None };
    let culprit = start..start + names.len();
    let suffix =
        first.iter().rposition(|&byte| byte == b'.').map(|dot| &first[dot..]).filter(|suffix| {
            let listed =
                entries.iter().filter(|entry| entry.ends_with(suffix) && !entry.starts_with(b"."));
            listed.count() == names.len() && names.iter().all(|name| name.ends_with(suffix))
        });
    let pattern = suffix.and_then(|suffix| {
        respell::from_glob(&[b"*", suffix].concat(), examiner.call.reporter.system)
    });
    let hint = match pattern {
        Some(pattern) => Hint::corrected(
            &"the shell replaced the pattern with file names; quote it, and write .* for a glob's *",
            &examiner.replacing(culprit.clone(), &[&pattern]),
        ),
        None => Hint::advice(&"the shell replaced the pattern with file names; quote it"),
    };
    Some(Hint { is_certain: true, ..hint.blaming(culprit) })
}
