//! What huge integers need beyond `num-bigint`: fast reading, right rounding, and a way to be stopped.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use num_bigint::{BigInt, Sign};
use num_traits::{ToPrimitive, Zero};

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

/// The bytes that multiplying up to, or printing, an integer of `bits` takes with its temporaries.
pub(crate) fn working_space(bits: u64) -> usize {
    usize::try_from(bits.saturating_mul(2)).unwrap_or(usize::MAX)
}

/// The float nearest to `number`. The library's own conversion can miss a low bit that breaks a tie.
pub(crate) fn to_float(number: &BigInt) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let top = (number.magnitude() >> dropped).to_u64().expect("64 bits are left");
    let inexact = number.trailing_zeros().is_some_and(|zeros| zeros < dropped);
    rounded(number.sign(), u128::from(top | u64::from(inexact)), dropped as i64)
}

/// The float nearest to `a / b`, however large the two are. `b` is not zero.
pub(crate) fn quotient(a: &BigInt, b: &BigInt) -> f64 {
    // Scaled like this, the whole quotient has 64 or 65 bits.
    let exponent = a.bits() as i64 - b.bits() as i64 - 64;
    let (dividend, divisor) =
        (a.magnitude() << (-exponent).max(0), b.magnitude() << exponent.max(0));
    let top = (&dividend / &divisor).to_u128().expect("65 bits at most");
    rounded(a.sign() * b.sign(), top | u128::from(!(dividend % divisor).is_zero()), exponent)
}

/// `bits × 2^exponent`, rounded once, with a tie going to the even neighbour. `bits` is below 2^65,
/// and if it is not exact, it has at least 64 bits and the last is set.
fn rounded(sign: Sign, bits: u128, exponent: i64) -> f64 {
    const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;
    const LEAST_EXPONENT: i64 = f64::MIN_EXP as i64 - PRECISION;
    let length = i64::from(u128::BITS - bits.leading_zeros());
    let dropped = (length - PRECISION).max(LEAST_EXPONENT - exponent).max(0);
    let shift = dropped.min(127);
    let (kept, rest) = (bits >> shift, bits & ((1 << shift) - 1));
    let up = 2 * rest + (kept & 1) > 1 << shift;
    // Two factors, since one power of two could be out of range where the result is not.
    let scale = (exponent + dropped).min(2000) as i32;
    let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
    let magnitude = (kept + u128::from(up)) as f64 * power(scale / 2) * power(scale - scale / 2);
    if sign == Sign::Minus { -magnitude } else { magnitude }
}

/// Applies `operation`, but gives up when `watch` says so.
///
/// The library cannot be interrupted, so a slow operation runs on a thread of its own. If we give
/// up, that thread runs to its end and its result is thrown away.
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
