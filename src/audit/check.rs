//! `expr-audit --check`: reads scripts, and runs nothing.

use crate::report::{self, FAILED, WARNED, complain, counted};
use crate::{files, systems};
use file_glob::Pattern;
use posix_expr::Lint;
use posix_expr::script::{self, Choice, Entry, Fate, FileKind, Language, Listing, Reader};
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

struct Checker<'a> {
    lint: &'a Lint,
    choice: Choice,
    report: Listing,
    files: BTreeSet<PathBuf>,
    calls: usize,
    unread: usize,
}

pub fn check(paths: &[OsString], excluded: &[Pattern], lint: &Lint, choice: Choice) -> u8 {
    let mut check = Checker {
        lint,
        choice,
        report: Listing::default(),
        files: BTreeSet::new(),
        calls: 0,
        unread: 0,
    };
    for named in paths.iter().map(Path::new) {
        if !named.is_dir() {
            let outcome = check.named_file(named);
            check.note(named, outcome);
            continue;
        }
        for (path, outcome) in files::walk(named, excluded) {
            let is_here = named == Path::new(".") && path != named;
            let path = &if is_here { report::without_dot(&path) } else { path };
            let outcome = outcome.and_then(|()| check.found_file(path));
            check.note(path, outcome);
        }
    }
    let Checker { report, files, calls, unread, .. } = check;
    let status = match (unread, report.count(Fate::Reported)) {
        (1.., _) => FAILED,
        (_, 1..) => WARNED,
        _ => 0,
    };
    let status = report::print(report.lines().as_bytes(), status);
    let failures = if unread > 0 { format!("; {unread} could not be read") } else { String::new() };
    complain(format_args!(
        "checked {} in {}: {}{failures}",
        counted(calls, "call"),
        counted(files.len(), "file"),
        report::tally(&report)
    ));
    status
}

fn mentions_expr(text: &[u8]) -> bool {
    text.windows(4).any(|word| word == b"expr")
}

impl Checker<'_> {
    fn note(&mut self, path: &Path, outcome: io::Result<()>) {
        if let Err(error) = outcome {
            self.unread += 1;
            complain(format_args!("{}: {}", report::shown(path), report::reason(&error)));
        }
    }

    fn named_file(&mut self, path: &Path) -> io::Result<()> {
        let is_input = path == Path::new("-") && !path.exists();
        let source = &if is_input { files::read_input()? } else { files::read(path)? };
        self.script(path, source, script::language(&files::name(path), source));
        Ok(())
    }

    /// A file in a folder. Only one that is known to be a script can give an error.
    fn found_file(&mut self, path: &Path) -> io::Result<()> {
        let head = files::head(path);
        let kind = script::file_kind(&files::name(path), head.as_deref().unwrap_or_default());
        match (kind, head) {
            (FileKind::Script(language), _) => self.script(path, &files::read(path)?, language),
            (FileKind::Inert, _) | (FileKind::Foreign, Err(_)) => {}
            (FileKind::Unknown, Err(error)) => {
                complain(format_args!(
                    "{}: not read: {}",
                    report::shown(path),
                    report::reason(&error)
                ));
            }
            (FileKind::Unknown | FileKind::Foreign, Ok(_)) => self.other_file(path, kind),
        }
        Ok(())
    }

    fn other_file(&mut self, path: &Path, kind: FileKind) {
        let Ok(text) = &files::read(path) else { return };
        if !mentions_expr(text) || !script::plainly_calls_expr(text) {
            return;
        }
        match script::language_if_script(text) {
            Some(language) if kind == FileKind::Unknown => self.script(path, text, language),
            _ => complain(format_args!(
                "{}: not read: it seems to call expr, but is no kind of script that is known",
                report::shown(path)
            )),
        }
    }

    fn script(&mut self, path: &Path, source: &[u8], language: Language) {
        if !self.files.insert(report::without_dot(path)) || !mentions_expr(source) {
            return;
        }
        let script = script::scan(source, language);
        if let Some(line) = script.unclosed_line {
            let name = report::shown(path);
            complain(format_args!(
                "{name}:{line}: cannot find the end of what opens here; calls may be missed"
            ));
        }
        report::notices(path, &script);
        self.calls += script.calls.len();
        let own_lint = systems::of_file(path, &script);
        let mut reader = Reader::new(own_lint.as_ref().unwrap_or(self.lint), self.choice, source);
        for call in script.calls {
            for warning in reader.read(&call) {
                let entry = Entry { warning, is_doubtful: false };
                self.report.add(report::bytes(path), Some(&call), entry);
            }
        }
    }
}
