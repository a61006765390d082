//! The parser for patterns.
//!
//! In go a pattern's bytes, and the syntax of one dialect. Out comes a `Pattern`, or an error with
//! the bytes to blame. It reads from left to right, once. Open groups are kept on the heap and not
//! in recursive calls, so no pattern can overflow the stack.

mod bracket;
mod cursor;
mod names;
mod numbers;
#[cfg(test)]
mod tests;

pub use bracket::length as bracket_length;

use crate::bre::pattern::{
    Assertion, NESTING_LIMIT, Node, NodeId, Pattern, Repeat, UNBOUNDED, group_bit,
};
use crate::bre::set::Set;
use crate::dialect::{Anchors, Construct, PatternSyntax, Reading};
use crate::error::{ErrorKind, PatternError};
use crate::interface::System;
use crate::text::{Character, Characters};
use alloc::vec::Vec;
use core::mem;
use cursor::Cursor;

/// A group that is still open, or the whole pattern.
#[derive(Default)]
struct Level {
    number: u32,
    /// The offset of the `\(`.
    start: usize,
    /// The alternatives that are finished.
    branches: Vec<NodeId>,
    /// The parts of the current alternative.
    parts: Vec<NodeId>,
    /// A mask of the groups that were closed before this one opened. A back-reference in a new
    /// branch may name only these.
    closed_outside: u16,
    /// A mask of the groups that were closed in its finished branches. They can be named again
    /// after its `\)`.
    closed_in_branches: u16,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    pattern: Pattern<'a>,
    level: Level,
    outer_levels: Vec<Level>,
    group_count: u32,
    /// A mask of the groups that a back-reference may name here.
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
        cursor: Cursor::new(source, *syntax, system),
        pattern: Pattern {
            sets: [Set::any()].into(),
            unit: syntax.unit,
            stray_byte_fails: syntax.stray_byte_fails,
            ..Pattern::default()
        },
        level: Level::default(),
        outer_levels: Vec::new(),
        group_count: 0,
        closed: 0,
        token_start: 0,
    };
    parser.pattern.nodes.reserve(source.len() + 1);
    parser.pattern.facts.reserve(source.len() + 1);
    if source.is_empty() {
        parser.record_or_refuse(Construct::EmptyPattern)?;
    }
    if !source.is_ascii()
        && Characters::in_unit(syntax.unit, source, system).first_stray().is_some()
    {
        parser.record_or_refuse(Construct::StrayByte)?;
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
    parser.pattern.constructs = parser.cursor.constructs;
    Ok(parser.pattern)
}

impl<'a> Parser<'a> {
    fn blame(&self, kind: ErrorKind) -> PatternError {
        self.cursor.blame(kind, self.token_start)
    }

    /// `Cursor::record_or_refuse`, for the current token.
    fn record_or_refuse(&mut self, construct: Construct) -> Result<(), PatternError> {
        self.cursor.record_or_refuse(construct, self.token_start)
    }

    fn add(&mut self, node: Node) -> Result<NodeId, PatternError> {
        self.pattern.add(node).ok_or_else(|| self.blame(ErrorKind::PatternTooBig))
    }

    /// Adds a node as the next part of the current branch.
    fn append(&mut self, node: Node) -> Result<(), PatternError> {
        let id = self.add(node)?;
        self.level.parts.push(id);
        Ok(())
    }

    /// Adds a set to the pattern, and returns its index.
    fn add_set(&mut self, set: Set<'a>) -> u32 {
        self.pattern.sets.push(set);
        self.pattern.sets.len() as u32 - 1
    }

    fn last_part(&self) -> Option<&Node> {
        self.level.parts.last().map(|&last| &self.pattern.nodes[last])
    }

    /// Whether the repetition operator with this sign has something to repeat.
    fn can_repeat(&self, sign: u8) -> bool {
        let repeatable = self.cursor.syntax.repeatable_anchors;
        match self.last_part() {
            None => false,
            Some(Node::Assert(Assertion::Start)) if sign == b'*' => false,
            Some(Node::Assert(Assertion::Start | Assertion::End)) => repeatable == Anchors::All,
            Some(Node::Assert(_)) => repeatable != Anchors::None,
            Some(_) => true,
        }
    }

    /// Whether the `$` just read is an anchor. It is one only at the end of a branch.
    fn dollar_anchors(&self) -> bool {
        let rest = self.cursor.rest();
        let has_alternatives =
            self.cursor.syntax.reading(Construct::Escape(b'|')) == Reading::Special;
        rest.is_empty()
            || rest.starts_with(br"\)")
            || (has_alternatives && rest.starts_with(br"\|"))
    }

    fn read_token(&mut self, character: Character) -> Result<(), PatternError> {
        match character.ascii() {
            Some(b'\\') => self.read_escape(),
            Some(b'[') => self.read_bracket(),
            Some(b'.') => self.append(Node::Set(ANY)),
            Some(b'*') if self.can_repeat(b'*') => {
                self.check_stacking()?;
                self.repeat(0, UNBOUNDED)
            }
            Some(b'^') if self.caret_anchors()? => self.append(Node::Assert(Assertion::Start)),
            Some(b'$') if self.dollar_anchors() => self.append(Node::Assert(Assertion::End)),
            _ => self.append(Node::Literal(character.code)),
        }
    }

    /// Whether the `^` just read is an anchor. It is one only at the start of a branch.
    fn caret_anchors(&mut self) -> Result<bool, PatternError> {
        if self.token_start == 0 {
            self.record_or_refuse(Construct::LeadingCaret)?;
            Ok(self.cursor.is_special(Construct::LeadingCaret))
        } else {
            Ok(self.level.parts.is_empty())
        }
    }

    /// Refuses a repetition of a repetition, as in `a**`, if the dialect does.
    fn check_stacking(&mut self) -> Result<(), PatternError> {
        if matches!(self.last_part(), Some(Node::Repeat(_))) {
            self.record_or_refuse(Construct::StackedRepeat)?;
        }
        Ok(())
    }

    fn read_escape(&mut self) -> Result<(), PatternError> {
        let character =
            self.cursor.next().ok_or_else(|| self.blame(ErrorKind::TrailingBackslash))?;
        let is_special = match character.ascii() {
            Some(b'(') => return self.open_group(),
            Some(b')') => return self.close_group(),
            Some(digit @ b'1'..=b'9') => return self.refer_back(u32::from(digit - b'0')),
            Some(sign @ (b'{' | b'+' | b'?')) if !self.can_repeat(sign) => {
                self.record_or_refuse(Construct::FirstRepeat(sign))?;
                false
            }
            Some(b'{') => {
                self.check_stacking()?;
                let (min, max) = numbers::read_interval(&mut self.cursor, self.token_start)?;
                return self.repeat(min, max);
            }
            Some(letter) if letter.is_ascii_alphabetic() || b"|+?<>`'}".contains(&letter) => {
                self.record_or_refuse(Construct::Escape(letter))?;
                self.cursor.is_special(Construct::Escape(letter))
            }
            _ => false,
        };
        if is_special {
            self.read_special_escape(character.code as u8)
        } else {
            self.append(Node::Literal(character.code))
        }
    }

    fn refer_back(&mut self, group: u32) -> Result<(), PatternError> {
        if self.closed & group_bit(group) == 0 {
            return Err(self.blame(ErrorKind::InvalidBackReference));
        }
        self.append(Node::BackReference(group))
    }

    /// Reads an escape that the dialect has. It means the same in every dialect that has it.
    fn read_special_escape(&mut self, letter: u8) -> Result<(), PatternError> {
        let counts_ends = self.cursor.syntax.ends_are_word_edges;
        let node = match letter {
            b'|' => return self.finish_branch(),
            b'+' => return self.repeat(1, UNBOUNDED),
            b'?' => return self.repeat(0, 1),
            b'w' | b'W' => Node::Set(self.add_set(Set::word(letter == b'W'))),
            b's' | b'S' => Node::Set(self.add_set(Set::class(b"space", letter == b'S'))),
            b'd' | b'D' => Node::Set(self.add_set(Set::class(b"digit", letter == b'D'))),
            b'`' => Node::Assert(Assertion::Start),
            b'\'' => Node::Assert(Assertion::End),
            b'<' => self.word_assertion(Assertion::WordStart),
            b'>' => self.word_assertion(Assertion::WordEnd),
            b'b' if counts_ends => self.word_assertion(Assertion::EdgeOrEnd),
            b'B' if counts_ends => self.word_assertion(Assertion::NeitherEdgeNorEnd),
            b'b' => self.word_assertion(Assertion::WordEdge),
            b'B' => self.word_assertion(Assertion::NotWordEdge),
            b'x' => Node::Literal(numbers::read_code(&mut self.cursor, self.token_start)?),
            b'a' => Node::Literal(0x07),
            b't' => Node::Literal(0x09),
            b'n' => Node::Literal(0x0A),
            b'f' => Node::Literal(0x0C),
            b'r' => Node::Literal(0x0D),
            b'e' => Node::Literal(0x1B),
            _ => Node::Literal(letter.into()),
        };
        self.append(node)
    }

    /// Returns the node for an assertion about words, and sees that the pattern has the set of word
    /// characters.
    fn word_assertion(&mut self, assertion: Assertion) -> Node {
        if self.pattern.word_set.is_none() {
            self.pattern.word_set = Some(self.add_set(Set::word(false)));
        }
        Node::Assert(assertion)
    }

    fn read_bracket(&mut self) -> Result<(), PatternError> {
        for (rest, edge) in [(b"[:<:]]", Assertion::WordStart), (b"[:>:]]", Assertion::WordEnd)] {
            if self.cursor.eat(rest) {
                self.record_or_refuse(Construct::WordBracket)?;
                let node = self.word_assertion(edge);
                return self.append(node);
            }
        }
        let bracket::Bracket { set, elements } = bracket::parse(&mut self.cursor)?;
        // An element such as `[.ch.]` has several characters, so it becomes an alternative beside
        // the set. A negated bracket matches only one character, and can ignore such elements.
        let is_plain = elements.is_empty() || set.negated;
        let set = Node::Set(self.add_set(set));
        if is_plain {
            return self.append(set);
        }
        let mut branches = Vec::from([self.add(set)?]);
        for element in elements {
            let literals = Characters::new(&element, self.cursor.system)
                .map(|c| self.add(Node::Literal(c.code)));
            let sequence = Node::Sequence(literals.collect::<Result<_, _>>()?);
            branches.push(self.add(sequence)?);
        }
        self.append(Node::Choice(branches))
    }

    /// Replaces the last part with a repetition of it.
    fn repeat(&mut self, min: u32, max: u32) -> Result<(), PatternError> {
        let body = self.level.parts.pop().ok_or_else(|| self.blame(ErrorKind::InvalidPattern))?;
        self.append(Node::Repeat(Repeat { body, min, max }))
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
        if number == 1 {
            self.pattern.first_group_source = Some(self.level.start..self.cursor.offset());
        }
        self.level = outer;
        self.append(Node::Group { number, body })
    }

    /// Ends the current alternative, at a `\|` or at the end of its level.
    fn finish_branch(&mut self) -> Result<(), PatternError> {
        let parts = mem::take(&mut self.level.parts);
        let has_no_rounds = |&part: &NodeId| {
            matches!(self.pattern.nodes[part], Node::Repeat(Repeat { max: 0, .. }))
        };
        if !parts.is_empty() && parts.iter().all(has_no_rounds) {
            self.record_or_refuse(Construct::OnlyZeroRounds)?;
        }
        let branch = if let [only] = *parts { only } else { self.add(Node::Sequence(parts))? };
        self.level.branches.push(branch);
        self.level.closed_in_branches |= mem::replace(&mut self.closed, self.level.closed_outside);
        Ok(())
    }

    /// Ends the current group or the whole pattern, and returns the node for all that is in it.
    fn finish_level(&mut self) -> Result<NodeId, PatternError> {
        self.finish_branch()?;
        let branches = mem::take(&mut self.level.branches);
        if let [only] = *branches { Ok(only) } else { self.add(Node::Choice(branches)) }
    }
}
