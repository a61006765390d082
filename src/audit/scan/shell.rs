//! The shell's commands: which word is the name of a command, and where its arguments end.
//!
//! That takes no tree. `if`, `do`, `{` and their like only say that a command is still due, and
//! `case` is followed so that the `)` after a pattern closes nothing.

use super::found::{Quoting, Script, Word};
use super::lexer::Lexer;
use super::text::Text;

/// The reserved words after which a command is still due, and the option of `time`.
const TRANSPARENT: [&str; 14] = [
    "if", "then", "elif", "else", "fi", "while", "until", "do", "done", "{", "}", "!", "time", "-p",
];

/// What the next word is.
#[derive(Clone, Copy, PartialEq)]
enum Due {
    /// A part of a simple command, or a reserved word if the command has none yet.
    Command,
    FunctionName,
    LoopVariable,
    /// `in`, or the `do` of `for x do`.
    AfterLoopVariable,
    LoopValue,
    /// The word after `case`, or the `in`.
    CaseSubject,
    Pattern,
    /// Up to `]]`.
    Condition,
}

#[derive(PartialEq)]
enum Open {
    Subshell,
    Case,
}

struct Commands<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    due: Due,
    open: Vec<Open>,
    words: Vec<Word>,
    is_first: bool,
}

pub fn commands(text: &Text, quoting: Quoting, script: &mut Script) {
    read(&mut Lexer::new(text, quoting, script, read), false);
}

/// For text that holds commands only in its substitutions.
pub fn expansions(text: &Text, quoting: Quoting, script: &mut Script) {
    Lexer::new(text, quoting, script, read).expansions();
}

/// The words of a text, up to its first operator.
pub fn words(text: &Text, quoting: Quoting, script: &mut Script) -> Vec<Word> {
    let mut lexer = Lexer::new(text, quoting, script, read);
    let next = || {
        lexer.skip_blanks();
        Some(lexer.word()).filter(|word| !word.source.is_empty())
    };
    std::iter::from_fn(next).collect()
}

/// Returns whether it met the `)` that `until_parenthesis` asks for.
fn read(lexer: &mut Lexer, until_parenthesis: bool) -> bool {
    lexer.script.level += 1;
    let commands =
        Commands { lexer, due: Due::Command, open: Vec::new(), words: Vec::new(), is_first: true };
    let is_closed = commands.read(until_parenthesis);
    lexer.script.level -= 1;
    is_closed
}

impl Commands<'_, '_> {
    fn read(mut self, until_parenthesis: bool) -> bool {
        loop {
            self.lexer.skip_blanks();
            match *self.lexer.rest() {
                [] => {
                    self.finish(true);
                    return false;
                }
                [b')', ..] if !matches!(self.due, Due::Pattern | Due::Condition) => {
                    self.lexer.at += 1;
                    self.finish(self.open.is_empty());
                    while self.open.last() == Some(&Open::Case) {
                        self.open.pop();
                    }
                    if self.open.pop().is_none() && until_parenthesis {
                        return true;
                    }
                }
                _ => self.token(),
            }
        }
    }

    fn token(&mut self) {
        let lexer = &mut *self.lexer;
        let rest = lexer.rest();
        match (rest, self.due) {
            ([b'#', ..], _) => {
                lexer.skip_line();
                // Tcl continues such a comment, so that only the shell runs the `exec`.
                let comment = &rest[..rest.len() - lexer.rest().len()];
                if comment.ends_with(b"\\") && lexer.rest().trim_ascii_start().starts_with(b"exec ")
                {
                    lexer.skip_while(|_| true);
                }
            }
            ([b'\n', ..], Due::CaseSubject | Due::Pattern) => lexer.newline(),
            ([b'\n', ..], _) => {
                self.finish(false);
                self.lexer.newline();
            }
            ([b')', ..], Due::Pattern) => {
                lexer.at += 1;
                self.due = Due::Command;
            }
            ([b'&' | b'|' | b'(' | b')' | b'<' | b'>', ..], Due::Pattern | Due::Condition) => {
                lexer.at += 1
            }
            ([b';', b';' | b'&', ..], _) => {
                lexer.at += 2;
                self.finish(false);
                if self.open.last() == Some(&Open::Case) {
                    self.due = Due::Pattern;
                }
            }
            ([b'<' | b'>', b'(', ..], _) => self.word(),
            ([b'<' | b'>', ..] | [b'&', b'>', ..], _) => self.redirection(),
            ([b';' | b'&' | b'|', ..], _) => {
                lexer.at += 1;
                self.finish(false);
            }
            ([b'(', ..], _) if lexer.is_arithmetic(0) => {
                lexer.enclosed(1, Lexer::arithmetic);
                self.due = Due::Command;
            }
            ([b'(', inside @ ..], _) => {
                lexer.at += 1;
                // `name()` defines a function.
                if inside.trim_ascii_start().starts_with(b")") {
                    self.words.clear();
                }
                self.finish(false);
                self.open.push(Open::Subshell);
            }
            _ => self.word(),
        }
    }

    fn redirection(&mut self) {
        let lexer = &mut *self.lexer;
        lexer.at += match lexer.rest() {
            [b'<', b'<', b'<', ..] | [b'&', b'>', b'>', ..] => 3,
            [b'<', b'<', ..] => {
                lexer.at += 2;
                return lexer.expect_here_document();
            }
            [_, b'>' | b'&' | b'|', ..] => 2,
            _ => 1,
        };
        lexer.skip_blanks();
        lexer.word();
    }

    fn word(&mut self) {
        if self.lexer.script.level == 1 && self.words.is_empty() {
            self.lexer.script.outer_start = self.lexer.offset();
        }
        let word = self.lexer.word();
        let is = |reserved: &str| !word.is_quoted && word.is(reserved);
        let is_descriptor = matches!(self.lexer.rest(), [b'<' | b'>', ..])
            && !word.is_quoted
            && word.unknowns.is_empty()
            && word.prefix().all(|byte| byte.is_ascii_digit());
        let may_be_reserved = self.words.is_empty();
        self.due = match self.due {
            Due::Command | Due::Pattern if may_be_reserved && is("esac") => {
                if self.open.last() == Some(&Open::Case) {
                    self.open.pop();
                }
                Due::Command
            }
            Due::Command if may_be_reserved && is("case") => Due::CaseSubject,
            Due::Command if may_be_reserved && (is("for") || is("select")) => Due::LoopVariable,
            Due::Command if may_be_reserved && is("function") => Due::FunctionName,
            Due::Command if may_be_reserved && is("[[") => Due::Condition,
            Due::Command => {
                let is_reserved = may_be_reserved && TRANSPARENT.into_iter().any(is);
                if !is_descriptor && !is_reserved {
                    self.words.push(word);
                }
                Due::Command
            }
            Due::CaseSubject if is("in") => {
                self.open.push(Open::Case);
                Due::Pattern
            }
            Due::FunctionName => Due::Command,
            Due::LoopVariable => Due::AfterLoopVariable,
            Due::AfterLoopVariable if is("do") => Due::Command,
            Due::AfterLoopVariable => Due::LoopValue,
            Due::Condition if is("]]") => Due::Command,
            unchanged => unchanged,
        };
    }

    /// Ends the simple command. `is_last` tells that nothing follows it in its list.
    fn finish(&mut self, is_last: bool) {
        let lexer = &mut *self.lexer;
        lexer.script.add_command(
            std::mem::take(&mut self.words),
            lexer.quoting,
            self.is_first && is_last,
        );
        self.is_first = false;
        self.due = Due::Command;
    }
}
