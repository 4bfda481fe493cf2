//! Chooses how the machine goes from one instruction to the next; see `src/machine/dispatch`.

fn main() {
    let variable = |name| std::env::var(name).unwrap_or_default();
    let optimised = matches!(variable("OPT_LEVEL").as_str(), "2" | "3");
    let known_target = matches!(variable("CARGO_CFG_TARGET_ARCH").as_str(), "x86_64" | "aarch64")
        && variable("CARGO_CFG_TARGET_FAMILY") == "unix";
    // Checks and instrumentation can put code after a call, which then is no jump.
    let flags = variable("CARGO_ENCODED_RUSTFLAGS");
    let instrumented = std::env::var_os("CARGO_CFG_DEBUG_ASSERTIONS").is_some()
        || ["sanitize", "instrument", "profile-generate", "opt-level"]
            .iter()
            .any(|flag| flags.contains(flag));

    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(threaded)");
    if optimised && known_target && !instrumented {
        println!("cargo::rustc-cfg=threaded");
    }
}
