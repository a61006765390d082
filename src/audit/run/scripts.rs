//! The scripts of a run, each scanned once, and the files that they source.

use super::mentions::Mentions;
use crate::{files, systems};
use posix_expr::script::{self, CallIndex, FileKind, Language, Lint, Part, Script, ShellWord};
use std::cell::OnceCell;
use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{env, fs};

/// How many files are looked at in a folder, for a sourced file whose name is not known.
const MOST_SEARCHED: usize = 2000;
const LONGEST_PATH: usize = 4096;
/// In the name of a file, this byte stands for an expansion whose value is not known.
const GAP: u8 = 0;

pub struct ScannedFile {
    /// Its real path.
    pub path: PathBuf,
    pub source: Vec<u8>,
    pub script: Script,
    pub index: CallIndex,
    /// The lint for the systems that the file names in a comment, if it does.
    pub lint: Option<Lint>,
}

/// A script, and all that it sources.
#[derive(Default)]
pub struct Sources {
    pub files: Vec<Rc<ScannedFile>>,
    /// Whether it sources a file that was not found.
    pub is_incomplete: bool,
    mentions: OnceCell<Mentions>,
}

impl Sources {
    pub fn mentions(&self) -> &Mentions {
        self.mentions.get_or_init(|| {
            let mut mentions = Mentions::default();
            self.files.iter().for_each(|file| mentions.add(&file.source));
            mentions
        })
    }
}

#[derive(Default)]
pub struct Scripts {
    by_path: HashMap<PathBuf, Option<Rc<ScannedFile>>>,
    sources_by_script: HashMap<(PathBuf, PathBuf), Rc<Sources>>,
    by_folder: HashMap<PathBuf, Vec<Rc<ScannedFile>>>,
}

impl Scripts {
    fn file(&mut self, path: &Path) -> Option<Rc<ScannedFile>> {
        let path = fs::canonicalize(path).ok().filter(|path| path.is_file())?;
        let read = |path: &PathBuf| {
            let source = files::read(path).ok()?;
            // What runs is never m4, whatever its name.
            let language = match script::language(&files::name(path), &source)? {
                Language::Autoconf => Language::Shell,
                language => language,
            };
            let script = script::scan_file(&files::name(path), &source, language);
            let lint = systems::of_file(path, &script);
            let index = CallIndex::new(&script.calls);
            Some(Rc::new(ScannedFile { path: path.clone(), source, script, index, lint }))
        };
        self.by_path.entry(path).or_insert_with_key(read).clone()
    }

    /// `folder` is the current one of a call that the script made.
    pub fn sources(&mut self, path: &Path, folder: &Path) -> Rc<Sources> {
        let key = (path.to_owned(), folder.to_owned());
        if let Some(known) = self.sources_by_script.get(&key) {
            return known.clone();
        }
        let mut sources = Sources { files: Vec::from_iter(self.file(path)), ..Sources::default() };
        let mut variables = HashMap::new();
        let mut next = 0;
        while let Some(file) = sources.files.get(next).cloned() {
            next += 1;
            for word in &file.script.assignments {
                let text = expanded(word, &file.source, &variables);
                let (name, value) = text.split_at(word.assigned_name().unwrap_or(0));
                variables.insert(name.to_vec(), value[1..value.len().min(LONGEST_PATH)].to_vec());
            }
            for word in &file.script.included {
                let name = expanded(word, &file.source, &variables);
                let found =
                    candidates(&name, &file.path, folder).iter().find_map(|path| self.file(path));
                match found {
                    Some(found) if sources.files.iter().any(|known| Rc::ptr_eq(known, &found)) => {}
                    Some(found) => sources.files.push(found),
                    None => sources.is_incomplete = true,
                }
            }
        }
        self.sources_by_script.entry(key).or_insert(Rc::new(sources)).clone()
    }

    /// The scripts under a folder.
    pub fn under(&mut self, folder: &Path) -> Vec<Rc<ScannedFile>> {
        if !self.by_folder.contains_key(folder) {
            let is_shell_script = |path: &Path| {
                let head = files::head(path).unwrap_or_default();
                script::file_kind(&files::name(path), &head) == FileKind::Script(Language::Shell)
            };
            let found = files::walk(folder, &[]).take(MOST_SEARCHED);
            let scripts = found.filter(|(path, _)| is_shell_script(path));
            let files = scripts.filter_map(|(path, _)| self.file(&path)).collect();
            self.by_folder.insert(folder.to_owned(), files);
        }
        self.by_folder[folder].clone()
    }
}

/// A word with the values of the plain variables in it, as the script or the environment sets them.
fn expanded(word: &ShellWord, source: &[u8], variables: &HashMap<Vec<u8>, Vec<u8>>) -> Vec<u8> {
    let value = |part: &Part| -> Option<Vec<u8>> {
        if let Some(byte) = part.byte() {
            return Some(vec![byte]);
        }
        let name = match &source[part.source()] {
            b"~" => b"HOME",
            expansion => script::variable_name(expansion),
        };
        let inherited = || env::var_os(OsStr::from_bytes(name)).map(OsString::into_encoded_bytes);
        variables.get(name).cloned().or_else(inherited)
    };
    // Without a bound, a word could repeat one long value thousands of times.
    let bytes = word.parts.iter().flat_map(|part| value(part).unwrap_or(vec![GAP]));
    bytes.take(word.parts.len() + LONGEST_PATH).collect()
}

/// Where a sourced file may be. In `"$(dirname "$0")/lib.sh"` only the end is known, so that is
/// tried beside the script that sources it, and in the current folders.
fn candidates(name: &[u8], sourcer: &Path, folder: &Path) -> Vec<PathBuf> {
    let known_end = name.rsplit(|&byte| byte == GAP).next().unwrap_or(name);
    let is_whole = known_end.len() == name.len();
    let Some(end) = (if is_whole { Some(name) } else { known_end.strip_prefix(b"/") }) else {
        return Vec::new();
    };
    let beside = sourcer.parent().unwrap_or(folder);
    let mut bases =
        if is_whole { [Path::new("."), folder, beside] } else { [beside, Path::new("."), folder] }
            .map(Path::to_owned)
            .to_vec();
    if is_whole && !name.contains(&b'/') {
        bases.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    }
    bases.iter().map(|base| base.join(OsStr::from_bytes(end))).collect()
}
