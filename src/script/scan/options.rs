//! The shell's options that bear on a call.

/// The shell's options, as the text before a call has set them.
#[derive(Clone, Copy, Default)]
pub struct ShellOptions {
    /// Whether `set -e` is on. It is `None` if the text does not say.
    pub errexit: Option<bool>,
    /// Whether `set -f` is on.
    pub noglob: bool,
    /// Whether `set -o pipefail` is on. It is `None` if the text does not say.
    pub pipefail: Option<bool>,
}

/// What a script's functions leave changed when they return. Where they are called is not traced.
#[derive(Clone, Copy, Default)]
pub struct SetByFunctions {
    pub errexit_on: bool,
    pub errexit_off: bool,
}

impl ShellOptions {
    /// Reads the options on a script's `#!` line.
    pub(super) fn of_first_line(source: &[u8]) -> Self {
        let line = source.split(|&byte| byte == b'\n').next().unwrap_or_default();
        let mut options = Self::default();
        if line.starts_with(b"#!") {
            let words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            let is_shell = |word: &&[u8]| word.ends_with(b"sh") || word.ends_with(b"@");
            options.set(words.skip_while(|word| !is_shell(word)).skip(1));
        }
        options
    }

    /// Follows the arguments of `set`, or of a shell.
    pub fn set<'a>(&mut self, mut arguments: impl Iterator<Item = &'a [u8]>) {
        while let Some([sign @ (b'-' | b'+'), letters @ ..]) = arguments.next() {
            match letters {
                [] | [b'-'] => return,
                [b'-', ..] => continue,
                _ => {}
            }
            let name = if letters.contains(&b'o') { arguments.next() } else { None };
            if letters.contains(&b'e') || name == Some(b"errexit") {
                self.errexit = Some(*sign == b'-');
            }
            if name == Some(b"pipefail") {
                self.pipefail = Some(*sign == b'-');
            }
            if letters.contains(&b'f') || name == Some(b"noglob") {
                self.noglob = *sign == b'-';
            }
        }
    }
}

#[test]
fn options_are_followed_in_the_order_of_the_text() {
    for (before, errexit, noglob) in [
        ("#!/bin/sh -ef", Some(true), true),
        ("#!/usr/bin/env -S bash --norc -e", Some(true), false),
        ("# sh -e", None, false),
        ("set -uo errexit -o noglob", Some(true), true),
        ("set -o pipefail -e; set -f; set +f", Some(true), false),
        ("set -e; set +o errexit", Some(false), false),
        ("set -- -e; set x -e; echo set -e", None, false),
        ("f() { set -ef; }; function g { set -e; }", None, false),
        ("set -e; f() { set +e; }", Some(true), false),
        ("f() { set -e", Some(true), false),
        ("(set -e); a=$(set -f)", None, false),
    ] {
        let options = crate::examples::first_call(&format!("{before}\nexpr 1; set -ef")).options;
        assert_eq!((options.errexit, options.noglob), (errexit, noglob), "{before}");
    }
}
