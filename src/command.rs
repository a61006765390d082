//! One call of the utility, from arguments to exit status.

use crate::dialect::{self, DIALECTS, Dialect, Language};
use crate::error::{Error, Fault};
use crate::eval::{self, Observer};
use crate::interface::System;
use crate::operations::Operations;
use crate::parser;
use crate::report::{self, Call, Reporter, Trace};
use crate::value::Value;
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
    let has_bracket = file_name == b"[";
    let has_separator = dialect.language == Language::Expr && matches!(arguments, [b"--", ..]);
    let arguments = match arguments {
        [rest @ .., b"]"] if has_bracket => rest,
        _ if has_bracket => return reporter.fail(Fault::MissingBracket, b""),
        _ => &arguments[usize::from(has_separator)..],
    };
    let call = Call { reporter, dialect, arguments, has_separator, has_bracket };
    execute(&call).unwrap_or_else(|error| call.reject(&error))
}

fn execute(call: &Call) -> Result<u8, Error> {
    let (dialect, system) = (call.dialect, call.reporter.system);
    let tree = parser::parse(call.arguments, dialect)?;
    if report::is_on(c"EXPR_LINT", system) {
        report::lint(call, &tree);
    }
    let mut trace = report::is_on(c"EXPR_TRACE", system).then(|| Trace::new(call));
    let observer = trace.as_mut().map(|trace| trace as &mut dyn Observer);
    let value =
        eval::evaluate(&tree, call.arguments, &mut Operations::new(dialect, system), observer)?;
    let status = u8::from(!value.is_true(dialect));
    if let Some(trace) = trace {
        trace.finish(&value, status);
    }
    if dialect.language == Language::Test || matches!(value, Value::Boolean(false)) {
        return Ok(status);
    }
    // Printing closes stdout, so this has to be asked first.
    let hint = call.hint_for_lone_argument();
    let mut line = value.into_text().into_owned();
    line.push(b'\n');
    let status = print(&line, status, &call.reporter);
    if let Some(hint) = hint {
        system.write_diagnostic(&hint);
    }
    Ok(status)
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
