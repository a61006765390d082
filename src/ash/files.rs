//! The tests on files.

use crate::integer::Integer;
use crate::interface::{Permission, System};
use crate::value::Value;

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
}

impl FileTest {
    pub fn apply(self, path: &[u8], system: &dyn System) -> Value<'static> {
        let status = || system.file_status(path, self != Self::Symlink);
        let has_type =
            |file_type: u32| status().is_some_and(|status| status.mode & 0o170_000 == file_type);
        let has_bit = |bit: u32| status().is_some_and(|status| status.mode & bit != 0);
        Value::Boolean(match self {
            Self::Exists => status().is_some(),
            Self::Size => {
                return Value::Integer(Integer::Small(status().map_or(0, |status| status.size)));
            }
            Self::Permits(permission) => system.permits(path, permission),
            Self::Fifo => has_type(0o010_000),
            Self::CharacterDevice => has_type(0o020_000),
            Self::Directory => has_type(0o040_000),
            Self::BlockDevice => has_type(0o060_000),
            Self::Regular => has_type(0o100_000),
            Self::Symlink => has_type(0o120_000),
            Self::Socket => has_type(0o140_000),
            Self::SetUser => has_bit(0o4000),
            Self::SetGroup => has_bit(0o2000),
            Self::Sticky => has_bit(0o1000),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileComparison {
    Newer,
    Older,
    Same,
}

impl FileComparison {
    pub fn holds(self, left: &[u8], right: &[u8], system: &dyn System) -> bool {
        let files = [left, right].map(|path| system.file_status(path, true));
        // `None` is less than any time: a missing file is older than every other.
        let [left_time, right_time] = files.map(|file| file.map(|status| status.modified));
        match self {
            Self::Newer => left_time > right_time,
            Self::Older => left_time < right_time,
            Self::Same => {
                matches!(files, [Some(left), Some(right)] if left.identity == right.identity)
            }
        }
    }
}
