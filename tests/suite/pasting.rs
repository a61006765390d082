//! The audit's offers, pasted over their calls and run by a real shell, make and m4.

use crate::support::{Scratch, check, has_tools, shell_in};
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::Cell;
use std::fs;

/// `S` stands for a text and `P` for a pattern.
const FORMS: [&str; 14] = [
    "length S",
    r"2 \* length S",
    "9 - length S",
    "substr S 2 3",
    "index S b7",
    "match S P",
    "S : P",
    r"S : P \| S : P",
    "-- S : P",
    "+ S : P",
    "S == $w",
    r"\( S \) == 17",
    "-- S = -n",
    "-- $w + 1",
];
const TEXTS: [&str; 8] =
    ["$v", r#""$v""#, r#"$v"b""#, r#""${v}"'b c'"#, r#"x"$v""#, "-$v", "aab", r#""$(echo $w)""#];
const PATTERNS: [&str; 10] = [
    "'^a'",
    r"'a\+'",
    r#""^\(a\+\)""#,
    r"'\([a-c]\+\)b$'",
    r#""\\w\?$v""#,
    r"a\\+",
    "'^-'",
    "/",
    "'^[0-9]*$'",
    r"'^a\\'",
];

struct Host {
    file: &'static str,
    head: &'static str,
    /// In a line, `CALL` stands for the call. Each prints one line that ends in the call's status.
    frames: &'static [&'static str],
    /// Turns shell text into the file's.
    escape: fn(&str) -> String,
    prepare: &'static str,
    run: &'static str,
}

const SHELL: Host = Host {
    file: "a.sh",
    head: "",
    frames: &[
        r#"x=$(CALL); printf '%s\n' "$x $?""#,
        r#"x=`CALL`; printf '%s\n' "$x $?""#,
        r#"x="`CALL`"; printf '%s\n' "$x $?""#,
        "CALL >/dev/null; echo $?",
    ],
    escape: str::to_owned,
    prepare: "",
    run: "dash a.sh",
};

const MAKE: Host = Host {
    file: "Makefile",
    head: "all:\n",
    frames: &[
        "\t@x=$$(CALL); printf '%s\\n' \"$$x $$?\"",
        "\t@$(if 1,x=`CALL`; printf '%s\\n' \"$$x $$?\",none)",
        "\t@printf '%s\\n' '$(shell x=`CALL`; echo $$x $$?)'",
    ],
    escape: |text| text.replace('$', "$$"),
    prepare: "",
    run: "make",
};

const AUTOCONF: Host = Host {
    file: "a.m4",
    head: "AS_INIT\n",
    frames: &[r#"AS_IF([true], [x=$(CALL); printf '%s\n' "$x $?"])"#],
    escape: |text| text.replace('[', "[[").replace(']', "]]"),
    prepare: "autom4te --force -l m4sh a.m4 -o out",
    run: "dash out",
};

fn output(scratch: &Scratch, script: &str) -> String {
    String::from_utf8(shell_in(&scratch.0, script).output().unwrap().stdout).unwrap()
}

fn check_pasted(host: &Host, batches: u32) {
    let call = (select(&FORMS[..]), select(&TEXTS[..]), select(&PATTERNS[..]));
    let call = call.prop_map(|(form, text, pattern)| {
        (host.escape)(&format!("expr {}", form.replace('S', text).replace('P', pattern)))
    });
    let compared = Cell::new(0);
    check(batches, prop::collection::vec((select(host.frames), call), 1..24), |lines| {
        let scratch = Scratch::new();
        let save = |calls: &[&str]| {
            let pairs = lines.iter().zip(calls);
            let text = pairs.map(|((frame, _), call)| frame.replace("CALL", call) + "\n");
            let path = scratch.0.join("work").join(host.file);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, host.head.to_owned() + &text.collect::<String>()).unwrap();
        };
        let answers = |dialect: &str| {
            let values = r"aab 17 -n 'a\b$c'";
            let Host { prepare, run, .. } = host;
            let each = format!("for v in {values}; do export v; {run} 2>/dev/null; done");
            output(&scratch, &format!("{prepare}\nexport w=017 EXPR_DIALECT={dialect}; {each}"))
        };
        let warnings = || -> Vec<(usize, String)> {
            let report = output(&scratch, &format!("expr-audit --check {} 2>&1", host.file));
            let (report, _) = report.split_once("expr-audit: checked ").unwrap();
            let line = |warning: &str| warning.split(':').nth(1).unwrap().parse::<usize>().unwrap();
            let first = 1 + host.head.lines().count();
            report.lines().map(|warning| (line(warning) - first, warning.to_owned())).collect()
        };

        let mut calls: Vec<&str> = lines.iter().map(|(_, call)| &**call).collect();
        save(&calls);
        let (meant, before) = (answers("gnu"), warnings());
        let mut has_offer = vec![false; calls.len()];
        for (index, warning) in &before {
            if let Some((_, offer)) = warning.split_once(" Portable: ") {
                (calls[*index], has_offer[*index]) = (offer, true);
            }
        }
        save(&calls);
        for (index, warning) in warnings() {
            prop_assert!(!has_offer[index], "{warning}");
        }
        for dialect in ["gnu", "macos", "solaris"] {
            let got = answers(dialect);
            prop_assert_eq!(got.lines().count(), 4 * calls.len(), "{}", got);
            for (at, (meant, got)) in meant.lines().zip(got.lines()).enumerate() {
                let index = at % calls.len();
                if has_offer[index] && meant.ends_with(['0', '1']) {
                    prop_assert_eq!(meant, got, "{} on {}", calls[index], dialect);
                    compared.set(compared.get() + 1);
                }
            }
        }
        Ok(())
    });
    assert!(compared.get() > 20 * batches, "{}", compared.get());
}

#[test]
fn in_a_shell_script() {
    if has_tools(&["bash", "dash"]) {
        check_pasted(&SHELL, 16);
    }
}

#[test]
fn in_a_makefile() {
    if has_tools(&["bash", "make"]) {
        check_pasted(&MAKE, 8);
    }
}

#[test]
fn in_autoconf() {
    if has_tools(&["bash", "dash", "autom4te"]) {
        check_pasted(&AUTOCONF, 3);
    }
}
