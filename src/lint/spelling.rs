//! Expressions respelled with nothing but POSIX's operators.

use crate::bre::BracketList;
use crate::dialect::{PORTABLE_COUNT, POSIX};
use crate::eval::{self, Context, Value};
use crate::interface::System;
use crate::syntax::{self, Operator, Relation, Token};
use crate::text::Characters;
use alloc::{format, string::String, vec::Vec};

/// In bytes. Longer spellings are not shown, and dropping them early keeps the lint linear.
const LONGEST: usize = 240;

/// What is known of a subtree.
#[derive(Default)]
pub struct Item<'a> {
    /// `None` if evaluating it fails.
    pub value: Option<Value<'a>>,
    /// `None` if it has no portable spelling short enough to show.
    pub spelling: Option<Spelling>,
    /// The argument, if the subtree is only an operand.
    pub word: Option<&'a [u8]>,
    pub is_quoted: bool,
    /// Whether the spelling keeps the word from being read as syntax.
    pub is_guarded: bool,
    pub is_capture: bool,
}

#[derive(Clone)]
pub struct Spelling {
    pub words: Vec<Vec<u8>>,
    /// The precedence of the outermost operator.
    precedence: u8,
}

impl Spelling {
    fn new(words: Vec<Vec<u8>>, precedence: u8) -> Option<Self> {
        let length: usize = words.iter().map(|word| word.len() + 1).sum();
        (length <= LONGEST).then_some(Self { words, precedence })
    }

    pub fn word(word: &[u8]) -> Option<Self> {
        Self::new([word.to_vec()].into(), u8::MAX)
    }

    pub fn guarded(word: &[u8]) -> Option<Self> {
        Self::new(syntax::protected(word), u8::MAX)
    }

    /// Some systems read a leading `-5` as an option, and others read `--` as a string.
    pub fn without_leading_option(mut self) -> Self {
        if matches!(*self.words[0], [b'-', _, ..]) {
            self.words.insert(0, b"(".to_vec());
            self.words.insert(2, b")".to_vec());
        }
        self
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

    pub fn operation(
        symbol: &[u8],
        operator: Operator,
        operands: &[Item],
        context: &Context,
    ) -> Option<Self> {
        let first = operands[0].spelling.as_ref()?;
        let symbol = if symbol == b"==" { b"=" } else { symbol };
        let matched = |pattern: &[u8]| Self::binary(first, b":", &Self::word(pattern)?);
        let count =
            |index: usize| Some(eval::position(operands[index].value.clone()?, context.values));
        match (operator, operands) {
            (Operator::Length, _) => matched(b".*"),
            (Operator::Index, [_, wanted]) => {
                // Only what has a spelling is sure to be short.
                wanted.spelling.as_ref()?;
                match &*wanted.value.clone()?.into_text() {
                    b"" => Self::word(b"0"),
                    wanted => matched(&index_pattern(wanted, context.system)),
                }
            }
            (Operator::Substring, _) => match (count(1)?, count(2)?) {
                (0, _) | (_, 0) => Self::word(b""),
                (from, count) => matched(&substring_pattern(from - 1, count)?),
            },
            (Operator::Match, [_, pattern]) => {
                Self::binary(first, b":", pattern.spelling.as_ref()?)
            }
            (
                Operator::Compare(Relation::Equal | Relation::NotEqual),
                [Item { word: Some(left), .. }, Item { word: Some(right), .. }],
            ) if operands.iter().any(|operand| operand.is_guarded) => {
                let with_x = |word: &[u8]| Self::word(&[b"X", word].concat());
                Self::binary(&with_x(left)?, symbol, &with_x(right)?)
            }
            _ => Self::binary(first, symbol, operands[1].spelling.as_ref()?),
        }
    }
}

fn index_pattern(wanted: &[u8], system: &dyn System) -> Vec<u8> {
    let mut list = BracketList::default();
    for character in Characters::new(wanted, system) {
        list.add(character.bytes);
    }
    [list.spell(true), b"*".to_vec(), list.spell(false)].concat()
}

fn substring_pattern(skip: usize, count: usize) -> Option<Vec<u8>> {
    const STEP: usize = PORTABLE_COUNT as usize;
    let intervals = |minimum: &str, total: usize| -> Option<String> {
        let parts = (0..total)
            .step_by(STEP)
            .map(|done| format!(r".\{{{minimum}{}\}}", STEP.min(total - done)));
        (total <= 4 * STEP).then(|| parts.collect())
    };
    // A count this large is how scripts say "the rest".
    let taken = if count >= 999 { ".*".into() } else { intervals("0,", count)? };
    Some(format!(r"{}\({taken}\)", intervals("", skip)?).into_bytes())
}
