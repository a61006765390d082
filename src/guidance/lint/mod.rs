//! `EXPR_LINT`: one warning for each kind of use that another system reads differently.
//!
//! `checks` lists what is looked for. `survey` finds what shows in a call's words, whatever its
//! data. If the data is known, the call is also run in each checked dialect, and `causes` blames a
//! rule about values for each difference. `edit` spells a call portably, and `offer` tries that
//! spelling.

mod calls;
mod causes;
mod checks;
mod edit;
mod findings;
mod offer;
mod operation;
mod outcome;
mod pattern;
mod placeholder;
mod spelling;
mod survey;
mod systems;
mod words;

pub use findings::Finding;
pub use offer::Use;
pub use placeholder::{with_placeholders, without_placeholders};
pub use words::{Piece, Word, filled, is_known, known};

use crate::budget::Budget;
use crate::dialect::{self, Dialect, ExpressionLanguage, GNU};
use crate::interface::System;
use crate::report::{Invocation, Reporter, SafeText, safe};
use crate::syntax::borrowed;
use alloc::vec::Vec;
use calls::{Made, Written, is_short};
use causes::Answer;
use core::ffi::CStr;
use findings::Findings;
use outcome::{Outcome, Trials};

/// Finds what other systems read differently in calls of `expr`.
pub struct Lint {
    checked: Vec<&'static Dialect>,
    /// What is wrong with the setting, if anything. All systems are checked then.
    pub complaint: Option<Vec<u8>>,
}

impl Lint {
    /// A lint for the systems that this value of `EXPR_LINT` lists.
    pub fn new(setting: &[u8]) -> Self {
        Self { checked: systems::checked(setting), complaint: systems::complaint(setting) }
    }

    /// Checks a call as a script spells it, with one word for each argument. Returns the findings,
    /// and any offer that mends them all.
    pub(crate) fn read(&self, used: Use, words: &[Word]) -> (Vec<Finding>, Option<Vec<Word>>) {
        let call = &Written::new(words, &GNU);
        let trials = &mut Trials { system: &CLocale, budget: Budget::small() };
        let mut findings = Findings::new(&self.checked);
        survey::written(call, &mut findings, trials);
        let arguments = &borrowed(&call.arguments);
        // Arithmetic is outside the work limit, and a script is to be read in linear time.
        if words.iter().all(|word| is_known(word)) && is_short(arguments) {
            self.compare_answers(&Made { arguments, dialect: &GNU }, &mut findings, trials);
        }
        trials.budget = Budget::small();
        let offer = findings
            .want_offer()
            .then(|| offer::for_written(call, used, None, &self.checked, trials));
        (findings.found, offer.flatten())
    }

    /// Checks a call that was made, in the locale and the dialect that `system` names.
    pub(crate) fn judge(&self, arguments: &[&[u8]], system: &dyn System) -> Vec<Finding> {
        let Some(dialect) = dialect::in_force(system) else { return Vec::new() };
        self.examine(&Made { arguments, dialect }, &mut Trials { system, budget: Budget::new() })
            .found
    }

    /// Finds an offer for the `words` of a script that also works for the `arguments` they gave.
    pub(crate) fn offer_for_data(
        &self,
        used: Use,
        words: &[Word],
        arguments: &[&[u8]],
        system: &dyn System,
    ) -> Option<Vec<Word>> {
        let (dialect, values) = (dialect::in_force(system)?, words::values(words, arguments)?);
        let trials = &mut Trials { system, budget: Budget::new() };
        if !self.examine(&Made { arguments, dialect }, trials).want_offer() {
            return None;
        }
        let data = &|number: u32| values[number as usize];
        offer::for_written(&Written::new(words, dialect), used, Some(data), &self.checked, trials)
    }

    fn examine(&self, call: &Made, trials: &mut Trials) -> Findings<'_> {
        let mut findings = Findings::new(&self.checked);
        if call.dialect.grammar.language == ExpressionLanguage::Expr {
            survey::walk(call, None, &mut findings, trials);
            self.compare_answers(call, &mut findings, trials);
        }
        findings
    }

    /// Runs the call in each checked dialect, and accounts for each answer that is not ours.
    fn compare_answers(&self, call: &Made, findings: &mut Findings, trials: &mut Trials) {
        let mut answer = |dialect| Answer { dialect, outcome: trials.run(call.arguments, dialect) };
        let here = &answer(call.dialect);
        let elsewhere: Vec<Answer> = self.checked.iter().map(|other| answer(other)).collect();
        for there in &elsewhere {
            if here.outcome != Outcome::Error {
                causes::blame(call, here, there, findings, trials);
            }
            if let Some(effect) = there.outcome.difference_from(&here.outcome, trials.system) {
                findings.observe(there.dialect, &effect);
            }
        }
    }
}

/// A script's text does not tell its locale, so it is read in the one that every system has.
struct CLocale;

impl System for CLocale {
    fn variable(&self, name: &CStr) -> Option<&[u8]> {
        if name == c"LC_ALL" { Some(b"C") } else { None }
    }

    fn write_output(&self, _bytes: &[u8]) -> Result<(), Vec<u8>> {
        Ok(())
    }

    fn write_diagnostic(&self, _bytes: &[u8]) {}
}

/// Rewrites a call of GNU's so that it gives the same answer in this dialect.
#[cold]
pub fn port_to_dialect(
    arguments: &[&[u8]],
    dialect: &Dialect,
    system: &dyn System,
) -> Option<Vec<Vec<u8>>> {
    let trials = &mut Trials { system, budget: Budget::small() };
    let checked = [dialect::named(dialect.name.as_bytes())?];
    offer::for_made(&Made { arguments, dialect: &GNU }, &checked, trials)
}

/// Writes the warnings for this very call. `arguments` are all of them, options included.
#[cold]
pub fn warn(setting: &[u8], reporter: Reporter, dialect: &Dialect, arguments: &[&[u8]]) {
    let system = reporter.system;
    let lint = Lint::new(setting);
    if let (Some(complaint), ExpressionLanguage::Expr) = (&lint.complaint, dialect.grammar.language)
    {
        reporter
            .say(&safe!("EXPR_LINT: {}; all are checked", SafeText::visible(complaint, system)));
    }
    let made = &Made { arguments, dialect };
    let trials = &mut Trials { system, budget: Budget::new() };
    let findings = lint.examine(made, trials);
    let offer =
        if findings.want_offer() { offer::for_made(made, &lint.checked, trials) } else { None };
    let call = Invocation { reporter, dialect, options: &[], arguments, has_bracket: false };
    let command = offer.and_then(|offer| call.command_with(&offer));
    let portable = command.map(|command| safe!(" Portable: {command}")).unwrap_or_default();
    for finding in findings.found {
        reporter.say(&safe!("warning: {}{portable}", finding.statement()));
    }
}
