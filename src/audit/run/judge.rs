//! Checks the calls of a run, and writes the report.

use super::log::{Record, Records, VARIABLES};
use super::origin;
use super::places::{Alike, Places};
use super::scripts::{ScannedFile, Sources};
use crate::options::Options;
use crate::report::{self, counted};
use crate::system::{self, Host};
use posix_expr::script::{
    CallSite, Choice, Fate, Lineno, Lint, Listing, LoggedCall, Observed, Outline, Spelling,
    may_show_data,
};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{env, fs};

struct Judge<'a> {
    lint: &'a Lint,
    choice: Choice,
    /// The first word of the command.
    program: &'a Path,
    /// Whether the command exited with a status other than 0.
    has_failed: bool,
    /// The script that the command names.
    main_script: Option<PathBuf>,
    /// The current folder of the audit.
    top: PathBuf,
    /// The data may be secret, so it is kept out of whatever may be a log.
    shows_data: bool,
    /// If the audit's own errors go nowhere, a call's do too, and that is not the script's doing.
    inherits_no_errors: bool,
    places: Places,
    /// The scripts that took part in the run, each with its calls that ran, by their indexes.
    scripts: BTreeMap<PathBuf, (Rc<ScannedFile>, BTreeMap<usize, Observed>)>,
    /// The outlines of the calls that each `Alike` has been told of, in a tie or not.
    told: BTreeSet<(PathBuf, Spelling, Lineno, Outline, bool)>,
    report: Listing,
}

/// Returns whether there were warnings.
pub fn judge(records: &Records, has_failed: bool, lint: &Lint, options: &Options) -> bool {
    let command = &options.operands;
    let mut judge = Judge {
        lint,
        choice: options.choice,
        program: Path::new(&command[0]),
        has_failed,
        main_script: origin::of_command(command),
        top: env::current_dir().unwrap_or_default(),
        shows_data: may_show_data(&Host::default()),
        inherits_no_errors: system::are_errors_discarded(),
        places: Places::default(),
        scripts: BTreeMap::new(),
        told: BTreeSet::new(),
        report: Listing::default(),
    };
    command.iter().for_each(|word| judge.places.in_command.add(word.as_encoded_bytes()));
    let in_order = BTreeMap::from_iter(records.iter().map(|(record, &number)| (number, record)));
    let mut last_calls = BTreeMap::new();
    last_calls.extend(in_order.values().map(|record| (&record.origin.file, record)));
    judge.sources(None, &judge.top.clone());
    let distinct = Vec::from_iter(records.keys());
    for in_one_locale in distinct.chunk_by(|one, other| one.variables == other.variables) {
        let values = in_one_locale[0].variables.iter().map(Vec::as_slice);
        let host = &system::host_with(VARIABLES.into_iter().zip(values));
        for record in in_one_locale {
            judge.record(record, record == last_calls[&record.origin.file], host);
        }
    }
    judge.write_report(records.values().copied().max().unwrap_or(0))
}

impl Judge<'_> {
    /// A script, or else the main one, and what it sources. They take part in the run from now on.
    fn sources(&mut self, script: Option<&Path>, folder: &Path) -> Rc<Sources> {
        let Some(script) = script.or(self.main_script.as_deref()) else { return Rc::default() };
        let sources = self.places.scripts.sources(script, folder);
        for file in &sources.files {
            self.scripts.entry(file.path.clone()).or_insert((file.clone(), BTreeMap::new()));
        }
        sources
    }

    /// `is_last` says that the call's script made no call after it.
    fn record(&mut self, record: &Record, is_last: bool, host: &Host) {
        let sources = self.sources(record.origin.file.as_deref(), &record.folder);
        let places = self.places.find(record, &sources, &self.top);
        let running = sources.files.first();
        let files = places.iter().map(|alike| &alike.file);
        let lint = files.clone().take(1).chain(running).find_map(|file| file.lint.as_ref());
        let lint = lint.unwrap_or(self.lint);
        let mut options = record.origin.options;
        sources.files.iter().chain(files).for_each(|file| options.add(file.script.ever_set));
        let firsts = places.iter().map(|alike| &alike.file.script.calls[alike.indexes()[0]]);
        let made = LoggedCall {
            arguments: &Vec::from_iter(record.arguments.iter().map(Vec::as_slice)),
            places: &Vec::from_iter(firsts),
            system: host,
            are_errors_discarded: record.discards_errors && !self.inherits_no_errors,
            is_last_before_failure: is_last && self.has_failed,
            options,
        };
        // A hint looks for the names of files where the call was made.
        let has_moved = record.folder != self.top && env::set_current_dir(&record.folder).is_ok();
        let judged = made.judge(lint, self.shows_data);
        if has_moved {
            let _ = env::set_current_dir(&self.top);
        }

        if places.is_empty() {
            let name = self.name_of(record.origin.file.as_deref().unwrap_or(self.program));
            let ignored = running.map(|file| file.script.comments.ignored).unwrap_or_default();
            for warning in judged.warnings(self.choice.ignoring(ignored)) {
                self.report.add(report::bytes(&name), None, warning);
            }
            return;
        }
        let is_tie = places.iter().map(|alike| alike.indexes().len()).sum::<usize>() > 1;
        for alike @ Alike { file, spelling, lineno } in &places {
            let news = (file.path.clone(), *spelling, *lineno, judged.outline(), is_tie);
            if !self.told.insert(news) {
                continue;
            }
            let (_, ran) =
                self.scripts.entry(file.path.clone()).or_insert((file.clone(), BTreeMap::new()));
            for &index in alike.indexes() {
                let site = &CallSite { call: &file.script.calls[index], source: &file.source };
                let observed =
                    ran.entry(index).or_insert_with(|| Observed::new(site, lint, self.choice));
                observed.add(&judged, site, is_tie, lint);
            }
        }
    }

    fn write_report(mut self, made: usize) -> bool {
        let (mut seen, mut all) = (0, 0);
        for (path, (file, ran)) in std::mem::take(&mut self.scripts) {
            let name = &self.name_of(&path);
            report::notices(name, &file.script);
            (seen, all) = (seen + ran.len(), all + file.script.calls.len());
            for (index, observed) in ran {
                let call = &file.script.calls[index];
                for warning in observed.into_warnings(&CallSite { call, source: &file.source }) {
                    self.report.add(report::bytes(name), Some(call), warning);
                }
            }
        }
        report::write_diagnostic(self.report.lines().as_bytes());
        let bound = if self.told.iter().any(|&(.., is_tie)| is_tie) { "at most " } else { "" };
        let coverage = match all {
            0 => "it knows of no script with calls".to_owned(),
            _ => format!("{bound}{seen} of the script's {} ran", counted(all, "call")),
        };
        let (made, warnings) = (counted(made, "call"), report::tally(&self.report));
        let summary =
            format!("checked {made}: {warnings}; {coverage}. For any others, use --check");
        report::conclude(&summary, &self.report);
        self.report.count(Fate::Reported) > 0
    }

    /// A file as the command names it, or else as seen from the current folder.
    fn name_of(&self, path: &Path) -> PathBuf {
        let is_it = |named: &&Path| fs::canonicalize(named).is_ok_and(|real| real == path);
        let path = self.main_script.as_deref().filter(is_it).unwrap_or(path);
        report::without_dot(path.strip_prefix(&self.top).unwrap_or(path))
    }
}
