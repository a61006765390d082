//! Finds the places in the scripts that may have made a call.

use super::log::Record;
use super::mentions::Mentions;
use super::scripts::{ScannedFile, Scripts, Sources};
use posix_expr::script::{Fit, Lineno, Spelling};
use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

/// Calls in one file that a run cannot tell apart. There may be thousands, so they go as one.
#[derive(Clone)]
pub struct Alike {
    pub file: Rc<ScannedFile>,
    pub spelling: Spelling,
    pub lineno: Lineno,
}

impl Alike {
    /// Their indexes among the file's calls.
    pub fn indexes(&self) -> &[usize] {
        self.file.index.calls(self.spelling, self.lineno)
    }
}

#[derive(Default)]
pub struct Places {
    pub scripts: Scripts,
    /// The files that the audited command line mentions.
    pub in_command: Mentions,
}

impl Places {
    /// The places that fit a call best, and that `LINENO` does not rule out. `top` is the audit's
    /// current folder.
    pub fn find(&mut self, record: &Record, sources: &Sources, top: &Path) -> Vec<Alike> {
        let fitting = self.by_words(record, sources, top);
        let narrowed = |lineno: Lineno| {
            let places = fitting.iter().map(|alike| Alike { lineno, ..alike.clone() });
            Vec::from_iter(places.filter(|alike| !alike.indexes().is_empty()))
        };
        let named = record.line.map(|line| narrowed(Lineno::Exactly(line))).unwrap_or_default();
        if named.is_empty() { fitting } else { [named, narrowed(Lineno::Unreliable)].concat() }
    }

    fn by_words(&mut self, record: &Record, sources: &Sources, top: &Path) -> Vec<Alike> {
        let (best, places) =
            best_places(if record.origin.is_caller { &sources.files } else { &[] }, record);
        let literal_bytes = |fit: Option<Fit>| fit.map_or(0, |fit| fit.literal_bytes);
        let may_be_elsewhere =
            record.origin.may_source || (record.origin.is_caller && sources.is_incomplete);
        if literal_bytes(best) > 0 || !may_be_elsewhere {
            return places;
        }
        let beside = sources.files.first().and_then(|file| file.path.parent());
        let mut nearby: Vec<Rc<ScannedFile>> = Vec::new();
        for folder in beside.into_iter().chain([top]) {
            let mentions = [sources.mentions(), &self.in_command];
            let is_mentioned = |file: &Rc<ScannedFile>| {
                mentions.iter().any(|names| names.include(&file.path, folder))
            };
            nearby.extend(self.scripts.under(folder).into_iter().filter(is_mentioned));
        }
        let mut paths = HashSet::new();
        nearby.retain(|file| paths.insert(file.path.clone()));
        let (fit, found) = best_places(&nearby, record);
        if literal_bytes(fit) > 0 { found } else { places }
    }
}

/// The places in these files that fit the call best, and how well.
fn best_places(files: &[Rc<ScannedFile>], record: &Record) -> (Option<Fit>, Vec<Alike>) {
    let mut fitting = Vec::new();
    for file in files {
        for (spelling, fit) in file.index.fitting(&record.arguments) {
            fitting.push((fit, Alike { file: file.clone(), spelling, lineno: Lineno::Any }));
        }
    }
    let best = fitting.iter().map(|&(fit, _)| fit).max();
    fitting.retain(|&(fit, _)| Some(fit) == best);
    (best, fitting.into_iter().map(|(_, alike)| alike).collect())
}
