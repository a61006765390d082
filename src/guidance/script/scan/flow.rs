//! What the commands around a call do with its status and its streams.
//!
//! That shows only after the call, as in `{ …; } 2>/dev/null || :`. So when a command ends, it
//! marks the calls that were found since it began. The innermost mark stands.

use super::call::{Call, Piping, Sink, Status, Streams};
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
    /// `|`.
    Pipe,
    /// `&`.
    Background,
}

struct Open {
    kind: Compound,
    first_call: usize,
    is_function: bool,
    outer_pipeline: Pipeline,
    outer_options: ShellOptions,
}

/// What is known of the pipeline that is being read.
#[derive(Clone, Copy, Default)]
struct Pipeline {
    is_condition: bool,
    is_negated: bool,
    /// The first call of the pipeline, once a `|` has been read.
    first_call: Option<usize>,
}

/// Follows one list of commands. Each number is an index into the calls that are found.
#[derive(Default)]
pub struct Flow {
    open: Vec<Open>,
    pipeline: Pipeline,
    /// Whether the next compound command is a function's body.
    pub expects_body: bool,
    /// The first call that was found after the last command ended.
    unclaimed: usize,
    /// The first call that `drop_substitutions` has not seen. Without it, a command of many lines
    /// would mark its calls again for each.
    undropped: usize,
    /// A compound command that has closed but may yet be redirected or tested, and its first call.
    closed: Option<(Compound, usize)>,
    /// The first call of the last pipeline that ended.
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
            "!" => self.pipeline.is_negated = true,
            _ => {}
        }
        match word {
            "if" | "elif" | "while" | "until" => self.pipeline.is_condition = true,
            "then" | "do" => self.pipeline.is_condition = false,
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
            outer_pipeline: core::mem::take(&mut self.pipeline),
            outer_options: progress.options,
        });
    }

    /// A closer that matches nothing is passed over.
    pub fn close(&mut self, kind: Compound, progress: &mut Progress) {
        if self.innermost() != Some(kind) {
            return;
        }
        let Some(open) = self.open.pop() else { return };
        self.pipeline = open.outer_pipeline;
        // A function's body does not run where it stands.
        if kind == Compound::Subshell || open.is_function {
            progress.options = open.outer_options;
        }
        progress.functions -= usize::from(open.is_function);
        // Marking the same calls at every depth would be quadratic.
        if self.open.len() >= DEEPEST {
            return;
        }
        self.closed = Some((kind, open.first_call));
        if open.is_function {
            // In `is_word() { expr "$1" : '[a-z]'; }` the call's answer is the function's.
            let level = progress.level;
            for call in progress.calls_from(self.last).iter_mut().filter(|call| call.level == level)
            {
                mark(core::slice::from_mut(call), Status::Returned);
            }
        }
    }

    /// Drops the status of the calls in the current command's words, since the command has its own.
    pub fn drop_substitutions(&mut self, progress: &mut Progress) {
        mark(progress.calls_from(self.unclaimed.max(self.undropped)), Status::Dropped);
        self.undropped = progress.calls.len();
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
        let first = self.closed.map_or(self.unclaimed, |(_, first)| first);
        if self.closed.is_some() {
            redirect(progress, first, streams);
        }
        let first_in_pipeline = self.pipeline.first_call.unwrap_or(first);
        let is_tested =
            ending == Ending::Test || self.pipeline.is_condition || self.pipeline.is_negated;
        if ending == Ending::Pipe {
            self.pipe(first, progress);
            self.pipeline.first_call = Some(first_in_pipeline);
        } else if !is_empty || self.closed.is_some() {
            if ending == Ending::Background {
                mark(progress.calls_from(first_in_pipeline), Status::Dropped);
            } else if is_tested {
                mark(progress.calls_from(first_in_pipeline), Status::Tested);
            }
            if !is_empty {
                progress.last_command = first_in_pipeline..progress.calls.len();
            }
            self.last = first_in_pipeline;
            (self.pipeline.first_call, self.pipeline.is_negated) = (None, false);
        }
        self.closed = None;
        self.unclaimed = progress.calls.len();
    }

    /// Marks the calls of a command that a `|` follows. The first of them is `first`.
    fn pipe(&self, first: usize, progress: &mut Progress) {
        redirect(progress, first, Streams { output: Sink::Redirected, errors: Sink::Inherited });
        // Even the last command of a loop has more rounds after it, which `set -e` would cut off.
        let first_at_end = match self.closed {
            Some((Compound::Loop, _)) => usize::MAX,
            Some(_) => self.last,
            None => first,
        };
        for (index, call) in (first..).zip(progress.calls_from(first)) {
            if call.piping == Piping::None {
                call.piping =
                    if index < first_at_end { Piping::WithinStage } else { Piping::EndOfStage };
            }
        }
    }

    /// Ends the list, whose first call is `first`. A substitution has its last command's status,
    /// and bash does not apply `set -e` within it.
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

/// Follows a `$?`, which reads the status of the command that ended last.
pub fn read_status(progress: &mut Progress) {
    let calls = core::mem::take(&mut progress.last_command);
    for call in progress.calls.get_mut(calls).unwrap_or_default() {
        call.is_status_read = true;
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
        "C | x; y || z",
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
        "C | x |\n y || z",
        "if C | x; then y; fi",
        "C | while x; do y; done || z",
    ];
    let dropped = [
        "x $(C)",
        "if [ $(C) ]; then x; fi",
        "local a=$(C)",
        "a=$(C) x",
        "a=$(C)$(x)",
        "a=$(C; x)",
        "a=$(C | x; y)",
        "C | x &",
        "C &",
        "for a in $(C); do x; done",
        "case $(C) in a) b=1;; esac",
        "[[ $(C) ]]",
        "x <<E\n$(C)\nE\na=1",
    ];
    let returned = ["f() { x; C; }", "function f {\nif x; then C; fi\n}"];
    for (frames, status) in [
        (&exposed[..], Status::Exposed),
        (&tested, Status::Tested),
        (&dropped, Status::Dropped),
        (&returned, Status::Returned),
    ] {
        for frame in frames {
            let call = crate::testing::examples::first_call(&frame.replace('C', "expr 1"));
            assert_eq!(call.status, status, "{frame}");
        }
    }
}

#[test]
fn only_the_next_command_reads_a_status() {
    for (frame, is_read) in [
        ("C; x $?", true),
        ("a=$(C)\n\nb=${?}", true),
        ("f() { C; return $?; }", true),
        ("a=$(C | x); case $? in 0) y; esac", true),
        ("if x; then C; fi; [[ $? = 0 ]]", true),
        ("C; x; y $?", false),
        ("C; x '$?'", false),
    ] {
        let call = crate::testing::examples::first_call(&frame.replace('C', "expr 1"));
        assert_eq!(call.is_status_read, is_read, "{frame}");
    }
}

#[test]
fn a_call_before_a_pipe_is_at_the_end_of_its_stage_or_within_it() {
    for (frame, piping) in [
        ("x | C", Piping::None),
        ("x | while y; do a=$(C); done", Piping::None),
        ("a=$(C | x)", Piping::EndOfStage),
        ("{ x; C; } | y", Piping::EndOfStage),
        ("(a=$(C); x) | y", Piping::WithinStage),
        ("x | for a in b; do C; done | y", Piping::WithinStage),
    ] {
        let call = crate::testing::examples::first_call(&frame.replace('C', "expr 1"));
        assert_eq!(call.piping, piping, "{frame}");
    }
}
