//! The shell's words: quotes, expansions and the bodies of here-documents.

use super::call::{Language, Quoting};
use super::command_word::possible_calls;
use super::flow;
use super::progress::{DEEPEST, Progress};
use super::roles::Role;
use super::text::{REPLACED, Text};
use super::word::{Content, Quotes, ShellWord, is_in_name};
use alloc::vec::Vec;
use core::ops::Range;

/// Each pair of backquotes is read from a copy of its text, so fewer of them may nest.
const MOST_BACKQUOTES: u8 = 4;
/// How often a file is read again from after something that never closes. More would be quadratic.
const MOST_BACKTRACKS: usize = 8;
/// How far to look for the end of `((`, to tell arithmetic from two subshells.
const ARITHMETIC_LOOKAHEAD: usize = 256;

/// Reads the commands of a substitution, up to its `)` if it is given `true`, and returns whether
/// that was there. Words hold commands and commands hold words, so this is handed in.
pub type ReadCommands = fn(&mut Lexer, bool) -> bool;

pub struct Lexer<'a> {
    text: &'a Text,
    pub at: usize,
    end: usize,
    depth: usize,
    pub quoting: Quoting,
    pub progress: &'a mut Progress,
    read_commands: ReadCommands,
    /// The here-documents whose bodies start after the current line.
    here_documents: Vec<HereDocument>,
}

struct HereDocument {
    delimiter: Vec<u8>,
    strips_tabs: bool,
    expands: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(
        text: &'a Text,
        quoting: Quoting,
        progress: &'a mut Progress,
        read_commands: ReadCommands,
    ) -> Self {
        let end = text.bytes.len();
        Self {
            text,
            at: 0,
            end,
            depth: 0,
            quoting,
            progress,
            read_commands,
            here_documents: Vec::new(),
        }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text.bytes[self.at..self.end]
    }

    /// Whether it is within quotes or a substitution.
    pub fn is_nested(&self) -> bool {
        self.depth > 0
    }

    /// Returns the offset of the next byte in the file. It must not be called at the end of the
    /// text.
    pub fn offset(&self) -> usize {
        self.text.source(self.at..self.at + 1).start
    }

    pub fn skip_while(&mut self, is_skipped: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| is_skipped(byte)).count();
    }

    pub fn skip_blanks(&mut self) {
        loop {
            match self.rest() {
                [b' ' | b'\t', ..] => self.at += 1,
                [b'\\', b'\n', ..] => self.skip_continuation(),
                _ => return,
            }
        }
    }

    /// Moves past a backslash and a newline.
    fn skip_continuation(&mut self) {
        self.at += 2;
        self.mark(self.at - 1..self.at, Role::Continuation);
    }

    /// Records what the shell takes these bytes of the text for.
    pub fn mark(&mut self, bytes: Range<usize>, role: Role) {
        self.progress.roles.set(self.text.source(bytes), role);
    }

    pub fn skip_line(&mut self) {
        self.skip_while(|byte| byte != b'\n');
    }

    /// Reads a word, which is empty if an operator comes next.
    pub fn word(&mut self) -> ShellWord {
        let start = self.at;
        let mut word = ShellWord::default();
        loop {
            let from = self.at;
            match *self.rest() {
                [b'<' | b'>', b'(', ..] if from == start => {
                    self.enclosed(2, |lexer| (lexer.read_commands)(lexer, true));
                    self.add(&mut word, from, Content::Text, Quotes::None);
                }
                // An array, or one of ksh's patterns.
                [b'(', ..] if from > start && opens_list(&self.text.bytes[start..from]) => {
                    self.enclosed(1, Self::list);
                    self.add(&mut word, from, Content::Fields, Quotes::None);
                }
                []
                | [b' ' | b'\t' | b'\n' | b';' | b'&' | b'|' | b'(' | b')' | b'<' | b'>', ..] => {
                    break;
                }
                [b'~', ..] if from == start => {
                    self.at += 1;
                    self.add(&mut word, from, Content::Text, Quotes::None);
                }
                [b'\'', ..] => {
                    word.is_quoted = true;
                    self.enclosed(1, |lexer| lexer.single_quotes(&mut word));
                }
                [b'$', b'\'', ..] => {
                    self.enclosed(2, Self::dollar_quotes);
                    self.add(&mut word, from, Content::Text, Quotes::None);
                }
                [b'"', ..] | [b'$', b'"', ..] => {
                    word.is_quoted = true;
                    let opener = if self.rest()[0] == b'$' { 2 } else { 1 };
                    self.enclosed(opener, |lexer| lexer.double_quotes(&mut word));
                }
                _ => self.piece(&mut word, false),
            }
        }
        word.source = self.text.source(start..self.at);
        word
    }

    /// Moves past an opener of so many bytes, and lets `read` go on to its closer.
    ///
    /// If there is none, as in `echo "a`, the opener would swallow the rest of the file. So the
    /// scanner goes back, and gives up only on the rest of that line.
    pub fn enclosed(&mut self, opener: usize, read: impl FnOnce(&mut Self) -> bool) {
        let (start, calls) = (self.at, self.progress.calls.len());
        self.at += opener;
        if self.depth == DEEPEST {
            return self.note_unclosed(start);
        }
        self.depth += 1;
        let is_closed = read(self);
        self.depth -= 1;
        if is_closed {
            return;
        }
        self.note_unclosed(start);
        self.mark(start..self.at, Role::Plain);
        if self.progress.backtracks == MOST_BACKTRACKS {
            return;
        }
        let swallowed = &self.text.bytes[start..self.at];
        let Some(length) = swallowed.iter().position(|&byte| byte == b'\n') else { return };
        self.progress.backtracks += 1;
        self.at = start + length;
        let end_of_line = self.offset();
        let mut inside = self.progress.calls.split_off(calls);
        inside.retain(|call| call.command.start < end_of_line);
        self.progress.calls.extend(inside);
        self.here_documents.clear();
    }

    fn note_unclosed(&mut self, at: usize) {
        let offset = self.text.source(at..at + 1).start;
        self.progress.first_unclosed.get_or_insert(offset);
    }

    /// Adds the part that was read from this place on.
    fn add(&mut self, word: &mut ShellWord, from: usize, value: Content, quotes: Quotes) {
        if matches!(value, Content::Byte(_)) && quotes != Quotes::None {
            self.mark(from..self.at, Role::Quoted);
        }
        word.push(value, quotes, self.text.source(from..self.at));
    }

    /// Reads the inside of `$' '`, and returns whether its closing quote is there.
    fn dollar_quotes(&mut self) -> bool {
        let start = self.at;
        let is_closed = self.skip_escaped_up_to(b'\'');
        self.mark(start..self.at, Role::Quoted);
        is_closed
    }

    /// Reads one byte, escape or expansion, outside single quotes.
    fn piece(&mut self, word: &mut ShellWord, in_quotes: bool) {
        let from = self.at;
        let quotes = if in_quotes { Quotes::Double } else { Quotes::None };
        // Text that make expands twice has one `$` to spare, as has a Makefile that m4 writes.
        if let (Language::Make | Language::Autoconf, &[b'$', b'$', next, ..]) =
            (self.quoting.language, self.rest())
        {
            self.at += usize::from(is_in_name(next) || b"({".contains(&next));
        }
        if matches!(self.rest(), [b'$', b'?', ..] | [b'$', b'{', b'?', ..]) {
            flow::read_status(self.progress);
        }
        match *self.rest() {
            [b'\\', b'\n', ..] => return self.skip_continuation(),
            [b'\\', byte, ..] if byte != REPLACED && (!in_quotes || b"$`\"\\".contains(&byte)) => {
                self.at += 2;
                word.is_quoted = true;
                let quotes = if in_quotes { Quotes::Double } else { Quotes::Backslash };
                return self.add(word, from, Content::Byte(byte), quotes);
            }
            [b'$', b'(', ..] if self.is_arithmetic(1) => {
                self.enclosed(2, |lexer| lexer.arithmetic(&mut ShellWord::default()))
            }
            [b'$', b'(', ..] => self.enclosed(2, |lexer| (lexer.read_commands)(lexer, true)),
            [b'$', b'{', ..] => self.enclosed(2, |lexer| lexer.braces(in_quotes)),
            // An old spelling of arithmetic, and zsh's length of a variable.
            [b'$', b'[', ..] if !in_quotes => {
                self.enclosed(2, |lexer| lexer.skip_escaped_up_to(b']'))
            }
            [b'$', b'#', byte, ..] if byte.is_ascii_alphabetic() => {
                self.at += 2;
                self.skip_while(is_in_name);
            }
            [b'$', byte, ..] if byte.is_ascii_digit() || b"\0@*#?-$!".contains(&byte) => {
                self.at += 2
            }
            [b'$', byte, ..] if is_in_name(byte) => {
                self.at += 1;
                self.skip_while(is_in_name);
            }
            [b'`', ..] => self.enclosed(1, |lexer| lexer.backquotes(in_quotes)),
            [REPLACED, ..] => self.at += 1,
            [byte, ..] => {
                self.at += 1;
                return self.add(word, from, Content::Byte(byte), quotes);
            }
            [] => return,
        }
        let is_list = matches!(
            self.text.bytes[from..self.at],
            [b'$', b'@']
                | [b'$', b'{', b'@', ..]
                | [.., b'@', b']', b'}']
                | [b'$', b'{', b'1', b'+', ..]
        );
        let value = if is_list || !in_quotes { Content::Fields } else { Content::Text };
        self.add(word, from, value, quotes);
    }

    /// Moves past `closer` if that comes next.
    fn eat(&mut self, closer: u8) -> bool {
        let is_next = self.rest().first() == Some(&closer);
        self.at += usize::from(is_next);
        is_next
    }

    fn single_quotes(&mut self, word: &mut ShellWord) -> bool {
        while let Some(&byte) = self.rest().first() {
            self.at += 1;
            match byte {
                b'\'' => return true,
                REPLACED => self.add(word, self.at - 1, Content::Text, Quotes::Single),
                _ => self.add(word, self.at - 1, Content::Byte(byte), Quotes::Single),
            }
        }
        false
    }

    fn double_quotes(&mut self, word: &mut ShellWord) -> bool {
        while !matches!(self.rest(), [] | [b'"', ..]) {
            self.piece(word, true);
        }
        self.eat(b'"')
    }

    fn skip_escaped_up_to(&mut self, closer: u8) -> bool {
        loop {
            match *self.rest() {
                [b'\\', _, ..] => self.at += 2,
                [byte, ..] if byte != closer => self.at += 1,
                _ => return self.eat(closer),
            }
        }
    }

    /// Reads text in which only expansions are special, as a here-document is.
    pub fn expansions(&mut self) {
        while self.at < self.end {
            self.skip_while(|byte| !b"\\$`".contains(&byte));
            self.piece(&mut ShellWord::default(), true);
        }
    }

    /// Reads the inside of `${ }`, and returns whether the `}` is there.
    fn braces(&mut self, in_quotes: bool) -> bool {
        self.skip_while(is_in_name);
        // In `"${x:-it's}"` the apostrophe is plain, but in a pattern it quotes.
        let has_single_quotes = !in_quotes || matches!(self.rest(), [b'#' | b'%' | b'/', ..]);
        loop {
            let unused = &mut ShellWord::default();
            match self.rest() {
                [] | [b'}', ..] => return self.eat(b'}'),
                [b'\\', _, ..] => self.at += 2,
                [b'\'', ..] if has_single_quotes => {
                    self.enclosed(1, |lexer| lexer.single_quotes(unused))
                }
                [b'$', b'\'', ..] if has_single_quotes => self.enclosed(2, Self::dollar_quotes),
                [b'"', ..] => self.enclosed(1, |lexer| lexer.double_quotes(unused)),
                _ => self.piece(unused, in_quotes),
            }
        }
    }

    /// Whether `((` comes after so many bytes, and is not the start of `((a; b) | c)`.
    pub fn is_arithmetic(&self, after: usize) -> bool {
        let Some(inside) = self.rest()[after..].strip_prefix(b"((") else { return false };
        let mut open = 1;
        let close = inside.iter().take(ARITHMETIC_LOOKAHEAD).position(|&byte| {
            open += i32::from(byte == b'(') - i32::from(byte == b')');
            open == 0
        });
        close.is_none_or(|close| inside.get(close + 1) == Some(&b')'))
    }

    /// Reads arithmetic into `text`, up to the `)` that closes the `(` just read. Returns whether
    /// that is there.
    pub fn arithmetic(&mut self, text: &mut ShellWord) -> bool {
        let mut open = 1;
        while let (Some(&byte), 1..) = (self.rest().first(), open) {
            open += i32::from(byte == b'(') - i32::from(byte == b')');
            self.piece(text, true);
        }
        open == 0
    }

    /// Reads the words of an array or a pattern up to its `)`. None of them is a command.
    fn list(&mut self) -> bool {
        loop {
            match self.rest() {
                [] | [b')', ..] => return self.eat(b')'),
                [b'#', ..] if self.text.bytes[self.at - 1].is_ascii_whitespace() => {
                    self.skip_line()
                }
                [b'(', ..] => self.enclosed(1, Self::list),
                [b' ' | b'\t' | b'\n' | b';' | b'&' | b'|' | b'<' | b'>', ..] => self.at += 1,
                _ => drop(self.word()),
            }
        }
    }

    /// Reads the inside of backquotes, and returns whether they are closed.
    fn backquotes(&mut self, in_quotes: bool) -> bool {
        let start = self.at;
        let has_next = self.skip_escaped_up_to(b'`');
        if self.quoting.backquotes == MOST_BACKQUOTES {
            return false;
        }
        let inside = &self.text.bytes[start..self.at - usize::from(has_next)];
        // Outside Autoconf, m4's own quotes start with a backquote that never closes.
        let is_call = possible_calls(inside.trim_ascii_start())
            .next()
            .is_some_and(|(before, _)| !before.iter().any(u8::is_ascii_whitespace))
            && self.quoting.language != Language::Autoconf;
        let first_line = inside.windows(2).position(|pair| pair[0] != b'\\' && pair[1] == b'\n');
        let lost_its_closer = is_call
            && (!has_next || (first_line.is_some() && looks_like_opener(inside, self.rest())));
        if lost_its_closer {
            let length = first_line.map_or(inside.len(), |last| last + 1);
            let first = self.progress.calls.len();
            self.commands_in_backquotes(start..start + length, in_quotes);
            let calls = self.progress.calls_from(first).iter_mut();
            if let Some(call) = calls.min_by_key(|call| call.command.start) {
                call.is_left_open = true;
            }
        } else if has_next {
            self.commands_in_backquotes(start..start + inside.len(), in_quotes);
        }
        has_next && !lost_its_closer
    }

    /// The shell takes one layer of backslashes off the text before it reads the commands.
    fn commands_in_backquotes(&mut self, bytes: Range<usize>, in_quotes: bool) {
        let escaped: &[u8] = if in_quotes { b"$`\\\"" } else { b"$`\\" };
        let mut inside = Text::default();
        let mut at = bytes.start;
        while at < bytes.end {
            let is_escape = matches!(self.text.bytes[at..bytes.end], [b'\\', next, ..] if escaped.contains(&next));
            let end = at + 1 + usize::from(is_escape);
            inside.push(self.text.bytes[end - 1], self.text, at..end);
            at = end;
        }
        let backquotes = self.quoting.backquotes + 1;
        let quoting = Quoting { backquotes, is_in_double_quotes: in_quotes, ..self.quoting };
        let mut lexer = Lexer::new(&inside, quoting, self.progress, self.read_commands);
        lexer.depth = self.depth;
        (self.read_commands)(&mut lexer, false);
    }

    /// Reads what follows `<<`.
    pub fn expect_here_document(&mut self) {
        let strips_tabs = self.eat(b'-');
        self.skip_blanks();
        let start = self.at;
        let expands = !self.word().is_quoted;
        let spelled = self.text.bytes[start..self.at].iter().copied();
        let delimiter = spelled.filter(|byte| !b"\\'\"".contains(byte)).collect();
        self.here_documents.push(HereDocument { delimiter, strips_tabs, expands });
    }

    /// Moves past a newline, and the here-documents that follow it.
    pub fn newline(&mut self) {
        let newline = self.at;
        self.at += 1;
        for document in core::mem::take(&mut self.here_documents) {
            let start = self.at;
            let body_end = if let Some(end) = self.skip_body(&document) {
                self.mark(start..end, Role::InHereDocument);
                end
            } else {
                self.note_unclosed(newline);
                self.end
            };
            if document.expands {
                let (after, end) = (self.at, self.end);
                (self.at, self.end) = (start, body_end);
                self.expansions();
                (self.at, self.end) = (after, end);
            }
        }
    }

    /// Moves past the delimiter's line, and returns where that starts.
    fn skip_body(&mut self, document: &HereDocument) -> Option<usize> {
        while self.at < self.end {
            let line = self.at;
            self.skip_while(|byte| byte == b'\t' && document.strips_tabs);
            let after = self.rest().strip_prefix(&*document.delimiter);
            // Bash lets the `)` of a substitution share the delimiter's line.
            if matches!(after, Some([] | [b'\n', ..]))
                || (self.depth > 0 && matches!(after, Some([b')', ..])))
            {
                self.at += document.delimiter.len();
                self.eat(b'\n');
                return Some(line);
            }
            self.skip_line();
            self.eat(b'\n');
        }
        None
    }
}

/// Whether a `(` after this start of a word is part of it. `!(` is a negated subshell.
fn opens_list(start: &[u8]) -> bool {
    matches!(start, [_, .., b'=' | b'!'] | [.., b'@' | b'*' | b'+' | b'?'])
}

/// Whether the backquote between these two texts opens a substitution, as in ``m=`date` ``. The
/// shell would take it to close an earlier one that was left open.
fn looks_like_opener(before: &[u8], after: &[u8]) -> bool {
    match (before.strip_suffix(b"\"").unwrap_or(before), after) {
        ([.., b'='], [b'$' | b'/', ..]) => true,
        ([.., b'=' | b' ' | b'\t' | b'('], [first, ..]) => first.is_ascii_alphabetic(),
        _ => false,
    }
}
