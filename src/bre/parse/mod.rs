//! The parser for patterns. It keeps open groups on the heap, so it cannot overflow the stack.

mod bracket;
mod cursor;

use crate::bre::pattern::{
    Assertion, COUNT_LIMIT, Extension, NESTING_LIMIT, Node, NodeId, Pattern, Repeat, UNBOUNDED,
    group_bit,
};
use crate::bre::set::Set;
use crate::dialect::PatternSyntax;
use crate::error::{ErrorKind, PatternError};
use crate::interface::System;
use crate::text::{Character, Characters};
use alloc::vec::Vec;
use core::mem;
use cursor::Cursor;

/// An open group, or the whole pattern.
#[derive(Default)]
struct Level {
    number: u32,
    /// The offset of the `\(`.
    start: usize,
    branches: Vec<NodeId>,
    /// The current branch.
    parts: Vec<NodeId>,
    /// The groups closed before this level opened: all that a new branch may refer to.
    closed_outside: u16,
    closed_in_branches: u16,
}

struct Parser<'a, 'd> {
    cursor: Cursor<'a>,
    syntax: &'d PatternSyntax,
    system: &'a dyn System,
    pattern: Pattern<'a>,
    level: Level,
    outer_levels: Vec<Level>,
    group_count: u32,
    /// The groups that a back-reference may name here.
    closed: u16,
    /// The offset of the token being read.
    token_start: usize,
}

/// The index of the set for `.`.
const ANY: u32 = 0;

pub fn parse<'a>(
    source: &'a [u8],
    syntax: &PatternSyntax,
    system: &'a dyn System,
) -> Result<Pattern<'a>, PatternError> {
    let mut parser = Parser {
        cursor: Cursor::new(Characters::new(source, system)),
        syntax,
        system,
        pattern: Pattern { sets: [Set::any()].into(), ..Pattern::default() },
        level: Level::default(),
        outer_levels: Vec::new(),
        group_count: 0,
        closed: 0,
        token_start: 0,
    };
    parser.pattern.nodes.reserve(source.len() + 1);
    parser.pattern.facts.reserve(source.len() + 1);
    if source.starts_with(b"^") {
        parser.note(Extension::LeadingCaret);
    }
    while let Some(character) = parser.cursor.next() {
        parser.read_token(character)?;
        parser.token_start = parser.cursor.offset();
    }
    if !parser.outer_levels.is_empty() {
        return Err(PatternError {
            kind: ErrorKind::UnclosedGroup,
            bytes: parser.level.start..parser.level.start + 2,
        });
    }
    parser.token_start = 0;
    parser.pattern.root = parser.finish_level()?;
    Ok(parser.pattern)
}

impl<'a> Parser<'a, '_> {
    fn blame(&self, kind: ErrorKind) -> PatternError {
        PatternError { kind, bytes: self.token_start..self.cursor.offset() }
    }

    fn note(&mut self, extension: Extension) {
        self.pattern.extensions.push((extension, self.token_start));
    }

    fn add(&mut self, node: Node) -> Result<NodeId, PatternError> {
        self.pattern.add(node).ok_or_else(|| self.blame(ErrorKind::PatternTooBig))
    }

    fn append(&mut self, node: Node) -> Result<(), PatternError> {
        let id = self.add(node)?;
        self.level.parts.push(id);
        Ok(())
    }

    fn register(&mut self, set: Set<'a>) -> u32 {
        self.pattern.sets.push(set);
        self.pattern.sets.len() as u32 - 1
    }

    /// With nothing before it, or only an anchor, a repetition operator is plain text.
    fn can_repeat(&self) -> bool {
        self.level
            .parts
            .last()
            .is_some_and(|&last| !matches!(self.pattern.nodes[last], Node::Assert(_)))
    }

    fn caret_anchors(&self) -> bool {
        self.level.parts.is_empty() && (self.token_start > 0 || self.syntax.leading_caret_anchors)
    }

    fn dollar_anchors(&self) -> bool {
        let rest = self.cursor.rest();
        rest.is_empty()
            || rest.starts_with(br"\)")
            || (self.syntax.gnu_escapes && rest.starts_with(br"\|"))
    }

    fn read_token(&mut self, character: Character) -> Result<(), PatternError> {
        match character.ascii() {
            Some(b'\\') => self.read_escape(),
            Some(b'[') => self.read_bracket(),
            Some(b'.') => self.append(Node::Set(ANY)),
            Some(b'*') if self.can_repeat() => self.repeat(0, UNBOUNDED),
            Some(b'^') if self.caret_anchors() => self.append(Node::Assert(Assertion::Start)),
            Some(b'$') if self.dollar_anchors() => self.append(Node::Assert(Assertion::End)),
            _ => self.append(Node::Literal(character.code)),
        }
    }

    fn read_escape(&mut self) -> Result<(), PatternError> {
        let character =
            self.cursor.next().ok_or_else(|| self.blame(ErrorKind::TrailingBackslash))?;
        match character.ascii() {
            Some(b'(') => self.open_group(),
            Some(b')') => self.close_group(),
            Some(b'{') if self.can_repeat() => self.read_interval(),
            Some(digit @ b'1'..=b'9') => match u32::from(digit - b'0') {
                number if self.closed & group_bit(number) != 0 => {
                    self.append(Node::BackReference(number))
                }
                _ => Err(self.blame(ErrorKind::InvalidBackReference)),
            },
            Some(letter)
                if b"|wWsS`'<>bB".contains(&letter)
                    || (b"+?".contains(&letter) && self.can_repeat()) =>
            {
                self.note(Extension::Escape);
                self.read_gnu_escape(letter)
            }
            _ => self.append(Node::Literal(character.code)),
        }
    }

    fn read_gnu_escape(&mut self, letter: u8) -> Result<(), PatternError> {
        let node = match letter {
            _ if !self.syntax.gnu_escapes => Node::Literal(letter.into()),
            b'|' => return self.finish_branch(),
            b'+' => return self.repeat(1, UNBOUNDED),
            b'?' => return self.repeat(0, 1),
            b'w' | b'W' => Node::Set(self.register(Set::word(letter == b'W'))),
            b's' | b'S' => Node::Set(self.register(Set::space(letter == b'S'))),
            b'`' => Node::Assert(Assertion::Start),
            b'\'' => Node::Assert(Assertion::End),
            b'<' => self.word_assertion(Assertion::WordStart),
            b'>' => self.word_assertion(Assertion::WordEnd),
            b'b' => self.word_assertion(Assertion::WordEdge),
            _ => self.word_assertion(Assertion::NotWordEdge),
        };
        self.append(node)
    }

    fn word_assertion(&mut self, assertion: Assertion) -> Node {
        if self.pattern.word_set.is_none() {
            self.pattern.word_set = Some(self.register(Set::word(false)));
        }
        Node::Assert(assertion)
    }

    fn read_bracket(&mut self) -> Result<(), PatternError> {
        let bracket::Bracket { set, elements } = bracket::parse(&mut self.cursor, self.system)?;
        // A negated bracket matches one character, which a longer element never is.
        let is_plain = elements.is_empty() || set.negated;
        let set = Node::Set(self.register(set));
        if is_plain {
            return self.append(set);
        }
        let mut branches = Vec::from([self.add(set)?]);
        for element in elements {
            let literals =
                Characters::new(&element, self.system).map(|c| self.add(Node::Literal(c.code)));
            let sequence = Node::Sequence(literals.collect::<Result<_, _>>()?);
            branches.push(self.add(sequence)?);
        }
        self.append(Node::Choice(branches))
    }

    fn repeat(&mut self, min: u32, max: u32) -> Result<(), PatternError> {
        let body = self.level.parts.pop().ok_or_else(|| self.blame(ErrorKind::InvalidPattern))?;
        self.append(Node::Repeat(Repeat { body, min, max }))
    }

    fn read_interval(&mut self) -> Result<(), PatternError> {
        let (first, has_comma) = self.read_count()?;
        let (min, max) = match (first, has_comma) {
            (Some(count), false) => (count, count),
            (None, _) if !has_comma || !self.syntax.gnu_escapes => {
                return Err(self.blame(ErrorKind::InvalidInterval));
            }
            _ => match self.read_count()? {
                (max, false) => (first.unwrap_or(0), max.unwrap_or(UNBOUNDED)),
                (_, true) => return Err(self.blame(ErrorKind::InvalidInterval)),
            },
        };
        if first.is_none() {
            self.note(Extension::OmittedMinimum);
        }
        if min > max {
            return Err(self.blame(ErrorKind::InvalidInterval));
        }
        if min > COUNT_LIMIT || (max > COUNT_LIMIT && max != UNBOUNDED) {
            return Err(self.blame(ErrorKind::PatternTooBig));
        }
        self.repeat(min, max)
    }

    /// Reads through the next `,` or `\}`. Returns the count, if any, and whether it was the comma.
    fn read_count(&mut self) -> Result<(Option<u32>, bool), PatternError> {
        let opening = self.token_start..self.token_start + 2;
        let mut count = None;
        let mut intruder = None;
        let ends_in_comma = loop {
            let start = self.cursor.offset();
            let is_escaped = self.cursor.eat(b"\\");
            let Some(character) = self.cursor.next() else {
                return Err(PatternError { kind: ErrorKind::UnclosedInterval, bytes: opening });
            };
            // GNU reads `\,` and `\0` as the plain characters here, as it does everywhere.
            match character.ascii() {
                Some(b'}') if is_escaped => break false,
                Some(b',') => break true,
                Some(digit @ b'0'..=b'9') if !is_escaped || digit == b'0' => {
                    count = Some(
                        (count.unwrap_or(0) * 10 + u32::from(digit - b'0')).min(COUNT_LIMIT + 1),
                    );
                }
                _ => intruder = intruder.or(Some(start..self.cursor.offset())),
            }
        };
        intruder.map_or(Ok((count, ends_in_comma)), |bytes| {
            Err(PatternError { kind: ErrorKind::InvalidInterval, bytes })
        })
    }

    fn open_group(&mut self) -> Result<(), PatternError> {
        if self.outer_levels.len() == NESTING_LIMIT {
            return Err(self.blame(ErrorKind::PatternTooBig));
        }
        self.group_count += 1;
        let number = self.group_count;
        let start = self.token_start;
        let level = Level { number, start, closed_outside: self.closed, ..Level::default() };
        self.outer_levels.push(mem::replace(&mut self.level, level));
        Ok(())
    }

    fn close_group(&mut self) -> Result<(), PatternError> {
        let outer = self.outer_levels.pop().ok_or_else(|| self.blame(ErrorKind::UnopenedGroup))?;
        let number = self.level.number;
        let body = self.finish_level()?;
        self.closed |= self.level.closed_in_branches | group_bit(number);
        self.level = outer;
        self.append(Node::Group { number, body })
    }

    fn finish_branch(&mut self) -> Result<(), PatternError> {
        let parts = mem::take(&mut self.level.parts);
        let branch = if let [only] = *parts { only } else { self.add(Node::Sequence(parts))? };
        self.level.branches.push(branch);
        self.level.closed_in_branches |= mem::replace(&mut self.closed, self.level.closed_outside);
        Ok(())
    }

    fn finish_level(&mut self) -> Result<NodeId, PatternError> {
        self.finish_branch()?;
        let branches = mem::take(&mut self.level.branches);
        if let [only] = *branches { Ok(only) } else { self.add(Node::Choice(branches)) }
    }
}
