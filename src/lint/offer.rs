//! Tries an offer in every checked dialect, with samples for its data, before it is made.

use super::edit::{Editor, Reach, has_quote};
use super::findings::Findings;
use super::outcome::{Outcome, Trials};
use super::rewrite::{self, Rewrite};
use super::spelling::MOST_PIECES;
use super::subject::{Made, Subject, Written, size};
use super::survey;
use super::words::{Piece, Word, filled};
use crate::dialect::Dialect;
use crate::syntax::{self, Request, Tree, borrowed};
use alloc::vec::Vec;

/// For data that has a guard.
const AWKWARD: &[&[u8]] = &[b"", b"-n", b"/", b"(", b"length", b"a b", b"0"];
/// For any other, which may be a number, a text or a pattern.
const ORDINARY: &[&[u8]] = &[b"7", b"1", b"30", b"12"];

/// The value of each unknown piece in a call that was made.
pub type Data<'a> = &'a dyn Fn(u32) -> &'a [u8];

/// What a script takes from a call, and so what an offer has to keep.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Output,
    Status,
}

/// A call's expression, which begins at its argument `start`, and the dialect as its options leave it.
struct Parsed {
    tree: Tree,
    start: usize,
    dialect: Dialect,
}

fn parse(subject: &dyn Subject) -> Option<Parsed> {
    let (arguments, mut dialect) = (subject.arguments(), *subject.dialect());
    if size(&arguments) > 2 * MOST_PIECES {
        return None;
    }
    let Request::Expression(start) = syntax::read_options(&arguments, &mut dialect) else {
        return None;
    };
    let tree = syntax::parse(&arguments[start..], &dialect.grammar).ok()?;
    Some(Parsed { tree, start, dialect })
}

/// A portable spelling of a call that was made, if there is one that differs from it.
pub fn for_made(
    call: &Made,
    checked: &[&'static Dialect],
    trials: &mut Trials,
) -> Option<Vec<Vec<u8>>> {
    let parsed = &parse(call)?;
    let Rewrite { words, original } =
        &rewrite::rewrite(call, parsed.start, &parsed.tree, checked, trials.system)?;
    let guarded = &original.concat();
    let trial = Trial { offer: words, original, guarded, parsed, checked, used: Use::Output };
    let data = &|position: u32| call.arguments[position as usize];
    if !trial.passes(Some(data), trials) {
        return None;
    }
    Some(words.iter().map(|word| filled(word, data)).collect())
}

/// The smallest edit of a call in a script that draws no warning, and holds for any `data`.
pub fn for_written(
    call: &Written,
    used: Use,
    data: Option<Data>,
    checked: &[&'static Dialect],
    trials: &mut Trials,
) -> Option<Vec<Word>> {
    let parsed @ Parsed { tree, start, .. } = &parse(call)?;
    let is_guarded_today = *start > 0 || has_quote(tree);
    for (guards_data, spoils_counts) in [(false, true), (false, false), (true, true), (true, false)]
    {
        if (is_guarded_today && !guards_data) || (spoils_counts && used != Use::Status) {
            continue;
        }
        let reach = Reach { guards_data, spoils_counts };
        let system = trials.system;
        let edit = Editor { call, tree, start: *start, checked, system, reach }.edit()?;
        let (offer, guarded) = (&edit.words, &edit.guarded);
        let trial = Trial { offer, original: call.words, guarded, parsed, checked, used };
        if trial.passes(data, trials) {
            return Some(edit.words);
        }
    }
    None
}

#[derive(PartialEq)]
enum Verdict {
    Same,
    /// The original is an error with these values, so there is nothing to compare with.
    Meaningless,
    /// The rewrite prints the same, but has another status.
    OtherStatus,
    Different,
}

struct Trial<'a> {
    offer: &'a [Word],
    original: &'a [Word],
    /// The unknown pieces for which the offer has to take awkward data.
    guarded: &'a [Piece],
    /// The original.
    parsed: &'a Parsed,
    checked: &'a [&'static Dialect],
    used: Use,
}

impl Trial<'_> {
    fn passes(&self, data: Option<Data>, trials: &mut Trials) -> bool {
        let is_unchanged = self.offer == self.original;
        if is_unchanged || data.is_some_and(|data| self.run(data, trials) != Verdict::Same) {
            return false;
        }
        self.draws_no_warning(trials) && self.holds_for_samples(data.is_some(), trials)
    }

    fn draws_no_warning(&self, trials: &mut Trials) -> bool {
        let dialect = &self.parsed.dialect;
        let mut findings = Findings::new(self.checked, dialect);
        survey::written(&Written::new(self.offer, dialect), &mut findings, trials);
        findings.is_empty()
    }

    /// Gives the unknown pieces each sample in turn: first all the same one, then each its own.
    fn holds_for_samples(&self, mut has_held: bool, trials: &mut Trials) -> bool {
        let pieces = self.original.iter().flatten();
        let unknowns = pieces.filter(|piece| matches!(piece, Piece::Unknown(_))).count();
        let steps = 0..unknowns.clamp(1, 2);
        for (first, step) in
            steps.flat_map(|step| (0..AWKWARD.len()).map(move |first| (first, step)))
        {
            let sample = |number: u32| {
                let is_guarded = self.guarded.contains(&Piece::Unknown(number));
                let samples = if is_guarded { AWKWARD } else { ORDINARY };
                samples[(first + step * (number as usize % AWKWARD.len())) % samples.len()]
            };
            match self.run(&sample, trials) {
                Verdict::Same => has_held = true,
                Verdict::Different => return false,
                // On macOS a captured 0 is true. No spelling of a capture can avoid that.
                Verdict::OtherStatus | Verdict::Meaningless => {}
            }
        }
        has_held
    }

    fn run<'v>(&self, value: &dyn Fn(u32) -> &'v [u8], trials: &mut Trials) -> Verdict {
        let Parsed { tree, start, dialect } = self.parsed;
        let fill = |words: &[Word]| -> Vec<Vec<u8>> {
            words.iter().map(|word| filled(word, value)).collect()
        };
        // The tree stays the original's, so that its data stays data.
        let original = fill(&self.original[*start..]);
        let (meant_line, meant_truth) = match trials.run_tree(tree, &borrowed(&original), dialect) {
            Outcome::Printed { line, is_true } => (line, is_true),
            Outcome::Error => return Verdict::Meaningless,
            _ => return Verdict::Different,
        };
        let offered = fill(self.offer);
        let mut verdict = Verdict::Same;
        for other in self.checked.iter().chain([&dialect]) {
            let Outcome::Printed { line, is_true } = trials.run(&borrowed(&offered), other) else {
                return Verdict::Different;
            };
            if is_true == meant_truth && (line == meant_line || self.used == Use::Status) {
                continue;
            }
            if line != meant_line || line != b"0" {
                return Verdict::Different;
            }
            verdict = Verdict::OtherStatus;
        }
        verdict
    }
}
