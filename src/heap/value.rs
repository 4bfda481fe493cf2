//! A value is one machine word, and this is the only module that knows its bits.
//!
//! The low bits say what the word is:
//!
//! | Bits   | Meaning |
//! | ------ | ------- |
//! | `xxx0` | a small integer, in the other 63 bits |
//! | `xx01` | a float, rotated |
//! | `0011` | the address of a pair |
//! | `0111` | the address of a closure |
//! | `1011` | the address of any other object, whose first word says which |
//! | `1111` | nil, true, a built-in, or the mark of an unbound global |
//!
//! With a zero tag, small integers add, subtract and compare as they are, and the processor's
//! overflow flag says when a result needs the heap. Objects start on 16-byte boundaries, so an
//! address has four bits to spare and needs no shift.
//!
//! A float needs all 64 bits, but programs use few of the exponents. Adding a bias and rotating
//! brings two bits from the top of the exponent to the bottom of the word, where they spell the
//! float tag for zero, for every magnitude from about 1e-38 to 1e38, and for infinity and NaN.
//! Those floats are unboxed, with every bit kept; the others live on the heap. The idea is
//! "self-tagging", from Melançon, Feeley and Serrano. The more usual NaN-boxing would unbox all
//! floats, but leave integers only 48 bits, too few for a common random number generator.

use std::marker::PhantomData;

/// It may be an address, so like a pointer it is not `Send`; [`super::held`] relies on that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Value(u64, PhantomData<*const ()>);

/// A value that is known to be a small integer, which saves a test when it is an operand.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SmallInt(i32);

impl SmallInt {
    pub fn new(number: i64) -> Option<Self> {
        number.checked_mul(2)?.try_into().ok().map(Self)
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        // SAFETY: `new` has doubled it.
        unsafe { std::hint::assert_unchecked(self.0 & 1 == 0) };
        Value::of(i64::from(self.0) as u64)
    }
}

/// The kinds of word that hold an address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    Pair = 0b0011,
    Closure = 0b0111,
    Object = 0b1011,
}

const TAG_MASK: u64 = 0b1111;
const CONSTANT: u64 = 0b1111;
const BUILTIN: u64 = 0x3F;
/// A byte that no value ends in and no object starts with.
pub(super) const POISON: u8 = 0x4F;
const FLOAT_BIAS: u64 = 0b11 << 59;

/// A built-in's row in the table of built-ins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct BuiltinId(pub u8);

impl Value {
    pub const NIL: Self = Self::of(CONSTANT);
    pub const TRUE: Self = Self::of(0x10 | CONSTANT);
    /// What a variable holds before it is defined. No program ever sees it.
    pub const UNBOUND: Self = Self::of(0x20 | CONSTANT);
    pub const ZERO: Self = Self::of(0);

    #[inline(always)]
    const fn of(bits: u64) -> Self {
        Self(bits, PhantomData)
    }

    pub fn boolean(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::NIL }
    }

    #[inline(always)]
    pub fn is_nil(self) -> bool {
        self == Self::NIL
    }

    #[inline(always)]
    pub fn small_int(number: i64) -> Option<Self> {
        number.checked_mul(2).map(|bits| Self::of(bits as u64))
    }

    #[inline(always)]
    pub fn as_small_int(self) -> Option<i64> {
        (self.0 & 1 == 0).then_some(self.0 as i64 >> 1)
    }

    #[inline(always)]
    pub fn small_float(number: f64) -> Option<Self> {
        let bits = number.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(4);
        (bits & 0b11 == 0b01).then_some(Self::of(bits))
    }

    #[inline(always)]
    pub fn as_small_float(self) -> Option<f64> {
        (self.0 & 0b11 == 0b01).then(|| self.decode_float())
    }

    #[inline(always)]
    pub fn is_small_number(self) -> bool {
        self.0 & 0b11 != 0b11
    }

    pub fn builtin(id: BuiltinId) -> Self {
        Self::of(u64::from(id.0) << 8 | BUILTIN)
    }

    #[inline(always)]
    pub fn as_builtin(self) -> Option<BuiltinId> {
        (self.0 & 0xFF == BUILTIN).then_some(BuiltinId((self.0 >> 8) as u8))
    }

    /// An even address outside the heap, which the collector will take for an integer.
    #[inline(always)]
    pub fn foreign(address: usize) -> Self {
        debug_assert!(address.is_multiple_of(2));
        Self::of(address as u64)
    }

    #[inline(always)]
    pub fn as_foreign(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(super) fn tagged<T>(tag: Tag, object: *mut T) -> Self {
        Self::of(object.expose_provenance() as u64 + tag as u64)
    }

    #[inline(always)]
    pub(super) fn untagged<T>(self, tag: Tag) -> Option<*mut T> {
        let address = self.0.wrapping_sub(tag as u64);
        (address & TAG_MASK == 0).then(|| std::ptr::with_exposed_provenance_mut(address as usize))
    }

    /// Where the value is on the heap, if it is there at all.
    #[inline(always)]
    pub(super) fn address(self) -> Option<usize> {
        self.is_on_heap().then_some((self.0 & !TAG_MASK) as usize)
    }

    #[inline(always)]
    pub fn is_on_heap(self) -> bool {
        const ADDRESSES: u32 =
            1 << Tag::Pair as u32 | 1 << Tag::Closure as u32 | 1 << Tag::Object as u32;
        ADDRESSES >> (self.0 & TAG_MASK) & 1 == 1
    }
}

/// Arithmetic that stays within one word. `None` means that it takes more: a big or boxed number,
/// a division by zero, or an operand that is no number.
impl Value {
    #[inline(always)]
    pub fn both_small_ints(self, other: Self) -> bool {
        (self.0 | other.0) & 1 == 0
    }

    #[inline(always)]
    pub fn quick_add(self, other: Self) -> Option<Self> {
        self.quick(other, i64::checked_add, |a, b| Some(a + b))
    }

    #[inline(always)]
    pub fn quick_subtract(self, other: Self) -> Option<Self> {
        self.quick(other, i64::checked_sub, |a, b| Some(a - b))
    }

    #[inline(always)]
    pub fn quick_multiply(self, other: Self) -> Option<Self> {
        self.quick(other, |a, b| a.checked_mul(b >> 1), |a, b| Some(a * b))
    }

    #[inline(always)]
    pub fn quick_divide(self, other: Self) -> Option<Self> {
        self.quick(other, |a, b| a.checked_div(b)?.checked_mul(2), |a, b| (b != 0.0).then(|| a / b))
    }

    #[inline(always)]
    pub fn quick_compare(
        self,
        other: Self,
        integers: impl Fn(i64, i64) -> bool,
        floats: impl Fn(f64, f64) -> bool,
    ) -> Option<bool> {
        if self.both_small_ints(other) {
            return Some(integers(self.0 as i64, other.0 as i64));
        }
        std::hint::cold_path();
        self.widen_both(other).map(|(a, b)| floats(a, b))
    }

    /// `integers` works on the tagged words, which are twice the numbers.
    #[inline(always)]
    fn quick(
        self,
        other: Self,
        integers: impl Fn(i64, i64) -> Option<i64>,
        floats: impl Fn(f64, f64) -> Option<f64>,
    ) -> Option<Self> {
        if self.both_small_ints(other) {
            return integers(self.0 as i64, other.0 as i64).map(|bits| Self::of(bits as u64));
        }
        std::hint::cold_path();
        let (a, b) = self.widen_both(other)?;
        Self::small_float(floats(a, b)?)
    }

    #[inline(always)]
    fn widen_both(self, other: Self) -> Option<(f64, f64)> {
        if (self.0.wrapping_sub(1) | other.0.wrapping_sub(1)) & 0b11 == 0 {
            return Some((self.decode_float(), other.decode_float()));
        }
        std::hint::cold_path();
        let widen =
            |number: Self| number.as_small_float().or(number.as_small_int().map(|int| int as f64));
        widen(self).zip(widen(other))
    }

    #[inline(always)]
    fn decode_float(self) -> f64 {
        f64::from_bits(self.0.rotate_right(4).wrapping_sub(FLOAT_BIAS))
    }
}

#[cfg(test)]
mod tests {
    use super::Value;

    #[test]
    fn everyday_floats_are_unboxed_with_every_bit() {
        for number in [0.0, -0.0, 1.0, -0.1, 1e-38, 1e38, f64::INFINITY, f64::NAN] {
            let back = Value::small_float(number).and_then(Value::as_small_float);
            assert_eq!(back.map(f64::to_bits), Some(number.to_bits()));
        }
        assert_eq!(Value::small_float(1e39), None);
        assert_eq!(Value::small_float(1e-39), None);
    }

    #[test]
    fn integer_overflow_is_refused() {
        let int = |number| Value::small_int(number).unwrap();
        let (least, greatest) = (int(-(1 << 62)), int((1 << 62) - 1));
        assert_eq!(Value::small_int(1 << 62), None);
        assert_eq!(greatest.quick_add(int(1)), None);
        assert_eq!(least.quick_subtract(int(1)), None);
        assert_eq!(least.quick_multiply(int(-1)), None);
        assert_eq!(least.quick_divide(int(-1)), None);
        assert_eq!(int(-7).quick_divide(int(2)), Some(int(-3)));
    }
}
