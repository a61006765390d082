//! `--exclude`: which files and folders a glob skips.

use file_glob::{MatchOptions, Pattern, PatternError};
use std::path::Path;

pub struct Exclusion {
    glob: Pattern,
    /// Whether it began with `./`, so that it skips nothing by name alone.
    is_tied_to_top: bool,
}

impl Exclusion {
    /// A folder may be given with a slash after it.
    pub fn parse(text: &str) -> Result<Self, PatternError> {
        let glob = Pattern::new(text.trim_start_matches("./").trim_end_matches('/'))?;
        Ok(Self { glob, is_tied_to_top: text.starts_with("./") })
    }

    /// Whether it skips `path`, which is somewhere under the folder `top` that the user named.
    pub fn skips(&self, path: &Path, top: &Path) -> bool {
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
