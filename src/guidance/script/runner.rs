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
    /// Returns what runs and, if that is a shell, the options that its command line sets.
    pub fn of(command_line: &[&'a [u8]]) -> (Self, ShellOptions) {
        let mut words =
            command_line.iter().copied().skip_while(|word| program_name(word) == "busybox");
        let program = words.next().map(program_name).unwrap_or_default();
        let mut options = ShellOptions::default();
        if is_make(&program) {
            return (Self::Make(named_makefile(words)), options);
        }
        if !is_shell(&program) {
            return (Self::Other, options);
        }
        let runner = match options.read(&mut words) {
            Some(text) if options.runs_text => Self::Inline(text),
            _ if options.reads_input => Self::Shell(None),
            // bats sources a rewritten copy of the test file, from a script of its own.
            Some(name) if program_name(name).starts_with("bats-exec-") => {
                words.find(|word| word.starts_with(b"/")).map_or(Self::Other, Self::Bats)
            }
            name => Self::Shell(name),
        };
        (runner, options)
    }
}

/// Finds the value of make's `-f`, which may follow other letters, as in `-sf FILE`.
fn named_makefile<'a>(mut arguments: impl Iterator<Item = &'a [u8]>) -> Option<&'a [u8]> {
    // The rest of the word after one of these letters is that option's value.
    const TAKE_VALUES: &[u8] = b"CDEIOVWfjlmo";
    let name = arguments.find_map(|word| match word {
        b"--file" | b"--makefile" => Some(&b""[..]),
        [b'-', b'-', ..] => word.strip_prefix(b"--file=").or(word.strip_prefix(b"--makefile=")),
        [b'-', ..] => {
            let at = word.iter().position(|letter| TAKE_VALUES.contains(letter))?;
            word[at..].strip_prefix(b"f")
        }
        _ => None,
    })?;
    if name.is_empty() { arguments.next() } else { Some(name) }
}

#[test]
fn the_script_is_the_first_word_that_is_no_option_and_no_value_of_one() {
    let script = || Runner::Shell(Some(b"s"));
    for (line, expected, has_errexit) in [
        ("dash -eo nounset s", script(), true),
        ("dash -oe nounset s -c", script(), true),
        ("/bin/busybox ash -o errexit s", script(), true),
        ("-bash --rcfile rc --norc +O extglob +e s -e", script(), false),
        ("bash -O extglob -e s", script(), true),
        ("ksh93 -- s", script(), false),
        ("zsh -es s", Runner::Shell(None), true),
        ("sh -ec text s", Runner::Inline(b"text"), true),
        ("bash /lib/bats-exec-test --dummy-flag /t.bats test_a 1", Runner::Bats(b"/t.bats"), false),
        ("make -e -f m", Runner::Make(Some(b"m")), false),
        ("gmake --file=m", Runner::Make(Some(b"m")), false),
        ("bmake -fm", Runner::Make(Some(b"m")), false),
        ("make -sf m", Runner::Make(Some(b"m")), false),
        ("make -Cfolder -ksfm", Runner::Make(Some(b"m")), false),
        ("make -s --file m", Runner::Make(Some(b"m")), false),
        ("make m", Runner::Make(None), false),
        ("perl -e s", Runner::Other, false),
    ] {
        let words: std::vec::Vec<&[u8]> = line.split(' ').map(str::as_bytes).collect();
        let (runner, options) = Runner::of(&words);
        assert_eq!((runner, options.errexit), (expected, has_errexit), "{line}");
    }
}
