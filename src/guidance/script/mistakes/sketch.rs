//! A sketch is a written call with placeholders for its data, so that the hints can run it.

use super::mistake::Mistake;
use crate::budget::Budget;
use crate::dialect::{Dialect, GNU};
use crate::error::Error;
use crate::eval::{self, Context};
use crate::guidance::hint::{Examiner, Hint, Remedy};
use crate::guidance::lint::{Piece, is_known, known, with_placeholders, without_placeholders};
use crate::guidance::script::pieces::{Pieces, expansions};
use crate::guidance::script::scan::{Call, Part, ShellWord};
use crate::guidance::script::screen::Utf8Screen;
use crate::report::{Invocation, Reporter};
use crate::syntax::{self, Request, Token, Tree, borrowed};
use alloc::vec::Vec;
use core::cell::RefCell;

pub struct Sketch<'a> {
    pub call: &'a Call,
    /// The text of the call's file.
    pub source: &'a [u8],
    /// The words of the expression, without any options before it.
    pub words: &'a [Vec<Piece>],
    /// The examiner sees `words` with a placeholder for each expansion.
    pub examiner: Examiner<'a>,
    pub tree: Result<Tree, Error>,
    /// The words before the expression, such as `--`.
    options: &'a [Vec<Piece>],
    /// For each expansion, whether it can give several arguments.
    splitting: Vec<bool>,
}

impl Sketch<'_> {
    /// Makes a sketch of `words` and passes it to `look`. The unknown pieces in `words` are the
    /// expansions of `written`. Returns `None` if the words are only an option such as `--help`.
    pub fn with<T>(
        words: &[Vec<Piece>],
        written: &[ShellWord],
        call: &Call,
        source: &[u8],
        look: impl FnOnce(&Sketch) -> Option<T>,
    ) -> Option<T> {
        let splitting = expansions(written).map(Part::splits).collect();
        let all: Vec<Vec<u8>> = words.iter().map(|word| with_placeholders(word)).collect();
        let all = &borrowed(&all);
        let Request::Expression(start) = syntax::read_options(all, &mut { GNU }) else {
            return None;
        };
        let (options, arguments) = all.split_at(start);
        let reporter = Reporter { name: b"expr", system: &Utf8Screen };
        let invocation =
            &Invocation { reporter, dialect: &GNU, arguments, options, has_bracket: false };
        let budget = &RefCell::new(Budget::small());
        let may_show =
            &|shown: &[u8]| words.iter().any(|word| known(word).as_deref() == Some(shown));
        let examiner = Examiner::new(invocation, budget, &|_| None, may_show);
        let tree = syntax::parse(arguments, &GNU.grammar);
        let (options, words) = words.split_at(start);
        look(&Sketch { call, source, words, examiner, tree, options, splitting })
    }

    pub fn parses(&self) -> bool {
        self.tree.is_ok()
    }

    /// Returns the error that the call has when it is run with its placeholders.
    pub fn error(&self) -> Option<Error> {
        self.error_in(&GNU)
    }

    pub fn error_in(&self, dialect: &Dialect) -> Option<Error> {
        let budget = &mut Budget::small();
        let context = &mut Context::new(dialect, &Utf8Screen, budget);
        eval::evaluate(self.examiner.arguments, &dialect.grammar, context, None).err()
    }

    pub fn is_known(&self, position: usize) -> bool {
        is_known(&self.words[position])
    }

    pub fn is_all_known(&self) -> bool {
        self.splitting.is_empty()
    }

    /// Whether an argument has an expansion that can give any number of them.
    pub fn splits(&self, position: usize) -> bool {
        let splits = |piece: &Piece| match *piece {
            Piece::Unknown(number) => self.splitting[number as usize],
            Piece::Byte(_) => false,
        };
        self.words[position].iter().any(splits)
    }

    pub fn is_operator(&self, position: usize) -> bool {
        matches!(self.examiner.token(position), Some(Token::Infix(..)))
    }

    /// Gives a mistake the hint's correction, if the hint has one.
    pub fn corrected(&self, mistake: Mistake, hint: Option<Hint>) -> Mistake {
        let correction = match hint.map(|hint| hint.remedy) {
            Some(Remedy::Expression(expression)) => self.with_expansions(&expression),
            _ => None,
        };
        Mistake { correction, ..mistake }
    }

    /// Turns a corrected expression back into the call's words, with their options and expansions.
    fn with_expansions(&self, expression: &[Vec<u8>]) -> Option<Pieces> {
        Some([self.options.to_vec(), without_placeholders(expression, self.words)?].concat())
    }
}
