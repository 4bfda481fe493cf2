//! Cells that have been found free, so that the dispatch loop can allocate with a single check.

use std::cell::Cell;

use super::object::{ClosureData, ObjectKind, PairData, Single};
use super::space::Space;
use super::{Closure, Code, Pair, Value, Variable};

pub(crate) struct Reservation<'a> {
    space: &'a mut Space,
    cells: usize,
}

impl<'a> Reservation<'a> {
    /// The current hole of `space` must have `cells`.
    #[inline(always)]
    pub(super) fn new(space: &'a mut Space, cells: usize) -> Self {
        Self { space, cells }
    }

    #[inline(always)]
    pub(super) fn place<T>(&mut self, data: T, cells: usize) -> *mut T {
        self.cells = self.cells.checked_sub(cells).expect("enough room was asked for");
        let object: *mut T = std::ptr::with_exposed_provenance_mut(self.space.bump(cells));
        // SAFETY: the cells are free and aligned, and every caller asks for at least a `T`.
        unsafe { object.write(data) };
        object
    }

    #[inline(always)]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Pair {
        Pair(self.place(PairData { car: Cell::new(car), cdr: Cell::new(cdr) }, 1))
    }

    #[inline(always)]
    pub fn variable(&mut self, value: Value) -> Variable {
        Variable(self.place(Single { kind: ObjectKind::Variable, content: Cell::new(value) }, 1))
    }

    /// A closure of `code`, whose captured values are `capture(0)`, `capture(1)` and so on.
    #[inline(always)]
    pub fn closure(&mut self, code: Code, mut capture: impl FnMut(usize) -> Value) -> Closure {
        let count = code.signature().captures as usize;
        let object = self.place(ClosureData { code }, code.closure_cells());
        for index in 0..count {
            // SAFETY: the object has a word for its code and one for each capture.
            unsafe { object.cast::<Value>().add(1 + index).write(capture(index)) };
        }
        Closure(object)
    }
}
