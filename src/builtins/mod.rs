//! The primitives and special forms: one row of one table each.

mod equality;
mod functions;
mod number;
mod runtime;
mod table;

use std::cmp::Ordering;
use std::fmt;

pub(crate) use equality::quick_eqv;
pub(crate) use runtime::{Announce, Failure, Runtime};

use crate::heap::{BuiltinId, Heap, Symbol, TextRole, Value};
use crate::language::Dialect;
use table::TABLE;

/// A row of the table.
pub(crate) struct Builtin {
    pub name: &'static str,
    pub since: Dialect,
    pub count: Count,
    /// The type of each argument; the last goes for all that follow.
    types: &'static [Type],
    /// How it is written, and what it does.
    pub usage: &'static str,
    help: &'static str,
    pub action: Action,
}

/// How many arguments a procedure takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Count {
    Exactly(usize),
    AtLeast(usize),
    Either(usize, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Any,
    Pair,
    Number,
    String,
    Symbol,
}

pub(crate) type Function = fn(&mut Runtime, &[Value]) -> Result<Value, Failure>;

/// What a built-in does. All but the last two have instructions of their own.
#[derive(Clone, Copy)]
pub(crate) enum Action {
    Form(Form),
    Arithmetic(Operator),
    Compare(Relation),
    CompareStrings(Relation),
    Test(Class),
    Cons,
    List,
    Car,
    Cdr,
    Eqv,
    Equal,
    Eval,
    /// A function that changes nothing that a program can see.
    Pure(Function),
    Effect(Function),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Quote,
    If,
    Cond,
    And,
    Or,
    Begin,
    Define,
    Lambda,
    Let,
    Set,
    CleanEnvironment,
    Exit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Less,
    LessOrEqual,
    Equal,
    GreaterOrEqual,
    Greater,
}

/// A set of values that a quick look at one can test for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Nil,
    Pair,
    Atom,
    Boolean,
    Integer,
    Number,
    String,
    Symbol,
    ErrorObject,
}

impl Builtin {
    pub fn of(id: BuiltinId) -> &'static Self {
        &TABLE[usize::from(id.0)]
    }

    pub fn id(&self) -> BuiltinId {
        let row = TABLE.element_offset(self).expect("every built-in is in the table");
        BuiltinId(row as u8)
    }

    pub fn value(&self) -> Value {
        Value::builtin(self.id())
    }

    /// The built-in that `symbol` is reserved for in the running dialect.
    pub fn reserved(symbol: Symbol) -> Option<&'static Self> {
        symbol.builtin().map(Self::of)
    }

    /// The built-ins that `dialect` has.
    pub fn all(dialect: Dialect) -> impl Iterator<Item = (BuiltinId, &'static Self)> + Clone {
        (0..).map(BuiltinId).zip(&TABLE).filter(move |(_, row)| dialect.includes(row.since))
    }

    /// The built-in of that name in any dialect.
    pub fn named(name: &str) -> Option<&'static Self> {
        TABLE.iter().find(|row| row.name == name)
    }

    /// What it does, as the rest of a sentence that starts with its name.
    pub fn help(&self) -> &'static str {
        crate::messages::text(self.help)
    }

    pub fn form(&self) -> Option<Form> {
        match self.action {
            Action::Form(form) => Some(form),
            _ => None,
        }
    }

    #[inline]
    pub fn type_of(&self, argument: usize) -> Type {
        self.types.get(argument).or(self.types.last()).copied().unwrap_or(Type::Any)
    }

    #[inline]
    pub fn admits(&self, arguments: &[Value]) -> bool {
        self.types.is_empty()
            || arguments
                .iter()
                .enumerate()
                .all(|(index, &argument)| self.type_of(index).admits(argument))
    }
}

impl Action {
    /// Applies a primitive to arguments whose count and types are right. It adds to [`Self::quick`]
    /// the cases that take longer.
    #[inline]
    pub fn apply(self, runtime: &mut Runtime, arguments: &[Value]) -> Result<Value, Failure> {
        if let [a] | [a, _] = *arguments
            && let Some(result) = self.quick(
                &mut runtime.heap,
                arguments.len() as u32,
                [a, arguments[arguments.len() - 1]],
            )
        {
            return Ok(result);
        }
        match self {
            Action::Pure(function) | Action::Effect(function) => function(runtime, arguments),
            Action::Arithmetic(operator) => number::fold(runtime, operator, arguments),
            Action::Compare(relation) => Ok(relation.chain(arguments, number::compare)),
            Action::CompareStrings(relation) => Ok(relation
                .chain(arguments, |a, b| Some(a.as_text()?.bytes().cmp(b.as_text()?.bytes())))),
            Action::List => Ok(runtime.heap.list(arguments)),
            Action::Eqv => Ok(Value::boolean(equality::eqv(arguments[0], arguments[1]))),
            Action::Equal => {
                let equal =
                    equality::equal(arguments[0], arguments[1], &runtime.heap, &runtime.watch);
                equal.map(Value::boolean).map_err(Failure::Limit)
            }
            // The current hole is full.
            Action::Cons => Ok(runtime.heap.cons(arguments[0], arguments[1]).value()),
            Action::Car | Action::Cdr | Action::Test(_) => {
                unreachable!("the right types make these quick")
            }
            Action::Form(_) | Action::Eval => unreachable!("the machine compiles code for these"),
        }
    }

    /// The result on `count` arguments, if they are right for it and it takes only a few
    /// instructions. `a` is the first argument and `b` the last. The machine's instructions use this too.
    #[inline(always)]
    pub fn quick(self, heap: &mut Heap, count: u32, [a, b]: [Value; 2]) -> Option<Value> {
        match (self, count) {
            (Action::Car, 1) => Some(a.as_pair()?.car()),
            (Action::Cdr, 1) => Some(a.as_pair()?.cdr()),
            (Action::Test(class), 1) => Some(Value::boolean(class.contains(a))),
            (Action::Cons, 2) => Some(heap.reserve_cells(1)?.cons(a, b).value()),
            (Action::Arithmetic(operator), 2) => operator.quick(a, b),
            (Action::Compare(relation), 2) => relation.quick(a, b).map(Value::boolean),
            (Action::Eqv | Action::Equal, 2) => quick_eqv(a, b).map(Value::boolean),
            _ => None,
        }
    }
}

impl Form {
    /// Whether its level is checked, which comes before its shape.
    pub fn is_top_level_only(self) -> bool {
        matches!(self, Self::Define | Self::Exit | Self::CleanEnvironment)
    }

    /// Whether a wrong shape is a format error. The other forms have a count, as primitives do.
    pub fn has_format(self) -> bool {
        matches!(self, Self::Define | Self::Set | Self::Let | Self::Lambda | Self::Cond)
    }
}

impl fmt::Debug for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl Count {
    pub fn allows(self, given: usize) -> bool {
        match self {
            Self::Exactly(count) => given == count,
            Self::AtLeast(least) => given >= least,
            Self::Either(one, other) => given == one || given == other,
        }
    }
}

impl Type {
    #[inline(always)]
    pub fn admits(self, value: Value) -> bool {
        match self {
            Self::Number => value.is_number(),
            Self::Any => true,
            Self::Pair => value.as_pair().is_some(),
            Self::String => value.as_text().is_some(),
            Self::Symbol => value.as_symbol().is_some(),
        }
    }
}

impl Class {
    #[inline(always)]
    pub fn contains(self, value: Value) -> bool {
        match self {
            Self::Nil => value.is_nil(),
            Self::Pair => value.as_pair().is_some(),
            Self::Atom => value.as_pair().is_none(),
            Self::Boolean => value.is_nil() || value == Value::TRUE,
            Self::Integer => value.as_small_int().is_some() || value.is_big(),
            Self::Number => value.is_number(),
            Self::String => value.as_text().is_some(),
            Self::Symbol => value.as_symbol().is_some(),
            Self::ErrorObject => {
                value.as_text().is_some_and(|text| text.role() == TextRole::ErrorObject)
            }
        }
    }
}

impl Relation {
    #[inline(always)]
    pub fn holds<T: PartialOrd>(self, a: T, b: T) -> bool {
        match self {
            Self::Less => a < b,
            Self::LessOrEqual => a <= b,
            Self::Equal => a == b,
            Self::GreaterOrEqual => a >= b,
            Self::Greater => a > b,
        }
    }

    /// Whether it holds of two numbers that each fit in a word.
    #[inline(always)]
    pub fn quick(self, a: Value, b: Value) -> Option<bool> {
        a.quick_compare(b, |a, b| self.holds(a, b), |a, b| self.holds(a, b))
    }

    /// The same relation, seen from the other operand.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Equal => Self::Equal,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Greater => Self::Less,
        }
    }

    /// Whether each value stands in this relation to the next.
    #[inline]
    fn chain(self, values: &[Value], order: impl Fn(Value, Value) -> Option<Ordering>) -> Value {
        Value::boolean(values.windows(2).all(|two| {
            order(two[0], two[1]).is_some_and(|order| self.holds(order, Ordering::Equal))
        }))
    }
}
