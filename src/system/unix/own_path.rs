//! Where the running program's file is.

use super::strings::variable;
use super::{files, process};
use alloc::vec::Vec;
use posix_expr::Permission;

/// Returns a path to this program's file.
///
/// OpenBSD tells only the name that the program was started by, and Linux without `/proc` tells
/// nothing. The program is then looked for on `PATH`, as the shell looked for it.
#[cold]
pub fn own_path() -> Option<Vec<u8>> {
    let told = told_by_system().unwrap_or_else(|| process::name().to_vec());
    Some(resolved(if told.contains(&b'/') { told } else { found_on_path(&told)? }))
}

fn found_on_path(name: &[u8]) -> Option<Vec<u8>> {
    let is_program =
        |path: &Vec<u8>| files::is_regular(path) && files::permits(path, Permission::Execute);
    // An empty entry is the current folder.
    let path_in =
        |folder: &[u8]| [if folder.is_empty() { b"." } else { folder }, b"/", name].concat();
    variable(c"PATH")?.split(|&byte| byte == b':').map(path_in).find(is_program)
}

#[cfg(own_runtime)]
fn told_by_system() -> Option<Vec<u8>> {
    Some(rustix::fs::readlink(c"/proc/self/exe", Vec::new()).ok()?.into_bytes())
}

/// Outside Linux there is no `/proc`, and each system has its own way.
#[cfg(not(own_runtime))]
fn told_by_system() -> Option<Vec<u8>> {
    Some(std::env::current_exe().ok()?.into_os_string().into_encoded_bytes())
}

/// Follows symbolic links to the file itself, since that is what the catalogs lie beside.
fn resolved(mut path: Vec<u8>) -> Vec<u8> {
    const MOST_LINKS: usize = 32;
    for _ in 0..MOST_LINKS {
        let Ok(target) = rustix::fs::readlink(&path[..], Vec::new()) else { break };
        let folder_length = path.iter().rposition(|&byte| byte == b'/').map_or(0, |at| at + 1);
        path.truncate(if target.as_bytes().starts_with(b"/") { 0 } else { folder_length });
        path.extend(target.as_bytes());
    }
    path
}
