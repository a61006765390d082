//! The shell's options that bear on a call, and the one reader of them.

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ShellOptions {
    /// `-e`.
    pub errexit: bool,
    /// `-f`.
    pub noglob: bool,
    /// `-o pipefail`.
    pub pipefail: bool,
    /// `-c`: the first operand is the script itself.
    pub runs_text: bool,
    /// `-s`: the script comes from standard input.
    pub reads_input: bool,
}

impl ShellOptions {
    /// Reads the options on a script's `#!` line.
    pub(super) fn of_first_line(source: &[u8]) -> Self {
        let line = source.split(|&byte| byte == b'\n').next().unwrap_or_default();
        let mut options = Self::default();
        if line.starts_with(b"#!") {
            let words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            let is_shell = |word: &&[u8]| word.ends_with(b"sh") || word.ends_with(b"@");
            options.read(&mut words.skip_while(|word| !is_shell(word)).skip(1));
        }
        options
    }

    /// Follows the options of `set`, or of a shell. Returns the first word after them.
    pub fn read<'a>(&mut self, words: &mut impl Iterator<Item = &'a [u8]>) -> Option<&'a [u8]> {
        loop {
            match words.next()? {
                b"-" | b"--" => return words.next(),
                b"--rcfile" | b"--init-file" => drop(words.next()),
                [b'-', b'-', ..] => {}
                [sign @ (b'-' | b'+'), letters @ ..] => {
                    for &letter in letters {
                        let name = if matches!(letter, b'o' | b'O') { words.next() } else { None };
                        self.turn(letter, name, *sign == b'-');
                    }
                }
                operand => return Some(operand),
            }
        }
    }

    fn turn(&mut self, letter: u8, name: Option<&[u8]>, is_on: bool) {
        match (letter, name) {
            (b'e', _) | (b'o', Some(b"errexit")) => self.errexit = is_on,
            (b'f', _) | (b'o', Some(b"noglob")) => self.noglob = is_on,
            (b'o', Some(b"pipefail")) => self.pipefail = is_on,
            (b'c', _) => self.runs_text = is_on,
            (b's', _) => self.reads_input = is_on,
            _ => {}
        }
    }

    /// Turns on those of the other's options that let a 0 end a script.
    pub fn add(&mut self, other: Self) {
        self.errexit |= other.errexit;
        self.pipefail |= other.pipefail;
    }
}

#[test]
fn options_are_followed_in_the_order_of_the_text() {
    for (before, errexit, noglob) in [
        ("#!/bin/sh -ef", true, true),
        ("#!/usr/bin/env -S bash --norc -O extglob -e", true, false),
        ("# sh -e", false, false),
        ("set -uo errexit -o noglob", true, true),
        ("set -oo pipefail noglob -e", true, true),
        ("set -o pipefail -e; set -f; set +f", true, false),
        ("set -e; set +o errexit", false, false),
        ("set -- -e; set x -e; echo set -e", false, false),
        ("f() { set -ef; }; function g { set -e; }", false, false),
        ("set -e; f() { set +e; }", true, false),
        ("f() { set -e", true, false),
        ("(set -e); a=$(set -f)", false, false),
    ] {
        let options =
            crate::testing::examples::first_call(&format!("{before}\nexpr 1; set -ef")).options;
        assert_eq!((options.errexit, options.noglob), (errexit, noglob), "{before}");
    }
}
