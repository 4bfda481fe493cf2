//! Values, and how they print.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;

use super::Fault;

#[derive(Clone)]
pub enum Value {
    Nil,
    True,
    Int(BigInt),
    Float(f64),
    Text(Rc<str>),
    ErrorObject(Rc<str>),
    Symbol(Rc<str>),
    Pair(Rc<Pair>),
    Builtin(&'static str),
    Procedure(Rc<Procedure>),
}

pub struct Pair {
    pub car: RefCell<Value>,
    pub cdr: RefCell<Value>,
    /// For the first pair of a list of code: the list that it is a copy of.
    original: Option<Value>,
}

/// Innermost last. A local of an inner `define` starts without a value.
pub type Locals = Vec<(Rc<str>, Rc<RefCell<Option<Value>>>)>;

#[derive(Clone)]
pub struct Procedure {
    pub name: Rc<str>,
    pub parameters: Vec<Rc<str>>,
    pub body: Vec<Value>,
    pub captured: Locals,
}

impl Value {
    pub fn boolean(truth: bool) -> Self {
        if truth { Self::True } else { Self::Nil }
    }

    pub fn is_true(&self) -> bool {
        !matches!(self, Self::Nil)
    }

    pub fn list(items: Vec<Self>, tail: Self) -> Self {
        items.into_iter().rfold(tail, |rest, item| Self::pair(item, rest, None))
    }

    fn pair(car: Self, cdr: Self, original: Option<Self>) -> Self {
        Self::Pair(Rc::new(Pair { car: car.into(), cdr: cdr.into(), original }))
    }

    pub fn parts(&self) -> (Vec<Self>, Self) {
        let (mut items, mut rest) = (Vec::new(), self.clone());
        while let Self::Pair(pair) = rest {
            items.push(pair.car.borrow().clone());
            rest = pair.cdr.borrow().clone();
        }
        (items, rest)
    }

    /// This datum as code: a copy that later changes do not reach. Quoted data is not copied.
    pub fn as_code(&self) -> Self {
        if !matches!(self, Self::Pair(pair) if pair.original.is_none()) {
            return self.clone();
        }
        let (mut items, tail) = self.parts();
        let quotes = match &items[..] {
            [Self::Symbol(head), _] => &**head == "quote",
            [Self::Builtin(head), _] => *head == "quote",
            _ => false,
        };
        if !quotes {
            items = items.iter().map(Self::as_code).collect();
        }
        Self::pair(items.remove(0), Self::list(items, tail), Some(self.clone()))
    }

    /// The datum that this code was copied from.
    pub fn original(&self) -> Self {
        match self {
            Self::Pair(pair) => pair.original.as_ref().unwrap_or(self),
            _ => self,
        }
        .clone()
    }

    /// Whether it has at most `budget` pairs, counting a shared one each time. A cycle has not.
    pub fn is_small(&self, budget: &mut usize) -> bool {
        let Self::Pair(pair) = self else { return true };
        *budget = budget.saturating_sub(1);
        *budget > 0 && pair.car.borrow().is_small(budget) && pair.cdr.borrow().is_small(budget)
    }

    /// The items of a proper list.
    pub fn items(&self) -> Option<Vec<Self>> {
        let (items, tail) = self.parts();
        (!tail.is_true()).then_some(items)
    }

    pub fn text(&self) -> Option<&Rc<str>> {
        match self {
            Self::Text(text) | Self::ErrorObject(text) => Some(text),
            _ => None,
        }
    }

    fn layout(&self, margin: &str) -> String {
        match self {
            Self::Nil if Fault::NilPrintsAsParentheses.is_on() => "()".into(),
            Self::Float(number)
                if number.fract() > 0.9995 && Fault::RoundingLosesTheCarry.is_on() =>
            {
                "100".into()
            }
            Self::Nil => "nil".into(),
            Self::True => "#t".into(),
            Self::Int(number) => number.to_string(),
            Self::Float(number) => format!("{number:.3}").to_lowercase(),
            Self::Text(text) | Self::ErrorObject(text) => format!("\"{text}\""),
            Self::Symbol(name) => name.to_string(),
            Self::Builtin(name) => format!("#<procedure {name}>"),
            Self::Procedure(procedure) => format!("#<procedure {}>", procedure.name),
            Self::Pair(_) => {
                let ((items, tail), inner) = (self.parts(), format!("{margin}  "));
                let of_items = if Fault::InnerListsNotIndented.is_on() { margin } else { &inner };
                let mut lines: Vec<_> = items.iter().map(|item| item.layout(of_items)).collect();
                if tail.is_true() {
                    lines.extend([".".into(), tail.layout(&inner)]);
                }
                format!("( {}\n{margin})", lines.join(&format!("\n{inner}")))
            }
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.original().layout(""))
    }
}
