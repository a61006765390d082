//! Imports run one way: between the library's modules, and between the files of each folder.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// From the top down. A module imports only from the rows below its own.
const LAYERS: [&[&str]; 13] = [
    &["command"],
    &["guidance/script"],
    &["guidance/lint", "guidance/hint"],
    &["guidance/bracket_list", "guidance/setting"],
    &["report"],
    &["eval"],
    &["syntax"],
    &["bre"],
    &["dialect"],
    &["integer", "text"],
    &["budget"],
    &["cost"],
    &["error", "interner", "interface"],
];

type Module = Vec<String>;

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// The paths that `text` names after `prefix`, with `{a, b}` opened up one level.
fn paths_after(prefix: &str, text: &str) -> Vec<Module> {
    let segments = |text: &str| -> Module {
        let end = text.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
        text[..end.unwrap_or(text.len())].split("::").map(String::from).collect()
    };
    let mut paths = Vec::new();
    for rest in text.split(prefix).skip(1) {
        match rest.strip_prefix('{') {
            Some(list) => {
                let list = list.split('}').next().unwrap();
                paths.extend(list.split(',').map(|item| segments(item.trim())));
            }
            None => paths.push(segments(rest)),
        }
    }
    paths
}

fn without_tests(text: &str) -> String {
    let mut is_in_test = false;
    let is_kept = |line: &&str| {
        is_in_test |= ["#[test]", "#[cfg(test)]"].contains(line);
        let is_kept = !is_in_test;
        is_in_test &= line.starts_with(' ') || !line.ends_with(['}', ';']);
        is_kept
    };
    text.lines().filter(is_kept).collect::<Vec<_>>().join("\n")
}

/// For each file, the files that it declares or imports from.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut texts = BTreeMap::new();
    let is_product = |path: &&PathBuf| {
        path.extension().is_some_and(|e| e == "rs")
            && !path.ends_with("tests.rs")
            && !path.starts_with(root.join("testing"))
    };
    for path in sources(&root).iter().filter(is_product) {
        let relative = path.strip_prefix(&root).unwrap().with_extension("");
        let names = relative.iter().map(|name| name.to_str().unwrap().to_owned());
        let module: Module = names.filter(|name| name != "mod").collect();
        let text = fs::read_to_string(path).unwrap().replace("$crate::", "");
        texts.insert(module, without_tests(&text));
    }
    let file_of = |path: Module| {
        let mut prefixes = (1..=path.len()).rev().map(|length| path[..length].to_vec());
        prefixes.find(|prefix| texts.contains_key(prefix))
    };
    let mut imports = BTreeMap::new();
    for (module, text) in &texts {
        let parent = &module[..module.len() - 1];
        // The audit is a crate of its own.
        let root = &module[..usize::from(module[0] == "audit")];
        let mut paths: Vec<Module> =
            paths_after("crate::", text).iter().map(|path| [root, path].concat()).collect();
        paths.extend(paths_after("super::", text).iter().map(|path| [parent, path].concat()));
        paths.extend(texts.keys().filter(|other| other[..other.len() - 1] == **module).cloned());
        imports.insert(module.clone(), paths.into_iter().filter_map(file_of).collect());
    }
    imports
}

#[test]
fn no_module_imports_one_above_it() {
    let part = |module: &Module| {
        module[..module.len().min(1 + usize::from(module[0] == "guidance"))].join("/")
    };
    let layer = |module: &Module| LAYERS.iter().position(|layer| layer.contains(&&*part(module)));
    for (module, imported) in imports() {
        if ["lib", "main", "system", "audit", "guidance"].contains(&&*part(&module)) {
            continue;
        }
        assert!(layer(&module).is_some(), "{module:?} has no layer");
        for other in imported.iter().filter(|other| part(other) != part(&module)) {
            assert!(layer(other) > layer(&module), "{module:?} imports {other:?}");
        }
    }
}

#[test]
fn the_core_imports_no_guidance() {
    let is_core =
        |module: &Module| ["syntax", "eval", "bre", "integer", "text"].contains(&&*module[0]);
    let imported: BTreeSet<String> = imports()
        .into_iter()
        .filter(|(module, _)| is_core(module))
        .flat_map(|(_, imported)| imported)
        .filter(|other| !is_core(other))
        .map(|other| other[0].clone())
        .collect();
    assert_eq!(
        Vec::from_iter(imported),
        ["budget", "cost", "dialect", "error", "interface", "interner"]
    );
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let mut left = imports();
    assert!(left.len() > 40);
    while !left.is_empty() {
        let is_leaf =
            |module: &&Module| left[*module].iter().all(|other| !left.contains_key(other));
        let leaf = left.keys().find(is_leaf).cloned();
        left.remove(&leaf.unwrap_or_else(|| panic!("a circle among {:?}", left.keys())));
    }
}
