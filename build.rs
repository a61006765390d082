//! Names the kinds of target that the binary's source tells apart.

use std::env;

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
    println!("cargo::rerun-if-changed=packaging/static.ld");
}
