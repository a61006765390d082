//! Runs the library without a process, for tests that need many thousands of calls.

use posix_expr::{Encoding, FileStatus, System};
use std::cell::RefCell;
use std::ffi::CStr;

/// A system with UTF-8 text, in which Rust's tables take the place of the locale's.
#[derive(Default)]
pub struct Sandbox<'a> {
    pub variables: &'a [(&'a str, &'a str)],
    /// The paths that exist. They all name one and the same regular file.
    pub files: &'a [&'a str],
    pub is_terminal: bool,
    pub is_typed: bool,
    pub stdout: RefCell<Vec<u8>>,
    pub stderr: RefCell<Vec<u8>>,
}

impl Sandbox<'_> {
    /// The status of a call under this name. Its output stays in the sandbox, as bytes.
    pub fn call(&self, name: &str, arguments: &[&str]) -> u8 {
        let command_line: Vec<&[u8]> =
            [name].iter().chain(arguments).map(|word| word.as_bytes()).collect();
        posix_expr::run(&command_line, self)
    }
}

fn only_character(bytes: &[u8]) -> Option<char> {
    std::str::from_utf8(bytes).ok()?.chars().next()
}

impl System for Sandbox<'_> {
    fn variable(&self, name: &CStr) -> Option<&[u8]> {
        self.variables
            .iter()
            .find(|(key, _)| key.as_bytes() == name.to_bytes())
            .map(|(_, value)| value.as_bytes())
    }

    fn write_output(&self, bytes: &[u8]) -> Result<(), Vec<u8>> {
        self.stdout.borrow_mut().extend(bytes);
        Ok(())
    }

    fn write_diagnostic(&self, bytes: &[u8]) {
        self.stderr.borrow_mut().extend(bytes);
    }

    fn is_terminal(&self, _descriptor: i32) -> bool {
        self.is_terminal
    }

    fn was_typed(&self) -> bool {
        self.is_typed
    }

    fn directory_entries(&self) -> Vec<Vec<u8>> {
        [".", "..", "a", "b"].iter().chain(self.files).map(|&name| name.into()).collect()
    }

    fn file_status(&self, path: &[u8], _follow_symlink: bool) -> Option<FileStatus> {
        let exists = self.files.iter().any(|name| name.as_bytes() == path);
        exists.then_some(FileStatus { mode: 0o100_644, ..FileStatus::default() })
    }

    fn encoding(&self) -> Encoding {
        Encoding::Utf8
    }

    fn is_in_class(&self, character: &[u8], class: &[u8]) -> Option<bool> {
        let test = super::brute_force::class(std::str::from_utf8(class).ok()?)?;
        Some(only_character(character).is_some_and(test))
    }

    fn columns(&self, character: &[u8]) -> Option<usize> {
        only_character(character).filter(|character| !character.is_control()).map(|_| 1)
    }
}

/// The status, stdout and stderr of `expr` with these variables and arguments.
pub fn run(variables: &[(&str, &str)], arguments: &[&str]) -> (u8, String, String) {
    let sandbox = Sandbox { variables, ..Sandbox::default() };
    let status = sandbox.call("expr", arguments);
    let [stdout, stderr] = [sandbox.stdout, sandbox.stderr]
        .map(|bytes| String::from_utf8(bytes.into_inner()).unwrap());
    (status, stdout, stderr)
}

/// The status, and stdout without its newline.
pub fn evaluate(arguments: &[&str]) -> (u8, String) {
    let (status, mut line, _) = run(&[], &[&["--"], arguments].concat());
    line.pop();
    (status, line)
}

/// The name of every dialect, from the error that lists them.
pub fn dialects() -> Vec<String> {
    let (_, _, error) = run(&[("EXPR_DIALECT", "?")], &["1"]);
    error.trim_end().split_once("the names are ").unwrap().1.split(", ").map(String::from).collect()
}
