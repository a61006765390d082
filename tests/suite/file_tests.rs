//! The file operators, on real files.

use crate::support::{
    Scratch, bare, binary, has_only_utf8, has_tools, is_linux, shell_in, skip, words,
};
use std::fs;
use std::os::unix::{fs::MetadataExt, net::UnixListener, process::CommandExt};
use std::path::PathBuf;

const NOBODY: u32 = 65534;
const FILES: &str = "empty full program private locked setuid setgid folder sticky fifo socket link dangling missing /dev/null";

struct Fixture {
    scratch: Scratch,
    /// A copy of the binary that any user can run.
    program: PathBuf,
}

impl Fixture {
    fn new() -> Option<Self> {
        (is_linux() && has_tools(&["bash", "mkfifo", "touch"])).then_some(())?;
        let scratch = Scratch::new();
        let script = format!(
            "set -e; umask 022; cp '{}' ../copy; chmod 755 . .. ../copy
            touch empty program private locked setuid setgid; echo text >full; mkdir folder sticky; mkfifo fifo
            chmod 755 program; chmod 600 private; chmod 0 locked; chmod u+s setuid; chmod g+s setgid; chmod +t sticky
            ln -s folder link; ln -s missing dangling; ln full twin
            touch -d '2001-01-01 00:00:00.1' empty; touch -d '2001-01-01 00:00:00.2' full",
            binary().display()
        );
        shell_in(&scratch.0, &script).assert().success();
        UnixListener::bind(scratch.0.join("work/socket")).unwrap();
        Some(Self { program: scratch.0.join("copy"), scratch })
    }

    fn is_root(&self) -> bool {
        fs::metadata(&self.scratch.0).unwrap().uid() == 0
    }

    fn holds(&self, name: &str, user: Option<u32>, arguments: &[&str]) -> bool {
        let mut command = bare(&self.program, name, arguments);
        command.current_dir(self.scratch.0.join("work")).env("EXPR_DIALECT", "ash");
        if let Some(user) = user {
            command.uid(user).gid(user);
        }
        let output = command.output().unwrap();
        assert!(
            matches!(output.status.code(), Some(0 | 1)) && output.stderr.is_empty(),
            "{arguments:?}: {output:?}"
        );
        output.status.success()
    }

    /// Those of `files` for which an operator is true.
    fn select(&self, name: &str, user: Option<u32>, operator: &str, files: &str) -> String {
        files
            .split(' ')
            .filter(|file| self.holds(name, user, &[operator, file]))
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn check_permissions(&self, user: Option<u32>, expected: [&str; 3]) {
        for name in ["expr", "test"] {
            let files = "empty program private locked link dangling";
            assert_eq!(
                ["-r", "-w", "-x"].map(|operator| self.select(name, user, operator, files)),
                expected
            );
        }
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's files")]
fn types_and_mode_bits() {
    let Some(fixture) = Fixture::new() else { return };
    for user in [None, fixture.is_root().then_some(NOBODY)] {
        for (operator, expected) in [
            ("-f", "empty full program private locked setuid setgid"),
            ("-d", "folder sticky link"),
            ("-c", "/dev/null"),
            ("-b", ""),
            ("-p", "fifo"),
            ("-h", "link dangling"),
            ("-L", "link dangling"),
            ("-u", "setuid"),
            ("-g", "setgid"),
            ("-k", "sticky"),
        ] {
            assert_eq!(fixture.select("expr", user, operator, FILES), expected, "{operator}");
            assert_eq!(fixture.select("test", user, operator, FILES), expected, "{operator}");
        }
        assert_eq!(fixture.select("test", user, "-S", FILES), "socket");
        assert_eq!(
            fixture.select("test", user, "-e", FILES),
            FILES.replace(" dangling missing", "")
        );
        assert_eq!(fixture.select("test", user, "-s", "empty full missing"), "full");
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's files")]
fn comparisons() {
    let Some(fixture) = Fixture::new() else { return };
    for (left, right, expected) in [
        ("full", "empty", [true, false, false]),
        ("empty", "full", [false, true, false]),
        ("full", "twin", [false, false, true]),
        ("link", "folder", [false, false, true]),
        ("full", "missing", [true, false, false]),
        ("dangling", "full", [false, true, false]),
        ("missing", "missing", [false, false, false]),
    ] {
        let answers = ["-nt", "-ot", "-ef"]
            .map(|operator| fixture.holds("test", None, &[left, operator, right]));
        assert_eq!(answers, expected, "{left} {right}");
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's files")]
fn permissions_of_the_owner() {
    let Some(fixture) = Fixture::new() else { return };
    let usable = if fixture.is_root() {
        "empty program private locked link"
    } else {
        "empty program private link"
    };
    fixture.check_permissions(None, [usable, usable, "program link"]);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's files")]
fn permissions_of_another_user_and_block_devices() {
    let Some(fixture) = Fixture::new() else { return };
    if !fixture.is_root() {
        return skip("root");
    }
    fixture.check_permissions(Some(NOBODY), ["empty program link", "", "program link"]);
    for (operator, as_root, as_nobody) in
        [("-O", "empty setgid", "setuid"), ("-G", "empty setuid", "setgid")]
    {
        let script = format!("chown {NOBODY} setuid; chgrp {NOBODY} setgid");
        shell_in(&fixture.scratch.0, &script).assert().success();
        let owned = |user: Option<u32>| {
            fixture.select("test", user, operator, "empty setuid setgid missing")
        };
        assert_eq!([owned(None), owned(Some(NOBODY))], [as_root, as_nobody]);
    }
    shell_in(&fixture.scratch.0, "mknod block b 0 0 && [ -b block -a ! -c block ]")
        .assert()
        .success();
    if has_tools(&["setpriv"]) {
        // The real user stays root, so this passes only if the effective one counts.
        let script =
            format!("ln -s copy ../test; setpriv --euid {NOBODY} ../test -r empty -a ! -r private");
        shell_in(&fixture.scratch.0, &script).assert().success();
    }
}

#[test]
fn what_every_system_can_tell() {
    let Some(fixture) = Fixture::new() else { return };
    for (operator, expected) in [
        ("-e", "empty full folder link"),
        ("-f", "empty full"),
        ("-d", "folder link"),
        ("-h", "link dangling"),
        ("-r", "empty full folder link"),
        ("-w", "empty full folder link"),
        ("-x", "folder link"),
    ] {
        let files = "empty full folder link dangling missing";
        assert_eq!(fixture.select("test", None, operator, files), expected, "{operator}");
    }
    let line = "full -nt empty -a link -ef folder -a ! full -ef empty -a -s full -a ! -s empty";
    assert!(fixture.holds("test", None, &words(line)));
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's files")]
fn fakeroot_is_believed() {
    // A static binary cannot be preloaded into.
    if !has_only_utf8() && is_linux() && has_tools(&["bash", "fakeroot"]) {
        let script = "fakeroot bash -c 'enable -n test; mknod device c 1 3; touch mine theirs; chown 7:7 theirs
            test -c device -a ! -f device -a -O mine -a ! -O theirs -a ! -G theirs'";
        shell_in(&Scratch::new().0, script).assert().success();
    }
}

#[test]
#[cfg_attr(portable_system, ignore = "needs Unix's files")]
fn in_a_sandbox_without_faccessat2_the_effective_ids_still_count() {
    let Some(fixture) = Fixture::new().filter(|_| has_tools(&["strace", "setpriv"])) else {
        return;
    };
    if !fixture.is_root() {
        return skip("root");
    }
    let script = r#"for ids in '--euid 65534 --egid 65534' '--ruid 65534'; do
        for question in '-r full' '-r private' '-w full' '-x program' '-x full' '-x folder'; do
            EXPR_DIALECT=ash strace -qf -o /dev/null -e inject=faccessat2:error=EPERM \
                setpriv $ids --clear-groups ../copy $question >/dev/null
            echo -n $?
        done
    done"#;
    shell_in(&fixture.scratch.0, script).assert().stdout("011010000010");
}
