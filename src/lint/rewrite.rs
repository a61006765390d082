//! Respells a call that was made with POSIX's operators. It does not show which of its text came from
//! a variable, so the forms hold for any text.
//!
//! | call | rewrite |
//! |---|---|
//! | `length S` | `XS : '.*' - 1` |
//! | `S : 'a\(b\)'` | `XS : 'Xa\(b\)'` |
//! | `S : 'ab'` | `( XS : 'Xab' \| 1 ) - 1`, as the X must not count |
//! | `S == T` | `XS = XT` |

use super::pattern;
use super::spelling::{self, Spelling, Yield, guarded, guarded_pattern};
use super::step::{is_equality, is_syntax};
use super::subject::Made;
use super::words::{Piece, Word, literal, stand_in};
use crate::bre::{self, Pattern};
use crate::dialect::Dialect;
use crate::eval::{self, Value};
use crate::integer::Numeral;
use crate::interface::System;
use crate::syntax::{Operator, Tree};
use alloc::vec::Vec;

pub struct Rewrite {
    pub words: Vec<Word>,
    /// The call that it stands for, in which each text that was taken for data is an unknown piece,
    /// numbered by its position.
    pub original: Vec<Word>,
}

enum Operand {
    Argument { position: usize, is_quoted: bool },
    Spelled(Spelling),
}

struct Rewriter<'a> {
    dialect: &'a Dialect,
    arguments: &'a [&'a [u8]],
    checked: &'a [&'static Dialect],
    system: &'a dyn System,
    original: Vec<Word>,
}

/// `tree` is the expression that begins at the argument `start`.
pub fn rewrite(
    &Made { arguments, dialect }: &Made,
    start: usize,
    tree: &Tree,
    checked: &[&'static Dialect],
    system: &dyn System,
) -> Option<Rewrite> {
    let original = arguments.iter().map(|argument| literal(argument)).collect();
    let mut rewriter = Rewriter { dialect, arguments, checked, system, original };
    let mut stack = Vec::new();
    for node in tree.nodes() {
        let position = start + node.position();
        let operand = match node.operator {
            None => Operand::Argument { position, is_quoted: node.span().len() > 1 },
            Some(operator) => {
                let operands = stack.split_off(stack.len() - operator.arity());
                Operand::Spelled(rewriter.operation(position, operator, operands)?)
            }
        };
        stack.push(operand);
    }
    let mut words = rewriter.value(stack.pop()?)?.words;
    // Some systems read a leading `-5` as an option.
    if matches!(*words[0], [Piece::Unknown(_), ..] | [Piece::Byte(b'-'), _, ..]) {
        words.insert(0, literal(b"("));
        words.insert(2, literal(b")"));
    }
    Some(Rewrite { words, original: rewriter.original })
}

impl Rewriter<'_> {
    fn operation(
        &mut self,
        position: usize,
        operator: Operator,
        operands: Vec<Operand>,
    ) -> Option<Spelling> {
        let symbol = match self.arguments[position] {
            b"==" => b"=",
            symbol => symbol,
        };
        let mut operands = operands.into_iter();
        let first = operands.next()?;
        match (operator, operands.next()) {
            (Operator::Length, _) => self.matched(first, literal(b".*")),
            (Operator::Index, wanted) => match self.spelled_out(&wanted?)? {
                b"" => Some(Spelling::number(b"0")),
                wanted => {
                    let source = spelling::index_pattern(wanted, self.system);
                    self.matched(first, literal(&source))
                }
            },
            (Operator::Substring, from) => {
                let count = |operand: Operand| {
                    let text = Value::Text(self.spelled_out(&operand)?.into());
                    Some(eval::position(text, &self.dialect.values))
                };
                match (count(from?)?, count(operands.next()?)?) {
                    (0, _) | (_, 0) => Some(Spelling::word(Word::new(), Yield::Text)),
                    (from, count) => {
                        self.matched(first, literal(&spelling::substring_pattern(from - 1, count)?))
                    }
                }
            }
            (Operator::Match, Some(Operand::Argument { position, .. })) => {
                let source = self.plain(position);
                let portable =
                    pattern::respell(&source, true, self.dialect, self.checked, self.system)?;
                self.matched(first, portable)
            }
            (Operator::Compare(_), second) => self.compared(first, operator, symbol, second?),
            (Operator::Calculate(_), second) => {
                self.number(first).join(symbol, self.number(second?))
            }
            (Operator::Or | Operator::And, second) => self.logical(first, symbol, second?),
            _ => None,
        }
    }

    fn spelled_out(&self, operand: &Operand) -> Option<&[u8]> {
        let Operand::Argument { position, .. } = *operand else { return None };
        Some(self.arguments[position])
    }

    /// An argument that is no free text.
    fn plain(&self, position: usize) -> Word {
        self.original[position].clone()
    }

    /// An argument that is text, and so may be data.
    fn text(&mut self, position: usize) -> Word {
        self.original[position] = [Piece::Unknown(position as u32)].into();
        self.original[position].clone()
    }

    /// Whether an argument has its guard already, as has what it is matched or compared with.
    fn is_safe(&self, position: usize, partner: &[Piece]) -> bool {
        let first = self.original[position].first();
        matches!(first, Some(Piece::Byte(b'X' | b'x'))) && first == partner.first()
    }

    /// `Some(true)` for an integer, `Some(false)` for text, and `None` if the data decides.
    fn is_number(&self, operand: &Operand) -> Option<bool> {
        match *operand {
            Operand::Spelled(Spelling { yields: Yield::Number, .. }) => Some(true),
            Operand::Spelled(_) => None,
            Operand::Argument { position, .. } => {
                Some(Numeral::parse(self.arguments[position]).is_some())
            }
        }
    }

    fn number(&self, operand: Operand) -> Spelling {
        match operand {
            Operand::Spelled(spelling) => spelling,
            // It is the `+` of a sum whose left side was an empty variable.
            Operand::Argument { position, is_quoted: true }
                if self.arguments[position - 1] == b"+" =>
            {
                Spelling::atom(
                    [literal(b"0"), literal(b"+"), self.plain(position)].into(),
                    Yield::Number,
                )
            }
            Operand::Argument { position, .. } => {
                Spelling::word(self.plain(position), Yield::Number)
            }
        }
    }

    /// An operand whose value is needed as it is.
    fn value(&mut self, operand: Operand) -> Option<Spelling> {
        match operand {
            Operand::Argument { position, .. } if self.is_number(&operand) != Some(true) => {
                let everything = Spelling::everything_after_guard();
                Spelling::word(guarded(&self.text(position)), Yield::Text).join(b":", everything)
            }
            _ => Some(self.number(operand)),
        }
    }

    /// `text : source`, with a guard if the text could be taken for syntax or an option.
    fn matched(&mut self, text: Operand, source: Word) -> Option<Spelling> {
        let bytes = stand_in(&source);
        let parsed = bre::parse(&bytes, &self.dialect.patterns, self.system).ok()?;
        let text = match text {
            Operand::Spelled(spelling) => spelling,
            Operand::Argument { position, .. } if self.is_safe(position, &source) => {
                Spelling::word(self.original[position].clone(), Yield::Text)
            }
            Operand::Argument { position, .. } => {
                return self.matched_with_guard(position, source, &parsed);
            }
        };
        text.join(b":", Spelling::pattern(self.as_operand(source), &parsed))
    }

    /// `XS : 'Xab'`, and the arithmetic that keeps the X out of a count.
    fn matched_with_guard(
        &mut self,
        position: usize,
        source: Word,
        parsed: &Pattern,
    ) -> Option<Spelling> {
        if parsed.depends_on_start() {
            return None;
        }
        let text = Spelling::word(guarded(&self.text(position)), Yield::Text);
        let mut found = text.join(b":", Spelling::pattern(guarded_pattern(source), parsed))?;
        if parsed.has_groups() {
            return Some(found);
        }
        if !parsed.always_matches() {
            // A failure gives 0, which must not become -1.
            found = found.join(b"|", Spelling::number(b"1"))?;
        }
        found.join(b"-", Spelling::number(b"1"))
    }

    /// A pattern such as `/` as `[/]`, which no system takes for an operator.
    fn as_operand(&self, mut source: Word) -> Word {
        if self.checked.iter().any(|other| is_syntax(&stand_in(&source), &other.grammar)) {
            source.insert(0, Piece::Byte(b'['));
            source.insert(2, Piece::Byte(b']'));
        }
        source
    }

    fn compared(
        &mut self,
        left: Operand,
        operator: Operator,
        symbol: &[u8],
        right: Operand,
    ) -> Option<Spelling> {
        let are_numbers = match (self.is_number(&left), self.is_number(&right)) {
            (Some(false), _) | (_, Some(false)) => false,
            (None, None) => !is_equality(operator),
            _ => true,
        };
        let (one, other) = match (&left, &right) {
            (
                &Operand::Argument { position: one, is_quoted },
                &Operand::Argument { position: other, is_quoted: is_other_quoted },
            ) if !are_numbers || (is_quoted && is_other_quoted) => (one, other),
            _ if are_numbers => return self.number(left).join(symbol, self.number(right)),
            _ => return self.value(left)?.join(symbol, self.value(right)?),
        };
        let are_safe = are_numbers
            || (self.is_safe(one, &self.original[other])
                && self.is_safe(other, &self.original[one]));
        let [left, right] = [one, other].map(|position| {
            let word = if are_safe {
                self.original[position].clone()
            } else {
                guarded(&self.text(position))
            };
            Spelling::word(word, Yield::Text)
        });
        left.join(symbol, right)
    }

    fn logical(&mut self, left: Operand, symbol: &[u8], right: Operand) -> Option<Spelling> {
        let right = self.value(right)?;
        let may_be_empty = right.yields == Yield::Capture || right.words == [Word::new()];
        let joined = self.value(left)?.join(symbol, right)?;
        let keeps_empty = self.checked.iter().any(|other| !other.values.empty_alternative_is_zero);
        if symbol == b"|" && may_be_empty && keeps_empty {
            return joined.join(b"|", Spelling::number(b"0"));
        }
        Some(joined)
    }
}
