//! A written call as one that can be run, so that the hints can look at it.
//!
//! Each expansion is a number of its own: `$t+5` is `7301+5`. A hint corrects that to `7301 + 5`, and
//! the number shows where the expansion goes.

use super::mistake::{Kind, Mistake};
use crate::budget::Budget;
use crate::dialect::{Dialect, GNU};
use crate::error::Error;
use crate::eval::{self, Context};
use crate::hint::{Examiner, Hint, Remedy};
use crate::lint::{Piece, filled};
use crate::report::{self, Reporter, SafeText};
use crate::script::pieces::{Pieces, expansions, known};
use crate::script::scan::{Call, Word};
use crate::script::screen::Utf8Screen;
use crate::syntax::{self, Request, Token, Tree, borrowed};
use alloc::{format, vec::Vec};
use core::cell::RefCell;

/// Few scripts spell out the numbers from here on.
const FIRST_STAND_IN: usize = 7301;

pub struct Sketch<'a> {
    pub call: &'a Call,
    /// The expression.
    pub words: &'a [Vec<Piece>],
    /// It looks at `words`, with the stand-ins.
    pub examiner: Examiner<'a>,
    pub tree: Result<Tree, Error>,
    /// The words before the expression, such as `--`.
    options: &'a [Vec<Piece>],
    /// For each expansion, its stand-in and whether it can give several arguments.
    expansions: &'a [(Vec<u8>, bool)],
}

impl Sketch<'_> {
    /// Lets `look` at `words`, whose expansions are those of `written`.
    pub fn with<T>(
        words: &[Vec<Piece>],
        written: &[Word],
        call: &Call,
        look: impl FnOnce(&Sketch) -> Option<T>,
    ) -> Option<T> {
        let stand_in = |number: usize| format!("{}", FIRST_STAND_IN + number).into_bytes();
        let expansions: &Vec<(Vec<u8>, bool)> = &expansions(written)
            .enumerate()
            .map(|(at, part)| (stand_in(at), part.splits()))
            .collect();
        let fill = |word: &Vec<Piece>| filled(word, &|number| &expansions[number as usize].0);
        let all: Vec<Vec<u8>> = words.iter().map(fill).collect();
        let all = &borrowed(&all);
        let Request::Expression(start) = syntax::read_options(all, &mut { GNU }) else {
            return None;
        };
        let (options, arguments) = all.split_at(start);
        let reporter = Reporter { name: b"expr", system: &Utf8Screen };
        let examiner = Examiner {
            call: &report::Call { reporter, dialect: &GNU, arguments, options, has_bracket: false },
            arguments,
            budget: &RefCell::new(Budget::small()),
            respell: &|_| None,
            may_show: &|shown| words.iter().any(|word| known(word).as_deref() == Some(shown)),
        };
        let tree = syntax::parse(arguments, &GNU.grammar);
        let (options, words) = words.split_at(start);
        look(&Sketch { call, words, examiner, tree, options, expansions })
    }

    pub fn parses(&self) -> bool {
        self.tree.is_ok()
    }

    /// What goes wrong with the stand-ins.
    pub fn error(&self) -> Option<Error> {
        self.error_in(&GNU)
    }

    pub fn error_in(&self, dialect: &Dialect) -> Option<Error> {
        let budget = &mut Budget::small();
        let context = &mut Context::new(dialect, &Utf8Screen, budget);
        let arguments = self.examiner.arguments;
        let tree = syntax::parse(arguments, &dialect.grammar);
        tree.and_then(|tree| eval::evaluate_tree(&tree, arguments, context, None)).err()
    }

    pub fn is_known(&self, position: usize) -> bool {
        self.words[position].iter().all(|piece| matches!(piece, Piece::Byte(_)))
    }

    pub fn is_all_known(&self) -> bool {
        self.expansions.is_empty()
    }

    /// Whether an argument has an expansion that can give any number of them.
    pub fn splits(&self, position: usize) -> bool {
        let splits = |piece: &Piece| match *piece {
            Piece::Unknown(number) => self.expansions[number as usize].1,
            Piece::Byte(_) => false,
        };
        self.words[position].iter().any(splits)
    }

    pub fn is_operator(&self, position: usize) -> bool {
        matches!(self.examiner.token(position), Some(Token::Infix(..)))
    }

    /// The mistake that a hint tells of, with the hint's correction if it has one.
    pub fn mistake(&self, kind: Kind, text: SafeText, hint: Option<Hint>) -> Mistake {
        let correction = match hint.map(|hint| hint.remedy) {
            Some(Remedy::Expression(expression)) => self.with_expansions(&expression),
            _ => None,
        };
        Mistake { kind, text, correction }
    }

    /// Puts each expansion in place of its stand-in. `None` if one was lost, or is there twice.
    fn with_expansions(&self, expression: &[Vec<u8>]) -> Option<Pieces> {
        // No one would paste such a call, and the search is quadratic.
        if self.expansions.len() > 64 {
            return None;
        }
        let mut words = self.options.to_vec();
        let mut next = 0;
        for argument in expression {
            let (mut word, mut rest) = (Vec::new(), &argument[..]);
            while let [byte, after_byte @ ..] = rest {
                let starts = |(stand_in, _): &(Vec<u8>, bool)| rest.starts_with(stand_in);
                match self.expansions.iter().position(starts) {
                    None => {
                        word.push(Piece::Byte(*byte));
                        rest = after_byte;
                    }
                    Some(number) if number == next => {
                        word.push(Piece::Unknown(number as u32));
                        rest = &rest[self.expansions[number].0.len()..];
                        next += 1;
                    }
                    Some(_) => return None,
                }
            }
            words.push(word);
        }
        if next == self.expansions.len() { Some(words) } else { None }
    }
}
