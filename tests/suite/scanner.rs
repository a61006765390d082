//! The audit's scanner: against `shfmt`, on the forms that scripts have, and on nonsense.

use crate::scan::{Language, scan};
use crate::support::patterns::joined;
use crate::support::{check, has_tools, words};
use posix_expr::Piece;
use proptest::prelude::*;
use std::process::Command;
use std::{env, fs};

/// Each call as its line and its arguments, with `?` for what is not known.
fn calls(source: &str, language: Language) -> Vec<String> {
    let spell = |word: &Vec<Piece>| -> String {
        word.iter()
            .map(|piece| if let Piece::Byte(byte) = piece { *byte as char } else { '?' })
            .collect()
    };
    let found = scan(source.as_bytes(), language).calls;
    found
        .iter()
        .map(|call| {
            format!("{}: {}", call.line, call.words.iter().map(spell).collect::<Vec<_>>().join(" "))
        })
        .collect()
}

#[test]
fn shell() {
    for (source, expected) in [
        ("a=1 b[2]=x env -i -u X Y=1 /bin/expr 'a b' \"c$d\"e 2>&1 \\* >f", &["1: a b c?e *"][..]),
        (
            "command -v expr; command -p expr 1; exec expr 2; time -p \\expr 3",
            &["1: 1", "1: 2", "1: 3"],
        ),
        ("expr() { :; }; function expr { expr 1; }; expr=2; a=(expr 3\nexpr 4)", &["1: 1"]),
        ("for expr in expr 1; do expr 2; done; for x do expr 3; done", &["1: 2", "1: 3"]),
        ("for ((i = 0; i < $(expr 1); i++)); do expr 2; done", &["1: 1", "1: 2"]),
        (
            "[[ a && expr < $(expr 1) ]] && expr 2; (( expr << 2 ))\nexpr 3",
            &["1: 1", "1: 2", "2: 3"],
        ),
        (
            "x=$((expr 1) 2>&1); ((expr 2); :); !(expr 3); cat <(expr 4)",
            &["1: 1", "1: 2", "1: 3", "1: 4"],
        ),
        ("case expr in\n(expr | @(a|expr)) expr 1 ;&\nexpr) ;;\nesac; expr 2", &["2: 1", "4: 2"]),
        ("cat <<-A <<\\B; expr 1\n\t`expr 2`\n\tA\n`expr 3`\nB\nexpr 4", &["1: 1", "2: 2", "6: 4"]),
        ("x=$(cat <<E\nit's\nE\n); cat <<<expr; expr 1", &["4: 1"]),
        (r#"echo "${a:-it's}" "${a#'"'}" $'\'' a#b; expr 1"#, &["1: 1"]),
        (r#"x="`expr \"$a\" : '\\\\\(b\)$'`""#, &[r"1: ? : \\\(b\)$"]),
        ("# restart \\\nexec tclsh \"$0\"\nexpr {1 == 2}", &[]),
        (
            "expr 1\necho 'open\nexpr 2\necho \"open\nexpr 3\necho ${open\nexpr 4",
            &["1: 1", "3: 2", "5: 3", "7: 4"],
        ),
        ("fi ) ;; esac }\nexpr 1", &["2: 1"]),
    ] {
        assert_eq!(calls(source, Language::Shell), expected, "{source}");
    }
}

#[test]
fn make() {
    for (source, expected) in [
        (
            "A := $(strip $(shell expr '$(B)' + $$c)) # $(shell expr 2)\nB != expr 3",
            &["1: ? + ?", "2: 3"][..],
        ),
        ("all: expr; @expr 1\n\t-$(Q)expr $< : 'a$$'\n\t$(ECHO) expr 3", &["1: 1", "2: ? : a$"]),
        ("a:\n\techo it's\n\tif x; then \\\n\t  expr 1; fi", &["4: 1"]),
        ("@A_TRUE@\tx; \\\n@A_TRUE@\texpr 1", &["2: 1"]),
        ("define canned\nexpr 1\nendef\nexpr: a\nN = `expr 2`\nT = expr 3", &["2: 1", "5: 2"]),
        ("# a \\\n\texpr 1\n$(error run `expr 2`)", &[]),
    ] {
        assert_eq!(calls(source, Language::Make), expected, "{source}");
    }
}

#[test]
fn autoconf() {
    for (source, expected) in [
        (
            "AC_MSG_ERROR([can't])\nAS_IF([expr 1], [expr 2, 3], [\n  expr $1])",
            &["2: 1", "2: 2, 3", "3: ?"][..],
        ),
        (
            "expr a : '[[0-9]]@<:@a@:>@'\nA_B([expr [b] : ['[c]']])",
            &["1: a : [0-9][a]", "2: b : [c]"],
        ),
        (
            "dnl expr 1\n# A_B([expr 2])\nA_B([# it's\nexpr 3 dnl 4])\nA_B()dnl\nA(b)dnl\nexpr 5",
            &["4: 3", "7: 5"],
        ),
        (
            "AC_MSG_CHECKING([expr length])\nAC_PATH_PROG([E], [expr])\nAS_ECHO([\"`expr 1`\"])",
            &["3: 1"],
        ),
        (
            "A_B([\nchangequote(,)dnl\nexpr a : '[a]'\nchangequote([,])dnl\nexpr [b]])",
            &["3: a : [a]", "5: b"],
        ),
    ] {
        assert_eq!(calls(source, Language::Autoconf), expected, "{source}");
    }
}

#[test]
fn any_text_gives_calls_that_are_in_it() {
    let pieces = "expr expr ` ' \" $( ${ $(( ( ) } \\ <<E E # [ ] , A_B( dnl $$ $(shell case in ;; = \t \n \n \r \0 é";
    let pieces = [&words(pieces)[..], &[" ", " "]].concat();
    check(4000, joined(&pieces, 0..40), |source| {
        for language in [Language::Shell, Language::Make, Language::Autoconf] {
            for call in scan(source.as_bytes(), language).calls {
                let before = &source.as_bytes()[..call.command.end - 1];
                prop_assert_eq!(
                    call.line,
                    1 + before.iter().filter(|&&byte| byte == b'\n').count()
                );
                prop_assert!(call.sources.iter().all(|range| range.end <= source.len()));
            }
        }
        Ok(())
    });
}

#[test]
fn no_nesting_overflows_a_small_stack() {
    let scan_all = || {
        for opener in
            ["$(", "\"$(", "${a:-", "$((", "a=(", "(", "$(cat <<E\n", "A_B([", "$(shell ", "\\`"]
        {
            let source = format!("expr 1\n{}", opener.repeat(20_000));
            assert_eq!(calls(&source, Language::Shell), ["1: 1"]);
            assert_eq!(calls(&source, Language::Autoconf), ["1: 1"]);
            assert_eq!(calls(&format!("\t{source}"), Language::Make), ["1: 1"]);
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(scan_all).unwrap().join().unwrap();
}

/// `shfmt --to-json` indents by tabs. These are the lines of the value that starts `lines`.
fn value<'a>(lines: &'a [&'a str]) -> &'a [&'a str] {
    let indent = |line: &str| line.len() - line.trim_start_matches('\t').len();
    let inner = lines[1..].iter().take_while(|line| indent(line) > indent(lines[0])).count();
    &lines[1..=inner]
}

/// The members or elements directly within a value, each with what follows it.
fn children<'a>(lines: &'a [&'a str]) -> Vec<&'a [&'a str]> {
    let (mut rest, mut children) = (lines, Vec::new());
    while !rest.is_empty() {
        children.push(rest);
        rest = &rest[if rest[0].ends_with(['{', '[']) { value(rest).len() + 2 } else { 1 }..];
    }
    children
}

/// The line and the number of arguments of each call that shfmt sees; `None` if it rejects the text.
fn according_to_shfmt(path: &str) -> Option<Vec<(usize, usize)>> {
    let output =
        Command::new("shfmt").arg("--to-json").stdin(fs::File::open(path).ok()?).output().unwrap();
    let json = String::from_utf8(output.stdout).ok().filter(|_| output.status.success())?;
    let lines: Vec<&str> = json.lines().collect();
    let member = |lines: &[&str], name: &str| -> Option<String> {
        let found = lines.iter().rev().find_map(|line| line.trim().strip_prefix(name))?;
        Some(found.trim_matches([' ', ':', ',', '"', '\\']).to_owned())
    };
    let mut calls = Vec::new();
    for at in (0..lines.len()).filter(|&at| lines[at].trim() == r#""Args": ["#) {
        let arguments = children(value(&lines[at..]));
        let text = |argument: &[&str]| member(value(argument), r#""Value""#).unwrap_or_default();
        let is_launcher =
            |argument: &&&[&str]| ["command", "env", "exec"].contains(&&*text(argument));
        let start = arguments.iter().take_while(is_launcher).count();
        let Some(command) = arguments.get(start) else { continue };
        if text(command) == "expr" || text(command).ends_with("/expr") {
            let line = member(value(command), r#""Line""#).unwrap().parse().unwrap();
            calls.push((line, arguments.len() - start - 1));
        }
    }
    calls.sort();
    Some(calls)
}

/// `EXPR_TEST_SCRIPTS` names more folders, with colons between them.
#[test]
fn the_machines_scripts_have_the_calls_that_shfmt_sees() {
    if !has_tools(&["shfmt", "grep"]) {
        return;
    }
    let more = env::var("EXPR_TEST_SCRIPTS").unwrap_or_default();
    let ours = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/scripts");
    let usual = [
        "/usr/bin",
        "/usr/sbin",
        "/usr/share/misc",
        "/usr/share/libtool",
        "/var/lib/dpkg/info",
        ours,
    ];
    let folders = usual.into_iter().chain(more.split_terminator(':'));
    let listed = Command::new("grep").args(["-rlIw", "expr"]).args(folders).output().unwrap();
    let (mut compared, mut wrong) = (0, Vec::new());
    for path in String::from_utf8_lossy(&listed.stdout).lines() {
        let source = fs::read(path).unwrap_or_default();
        let first_line =
            String::from_utf8_lossy(source.split(|&byte| byte == b'\n').next().unwrap());
        let names_shell = first_line.starts_with("#!") && first_line.contains("sh");
        if !path.ends_with(".sh") && !names_shell {
            continue;
        }
        let Some(theirs) = according_to_shfmt(path) else { continue };
        let found = scan(&source, Language::Shell).calls;
        let mut ours: Vec<_> = found.iter().map(|call| (call.line, call.words.len())).collect();
        ours.sort();
        compared += theirs.len();
        if ours != theirs {
            wrong.push(format!("{path}: {ours:?} is not {theirs:?}"));
        }
    }
    println!("{compared} calls compared");
    assert!(compared >= 25 && wrong.is_empty(), "{}", wrong.join("\n"));
}
