//! What the fuzzers check. The test suite runs the same checks on what they have found.

use std::io::{self, Read};
use std::time::Duration;

use ourscheme::{Config, Dialect, Mode, run_session};

/// The answers, if they fit in a modest buffer, and the diagnostics.
fn run(config: &Config, input: impl Read) -> (Option<Vec<u8>>, String) {
    let (mut output, mut diagnostics) =
        (io::Cursor::new(vec![0; 1 << 16].into_boxed_slice()), Vec::new());
    let fitted = run_session(config, input, &mut output, &mut diagnostics).is_ok();
    let diagnostics = String::from_utf8(diagnostics).expect("reports are UTF-8");
    assert!(!diagnostics.contains(|character: char| character.is_control() && character != '\n'));
    assert!(!diagnostics.contains("Failed to read contents"));
    (fitted.then(|| output.get_ref()[..output.position() as usize].to_vec()), diagnostics)
}

/// In both editions, neither the mode nor the cutting of the input changes the answers.
pub fn reader(input: &[u8]) {
    for dialect in [Dialect::Project1, Dialect::Project1Of2017] {
        let config = Config::new(dialect).max_nesting(100);
        let (front, back) =
            input.split_at(input.first().map_or(0, |&byte| usize::from(byte) % input.len()));
        assert_eq!(run(&config, front.chain(back)).0, run(&config.mode(Mode::Friendly), input).0);
    }
}

/// Short of a limit, neither the mode nor the timing of collections changes the answers.
pub fn session(input: &[u8]) {
    let dialect =
        [Dialect::Full, Dialect::Full, Dialect::Project4, Dialect::Project2][input.len() % 4];
    let config = Config::new(dialect)
        .max_nesting(100)
        .max_depth(200)
        .max_memory(1 << 20)
        .timeout(Duration::from_millis(50));
    let (plain, notices) = run(&config, input);
    let (stressed, reports) = run(&config.mode(Mode::Friendly).stress_collector(), input);
    if !["--timeout", "--max-memory"]
        .iter()
        .any(|flag| notices.contains(flag) || reports.contains(flag))
    {
        assert_eq!(plain, stressed);
    }
}
