//! The calls of one run. A record is fields that each end in a NUL; the first counts the arguments.

use super::origin::Origin;
use crate::system;
use posix_expr::script::ShellOptions;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// The environment variables on which a call's answer depends.
pub const VARIABLES: [&str; 5] = ["LC_ALL", "LC_CTYPE", "LC_COLLATE", "LANG", "EXPR_DIALECT"];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Record {
    /// The values of `VARIABLES`. They come first, so that sorting groups the calls by locale.
    pub variables: [Vec<u8>; VARIABLES.len()],
    pub origin: Origin,
    /// The current folder.
    pub folder: PathBuf,
    /// What `LINENO` said.
    pub line: Option<usize>,
    pub arguments: Vec<Vec<u8>>,
    /// Whether its standard error was closed, or the null device.
    pub discards_errors: bool,
}

/// Opens a log for appending, or returns `None` if its audit is gone.
pub fn open_if_locked(path: &Path) -> io::Result<Option<File>> {
    let log = File::options().append(true).open(path)?;
    Ok(system::try_lock(&log).is_err().then_some(log))
}

/// Returns whether the whole record was written.
pub fn append(path: &Path, record: &Record) -> bool {
    let Ok(Some(mut log)) = open_if_locked(path) else { return false };
    let Record { variables, origin, folder, line, arguments, discards_errors } = record;
    let Origin { file, is_caller, may_source, options } = origin;
    let flags = [*is_caller, *may_source, options.errexit, options.pipefail, *discards_errors];
    let numbers = [arguments.len(), line.unwrap_or(0)].into_iter().chain(flags.map(usize::from));
    let numbers: Vec<Vec<u8>> = numbers.map(|number| number.to_string().into_bytes()).collect();
    let paths = [file.as_deref().unwrap_or(Path::new("")), folder]
        .map(|path| path.as_os_str().as_bytes().to_vec());
    let fields = numbers.iter().chain(&paths).chain(variables).chain(arguments);
    let bytes: Vec<u8> = fields.flat_map(|field| field.iter().copied().chain([0])).collect();
    // One write, so that parallel calls cannot interleave.
    system::surviving_size_limit(|| log.write(&bytes)).is_ok_and(|length| length == bytes.len())
}

/// Each distinct call, with the number of the last one like it. Numbers start at 1.
pub type Records = BTreeMap<Record, usize>;

/// Reads the log bit by bit, so that equal calls take the memory of one.
pub fn read(log: File) -> io::Result<Records> {
    let (mut records, mut failure) = (BTreeMap::new(), None);
    let fields = BufReader::new(log).split(0);
    let mut fields = fields.map_while(|field| field.map_err(|error| failure = Some(error)).ok());
    records.extend(std::iter::from_fn(|| next_record(&mut fields)).zip(1..));
    failure.map_or(Ok(records), Err)
}

fn next_record(fields: &mut impl Iterator<Item = Vec<u8>>) -> Option<Record> {
    let mut number = || String::from_utf8(fields.next()?).ok()?.parse::<usize>().ok();
    let (count, line) = (number()?, number()?);
    let [is_caller, may_source, errexit, pipefail, discards_errors] =
        [number()?, number()?, number()?, number()?, number()?].map(|flag| flag != 0);
    let mut path = || fields.next().map(|path| PathBuf::from(OsStr::from_bytes(&path)));
    let (file, folder) = (path()?, path()?);
    Some(Record {
        variables: VARIABLES.map(|_| fields.next().unwrap_or_default()),
        origin: Origin {
            file: Some(file).filter(|file| file != Path::new("")),
            is_caller,
            may_source,
            options: ShellOptions { errexit, pipefail, ..ShellOptions::default() },
        },
        folder,
        line: Some(line).filter(|&line| line > 0),
        arguments: fields.take(count).collect(),
        discards_errors,
    })
}
