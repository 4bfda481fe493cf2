//! Arithmetic on numbers of any size. The machine does the one-word cases itself.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Failure, Operator, Runtime};
use crate::heap::{Value, View, bignum};

fn exact(number: &View) -> Option<Cow<'_, BigInt>> {
    match number {
        View::Int(small) => Some(Cow::Owned(BigInt::from(*small))),
        View::Big(big) => Some(Cow::Borrowed(big.number())),
        _ => None,
    }
}

fn inexact(number: View) -> f64 {
    match number {
        View::Int(small) => small as f64,
        View::Big(big) => bignum::to_float(big.number()),
        View::Float(float) => float,
        _ => unreachable!("the table asks for a number"),
    }
}

pub(super) fn compare(a: Value, b: Value) -> Option<Ordering> {
    match (a.view(), b.view()) {
        (View::Int(a), View::Int(b)) => Some(a.cmp(&b)),
        (a @ View::Float(_), b) | (a, b @ View::Float(_)) => inexact(a).partial_cmp(&inexact(b)),
        (a, b) => exact(&a).partial_cmp(&exact(&b)),
    }
}

/// Folds from the left, pair by pair.
pub(super) fn fold(
    runtime: &mut Runtime,
    operator: Operator,
    numbers: &[Value],
) -> Result<Value, Failure> {
    let used = runtime.heap.used();
    let result = numbers[1..].iter().try_fold(numbers[0], |a, &b| {
        if let Some(result) = operator.quick(a, b) {
            return Ok(result);
        }
        let (a, b) = (a.view(), b.view());
        match exact(&a).zip(exact(&b)) {
            Some((a, b)) => integers(runtime, operator, &a, &b),
            None => {
                let result = operator.on_floats(inexact(a), inexact(b));
                Ok(runtime.heap.float(result.ok_or(Failure::DivisionByZero)?))
            }
        }
    });
    result.map_err(|failure| match failure {
        // The next try starts over, so it needs the memory of the earlier steps too.
        Failure::NeedsMemory(bytes) => {
            Failure::NeedsMemory(bytes.saturating_add(runtime.heap.used().saturating_sub(used)))
        }
        other => other,
    })
}

fn integers(
    runtime: &mut Runtime,
    operator: Operator,
    a: &BigInt,
    b: &BigInt,
) -> Result<Value, Failure> {
    let bits = a.bits() + b.bits();
    runtime.afford(match operator {
        Operator::Add | Operator::Subtract => (bits / 8) as usize,
        Operator::Multiply | Operator::Divide => bignum::working_space(bits),
    })?;
    let result = match operator {
        Operator::Add => Ok(a + b),
        Operator::Subtract => Ok(a - b),
        Operator::Multiply => bignum::watched([a, b], &runtime.watch, |[a, b]| a * b),
        Operator::Divide if b.is_zero() => return Err(Failure::DivisionByZero),
        Operator::Divide => bignum::watched([a, b], &runtime.watch, |[a, b]| a / b),
    };
    Ok(runtime.heap.integer(result.map_err(Failure::Limit)?))
}

impl Operator {
    /// The result, if the operands and it each fit in a word.
    #[inline(always)]
    pub fn quick(self, a: Value, b: Value) -> Option<Value> {
        match self {
            Self::Add => a.quick_add(b),
            Self::Subtract => a.quick_subtract(b),
            Self::Multiply => a.quick_multiply(b),
            Self::Divide => a.quick_divide(b),
        }
    }

    /// `None` for a division by zero.
    pub fn on_floats(self, a: f64, b: f64) -> Option<f64> {
        match self {
            Self::Add => Some(a + b),
            Self::Subtract => Some(a - b),
            Self::Multiply => Some(a * b),
            Self::Divide => (b != 0.0).then(|| a / b),
        }
    }
}
