//! `--exclude`: which files and folders a glob skips.

use file_glob::{MatchOptions, Pattern};
use std::path::Path;

pub struct Exclusion {
    glob: Pattern,
    /// Whether it began with `./`, so that it skips nothing by name alone.
    is_tied_to_top: bool,
    /// Whether it ended in a slash.
    is_for_folders: bool,
}

impl Exclusion {
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let glob = respelled(text.trim_start_matches("./").trim_end_matches('/'))?;
        Ok(Self {
            glob: Pattern::new(&glob).map_err(|error| error.msg)?,
            is_tied_to_top: text.starts_with("./"),
            is_for_folders: text.ends_with('/'),
        })
    }

    /// Whether it skips `path`, which is somewhere under the folder `top` that the user named.
    pub fn skips(&self, path: &Path, top: &Path) -> bool {
        if self.is_for_folders && !path.is_dir() {
            return false;
        }
        let has_slash = self.glob.as_str().contains('/');
        let fits = |path: &Path| {
            // In `./*.sh` the star stays in the top folder.
            let require_literal_separator = self.is_tied_to_top && !has_slash;
            let options = MatchOptions { require_literal_separator, ..MatchOptions::new() };
            self.glob
                .matches_with(&path.strip_prefix(".").unwrap_or(path).to_string_lossy(), options)
        };
        let fits_name =
            !self.is_tied_to_top && path.file_name().is_some_and(|name| fits(name.as_ref()));
        // The whole path includes the names of `top` and the folders above it. A glob that only
        // fits those, as `*test*` fits `latest/app`, would skip the whole project.
        let fits_whole_path = || has_slash && fits(path) && !top.ancestors().any(fits);
        fits_name || fits(path.strip_prefix(top).unwrap_or(path)) || fits_whole_path()
    }
}

/// Spells a glob of the shell's for the `glob` crate, which negates a bracket only with `!`. It
/// refuses what else that crate would take for plain text.
fn respelled(glob: &str) -> Result<String, &'static str> {
    if glob.contains('\\') {
        return Err("a backslash is not supported; put the character in brackets, as in [*]");
    }
    let (mut respelled, mut rest) = (String::new(), glob);
    while let Some((before, bracket)) = rest.split_once('[') {
        let (opener, list) = match bracket.strip_prefix(['^', '!']) {
            Some(list) => ("[!", list),
            None => ("[", bracket),
        };
        // A `]` that comes first is one of the characters.
        let (end, _) =
            list.match_indices(']').find(|&(at, _)| at > 0).ok_or("a [ is not closed")?;
        if ["[:", "[=", "[."].iter().any(|opener| list[..end].contains(opener)) {
            return Err(
                "[: :], [= =] and [. .] are not supported; list the characters, as in [0-9]",
            );
        }
        respelled.extend([before, opener, &list[..=end]]);
        rest = &list[end + 1..];
    }
    Ok(respelled + rest)
}
