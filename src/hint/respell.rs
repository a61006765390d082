//! Patterns in other syntaxes, respelled as basic regular expressions.

use crate::bre;
use crate::dialect::{Construct, PatternSyntax, Reading};
use crate::interface::System;
use crate::text::Characters;
use alloc::{format, string::String, vec::Vec};
use regex_syntax::ast::{self, AssertionKind, Ast, ClassPerlKind, ClassSet, ClassSetItem};
use regex_syntax::ast::{GroupKind, RepetitionKind, RepetitionRange};

/// This bounds the recursion over the tree.
const DEEPEST: u32 = 32;

/// The pattern as an extended or a Perl-style one. Then the same, for one that mixes such syntax
/// with `\( \)` and `\{ \}`. A reading that has no basic spelling is left out.
pub fn from_extended(source: &[u8], syntax: &PatternSyntax) -> Vec<Vec<u8>> {
    let Ok(source) = core::str::from_utf8(source) else { return Vec::new() };
    let mut unescaped = String::new();
    let mut characters = source.chars().peekable();
    while let Some(character) = characters.next() {
        match characters.next_if(|_| character == '\\') {
            Some(sign @ ('(' | ')' | '{' | '}' | '|' | '+' | '?')) => unescaped.push(sign),
            escaped => unescaped.extend([character].into_iter().chain(escaped)),
        }
    }
    let respell = |source: &str| {
        let tree =
            ast::parse::ParserBuilder::new().nest_limit(DEEPEST).build().parse(source).ok()?;
        let mut writer = Writer { source, syntax, basic: Vec::new(), has_capture: false };
        writer.branches(&tree)?;
        Some(writer.basic)
    };
    [source, &unescaped].into_iter().filter_map(respell).collect()
}

/// The pattern as a glob, which has to match the whole text; `None` if it is surely not one.
pub fn from_glob(source: &[u8], system: &dyn System) -> Option<Vec<u8>> {
    if !source.iter().any(|byte| b"*?".contains(byte)) || source.contains(&b'\\') {
        return None;
    }
    let mut basic = Vec::new();
    let mut bracket_start = None;
    for character in Characters::new(source, system) {
        match (character.bytes, bracket_start) {
            (b"!", Some(start)) if start == basic.len() => basic.push(b'^'),
            (bytes, Some(start)) => {
                bracket_start = bracket_start
                    .filter(|_| bytes != b"]" || start == basic.len() || basic.ends_with(b":"));
                basic.extend(bytes);
            }
            (b"[", None) => {
                basic.push(b'[');
                bracket_start = Some(basic.len());
            }
            (b"*", None) => basic.extend(b".*"),
            (b"?", None) => basic.push(b'.'),
            (bytes, None) => push_literal(bytes, &mut basic),
        }
    }
    basic.push(b'$');
    Some(basic)
}

fn push_literal(character: &[u8], basic: &mut Vec<u8>) {
    if matches!(character, [b'.' | b'[' | b'*' | b'^' | b'$' | b'\\']) {
        basic.push(b'\\');
    }
    basic.extend(character);
}

/// Each method gives `None` for syntax that a basic pattern cannot express.
struct Writer<'a> {
    source: &'a str,
    syntax: &'a PatternSyntax,
    basic: Vec<u8>,
    has_capture: bool,
}

impl Writer<'_> {
    fn push(&mut self, text: &str) -> Option<()> {
        self.basic.extend(text.as_bytes());
        Some(())
    }

    fn escape(&mut self, letter: u8) -> Option<()> {
        self.basic.extend([b'\\', letter]);
        (self.syntax.reading(Construct::Escape(letter)) == Reading::Special).then_some(())
    }

    /// The whole pattern, or the inside of a group.
    fn branches(&mut self, tree: &Ast) -> Option<()> {
        let branches = match tree {
            Ast::Alternation(alternation) => &alternation.asts,
            _ => core::slice::from_ref(tree),
        };
        for (index, branch) in branches.iter().enumerate() {
            if index > 0 {
                self.escape(b'|')?;
            }
            let parts = match branch {
                Ast::Concat(concatenation) => &concatenation.asts,
                _ => core::slice::from_ref(branch),
            };
            for (index, part) in parts.iter().enumerate() {
                self.part(part, index == 0, index + 1 == parts.len())?;
            }
        }
        Some(())
    }

    fn part(&mut self, part: &Ast, is_first: bool, is_last: bool) -> Option<()> {
        match part {
            Ast::Empty(_) => Some(()),
            // Anywhere else, `^` and `$` would be plain text.
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::StartLine | AssertionKind::StartText if is_first => self.push("^"),
                AssertionKind::EndLine | AssertionKind::EndText if is_last => self.push("$"),
                AssertionKind::WordBoundary => self.escape(b'b'),
                AssertionKind::NotWordBoundary => self.escape(b'B'),
                AssertionKind::WordBoundaryStartAngle => self.escape(b'<'),
                AssertionKind::WordBoundaryEndAngle => self.escape(b'>'),
                _ => None,
            },
            Ast::Repetition(repetition) if repetition.greedy => {
                self.atom(&repetition.ast)?;
                let (min, max) = match repetition.op.kind {
                    RepetitionKind::ZeroOrMore => return self.push("*"),
                    RepetitionKind::ZeroOrOne => (0, 1),
                    RepetitionKind::OneOrMore => return self.push(r"\{1,\}"),
                    RepetitionKind::Range(RepetitionRange::Exactly(count)) => {
                        return self.push(&format!(r"\{{{count}\}}"));
                    }
                    RepetitionKind::Range(RepetitionRange::AtLeast(min)) => {
                        return self.push(&format!(r"\{{{min},\}}"));
                    }
                    RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, max),
                };
                self.push(&format!(r"\{{{min},{max}\}}"))
            }
            _ => self.atom(part),
        }
    }

    fn atom(&mut self, atom: &Ast) -> Option<()> {
        match atom {
            Ast::Dot(_) => self.push("."),
            Ast::Literal(literal) if literal.c != '\0' => {
                push_literal(literal.c.encode_utf8(&mut [0; 4]).as_bytes(), &mut self.basic);
                Some(())
            }
            Ast::ClassPerl(class) => {
                let negation = if class.negated { "^" } else { "" };
                self.push(&format!("[{negation}{}]", members(&class.kind)))
            }
            Ast::ClassBracketed(class) => {
                let ClassSet::Item(item) = &class.kind else { return None };
                let mut list = bre::BracketList::default();
                self.list(item, &mut list)?;
                self.basic.extend(list.spell(class.negated));
                Some(())
            }
            Ast::Group(group) => {
                match &group.kind {
                    // Every basic group captures, and the first one is the answer.
                    GroupKind::NonCapturing(flags)
                        if !self.has_capture || !flags.items.is_empty() =>
                    {
                        return None;
                    }
                    _ => self.has_capture = true,
                }
                self.push(r"\(");
                self.branches(&group.ast)?;
                self.push(r"\)")
            }
            _ => None,
        }
    }

    fn list(&self, item: &ClassSetItem, list: &mut bre::BracketList) -> Option<()> {
        let is_plain = |end: &ast::Literal| !matches!(end.c, ']' | '[' | '^' | '-' | '\0');
        match item {
            ClassSetItem::Literal(literal) if literal.c != '\0' => {
                list.add(literal.c.encode_utf8(&mut [0; 4]).as_bytes())
            }
            ClassSetItem::Range(range) if is_plain(&range.start) && is_plain(&range.end) => {
                list.add(format!("{}-{}", range.start.c, range.end.c).as_bytes());
            }
            ClassSetItem::Perl(class) if !class.negated => {
                list.add(members(&class.kind).as_bytes())
            }
            ClassSetItem::Ascii(class) if !class.negated => {
                list.add(
                    self.source.as_bytes().get(class.span.start.offset..class.span.end.offset)?,
                );
            }
            ClassSetItem::Union(union) => {
                return union.items.iter().try_for_each(|item| self.list(item, list));
            }
            _ => return None,
        }
        Some(())
    }
}

fn members(class: &ClassPerlKind) -> &'static str {
    match class {
        ClassPerlKind::Digit => "0-9",
        ClassPerlKind::Space => "[:space:]",
        ClassPerlKind::Word => "[:alnum:]_",
    }
}
