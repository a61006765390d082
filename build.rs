//! Names the kinds of target that the binary's source tells apart, and lays the binary out.

use std::env;
use std::process::Command;

fn main() {
    let target = |key: &str| env::var(format!("CARGO_CFG_{key}")).unwrap_or_default();
    let has_feature = |name: &str| env::var_os(format!("CARGO_FEATURE_{name}")).is_some();

    let c_library = env::var_os("CARGO_CFG_UNIX").is_some() && !has_feature("STD_SYSTEM");
    let linux_gnu = c_library && target("TARGET_OS") == "linux" && target("TARGET_ENV") == "gnu";
    let glibc = linux_gnu && !has_feature("MUSL_GCC");
    // Leaving out the standard library rests on which symbols a target's `core` and `alloc` name.
    // So it is done only where CI runs the result.
    let is_run = ["x86_64", "x86", "aarch64", "s390x"].contains(&&*target("TARGET_ARCH"));
    let static_glibc = glibc && target("TARGET_FEATURE").contains("crt-static");
    let own_runtime = linux_gnu && is_run && !static_glibc;

    for (name, holds) in [("c_library", c_library), ("glibc", glibc), ("own_runtime", own_runtime)]
    {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if holds {
            println!("cargo::rustc-cfg={name}");
        }
    }

    let root = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    let [everyday, fixed] =
        ["everyday", "static"].map(|name| format!("{root}/src/system/unix/{name}.ld"));
    let is_measured = own_runtime && target("TARGET_ARCH") == "x86_64";
    let link_arguments: &[&str] = if is_measured && has_feature("MUSL_GCC") {
        &["-T", &everyday, "-T", &fixed, "-Wl,-z,noseparate-code,-z,norelro"]
    } else if is_measured && linker_takes(&everyday) {
        &["-T", &everyday]
    } else {
        &[]
    };
    for argument in link_arguments {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    println!("cargo::rerun-if-changed={everyday}");
    println!("cargo::rerun-if-changed={fixed}");
}

/// Some linkers, such as gold and mold, refuse the script. It only adds speed, so it is left out
/// if the user chose a linker, or if the default one fails with it.
fn linker_takes(script: &str) -> bool {
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let is_chosen = env::var_os("RUSTC_LINKER").is_some()
        || flags.contains("linker")
        || flags.contains("-ld")
        || flags.contains("-B");
    let output = format!("{}/probe", env::var("OUT_DIR").unwrap_or_default());
    let mut probe = Command::new("cc");
    probe.args(["-shared", "-xc", "/dev/null", "-T", script, "-o", &output]);
    !is_chosen && probe.output().is_ok_and(|outcome| outcome.status.success())
}
