//! Which script made a call, as the processes above it show in Linux's `/proc`.

use crate::files;
use posix_expr::script::{self, is_make, is_shell, program_name};
use std::ffi::{OsStr, OsString};
use std::os::unix::{ffi::OsStrExt, process::parent_id};
use std::path::{Path, PathBuf};
use std::{env, fs};

const MOST_ANCESTORS: usize = 16;
const MAKEFILES: [&str; 3] = ["GNUmakefile", "makefile", "Makefile"];

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    /// The nearest script or Makefile.
    pub file: Option<PathBuf>,
    /// Whether the call is in that file's own text. One through `xargs` or `sh -c` is not.
    pub is_caller: bool,
    /// Whether it may be from a file that no script's text names.
    pub may_source: bool,
}

/// What a command line runs.
#[derive(PartialEq)]
enum Role<'a> {
    /// A shell, with the name of its script unless that is its standard input.
    Shell(Option<&'a Path>),
    /// `sh -c`, with its text.
    Inline(&'a [u8]),
    /// With the name after `-f`.
    Make(Option<&'a Path>),
    Other,
}

fn role<'a>(words: &[&'a [u8]]) -> Role<'a> {
    let path = |name: &'a [u8]| Path::new(OsStr::from_bytes(name));
    let mut words = words.iter().copied().skip_while(|word| program_name(word) == "busybox");
    let program = words.next().map(program_name).unwrap_or_default();
    if is_make(&program) {
        while let Some(word) = words.next() {
            match [&b"--file="[..], b"--makefile=", b"-f"]
                .iter()
                .find_map(|option| word.strip_prefix(*option))
            {
                Some([]) => return Role::Make(words.next().map(path)),
                Some(name) => return Role::Make(Some(path(name))),
                None => {}
            }
        }
        return Role::Make(None);
    }
    if !is_shell(&program) {
        return Role::Other;
    }
    let mut is_inline = false;
    while let Some(word) = words.next() {
        match word {
            b"--rcfile" | b"--init-file" => drop(words.next()),
            [b'-', b'-', ..] => {}
            [b'-', letters @ ..] if letters.contains(&b's') => break,
            [b'-' | b'+', letters @ ..] => {
                is_inline |= letters.contains(&b'c');
                if letters.ends_with(b"o") || letters.ends_with(b"O") {
                    words.next();
                }
            }
            _ if is_inline => return Role::Inline(word),
            _ => return Role::Shell(Some(path(word))),
        }
    }
    Role::Shell(None)
}

fn makefile(folder: &Path, name: Option<&Path>) -> Option<PathBuf> {
    let usual = MAKEFILES.iter().map(|name| folder.join(name));
    name.map(|name| folder.join(name)).into_iter().chain(usual).find(|path| path.is_file())
}

/// The script that the audited command line names.
pub fn of_command(command: &[OsString]) -> Option<PathBuf> {
    let words: Vec<&[u8]> = command.iter().map(|word| word.as_bytes()).collect();
    match role(&words) {
        Role::Shell(name) => name.map(Path::to_owned),
        Role::Inline(_) => None,
        Role::Make(name) => makefile(Path::new("."), name),
        Role::Other if words[0].contains(&b'/') => Some(PathBuf::from(&command[0])),
        Role::Other => {
            let path = env::var_os("PATH")?;
            env::split_paths(&path)
                .map(|folder| folder.join(&command[0]))
                .find(|path| path.is_file())
        }
    }
}

pub fn runs_bash(command: &[OsString]) -> bool {
    let interpreter = || script::interpreter(&files::head(&of_command(command)?).ok()?);
    match program_name(command[0].as_bytes()) {
        name if is_shell(&name) => name == "bash",
        _ => interpreter().is_some_and(|name| name == "bash"),
    }
}

struct Process(u32);

impl Process {
    fn link(&self, name: &str) -> Option<PathBuf> {
        fs::read_link(format!("/proc/{}/{name}", self.0)).ok()
    }

    fn parent(&self) -> Option<Self> {
        // The program's name comes before it in parentheses, and may hold anything.
        let status = fs::read(format!("/proc/{}/stat", self.0)).ok()?;
        let after_name = status.rsplit(|&byte| byte == b')').next()?;
        Some(Self(std::str::from_utf8(after_name).ok()?.split(' ').nth(2)?.parse().ok()?))
    }

    /// The script that a shell is reading, if it still has that open; a subshell has not.
    fn open_script(&self, name: Option<&Path>) -> Option<PathBuf> {
        // Bash has it here, even if that is a script without `#!` that the command line does not name.
        let of_bash = self.link("fd/255");
        let of_others = || match name {
            Some(name) => ["fd/10", "fd/11", "fd/12", "fd/3"]
                .iter()
                .filter_map(|place| self.link(place))
                .find(|open| open.file_name() == name.file_name()),
            None => self.link("fd/0"),
        };
        of_bash.or_else(of_others).filter(|path| path.is_file())
    }
}

/// Looks at the processes between this one and the audit's.
pub fn of_this_process(audit: u32) -> Origin {
    let mut origin = Origin { file: None, is_caller: true, may_source: false };
    let mut is_inline = false;
    let mut previous = Vec::new();
    let mut process = Process(parent_id());
    for _ in 0..MOST_ANCESTORS {
        if process.0 == audit {
            break;
        }
        let Ok(command_line) = fs::read(format!("/proc/{}/cmdline", process.0)) else {
            origin.may_source = true;
            break;
        };
        // A subshell has its parent's command line. Past them all, the name is the best there is.
        if origin.file.is_some() && command_line != previous {
            break;
        }
        let words: Vec<&[u8]> =
            command_line.strip_suffix(b"\0").unwrap_or_default().split(|&byte| byte == 0).collect();
        match role(&words) {
            Role::Shell(name) => {
                origin.is_caller &= !is_inline;
                if let Some(open) = process.open_script(name) {
                    return Origin { file: Some(open), ..origin };
                }
                let named = name.zip(process.link("cwd")).map(|(name, folder)| folder.join(name));
                origin.file = named.filter(|path| path.is_file()).or(origin.file);
            }
            Role::Inline(text) => {
                if let Some(open) = process.link("fd/255") {
                    return Origin { file: Some(open), ..origin };
                }
                is_inline = true;
                origin.may_source |= text
                    .split(u8::is_ascii_whitespace)
                    .any(|word| word == b"." || word == b"source");
            }
            Role::Make(name) => {
                return Origin {
                    file: process.link("cwd").and_then(|folder| makefile(&folder, name)),
                    ..origin
                };
            }
            Role::Other => origin.is_caller = false,
        }
        previous = command_line;
        let Some(parent) = process.parent() else { break };
        process = parent;
    }
    origin
}
