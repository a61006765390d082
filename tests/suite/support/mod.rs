//! Finding and running the binary and its peers.

#[path = "../../../src/testing/brute_force.rs"]
pub mod brute_force;
#[path = "../../../src/testing/escapes.rs"]
pub mod escapes;
pub mod expressions;
pub mod in_process;
pub mod patterns;

use assert_cmd::Command;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestRunner};
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::io::{ErrorKind, Write};
use std::os::unix::{ffi::OsStrExt, fs::DirBuilderExt, fs::symlink, process::CommandExt};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use std::{env, fs, process};

/// `EXPR_TEST_BINARY` names a build to test in place of Cargo's, and `EXPR_TEST_STATIC` one that
/// uses musl.
pub fn binary() -> PathBuf {
    let chosen = env::var_os("EXPR_TEST_BINARY").or(env::var_os("EXPR_TEST_STATIC"));
    chosen.map_or(env!("CARGO_BIN_EXE_expr").into(), |path| fs::canonicalize(path).unwrap())
}

/// Whether the build has the `System` of Windows and WASI, with no signals and few kinds of file.
pub const IS_PORTABLE: bool = cfg!(portable_system);

/// Whether the build knows only the C locale and UTF-8, both in code point order.
pub fn has_only_utf8() -> bool {
    IS_PORTABLE || env::var_os("EXPR_TEST_STATIC").is_some() || cfg!(target_env = "musl")
}

/// Writes past the harness's capture: one line for each test and each thing that it lacks.
fn announce(verdict: &str, needed: &str) {
    static SAID: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let test = std::thread::current().name().unwrap_or_default().to_owned();
    let line = format!("{verdict}: {test} needs {needed}\n");
    if SAID.lock().unwrap().insert(line.clone()) {
        std::io::stderr().write_all(line.as_bytes()).unwrap();
    }
}

/// Says that a test cannot run here. With `EXPR_TEST_REQUIRE_ALL`, that is a failure.
pub fn skip(needed: &str) {
    assert!(env::var_os("EXPR_TEST_REQUIRE_ALL").is_none(), "this machine lacks {needed}");
    announce("skipped", needed);
}

/// Says that a test does not apply to this system or build. Nothing could be installed to change
/// that, so it is never a failure.
pub fn leave_out(needed: &str) {
    announce("not for this system", needed);
}

pub fn is_linux() -> bool {
    if !cfg!(target_os = "linux") {
        leave_out("Linux");
    }
    cfg!(target_os = "linux")
}

/// Whether the system lets a program have this many bytes of arguments. If not, it says so.
pub fn takes_arguments(bytes: usize) -> bool {
    let arguments = vec!["a".repeat(1000); bytes / 1000];
    let refusal = bare(&binary(), "expr", &arguments).output().err();
    let is_refused = refusal.is_some_and(|error| error.kind() == ErrorKind::ArgumentListTooLong);
    if is_refused {
        leave_out(&format!("room for {bytes} bytes of arguments"));
    }
    !is_refused
}

/// These tools exist only on Linux, or only there in the make that the tests need.
const LINUX_TOOLS: [&str; 7] =
    ["busybox", "gencat", "musl-gcc", "prlimit", "script", "setpriv", "strace"];

/// Tools that exist in several makes. Each row has the make that the tests need, and a call whose
/// output shows it.
const MAKES: [(&str, &str, &str, &str); 12] = [
    ("[", "GNU", "--version", "GNU coreutils"),
    ("env", "GNU", "--version", "GNU coreutils"),
    ("expr", "GNU", "--version", "GNU coreutils"),
    // Others may put the separator after the last number too.
    ("seq", "GNU", "--version", "GNU coreutils"),
    ("timeout", "GNU", "--version", "GNU coreutils"),
    ("touch", "GNU", "--version", "GNU coreutils"),
    ("make", "GNU", "--version", "GNU Make"),
    ("gencat", "glibc's", "--version", "Free Software Foundation"),
    ("script", "util-linux's", "--version", "util-linux"),
    ("setpriv", "util-linux's", "--version", "util-linux"),
    ("bash", "version 4 or later of", "-c mapfile&&echo${IFS}new", "new"),
    // musl refuses this count.
    ("busybox", "a glibc build of", r"expr a : a\{1,300\}", "1"),
];

/// Finds a tool on `PATH`, or says that the test is skipped.
pub fn tool(name: &str) -> Option<PathBuf> {
    static FOUND: Mutex<BTreeMap<String, Option<PathBuf>>> = Mutex::new(BTreeMap::new());
    if LINUX_TOOLS.contains(&name) && !is_linux() {
        return None;
    }
    let make = MAKES.iter().find(|(known, ..)| *known == name);
    let is_right = |path: &PathBuf| {
        let Some((_, _, arguments, sign)) = make else { return true };
        let answer = bare(path, name, &words(arguments)).output();
        answer.is_ok_and(|answer| String::from_utf8_lossy(&answer.stdout).contains(sign))
    };
    // The tests start these by their paths. Any other is what a script finds: the first on `PATH`.
    let may_be_later = ["[", "bash", "busybox", "expr"].contains(&name);
    let search = || {
        let folders = env::var_os("PATH")?;
        let files = env::split_paths(&folders).map(|folder| folder.join(name));
        files
            .filter(|file| file.is_file())
            .take(if may_be_later { usize::MAX } else { 1 })
            .find(is_right)
    };
    let found = FOUND.lock().unwrap().entry(name.into()).or_insert_with(search).clone();
    if found.is_none() {
        skip(&make.map_or(name.into(), |(_, make, ..)| format!("{make} {name}")));
    }
    found
}

pub fn has_tools(tools: &[&str]) -> bool {
    tools.iter().all(|name| tool(name).is_some())
}

/// Whether a probe succeeds in `sh`. If not, the test is skipped for lack of what is `needed`.
fn probe(script: &str, needed: &str) -> bool {
    let holds_in = |shell: &str| {
        let answer = process::Command::new(shell).args(["-c", script]).output();
        answer.is_ok_and(|answer| answer.status.success())
    };
    let holds = holds_in("sh") && holds_in("/bin/sh");
    if !holds {
        skip(needed);
    }
    holds
}

/// Some builds of BusyBox's `sh` call their own `expr`, so a script never reaches ours.
pub fn sh_looks_at_path() -> bool {
    probe("PATH=/absent; ! expr 1", "an sh that looks for expr on PATH")
}

/// BusyBox's awk may be built without them.
pub fn awk_has_powers() -> bool {
    probe("awk 'BEGIN { print 2 ^ 3 }'", "an awk with powers")
}

/// A container often forbids it, and nothing could be installed to change that.
pub fn makes_pid_namespace() -> bool {
    let mut unshare = process::Command::new("unshare");
    let answer = unshare.args(["--map-root-user", "--pid", "--fork", "true"]).output();
    let is_made = answer.is_ok_and(|answer| answer.status.success());
    if !is_made {
        leave_out("the right to make a PID namespace");
    }
    is_made
}

/// Whether the C library knows a locale of this name. One that it lacks has the characters of C.
pub fn is_locale(name: &str) -> bool {
    let charmap = |name: &str| {
        let answer = process::Command::new("locale").arg("charmap").env("LC_ALL", name).output();
        answer.ok().map(|answer| answer.stdout)
    };
    charmap(name) != charmap("C")
}

/// Whether a test can rely on this locale as glibc defines it.
pub fn has_locale(name: &str) -> bool {
    (name == "C" || is_linux()) && has_locale_of_any_system(name)
}

pub fn has_locale_of_any_system(name: &str) -> bool {
    if name == "C" || (has_only_utf8() && name == "C.UTF-8") {
        return true;
    }
    if has_only_utf8() {
        leave_out(&format!("the locale {name}"));
        return false;
    }
    let is_installed = is_locale(name);
    if !is_installed {
        skip(&format!("the locale {name}"));
    }
    is_installed
}

/// GNU's program of this name.
pub fn gnu(name: &str) -> Option<PathBuf> {
    // `test` has no options to tell its make, but its twin does.
    if name == "test" { Some(tool("[")?.with_file_name(name)) } else { tool(name) }
}

/// A program called as `name`, with an empty environment, which means the C locale.
pub fn bare(program: &Path, name: &str, arguments: &[impl AsRef<[u8]>]) -> process::Command {
    let mut command = process::Command::new(program);
    command
        .arg0(name)
        .env_clear()
        .args(arguments.iter().map(|argument| OsStr::from_bytes(argument.as_ref())));
    command
}

pub fn called(program: &Path, name: &str, arguments: &[impl AsRef<[u8]>]) -> Command {
    let mut command = Command::from_std(bare(program, name, arguments));
    command.timeout(Duration::from_secs(120));
    command
}

pub fn expr(arguments: &[impl AsRef<[u8]>]) -> Command {
    called(&binary(), "expr", arguments)
}

pub fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

/// A folder that anyone may enter, removed when dropped.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new() -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name =
            format!("posix-expr-{}-{}", process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let scratch = Self(env::temp_dir().join(name));
        fs::create_dir(&scratch.0).unwrap();
        scratch
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// Runs bash in `folder`, with the binary under test as `expr`, `test` and `[`, and a `HOME` of its
/// own.
///
/// `rep TEXT N` prints TEXT N times. `hint COMMAND` prints the hint that a command gets when it
/// is typed, and `try COMMAND` runs what that hint offers with `EXPR_HINTS=on`. `forks COMMAND`
/// counts the processes that a command starts. `take NAME...` copies from `tests/cases/scripts`.
/// `wc` does not pad its number, as it would on macOS and the BSDs.
///
/// `audited COMMAND` prints all that the command writes. It complains on stderr, which fails a
/// case, unless the audit got to its last line. Of that report, `places COMMAND` prints the
/// FILE:LINE of each warning, `names COMMAND` its LINE:NAME, and `offers COMMAND` each offer.
/// The first two print one line even if it is empty, which `xargs` would not on macOS.
pub fn shell_in(folder: &Path, script: &str) -> Command {
    const PRELUDE: &str = r#"enable -n test [; set -o pipefail
        rep() { TEXT=$1 awk -v n="$2" 'BEGIN { while (n--) printf "%s", ENVIRON["TEXT"] }'; }
        hint() { { SHELL=$BASH script -qec "set -m; $1"$'\n:' /dev/null || :; } | tr -d '\r' | sed -n 's/^hint: //p'; }
        forks() { strace -qf -o .trace -e trace=fork,vfork,clone,clone3 "$@" >/dev/null 2>&1; grep -cE '(fork|clone3?)[(]' .trace || :; }
        wc() { command wc "$@" | sed 's/^ *//'; }
        take() { for name; do cp -R "$SCRIPTS/$name" .; done; }
        audited() { "$@" >../report 2>&1; grep -qa 'expr-audit: checked' ../report || echo 'the audit did not finish' >&2; cat ../report; }
        in_a_line() { awk '{ printf "%s%s", gap, $0; gap = " " } END { print "" }'; }
        places() { audited "$@" | sed -n 's/: warning: .*//p' | uniq | in_a_line; }
        names() { audited "$@" | sed -nE 's/^[^:]*:([0-9]+): warning: [[]([a-z-]+)[]] .*/\1:\2/p' | in_a_line; }
        offers() { audited "$@" | sed -nE 's/.*: warning: .* (Portable|Try): //p'; }
        try() { bash -c "$(EXPR_HINTS=on hint "$1" | sed -n 's/.*Try: //p')"; }"#;
    let [links, work, home] = ["bin", "work", "home"].map(|name| folder.join(name));
    if fs::create_dir(&links).is_ok() {
        fs::DirBuilder::new().mode(0o700).create(&home).unwrap();
        for name in ["expr", "test", "["] {
            symlink(binary(), links.join(name)).unwrap();
        }
        symlink(env!("CARGO_BIN_EXE_expr-audit"), links.join("expr-audit")).unwrap();
    }
    fs::create_dir_all(&work).unwrap();
    let mut command =
        called(&tool("bash").unwrap(), "bash", &["--norc", "-c", &format!("{PRELUDE}\n{script}")]);
    command
        .current_dir(work)
        .env("PATH", format!("{}:{}", links.display(), env::var("PATH").unwrap()));
    command.env("LC_ALL", "C").env("SHELL", "/bin/sh").env("HOME", home);
    command.env("SCRIPTS", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/scripts"));
    command
}

/// A seeded property test. `EXPR_TEST_SCALE` multiplies the number of cases.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value) -> TestCaseResult) {
    let scale = env::var("EXPR_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let config = Config {
        cases: cases * scale,
        max_global_rejects: cases * scale / 4,
        max_local_rejects: u32::MAX,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    if let Err(failure) = TestRunner::new(config).run(&strategy, property) {
        panic!("{failure}");
    }
}
