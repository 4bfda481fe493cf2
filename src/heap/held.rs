//! Heap values inside Rust data, where the collector cannot look.
//!
//! Compiled code is such data. The heap takes it only if it is `Send`, which a value or a handle
//! never is. The one way to put a value in it is therefore as a [`Held`], and the one way to make a
//! `Held` adds the value to a [`Pool`], which the collector walks. To forget a root is a type error.
//! Data that has a value in every row is a [`Table`], which is its own pool.

use std::any::Any;
use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;

use super::object::{CodeData, ObjectKind, Payload, TableData};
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

/// A value, and data about it.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Row<T> {
    value: Cell<Value>,
    pub data: T,
}

impl<T> Row<T> {
    #[inline]
    pub fn new(value: Value, data: T) -> Self {
        Self { value: value.into(), data }
    }

    #[inline]
    pub fn value(&self) -> Value {
        self.value.get()
    }
}

/// Rows that the heap owns, and frees like any other object. The collector walks their values.
pub(crate) struct Table<T>(*mut TableData, PhantomData<T>);

impl<T> Clone for Table<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Table<T> {}

impl<T> Handle for Table<T> {
    fn as_value(self) -> Value {
        Value::tagged(Tag::Object, self.0)
    }
}

impl<T> Deref for Table<T> {
    type Target = [Row<T>];

    #[inline]
    fn deref(&self) -> &[Row<T>] {
        super::space::assert_live(self.0.addr());
        // SAFETY: the table is live, the heap owns its rows for that long, and they are of `T`.
        unsafe { std::slice::from_raw_parts((*self.0).rows.cast(), (*self.0).length as usize) }
    }
}

impl Heap {
    pub fn table<T: Any + Send>(&mut self, rows: Box<[Row<T>]>) -> Table<T> {
        let rows = Rc::new(rows);
        let object = self.place_sized(TableData {
            kind: ObjectKind::Table,
            stride: size_of::<Row<T>>().try_into().expect("a row is small"),
            length: rows.len().try_into().expect("analysis bounds the size of code"),
            rows: rows.as_ptr().cast(),
        });
        let (table, bytes) = (Table::<T>(object, PhantomData), size_of_val(&**rows));
        self.own(table.as_value(), rows, bytes);
        table
    }

    pub fn set_row<T>(&mut self, table: Table<T>, index: usize, value: Value) {
        self.store(table.as_value(), &table[index].value, value);
    }

    /// Code that closures run. `data` takes about `bytes`, and its values are in `pool`.
    pub fn code(
        &mut self,
        signature: Signature,
        data: impl Any + Send,
        pool: Pool,
        bytes: usize,
    ) -> Code {
        let data: Rc<dyn Any> = Rc::new(data);
        let payload = Payload { pool: Cell::new(pool.0), data: Rc::as_ptr(&data) };
        let code = Code(self.place_sized(CodeData { kind: ObjectKind::Code, signature, payload }));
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
