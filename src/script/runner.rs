//! What the command line of a shell, or of make, says that it runs.

use super::program::{is_make, is_shell, program_name};
use super::scan::ShellOptions;

#[derive(Debug, PartialEq)]
pub enum Runner<'a> {
    /// A shell, with the name of its script. It has none if it reads its standard input.
    Shell(Option<&'a [u8]>),
    /// `sh -c`, with the text that it runs.
    Inline(&'a [u8]),
    /// The shell that runs a test of bats, with the name of the test file.
    Bats(&'a [u8]),
    /// make, with the name after any `-f`.
    Make(Option<&'a [u8]>),
    Other,
}

impl<'a> Runner<'a> {
    pub fn of(command_line: &[&'a [u8]]) -> Self {
        let mut words =
            command_line.iter().copied().skip_while(|word| program_name(word) == "busybox");
        let program = words.next().map(program_name).unwrap_or_default();
        if is_make(&program) {
            Self::Make(named_makefile(words))
        } else if is_shell(&program) {
            Self::of_shell(words)
        } else {
            Self::Other
        }
    }

    fn of_shell(mut arguments: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut is_inline = false;
        while let Some(word) = arguments.next() {
            match word {
                b"--rcfile" | b"--init-file" => drop(arguments.next()),
                [b'-', b'-', ..] => {}
                [b'-', letters @ ..] if letters.contains(&b's') => break,
                [b'-' | b'+', letters @ ..] => {
                    is_inline |= letters.contains(&b'c');
                    // The name of an option follows, wherever the letter stands among the others.
                    if letters.contains(&b'o') || letters.contains(&b'O') {
                        arguments.next();
                    }
                }
                _ if is_inline => return Self::Inline(word),
                // bats sources a rewritten copy of the test file, from a script of its own.
                _ if program_name(word).starts_with("bats-exec-") => {
                    let mut paths = arguments.filter(|word| word.starts_with(b"/"));
                    return paths.next().map_or(Self::Other, Self::Bats);
                }
                _ => return Self::Shell(Some(word)),
            }
        }
        Self::Shell(None)
    }
}

fn named_makefile<'a>(mut arguments: impl Iterator<Item = &'a [u8]>) -> Option<&'a [u8]> {
    const OPTIONS: [&[u8]; 3] = [b"--file=", b"--makefile=", b"-f"];
    let name =
        arguments.find_map(|word| OPTIONS.iter().find_map(|option| word.strip_prefix(*option)))?;
    if name.is_empty() { arguments.next() } else { Some(name) }
}

/// Returns the options that a shell's command line sets.
pub fn options_of_shell(command_line: &[&[u8]]) -> ShellOptions {
    let from_shell = command_line.iter().skip_while(|word| !is_shell(&program_name(word)));
    let mut options = ShellOptions::default();
    options.set(from_shell.skip(1).copied());
    options
}

#[test]
fn the_script_is_the_first_word_that_is_no_option_and_no_value_of_one() {
    let script = || Runner::Shell(Some(b"s"));
    for (line, expected, has_errexit) in [
        ("dash -eo nounset s", script(), true),
        ("dash -oe nounset s -c", script(), true),
        ("/bin/busybox ash -o errexit s", script(), true),
        ("-bash --rcfile rc --norc +O extglob +e s -e", script(), false),
        ("ksh93 -- s", script(), false),
        ("zsh -es s", Runner::Shell(None), true),
        ("sh -ec text s", Runner::Inline(b"text"), true),
        ("bash /lib/bats-exec-test --dummy-flag /t.bats test_a 1", Runner::Bats(b"/t.bats"), false),
        ("make -e -f m", Runner::Make(Some(b"m")), false),
        ("gmake --file=m", Runner::Make(Some(b"m")), false),
        ("bmake -fm", Runner::Make(Some(b"m")), false),
        ("make m", Runner::Make(None), false),
        ("perl -e s", Runner::Other, false),
    ] {
        let words: std::vec::Vec<&[u8]> = line.split(' ').map(str::as_bytes).collect();
        assert_eq!(Runner::of(&words), expected, "{line}");
        assert_eq!(options_of_shell(&words).errexit == Some(true), has_errexit, "{line}");
    }
}
