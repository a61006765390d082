//! What the commands around a call do with its status and its streams.
//!
//! That shows only after the call, as in `{ …; } 2>/dev/null || :`. So when a command ends, it marks
//! the calls that were found since it began. The innermost mark stands.

use super::call::{Call, Sink, Status, Streams};
use super::options::ShellOptions;
use super::progress::{DEEPEST, Progress};
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq)]
pub enum Compound {
    Subshell,
    Group,
    If,
    Loop,
    Case,
}

/// What comes after a command.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Plain,
    /// `&&` or `||`.
    Test,
    /// `|` or `&`.
    Detached,
}

struct Open {
    kind: Compound,
    first_call: usize,
    is_function: bool,
    outer_testing: Testing,
    outer_options: ShellOptions,
}

/// The reasons for which the current command's status may be tested.
#[derive(Clone, Copy, Default)]
struct Testing {
    is_condition: bool,
    is_negated: bool,
}

/// Follows one list of commands. Each number is an index into the calls that are found.
#[derive(Default)]
pub struct Flow {
    open: Vec<Open>,
    testing: Testing,
    /// Whether the next compound command is a function's body.
    pub expects_body: bool,
    /// The first call that was found after the last command ended.
    unclaimed: usize,
    /// The first call of a compound command that has closed, and may yet be redirected or tested.
    closed: Option<usize>,
    /// The first call of the last command that ended.
    last: usize,
}

fn mark(calls: &mut [Call], status: Status) {
    for call in calls.iter_mut().filter(|call| call.status == Status::Exposed) {
        call.status = status;
    }
}

impl Flow {
    pub fn new(progress: &Progress) -> Self {
        Self { unclaimed: progress.calls.len(), last: progress.calls.len(), ..Self::default() }
    }

    pub fn innermost(&self) -> Option<Compound> {
        self.open.last().map(|open| open.kind)
    }

    pub fn has_closed_command(&self) -> bool {
        self.closed.is_some()
    }

    /// Follows a reserved word that leaves a command due.
    pub fn reserved(&mut self, word: &str, progress: &mut Progress) {
        match word {
            "if" => self.open(Compound::If, progress),
            "while" | "until" => self.open(Compound::Loop, progress),
            "{" => self.open(Compound::Group, progress),
            "fi" => self.close(Compound::If, progress),
            "done" => self.close(Compound::Loop, progress),
            "}" => self.close(Compound::Group, progress),
            "!" => self.testing.is_negated = true,
            _ => {}
        }
        match word {
            "if" | "elif" | "while" | "until" => self.testing.is_condition = true,
            "then" | "do" => self.testing.is_condition = false,
            _ => {}
        }
    }

    pub fn open(&mut self, kind: Compound, progress: &mut Progress) {
        let is_function = core::mem::take(&mut self.expects_body);
        progress.functions += usize::from(is_function);
        self.open.push(Open {
            kind,
            first_call: progress.calls.len(),
            is_function,
            outer_testing: core::mem::take(&mut self.testing),
            outer_options: progress.options,
        });
    }

    /// A closer that matches nothing is passed over.
    pub fn close(&mut self, kind: Compound, progress: &mut Progress) {
        if self.innermost() != Some(kind) {
            return;
        }
        let Some(open) = self.open.pop() else { return };
        self.testing = open.outer_testing;
        if kind == Compound::Subshell {
            progress.options = open.outer_options;
        }
        progress.functions -= usize::from(open.is_function);
        // Marking the same calls at every depth would be quadratic.
        if self.open.len() >= DEEPEST {
            return;
        }
        self.closed = Some(open.first_call);
        if open.is_function {
            // In `is_word() { expr "$1" : '[a-z]'; }` the call's answer is the function's.
            let level = progress.level;
            for call in progress.calls_from(self.last).iter_mut().filter(|call| call.level == level)
            {
                mark(core::slice::from_mut(call), Status::Dropped);
            }
        }
    }

    /// Drops the status of the calls in the current command's words, since the command has its own.
    pub fn drop_substitutions(&mut self, progress: &mut Progress) {
        mark(progress.calls_from(self.unclaimed), Status::Dropped);
    }

    /// A command of assignments alone has the status of its last substitution.
    pub fn assign(&mut self, streams: Streams, progress: &mut Progress) {
        let earlier = progress.last_substitution.saturating_sub(self.unclaimed);
        let calls = progress.calls_from(self.unclaimed);
        let earlier = earlier.min(calls.len());
        mark(&mut calls[..earlier], Status::Dropped);
        redirect(progress, self.unclaimed, streams);
    }

    /// Ends a simple or a compound command, and marks the calls in it as tested or dropped if what
    /// comes after the command says so. `is_empty` means that no words were read, as for a blank
    /// line. Such a line does not count as the last command of its list.
    pub fn end(
        &mut self,
        ending: Ending,
        streams: Streams,
        is_empty: bool,
        progress: &mut Progress,
    ) {
        let first = self.closed.unwrap_or(self.unclaimed);
        if self.closed.is_some() {
            redirect(progress, first, streams);
        }
        if ending == Ending::Detached {
            mark(progress.calls_from(first), Status::Dropped);
        } else if ending == Ending::Test || self.testing.is_condition || self.testing.is_negated {
            mark(progress.calls_from(first), Status::Tested);
        }
        if !is_empty || self.closed.is_some() {
            self.last = first;
            self.testing.is_negated &= ending == Ending::Detached;
        }
        self.closed = None;
        self.unclaimed = progress.calls.len();
    }

    /// Ends the list, whose first call is `first`. A substitution has its last command's status, and
    /// bash does not apply `set -e` within it.
    pub fn end_list(self, first: usize, is_substitution: bool, progress: &mut Progress) {
        progress.functions -= self.open.iter().filter(|open| open.is_function).count();
        if is_substitution {
            let calls = progress.calls_from(first);
            let earlier = self.last.saturating_sub(first).min(calls.len());
            mark(&mut calls[..earlier], Status::Dropped);
            progress.last_substitution = first;
        }
    }
}

fn redirect(progress: &mut Progress, first: usize, streams: Streams) {
    let level = progress.level;
    for call in progress.calls_from(first) {
        // The output of a call in a substitution has been taken already.
        if call.streams.output == Sink::Inherited && call.level == level {
            call.streams.output = streams.output;
        }
        if call.streams.errors == Sink::Inherited {
            call.streams.errors = streams.errors;
        }
    }
}

#[test]
fn a_status_is_exposed_unless_it_is_tested_or_dropped() {
    let exposed = [
        "C",
        "a=$(C)",
        "a=$(x) b=`C`; y",
        "x && a=\"$(x; C\n)\"",
        "if x; then y; else a=$(C); fi",
        "while x\ndo a=$(C); done; y || z",
        "! x; case $x in y) a=$(C);; esac",
        "f() { a=$(C); }",
        "f() { C; x; }",
        "x | C",
    ];
    let tested = [
        "C || x",
        "a=$(C) &&\nx",
        "if x; C; then y; fi",
        "if x; then y; elif a=$(C); then z; fi",
        "until (C) do x; done",
        "! x | C",
        "! { C; }",
        "for a in b; do a=$(C); x; done || y",
        "case a in b) C; esac || x",
        "a=$(C || x)",
    ];
    let dropped = [
        "x $(C)",
        "if [ $(C) ]; then x; fi",
        "local a=$(C)",
        "a=$(C) x",
        "a=$(C)$(x)",
        "a=$(C; x)",
        "C | x",
        "C &",
        "for a in $(C); do x; done",
        "case $(C) in a) b=1;; esac",
        "[[ $(C) ]]",
        "x <<E\n$(C)\nE\na=1",
        "f() { x; C; }",
        "function f {\nif x; then C; fi\n}",
    ];
    for (frames, status) in
        [(&exposed[..], Status::Exposed), (&tested, Status::Tested), (&dropped, Status::Dropped)]
    {
        for frame in frames {
            let call = crate::examples::first_call(&frame.replace('C', "expr 1"));
            assert_eq!(call.status, status, "{frame}");
        }
    }
}
