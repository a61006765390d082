//! Finds the offer for a call: the smallest edit that works in every checked dialect.

use super::calls::{Made, Written, size};
use super::edit::{Editor, has_quote};
use super::findings::Findings;
use super::outcome::{Outcome, Trials};
use super::survey;
use super::words::{Piece, Word, filled, literal};
use crate::dialect::Dialect;
use crate::syntax::{self, Operator, Request, Tree, borrowed};
use alloc::vec::Vec;

/// No one would paste an offer for a longer call, and the limit keeps the lint linear.
const MOST_BYTES: usize = 480;

/// Samples for data that has a guard, or had a quoting `+`.
const AWKWARD: &[&[u8]] = &[b"", b"-n", b"/", b"(", b"length", b"a b", b"0", b"07"];
/// Samples for any other data, which may be a number, a text or a pattern.
const ORDINARY: &[&[u8]] = &[b"7", b"1", b"30", b"12"];

/// Gives the value that each unknown piece had in a call that was made.
pub type Data<'a> = &'a dyn Fn(u32) -> &'a [u8];

/// What a script takes from a call, and so what an offer has to keep.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Output,
    Status,
}

struct Parsed {
    tree: Tree,
    /// The position of the expression's first argument, which comes after any options.
    start: usize,
    /// The call's dialect, with any change that its options make.
    dialect: Dialect,
}

fn parse(arguments: &[&[u8]], mut dialect: Dialect) -> Option<Parsed> {
    if size(arguments) > MOST_BYTES {
        return None;
    }
    let Request::Expression(start) = syntax::read_options(arguments, &mut dialect) else {
        return None;
    };
    let tree = syntax::parse(&arguments[start..], &dialect.grammar).ok()?;
    Some(Parsed { tree, start, dialect })
}

/// Gives a call that was made the edit that it would get in a script.
///
/// The call does not show which of its words came from variables. The text that is matched,
/// measured or cut nearly always did, so that text is taken to be the script's data.
pub fn for_made(
    call: &Made,
    checked: &[&'static Dialect],
    trials: &mut Trials,
) -> Option<Vec<Vec<u8>>> {
    use Operator::{Index, Length, Match, Substring};
    let Parsed { tree, start, .. } = parse(call.arguments, *call.dialect)?;
    let mut words: Vec<Word> = call.arguments.iter().map(|argument| literal(argument)).collect();
    for (index, node) in tree.nodes().iter().enumerate() {
        let Some(Match | Length | Index | Substring) = node.operator else { continue };
        let text = &tree.nodes()[tree.operand(index, 0)];
        if text.operator.is_none() {
            let position = start + text.position();
            words[position] = [Piece::Unknown(position as u32)].into();
        }
    }
    let data = &|position: u32| call.arguments[position as usize];
    let written = &Written::new(&words, call.dialect);
    let offer = for_written(written, Use::Output, Some(data), checked, trials)?;
    Some(offer.iter().map(|word| filled(word, data)).collect())
}

/// Tries edits of a call in a script, from the smallest to the largest, and returns the first that
/// works. If the call was also made, the edit has to work for the `data` that it was made with.
pub fn for_written(
    call: &Written,
    used: Use,
    data: Option<Data>,
    checked: &[&'static Dialect],
    trials: &mut Trials,
) -> Option<Vec<Word>> {
    let parsed @ Parsed { tree, start, .. } = &parse(&borrowed(&call.arguments), *call.dialect)?;
    // With `--` or a quoting `+`, the author has shown that the data may be awkward.
    let needs_guards = *start > 0 || has_quote(tree);
    for (guards_data, spoils_counts) in [(false, true), (false, false), (true, true), (true, false)]
    {
        if (needs_guards && !guards_data) || (spoils_counts && used != Use::Status) {
            continue;
        }
        let (start, system) = (*start, trials.system);
        let editor = Editor { call, tree, start, checked, system, guards_data, spoils_counts };
        let (offer, awkward) = &editor.edit()?;
        let candidate = Candidate { offer, original: call.words, awkward, parsed, checked, used };
        if candidate.works(data, trials) {
            return Some(offer.clone());
        }
    }
    None
}

/// How the answers of an offer compare with the answer of the original call.
#[derive(PartialEq)]
enum Agreement {
    Same,
    /// The original is an error with these values, so there is nothing to compare with.
    Meaningless,
    /// The offer prints the same, but has another status.
    OtherStatus,
    Different,
}

/// An edit that may become the offer, with all that is needed to try it against the original call.
struct Candidate<'a> {
    offer: &'a [Word],
    original: &'a [Word],
    /// The unknown pieces for which the offer has to take awkward data.
    awkward: &'a [Piece],
    /// The original call, parsed.
    parsed: &'a Parsed,
    checked: &'a [&'static Dialect],
    used: Use,
}

impl Candidate<'_> {
    fn works(&self, data: Option<Data>, trials: &mut Trials) -> bool {
        self.offer != self.original
            && data.is_none_or(|data| self.holds_for_data(data, trials))
            && self.draws_no_warning(self.offer, trials)
            && self.holds_for_samples(data.is_some(), trials)
    }

    fn holds_for_data(&self, data: Data, trials: &mut Trials) -> bool {
        let with_data: Vec<Word> =
            self.offer.iter().map(|word| literal(&filled(word, data))).collect();
        self.compare(data, trials) == Agreement::Same && self.draws_no_warning(&with_data, trials)
    }

    fn draws_no_warning(&self, words: &[Word], trials: &mut Trials) -> bool {
        let dialect = &self.parsed.dialect;
        let mut findings = Findings::new(self.checked);
        survey::written(&Written::new(words, dialect), &mut findings, trials);
        findings.found.is_empty()
    }

    /// Compares the two calls on each sample in turn. In the first round all unknown pieces get the
    /// same sample, and in the second they get different ones. No comparison may differ, and at
    /// least one has to agree, unless the offer `has_held` for real data already.
    fn holds_for_samples(&self, mut has_held: bool, trials: &mut Trials) -> bool {
        let pieces = self.original.iter().flatten();
        let unknowns = pieces.filter(|piece| matches!(piece, Piece::Unknown(_))).count();
        for round in 0..unknowns.clamp(1, 2) {
            for first in 0..AWKWARD.len() {
                let sample = |number: u32| {
                    let is_awkward = self.awkward.contains(&Piece::Unknown(number));
                    let samples = if is_awkward { AWKWARD } else { ORDINARY };
                    samples[(first + round * (number as usize % AWKWARD.len())) % samples.len()]
                };
                match self.compare(&sample, trials) {
                    Agreement::Same => has_held = true,
                    Agreement::Different => return false,
                    // On macOS a captured 0 is true. No spelling of a capture can avoid that.
                    Agreement::OtherStatus | Agreement::Meaningless => {}
                }
            }
        }
        has_held
    }

    /// Runs the original in its own dialect, and the offer in that and in every checked one.
    fn compare<'v>(&self, value: &dyn Fn(u32) -> &'v [u8], trials: &mut Trials) -> Agreement {
        let Parsed { tree, start, dialect } = self.parsed;
        let fill = |words: &[Word]| -> Vec<Vec<u8>> {
            words.iter().map(|word| filled(word, value)).collect()
        };
        // The original is not parsed again, so that data such as `length` stays data.
        let original = fill(&self.original[*start..]);
        let (meant_line, meant_truth) = match trials.run_tree(tree, &borrowed(&original), dialect) {
            Outcome::Printed { line, is_true } => (line, is_true),
            Outcome::Error => return Agreement::Meaningless,
            _ => return Agreement::Different,
        };
        let offered = fill(self.offer);
        let mut agreement = Agreement::Same;
        for other in self.checked.iter().chain([&dialect]) {
            let Outcome::Printed { line, is_true } = trials.run(&borrowed(&offered), other) else {
                return Agreement::Different;
            };
            if is_true == meant_truth && (line == meant_line || self.used == Use::Status) {
                continue;
            }
            if line != meant_line || line != b"0" {
                return Agreement::Different;
            }
            agreement = Agreement::OtherStatus;
        }
        agreement
    }
}
