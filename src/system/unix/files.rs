//! Questions about files, answered by the kernel.

use alloc::vec::Vec;
use posix_expr::{FileStatus, Permission};
use rustix::fs::{self, Access, AtFlags, Dir, Mode, OFlags};

#[allow(clippy::unnecessary_cast, reason = "the fields' types vary with the target")]
pub fn status(path: &[u8], follow_symlink: bool) -> Option<FileStatus> {
    let found = if follow_symlink { fs::stat(path) } else { fs::lstat(path) }.ok()?;
    let mut status = FileStatus::default();
    status.mode = found.st_mode as u32;
    status.size = found.st_size as i64;
    status.modified = (found.st_mtime as i64, found.st_mtime_nsec as i64);
    status.accessed = Some((found.st_atime as i64, found.st_atime_nsec as i64));
    status.identity = (found.st_dev as u64, found.st_ino as u64);
    status.owner = (found.st_uid, found.st_gid);
    Some(status)
}

pub fn permits(path: &[u8], permission: Permission) -> bool {
    let access = match permission {
        Permission::Read => Access::READ_OK,
        Permission::Write => Access::WRITE_OK,
        Permission::Execute => Access::EXEC_OK,
    };
    fs::accessat(fs::CWD, path, access, AtFlags::EACCESS).is_ok()
}

/// The names in the current directory, as far as it can be read.
#[cold]
pub fn directory_entries() -> Vec<Vec<u8>> {
    let directory = fs::open(c".", OFlags::RDONLY | OFlags::DIRECTORY, Mode::empty());
    let entries = directory.and_then(Dir::new).into_iter().flatten().map_while(Result::ok);
    entries.map(|entry| entry.file_name().to_bytes().to_vec()).collect()
}
