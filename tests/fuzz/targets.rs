//! What the fuzzers check. The test suite runs the same checks on what they have found.

use std::io::{self, Read};
use std::sync::Mutex;
use std::time::Duration;

use ourscheme::{Config, Dialect, Mode, run_session};

/// How many inputs a target takes before its share of comparisons must hold.
pub const SAMPLE: usize = 40;

/// The inputs of one target so far, and those of them that came to a comparison.
struct Tally(Mutex<(usize, usize)>);

impl Tally {
    const fn new() -> Self {
        Self(Mutex::new((0, 0)))
    }

    /// Checks that two outputs are the same. Where there are none, nothing has been compared, and that may
    /// be so for half of the inputs at most.
    fn compare(&self, first: Option<Vec<u8>>, second: Option<Vec<u8>>) {
        assert_eq!(first, second);
        let (tried, compared) = &mut *self.0.lock().unwrap();
        *tried += 1;
        *compared += usize::from(first.is_some());
        assert!(*tried < SAMPLE || 2 * *compared >= *tried, "only {compared} of {tried} compared");
    }
}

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
    static TALLY: Tally = Tally::new();
    for dialect in [Dialect::Project1, Dialect::Project1Of2017] {
        let config = Config::new(dialect).max_nesting(100);
        let (front, back) =
            input.split_at(input.first().map_or(0, |&byte| usize::from(byte) % input.len()));
        let cut = run(&config, front.chain(back)).0;
        let friendly = run(&config.mode(Mode::Friendly), input).0;
        TALLY.compare(cut, friendly);
    }
}

/// Short of a limit, neither the mode nor the timing of collections changes the answers.
///
/// Only an input that may loop needs `time`. The other limits count work, which is the same on any machine.
pub fn session(input: &[u8], time: Option<Duration>) {
    static TALLY: Tally = Tally::new();
    let dialect =
        [Dialect::Full, Dialect::Full, Dialect::Project4, Dialect::Project2][input.len() % 4];
    let config = Config::new(dialect).max_nesting(100).max_depth(200).max_memory(1 << 20);
    let config = time.into_iter().fold(config, Config::timeout);
    let (plain, notices) = run(&config, input);
    let (stressed, reports) = run(&config.mode(Mode::Friendly).stress_collector(), input);
    let is_limited = ["--timeout", "--max-memory"]
        .iter()
        .any(|flag| notices.contains(flag) || reports.contains(flag));
    if is_limited { TALLY.compare(None, None) } else { TALLY.compare(plain, stressed) }
}
