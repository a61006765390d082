//! Which script made a call, as the processes above it show in Linux's `/proc`.

use crate::files;
use posix_expr::script::{self, Language, Runner, ShellOptions, is_shell, program_name};
use std::ffi::{OsStr, OsString};
use std::os::unix::{ffi::OsStrExt, process::parent_id};
use std::path::{Path, PathBuf};
use std::{env, fs, iter};

const MOST_ANCESTORS: usize = 16;
/// Bash has its script here, even one without `#!` that the command line does not name.
const SCRIPT_OF_BASH: &str = "fd/255";
const MAKEFILES: [&str; 3] = ["GNUmakefile", "makefile", "Makefile"];

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    /// The nearest script or Makefile.
    pub file: Option<PathBuf>,
    /// Whether the call is in that file's own text. One through `xargs` or `sh -c` is not.
    pub is_caller: bool,
    /// Whether it may be from a file that no script's text names.
    pub may_source: bool,
    /// The options on the nearest shell's command line.
    pub options: ShellOptions,
}

fn as_path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

fn makefile(folder: &Path, name: Option<&Path>) -> Option<PathBuf> {
    let usual = MAKEFILES.iter().map(|name| folder.join(name));
    name.map(|name| folder.join(name)).into_iter().chain(usual).find(|path| path.is_file())
}

/// The script that the audited command line names.
pub fn of_command(command: &[OsString]) -> Option<PathBuf> {
    let words: Vec<&[u8]> = command.iter().map(|word| word.as_bytes()).collect();
    match Runner::of(&words).0 {
        Runner::Shell(name) => name.map(|name| as_path(name).to_owned()),
        Runner::Inline(_) | Runner::Bats(_) => None,
        Runner::Make(name) => makefile(Path::new("."), name.map(as_path)),
        Runner::Other if words[0].contains(&b'/') => Some(PathBuf::from(&command[0])),
        Runner::Other => {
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

    /// Its words, with NULs between them.
    fn command_line(&self) -> Option<Vec<u8>> {
        let mut bytes = fs::read(format!("/proc/{}/cmdline", self.0)).ok()?;
        bytes.pop();
        Some(bytes)
    }

    /// The file of this name in its current folder.
    fn named_script(&self, name: Option<&Path>) -> Option<PathBuf> {
        Some(self.link("cwd")?.join(name?)).filter(|path| path.is_file())
    }

    fn parent(&self) -> Option<Self> {
        // The program's name comes before it in parentheses, and may hold anything.
        let status = fs::read(format!("/proc/{}/stat", self.0)).ok()?;
        let after_name = status.rsplit(|&byte| byte == b')').next()?;
        Some(Self(std::str::from_utf8(after_name).ok()?.split(' ').nth(2)?.parse().ok()?))
    }

    /// The script that a shell is reading, if it still has that open; a subshell has not.
    fn open_script(&self, name: Option<&Path>) -> Option<PathBuf> {
        let of_bash = self.link(SCRIPT_OF_BASH);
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

/// Finds the script that made this call, among the processes between this one and the audit's.
///
/// The nearest shell or make decides. A shell that has its script open is sure. A subshell has
/// only the script's name, which a `cd` may have spoilt, so the search goes on to its parent.
pub fn of_this_process(audit: u32) -> Origin {
    let mut origin = Origin { is_caller: true, ..Origin::default() };
    let mut has_passed_inline_shell = false;
    let mut child_command_line = Vec::new();
    let ancestors = iter::successors(Some(Process(parent_id())), Process::parent);
    for process in ancestors.take(MOST_ANCESTORS).take_while(|process| process.0 != audit) {
        let Some(command_line) = process.command_line() else {
            // Without `/proc`, the call may be from anywhere.
            origin.may_source = true;
            return origin;
        };
        let is_past_subshells = origin.file.is_some() && command_line != child_command_line;
        if is_past_subshells {
            return origin;
        }
        let words: Vec<&[u8]> = command_line.split(|&byte| byte == 0).collect();
        let (runner, options) = Runner::of(&words);
        if !has_passed_inline_shell {
            origin.options.add(options);
        }
        match runner {
            Runner::Shell(name) => {
                let name = name.map(as_path);
                // The call is in the text after `sh -c`, which this script only quotes.
                if has_passed_inline_shell {
                    origin.is_caller = false;
                }
                if let Some(open) = process.open_script(name) {
                    return Origin { file: Some(open), ..origin };
                }
                origin.file = process.named_script(name).or(origin.file);
            }
            Runner::Inline(text) => {
                if let Some(open) = process.link(SCRIPT_OF_BASH) {
                    return Origin { file: Some(open), ..origin };
                }
                has_passed_inline_shell = true;
                let inline = script::scan(text, Language::Shell);
                origin.may_source |= !inline.included.is_empty();
                origin.options.add(inline.ever_set);
            }
            Runner::Bats(name) => {
                let is_caller = origin.is_caller && !has_passed_inline_shell;
                let file = process.named_script(Some(as_path(name)));
                // A test file gets its helpers with `load`, which the scanner does not follow.
                return Origin { file, is_caller, may_source: true, ..origin };
            }
            Runner::Make(name) => {
                let file =
                    process.link("cwd").and_then(|folder| makefile(&folder, name.map(as_path)));
                return Origin { file, ..origin };
            }
            Runner::Other => origin.is_caller = false,
        }
        child_command_line = command_line;
    }
    origin
}
