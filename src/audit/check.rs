//! `expr-audit --check`: reads scripts, and runs nothing.

use crate::files;
use crate::report::{self, FAILED, WARNED, complain, counted};
use posix_expr::Lint;
use posix_expr::script::{self, Entry, Language, Listing, Reader};
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

#[derive(Default)]
struct Check {
    report: Listing,
    files: BTreeSet<PathBuf>,
    calls: usize,
    unread: usize,
}

pub fn check(paths: &[OsString], lint: &Lint) -> u8 {
    let mut check = Check::default();
    for named in paths.iter().map(Path::new) {
        if !named.is_dir() {
            let outcome = check.file(named, None, lint);
            check.note(named, outcome);
            continue;
        }
        for (path, found) in files::walk(named) {
            let path = if named == Path::new(".") && path != named {
                report::without_dot(&path)
            } else {
                path
            };
            let outcome = found.and_then(|language| match language {
                Some(_) => check.file(&path, language, lint),
                None => Ok(()),
            });
            check.note(&path, outcome);
        }
    }
    let Check { report, files, calls, unread } = check;
    let status = match (unread, report.count()) {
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
        counted(report.count(), "warning")
    ));
    status
}

impl Check {
    fn note(&mut self, path: &Path, outcome: io::Result<()>) {
        if let Err(error) = outcome {
            self.unread += 1;
            complain(format_args!("{}: {}", report::shown(path), report::reason(&error)));
        }
    }

    fn file(&mut self, path: &Path, language: Option<Language>, lint: &Lint) -> io::Result<()> {
        let source = &files::read(path)?;
        if !self.files.insert(report::without_dot(path))
            || !source.windows(4).any(|word| word == b"expr")
        {
            return Ok(());
        }
        let language = language.unwrap_or_else(|| script::language(&files::name(path), source));
        let script = script::scan(source, language);
        if let Some(line) = script.unclosed_line {
            let name = report::shown(path);
            complain(format_args!(
                "{name}:{line}: cannot find the end of what opens here; calls may be missed"
            ));
        }
        self.calls += script.calls.len();
        let mut reader = Reader::new(lint, source);
        for call in script.calls.iter().filter(|call| !call.is_silenced) {
            for warning in reader.read(call) {
                self.report.add(
                    report::bytes(path),
                    Some(call.line),
                    Entry { warning, is_doubtful: false },
                );
            }
        }
        Ok(())
    }
}
