//! The audit's command line.

use crate::{exclusion::Exclusion, systems};
use lexopt::Arg::{Long, Short, Value};
use lexopt::{Error, Parser, ValueExt};
use posix_expr::script::{Choice, Lint, Topics};
use std::ffi::OsString;
use std::path::Path;

pub const HELP: &str = include_str!("help.txt");
const MANUAL: &str = include_str!("../../man/expr-audit.1");
const VERSION: &str = concat!("expr-audit (posix-expr) ", env!("CARGO_PKG_VERSION"), "\n");

pub enum Action {
    Print(&'static str),
    Check(Lint, Options),
    Run(Lint, Options),
    /// Both or neither of `--check` and `--run` were given. The operands start at this index.
    Undecided(usize),
    /// There are no operands.
    Usage,
}

#[derive(Default)]
pub struct Options {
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
    let (mut checks, mut runs) = (false, false);
    let mut first_operand = 0;
    loop {
        if options.operands.is_empty() {
            let unread = parser.try_raw_args().map_or(0, |rest| rest.as_slice().len());
            first_operand = arguments.len() - unread;
        }
        if let Some(path) = checks.then(|| take_existing_path(&mut parser)).flatten() {
            options.operands.push(path);
            continue;
        }
        match parser.next()? {
            Some(Short('h') | Long("help")) => return Ok(Action::Print(HELP)),
            Some(Long("manual")) => return Ok(Action::Print(MANUAL)),
            Some(Long("version")) => return Ok(Action::Print(VERSION)),
            Some(Long("check")) => checks = true,
            Some(Long("run")) => runs = true,
            Some(Long("systems")) => systems.push(parser.value()?.string()?),
            Some(Long("exclude")) => {
                options.excluded.push(parser.value()?.parse_with(Exclusion::parse)?)
            }
            Some(Long("scripts-only")) => options.is_scripts_only = true,
            Some(Long("ignore")) => options.choice.ignored |= topics("--ignore", &mut parser)?,
            Some(Long("enable")) => options.choice.enabled |= topics("--enable", &mut parser)?,
            Some(Value(operand)) => {
                options.operands.push(operand);
                // Options may follow a path. All that follows a command is the command's own.
                let rest = parser.raw_args()?;
                let is_path = checks || rest.as_slice().iter().any(|word| word == "--check");
                if runs || !is_path {
                    options.operands.extend(rest);
                }
            }
            Some(unknown) => return Err(unknown.unexpected()),
            None => break,
        }
    }
    let named =
        (!systems.is_empty()).then(|| systems::of_option(&systems.join(","))).transpose()?;
    if options.operands.is_empty() {
        return Ok(Action::Usage);
    }
    // To read by default would let a CI job pass without running its tests.
    if checks == runs {
        return Ok(Action::Undecided(first_operand));
    }
    if runs && (!options.excluded.is_empty() || options.is_scripts_only) {
        return Err("--exclude and --scripts-only go with --check".into());
    }
    let lint = named.unwrap_or_else(systems::of_environment);
    Ok(if runs { Action::Run(lint, options) } else { Action::Check(lint, options) })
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
