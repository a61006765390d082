//! The audit's command line.

use file_glob::Pattern;
use lexopt::Arg::{Long, Short, Value};
use lexopt::{Error, Parser, ValueExt};
use posix_expr::Lint;
use std::ffi::OsString;
use std::path::Path;

pub enum Action {
    Help,
    Version,
    Audit(Options),
}

#[derive(Default)]
pub struct Options {
    pub checks: bool,
    pub systems: Option<Lint>,
    pub excluded: Vec<Pattern>,
    /// The paths, or the command.
    pub operands: Vec<OsString>,
}

pub fn parse(arguments: &[OsString]) -> Result<Action, Error> {
    let mut parser = Parser::from_args(arguments);
    let mut options = Options::default();
    let mut systems: Vec<String> = Vec::new();
    while !(options.checks && is_at_file(&mut parser)) {
        match parser.next()? {
            Some(Short('h') | Long("help")) => return Ok(Action::Help),
            Some(Long("version")) => return Ok(Action::Version),
            Some(Long("check")) => options.checks = true,
            Some(Long("systems")) => systems.push(parser.value()?.string()?),
            Some(Long("exclude")) => options.excluded.push(parser.value()?.parse_with(glob)?),
            Some(Value(first)) => {
                options.operands.push(first);
                break;
            }
            Some(unknown) => return Err(unknown.unexpected()),
            None => break,
        }
    }
    options.operands.extend(parser.raw_args()?);
    if !options.checks && !options.excluded.is_empty() {
        return Err("--exclude goes with --check".into());
    }
    if !systems.is_empty() {
        options.systems = Some(lint_for(&systems.join(","))?);
    }
    Ok(Action::Audit(options))
}

/// A tool that lists files, such as pre-commit, does not put `--` before one whose name has a dash.
fn is_at_file(parser: &mut Parser) -> bool {
    let Some(rest) = parser.try_raw_args() else { return false };
    rest.peek().is_some_and(|next| next != "--" && Path::new(next).exists())
}

/// A folder may be given as `./vendor/`.
fn glob(text: &str) -> Result<Pattern, file_glob::PatternError> {
    Pattern::new(text.trim_start_matches("./").trim_end_matches('/'))
}

fn lint_for(list: &str) -> Result<Lint, Error> {
    let lint = Lint::new(list.as_bytes());
    let blank = if list.trim_matches([',', ' ']).is_empty() { Some(&b""[..]) } else { None };
    match lint.unknown_name().or(blank) {
        Some(name) => {
            Err(format!("--systems: no system is called '{}'", String::from_utf8_lossy(name))
                .into())
        }
        None => Ok(lint),
    }
}
