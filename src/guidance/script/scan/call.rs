//! A call of `expr` in a script, and its surroundings. Every range is of bytes in the file.

use super::options::ShellOptions;
use super::word::{MOST_BYTES_IN_CALL, ShellWord};
use crate::guidance::script::choice::Topics;
use alloc::vec::Vec;
use core::ops::Range;

#[derive(Default)]
pub struct Call {
    /// The word `expr` with any path before it, or the variable `EXPR`.
    pub command: Range<usize>,
    pub line: usize,
    pub arguments: Vec<ShellWord>,
    /// The unquoted signs in the call, or straight after it, that may have been meant for `expr`.
    pub signs: Vec<Sign>,
    pub quoting: Quoting,
    /// Whether it can be the `expr` that `PATH` finds. A run sees no other.
    pub may_search_path: bool,
    /// Whether it is the `expr` within BusyBox or toybox, which is the same on every system.
    pub is_built_in: bool,
    /// Whether it is the bare word `expr`, which would run a function of that name if there were
    /// one.
    pub(super) may_be_function: bool,
    /// Whether it follows a backquote that is never closed.
    pub is_left_open: bool,
    /// The outermost command around it, up to the end of the word that holds the call.
    pub outer: Range<usize>,
    /// How many lists of commands it is within: 1 outside all substitutions.
    pub level: u8,
    /// Whether bash's `LINENO` is right for it. That is so for the only command of a substitution,
    /// in a command of one line. For any other call it may be stale, or drift.
    pub has_exact_lineno: bool,
    /// The variable that gets the call's output and nothing else, as `n` does in `n=$(expr 1)`.
    pub variable: Option<Vec<u8>>,
    pub tested: Tested,
    pub is_in_function: bool,
    /// The topics that comments silence for this call.
    pub ignored: Topics,
    pub options: ShellOptions,
    pub streams: Streams,
    pub status: Status,
    /// Whether the next command reads the status from `$?`.
    pub is_status_read: bool,
    pub piping: Piping,
}

/// What the script asks of the variable that gets a call's result.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tested {
    pub for_zero_nearby: bool,
    pub for_empty_nearby: bool,
    pub for_zero_anywhere: bool,
}

/// One of `<`, `>`, `|`, `&` and `(`, without quotes.
pub struct Sign {
    pub byte: u8,
    pub offset: usize,
    /// How many arguments come before it.
    pub position: usize,
    /// What follows the sign: the name of the file for a redirection, or else the next command.
    pub words: Vec<ShellWord>,
    /// Whether `2>&1` sends the errors to this sign's file too.
    pub takes_errors: bool,
}

/// What a call's text goes through before the shell runs it.
#[derive(Clone, Copy, Default)]
pub struct Quoting {
    pub language: Language,
    /// How many pairs of backquotes are around it.
    pub backquotes: u8,
    /// Whether the innermost pair stands in double quotes.
    pub is_in_double_quotes: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Shell,
    Make,
    Autoconf,
}

#[derive(Clone, Copy, Default)]
pub struct Streams {
    pub output: Sink,
    pub errors: Sink,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sink {
    #[default]
    Inherited,
    Discarded,
    Redirected,
}

/// What becomes of a call's exit status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    /// It is the status of a command that `set -e` looks at.
    #[default]
    Exposed,
    /// A condition looks at it.
    Tested,
    /// The status of another command takes its place.
    Dropped,
    /// It is the status of a function, whose callers are not known.
    Returned,
}

/// Where a call stands in a stage of a pipeline, which is a command that a `|` follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Piping {
    #[default]
    None,
    /// The call is the whole stage, or its last command.
    EndOfStage,
    /// More of the stage runs after the call, as in a loop.
    WithinStage,
}

impl Quoting {
    pub(super) const fn of(language: Language) -> Self {
        Self { language, backquotes: 0, is_in_double_quotes: false }
    }
}

impl Call {
    /// Where its last argument ends.
    pub fn end(&self) -> usize {
        self.arguments.last().map_or(self.command.end, |last| last.source.end)
    }

    /// An expansion counts as one byte, and so does the space after an argument.
    pub fn is_too_long(&self) -> bool {
        self.arguments.iter().map(|word| word.parts.len() + 1).sum::<usize>() > MOST_BYTES_IN_CALL
    }

    /// Whether `set -e` acts on a status of 1 from this call.
    pub fn is_seen_by_errexit(&self, has_pipefail: bool) -> bool {
        // The function's caller may be testing it, which turns `set -e` off.
        let is_read_in_function = self.is_status_read && self.is_in_function;
        matches!(self.status, Status::Exposed | Status::Returned)
            && !is_read_in_function
            && (has_pipefail || self.piping != Piping::EndOfStage)
    }

    /// Whether the script expects that the call may be an error, as in `expr "$x" + 0 2>/dev/null`.
    pub fn expects_error(&self) -> bool {
        match self.streams.errors {
            Sink::Inherited => false,
            Sink::Discarded => true,
            Sink::Redirected => self.status == Status::Tested || self.is_status_read,
        }
    }
}

impl Streams {
    /// Follows one redirection, whose operator is `sign`.
    pub(super) fn redirect(
        &mut self,
        descriptor: Option<&ShellWord>,
        sign: &[u8],
        target: &ShellWord,
    ) {
        let is_copy = sign == b">&" && target.prefix().next().is_none_or(|byte| byte != b'/');
        let sink = match is_copy {
            true if target.is("1") && self.output == Sink::Discarded => Sink::Discarded,
            true if target.is("-") => Sink::Discarded,
            false if target.is("/dev/null") => Sink::Discarded,
            _ => Sink::Redirected,
        };
        match (descriptor, sign) {
            (_, [b'<', ..]) => {}
            (None, [b'&', ..]) => *self = Self { output: sink, errors: sink },
            (None, b">&") if !is_copy => *self = Self { output: sink, errors: sink },
            (None, _) => self.output = sink,
            (Some(number), _) if number.is("1") => self.output = sink,
            (Some(number), _) if number.is("2") => self.errors = sink,
            (Some(_), _) => {}
        }
    }
}

#[test]
fn redirections_are_followed_in_order_and_from_enclosing_commands() {
    use Sink::*;
    for (source, output, errors) in [
        ("expr 1 <a 3>b", Inherited, Inherited),
        ("expr 1 >/dev/null 2>&1", Discarded, Discarded),
        ("expr 1 2>&1 1>/dev/null", Discarded, Redirected),
        ("expr 1 &>/dev/null", Discarded, Discarded),
        ("expr 1 >& /dev/null", Discarded, Discarded),
        ("expr 1 >&2 2>&-", Redirected, Discarded),
        ("(expr 1 >a) >/dev/null 2>&1", Redirected, Discarded),
        ("if x; then a=$(expr 1); fi >/dev/null 2>$log", Inherited, Redirected),
        ("a=$(expr 1) 2>/dev/null", Inherited, Discarded),
        ("echo $(expr 1) >/dev/null 2>&1", Inherited, Inherited),
        ("(expr 1 | x) >/dev/null", Redirected, Inherited),
        ("{ expr 1; }; : >/dev/null 2>&1", Inherited, Inherited),
    ] {
        let streams = crate::testing::examples::first_call(source).streams;
        assert_eq!((streams.output, streams.errors), (output, errors), "{source}");
    }
}
