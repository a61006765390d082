//! Programs written against the releases. Together they use every public item.
//!
//! They have to compile and pass unchanged, so a method that `System` gains needs a default.

use posix_expr::{Encoding, FileStatus, Permission, System};
use std::cell::RefCell;
use std::cmp::Ordering;
use std::ffi::CStr;
use std::fmt::Display;
use std::time::Duration;

/// A system of the first release. Its answers are odd, so a test can tell that they were asked for.
#[derive(Default)]
struct Odd {
    written: RefCell<Vec<u8>>,
}

impl System for Odd {
    fn variable(&self, name: &CStr) -> Option<&[u8]> {
        (name == c"NO_COLOR").then_some(b"1")
    }

    fn write_output(&self, bytes: &[u8]) -> Result<(), Vec<u8>> {
        self.written.borrow_mut().extend(bytes);
        Ok(())
    }

    fn write_diagnostic(&self, bytes: &[u8]) {
        self.written.borrow_mut().extend(bytes);
    }

    fn is_terminal(&self, descriptor: i32) -> bool {
        descriptor == 2
    }

    fn file_status(&self, path: &[u8], follow_symlink: bool) -> Option<FileStatus> {
        let mut status = FileStatus::default();
        status.mode = if follow_symlink { 0o040_755u32 } else { 0o120_777 };
        status.size = 1i64;
        status.modified = (path.len() as i64, 0i64);
        status.identity = (0u64, path.len() as u64);
        Some(status)
    }

    fn permits(&self, _path: &[u8], permission: Permission) -> bool {
        match permission {
            Permission::Read | Permission::Execute => true,
            Permission::Write => false,
        }
    }

    fn directory_entries(&self) -> Vec<Vec<u8>> {
        vec![b"one".to_vec(), b"two".to_vec()]
    }

    fn translation(&self, number: u8) -> Option<Vec<u8>> {
        (number == 9).then(|| b"not by nought".to_vec())
    }

    fn encoding(&self) -> Encoding {
        [Encoding::SingleByte, Encoding::Utf8, Encoding::Multibyte][2]
    }

    fn decode(&self, bytes: &[u8]) -> Option<(u32, usize)> {
        (bytes.len() >= 3).then_some((0x100, 3))
    }

    fn is_in_class(&self, _character: &[u8], class: &[u8]) -> Option<bool> {
        (class == b"odd").then_some(true)
    }

    fn columns(&self, _character: &[u8]) -> Option<usize> {
        Some(4)
    }

    fn collate(&self, left: &[u8], right: &[u8]) -> Ordering {
        right.cmp(left)
    }

    fn are_equivalent(&self, _one: &[u8], other: &[u8]) -> bool {
        other == b"z"
    }

    fn is_collating_element(&self, characters: &[u8]) -> bool {
        characters == b"xy"
    }
}

#[test]
fn every_method_of_the_first_release_is_still_asked() {
    let run: fn(&[&[u8]], &dyn System) -> u8 = posix_expr::run;
    for (line, status, written) in [
        (&b"test -d a -a -h a -a -s a -a aa -nt a -a a -ef b -a -r a -a ! -w a"[..], 0, &b""[..]),
        (b"expr b < a", 0, b"1\n"),
        (b"expr length \xff\xff\xff", 0, b"1\n"),
        (b"expr azxy : [[:odd:]][[=a=]][[.xy.]]", 0, b"4\n"),
        (b"expr 1 / 0", 2, b"not by nought"),
        (b"expr 1 \xff\xff\xff", 2, b"^^^^^^\n"),
        (b"expr 2 one two 3", 2, br"2 \* 3"),
    ] {
        let system = Odd::default();
        let words: Vec<&[u8]> = line.split(|&byte| byte == b' ').collect();
        assert_eq!(run(&words, &system), status, "{}", line.escape_ascii());
        let all = system.written.take().escape_ascii().to_string();
        assert!(all.contains(&written.escape_ascii().to_string()), "{all}");
    }
}

/// A system with the methods and the fields that came after the first release.
#[derive(Default)]
struct Later {
    written: RefCell<Vec<u8>>,
}

impl System for Later {
    fn variable(&self, _name: &CStr) -> Option<&[u8]> {
        None
    }

    fn write_output(&self, bytes: &[u8]) -> Result<(), Vec<u8>> {
        self.write_diagnostic(bytes);
        Ok(())
    }

    fn write_diagnostic(&self, bytes: &[u8]) {
        self.written.borrow_mut().extend(bytes);
    }

    fn is_terminal(&self, descriptor: i32) -> bool {
        descriptor == 2
    }

    fn was_typed(&self) -> bool {
        false
    }

    fn file_status(&self, _path: &[u8], _follow_symlink: bool) -> Option<FileStatus> {
        let mut status = FileStatus::default();
        status.accessed = Some((-1i64, 0i64));
        status.owner = (7u32, 8u32);
        Some(status)
    }

    fn effective_ids(&self) -> Option<(u32, u32)> {
        Some((7, 8))
    }

    fn translate_or_exit(&self, look_up: &mut dyn FnMut(), english: &[u8], status: u8) {
        self.write_diagnostic(&[&[b'0' + status], english].concat());
        look_up();
    }

    fn translation(&self, number: u8) -> Option<Vec<u8>> {
        (number == 3).then(|| b"nothing after %s".to_vec())
    }

    fn gettext(&self, _domain: &CStr, english: &str) -> Option<Vec<u8>> {
        ["`", "'"].contains(&english).then(|| b"|".to_vec())
    }

    fn fallback_translation(&self, number: u8) -> Option<Vec<u8>> {
        (number == 9).then(|| b"not by nought".to_vec())
    }

    fn translation_takes_gettext_marks(&self) -> bool {
        true
    }

    fn collate_within(&self, left: &[u8], right: &[u8], _: &mut Duration) -> Option<Ordering> {
        self.write_diagnostic(b"within");
        Some(left.cmp(right))
    }

    fn collate_or_exit(
        &self,
        left: &[u8],
        _right: &[u8],
        _allowance: &mut Duration,
        refusal: &dyn Display,
    ) -> Option<Ordering> {
        self.write_diagnostic(refusal.to_string().as_bytes());
        (left != b"slow").then_some(Ordering::Greater)
    }
}

#[test]
fn every_method_of_the_later_releases_is_still_asked() {
    for (line, status, written) in [
        ("test -O a -a -G a -a -N a", 0, ""),
        ("expr 1 / 0", 2, "2expr: division by zero\nexpr: not by nought\n"),
        ("expr 1 +", 2, "nothing after |+|\nhint: "),
        ("expr a > b", 0, "too long to order these strings1\n"),
        ("expr slow > b", 3, "expr: work limit exceeded"),
    ] {
        let system = Later::default();
        let words: Vec<&[u8]> = line.split(' ').map(str::as_bytes).collect();
        assert_eq!(posix_expr::run(&words, &system), status, "{line}");
        let all = String::from_utf8(system.written.take()).unwrap();
        assert!(all.contains(written), "{all}");
    }
    // Only the guidance orders strings by `collate_within`.
    let system = Later::default();
    posix_expr::Lint::new(b"macos").judge(&[b"a", b"<", b"b"], None, &system);
    assert!(system.written.take().starts_with(b"within"));
}

#[test]
fn these_programs_have_every_method_and_field() {
    let programs = include_str!("released_library.rs");
    let mut count = 0;
    for line in include_str!("../../src/interface.rs").lines() {
        let sign = match line.trim_start().split(['(', ':', ' ']).collect::<Vec<_>>()[..] {
            ["fn", method, ..] => format!("fn {method}("),
            ["pub", field, "", ..] => format!("status.{field} = "),
            _ => continue,
        };
        assert!(programs.contains(&sign), "{sign}");
        count += 1;
    }
    assert!(count > 0);
}

#[test]
fn the_lint_of_version_0_1_1_still_reads_and_judges() {
    use posix_expr::{Finding, Lint, Piece};
    let lint = Lint::new(b"macos");
    assert_eq!((lint.unknown_name(), Lint::new(b"vms").unknown_name()), (None, Some(&b"vms"[..])));
    let words: Vec<Vec<Piece>> =
        vec![b"length".map(Piece::Byte).to_vec(), vec![Piece::Unknown(7u32)]];
    let read: Vec<Finding> = lint.read(&words);
    let judged: Vec<Finding> = lint.judge(&[b"length", b"abc"], Some(&words), &Odd::default());
    for (finding, is_observed) in [(read[0].clone(), false), (judged[0].clone(), true)] {
        let (kind, text): (Vec<u8>, Vec<u8>) = (finding.kind(), finding.text());
        assert!(text.starts_with(&kind) && finding.is_observed() == is_observed);
        assert_eq!(finding.offer().unwrap()[0], [Piece::Byte(b'X'), Piece::Unknown(7)]);
    }
}
