//! The tests on files.

use super::value::Value;
use crate::integer::Integer;
use crate::interface::System;
use crate::syntax::{FileComparison, FileTest};

pub fn test(test: FileTest, path: &[u8], system: &dyn System) -> Value<'static> {
    let status = || system.file_status(path, test != FileTest::Symlink);
    let has_type =
        |file_type: u32| status().is_some_and(|status| status.mode & 0o170_000 == file_type);
    let has_bit = |bit: u32| status().is_some_and(|status| status.mode & bit != 0);
    let owners = || status().map(|status| status.owner).zip(system.effective_ids());
    Value::Boolean(match test {
        FileTest::Exists => status().is_some(),
        FileTest::Size => {
            return Value::Integer(Integer::Small(status().map_or(0, |status| status.size)));
        }
        FileTest::Permits(permission) => system.permits(path, permission),
        FileTest::Fifo => has_type(0o010_000),
        FileTest::CharacterDevice => has_type(0o020_000),
        FileTest::Directory => has_type(0o040_000),
        FileTest::BlockDevice => has_type(0o060_000),
        FileTest::Regular => has_type(0o100_000),
        FileTest::Symlink => has_type(0o120_000),
        FileTest::Socket => has_type(0o140_000),
        FileTest::SetUser => has_bit(0o4000),
        FileTest::SetGroup => has_bit(0o2000),
        FileTest::Sticky => has_bit(0o1000),
        FileTest::OwnUser => owners().is_some_and(|(file, process)| file.0 == process.0),
        FileTest::OwnGroup => owners().is_some_and(|(file, process)| file.1 == process.1),
        FileTest::Unread => status().is_some_and(|status| {
            status.accessed.is_some_and(|accessed| status.modified > accessed)
        }),
    })
}

pub fn compare(comparison: FileComparison, left: &[u8], right: &[u8], system: &dyn System) -> bool {
    let files = [left, right].map(|path| system.file_status(path, true));
    // `None` is less than any time: a missing file is older than every other.
    let [left_time, right_time] = files.map(|file| file.map(|status| status.modified));
    match comparison {
        FileComparison::Newer => left_time > right_time,
        FileComparison::Older => left_time < right_time,
        FileComparison::Same => {
            matches!(files, [Some(left), Some(right)] if left.identity == right.identity)
        }
    }
}
