//! Questions about files, answered by the kernel.

use super::Terminated;
use alloc::vec::Vec;
use core::{ffi::CStr, mem::MaybeUninit, ptr::NonNull};
use posix_expr::{FileStatus, Permission};

// Plain `stat` fails on large files in a 32-bit glibc.
#[cfg(not(all(target_env = "gnu", target_pointer_width = "32")))]
use libc::{lstat, stat};
#[cfg(all(target_env = "gnu", target_pointer_width = "32"))]
use libc::{lstat64 as lstat, stat64 as stat};

#[allow(clippy::useless_conversion, reason = "the fields' types vary with the target")]
pub fn status(path: &[u8], follow_symlink: bool) -> Option<FileStatus> {
    let path = Terminated::new(path);
    let mut found = MaybeUninit::<stat>::zeroed();
    let ask = if follow_symlink { stat } else { lstat };
    // SAFETY: `path` is a C string and `found` has room for the answer.
    if unsafe { ask(path.as_ptr(), found.as_mut_ptr()) } != 0 {
        return None;
    }
    // SAFETY: the structure holds only integers, and started as zeros.
    let found = unsafe { found.assume_init() };
    let mut status = FileStatus::default();
    status.mode = found.st_mode;
    status.size = found.st_size;
    status.modified = (found.st_mtime.into(), found.st_mtime_nsec.into());
    status.identity = (found.st_dev, found.st_ino);
    status.accessed = Some((found.st_atime.into(), found.st_atime_nsec.into()));
    status.owner = (found.st_uid, found.st_gid);
    Some(status)
}

pub fn permits(path: &[u8], permission: Permission) -> bool {
    let mode = match permission {
        Permission::Read => libc::R_OK,
        Permission::Write => libc::W_OK,
        Permission::Execute => libc::X_OK,
    };
    let path = Terminated::new(path);
    // SAFETY: `path` is a C string.
    unsafe { libc::faccessat(libc::AT_FDCWD, path.as_ptr(), mode, libc::AT_EACCESS) == 0 }
}

/// The names in the current directory, as far as it can be read.
#[cold]
pub fn directory_entries() -> Vec<Vec<u8>> {
    let mut names = Vec::new();
    // SAFETY: the stream is used only while it is open. Each entry's name is a C string, and is
    // copied before the next call.
    unsafe {
        let stream = libc::opendir(c".".as_ptr());
        if stream.is_null() {
            return names;
        }
        while let Some(entry) = NonNull::new(libc::readdir(stream)) {
            names.push(
                CStr::from_ptr((&raw const (*entry.as_ptr()).d_name).cast()).to_bytes().to_vec(),
            );
        }
        libc::closedir(stream);
    }
    names
}
