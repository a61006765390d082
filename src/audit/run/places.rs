//! Finds the place in the scripts that made a call, and counts the places that ran.

use super::log::Record;
use super::mentions::Mentions;
use super::scripts::{Place, ScannedFile, Scripts, Sources};
use posix_expr::script::{self, Fit};
use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::rc::Rc;

#[derive(Default)]
pub struct Places {
    scripts: Scripts,
    /// The files that the audited command line mentions.
    pub in_command: Mentions,
    /// For each script of the run, which of its calls were seen.
    seen: BTreeMap<PathBuf, (Rc<ScannedFile>, Vec<bool>)>,
    pub has_ties: bool,
}

impl Places {
    /// A script and what it sources, whose calls count as the run's from now on.
    pub fn sources(&mut self, script: Option<&Path>, folder: &Path) -> Rc<Sources> {
        let sources = script.map(|script| self.scripts.sources(script, folder)).unwrap_or_default();
        for file in &sources.files {
            self.seen_in(file);
        }
        sources
    }

    /// The places that fit a call best. `top` is the audit's current folder.
    pub fn find(&mut self, record: &Record, sources: &Sources, top: &Path) -> Vec<Place> {
        let places = by_line(self.by_words(record, sources, top), record.line);
        self.has_ties |= places.len() > 1;
        for Place(file, index) in &places {
            self.seen_in(file)[*index] = true;
        }
        places
    }

    /// How many places were seen, and how many there are.
    pub fn coverage(&self) -> (usize, usize) {
        let places = || self.seen.values().flat_map(|(_, were_seen)| were_seen);
        (places().filter(|&&was_seen| was_seen).count(), places().count())
    }

    /// Returns the scripts that took part in the run.
    pub fn files(&self) -> impl Iterator<Item = &ScannedFile> {
        self.seen.values().map(|(file, _)| &**file)
    }

    fn seen_in(&mut self, file: &Rc<ScannedFile>) -> &mut [bool] {
        let none_seen = || (file.clone(), vec![false; file.script.calls.len()]);
        &mut self.seen.entry(file.path.clone()).or_insert_with(none_seen).1
    }

    fn by_words(&mut self, record: &Record, sources: &Sources, top: &Path) -> Vec<Place> {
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
fn best_places(files: &[Rc<ScannedFile>], record: &Record) -> (Option<Fit>, Vec<Place>) {
    let places_in = |file: &Rc<ScannedFile>| {
        let file = file.clone();
        (0..file.script.calls.len()).map(move |index| Place(file.clone(), index))
    };
    let places = files.iter().flat_map(places_in).filter(|place| place.call().may_search_path);
    script::best_fits(places, Place::call, &record.arguments)
}

/// Those of the equally good places that `LINENO` does not rule out.
fn by_line(mut places: Vec<Place>, line: Option<usize>) -> Vec<Place> {
    let is_named = |place: &Place| place.call().has_exact_lineno && Some(place.call().line) == line;
    if places.iter().any(is_named) {
        places.retain(|place| is_named(place) || !place.call().has_exact_lineno);
    }
    places
}
