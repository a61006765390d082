//! The operators of both languages.

use crate::integer::Arithmetic;
use crate::interface::Permission;
use core::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Relation {
    pub fn is_ordering(self) -> bool {
        !matches!(self, Self::Equal | Self::NotEqual)
    }

    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Compare(Relation),
    Calculate(Arithmetic),
    Match,
    Length,
    Index,
    Substring,
    Ash(Primary),
}

impl Operator {
    pub fn arity(self) -> usize {
        match self {
            Self::Length => 1,
            Self::Substring => 3,
            Self::Ash(primary) => primary.arity(),
            _ => 2,
        }
    }
}

/// The operators of ash and `test` that `expr` lacks, or reads differently.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileTest {
    Exists,
    Size,
    Permits(Permission),
    Fifo,
    CharacterDevice,
    Directory,
    BlockDevice,
    Regular,
    Symlink,
    Socket,
    SetUser,
    SetGroup,
    Sticky,
    OwnUser,
    OwnGroup,
    /// Modified since it was last read.
    Unread,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileComparison {
    Newer,
    Older,
    Same,
}
