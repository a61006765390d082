//! Finds the calls of `expr` in a script's text.
//!
//! `shell` reads commands, `lexer` their words, and `flow` what becomes of each call's status.
//! `make` and `m4` do what those programs would do to the text, and hand each piece of shell on.
//! Nothing here rejects a script: what makes no sense is passed over, and noted in
//! `Script::unclosed_line`.

mod call;
pub mod command_word;
mod comments;
mod conditions;
mod flow;
mod lexer;
mod lines;
mod m4;
mod make;
mod options;
mod progress;
mod roles;
mod shell;
mod text;
mod word;

pub use call::{Call, Language, Piping, Quoting, Sign, Sink, Status};
pub use comments::Comments;
pub use options::ShellOptions;
pub use word::{Content, MOST_BYTES_IN_CALL, Part, Quotes, ShellWord, is_in_name, variable_name};

use super::program::interpreter;
use alloc::vec::Vec;
use lines::Lines;
use progress::Progress;
use roles::Roles;
use text::Text;

pub struct Script {
    pub calls: Vec<Call>,
    /// The names of the files that it sources or includes.
    pub included: Vec<ShellWord>,
    /// Its assignments of what may be such a name, as in `lib=$top/lib`.
    pub assignments: Vec<ShellWord>,
    /// The first line with a quote or a substitution whose end was not found.
    pub unclosed_line: Option<usize>,
    /// The first line that ends in a carriage return. The scanner leaves those out.
    pub carriage_return_line: Option<usize>,
    /// The options that are turned on anywhere in it.
    pub ever_set: ShellOptions,
    pub comments: Comments,
    pub(super) roles: Roles,
}

/// `source` must be shorter than 4 GiB.
pub fn scan(source: &[u8], language: Language) -> Script {
    scan_file("", source, language)
}

/// The same for a file of this name, which may tell that Bats runs it.
pub fn scan_file(name: &str, source: &[u8], language: Language) -> Script {
    let is_bats = name.trim_end_matches(".in").ends_with(".bats")
        || interpreter(source).is_some_and(|program| program == "bats");
    let text = &Text::of_file(source);
    let mut progress = Progress {
        variable_ends: command_word::variable_ends(source, language),
        is_bats,
        roles: Roles::plain(source.len()),
        ..Progress::default()
    };
    match language {
        Language::Shell => {
            progress.options = ShellOptions::of_first_line(&text.bytes);
            // Bats ends a test at a command that fails.
            progress.options.errexit |= is_bats;
            progress.ever_set = progress.options;
            shell::commands(text, Quoting::of(language), &mut progress)
        }
        Language::Make => make::scan(text, &mut progress),
        Language::Autoconf => m4::scan(text, &mut progress),
    }
    if let Some(definition) = progress.own_expr {
        // A function that stands before the definition still runs after it.
        let is_after = |call: &Call| call.is_in_function || call.command.start > definition;
        progress.calls.retain(|call| !(call.may_be_function && is_after(call)));
    }
    let mut calls = progress.calls;
    calls.sort_unstable_by_key(|call| call.command.end);
    let lines = &Lines::of(source);
    let line_at = |offset: usize| lines.number_at(offset);
    progress.conditions.mark(&mut calls, source, lines);
    let comments = Comments::read(source, &progress.roles);
    for call in &mut calls {
        call.line = line_at(call.command.end - 1);
        call.has_exact_lineno &= line_at(call.outer.start) == line_at(call.end());
        // In a test, a call outside any substitution is an assertion.
        if is_bats && call.level == 1 {
            call.status = Status::Tested;
        }
        call.ignored = comments.ignored_for(call);
    }
    let unclosed_line = match language {
        Language::Shell => progress.first_unclosed.map(line_at),
        // A piece of a Makefile or a macro's argument need not be whole shell.
        Language::Make | Language::Autoconf => None,
    };
    Script {
        calls,
        included: progress.included,
        assignments: progress.assignments,
        unclosed_line,
        carriage_return_line: source.windows(2).position(|pair| pair == b"\r\n").map(line_at),
        ever_set: progress.ever_set,
        comments,
        roles: progress.roles,
    }
}

#[test]
fn no_nesting_overflows_a_small_stack() {
    use crate::testing::examples::calls;
    let scan_all = || {
        for opener in
            ["$(", "\"$(", "${a:-", "$((", "a=(", "(", "$(cat <<E\n", "A_B([", "$(shell ", "\\`"]
        {
            let source = format!("expr 1\n{}", opener.repeat(20_000));
            assert_eq!(calls(&source, Language::Shell), ["1: 1"]);
            assert_eq!(calls(&source, Language::Autoconf), ["1: 1"]);
            assert_eq!(calls(&format!("\t{source}"), Language::Make), ["1: 1"]);
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(scan_all).unwrap().join().unwrap();
}
