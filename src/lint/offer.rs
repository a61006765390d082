//! Tries a rewrite in every checked dialect, with awkward values for its data, before it is offered.

use super::findings::Findings;
use super::outcome::{Outcome, Trials};
use super::rewrite::{self, Rewrite};
use super::source::Source;
use super::subject::Written;
use super::survey;
use super::words::{Piece, Word, filled};
use crate::dialect::Dialect;
use crate::syntax::{self, Request, Tree, borrowed};
use alloc::vec::Vec;

const TEXTS: [&[u8]; 7] = [b"", b"-n", b"/", b"(", b"length", b"a b", b"0"];
const NUMBERS: [&[u8]; 4] = [b"7", b"1", b"-5", b"12"];

/// The value of each unknown piece in a call that was made.
pub type Data<'a> = &'a dyn Fn(u32) -> &'a [u8];

/// A portable spelling of the call, if there is one that differs from it.
pub fn find(
    subject: &dyn Source,
    data: Option<Data>,
    checked: &[&'static Dialect],
    trials: &mut Trials,
) -> Option<Vec<Word>> {
    let (arguments, mut dialect) = (subject.arguments(), *subject.dialect());
    let Request::Expression(start) = syntax::read_options(&arguments, &mut dialect) else {
        return None;
    };
    let tree = &syntax::parse(&arguments[start..], &dialect.grammar).ok()?;
    let rewrite = rewrite::rewrite(subject, start, tree, checked, trials.system)?;
    let trial = Trial { rewrite: &rewrite, tree, start, dialect: &dialect, checked };

    let is_unchanged = rewrite.words == rewrite.original;
    let fails_today = data.is_some_and(|data| trial.run(data, trials) != Verdict::Same);
    if is_unchanged || fails_today {
        return None;
    }
    if !trial.draws_no_warning(trials) || !trial.holds_for_samples(data.is_some(), trials) {
        return None;
    }
    Some(rewrite.words)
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
    rewrite: &'a Rewrite,
    /// The original's expression, which begins at its argument `start`.
    tree: &'a Tree,
    start: usize,
    dialect: &'a Dialect,
    checked: &'a [&'static Dialect],
}

impl Trial<'_> {
    fn draws_no_warning(&self, trials: &mut Trials) -> bool {
        let mut findings = Findings::new(self.checked, self.dialect);
        survey::written(&Written::new(&self.rewrite.words, self.dialect), &mut findings, trials);
        findings.is_empty()
    }

    /// Gives the unknown pieces each sample in turn: first all the same one, then each its own.
    fn holds_for_samples(&self, mut has_held: bool, trials: &mut Trials) -> bool {
        let pieces = self.rewrite.original.iter().flatten();
        let unknowns = pieces.filter(|piece| matches!(piece, Piece::Unknown(_))).count();
        let steps = 0..unknowns.clamp(1, 2);
        for (first, step) in steps.flat_map(|step| (0..TEXTS.len()).map(move |first| (first, step)))
        {
            let is_number = |number: u32| self.rewrite.numbers.contains(&Piece::Unknown(number));
            let sample = |number: u32| {
                let samples: &[&[u8]] = if is_number(number) { &NUMBERS } else { &TEXTS };
                samples[(first + step * (number as usize % TEXTS.len())) % samples.len()]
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
        let fill = |words: &[Word]| -> Vec<Vec<u8>> {
            words.iter().map(|word| filled(word, value)).collect()
        };
        // The tree stays the original's, so that its data stays data.
        let original = fill(&self.rewrite.original[self.start..]);
        let meant = trials.run_tree(self.tree, &borrowed(&original), self.dialect);
        let meant_line = match &meant {
            Outcome::Printed { line, .. } => line,
            Outcome::Error => return Verdict::Meaningless,
            _ => return Verdict::Different,
        };
        let offered = fill(&self.rewrite.words);
        let mut verdict = Verdict::Same;
        for other in self.checked.iter().chain([&self.dialect]) {
            match trials.run(&borrowed(&offered), other) {
                outcome if outcome == meant => {}
                Outcome::Printed { line, .. } if line == *meant_line && line == b"0" => {
                    verdict = Verdict::OtherStatus
                }
                _ => return Verdict::Different,
            }
        }
        verdict
    }
}
