//! Heap values inside Rust data, where the collector cannot look.
//!
//! Compiled code is such data. The heap takes it only if it is `Send`, which a value or a handle
//! never is. The one way to put a value in it is therefore as a [`Held`], and the one way to make a
//! `Held` adds the value to a [`Pool`], which the collector walks. To forget a root is a type error.

use std::any::Any;
use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;

use super::object::{CodeData, Kind, Payload, RecordData};
use super::value::Tag;
use super::{Code, Heap, Signature, Value};

/// A value, or a typed handle to one.
pub(crate) trait Handle: Copy {
    fn as_value(self) -> Value;
}

impl Handle for Value {
    fn as_value(self) -> Value {
        self
    }
}

/// A handle that a pool keeps alive.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub(crate) struct Held<T>(T);

// SAFETY: a `Held` lives only in data that a heap owns, and a heap never leaves its thread.
unsafe impl<T> Send for Held<T> {}

impl<T> Deref for Held<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// The values that one piece of Rust data holds, as a list on the heap.
pub(crate) struct Pool(Value);

impl Default for Pool {
    fn default() -> Self {
        Self(Value::NIL)
    }
}

impl Pool {
    #[inline]
    pub fn hold<T: Handle>(&mut self, heap: &mut Heap, handle: T) -> Held<T> {
        if handle.as_value().is_on_heap() {
            self.0 = heap.cons(handle.as_value(), self.0).value();
        }
        Held(handle)
    }
}

/// Rust data that the heap owns, and frees like any other object.
pub(crate) struct Record<T>(*mut RecordData, PhantomData<T>);

impl<T> Clone for Record<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Record<T> {}

impl<T> Handle for Record<T> {
    fn as_value(self) -> Value {
        Value::tagged(Tag::Object, self.0)
    }
}

impl<T> Deref for Record<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        super::space::assert_live(self.0.addr());
        // SAFETY: the record is live, the heap owns its data for that long, and it was made of a `T`.
        unsafe { &*(*self.0).payload.data.cast::<T>() }
    }
}

impl Heap {
    /// A record of `data`, which takes about `bytes`, and whose values are in `pool`.
    pub fn record<T: Any + Send>(&mut self, data: T, pool: Pool, bytes: usize) -> Record<T> {
        let data: Rc<dyn Any> = Rc::new(data);
        let payload = Payload { pool: Cell::new(pool.0), data: Rc::as_ptr(&data) };
        let object = self.place_sized(RecordData { kind: Kind::Record, payload });
        let record = Record::<T>(object, PhantomData);
        self.own(record.as_value(), data, bytes);
        record
    }

    /// Like [`Self::record`], for code that closures run.
    pub fn code(
        &mut self,
        signature: Signature,
        data: impl Any + Send,
        pool: Pool,
        bytes: usize,
    ) -> Code {
        let data: Rc<dyn Any> = Rc::new(data);
        let payload = Payload { pool: Cell::new(pool.0), data: Rc::as_ptr(&data) };
        let code = Code(self.place_sized(CodeData { kind: Kind::Code, signature, payload }));
        self.own(code.value(), data, bytes);
        code
    }

    /// Adds `handle` to the pool of code that is already on the heap.
    pub fn hold_in<T: Handle>(&mut self, code: Code, handle: T) -> Held<T> {
        let slot = &code.data().payload.pool;
        let mut pool = Pool(slot.get());
        let held = pool.hold(self, handle);
        self.store(code.value(), slot, pool.0);
        held
    }
}
