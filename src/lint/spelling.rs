//! Expressions respelled with nothing but POSIX's operators.

use crate::dialect::{Dialect, POSIX};
use crate::eval::Value;
use crate::integer::Integer;
use crate::interface::System;
use crate::syntax::{self, Operator, Token, protected};
use crate::text::Characters;
use alloc::{format, vec::Vec};

/// In bytes. Longer spellings are not shown, and dropping them early keeps the lint linear.
const LONGEST: usize = 240;
/// The largest count in an interval that POSIX guarantees.
const PORTABLE_COUNT: usize = 255;

/// What is known of a subtree.
pub struct Item<'a> {
    /// `None` if evaluating it fails.
    pub value: Option<Value<'a>>,
    /// `None` if it has no portable spelling short enough to show.
    pub spelling: Option<Spelling>,
    /// Whether it is a result of arithmetic, whose size has been checked already.
    pub is_calculated: bool,
}

#[derive(Clone)]
pub struct Spelling {
    pub words: Vec<Vec<u8>>,
    /// The precedence of the outermost operator.
    precedence: u8,
}

impl Spelling {
    fn new(words: Vec<Vec<u8>>, precedence: u8) -> Option<Self> {
        (words.iter().map(|word| word.len() + 1).sum::<usize>() <= LONGEST)
            .then_some(Self { words, precedence })
    }

    pub fn operand(word: &[u8], needs_protection: bool) -> Option<Self> {
        Self::new(if needs_protection { protected(word) } else { [word.to_vec()].into() }, u8::MAX)
    }

    fn binary(left: &Self, symbol: &[u8], right: &Self) -> Option<Self> {
        let Token::Infix(_, precedence) = syntax::classify(symbol, &POSIX.grammar) else {
            return None;
        };
        let enclosed = |side: &Self, is_looser: bool| match is_looser {
            true => [&[b"(".to_vec()], &*side.words, &[b")".to_vec()]].concat(),
            false => side.words.clone(),
        };
        let parts = [
            enclosed(left, left.precedence < precedence),
            [symbol.to_vec()].into(),
            enclosed(right, right.precedence <= precedence),
        ];
        Self::new(parts.concat(), precedence)
    }

    pub(super) fn operation(
        symbol: &[u8],
        operator: Operator,
        operands: &[Item],
        dialect: &Dialect,
        system: &dyn System,
    ) -> Option<Self> {
        let first = operands[0].spelling.as_ref()?;
        let matched = |pattern: &[u8]| Self::binary(first, b":", &Self::operand(pattern, false)?);
        let count = |index: usize| {
            Some(
                operands[index]
                    .value
                    .clone()?
                    .into_integer(&dialect.values)
                    .map_or(0, Integer::clamped),
            )
        };
        match operator {
            Operator::Length => matched(b".*"),
            Operator::Index => {
                // Only what has a spelling is sure to be short.
                operands[1].spelling.as_ref()?;
                match &*operands[1].value.clone().map(Value::into_text)? {
                    b"" => Self::operand(b"0", false),
                    wanted => matched(&index_pattern(wanted, system)),
                }
            }
            Operator::Substring => match (count(1)?, count(2)?) {
                (0, _) | (_, 0) => Self::operand(b"", false),
                (from, count) => matched(&substring_pattern(from - 1, count)?),
            },
            Operator::Match => Self::binary(first, b":", operands[1].spelling.as_ref()?),
            _ => Self::binary(
                first,
                if symbol == b"==" { b"=" } else { symbol },
                operands[1].spelling.as_ref()?,
            ),
        }
    }
}

fn index_pattern(wanted: &[u8], system: &dyn System) -> Vec<u8> {
    // In a bracket these four are plain only in their places.
    let characters: Vec<&[u8]> =
        Characters::new(wanted, system).map(|character| character.bytes).collect();
    let special = |sign: &'static [u8]| if characters.contains(&sign) { sign } else { b"" };
    let plain: Vec<&[u8]> = characters
        .iter()
        .copied()
        .filter(|character| !matches!(character, [b']' | b'[' | b'^' | b'-']))
        .collect();
    let list =
        [special(b"]"), &plain.concat(), special(b"["), special(b"^"), special(b"-")].concat();
    let member = match &*list {
        b"^" => Vec::from(r"\^"),
        b"^-" => Vec::from("[-^]"),
        _ => [b"[", &*list, b"]"].concat(),
    };
    [b"[^", &*list, b"]*", &member].concat()
}

fn substring_pattern(skip: usize, count: usize) -> Option<Vec<u8>> {
    let intervals = |minimum: &str, total: usize| -> Option<alloc::string::String> {
        let parts = (0..total)
            .step_by(PORTABLE_COUNT)
            .map(|done| format!(r".\{{{minimum}{}\}}", PORTABLE_COUNT.min(total - done)));
        (total <= 4 * PORTABLE_COUNT).then(|| parts.collect())
    };
    // A count this large is how scripts say "the rest".
    let taken = if count >= 999 { ".*".into() } else { intervals("0,", count)? };
    Some(format!(r"{}\({taken}\)", intervals("", skip)?).into_bytes())
}
