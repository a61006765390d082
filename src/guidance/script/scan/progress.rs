//! A scan in progress, and what it takes from each simple command.

use super::call::{Call, Language, Quoting, Sign, Streams};
use super::command_word::{MULTI_CALL_PROGRAMS, NAME};
use super::conditions::Conditions;
use super::options::ShellOptions;
use super::roles::Roles;
use super::word::ShellWord;
use alloc::vec::Vec;
use core::ops::Range;

/// How far quotes, substitutions and macros are followed into one another. It bounds the recursion.
pub const DEEPEST: usize = 48;

/// All the readers of one file share this.
#[derive(Default)]
pub struct Progress {
    /// The offsets at which the variable `EXPR` ends, in order.
    pub variable_ends: Vec<usize>,
    /// The calls are in the order in which they end, so that those within any command stand
    /// together.
    pub calls: Vec<Call>,
    pub included: Vec<ShellWord>,
    pub assignments: Vec<ShellWord>,
    /// The offset of the first opener whose end was not found.
    pub first_unclosed: Option<usize>,
    /// How often the scanner has gone back to read text again.
    pub backtracks: usize,
    /// How many lists of commands it is within: 1 outside all substitutions.
    pub level: u8,
    /// How many functions' bodies it is within.
    pub functions: usize,
    /// Where the current command of the outermost list starts.
    pub outer_start: usize,
    /// The index of the first call in the substitution that ended last.
    pub last_substitution: usize,
    /// The indexes of the calls in the simple command that ended last, and in its pipeline.
    pub last_command: Range<usize>,
    /// Where the script defines a function called `expr`, if it is sure to.
    pub own_expr: Option<usize>,
    pub is_bats: bool,
    pub options: ShellOptions,
    pub ever_set: ShellOptions,
    pub conditions: Conditions,
    pub roles: Roles,
}

#[derive(Default)]
pub struct SimpleCommand {
    pub words: Vec<ShellWord>,
    /// Each `position` counts all of `words`.
    pub signs: Vec<Sign>,
    pub streams: Streams,
    /// The offset of the latest redirection of the output.
    pub output_sign: Option<usize>,
}

impl Progress {
    /// The calls from this index on. Going back in the text may have taken some away.
    pub fn calls_from(&mut self, first: usize) -> &mut [Call] {
        self.calls.get_mut(first..).unwrap_or_default()
    }

    /// Notes the variable of the last call, if the `assignment` has just that call for its value.
    pub fn note_variable(&mut self, assignment: &ShellWord) {
        let (Some(length), Some(call)) = (assignment.assigned_name(), self.calls.last_mut()) else {
            return;
        };
        let is_whole_value = matches!(&assignment.parts[length..], [_equals, value] if value.source().contains(&call.command.start));
        if is_whole_value && call.level == self.level + 1 {
            call.variable = Some(assignment.prefix().take(length).collect());
        }
    }

    fn is_variable_expr(&self, word: &ShellWord) -> bool {
        let [part] = &word.parts[..] else { return false };
        part.byte().is_none() && self.variable_ends.binary_search(&part.source().end).is_ok()
    }

    /// Notes a command that calls `expr`, tests, sets options or sources a file. For a call, it
    /// returns the index.
    pub fn add_command(&mut self, command: SimpleCommand, quoting: Quoting) -> Option<usize> {
        let SimpleCommand { words, mut signs, streams, .. } = command;
        let count = words.len();
        let mut words = words.into_iter().peekable();
        while let Some(word) = words.next_if(|word| word.assigned_name().is_some()) {
            if word.has(b'/') || word.has(b'.') {
                self.assignments.push(word);
            }
        }
        let has_own_expr =
            |word: &ShellWord| MULTI_CALL_PROGRAMS.iter().any(|name| word.names(name));
        let is_launcher = |word: &ShellWord| {
            word.is("command") || word.is("exec") || word.names("env") || has_own_expr(word)
        };
        let (mut has_launcher, mut is_built_in) = (false, false);
        while let Some(launcher) = words.next_if(is_launcher) {
            has_launcher = true;
            is_built_in = has_own_expr(&launcher);
            let is_setting = |word: &ShellWord| {
                word.prefix().next() == Some(b'-') || word.assigned_name().is_some()
            };
            while let Some(option) = words.next_if(is_setting) {
                // `command -v` only looks the name up.
                if ["-v", "-V", "-pv", "-pV", "-vp"].iter().any(|known| option.is(known)) {
                    return None;
                }
                if ["-u", "-C", "-a"].iter().any(|known| option.is(known)) {
                    words.next();
                }
            }
        }
        let name = words.next()?;
        if name.is(".") || name.is("source") {
            self.included.extend(words.next());
            return None;
        }
        if name.is("set") {
            let arguments: Vec<Vec<u8>> = words.map_while(|word| word.literal()).collect();
            self.options.read(&mut arguments.iter().map(Vec::as_slice));
            self.ever_set.add(self.options);
            return None;
        }
        if name.names("test") || name.is("[") {
            self.conditions.add_test(&Vec::from_iter(words));
            return None;
        }
        let is_by_variable = self.is_variable_expr(&name) && words.peek().is_some();
        if !name.names(NAME) && !is_by_variable {
            return None;
        }
        let mut arguments: Vec<ShellWord> = words.collect();
        // A macro's argument may name a program to look for, or hold a grammar.
        let is_text = arguments.is_empty() || arguments.iter().any(|word| word.is_bare(NAME));
        if is_text && quoting.language == Language::Autoconf {
            return None;
        }
        arguments.shrink_to_fit();
        arguments.iter_mut().for_each(|word| word.parts.shrink_to_fit());
        let end = arguments.last().unwrap_or(&name).source.end;
        let before_arguments = count - arguments.len();
        signs.retain(|sign| sign.position >= before_arguments);
        signs.iter_mut().for_each(|sign| sign.position -= before_arguments);
        self.calls.push(Call {
            may_search_path: (name.is(NAME) || is_by_variable) && !is_built_in,
            is_built_in,
            may_be_function: name.is(NAME) && !has_launcher,
            command: name.source,
            arguments,
            signs,
            quoting,
            outer: self.outer_start..end,
            level: self.level,
            is_in_function: self.functions > 0,
            options: self.options,
            streams,
            ..Call::default()
        });
        Some(self.calls.len() - 1)
    }
}
