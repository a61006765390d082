//! A script's text → its calls → warnings, with offers in the script's own words.
//!
//! This is public only so that `expr-audit` can use it. It is no promise: any release may change
//! it.

mod choice;
mod fit;
mod kind;
mod listing;
mod mistakes;
mod observed;
mod paste;
mod pieces;
mod program;
mod reader;
mod runner;
mod scan;
mod screen;
mod sniff;
mod warning;

pub use crate::guidance::lint::Lint;
pub use crate::guidance::setting::{is_off, may_show_data};
pub use choice::{Choice, Fate, Topics};
pub use fit::{CallIndex, Fit, Lineno, Spelling};
pub use kind::{FileKind, file_kind, language, why_unrunnable};
pub use listing::Listing;
pub use program::{HEAD_BYTES, interpreter, is_shell, program_name};
pub use runner::Runner;
pub use scan::command_word::{mentions_expr, possible_calls};
pub use scan::{
    Call, Comments, Language, Part, Script, ShellOptions, ShellWord, scan, scan_file, variable_name,
};
pub use screen::{shell_command, visible};
pub use sniff::{language_if_script, plainly_calls_expr};
pub use warning::Warning;

pub use observed::{CallSite, LoggedCall, Observed, Outline};
pub use reader::Reader;
