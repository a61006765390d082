//! What the library's tests share. They run in process. Only `examples` needs more than the core.

pub mod brute_force;
mod escapes;
pub mod examples;
mod model;
mod tables;

pub use model::{C, CZECH, DOUBLE_BYTE, Model};

use crate::budget::Budget;
use crate::dialect::{self, Dialect};
use crate::error::{Error, ErrorKind};
use crate::eval::{self, Context, Value};
use crate::syntax::{self, Request};
use std::prelude::rust_2021::*;

pub fn dialect(name: &str) -> Dialect {
    if name == "test" { *dialect::of_test(None) } else { *dialect::named(name.as_bytes()).unwrap() }
}

pub fn words(line: &str) -> Vec<&[u8]> {
    line.split(' ').map(str::as_bytes).collect()
}

/// Every list of up to `most` items, in which items may repeat.
pub fn lists<T: Clone>(items: &[T], most: usize) -> Vec<Vec<T>> {
    let mut all = vec![Vec::new()];
    for shorter in 0.. {
        if all[shorter].len() == most {
            break;
        }
        for item in items {
            all.push([&all[shorter][..], core::slice::from_ref(item)].concat());
        }
    }
    all
}

/// Makes a call. Returns `None` if it only asks for the help or the version.
pub fn call<'a>(
    mut dialect: Dialect,
    arguments: &[&'a [u8]],
    system: &Model,
) -> Option<Result<Value<'a>, Error>> {
    match syntax::read_options(arguments, &mut dialect) {
        Request::Help { .. } | Request::Version => None,
        Request::UnknownOption(at) => Some(Err(Error::at(ErrorKind::UnknownOption, at))),
        Request::Expression(start) => {
            let budget = &mut Budget::small();
            let context = &mut Context::new(&dialect, system, budget);
            Some(eval::evaluate(&arguments[start..], &dialect.grammar, context, None))
        }
    }
}

/// Checks what calls print in a dialect, in the Czech locale. Each call has spaces between its
/// arguments. `!` stands for no answer, as after an error.
pub fn answers(name: &str, calls: &[(&str, &str)]) {
    for (line, expected) in calls {
        let value = call(dialect(name), &words(line), &CZECH).and_then(Result::ok);
        let printed = value.map_or(b"!".into(), Value::into_text);
        assert_eq!(String::from_utf8_lossy(&printed), *expected, "{name}: {line}");
    }
}
