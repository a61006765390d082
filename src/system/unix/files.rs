//! Questions about files, answered by the kernel.

use alloc::vec::Vec;
use posix_expr::{FileStatus, Permission};
use rustix::fs::{self, Access, Dir, Mode, OFlags};
use rustix::process;

#[allow(clippy::unnecessary_cast, reason = "the fields' types vary with the target")]
pub fn status(path: &[u8], follow_symlink: bool) -> Option<FileStatus> {
    let found = if follow_symlink { fs::stat(path) } else { fs::lstat(path) }.ok()?;
    Some(FileStatus {
        mode: found.st_mode as u32,
        size: found.st_size as i64,
        modified: (found.st_mtime as i64, found.st_mtime_nsec as i64),
        accessed: Some((found.st_atime as i64, found.st_atime_nsec as i64)),
        identity: (found.st_dev as u64, found.st_ino as u64),
        owner: (found.st_uid, found.st_gid),
    })
}

/// Whether a path leads to a regular file.
pub fn is_regular(path: &[u8]) -> bool {
    status(path, true).is_some_and(|file| file.mode & 0o170_000 == 0o100_000)
}

pub fn permits(path: &[u8], permission: Permission) -> bool {
    let (access, bit) = match permission {
        Permission::Read => (Access::READ_OK, 4),
        Permission::Write => (Access::WRITE_OK, 2),
        Permission::Execute => (Access::EXEC_OK, 1),
    };
    // Android has no such flag, and some sandboxes refuse the system call that takes it.
    #[cfg(not(target_os = "android"))]
    match fs::accessat(fs::CWD, path, access, fs::AtFlags::EACCESS) {
        Err(rustix::io::Errno::PERM | rustix::io::Errno::NOSYS) => {}
        answer => return answer.is_ok(),
    }
    // The older call goes by the real ids.
    if (process::getuid(), process::getgid()) == (process::geteuid(), process::getegid()) {
        return fs::access(path, access).is_ok();
    }
    status(path, true).is_some_and(|file| granted_by_mode(&file) & bit != 0)
}

/// The three permission bits that apply to the effective ids.
fn granted_by_mode(file: &FileStatus) -> u32 {
    let (user, group) = file.owner;
    let mut groups = process::getgroups().unwrap_or_default();
    groups.push(process::getegid());
    if process::geteuid().is_root() {
        let is_folder = file.mode & 0o170_000 == 0o040_000;
        if is_folder || file.mode & 0o111 != 0 { 7 } else { 6 }
    } else if process::geteuid().as_raw() == user {
        file.mode >> 6
    } else if groups.iter().any(|own| own.as_raw() == group) {
        file.mode >> 3
    } else {
        file.mode
    }
}

/// The names in the current directory, as far as it can be read.
#[cold]
pub fn directory_entries() -> Vec<Vec<u8>> {
    let directory = fs::open(c".", OFlags::RDONLY | OFlags::DIRECTORY, Mode::empty());
    let entries = directory.and_then(Dir::new).into_iter().flatten().map_while(Result::ok);
    entries.map(|entry| entry.file_name().to_bytes().to_vec()).collect()
}
