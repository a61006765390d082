//! The shell's commands: which word is the name of a command, and where its arguments end.
//!
//! That takes no tree. `if`, `do`, `{` and their like only say that a command is still due, and
//! `case` is followed so that the `)` after a pattern closes nothing.

use super::found::{Found, Quoting, Word};
use super::lexer::Lexer;
use super::text::Text;
use alloc::vec::Vec;

/// The reserved words after which a command is still due, and the option of `time`.
const TRANSPARENT: [&str; 14] = [
    "if", "then", "elif", "else", "fi", "while", "until", "do", "done", "{", "}", "!", "time", "-p",
];

/// What the next word is.
#[derive(Clone, Copy, PartialEq)]
enum Expected {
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
    expected: Expected,
    open: Vec<Open>,
    words: Vec<Word>,
    is_first: bool,
}

pub fn commands(text: &Text, quoting: Quoting, found: &mut Found) {
    read(&mut Lexer::new(text, quoting, found, read), false);
}

/// For text that holds commands only in its substitutions.
pub fn expansions(text: &Text, quoting: Quoting, found: &mut Found) {
    Lexer::new(text, quoting, found, read).expansions();
}

/// The words of a text, up to its first operator.
pub fn words(text: &Text, quoting: Quoting, found: &mut Found) -> Vec<Word> {
    let mut lexer = Lexer::new(text, quoting, found, read);
    let next = || {
        lexer.skip_blanks();
        let word = lexer.word();
        if word.source.is_empty() { None } else { Some(word) }
    };
    core::iter::from_fn(next).collect()
}

/// Returns whether it met the `)` that `until_parenthesis` asks for.
fn read(lexer: &mut Lexer, until_parenthesis: bool) -> bool {
    lexer.found.level += 1;
    let commands = Commands {
        lexer,
        expected: Expected::Command,
        open: Vec::new(),
        words: Vec::new(),
        is_first: true,
    };
    let is_closed = commands.read(until_parenthesis);
    lexer.found.level -= 1;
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
                [b')', ..] if !matches!(self.expected, Expected::Pattern | Expected::Condition) => {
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
        match (rest, self.expected) {
            ([b'#', ..], _) => {
                lexer.skip_line();
                // Tcl continues such a comment, so that only the shell runs the `exec`.
                let comment = &rest[..rest.len() - lexer.rest().len()];
                if comment.ends_with(b"\\") && lexer.rest().trim_ascii_start().starts_with(b"exec ")
                {
                    lexer.skip_while(|_| true);
                }
            }
            ([b'\n', ..], Expected::CaseSubject | Expected::Pattern) => lexer.newline(),
            ([b'\n', ..], _) => {
                self.finish(false);
                self.lexer.newline();
            }
            ([b')', ..], Expected::Pattern) => {
                lexer.at += 1;
                self.expected = Expected::Command;
            }
            (
                [b'&' | b'|' | b'(' | b')' | b'<' | b'>', ..],
                Expected::Pattern | Expected::Condition,
            ) => lexer.at += 1,
            ([b';', b';' | b'&', ..], _) => {
                lexer.at += 2;
                self.finish(false);
                if self.open.last() == Some(&Open::Case) {
                    self.expected = Expected::Pattern;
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
                self.expected = Expected::Command;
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
        if self.lexer.found.level == 1 && self.words.is_empty() {
            self.lexer.found.outer_start = self.lexer.offset();
        }
        let word = self.lexer.word();
        let is = |reserved: &str| !word.is_quoted && word.is(reserved);
        let is_descriptor = matches!(self.lexer.rest(), [b'<' | b'>', ..])
            && !word.is_quoted
            && word.unknowns.is_empty()
            && word.prefix().all(|byte| byte.is_ascii_digit());
        let may_be_reserved = self.words.is_empty();
        self.expected = match self.expected {
            Expected::Command | Expected::Pattern if may_be_reserved && is("esac") => {
                if self.open.last() == Some(&Open::Case) {
                    self.open.pop();
                }
                Expected::Command
            }
            Expected::Command if may_be_reserved && is("case") => Expected::CaseSubject,
            Expected::Command if may_be_reserved && (is("for") || is("select")) => {
                Expected::LoopVariable
            }
            Expected::Command if may_be_reserved && is("function") => Expected::FunctionName,
            Expected::Command if may_be_reserved && is("[[") => Expected::Condition,
            Expected::Command => {
                let is_reserved = may_be_reserved && TRANSPARENT.into_iter().any(is);
                if !is_descriptor && !is_reserved {
                    self.words.push(word);
                }
                Expected::Command
            }
            Expected::CaseSubject if is("in") => {
                self.open.push(Open::Case);
                Expected::Pattern
            }
            Expected::FunctionName => Expected::Command,
            Expected::LoopVariable => Expected::AfterLoopVariable,
            Expected::AfterLoopVariable if is("do") => Expected::Command,
            Expected::AfterLoopVariable => Expected::LoopValue,
            Expected::Condition if is("]]") => Expected::Command,
            unchanged => unchanged,
        };
    }

    /// Ends the simple command. `is_last` tells that nothing follows it in its list.
    fn finish(&mut self, is_last: bool) {
        let lexer = &mut *self.lexer;
        lexer.found.add_command(
            core::mem::take(&mut self.words),
            lexer.quoting,
            self.is_first && is_last,
        );
        self.is_first = false;
        self.expected = Expected::Command;
    }
}

#[test]
fn calls_are_found_where_they_would_run() {
    use crate::{examples::calls, script::Language};
    for (source, expected) in [
        ("a=1 b[2]=x env -i -u X Y=1 /bin/expr 'a b' \"c$d\"e 2>&1 \\* >f", &["1: a b c?e *"][..]),
        (
            "command -v expr; command -p expr 1; exec expr 2; time -p \\expr 3",
            &["1: 1", "1: 2", "1: 3"],
        ),
        ("expr() { :; }; function expr { expr 1; }; expr=2; a=(expr 3\nexpr 4)", &["1: 1"]),
        ("for expr in expr 1; do expr 2; done; for x do expr 3; done", &["1: 2", "1: 3"]),
        ("for ((i = 0; i < $(expr 1); i++)); do expr 2; done", &["1: 1", "1: 2"]),
        (
            "[[ a && expr < $(expr 1) ]] && expr 2; (( expr << 2 ))\nexpr 3",
            &["1: 1", "1: 2", "2: 3"],
        ),
        (
            "x=$((expr 1) 2>&1); ((expr 2); :); !(expr 3); cat <(expr 4)",
            &["1: 1", "1: 2", "1: 3", "1: 4"],
        ),
        ("case expr in\n(expr | @(a|expr)) expr 1 ;&\nexpr) ;;\nesac; expr 2", &["2: 1", "4: 2"]),
        ("cat <<-A <<\\B; expr 1\n\t`expr 2`\n\tA\n`expr 3`\nB\nexpr 4", &["1: 1", "2: 2", "6: 4"]),
        ("x=$(cat <<E\nit's\nE\n); cat <<<expr; expr 1", &["4: 1"]),
        (r#"echo "${a:-it's}" "${a#'"'}" $'\'' a#b; expr 1"#, &["1: 1"]),
        (r#"x="`expr \"$a\" : '\\\\\(b\)$'`""#, &[r"1: ? : \\\(b\)$"]),
        ("# restart \\\nexec tclsh \"$0\"\nexpr {1 == 2}", &[]),
        (
            "expr 1\necho 'open\nexpr 2\necho \"open\nexpr 3\necho ${open\nexpr 4",
            &["1: 1", "3: 2", "5: 3", "7: 4"],
        ),
        ("fi ) ;; esac }\nexpr 1", &["2: 1"]),
    ] {
        assert_eq!(calls(source, Language::Shell), expected, "{source}");
    }
}
