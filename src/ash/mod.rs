//! The language of ash's `expr`, `test` and `[`: its operators, for the shared parser.

pub mod files;
pub mod test_rules;

use crate::dialect::Language;
use crate::error::Failure;
use crate::integer::Integer;
use crate::interface::Permission;
use crate::operations::Operations;
use crate::token::{self, Operator, Relation, Token};
use crate::value::Value;
use files::{FileComparison, FileTest};

/// The operators that the other dialects lack, or read differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primary {
    /// Unlike `&` elsewhere, this gives whichever side decided.
    And,
    Not,
    Identical,
    Different,
    Collates(Relation),
    Integers(Relation),
    IsEmpty,
    IsTerminal,
    File(FileTest),
    Files(FileComparison),
}

impl Primary {
    pub fn arity(self) -> usize {
        match self {
            Self::Not | Self::IsEmpty | Self::IsTerminal | Self::File(_) => 1,
            _ => 2,
        }
    }
}

pub fn classify(argument: &[u8], language: Language) -> Token {
    let compare = |primary: Primary| Token::Infix(Operator::Ash(primary), token::COMPARISON);
    let unary = |primary: Primary| Token::Prefix(Operator::Ash(primary), token::PREFIX);
    let file = |test: FileTest| unary(Primary::File(test));
    let is_test = language == Language::Test;
    match argument {
        b"-o" | b"|" => Token::Infix(Operator::Or, 1),
        b"-a" | b"&" => Token::Infix(Operator::Ash(Primary::And), 2),
        b"!" => Token::Prefix(Operator::Ash(Primary::Not), 3),
        b"=" => compare(Primary::Identical),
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
        b"-n" => Token::Prefix(Operator::Length, token::PREFIX),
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
        b"-S" if is_test => file(FileTest::Socket),
        _ => token::classify_common(argument),
    }
}

/// `right` is ignored by a unary primary.
#[inline(never)]
pub fn apply<'a>(
    primary: Primary,
    left: Value<'a>,
    right: Value<'a>,
    operations: &mut Operations,
) -> Result<Value<'a>, Failure> {
    let (dialect, system) = (operations.dialect, operations.system);
    Ok(Value::Boolean(match primary {
        Primary::And => return Ok(if left.is_true(dialect) { right } else { left }),
        Primary::Not => !left.is_true(dialect),
        Primary::Identical => operations.text(left)? == operations.text(right)?,
        Primary::Different => operations.text(left)? != operations.text(right)?,
        Primary::Collates(relation) => relation.holds(operations.compare_strings(left, right)?),
        Primary::Integers(relation) => relation.holds(operations.compare_integers(left, right)?),
        Primary::IsEmpty => operations.text(left)?.is_empty(),
        Primary::IsTerminal => match left.into_integer(dialect) {
            Some(Integer::Small(descriptor)) => {
                i32::try_from(descriptor).is_ok_and(|descriptor| system.is_terminal(descriptor))
            }
            _ => false,
        },
        Primary::File(test) => return Ok(test.apply(&operations.text(left)?, system)),
        Primary::Files(comparison) => {
            comparison.holds(&operations.text(left)?, &operations.text(right)?, system)
        }
    }))
}
