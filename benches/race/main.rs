//! Times whole calls of `expr` against the peers that are installed, and prints Markdown tables.
//!
//! usage: cargo bench [-- [--ours PATH] [--only WORD] [NAME=PEER_PATH]...]

mod audit;
mod timing;
mod workloads;

use std::fs;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;
use timing::medians;
use workloads::{LONGEST, UTF_8, Workload};

struct Entrant {
    name: String,
    path: String,
}

impl Entrant {
    fn command(&self, workload: &Workload) -> Command {
        let mut command = Command::new(&self.path);
        // BusyBox picks its utility by this name.
        command.arg0("expr").args(&workload.arguments).env_clear().env("LC_ALL", workload.locale);
        command.stdout(Stdio::null()).stderr(Stdio::null());
        command
    }

    /// The status and stdout, unless that takes over five seconds.
    fn answer(&self, workload: &Workload) -> Option<(i32, Vec<u8>)> {
        let child = self.command(workload).stdout(Stdio::piped()).spawn().ok()?;
        let (id, (sender, receiver)) = (child.id(), std::sync::mpsc::channel());
        std::thread::spawn(move || sender.send(child.wait_with_output()));
        let Ok(output) = receiver.recv_timeout(Duration::from_secs(5)) else {
            Command::new("sh").args(["-c", &format!("kill -KILL {id}")]).status().expect("sh runs");
            return None;
        };
        output.ok().and_then(|output| Some((output.status.code()?, output.stdout)))
    }

    /// Peak resident memory in MiB, if GNU time is installed to tell it.
    fn peak_memory(&self, workload: &Workload) -> Option<f64> {
        let mut command = Command::new("/usr/bin/time");
        command
            .args(["-q", "-f", "%M", &self.path])
            .args(&workload.arguments)
            .env_clear()
            .env("LC_ALL", workload.locale);
        let stderr = String::from_utf8(command.output().ok()?.stderr).ok()?;
        let kibibytes: f64 = stderr.lines().last()?.parse().ok()?;
        Some(kibibytes / 1024.0)
    }
}

fn cell(value: Option<f64>) -> String {
    match value {
        None => "–".into(),
        Some(..0.005) => "<0.01".into(),
        Some(value) => format!("{value:.2}"),
    }
}

fn race(ours: &Entrant, peers: &[Entrant], workloads: &[Workload]) {
    let names: String = peers.iter().map(|peer| format!(" ÷ {} |", peer.name)).collect();
    println!(
        "| workload | ms |{names} MiB | MiB ÷ {} |\n|---|{}",
        peers[0].name,
        "--:|".repeat(peers.len() + 3)
    );
    for workload in workloads {
        let answer = ours.answer(workload);
        let agrees: Vec<bool> = peers.iter().map(|peer| peer.answer(workload) == answer).collect();
        assert!(answer.is_some(), "no answer on {}", workload.name);
        let counted =
            peers.iter().zip(&agrees).filter(|(_, agrees)| **agrees).map(|(peer, _)| peer);
        let mut times = medians(
            [ours].into_iter().chain(counted).map(|entrant| entrant.command(workload)).collect(),
        )
        .into_iter();
        let time = times.next().expect("ours ran");
        let ratios: String = agrees
            .iter()
            .map(|agrees| {
                cell(agrees.then(|| times.next()).flatten().map(|theirs| time / theirs)) + " | "
            })
            .collect();
        let memory = ours.peak_memory(workload);
        let memory_ratio = memory
            .zip(agrees[0].then(|| peers[0].peak_memory(workload)).flatten())
            .map(|(ours, theirs)| ours / theirs);
        println!(
            "| {} | {time:.2} | {ratios}{} | {} |",
            workload.name,
            cell(memory),
            cell(memory_ratio)
        );
    }
}

/// Our time over that of a C program which only writes a line, linked as ours is.
fn start_up(ours: &Entrant, workloads: &[Workload]) {
    const SOURCE: &str =
        "#include <unistd.h>\nint main(void) { return write(1, \"0\\n\", 2) != 2; }";
    let file = fs::read(&ours.path).expect("ours can be read");
    let is_dynamic = file.windows(8).any(|bytes| bytes == b"ld-linux");
    let compiler: &[&str] = if is_dynamic { &["cc"] } else { &["musl-gcc", "-static"] };
    let path = format!("{}/empty", env!("CARGO_TARGET_TMPDIR"));
    let source = format!("{path}.c");
    fs::write(&source, SOURCE).expect("the source can be written");
    let built =
        Command::new(compiler[0]).args(&compiler[1..]).args(["-O2", &source, "-o", &path]).status();
    if !built.is_ok_and(|status| status.success()) {
        return println!("\nWithout {} there is no empty program to compare with.", compiler[0]);
    }
    let empty = Entrant { name: "empty".into(), path };
    println!("\n| workload | ÷ an empty program |\n|---|--:|");
    for workload in workloads.iter().filter(|workload| workload.name.starts_with("everyday")) {
        let times = medians(vec![ours.command(workload), empty.command(workload)]);
        println!("| {} | {:.2} |", workload.name, times[0] / times[1]);
    }
}

fn growth(ours: &Entrant, only: &str) {
    let mut pairs: Vec<_> =
        workloads::all(13_000).into_iter().zip(workloads::all(130_000)).collect();
    pairs.retain(|(short, long)| short.name.contains(only) && short.arguments != long.arguments);
    if !pairs.is_empty() {
        println!("\n| 130,000 ÷ 13,000 bytes | time | memory |\n|---|--:|--:|");
    }
    for (short, long) in &pairs {
        let times = medians(vec![ours.command(short), ours.command(long)]);
        let memory = ours.peak_memory(short).zip(ours.peak_memory(long));
        println!(
            "| {} | {:.2} | {} |",
            short.name,
            times[1] / times[0],
            cell(memory.map(|(short, long)| long / short))
        );
    }
}

/// How long each kind of work takes to reach the work limit, and how much memory.
fn refusals(ours: &Entrant, only: &str) {
    let mut chosen = workloads::refused();
    chosen.retain(|workload| workload.name.contains(only));
    if !chosen.is_empty() {
        println!("\n| workload | seconds | MiB |\n|---|--:|--:|");
    }
    for workload in &chosen {
        let status = ours.command(workload).status().expect("ours starts");
        if status.code() != Some(3) {
            println!("| {} | not refused | – |", workload.name);
            continue;
        }
        let seconds = medians(vec![ours.command(workload)])[0] / 1000.0;
        println!("| {} | {seconds:.2} | {} |", workload.name, cell(ours.peak_memory(workload)));
    }
}

fn main() {
    let mut ours = Entrant { name: "ours".into(), path: env!("CARGO_BIN_EXE_expr").into() };
    let usual = [("GNU", "/usr/bin/expr"), ("BusyBox", "/bin/busybox")]
        .into_iter()
        .filter(|(_, path)| Path::new(path).exists());
    let mut peers: Vec<Entrant> =
        usual.map(|(name, path)| Entrant { name: name.into(), path: path.into() }).collect();
    let (mut arguments, mut only) = (std::env::args().skip(1), String::new());
    while let Some(argument) = arguments.next() {
        match (&*argument, argument.split_once('=')) {
            ("--bench", _) => {}
            ("--ours", _) => ours.path = arguments.next().expect("--ours takes a path"),
            ("--only", _) => only = arguments.next().expect("--only takes a word"),
            (_, Some((name, path))) => peers.push(Entrant { name: name.into(), path: path.into() }),
            _ => panic!("usage: cargo bench -- [--ours PATH] [--only WORD] [NAME=PEER_PATH]..."),
        }
    }
    assert!(!peers.is_empty(), "no peer is installed; name one as NAME=PATH");
    let probe = Workload { name: "", locale: UTF_8, arguments: vec!["length".into(), "é".into()] };
    let has_utf_8 = ours.answer(&probe) == Some((0, b"1\n".to_vec()));
    if !has_utf_8 {
        println!("The locale {UTF_8} is not installed, so its workloads run in C.\n");
    }
    let chosen: Vec<Workload> = workloads::all(LONGEST)
        .into_iter()
        .filter(|workload| workload.name.contains(&only))
        .collect();
    if !chosen.is_empty() {
        race(&ours, &peers, &chosen);
        start_up(&ours, &chosen);
        growth(&ours, &only);
    }
    refusals(&ours, &only);
    if "audit".contains(&only) {
        audit::race();
    }
}
