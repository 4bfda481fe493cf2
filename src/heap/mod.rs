//! Values, and the garbage-collected heap that holds the ones too large for a word.
//!
//! Objects never move. Compiled code can therefore hold values directly; see [`held`].
//!
//! Allocation never collects: it only notes that a collection is due, and the machine collects
//! between two instructions, when all that it holds is on its stack. So no primitive, and no part
//! of the compiler, has to protect its values from the collector.
#![allow(unsafe_code)]

pub(crate) mod bignum;
mod collector;
mod held;
mod list;
pub(crate) mod load;
mod object;
mod pair_set;
mod region;
mod reservation;
mod space;
mod value;

use std::any::Any;
use std::borrow::Borrow;
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use collector::Sweep;
pub(crate) use held::{Handle, Held, Pool, Row, Table};
pub(crate) use object::{
    Binding, Closure, Code, Origin, Pair, Signature, Symbol, Text, TextRole, Variable, View,
};
pub(crate) use pair_set::PairSet;
pub(crate) use value::{BuiltinId, SmallInt, Value};

use collector::Policy;
use object::{
    Big, BindingData, LocatedPairData, ObjectKind, PairData, Single, SymbolData, TextData,
};
use reservation::Reservation;
use space::{CELL, Space};
use value::Tag;

/// The most variables that one closure can capture.
pub(crate) const MAX_CAPTURES: usize = 2 * space::MAX_CELLS - 1;

/// Rust data that is dropped when its object dies.
struct Owned {
    owner: Value,
    bytes: usize,
    _data: Rc<dyn Any>,
}

/// A symbol in the table, which finds it by its name. No two have the same.
#[derive(PartialEq, Eq)]
struct ByName(Symbol);

impl Hash for ByName {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.name().hash(hasher);
    }
}

impl Borrow<[u8]> for ByName {
    #[inline]
    fn borrow(&self) -> &[u8] {
        self.0.name()
    }
}

pub(crate) struct Heap {
    space: Space,
    policy: Policy,
    /// Oldest first.
    owned: Vec<Owned>,
    /// Bytes outside the cells that were taken since the last collection.
    young_bytes: usize,
    /// Slots of old objects that were given a young value since the last collection.
    remembered: Vec<*const Cell<Value>>,
    /// Young symbols. Only a full collection prunes the table, so they must live until then.
    pinned: Vec<Value>,
    symbols: FxHashSet<ByName>,
    reserved: FxHashMap<BuiltinId, Symbol>,
    /// The symbols that have a global value, in the order that they got it.
    globals: Vec<Symbol>,
    pair_changes: u64,
}

impl Heap {
    pub fn new(limit: usize) -> Self {
        Self {
            space: Space::default(),
            policy: Policy::new(limit),
            owned: Vec::new(),
            young_bytes: 0,
            remembered: Vec::new(),
            pinned: Vec::new(),
            symbols: FxHashSet::with_capacity_and_hasher(400, Default::default()),
            reserved: FxHashMap::default(),
            globals: Vec::new(),
            pair_changes: 0,
        }
    }

    /// Puts `data` at the start of a new object of `bytes`.
    #[inline]
    fn place<T>(&mut self, data: T, bytes: usize) -> *mut T {
        let cells = bytes.div_ceil(CELL);
        self.insist_on(cells).place(data, cells)
    }

    #[inline(always)]
    fn place_sized<T>(&mut self, data: T) -> *mut T {
        self.place(data, size_of::<T>())
    }

    fn own(&mut self, owner: Value, data: Rc<dyn Any>, bytes: usize) {
        // The allocator's own overhead, and this entry.
        let bytes = bytes + 96;
        self.young_bytes += bytes;
        self.owned.push(Owned { owner, bytes, _data: data });
    }

    /// Room for `cells` of two words, if the current hole has them.
    #[inline(always)]
    pub fn reserve_cells(&mut self, cells: usize) -> Option<Reservation<'_>> {
        self.space.fits(cells).then(|| Reservation::new(&mut self.space, cells))
    }

    /// Moves on to a hole with room for `cells`, unless this one has it or a collection is due.
    #[inline]
    pub fn find_room(&mut self, cells: usize) -> Option<()> {
        (!self.space.fits(cells) && !self.is_due()).then(|| self.space.refill(cells))
    }

    #[inline]
    fn insist_on(&mut self, cells: usize) -> Reservation<'_> {
        if !self.space.fits(cells) {
            self.space.refill(cells);
        }
        Reservation::new(&mut self.space, cells)
    }

    #[inline]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Pair {
        self.insist_on(1).cons(car, cdr)
    }

    /// A closure of `code`, which captures nothing.
    pub fn closure(&mut self, code: Code) -> Closure {
        self.insist_on(1).closure(code, |_| Value::NIL)
    }

    /// A closure that does the same as `closure`, but is another object.
    pub fn copy_closure(&mut self, closure: Closure) -> Closure {
        let code = closure.code();
        self.insist_on(code.closure_cells()).closure(code, |index| closure.captures()[index])
    }

    pub fn variable(&mut self, value: Value) -> Variable {
        self.insist_on(1).variable(value)
    }

    /// Extends the environment `outer`.
    pub fn bind(&mut self, name: Symbol, variable: Variable, outer: Value, serial: u32) -> Binding {
        Binding(self.place_sized(BindingData {
            kind: ObjectKind::Binding,
            serial,
            name,
            variable,
            outer,
        }))
    }

    pub fn float(&mut self, number: f64) -> Value {
        Value::small_float(number).unwrap_or_else(|| {
            Value::tagged(
                Tag::Object,
                self.place_sized(Single { kind: ObjectKind::Float, content: number }),
            )
        })
    }

    /// Big only if it has to be, so that each integer has one representation.
    pub fn integer(&mut self, number: BigInt) -> Value {
        if let Some(small) = number.to_i64().and_then(Value::small_int) {
            return small;
        }
        let number = Rc::new(number);
        let big = Big(
            self.place_sized(Single { kind: ObjectKind::BigInt, content: Rc::as_ptr(&number) })
        );
        let bytes = (number.bits() / 8) as usize;
        self.own(big.value(), number, bytes);
        big.value()
    }

    /// A new string of `parts` joined.
    #[inline]
    pub fn text<P: AsRef<[u8]>>(
        &mut self,
        role: TextRole,
        parts: impl Iterator<Item = P> + Clone,
    ) -> Text {
        let length = parts.clone().map(|part| part.as_ref().len()).sum();
        let inline_length = u8::try_from(length).ok();
        let header = TextData { kind: ObjectKind::Text, role, inline_length };
        let text = Text(self.place(header, text_size(inline_length)));
        let body = text.0.wrapping_add(1);
        if inline_length.is_some() {
            // SAFETY: the object has `length` bytes after its header, and nothing else sees them yet.
            let mut rest = unsafe { std::slice::from_raw_parts_mut(body.cast::<u8>(), length) };
            for part in parts {
                let (head, tail) = rest.split_at_mut(part.as_ref().len());
                head.copy_from_slice(part.as_ref());
                rest = tail;
            }
        } else {
            let mut bytes = Vec::with_capacity(length);
            parts.for_each(|part| bytes.extend_from_slice(part.as_ref()));
            let bytes = Rc::new(bytes);
            // SAFETY: the object has room for this pointer after its header.
            unsafe { body.cast::<*const [u8]>().write(bytes.as_slice()) };
            self.own(text.value(), bytes, length);
        }
        text
    }

    pub fn string(&mut self, bytes: &[u8]) -> Text {
        self.text(TextRole::Plain, [bytes].into_iter())
    }

    #[inline]
    pub fn intern(&mut self, name: &[u8]) -> Symbol {
        match self.symbols.get(name) {
            Some(&ByName(symbol)) => symbol,
            None => self.new_symbol(name),
        }
    }

    #[cold]
    fn new_symbol(&mut self, name: &[u8]) -> Symbol {
        let data = SymbolData {
            kind: ObjectKind::Symbol,
            builtin: Cell::new(None),
            global: Cell::new(Value::UNBOUND),
            name: self.string(name),
        };
        let symbol = Symbol(self.place_sized(data));
        self.symbols.insert(ByName(symbol));
        self.young_bytes += collector::SYMBOL_ENTRY;
        self.pinned.push(symbol.value());
        symbol
    }

    /// Reserves `name` for a built-in, for good.
    pub fn reserve(&mut self, name: &str, builtin: BuiltinId) {
        let symbol = self.intern(name.as_bytes());
        symbol.data().builtin.set(Some(builtin));
        self.reserved.insert(builtin, symbol);
    }

    pub fn reserved_name(&self, builtin: BuiltinId) -> Symbol {
        self.reserved[&builtin]
    }

    pub fn globals(&self) -> &[Symbol] {
        &self.globals
    }

    pub fn define(&mut self, symbol: Symbol, value: Value) {
        if symbol.global() == Value::UNBOUND {
            self.globals.push(symbol);
        }
        self.redefine(symbol, value);
    }

    /// Sets a global that is already bound.
    #[inline(always)]
    pub fn redefine(&mut self, symbol: Symbol, value: Value) {
        self.store(symbol.value(), &symbol.data().global, value);
    }

    pub fn forget_globals(&mut self) {
        for symbol in self.globals.drain(..) {
            symbol.data().global.set(Value::UNBOUND);
        }
    }

    #[inline(always)]
    pub fn assign(&mut self, variable: Variable, value: Value) {
        self.store(variable.value(), &variable.data().content, value);
    }

    pub fn set_car(&mut self, pair: Pair, value: Value) {
        self.pair_changes += 1;
        self.store(pair.value(), &pair.data().car, value);
    }

    pub fn set_cdr(&mut self, pair: Pair, value: Value) {
        self.pair_changes += 1;
        self.store(pair.value(), &pair.data().cdr, value);
    }

    /// Whether a pair was ever changed. Until then no walk over data needs to look for cycles.
    pub fn may_have_cycles(&self) -> bool {
        self.pair_changes > 0
    }

    pub fn pair_changes(&self) -> u64 {
        self.pair_changes
    }

    /// A pair that remembers where it was written.
    pub fn located_cons(&mut self, car: Value, cdr: Value, origin: Origin) -> Pair {
        let pair = PairData { car: Cell::new(car), cdr: Cell::new(cdr) };
        let object = self.place_sized(LocatedPairData { pair, origin });
        self.space.set_located(object.addr());
        Pair(object.cast())
    }
}

fn text_size(inline_length: Option<u8>) -> usize {
    size_of::<TextData>() + inline_length.map_or(size_of::<*const [u8]>(), usize::from)
}
