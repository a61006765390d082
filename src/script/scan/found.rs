//! What the scanner finds. Every range is of bytes in the file.

use crate::lint::Piece;
use alloc::vec::Vec;
use core::ops::Range;

/// How far quotes, substitutions and macros are followed into one another. It bounds the recursion.
pub const DEEPEST: usize = 48;

pub struct Script {
    pub calls: Vec<Call>,
    /// The names of the files that it sources or includes.
    pub included: Vec<Word>,
    /// Its assignments of what may be such a name, as in `lib=$top/lib`.
    pub assignments: Vec<Word>,
    /// The first line with a quote or a substitution whose end was not found.
    pub unclosed_line: Option<usize>,
}

/// A scan in progress, which all the readers of one file share.
#[derive(Default)]
pub struct Found {
    pub calls: Vec<Call>,
    pub included: Vec<Word>,
    pub assignments: Vec<Word>,
    /// The offset of the first opener whose end was not found.
    pub first_unclosed: Option<usize>,
    /// How often the scanner has gone back to read text again.
    pub backtracks: usize,
    /// How many lists of commands it is within: 1 outside all substitutions.
    pub level: usize,
    /// Where the current command of the outermost list starts.
    pub outer_start: usize,
}

pub struct Call {
    /// The word `expr`, with any path before it.
    pub command: Range<usize>,
    pub line: usize,
    /// The arguments. An unknown piece has its index in `unknowns`.
    pub words: Vec<Vec<Piece>>,
    /// Where each argument stands.
    pub sources: Vec<Range<usize>>,
    pub unknowns: Vec<Unknown>,
    pub quoting: Quoting,
    pub has_path: bool,
    /// If the call is all that a substitution holds, and that is in no other: the text from the
    /// start of the command around it to the call's end. It is kept only if that is one line.
    pub substitution: Option<Range<usize>>,
    pub is_silenced: bool,
}

#[derive(Default)]
pub struct Word {
    /// An unknown piece has its index in `unknowns`.
    pub pieces: Vec<Piece>,
    pub unknowns: Vec<Unknown>,
    pub source: Range<usize>,
    /// Whether any of it is quoted, which keeps it from being a reserved word.
    pub is_quoted: bool,
}

/// An expansion.
#[derive(Clone)]
pub struct Unknown {
    pub source: Range<usize>,
    /// Whether it can give any number of arguments, none included.
    pub splits: bool,
    /// Whether it gives one and the same word if it is moved into double quotes.
    pub is_quotable: bool,
}

/// What a call's text goes through before the shell runs it.
#[derive(Clone, Copy)]
pub struct Quoting {
    pub host: Host,
    /// How many pairs of backquotes are around it.
    pub backquotes: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Host {
    Shell,
    Make,
    /// In a macro's argument that has no quotes, a comma would end the argument.
    M4 {
        is_bare_argument: bool,
    },
}

impl Quoting {
    pub(super) fn of(host: Host) -> Self {
        Self { host, backquotes: 0 }
    }
}

impl Word {
    /// The bytes from its start to its first unknown piece.
    pub fn prefix(&self) -> impl Iterator<Item = u8> {
        self.pieces.iter().map_while(byte_of)
    }

    pub fn is(&self, text: &str) -> bool {
        self.unknowns.is_empty() && self.prefix().eq(text.bytes())
    }

    /// Whether it names this program, with or without a path.
    pub fn names(&self, program: &str) -> bool {
        let mut backwards = self.pieces.iter().rev();
        program.bytes().rev().all(|byte| backwards.next() == Some(&Piece::Byte(byte)))
            && matches!(backwards.next(), None | Some(Piece::Byte(b'/')))
    }

    /// The length of the name, if it is an assignment.
    pub fn assigned_name(&self) -> Option<usize> {
        let length = self.prefix().take_while(|&byte| is_in_name(byte)).count();
        let rest: Vec<u8> = self.prefix().skip(length).take(2).collect();
        let is_assignment = match *rest {
            [b'=', ..] | [b'+', b'='] => true,
            [b'[', ..] => self.pieces.contains(&Piece::Byte(b'=')),
            _ => false,
        };
        if length > 0 && is_assignment { Some(length) } else { None }
    }
}

pub fn byte_of(piece: &Piece) -> Option<u8> {
    match piece {
        Piece::Byte(byte) => Some(*byte),
        _ => None,
    }
}

pub fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Found {
    /// Takes what is of interest from a simple command. `is_alone` tells that its list has no other.
    pub(super) fn add_command(&mut self, words: Vec<Word>, quoting: Quoting, is_alone: bool) {
        let mut words = words.into_iter().peekable();
        while let Some(word) = words.next_if(|word| word.assigned_name().is_some()) {
            if word.pieces.iter().any(|piece| matches!(piece, Piece::Byte(b'/' | b'.'))) {
                self.assignments.push(word);
            }
        }
        while words
            .next_if(|word| word.is("command") || word.is("exec") || word.names("env"))
            .is_some()
        {
            let is_setting =
                |word: &Word| word.prefix().next() == Some(b'-') || word.assigned_name().is_some();
            while let Some(option) = words.next_if(is_setting) {
                // `command -v` only looks the name up.
                if ["-v", "-V", "-pv", "-pV", "-vp"].iter().any(|known| option.is(known)) {
                    return;
                }
                if ["-u", "-C", "-a"].iter().any(|known| option.is(known)) {
                    words.next();
                }
            }
        }
        let Some(command) = words.next() else { return };
        if command.is(".") || command.is("source") {
            self.included.extend(words.next());
        } else if command.names("expr") {
            let mut call = Call::new(command, words, quoting);
            let end = call.sources.last().unwrap_or(&call.command).end;
            if is_alone && self.level == 2 {
                call.substitution = Some(self.outer_start..end);
            }
            // Alone in a macro's argument, it is the name of a program to look for.
            if !(call.words.is_empty() && matches!(quoting.host, Host::M4 { .. })) {
                self.calls.push(call);
            }
        }
    }
}

impl Call {
    fn new(command: Word, arguments: impl Iterator<Item = Word>, quoting: Quoting) -> Self {
        let (mut words, mut sources, mut unknowns) = (Vec::new(), Vec::new(), Vec::new());
        for mut word in arguments {
            for piece in &mut word.pieces {
                if let Piece::Unknown(index) = piece {
                    *index += unknowns.len() as u32;
                }
            }
            words.push(word.pieces);
            sources.push(word.source);
            unknowns.extend(word.unknowns);
        }
        let has_path = !command.is("expr");
        let command = command.source;
        Self {
            command,
            line: 0,
            words,
            sources,
            unknowns,
            quoting,
            has_path,
            substitution: None,
            is_silenced: false,
        }
    }
}
