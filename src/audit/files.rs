//! Finding scripts, and reading them.

use file_glob::Pattern;
use posix_expr::script::{self, HEAD_BYTES};
use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const MOST_MEBIBYTES: u64 = 8;
const PAST_THE_LIMIT: u64 = (MOST_MEBIBYTES << 20) + 1;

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
    runnable(read_up_to(path, PAST_THE_LIMIT)?)
}

/// Reads a whole script from standard input, on the same terms as `read`.
pub fn read_input() -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    io::stdin().take(PAST_THE_LIMIT).read_to_end(&mut text)?;
    runnable(text)
}

fn runnable(text: Vec<u8>) -> io::Result<Vec<u8>> {
    if text.len() as u64 == PAST_THE_LIMIT {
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

/// Every regular file under a folder, and each folder that cannot be read, with the error.
/// Links, version control's folders and what is `excluded` are left out.
pub fn walk<'a>(
    top: &'a Path,
    excluded: &'a [Pattern],
) -> impl Iterator<Item = (PathBuf, io::Result<()>)> + 'a {
    let is_wanted = move |(path, _): &(PathBuf, bool)| {
        let paths =
            [path.strip_prefix(top), path.strip_prefix(".")].map(|part| part.unwrap_or(path));
        let names = [name(path), paths[0].to_string_lossy(), paths[1].to_string_lossy()];
        !excluded.iter().any(|glob| names.iter().any(|name| glob.matches(name)))
    };
    let mut pending = vec![(top.to_owned(), true)];
    std::iter::from_fn(move || {
        loop {
            let (path, is_folder) = pending.pop()?;
            if !is_folder {
                return Some((path, Ok(())));
            }
            match entries(&path) {
                Ok(entries) => pending.extend(entries.into_iter().filter(is_wanted).rev()),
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
