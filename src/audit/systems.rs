//! The systems to check: those of a file's comment, else of `--systems`, else of `EXPR_LINT`.

use crate::report::{self, complain};
use posix_expr::script::{self, Lint, Script, visible};
use std::path::Path;

pub fn of_file(path: &Path, script: &Script) -> Option<Lint> {
    Some(lenient(script.comments.systems.as_deref()?, &report::shown(path)))
}

pub fn of_option(list: &str) -> Result<Lint, String> {
    let lint = Lint::new(list.as_bytes());
    match &lint.complaint {
        Some(complaint) => Err(format!("--systems: {}", String::from_utf8_lossy(complaint))),
        None if list.trim_matches([',', ' ']).is_empty() => {
            Err("--systems: no system is named".into())
        }
        None => Ok(lint),
    }
}

pub fn of_environment() -> Lint {
    let setting =
        std::env::var_os("EXPR_LINT").filter(|setting| !script::is_off(setting.as_encoded_bytes()));
    lenient(setting.unwrap_or_default().as_encoded_bytes(), "EXPR_LINT")
}

/// An unknown name here means all systems, so that a misspelling hides no warning.
fn lenient(list: &[u8], origin: &str) -> Lint {
    let lint = Lint::new(list);
    if let Some(complaint) = &lint.complaint {
        complain(format_args!("{origin}: {}; all are checked", visible(complaint)));
    }
    lint
}
