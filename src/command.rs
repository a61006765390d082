//! One call of the utility, from arguments to exit status.

use crate::dialect::{self, DIALECTS, Dialect, Language};
use crate::error::{Error, Fault};
use crate::interface::System;
use crate::operations::Operations;
use crate::report::Reporter;
use crate::value::Value;
use crate::{eval, parser};
use alloc::vec::Vec;

const HELP: &[u8] = include_bytes!("help.txt");
const VERSION: &[u8] = concat!("expr (posix-expr) ", env!("CARGO_PKG_VERSION"), "\n").as_bytes();

/// Runs the utility and returns its exit status, from 0 to 3.
///
/// `command_line` is C's `argv`: the name that the program was called by, then its arguments.
/// The names `test` and `[`, in any folder, select that utility.
pub fn run(command_line: &[&[u8]], system: &dyn System) -> u8 {
    let (name, arguments) = command_line
        .split_first()
        .map_or((&b"expr"[..], command_line), |(name, rest)| (name, rest));
    let reporter = Reporter { name, system };
    let file_name = name.rsplit(|&byte| byte == b'/').next().unwrap_or(name);
    let dialect = match file_name {
        b"test" | b"[" => Some(&dialect::TEST),
        _ => dialect::named(system.variable(c"EXPR_DIALECT").unwrap_or_default()),
    };
    let Some(dialect) = dialect else {
        let names: Vec<&str> = DIALECTS.iter().map(|dialect| dialect.name).collect();
        return reporter.fail(Fault::UnknownDialect, names.join(", ").as_bytes());
    };
    if let Some(text) = option_text(arguments, dialect) {
        return print(text, 0, &reporter);
    }
    let arguments = match arguments {
        [rest @ .., b"]"] if file_name == b"[" => rest,
        _ if file_name == b"[" => return reporter.fail(Fault::MissingBracket, b""),
        [b"--", rest @ ..] if dialect.language == Language::Expr => rest,
        all => all,
    };
    match evaluate(arguments, dialect, system) {
        Ok(value) => {
            let status = u8::from(!value.is_true(dialect));
            if dialect.language == Language::Test || matches!(value, Value::Boolean(false)) {
                return status;
            }
            let mut line = value.into_text().into_owned();
            line.push(b'\n');
            print(&line, status, &reporter)
        }
        Err(error) => reporter.reject(&error, arguments, dialect),
    }
}

fn evaluate<'a>(
    arguments: &[&'a [u8]],
    dialect: &Dialect,
    system: &dyn System,
) -> Result<Value<'a>, Error> {
    let tree = parser::parse(arguments, dialect)?;
    eval::evaluate(&tree, arguments, Operations::new(dialect, system))
}

/// An option counts only as the sole argument: anywhere else the word may be a script's data.
fn option_text(arguments: &[&[u8]], dialect: &Dialect) -> Option<&'static [u8]> {
    match arguments {
        [word] if dialect.options && word.len() > 2 && b"--help".starts_with(word) => Some(HELP),
        [word] if dialect.options && word.len() > 2 && b"--version".starts_with(word) => {
            Some(VERSION)
        }
        _ => None,
    }
}

fn print(text: &[u8], status: u8, reporter: &Reporter) -> u8 {
    match reporter.system.write_output(text) {
        Ok(()) => status,
        Err(reason) => reporter.fail(Fault::Write, &reason),
    }
}
