//! Checks the calls of a run, and writes the report.

use super::log::{Record, VARIABLES};
use super::origin;
use super::places::Places;
use super::scripts::Place;
use crate::report::{self, counted};
use crate::system::{self, Host};
use posix_expr::script::{
    CallSite, Choice, Entry, Fate, Lint, Listing, LoggedCall, Observed, may_show_data,
};
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs};

struct Judge<'a> {
    lint: &'a Lint,
    choice: Choice,
    command: &'a [OsString],
    /// Whether the command exited with a status other than 0.
    has_failed: bool,
    /// The script that the command names.
    main_script: Option<PathBuf>,
    real_main_script: Option<PathBuf>,
    /// The current folder of the audit.
    top: PathBuf,
    /// The data may be secret, so it is kept out of whatever may be a log.
    shows_data: bool,
    /// If the audit's own errors go nowhere, a call's do too, and that is not the script's doing.
    inherits_no_errors: bool,
    places: Places,
    /// The key is the path of a place's file, and the index of its call.
    observed: BTreeMap<(PathBuf, usize), (Place, Observed)>,
    report: Listing,
}

/// Takes what `log::read` gives, and returns whether there were warnings.
pub fn judge(
    records: &BTreeMap<Record, usize>,
    command: &[OsString],
    status: Option<i32>,
    lint: &Lint,
    choice: Choice,
) -> bool {
    let main_script = origin::of_command(command);
    let mut judge = Judge {
        lint,
        choice,
        command,
        has_failed: status.is_some_and(|status| status != 0),
        real_main_script: main_script.as_ref().and_then(|named| fs::canonicalize(named).ok()),
        main_script,
        top: env::current_dir().unwrap_or_default(),
        shows_data: may_show_data(&Host::default()),
        inherits_no_errors: system::are_errors_discarded(),
        places: Places::default(),
        observed: BTreeMap::new(),
        report: Listing::default(),
    };
    command.iter().for_each(|word| judge.places.in_command.add(word.as_encoded_bytes()));
    let mut last_of_script = BTreeMap::new();
    for (record, &number) in records {
        let last = last_of_script.entry(&record.origin.file).or_insert(number);
        *last = number.max(*last);
    }
    judge.places.sources(judge.main_script.as_deref(), &judge.top);
    let distinct = Vec::from_iter(records.keys());
    for alike in distinct.chunk_by(|one, other| one.variables == other.variables) {
        let values = alike[0].variables.iter().map(Vec::as_slice);
        let host = &system::host_with(VARIABLES.into_iter().zip(values));
        for record in alike {
            judge.record(record, records[record] == last_of_script[&record.origin.file], host);
        }
    }
    judge.write_report(last_of_script.into_values().max().unwrap_or(0))
}

impl Judge<'_> {
    /// `is_last` says that the call's script made no call after it.
    fn record(&mut self, record: &Record, is_last: bool, host: &Host) {
        let script = record.origin.file.as_ref().or(self.main_script.as_ref());
        let sources = self.places.sources(script.map(PathBuf::as_path), &record.folder);
        let places = self.places.find(record, &sources, &self.top);
        let running = sources.files.first();
        let files = places.iter().map(|place| &place.0).take(1).chain(running);
        let lint = files.filter_map(|file| file.lint.as_ref()).next().unwrap_or(self.lint);
        let mut options = record.origin.options;
        for file in sources.files.iter().chain(places.iter().map(|place| &place.0)) {
            options.add(file.script.ever_set);
        }
        let made = LoggedCall {
            arguments: &Vec::from_iter(record.arguments.iter().map(Vec::as_slice)),
            places: &Vec::from_iter(places.iter().map(Place::call)),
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
            let name =
                self.name_of(record.origin.file.as_deref().unwrap_or(self.command[0].as_ref()));
            let ignored = running.map(|file| file.script.comments.ignored).unwrap_or_default();
            for warning in judged.warnings(self.choice.ignoring(ignored)) {
                self.report.add(report::bytes(&name), None, Entry { warning, is_doubtful: false });
            }
            return;
        }
        for place @ Place(file, index) in &places {
            let (call, source) = (&file.script.calls[*index], &file.source[..]);
            let observed = self.observed.entry((file.path.clone(), *index));
            let (_, observed) = observed
                .or_insert_with(|| (place.clone(), Observed::new(call, source, lint, self.choice)));
            observed.add(&judged, &CallSite { call, source }, places.len() > 1, lint);
        }
    }

    fn write_report(mut self, made: usize) -> bool {
        for ((path, _), (place, observed)) in std::mem::take(&mut self.observed) {
            for entry in
                observed.into_entries(&CallSite { call: place.call(), source: &place.0.source })
            {
                self.report.add(report::bytes(&self.name_of(&path)), Some(place.call()), entry);
            }
        }
        for file in self.places.files() {
            report::notices(&self.name_of(&file.path), &file.script);
        }
        report::write_diagnostic(self.report.lines().as_bytes());
        let coverage = match self.places.coverage() {
            (_, 0) => "it knows of no script with calls".to_owned(),
            (seen, all) => {
                let bound = if self.places.has_ties { "at most " } else { "" };
                format!("{bound}{seen} of the script's {} ran", counted(all, "call"))
            }
        };
        let (made, warnings) = (counted(made, "call"), report::tally(&self.report));
        let summary =
            format!("checked {made}: {warnings}; {coverage}. For any others, use --check");
        report::conclude(&summary, &self.report);
        self.report.count(Fate::Reported) > 0
    }

    /// A file as the command names it, or else as seen from the current folder.
    fn name_of(&self, path: &Path) -> PathBuf {
        let path = match &self.main_script {
            Some(named) if self.real_main_script.as_deref() == Some(path) => named,
            _ => path,
        };
        report::without_dot(path.strip_prefix(&self.top).unwrap_or(path))
    }
}
