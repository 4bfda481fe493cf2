#![no_main]

#[allow(dead_code, reason = "it has the other target too")]
#[path = "../../tests/fuzz/targets.rs"]
mod targets;

libfuzzer_sys::fuzz_target!(|input: &[u8]| targets::session(input));
