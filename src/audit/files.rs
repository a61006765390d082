//! Finding scripts, and reading them.

use posix_expr::script::{self, HEAD_BYTES, Language};
use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const MOST_MEBIBYTES: u64 = 8;

const VERSION_CONTROL: [&str; 9] =
    [".git", ".hg", ".svn", ".bzr", ".jj", "_darcs", "CVS", "RCS", "SCCS"];

fn read_up_to(path: &Path, bytes: u64) -> io::Result<Vec<u8>> {
    #[cfg(c_library)]
    let file: File = crate::system::open_without_waiting(path)?;
    #[cfg(not(c_library))]
    let file = File::open(path)?;
    let mut text = Vec::new();
    (&file).take(bytes).read_to_end(&mut text)?;
    if text.is_empty() && !file.metadata()?.is_file() {
        return Err(io::Error::other("it is no regular file, and gave nothing to read"));
    }
    Ok(text)
}

pub fn head(path: &Path) -> io::Result<Vec<u8>> {
    read_up_to(path, HEAD_BYTES as u64)
}

/// A whole script, if it is text that a shell could run.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let text = read_up_to(path, (MOST_MEBIBYTES << 20) + 1)?;
    if text.len() as u64 > MOST_MEBIBYTES << 20 {
        return Err(io::Error::other(format!("it is larger than {MOST_MEBIBYTES} MiB")));
    }
    match script::why_unrunnable(&text) {
        Some(reason) => Err(io::Error::other(reason)),
        None => Ok(text),
    }
}

/// The last part of a path.
pub fn name(path: &Path) -> Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}

/// Every regular file under a folder, with its language if it is a script, and what cannot be read.
/// Links and version control's folders are left out.
pub fn walk(top: &Path) -> impl Iterator<Item = (PathBuf, io::Result<Option<Language>>)> {
    let mut pending = vec![(top.to_owned(), true)];
    std::iter::from_fn(move || {
        loop {
            let (path, is_folder) = pending.pop()?;
            if !is_folder {
                let found = head(&path).map(|head| script::language_if_script(&name(&path), &head));
                return Some((path, found));
            }
            match entries(&path) {
                Ok(entries) => pending.extend(entries.into_iter().rev()),
                Err(error) => return Some((path, Err(error))),
            }
        }
    })
}

/// A folder's files and folders in order, each with whether it is a folder.
fn entries(folder: &Path) -> io::Result<Vec<(PathBuf, bool)>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let kind = entry.file_type()?;
        if kind.is_file()
            || (kind.is_dir() && !VERSION_CONTROL.iter().any(|name| entry.file_name() == *name))
        {
            entries.push((entry.path(), kind.is_dir()));
        }
    }
    entries.sort();
    Ok(entries)
}
