//! Helpers for the examples that stand beside the guidance's code.

use crate::guidance::lint::{Finding, Lint, Piece, Use};
use crate::guidance::script::{Call, Choice, Language, Reader, ShellWord, Warning, scan};
use crate::report::Topic;
use crate::{Encoding, FileStatus, System, TimeLimit};
use core::{cell::RefCell, cmp::Ordering, ffi::CStr};
use std::prelude::rust_2021::*;

/// Each call as its line and its arguments, with `?` for what is not known.
pub fn calls(source: &str, language: Language) -> Vec<String> {
    let spell = |word: &ShellWord| -> String {
        word.parts.iter().map(|part| part.byte().map_or('?', char::from)).collect()
    };
    let show = |call: &Call| {
        let arguments: Vec<String> = call.arguments.iter().map(spell).collect();
        format!("{}: {}", call.line, arguments.join(" "))
    };
    scan(source.as_bytes(), language).calls.iter().map(show).collect()
}

/// The first call in a shell script.
pub fn first_call(source: &str) -> Call {
    scan(source.as_bytes(), Language::Shell).calls.remove(0)
}

/// The first offer for a script, with all systems checked.
pub fn offer(source: &str, language: Language) -> Option<String> {
    let (lint, script) = (Lint::new(b"all"), scan(source.as_bytes(), language));
    let warnings = Reader::new(&lint, Choice::default(), source.as_bytes()).read(&script.calls[0]);
    assert!(!warnings.is_empty(), "{source}");
    warnings.into_iter().find_map(|warning| warning.offer)
}

/// The warnings for the first call in a shell script.
pub fn warnings(source: &str) -> Vec<Warning> {
    Reader::new(&Lint::new(b"all"), Choice::default(), source.as_bytes()).read(&first_call(source))
}

/// Checks which scripts have this mistake in their first call.
pub fn has_mistake(topic: Topic, must: &[String], must_not: &[String]) {
    for (scripts, is_due) in [(must, true), (must_not, false)] {
        for script in scripts {
            let is_drawn = warnings(script).iter().any(|found| found.topic == topic);
            assert_eq!(is_drawn, is_due, "{topic:?}: {script}");
        }
    }
}

/// The same for what follows the word `expr`.
pub fn is_mistake(topic: Topic, must: &[&str], must_not: &[&str]) {
    let scripts =
        |calls: &[&str]| calls.iter().map(|call| format!("expr {call}")).collect::<Vec<_>>();
    has_mistake(topic, &scripts(must), &scripts(must_not));
}

/// A terminal with UTF-8, whose order of strings ignores case, among the files `one` and `two`.
/// `EXPR_HINTS` is on.
#[derive(Default)]
pub struct Machine {
    screen: RefCell<Vec<u8>>,
}

impl System for Machine {
    fn variable(&self, name: &CStr) -> Option<&[u8]> {
        (name == c"EXPR_HINTS").then_some(b"on")
    }

    fn write_output(&self, _bytes: &[u8]) -> Result<(), Vec<u8>> {
        Ok(())
    }

    fn write_diagnostic(&self, bytes: &[u8]) {
        self.screen.borrow_mut().extend(bytes);
    }

    fn is_terminal(&self, _descriptor: i32) -> bool {
        true
    }

    fn was_typed(&self) -> bool {
        true
    }

    fn file_status(&self, path: &[u8], _follow_symlink: bool) -> Option<FileStatus> {
        if matches!(path, b"one" | b"two") { Some(FileStatus::default()) } else { None }
    }

    fn encoding(&self) -> Encoding {
        Encoding::Utf8
    }

    fn collate(&self, left: &[u8], right: &[u8], _limit: Option<TimeLimit>) -> Option<Ordering> {
        Some(left.to_ascii_lowercase().cmp(&right.to_ascii_lowercase()))
    }

    fn directory_entries(&self) -> Vec<Vec<u8>> {
        [".", "..", "one", "two"].map(Vec::from).into()
    }
}

/// Words with spaces between them, in which `$` and a letter is unknown data.
pub fn words(line: &str) -> Vec<Vec<Piece>> {
    let mut numbers = 0..;
    let mut word = |text: &str| {
        let (mut pieces, mut bytes) = (Vec::new(), text.bytes().peekable());
        while let Some(byte) = bytes.next() {
            let is_data = byte == b'$' && bytes.next_if(u8::is_ascii_alphabetic).is_some();
            pieces.push(if is_data {
                Piece::Unknown(numbers.next().unwrap())
            } else {
                Piece::Byte(byte)
            });
        }
        pieces
    };
    line.split(' ').map(&mut word).collect()
}

fn check<T: AsRef<[u8]>>(
    kind: &str,
    must: &[T],
    must_not: &[T],
    find: impl Fn(&[u8]) -> Vec<Finding>,
) {
    for (lines, is_due) in [(must, true), (must_not, false)] {
        for line in lines.iter().map(T::as_ref) {
            let is_drawn =
                find(line).iter().any(|finding| finding.kind().starts_with(kind.as_bytes()));
            assert_eq!(is_drawn, is_due, "{kind}: {}", line.escape_ascii());
        }
    }
}

/// Checks which calls, as `words` reads them, draw a warning whose kind starts so.
pub fn warns(kind: &str, must: &[&str], must_not: &[&str]) {
    check(kind, must, must_not, |line| {
        Lint::new(b"all").read(Use::Output, &words(&String::from_utf8_lossy(line))).0
    });
}

/// The same for calls that were made.
pub fn warns_when_made<T: AsRef<[u8]>>(kind: &str, must: &[T], must_not: &[T]) {
    check(kind, must, must_not, |line| {
        let arguments: Vec<&[u8]> = line.split(|&byte| byte == b' ').collect();
        Lint::new(b"all").judge(&arguments, &Machine::default())
    });
}

/// Checks which calls, with spaces between their arguments, get a hint that `says` this.
pub fn hints(says: &str, must: &[&str], must_not: &[&str]) {
    for (lines, is_due) in [(must, true), (must_not, false)] {
        for line in lines {
            let machine = Machine::default();
            let words = ["expr"].into_iter().chain(line.split(' '));
            crate::run(&words.map(str::as_bytes).collect::<Vec<_>>(), &machine);
            let screen = String::from_utf8(machine.screen.take()).unwrap();
            let hint = screen.split_once("hint: ").unwrap_or_default().1;
            assert_eq!(hint.contains(says), is_due, "{says}: {line}\n{screen}");
        }
    }
}
