//! Finding scripts, and reading them.

use crate::exclusion::Exclusion;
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
        return Err(io::Error::other("it is not a regular file, and gave nothing to read"));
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
    // Rust's `stdin` passes a closed descriptor off as an empty file. A copy of it does not.
    #[cfg(unix)]
    let input = File::from(std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned()?);
    #[cfg(not(unix))]
    let input = io::stdin();
    let mut text = Vec::new();
    input.take(PAST_THE_LIMIT).read_to_end(&mut text)?;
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

fn is_version_control(folder: &Path) -> bool {
    VERSION_CONTROL.contains(&&*name(folder))
}

/// What a walk finds at a path.
pub enum Visit {
    File,
    /// A file or a folder that `--exclude` skips.
    Excluded,
    /// A folder that cannot be listed.
    Failed(io::Error),
}

/// Visits every regular file under a folder. Links and version control's folders are left out.
pub fn walk<'a>(
    top: &'a Path,
    excluded: &'a [Exclusion],
) -> impl Iterator<Item = (PathBuf, Visit)> + 'a {
    let mut pending = vec![(top.to_owned(), true)];
    std::iter::from_fn(move || {
        loop {
            let (path, is_folder) = pending.pop()?;
            if path != top && excluded.iter().any(|exclusion| exclusion.skips(&path, top)) {
                return Some((path, Visit::Excluded));
            }
            if !is_folder {
                return Some((path, Visit::File));
            }
            match entries(&path) {
                Ok(entries) => pending.extend(entries.into_iter().rev()),
                Err(error) => return Some((path, Visit::Failed(error))),
            }
        }
    })
}

/// Tells what a walk would find at a path from a list of files, or `None` if it would pass it by.
pub fn visit_listed(path: &Path, excluded: &[Exclusion]) -> Option<Visit> {
    // The walk would start in the current folder. For a path that leaves it, there is no telling
    // where the project starts, so only the file's own name is held against the globs.
    let current = std::env::current_dir().unwrap_or_default();
    let inside = path.strip_prefix(&current).or(path.strip_prefix(".")).unwrap_or(path);
    let is_outside = inside.is_absolute() || inside.starts_with("..");
    let top = if is_outside { inside.parent()? } else { Path::new("") };
    let steps = || inside.ancestors().take_while(|step| *step != top);
    if steps().any(|step| excluded.iter().any(|exclusion| exclusion.skips(step, top))) {
        return Some(Visit::Excluded);
    }
    match fs::symlink_metadata(path) {
        Ok(file) if file.is_file() && !steps().skip(1).any(is_version_control) => Some(Visit::File),
        Ok(_) => None,
        Err(error) => Some(Visit::Failed(error)),
    }
}

/// A folder's files and folders in order, each with whether it is a folder.
fn entries(folder: &Path) -> io::Result<Vec<(PathBuf, bool)>> {
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let kind = entry.file_type()?;
        if kind.is_file() || (kind.is_dir() && !is_version_control(&entry.path())) {
            entries.push((entry.path(), kind.is_dir()));
        }
    }
    entries.sort();
    Ok(entries)
}
