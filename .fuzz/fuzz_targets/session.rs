#![no_main]

#[allow(dead_code, reason = "it has the other target too")]
#[path = "../../tests/fuzz/targets.rs"]
mod targets;

const TIME: std::time::Duration = std::time::Duration::from_millis(50);

libfuzzer_sys::fuzz_target!(|input: &[u8]| targets::session(input, Some(TIME)));
