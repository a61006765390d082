//! Names the kinds of target that the binaries' source tells apart, and sets a linker option.
//!
//! None of this is a Cargo feature, because no choice here is right for `--all-features`.

use std::process::Command;
use std::{env, fs};

/// For the tests: on Unix too, use the `System` of Windows and WASI.
const PORTABLE: &str = "EXPR_TEST_PORTABLE";

/// Starts each segment on a page of its own. Otherwise the length of the code decides whether the
/// data that the loader writes takes two pages or three, and a page is 0.5% of an everyday call.
const ALIGNED_SEGMENTS: &str = "-Wl,-z,separate-loadable-segments";

fn main() {
    let target = |key: &str| env::var(format!("CARGO_CFG_{key}")).unwrap_or_default();
    let portable_system = env::var_os(PORTABLE).is_some();
    println!("cargo::rerun-if-env-changed={PORTABLE}");
    if portable_system {
        println!("cargo::warning={PORTABLE} is set: this expr is for tests, and wrong on Unix");
    }
    let is_static = target("TARGET_FEATURE").contains("crt-static");

    let c_library = env::var_os("CARGO_CFG_UNIX").is_some() && !portable_system;
    let linux_gnu = c_library && target("TARGET_OS") == "linux" && target("TARGET_ENV") == "gnu";
    // `make static` links glibc's target with musl.
    let musl_gcc = linux_gnu && is_static && linker().ends_with("musl-gcc");
    let glibc = linux_gnu && !musl_gcc;
    // Leaving out the standard library rests on which symbols a target's `core` and `alloc` name.
    // So it is done only where the result has been run.
    let is_run = ["x86_64", "x86", "aarch64", "s390x"].contains(&&*target("TARGET_ARCH"));
    let own_runtime = linux_gnu && is_run && !(glibc && is_static);

    // The gain was measured only there. On some processors a page is 64 KiB.
    if own_runtime && glibc && target("TARGET_ARCH") == "x86_64" && links_with(ALIGNED_SEGMENTS) {
        println!("cargo::rustc-link-arg-bin=expr={ALIGNED_SEGMENTS}");
    }

    for (name, holds) in [
        ("portable_system", portable_system),
        ("c_library", c_library),
        ("musl_gcc", musl_gcc),
        ("glibc", glibc),
        ("own_runtime", own_runtime),
    ] {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }
}

/// The program that Cargo links with, if any setting names one.
fn linker() -> String {
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let named = flags.rsplit('\x1f').find_map(|flag| Some(flag.split_once("linker=")?.1.into()));
    named.or(env::var("RUSTC_LINKER").ok()).unwrap_or_default()
}

/// Whether an empty program links with this option. Some linkers, such as gold, refuse what they do
/// not know.
fn links_with(option: &str) -> bool {
    let setting = |name: &str| env::var(name).unwrap_or_default();
    let folder = setting("OUT_DIR");
    let source = format!("{folder}/empty.rs");
    let mut rustc = Command::new(setting("RUSTC"));
    rustc.args([&source, "--out-dir", &folder, "--target", &setting("TARGET")]);
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(setting("CARGO_ENCODED_RUSTFLAGS").split_terminator('\x1f'));
    rustc.arg(format!("-Clink-arg={option}"));
    fs::write(&source, "fn main() {}").is_ok()
        && rustc.output().is_ok_and(|run| run.status.success())
}
