//! What huge integers need beyond `num-bigint`: fast reading, and a way to be stopped.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use num_bigint::BigInt;

use crate::language::{Limit, Watch};

/// Operands with more bits than this can keep one operation busy for a noticeable time.
const SLOW_BITS: u64 = 1 << 21;

/// The value of an integer token. Halving keeps a very long one from taking quadratic time.
pub(crate) fn parse(token: &[u8]) -> BigInt {
    match token {
        [b'-', digits @ ..] => -parse(digits),
        _ if token.len() < 2000 => {
            BigInt::parse_bytes(token, 10).expect("the lexer accepts only digits")
        }
        _ => {
            let (high, low) = token.split_at(token.len() / 2);
            parse(high) * BigInt::from(10).pow(low.len() as u32) + parse(low)
        }
    }
}

/// Applies `operation`, but gives up when `watch` says so.
///
/// The library cannot be interrupted, so a slow operation runs on a thread of its own. If we give
/// up, that thread finishes unheard.
pub(crate) fn watched<const N: usize, T: Send + 'static>(
    operands: [&BigInt; N],
    watch: &Watch,
    operation: fn([&BigInt; N]) -> T,
) -> Result<T, Limit> {
    if operands.iter().any(|operand| operand.bits() < SLOW_BITS) {
        return Ok(operation(operands));
    }
    let copies = operands.map(BigInt::clone);
    let (sender, receiver) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || sender.send(operation(copies.each_ref())));
    loop {
        match receiver.recv_timeout(Duration::from_millis(10)) {
            Ok(result) => return Ok(result),
            Err(mpsc::RecvTimeoutError::Timeout) => watch.check()?,
            // No thread could be started.
            Err(mpsc::RecvTimeoutError::Disconnected) => return Ok(operation(operands)),
        }
    }
}
