//! The shell's commands: which word is the name of a command, and where its arguments end.
//!
//! That takes no tree. `if`, `do`, `{` and their like say that a command is still due, and `case`
//! is followed so that the `)` after a pattern closes nothing.

use super::call::{Language, Quoting, Sign};
use super::command_word::NAME;
use super::flow::{Compound, Ending, Flow};
use super::lexer::Lexer;
use super::progress::{Progress, SimpleCommand};
use super::roles::Role;
use super::text::Text;
use super::word::{MOST_BYTES_IN_CALL, ShellWord, is_in_name};
use alloc::vec::Vec;

/// The scanner keeps at most this many signs of one command. After a `|` or `&`, it keeps the next
/// command only if that has at most this many words.
const MOST_SIGNS: usize = 8;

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
    /// A word of a `[[` command, up to its `]]`.
    Condition,
}

struct Commands<'l, 'a> {
    lexer: &'l mut Lexer<'a>,
    expected: Expected,
    flow: Flow,
    /// How many `(` are open.
    subshells: usize,
    command: SimpleCommand,
    /// The words of a `[[` command so far.
    condition: Vec<ShellWord>,
    /// The subject of each `case` that is open.
    case_subjects: Vec<ShellWord>,
    /// The number straight before a redirection.
    descriptor: Option<ShellWord>,
    /// The index of a call that `|` or `&` has just ended.
    detached_call: Option<usize>,
    is_first: bool,
    /// Whether the last command ended with `&&` or `||`.
    follows_test: bool,
    /// Whether a newline would not end the command, because nothing has followed `&&`, `||`, `|` or
    /// `$(`.
    is_continued: bool,
}

pub fn commands(text: &Text, quoting: Quoting, progress: &mut Progress) {
    read(&mut Lexer::new(text, quoting, progress, read), false);
}

/// Scans text that holds commands only in its substitutions, such as the value of a make variable.
pub fn expansions(text: &Text, quoting: Quoting, progress: &mut Progress) {
    Lexer::new(text, quoting, progress, read).expansions();
}

/// The words of a text, up to its first operator.
pub fn words(text: &Text, quoting: Quoting, progress: &mut Progress) -> Vec<ShellWord> {
    let mut lexer = Lexer::new(text, quoting, progress, read);
    let next = || {
        lexer.skip_blanks();
        let word = lexer.word();
        if word.source.is_empty() { None } else { Some(word) }
    };
    core::iter::from_fn(next).collect()
}

/// Reads a list of commands to the end of the text or, with `until_parenthesis`, to the `)` that
/// closes it. Returns whether that `)` was found.
fn read(lexer: &mut Lexer, until_parenthesis: bool) -> bool {
    let is_substitution = lexer.is_nested();
    let (first_call, options) = (lexer.progress.calls.len(), lexer.progress.options);
    lexer.progress.level += 1;
    let mut commands = Commands {
        flow: Flow::new(lexer.progress),
        lexer,
        expected: Expected::Command,
        subshells: 0,
        command: SimpleCommand::default(),
        condition: Vec::new(),
        case_subjects: Vec::new(),
        descriptor: None,
        detached_call: None,
        is_first: true,
        follows_test: false,
        is_continued: is_substitution,
    };
    let is_closed = commands.read(until_parenthesis);
    let Commands { flow, lexer, .. } = commands;
    flow.end_list(first_call, is_substitution, lexer.progress);
    lexer.progress.level -= 1;
    // A recipe and a macro's argument are scripts of their own.
    if is_substitution || lexer.quoting.language != Language::Shell {
        lexer.progress.options = options;
    }
    is_closed
}

impl Commands<'_, '_> {
    fn read(&mut self, until_parenthesis: bool) -> bool {
        loop {
            self.lexer.skip_blanks();
            match *self.lexer.rest() {
                [] => {
                    self.finish_last();
                    return false;
                }
                [b')', ..] if !matches!(self.expected, Expected::Pattern | Expected::Condition) => {
                    self.lexer.at += 1;
                    if self.subshells > 0 {
                        self.close_subshell();
                        continue;
                    }
                    self.finish_last();
                    if until_parenthesis {
                        return true;
                    }
                }
                _ => self.token(),
            }
        }
    }

    fn close_subshell(&mut self) {
        self.finish(Ending::Plain);
        self.subshells -= 1;
        while let Some(kind) = self.flow.innermost() {
            self.flow.close(kind, self.lexer.progress);
            if kind == Compound::Subshell {
                return;
            }
        }
    }

    fn token(&mut self) {
        let lexer = &mut *self.lexer;
        let rest = lexer.rest();
        self.is_continued = match rest {
            [b'#' | b'\n', ..] => self.is_continued,
            // In `[[ ]]` the signs are read one at a time.
            [b'&', ..] => self.expected == Expected::Condition || rest.starts_with(b"&&"),
            _ => rest.starts_with(b"|"),
        };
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
            ([b'\n', ..], _) if self.is_continued => {
                lexer.mark(lexer.at..lexer.at + 1, Role::Continuation);
                lexer.newline();
                self.flow.drop_substitutions(lexer.progress);
            }
            ([b'\n', ..], _) => {
                self.finish(Ending::Plain);
                self.lexer.newline();
                self.flow.drop_substitutions(self.lexer.progress);
            }
            ([b')', ..], Expected::Pattern) => {
                lexer.at += 1;
                self.finish(Ending::Plain);
            }
            ([b'&' | b'|' | b'(' | b'<' | b'>', ..], Expected::Pattern) => lexer.at += 1,
            (&[sign @ (b'&' | b'|' | b'(' | b')' | b'<' | b'>'), ..], Expected::Condition) => {
                let word = ShellWord::of_sign(sign, lexer.offset());
                lexer.at += 1;
                keep(word, &mut self.condition);
            }
            ([b';', b';' | b'&', ..], _) => {
                lexer.at += 2;
                self.finish(Ending::Plain);
                if self.flow.innermost() == Some(Compound::Case) {
                    self.expected = Expected::Pattern;
                }
            }
            ([b'<' | b'>', b'(', ..], _) => self.word(),
            ([b'<' | b'>', ..] | [b'&', b'>', ..], _) => self.redirection(),
            ([b';', ..], _) => {
                lexer.at += 1;
                self.finish(Ending::Plain);
            }
            ([b'&', b'&', ..] | [b'|', b'|', ..], _) => {
                lexer.at += 2;
                self.finish(Ending::Test);
            }
            (&[sign @ (b'&' | b'|'), ..], _) => {
                self.note_sign(sign, self.lexer.offset(), Vec::new());
                self.lexer.at += 1;
                self.finish(if sign == b'|' { Ending::Pipe } else { Ending::Background });
            }
            ([b'(', ..], _) if lexer.is_arithmetic(0) => {
                let mut text = ShellWord::default();
                lexer.enclosed(1, |lexer| lexer.arithmetic(&mut text));
                lexer.progress.conditions.add_arithmetic(&text);
                self.expected = Expected::Command;
            }
            // `name()` defines a function.
            ([b'(', inside @ ..], _) if inside.trim_ascii_start().starts_with(b")") => {
                lexer.at += rest.len() - inside.trim_ascii_start().len() + 1;
                let name = core::mem::take(&mut self.command.words).pop();
                self.finish(Ending::Plain);
                self.define_function(&name.unwrap_or_default());
            }
            ([b'(', ..], _) => {
                self.note_sign(b'(', self.lexer.offset(), Vec::new());
                self.lexer.at += 1;
                self.finish(Ending::Plain);
                self.subshells += 1;
                self.flow.open(Compound::Subshell, self.lexer.progress);
            }
            _ => self.word(),
        }
    }

    fn note_sign(&mut self, byte: u8, offset: usize, words: Vec<ShellWord>) {
        let position = self.command.words.len();
        if self.command.signs.len() < MOST_SIGNS {
            self.command.signs.push(Sign { byte, offset, position, words, takes_errors: false });
        }
    }

    fn redirection(&mut self) {
        let descriptor = self.descriptor.take();
        let lexer = &mut *self.lexer;
        let (rest, offset) = (lexer.rest(), lexer.offset());
        let sign = match rest {
            [b'<', b'<', b'<', ..] | [b'&', b'>', b'>', ..] => &rest[..3],
            [b'<', b'<', ..] => {
                lexer.at += 2;
                return lexer.expect_here_document();
            }
            [_, b'>' | b'&' | b'|', ..] => &rest[..2],
            _ => &rest[..1],
        };
        lexer.at += sign.len();
        lexer.skip_blanks();
        let target = lexer.word();
        self.command.streams.redirect(descriptor.as_ref(), sign, &target);
        let is_of = |number: &str| descriptor.as_ref().is_some_and(|word| word.is(number));
        if sign[0] != b'<' && (descriptor.is_none() || is_of("1")) {
            self.command.output_sign = Some(offset);
        } else if is_of("2") && sign == b">&" && target.is("1") {
            for noted in &mut self.command.signs {
                noted.takes_errors |= Some(noted.offset) == self.command.output_sign;
            }
        }
        if let (None, &[byte]) = (descriptor, sign) {
            self.note_sign(byte, offset, [target].into());
        }
    }

    fn word(&mut self) {
        if self.lexer.progress.level == 1 && self.command.words.is_empty() {
            self.lexer.progress.outer_start = self.lexer.offset();
        }
        let first_call = self.lexer.progress.calls.len();
        let word = self.lexer.word();
        if self.lexer.progress.level == 1 {
            for call in self.lexer.progress.calls_from(first_call) {
                call.outer.end = word.source.end;
            }
        }
        self.expected = match self.expected {
            Expected::Command => self.command_word(word),
            Expected::Pattern if word.is_bare("esac") => {
                self.finish(Ending::Plain);
                self.command_word(word)
            }
            Expected::CaseSubject if word.is_bare("in") => {
                self.flow.open(Compound::Case, self.lexer.progress);
                Expected::Pattern
            }
            Expected::CaseSubject => {
                keep(word, &mut self.case_subjects);
                Expected::CaseSubject
            }
            Expected::Pattern => {
                if let Some(subject) = self.case_subjects.last() {
                    self.lexer.progress.conditions.add_pattern(subject, &word);
                }
                Expected::Pattern
            }
            Expected::FunctionName => {
                self.define_function(&word);
                Expected::Command
            }
            Expected::LoopVariable => Expected::AfterLoopVariable,
            Expected::AfterLoopVariable if word.is_bare("do") => Expected::Command,
            Expected::AfterLoopVariable | Expected::LoopValue => Expected::LoopValue,
            Expected::Condition if word.is_bare("]]") => {
                self.lexer.progress.conditions.add_test(&core::mem::take(&mut self.condition));
                Expected::Command
            }
            Expected::Condition => {
                keep(word, &mut self.condition);
                Expected::Condition
            }
        };
    }

    fn define_function(&mut self, name: &ShellWord) {
        self.flow.expects_body = true;
        // Bats tests the status of these, as `!` would, so `set -e` does not act within them.
        if self.lexer.progress.is_bats && (name.is("teardown") || name.is("teardown_file")) {
            self.flow.reserved("!", self.lexer.progress);
        }
        // One that is defined only on some condition is there in case of a missing `expr`.
        let is_unconditional =
            self.flow.innermost().is_none() && !self.follows_test && self.lexer.progress.level == 1;
        if name.is(NAME) && is_unconditional && self.lexer.quoting.language == Language::Shell {
            self.lexer.progress.own_expr.get_or_insert(name.source.start);
        }
    }

    /// Takes a word where a command is due or under way, and tells what the next one is.
    fn command_word(&mut self, word: ShellWord) -> Expected {
        let is_descriptor = matches!(self.lexer.rest(), [b'<' | b'>', ..])
            && !word.is_quoted
            && word.literal().is_some_and(|text| names_descriptor(&text));
        if is_descriptor {
            self.descriptor = Some(word);
            return Expected::Command;
        }
        if self.closes_group_of_zsh(&word) {
            self.finish(Ending::Plain);
        }
        if self.command.words.is_empty() {
            if let Some(next) = self.reserved_word(&word) {
                return next;
            }
        }
        keep(word, &mut self.command.words);
        Expected::Command
    }

    /// zsh needs no semicolon in `{ expr length a }`.
    fn closes_group_of_zsh(&self, word: &ShellWord) -> bool {
        let Some(last) = self.command.words.last() else { return false };
        let is_operand = last.is(":") || last.is("=") || last.is("!=");
        word.is_bare("}") && !is_operand && self.flow.innermost() == Some(Compound::Group)
    }

    /// If the word is a reserved one, follows it and tells what the next one is.
    fn reserved_word(&mut self, word: &ShellWord) -> Option<Expected> {
        let is = |reserved: &&str| word.is_bare(reserved);
        let others = ["esac", "case", "for", "select", "function", "@test", "[["];
        let reserved = TRANSPARENT.into_iter().chain(others).find(is)?;
        // No semicolon is needed after a compound command, as in `if (x) then`.
        if self.flow.has_closed_command() {
            self.finish(Ending::Plain);
        }
        let progress = &mut *self.lexer.progress;
        match reserved {
            "case" => return Some(Expected::CaseSubject),
            // Bats makes a function of each test.
            "function" | "@test" => return Some(Expected::FunctionName),
            "[[" => return Some(Expected::Condition),
            "for" | "select" => {
                self.flow.open(Compound::Loop, progress);
                return Some(Expected::LoopVariable);
            }
            "esac" => {
                self.case_subjects.pop();
                self.flow.close(Compound::Case, progress);
            }
            _ => self.flow.reserved(reserved, progress),
        }
        Some(Expected::Command)
    }

    /// Ends the last command of a list.
    fn finish_last(&mut self) {
        let is_alone = self.is_first && self.lexer.progress.level == 2;
        if let Some(index) = self.finish(Ending::Plain) {
            self.lexer.progress.calls[index].has_exact_lineno = is_alone;
        }
    }

    /// Ends the command, and returns its index among the calls if it is one.
    fn finish(&mut self, ending: Ending) -> Option<usize> {
        let command = core::mem::take(&mut self.command);
        let (streams, is_empty) = (command.streams, command.words.is_empty());
        let was_compound = self.flow.has_closed_command();
        let progress = &mut *self.lexer.progress;
        let detached_call =
            self.detached_call.take().and_then(|index| progress.calls.get_mut(index));
        if let Some(sign) = detached_call.and_then(|call| call.signs.last_mut()) {
            if sign.words.is_empty() && command.words.len() <= MOST_SIGNS {
                sign.words.clone_from(&command.words);
            }
        }
        if !is_empty && command.words.iter().all(|word| word.assigned_name().is_some()) {
            self.flow.assign(streams, progress);
            command.words.iter().for_each(|word| progress.note_variable(word));
        } else {
            self.flow.drop_substitutions(progress);
        }
        let call = progress.add_command(command, self.lexer.quoting);
        self.flow.end(ending, streams, is_empty, progress);
        if matches!(ending, Ending::Pipe | Ending::Background) {
            self.detached_call = call;
        }
        self.is_first = false;
        self.follows_test =
            ending == Ending::Test || (self.follows_test && is_empty && !was_compound);
        self.expected = Expected::Command;
        call
    }
}

/// Adds a word to a command, unless that has so many that it is already too long to check.
fn keep(word: ShellWord, words: &mut Vec<ShellWord>) {
    if words.len() <= MOST_BYTES_IN_CALL {
        words.push(word);
    }
}

/// Whether a word before `<` or `>` is a number, or bash's `{name}`.
fn names_descriptor(word: &[u8]) -> bool {
    match word {
        [b'{', name @ .., b'}'] => !name.is_empty() && name.iter().all(|&byte| is_in_name(byte)),
        _ => word.iter().all(u8::is_ascii_digit),
    }
}

#[test]
fn calls_are_found_where_they_would_run() {
    use crate::{guidance::script::Language, testing::examples::calls};
    for (source, expected) in [
        ("a=1 b[2]=x env -i -u X Y=1 /bin/expr 'a b' \"c$d\"e 2>&1 \\* >f", &["1: a b c?e *"][..]),
        (
            "command -v expr; command -p expr 1; exec expr 2; time -p \\expr 3",
            &["1: 1", "1: 2", "1: 3"],
        ),
        ("expr=2; a=(expr 3\nexpr 4); expr 1 {fd}>a {a,b}>b", &["2: 1 {a,b}"]),
        (
            "expr 1; f() { expr 2; }; expr() { command expr 3; }; expr 4; /bin/expr 5",
            &["1: 1", "1: 3", "1: 5"],
        ),
        ("x && { y; }\nfunction expr { :; }; a=$(expr 1)", &[]),
        ("x ||\nexpr() { :; }; if y; then expr() { :; }; fi; expr 1", &["2: 1"]),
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
        (
            "f() { expr 1 }\n{ expr a = }; }\n@test \"a\" { expr $[2 + 1] $#b; }",
            &["1: 1", "2: a = }", "3: ? ?"],
        ),
        ("a=\"$(f ( ) { :; }; expr 1)\"", &["1: 1"]),
        ("[[ a &&\nexpr == b ]] ||\n\n# a\nexpr 1", &["5: 1"]),
        ("fi ) ;; esac }\nexpr 1", &["2: 1"]),
    ] {
        assert_eq!(calls(source, Language::Shell), expected, "{source}");
    }
}
