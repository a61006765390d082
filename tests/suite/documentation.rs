//! The examples in the documentation show real output.

use crate::hints::Terminal;
use crate::support::in_process::{dialects, run};
use crate::support::{Scratch, has_locale, has_tools, sh_looks_at_path, shell_in};

/// Runs each `$ command` and compares the lines after it, up to one that `ends` accepts.
fn check_examples(text: &str, ends: fn(&str) -> bool) {
    let Some(terminal) = Terminal::new().filter(|_| sh_looks_at_path()) else { return };
    let (mut lines, mut count) = (text.lines(), 0);
    let mut setup = String::new();
    while let Some(line) = lines.next() {
        let Some((indent, command)) =
            line.split_once("$ ").filter(|(indent, _)| indent.trim().is_empty())
        else {
            continue;
        };
        let shown: String = lines
            .by_ref()
            .take_while(|line| !ends(line))
            .map(|line| format!("{}\n", &line[indent.len()..]))
            .collect();
        // A file that one example shows is there for the next.
        if let Some(name) = command.strip_prefix("cat ") {
            setup = format!("cat >{name} <<'END'\n{shown}END\n");
            continue;
        }
        assert_eq!(terminal.screen(&format!("{setup}LC_ALL=C; {command}; rm -f *.sh 3")), shown);
        setup.clear();
        count += 1;
    }
    assert!(count > 0);
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn markdown() {
    check_examples(include_str!("../../README.md"), |line| line == "```");
}

#[test]
fn help() {
    check_examples(include_str!("../../src/help.txt"), str::is_empty);
}

fn manual_as_typed() -> String {
    as_typed(include_str!("../../man/expr.1"))
}

fn as_typed(manual: &str) -> String {
    manual
        .replace(r"\(aq", "'")
        .replace(r"\(dq", "\"")
        .replace(r"\&", "")
        .replace(r"\-", "-")
        .replace(r"\e", r"\")
}

#[test]
#[cfg_attr(portable_system, ignore = "needs process groups")]
fn manual() {
    check_examples(&manual_as_typed(), |line| line == ".Ed");
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn manual_of_expr_audit() {
    check_examples(&as_typed(include_str!("../../man/expr-audit.1")), |line| line == ".Ed");
}

#[test]
#[cfg_attr(portable_system, ignore = "needs processes")]
fn the_manual_has_an_example_that_draws_each_warning() {
    if !has_tools(&["bash"]) || !has_locale("en_US.UTF-8") || !sh_looks_at_path() {
        return;
    }
    let printed = |script: &str, example: &str| {
        let output = shell_in(&Scratch::new().0, script).env("EXAMPLE", example).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    let refusal = printed("expr-audit --ignore '?' 2>&1 | head -n 1", "");
    let names: Vec<&str> = refusal.trim_end().split_once("are ").unwrap().1.split(", ").collect();
    // These were released, so scripts and their comments rely on them.
    let released = "shell-operator missing-spaces call-fails extended-pattern substr-from-zero \
        string-order zero-ends-script zero-may-end-script not-checked keyword double-equals option \
        data-as-operator leading-caret pattern-syntax group large-integer number-spelling locale \
        evaluation index-as-search";
    assert!(released.split(' ').all(|name| names.contains(&name)), "{names:?}");

    let manual = as_typed(include_str!("../../man/expr-audit.1"));
    let too_long = format!("expr a : {}", "a".repeat(20_000));
    for name in names {
        let entry = manual.split_once(&format!("\n.It Cm {name}\n")).expect(name).1;
        let mut lines = entry.split("\n.It Cm ").next().unwrap().lines();
        let example = lines.find_map(|line| line.strip_prefix(".Dl ")).unwrap_or(&too_long);
        let script = r#"printf '%s\n' "$EXAMPLE" >a.sh
            names expr-audit --check --enable zero-may-end-script a.sh; names expr-audit --run sh a.sh"#;
        assert!(printed(script, example).contains(&format!("1:{name}")), "{name}");
    }
}

#[test]
fn the_manuals_recipes_work_in_every_dialect_and_draw_no_warning() {
    let manual = manual_as_typed();
    let recipes = manual.split(".Ss ").find(|section| section.starts_with("Recipes")).unwrap();
    assert_eq!(recipes.matches("\n$ ").count(), 6);
    let of_audit = as_typed(include_str!("../../man/expr-audit.1"));
    let worked = of_audit.split(".S").find(|section| section.starts_with("s Uses that")).unwrap();
    for dialect in dialects().iter().filter(|&name| name != "ash") {
        check_examples(
            &worked.replace("\n$ ", &format!("\n$ export EXPR_DIALECT={dialect}; ")),
            |line| line == ".Ed",
        );
        let setting = format!("\n$ export EXPR_DIALECT={dialect} EXPR_LINT=1; ");
        check_examples(&recipes.replace("\n$ ", &setting), |line| line == ".Ed");
    }
}

#[test]
fn the_manuals_point_to_no_file_of_the_source() {
    for manual in [include_str!("../../man/expr.1"), include_str!("../../man/expr-audit.1")] {
        assert!(manual.contains(".Sh SEE ALSO") && !manual.contains("docs/"));
        assert!(!manual.contains(".md"));
    }
}

#[test]
fn every_dialect_is_in_the_help_the_manual_and_the_table() {
    let (_, help, _) = run(&[], &["--help"]);
    let manual = include_str!("../../man/expr.1");
    for text in [&help, manual, include_str!("../../docs/dialects.md")] {
        let words: Vec<&str> = text.split(|sign: char| !sign.is_alphanumeric()).collect();
        for name in dialects() {
            assert!(words.contains(&&*name), "{name} is not in {text:.40}");
        }
    }
}
