//! The tokenizer: one token for each argument, by the precedence table of each language.

use super::operator::{FileComparison, FileTest, Operator, Primary, Relation};
use crate::dialect::{ExpressionLanguage, Grammar, Keywords, Quote};
use crate::integer::Arithmetic;
use crate::interface::Permission;

/// What an argument can be. The parser decides by its place whether an operator is data after all.
/// The number is the precedence: higher binds tighter, and the lowest is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Word,
    Open,
    Close,
    /// The keyword `quote`. Where `+` quotes, it is still an infix token.
    Quote,
    Infix(Operator, u8),
    Prefix(Operator, u8),
}

pub const COMPARISON: u8 = 4;
pub const PREFIX: u8 = 8;

/// The operators of `expr` that are words.
pub const KEYWORDS: [(&str, Operator); 4] = [
    ("match", Operator::Match),
    ("length", Operator::Length),
    ("index", Operator::Index),
    ("substr", Operator::Substring),
];

pub fn classify(argument: &[u8], grammar: &Grammar) -> Token {
    match grammar.language {
        ExpressionLanguage::Expr => classify_expr(argument, grammar),
        ExpressionLanguage::Ash | ExpressionLanguage::Test => classify_ash(argument, grammar),
    }
}

fn classify_expr(argument: &[u8], grammar: &Grammar) -> Token {
    let compare = |relation: Relation| Token::Infix(Operator::Compare(relation), COMPARISON);
    match argument {
        b"|" => Token::Infix(Operator::Or, 1),
        b"&" => Token::Infix(Operator::And, 2),
        b"=" => compare(Relation::Equal),
        b"==" if grammar.double_equals => compare(Relation::Equal),
        b"!=" => compare(Relation::NotEqual),
        b"<" => compare(Relation::Less),
        b"<=" => compare(Relation::LessOrEqual),
        b">" => compare(Relation::Greater),
        b">=" => compare(Relation::GreaterOrEqual),
        b"quote" if grammar.quote == Quote::Keyword => Token::Quote,
        [b'a'..=b'z', ..] => classify_keyword(argument, grammar.keywords),
        _ => classify_common(argument),
    }
}

fn classify_keyword(argument: &[u8], keywords: Keywords) -> Token {
    match (KEYWORDS.iter().find(|(word, _)| word.as_bytes() == argument), keywords) {
        (Some(&(_, operator)), Keywords::All)
        | (Some(&(_, operator @ Operator::Length)), Keywords::Length) => {
            Token::Prefix(operator, PREFIX)
        }
        _ => Token::Word,
    }
}

fn classify_ash(argument: &[u8], grammar: &Grammar) -> Token {
    let compare = |primary: Primary| Token::Infix(Operator::Ash(primary), COMPARISON);
    let unary = |primary: Primary| Token::Prefix(Operator::Ash(primary), PREFIX);
    let file = |test: FileTest| unary(Primary::File(test));
    let is_test = grammar.language == ExpressionLanguage::Test;
    match argument {
        b"|" | b"&" | b"+" | b"-" | b"*" | b"/" | b"%" | b":" if !grammar.ash_operators => {
            Token::Word
        }
        b"-o" | b"|" => Token::Infix(Operator::Or, 1),
        b"-a" | b"&" => Token::Infix(Operator::Ash(Primary::And), 2),
        b"!" => Token::Prefix(Operator::Ash(Primary::Not), 3),
        b"=" => compare(Primary::Identical),
        b"==" if is_test => compare(Primary::Identical),
        b"!=" => compare(Primary::Different),
        b"-eq" => compare(Primary::Integers(Relation::Equal)),
        b"-ne" => compare(Primary::Integers(Relation::NotEqual)),
        b"-lt" => compare(Primary::Integers(Relation::Less)),
        b"-le" => compare(Primary::Integers(Relation::LessOrEqual)),
        b"-gt" => compare(Primary::Integers(Relation::Greater)),
        b"-ge" => compare(Primary::Integers(Relation::GreaterOrEqual)),
        b"<" if is_test => compare(Primary::Collates(Relation::Less)),
        b">" if is_test => compare(Primary::Collates(Relation::Greater)),
        b"-nt" if is_test => compare(Primary::Files(FileComparison::Newer)),
        b"-ot" if is_test => compare(Primary::Files(FileComparison::Older)),
        b"-ef" if is_test => compare(Primary::Files(FileComparison::Same)),
        b"-n" => Token::Prefix(Operator::Length, PREFIX),
        b"-z" => unary(Primary::IsEmpty),
        b"-t" => unary(Primary::IsTerminal),
        b"-r" => file(FileTest::Permits(Permission::Read)),
        b"-w" => file(FileTest::Permits(Permission::Write)),
        b"-x" => file(FileTest::Permits(Permission::Execute)),
        b"-f" => file(FileTest::Regular),
        b"-d" => file(FileTest::Directory),
        b"-c" => file(FileTest::CharacterDevice),
        b"-b" => file(FileTest::BlockDevice),
        b"-p" => file(FileTest::Fifo),
        b"-h" | b"-L" => file(FileTest::Symlink),
        b"-u" => file(FileTest::SetUser),
        b"-g" => file(FileTest::SetGroup),
        b"-k" => file(FileTest::Sticky),
        b"-s" => file(FileTest::Size),
        b"-e" if is_test => file(FileTest::Exists),
        b"-O" if is_test => file(FileTest::OwnUser),
        b"-G" if is_test => file(FileTest::OwnGroup),
        b"-N" if is_test => file(FileTest::Unread),
        b"-S" if is_test => file(FileTest::Socket),
        _ => classify_common(argument),
    }
}

/// The tokens that `expr` and ash share.
fn classify_common(argument: &[u8]) -> Token {
    match argument {
        b"+" => Token::Infix(Operator::Calculate(Arithmetic::Add), 5),
        b"-" => Token::Infix(Operator::Calculate(Arithmetic::Subtract), 5),
        b"*" => Token::Infix(Operator::Calculate(Arithmetic::Multiply), 6),
        b"/" => Token::Infix(Operator::Calculate(Arithmetic::Divide), 6),
        b"%" => Token::Infix(Operator::Calculate(Arithmetic::Remainder), 6),
        b":" => Token::Infix(Operator::Match, 7),
        b"(" => Token::Open,
        b")" => Token::Close,
        _ => Token::Word,
    }
}
