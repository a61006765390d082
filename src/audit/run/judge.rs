//! Checks the calls of a run, places them, and writes the report.

use super::log::{Record, VARIABLES};
use super::origin;
use super::scripts::{File, Place, Scripts};
use crate::report::{self, complain, counted};
use crate::system::{self, Host};
use posix_expr::Lint;
use posix_expr::script::{self, Entry, Fit, Listing, Reader};
use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{env, fs};

struct Judge<'a> {
    lint: &'a Lint,
    command: &'a [OsString],
    /// The script that the command names.
    main_script: Option<PathBuf>,
    real_main_script: Option<PathBuf>,
    /// The current folder of the audit.
    top: PathBuf,
    scripts: Scripts,
    report: Listing,
    /// For each script of the run, which of its calls were seen.
    seen: HashMap<PathBuf, Vec<bool>>,
    has_ties: bool,
    /// The kinds of finding that each place's words show, by its file and index.
    written_kinds: HashMap<(PathBuf, usize), Vec<Vec<u8>>>,
}

/// Returns whether there were warnings.
pub fn judge(mut records: Vec<Record>, command: &[OsString], lint: &Lint) -> bool {
    let main_script = origin::of_command(command);
    let mut judge = Judge {
        lint,
        command,
        real_main_script: main_script.as_ref().and_then(|named| fs::canonicalize(named).ok()),
        main_script,
        top: env::current_dir().unwrap_or_default(),
        scripts: Scripts::default(),
        report: Listing::default(),
        seen: HashMap::new(),
        has_ties: false,
        written_kinds: HashMap::new(),
    };
    if let Some(script) = &judge.main_script {
        let sources = judge.scripts.sources(script, &judge.top);
        judge.count_in(&sources.files);
    }
    let made = records.len();
    records.sort();
    records.dedup();
    for alike in records.chunk_by(|one, other| one.variables == other.variables) {
        let values = alike[0].variables.iter().map(Vec::as_slice);
        let host = &system::host_with(VARIABLES.into_iter().zip(values));
        alike.iter().for_each(|record| judge.record(record, host));
    }

    report::write_diagnostic(judge.report.lines().as_bytes());
    let places = || judge.seen.values().flatten();
    let coverage = match places().count() {
        0 => "it knows of no script with calls".to_owned(),
        all => {
            let seen = places().filter(|&&was_seen| was_seen).count();
            let bound = if judge.has_ties { "at most " } else { "" };
            format!("{bound}{seen} of the script's {} ran", counted(all, "call"))
        }
    };
    let (made, warnings) = (counted(made, "call"), counted(judge.report.count(), "warning"));
    complain(format_args!("checked {made}: {warnings}; {coverage}. For any others, use --check"));
    judge.report.count() > 0
}

/// The places in these files that fit the call best, and how well.
fn best_places(files: &[Rc<File>], record: &Record) -> (Option<Fit>, Vec<Place>) {
    let places_in = |file: &Rc<File>| {
        let file = file.clone();
        (0..file.script.calls.len()).map(move |index| Place(file.clone(), index))
    };
    // A call by a path never reaches the stand-in.
    let places = files.iter().flat_map(places_in).filter(|place| !place.call().has_path);
    script::best_fits(places, Place::call, &record.arguments)
}

/// Those of the equally good places that `LINENO` does not rule out. Bash has it right for a call
/// that fills a substitution in a command of one line. For any other it may be stale, or drift.
fn by_line(mut places: Vec<Place>, line: Option<usize>) -> Vec<Place> {
    let is_named =
        |place: &Place| place.call().fills_substitution && Some(place.call().line) == line;
    if places.iter().any(is_named) {
        places.retain(|place| is_named(place) || !place.call().fills_substitution);
    }
    places
}

impl Judge<'_> {
    fn count_in(&mut self, files: &[Rc<File>]) {
        for file in files {
            self.seen
                .entry(file.path.clone())
                .or_insert_with(|| vec![false; file.script.calls.len()]);
        }
    }

    fn places(&mut self, record: &Record, script: Option<&Path>) -> Vec<Place> {
        let sources =
            script.map(|script| self.scripts.sources(script, &record.folder)).unwrap_or_default();
        self.count_in(&sources.files);
        let (best, places) =
            best_places(if record.origin.is_caller { &sources.files } else { &[] }, record);
        let literal_bytes = |fit: Option<Fit>| fit.map_or(0, |fit| fit.literal_bytes);
        let may_be_elsewhere =
            record.origin.may_source || (record.origin.is_caller && sources.is_incomplete);
        if literal_bytes(best) > 0 || !may_be_elsewhere {
            return places;
        }
        let beside = sources.files.first().and_then(|file| file.path.parent());
        let mut nearby: Vec<Rc<File>> = beside
            .into_iter()
            .chain([&*self.top])
            .flat_map(|folder| self.scripts.under(folder))
            .collect();
        let mut paths = HashSet::new();
        nearby.retain(|file| paths.insert(file.path.clone()));
        let (fit, found) = best_places(&nearby, record);
        if literal_bytes(fit) > 0 { found } else { places }
    }

    fn record(&mut self, record: &Record, host: &Host) {
        let script = record.origin.file.clone().or(self.main_script.clone());
        let places = by_line(self.places(record, script.as_deref()), record.line);
        let arguments: &Vec<&[u8]> = &record.arguments.iter().map(Vec::as_slice).collect();
        let lint = self.lint;
        let warnings = script::judge(arguments, lint, host);
        if places.is_empty() {
            let name = record
                .origin
                .file
                .as_ref()
                .map_or(PathBuf::from(&self.command[0]), |file| self.name_of(file));
            for warning in warnings {
                let entry = Entry { warning, is_doubtful: false };
                self.report.add(report::bytes(&report::without_dot(&name)), None, entry);
            }
            return;
        }
        self.has_ties |= places.len() > 1;
        for place @ Place(file, index) in &places {
            self.count_in(std::slice::from_ref(file));
            self.seen.entry(file.path.clone()).and_modify(|seen| seen[*index] = true);
            let call = place.call();
            if call.is_silenced {
                continue;
            }
            for warning in warnings.iter().cloned() {
                let is_doubtful =
                    places.len() > 1 && !self.written_kinds(place).contains(&warning.kind);
                let (name, entry) = (self.name_of(&file.path), Entry { warning, is_doubtful });
                if let Some(kept) = self.report.add(report::bytes(&name), Some(call.line), entry) {
                    kept.offer = script::offer_for_data(call, &file.source, arguments, lint, host);
                }
            }
        }
    }

    fn written_kinds(&mut self, place: &Place) -> &[Vec<u8>] {
        let read = || {
            let warnings = Reader::new(self.lint, &place.0.source).read(place.call());
            warnings.into_iter().map(|warning| warning.kind).collect()
        };
        self.written_kinds.entry((place.0.path.clone(), place.1)).or_insert_with(read)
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
