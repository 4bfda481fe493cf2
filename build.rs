//! Chooses how the machine goes from one instruction to the next; see `src/machine/dispatch`.
//!
//! The choice is only about speed: the native stack is bounded either way.

fn main() {
    let variable = |name| std::env::var(name).unwrap_or_default();
    // Without the optimiser, each handler would be a full copy of all the others.
    let optimised = matches!(variable("OPT_LEVEL").as_str(), "2" | "3")
        && !variable("CARGO_ENCODED_RUSTFLAGS").contains("opt-level");
    // On these the optimiser can turn a handler's last call into a jump.
    let known_target = matches!(variable("CARGO_CFG_TARGET_ARCH").as_str(), "x86_64" | "aarch64");

    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(threaded)");
    if optimised && known_target {
        println!("cargo::rustc-cfg=threaded");
    }
}
