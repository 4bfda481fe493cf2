//! The objects on the heap, and the typed handles through which the rest of the crate sees them.
//!
//! A handle is valid from its object's allocation until a collection that does not reach it. Only
//! [`Heap::collect`](super::Heap::collect) can end that, which is why it alone is unsafe.

use std::any::Any;
use std::cell::Cell;
use std::cmp::Ordering;

use num_bigint::BigInt;

use super::value::{BuiltinId, Tag, Value};
use super::{Handle, space};
use crate::source::Span;

/// The first byte of every object that is neither a pair nor a closure.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum ObjectKind {
    Symbol,
    Text,
    BigInt,
    Float,
    Variable,
    Binding,
    Code,
    Table,
}

#[repr(C)]
pub(super) struct PairData {
    pub car: Cell<Value>,
    pub cdr: Cell<Value>,
}

/// Where a pair that came from the reader was written.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub car: Span,
    /// From the pair's `(`, or from its car if it is not the first, to the list's `)`.
    pub list: Span,
}

#[repr(C)]
pub(super) struct LocatedPairData {
    pub pair: PairData,
    pub origin: Origin,
}

/// The captured values follow. The alignment makes this a whole value long on a 32-bit target too.
#[repr(C, align(8))]
pub(super) struct ClosureData {
    pub code: Code,
}

const _: () = assert!(size_of::<ClosureData>() == size_of::<Value>());

#[repr(C)]
pub(super) struct SymbolData {
    pub kind: ObjectKind,
    pub builtin: Cell<Option<BuiltinId>>,
    pub global: Cell<Value>,
    pub name: Text,
}

/// What a string is for. Only `error-object?` tells the two apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TextRole {
    Plain,
    ErrorObject,
}

/// The bytes follow if they are few; else a `*const [u8]` does.
#[repr(C, align(8))]
pub(super) struct TextData {
    pub kind: ObjectKind,
    pub role: TextRole,
    pub inline_length: Option<u8>,
}

/// A big integer, a float, or a variable's box.
#[repr(C)]
pub(super) struct Single<T> {
    pub kind: ObjectKind,
    pub content: T,
}

#[repr(C)]
pub(super) struct CodeData {
    pub kind: ObjectKind,
    pub signature: Signature,
    pub payload: Payload,
}

#[repr(C)]
pub(super) struct TableData {
    pub kind: ObjectKind,
    /// The bytes in a row. Each starts with a value.
    pub stride: u16,
    pub length: u32,
    pub rows: *const Value,
}

impl TableData {
    pub fn values(&self) -> impl Iterator<Item = Value> {
        let offsets = (0..self.length as usize).map(|row| row * usize::from(self.stride));
        // SAFETY: the heap owns the rows for as long as this object lives.
        offsets.map(|offset| unsafe { *self.rows.byte_add(offset) })
    }
}

/// Rust data, and the list of the values in it.
pub(super) struct Payload {
    pub pool: Cell<Value>,
    pub data: *const dyn Any,
}

#[repr(C)]
pub(super) struct BindingData {
    pub kind: ObjectKind,
    pub serial: u32,
    pub name: Symbol,
    pub variable: Variable,
    /// The next binding outward, or nil.
    pub outer: Value,
}

/// What a call needs to know of the code that it enters.
#[derive(Clone, Copy)]
pub(crate) struct Signature {
    pub arity: u32,
    pub captures: u32,
    /// The address of the first instruction.
    pub entry: usize,
    /// None for a `lambda`.
    pub name: Option<Symbol>,
}

impl Signature {
    pub fn name(&self) -> &[u8] {
        self.name.as_ref().map_or(b"lambda", Symbol::name)
    }
}

macro_rules! handles {
    ($($(#[$doc:meta])* $name:ident($data:ty), $tag:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub(crate) struct $name(pub(super) *mut $data);

        impl $name {
            #[inline(always)]
            pub fn value(self) -> Value {
                Value::tagged($tag, self.0)
            }

            #[inline(always)]
            pub(super) fn data(&self) -> &$data {
                space::assert_live(self.0.addr());
                // SAFETY: a handle points to a live object of its type; see the module's comment.
                unsafe { &*self.0 }
            }
        }

        impl Handle for $name {
            fn as_value(self) -> Value {
                self.value()
            }
        }
    )*};
}

handles! {
    Pair(PairData), Tag::Pair;
    Closure(ClosureData), Tag::Closure;
    /// An interned name. It holds its own global variable, so a global is one load away.
    Symbol(SymbolData), Tag::Object;
    /// A string or an error object, in the bytes that it was written in.
    Text(TextData), Tag::Object;
    Big(Single<*const BigInt>), Tag::Object;
    /// The box of a local that can be assigned, shared by all that use it.
    Variable(Single<Cell<Value>>), Tag::Object;
    /// A name and its box. A chain of these is an environment: locals that are found by name.
    Binding(BindingData), Tag::Object;
    /// Compiled code. The heap keeps it alive without knowing what it is.
    Code(CodeData), Tag::Object;
}

/// A value unpacked for matching.
#[derive(Clone, Copy)]
pub(crate) enum View {
    Nil,
    True,
    Int(i64),
    Big(Big),
    Float(f64),
    Text(Text),
    Symbol(Symbol),
    Pair(Pair),
    Closure(Closure),
    Builtin(BuiltinId),
    /// A box, a binding, code or the unbound mark, none of which a program can get hold of.
    Internal,
}

impl Value {
    #[inline]
    pub fn view(self) -> View {
        if let Some(number) = self.as_small_int() {
            View::Int(number)
        } else if let Some(pair) = self.as_pair() {
            View::Pair(pair)
        } else if let Some((kind, object)) = self.object() {
            match kind {
                ObjectKind::Symbol => View::Symbol(Symbol(object.cast())),
                ObjectKind::Text => View::Text(Text(object.cast())),
                ObjectKind::BigInt => View::Big(Big(object.cast())),
                ObjectKind::Float => {
                    // SAFETY: the kind says that this live object is a boxed float.
                    View::Float(unsafe { (*object.cast::<Single<f64>>()).content })
                }
                ObjectKind::Variable
                | ObjectKind::Binding
                | ObjectKind::Code
                | ObjectKind::Table => View::Internal,
            }
        } else if let Some(number) = self.as_small_float() {
            View::Float(number)
        } else if let Some(closure) = self.as_closure() {
            View::Closure(closure)
        } else {
            match self {
                Self::NIL => View::Nil,
                Self::TRUE => View::True,
                _ => self.as_builtin().map_or(View::Internal, View::Builtin),
            }
        }
    }

    #[inline(always)]
    pub fn as_pair(self) -> Option<Pair> {
        self.untagged(Tag::Pair).map(Pair)
    }

    #[inline(always)]
    pub fn as_closure(self) -> Option<Closure> {
        self.untagged(Tag::Closure).map(Closure)
    }

    #[inline(always)]
    pub fn as_symbol(self) -> Option<Symbol> {
        self.object_of(ObjectKind::Symbol).map(Symbol)
    }

    #[inline(always)]
    pub fn as_text(self) -> Option<Text> {
        self.object_of(ObjectKind::Text).map(Text)
    }

    #[inline(always)]
    pub fn as_variable(self) -> Option<Variable> {
        self.object_of(ObjectKind::Variable).map(Variable)
    }

    /// The bindings of this environment, innermost first.
    #[inline(always)]
    pub fn bindings(self) -> impl Iterator<Item = Binding> {
        let first = |environment: Self| environment.object_of(ObjectKind::Binding).map(Binding);
        std::iter::successors(first(self), move |binding| first(binding.data().outer))
    }

    #[inline(always)]
    pub fn binding(self, name: Symbol) -> Option<Binding> {
        self.bindings().find(|binding| binding.name() == name)
    }

    /// What `name` means in this environment or else globally, which may be [`Value::UNBOUND`].
    #[inline(always)]
    pub fn look_up(self, name: Symbol) -> Self {
        self.binding(name).map_or(name.global(), |binding| binding.variable().get())
    }

    #[inline(always)]
    pub fn is_big(self) -> bool {
        matches!(self.object(), Some((ObjectKind::BigInt, _)))
    }

    #[inline(always)]
    pub fn is_number(self) -> bool {
        self.is_small_number()
            || matches!(self.object(), Some((ObjectKind::BigInt | ObjectKind::Float, _)))
    }

    #[inline(always)]
    pub(super) fn object(self) -> Option<(ObjectKind, *mut ObjectKind)> {
        let object: *mut ObjectKind = self.untagged(Tag::Object)?;
        space::assert_live(object.addr());
        // SAFETY: a word with this tag points to a live object, which starts with its kind.
        Some((unsafe { *object }, object))
    }

    #[inline(always)]
    fn object_of<T>(self, wanted: ObjectKind) -> Option<*mut T> {
        self.object().filter(|&(kind, _)| kind == wanted).map(|(_, object)| object.cast())
    }
}

impl Pair {
    #[inline(always)]
    pub fn car(self) -> Value {
        self.data().car.get()
    }

    #[inline(always)]
    pub fn cdr(self) -> Value {
        self.data().cdr.get()
    }

    #[inline]
    pub fn origin(self) -> Option<Origin> {
        // SAFETY: the bit is set only for a pair that was allocated with its origin.
        space::is_located(self.0.addr())
            .then(|| unsafe { (*self.0.cast::<LocatedPairData>()).origin })
    }
}

impl Closure {
    #[inline(always)]
    pub fn code(self) -> Code {
        self.data().code
    }

    #[inline(always)]
    pub fn captures(&self) -> &[Value] {
        let count = self.code().signature().captures as usize;
        // SAFETY: a closure is allocated with as many values after it as its code captures.
        unsafe { std::slice::from_raw_parts(self.0.add(1).cast(), count) }
    }
}

impl Symbol {
    pub fn name(&self) -> &[u8] {
        self.data().name.bytes()
    }

    /// The global's value, or [`Value::UNBOUND`].
    #[inline(always)]
    pub fn global(self) -> Value {
        self.data().global.get()
    }

    /// The primitive or form that this name is reserved for.
    pub fn builtin(self) -> Option<BuiltinId> {
        self.data().builtin.get()
    }
}

impl Text {
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the header is followed by that many bytes, or by a pointer to bytes that the heap
        // owns for as long as this object lives.
        unsafe {
            let body = self.0.add(1);
            match self.data().inline_length {
                Some(length) => std::slice::from_raw_parts(body.cast(), length.into()),
                None => &**body.cast::<*const [u8]>(),
            }
        }
    }

    /// The byte order of two short strings. A long one takes time, which must be watched.
    #[inline(always)]
    pub fn quick_compare(self, other: Self) -> Option<Ordering> {
        self.data().inline_length.and(other.data().inline_length)?;
        // They mostly differ within a few bytes, sooner than a call to `memcmp` pays off.
        let (a, b) = (self.bytes(), other.bytes());
        Some(a.iter().zip(b).find(|(a, b)| a != b).map_or(a.len().cmp(&b.len()), |(a, b)| a.cmp(b)))
    }

    pub fn role(self) -> TextRole {
        self.data().role
    }
}

impl Big {
    pub fn number(&self) -> &BigInt {
        // SAFETY: the heap owns the number for as long as this object lives.
        unsafe { &*self.data().content }
    }
}

impl Variable {
    #[inline(always)]
    pub fn get(self) -> Value {
        self.data().content.get()
    }
}

impl Binding {
    #[inline(always)]
    pub fn name(self) -> Symbol {
        self.data().name
    }

    #[inline(always)]
    pub fn variable(self) -> Variable {
        self.data().variable
    }

    /// The number that its maker gave it.
    pub fn serial(self) -> usize {
        self.data().serial as usize
    }
}

impl Code {
    #[inline(always)]
    pub fn signature(self) -> Signature {
        self.data().signature
    }

    /// The size of a closure of this code: a word for the code, and one for each capture.
    #[inline(always)]
    pub fn closure_cells(self) -> usize {
        1 + self.signature().captures as usize / 2
    }

    pub fn payload(&self) -> &dyn Any {
        // SAFETY: the heap owns the payload for as long as this object lives.
        unsafe { &*self.data().payload.data }
    }
}

impl AsRef<[u8]> for Text {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.bytes()
    }
}
