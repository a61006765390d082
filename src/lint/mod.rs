//! `EXPR_LINT`: one warning for each kind of use that another system reads differently.
//!
//! The call is run in each checked dialect, which tells what happens there. `survey` and `pattern`
//! find the constructs that differ, even where today's data hides it, and `causes` blames a rule
//! about values for the differences that are left.

mod causes;
mod findings;
mod outcome;
mod pattern;
mod spelling;
mod survey;
mod systems;

use crate::dialect::{Dialect, Language};
use crate::report::{Call, Reporter, SafeText, safe};
use alloc::vec::Vec;
use findings::{Finding, Findings};
use outcome::{Outcome, Trials};
use spelling::Spelling;

/// `arguments` are all of them, options included. `setting` is the value of `EXPR_LINT`.
#[cold]
pub fn lint(setting: &[u8], reporter: Reporter, dialect: &Dialect, arguments: &[&[u8]]) {
    if dialect.grammar.language != Language::Expr {
        return;
    }
    let checked = &systems::checked(setting, reporter);
    let trials = &mut Trials::new(reporter.system);
    let here = trials.run(arguments, dialect);
    let elsewhere: Vec<Outcome> =
        checked.iter().map(|other| trials.run(arguments, other)).collect();

    let mut findings = Findings::new(checked);
    let spelling = survey::survey(arguments, dialect, &mut findings, trials);
    if !matches!(here, Outcome::Error) {
        causes::blame(arguments, dialect, &here, &elsewhere, &mut findings, trials);
    }
    if findings.all().is_empty() {
        return;
    }

    let portable =
        spelling.filter(|spelling| works_everywhere(spelling, dialect, &here, checked, trials));
    let call = Call { reporter, dialect, options: &[], arguments, has_bracket: false };
    let command = portable.and_then(|spelling| call.command_with(&spelling.words));
    let offer = command.map(|command| safe!(" Portable: {command}")).unwrap_or_default();
    for finding in findings.all() {
        let Finding { what, advice, .. } = finding;
        let effects = effects(finding, checked, &here, &elsewhere, reporter);
        // `expr-audit` tells the kinds apart by the words before "is not portable".
        reporter
            .say(&safe!("warning: {what} is not portable: this call {effects}. {advice}.{offer}"));
    }
}

/// Whether a command gives our answer on every checked system, and would draw no warning itself.
fn works_everywhere(
    spelling: &Spelling,
    dialect: &Dialect,
    here: &Outcome,
    checked: &[&'static Dialect],
    trials: &mut Trials,
) -> bool {
    let words: Vec<&[u8]> = spelling.words.iter().map(Vec::as_slice).collect();
    let mut findings = Findings::new(checked);
    survey::survey(&words, dialect, &mut findings, trials);
    matches!(here, Outcome::Printed { .. })
        && findings.all().is_empty()
        && checked.iter().chain([&dialect]).all(|other| trials.run(&words, other) == *here)
}

/// Such as "prints 0 on macOS and AIX; is an error on FreeBSD".
fn effects(
    finding: &Finding,
    checked: &[&Dialect],
    here: &Outcome,
    elsewhere: &[Outcome],
    reporter: Reporter,
) -> SafeText {
    let mut groups: Vec<(SafeText, Vec<&str>)> = Vec::new();
    for index in (0..checked.len()).filter(|&index| finding.concerns(index)) {
        let effect = elsewhere[index].describe(here, reporter.system);
        let title = checked[index].title;
        match groups.iter_mut().find(|(known, _)| *known == effect) {
            Some((_, titles)) => titles.push(title),
            None => groups.push((effect, [title].into())),
        }
    }
    let clauses =
        groups.iter().map(|(effect, titles)| safe!("{effect} on {}", systems::list(titles)));
    SafeText::joined(clauses, "; ")
}
