//! The audit's command line.

use crate::exclusion::Exclusion;
use lexopt::Arg::{Long, Short, Value};
use lexopt::{Error, Parser, ValueExt};
use posix_expr::Lint;
use posix_expr::script::{self, Choice, Topics};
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
    pub choice: Choice,
    pub excluded: Vec<Exclusion>,
    /// Whether named files are treated as they would be in a folder.
    pub is_scripts_only: bool,
    /// The paths, or the command.
    pub operands: Vec<OsString>,
}

pub fn parse(arguments: &[OsString]) -> Result<Action, Error> {
    let mut parser = Parser::from_args(arguments);
    let mut options = Options::default();
    let mut systems: Vec<String> = Vec::new();
    loop {
        if let Some(path) = options.checks.then(|| take_existing_path(&mut parser)).flatten() {
            options.operands.push(path);
            continue;
        }
        match parser.next()? {
            Some(Short('h') | Long("help")) => return Ok(Action::Help),
            Some(Long("version")) => return Ok(Action::Version),
            Some(Long("check")) => options.checks = true,
            Some(Long("systems")) => systems.push(parser.value()?.string()?),
            Some(Long("exclude")) => {
                options.excluded.push(parser.value()?.parse_with(Exclusion::parse)?)
            }
            Some(Long("scripts-only")) => options.is_scripts_only = true,
            Some(Long("ignore")) => options.choice.ignored |= topics("--ignore", &mut parser)?,
            Some(Long("enable")) => options.choice.enabled |= topics("--enable", &mut parser)?,
            Some(Value(path)) if options.checks => options.operands.push(path),
            // All that follows a command is the command's own.
            Some(Value(program)) => {
                options.operands.push(program);
                options.operands.extend(parser.raw_args()?);
            }
            Some(unknown) => return Err(unknown.unexpected()),
            None => break,
        }
    }
    if !options.checks && (!options.excluded.is_empty() || options.is_scripts_only) {
        return Err("--exclude and --scripts-only go with --check".into());
    }
    if !systems.is_empty() {
        options.systems = Some(lint_for(&systems.join(","))?);
    }
    Ok(Action::Audit(options))
}

/// Takes the next argument if a file has that name, even if it looks like an option. A tool that
/// lists files, such as pre-commit, does not put `--` before a name that starts with a dash.
fn take_existing_path(parser: &mut Parser) -> Option<OsString> {
    parser.try_raw_args()?.next_if(|next| next != "--" && Path::new(next).exists())
}

fn topics(option: &str, parser: &mut Parser) -> Result<Topics, Error> {
    let topics = Topics::named(parser.value()?.as_encoded_bytes());
    Ok(topics.map_err(|reason| format!("{option}: {reason}"))?)
}

fn lint_for(list: &str) -> Result<Lint, Error> {
    let lint = Lint::new(list.as_bytes());
    let blank = if list.trim_matches([',', ' ']).is_empty() { Some(&b""[..]) } else { None };
    match lint.unknown_name().or(blank) {
        Some(name) => {
            let (name, known) = (String::from_utf8_lossy(name), script::system_names());
            Err(format!("--systems: no system is called '{name}'; the names are {known}").into())
        }
        None => Ok(lint),
    }
}
