//! Names the kinds of target that the binaries' source tells apart.
//!
//! None of this is a Cargo feature, because no choice here is right for `--all-features`.

use std::env;

/// For the tests: on Unix too, use the `System` of Windows and WASI.
const PORTABLE: &str = "EXPR_TEST_PORTABLE";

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
