//! `expr-audit`: reading against ShellCheck, and a run against the same run without it.

use crate::timing::medians;
use std::fs;
use std::process::{Command, Stdio};

const AUDIT: &str = env!("CARGO_BIN_EXE_expr-audit");
const LOOP: &str = "i=0\nwhile [ $i -lt 1000 ]; do i=$(expr $i + 1); done\n";
/// ShellCheck takes minutes over some larger scripts.
const LARGEST_SCRIPT: usize = 32 << 10;

fn quiet(program: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments).env_clear().env("PATH", "/usr/bin:/bin");
    command.env("XDG_STATE_HOME", env!("CARGO_TARGET_TMPDIR"));
    command.stdout(Stdio::null()).stderr(Stdio::null());
    command
}

/// The shell scripts in `/usr/bin` that have the word `expr`. The audit does not scan any other.
fn scripts() -> Vec<String> {
    let paths = fs::read_dir("/usr/bin").into_iter().flatten().flatten().map(|entry| entry.path());
    let is_wanted = |text: String| {
        let first_line = text.lines().next().unwrap_or_default();
        first_line.starts_with("#!")
            && first_line.ends_with("sh")
            && text.contains("expr ")
            && text.len() <= LARGEST_SCRIPT
    };
    let wanted =
        paths.filter(|path| !path.is_symlink() && fs::read_to_string(path).is_ok_and(is_wanted));
    wanted.map(|path| path.display().to_string()).collect()
}

pub fn race() {
    println!("\n| workload | ms | ratio | to |\n|---|--:|--:|---|");
    let scripts = scripts();
    let names: Vec<&str> = scripts.iter().map(String::as_str).collect();
    if !names.is_empty() && quiet("shellcheck", &["--version"]).status().is_ok() {
        let check = quiet(AUDIT, &[&["--check"], &*names].concat());
        let times = medians(vec![check, quiet("shellcheck", &names)]);
        let count = names.len();
        println!(
            "| `--check` of {count} scripts | {:.1} | {:.4} | ShellCheck |",
            times[0],
            times[0] / times[1]
        );
    }
    race_run("a loop of 1,000 calls", LOOP);
    for lines in [500, 4000] {
        let steps = (0..lines).map(|step| format!("x=$(expr $x + {step})\n"));
        race_run(&format!("{lines} equal lines"), &"x=$(expr $x + 1)\n".repeat(lines));
        race_run(&format!("{lines} different lines"), &String::from_iter(steps));
    }
}

fn race_run(workload: &str, text: &str) {
    let script = format!("{}/audited.sh", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&script, format!("x=0\n{text}")).expect("the script can be written");
    let times = medians(vec![quiet(AUDIT, &["--run", "sh", &script]), quiet("sh", &[&script])]);
    println!(
        "| {workload} | {:.0} | {:.2} | the script by itself |",
        times[0],
        times[0] / times[1]
    );
}
