//! Patterns in other syntaxes, rewritten as basic regular expressions.

use crate::dialect::{Construct, PatternSyntax, Reading};
use crate::guidance::bracket_list::BracketList;
use alloc::{format, string::String, vec::Vec};
use regex_syntax::ast::{self, AssertionKind, Ast, ClassPerlKind, ClassSet, ClassSetItem};
use regex_syntax::ast::{RepetitionKind, RepetitionRange::*};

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
    let rewrite = |source: &str| {
        let tree =
            ast::parse::ParserBuilder::new().nest_limit(DEEPEST).build().parse(source).ok()?;
        let mut writer = BasicWriter { source, syntax, basic: Vec::new() };
        writer.branches(&tree)?;
        Some(writer.basic)
    };
    [source, &unescaped].into_iter().filter_map(rewrite).collect()
}

/// The pattern as a glob, which has to match the whole text. With a backslash or a bracket in it,
/// it is as likely to be a regular expression.
pub fn from_glob(source: &[u8]) -> Option<Vec<u8>> {
    let has_any = |signs: &[u8]| source.iter().any(|byte| signs.contains(byte));
    if !has_any(b"*?") || has_any(b"\\[") {
        return None;
    }
    let mut basic = Vec::new();
    for byte in source.chunks(1) {
        match byte {
            b"*" => basic.extend(b".*"),
            b"?" => basic.push(b'.'),
            _ => push_literal(byte, &mut basic),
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
struct BasicWriter<'a> {
    source: &'a str,
    syntax: &'a PatternSyntax,
    basic: Vec<u8>,
}

impl BasicWriter<'_> {
    fn push(&mut self, text: &str) -> Option<()> {
        self.basic.extend(text.as_bytes());
        Some(())
    }

    fn escape(&mut self, letter: u8) -> Option<()> {
        if self.syntax.reading(Construct::Escape(letter)) != Reading::Special {
            return None;
        }
        self.basic.extend([b'\\', letter]);
        Some(())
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
                let counts = match repetition.op.kind {
                    RepetitionKind::ZeroOrMore => return self.push("*"),
                    RepetitionKind::ZeroOrOne => "0,1".into(),
                    RepetitionKind::OneOrMore => "1,".into(),
                    RepetitionKind::Range(Exactly(count)) => format!("{count}"),
                    RepetitionKind::Range(AtLeast(min)) => format!("{min},"),
                    RepetitionKind::Range(Bounded(min, max)) => format!("{min},{max}"),
                };
                self.push(&format!(r"\{{{counts}\}}"))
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
                let mut list = BracketList::default();
                self.list(item, &mut list)?;
                // Only a backslash means something else in a basic pattern's bracket.
                let written = self.source.get(class.span.start.offset..class.span.end.offset)?;
                if !written.contains('\\') {
                    return self.push(written);
                }
                self.basic.extend(list.spell(class.negated));
                Some(())
            }
            // Every basic group captures, and the first one is the answer.
            Ast::Group(group) if group.is_capturing() => {
                self.push(r"\(");
                self.branches(&group.ast)?;
                self.push(r"\)")
            }
            _ => None,
        }
    }

    fn list(&self, item: &ClassSetItem, list: &mut BracketList) -> Option<()> {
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
