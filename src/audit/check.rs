//! `expr-audit --check`: reads scripts, and runs nothing.

use crate::files::{self, Visit};
use crate::options::Options;
use crate::report::{self, FAILED, WARNED, complain, counted};
use crate::systems;
use posix_expr::script::{self, Fate, FileKind, Language, Lint, Listing, Reader, mentions_expr};
use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

const UNKNOWN_KIND: &str = "it seems to call expr, but is not a known kind of script; to read it as shell, name it on the command line, without --scripts-only";
const OTHER_SHELL: &str = "it is a script for fish or csh";

struct Checker<'a> {
    options: &'a Options,
    lint: &'a Lint,
    report: Listing,
    files: BTreeSet<PathBuf>,
    calls: usize,
    /// How many scripts, folders and named paths gave an error.
    failures: usize,
    /// How many other files may call `expr`, but were not read.
    passed_over: usize,
    excluded: usize,
}

pub fn check(lint: &Lint, options: &Options) -> u8 {
    let (report, files, calls, failures, passed_over, excluded) = Default::default();
    let mut checker =
        Checker { options, lint, report, files, calls, failures, passed_over, excluded };
    for named in &options.operands {
        checker.named_path(Path::new(named));
    }
    let status = match (checker.failures, checker.report.count(Fate::Reported)) {
        (1.., _) => FAILED,
        (_, 1..) => WARNED,
        _ => 0,
    };
    let status = report::print(checker.report.lines().as_bytes(), status);
    report::conclude(&checker.last_line(), &checker.report);
    status
}

impl Checker<'_> {
    fn last_line(&self) -> String {
        let (calls, files) = (counted(self.calls, "call"), counted(self.files.len(), "file"));
        let mut line = format!("checked {calls} in {files}: {}", report::tally(&self.report));
        if self.excluded > 0 {
            line += &format!("; {} excluded", counted(self.excluded, "path"));
        }
        if self.passed_over > 0 {
            line += &format!("; {} not read", counted(self.passed_over, "file"));
        }
        if self.failures > 0 {
            line += &format!("; {} could not be read", self.failures);
        }
        line
    }

    fn note(&mut self, path: &Path, outcome: io::Result<()>) {
        if let Err(error) = outcome {
            self.failures += 1;
            complain(format_args!("{}: {}", report::shown(path), report::reason(&error)));
        }
    }

    fn pass_over(&mut self, path: &Path, reason: &str) {
        self.passed_over += 1;
        complain(format_args!("{}: not read: {reason}", report::shown(path)));
    }

    fn named_path(&mut self, named: &Path) {
        let Options { excluded, is_scripts_only, .. } = self.options;
        let is_input = named == Path::new("-") && !named.exists();
        if *is_scripts_only
            && !is_input
            && !named.symlink_metadata().is_ok_and(|file| file.is_dir())
        {
            if let Some(visit) = files::visit_listed(named, excluded) {
                self.visit(named, visit);
            }
        } else if named.is_dir() {
            for (path, visit) in files::walk(named, excluded) {
                let is_here = named == Path::new(".") && path != named;
                self.visit(&if is_here { report::without_dot(&path) } else { path }, visit);
            }
        } else {
            let source = if is_input { files::read_input() } else { files::read(named) };
            let outcome = source.map(|source| self.named_file(named, &source));
            self.note(named, outcome);
        }
    }

    fn visit(&mut self, path: &Path, visit: Visit) {
        let outcome = match visit {
            Visit::File => self.found_file(path),
            Visit::Excluded => return self.excluded += 1,
            Visit::Failed(error) => Err(error),
        };
        self.note(path, outcome);
    }

    fn named_file(&mut self, path: &Path, source: &[u8]) {
        let name = &files::name(path);
        let Some(language) = script::language(name, source) else {
            return self.pass_over(path, OTHER_SHELL);
        };
        let is_script = match script::file_kind(name, source) {
            FileKind::Script(_) => true,
            FileKind::Unknown => script::language_if_script(source).is_some(),
            _ => false,
        };
        if !is_script && mentions_expr(source) {
            let read_as = match language {
                Language::Shell => "shell",
                Language::Make => "a Makefile",
                Language::Autoconf => "Autoconf",
            };
            complain(format_args!(
                "{}: not a known kind of script; it was read as {read_as}, so calls may be missed",
                report::shown(path)
            ));
        }
        self.script(path, source, language);
    }

    /// A file in a folder. Only one that is known to be a script can give an error.
    fn found_file(&mut self, path: &Path) -> io::Result<()> {
        let head = files::head(path);
        let kind = script::file_kind(&files::name(path), head.as_deref().unwrap_or_default());
        match (kind, head) {
            (FileKind::Script(language), _) => self.script(path, &files::read(path)?, language),
            (FileKind::Inert, _) | (FileKind::Foreign, Err(_)) => {}
            (FileKind::OtherShell, _) => {
                if files::read(path).map_or(true, |text| script::possible_calls(&text).count() > 0)
                {
                    self.pass_over(path, OTHER_SHELL);
                }
            }
            (FileKind::Unknown, Err(error)) => self.pass_over(path, &report::reason(&error)),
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
            _ => self.pass_over(path, UNKNOWN_KIND),
        }
    }

    fn script(&mut self, path: &Path, source: &[u8], language: Language) {
        if !self.files.insert(report::without_dot(path)) || !mentions_expr(source) {
            return;
        }
        let script = script::scan_file(&files::name(path), source, language);
        if let Some(line) = script.unclosed_line {
            let name = report::shown(path);
            complain(format_args!(
                "{name}:{line}: cannot find the end of what opens here; calls may be missed"
            ));
        }
        report::notices(path, &script);
        self.calls += script.calls.len();
        let own_lint = systems::of_file(path, &script);
        let mut reader =
            Reader::new(own_lint.as_ref().unwrap_or(self.lint), self.options.choice, source);
        for call in script.calls {
            for warning in reader.read(&call) {
                self.report.add(report::bytes(path), Some(&call), warning);
            }
        }
    }
}
