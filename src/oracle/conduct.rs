//! The features of an evaluation: what stands where, which values pass, and where errors arise.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::frame::{Frame, What};
use super::primitives::number;
use super::tokens::first_lexeme;
use crate::builtins::{Action, Builtin, Form};
use crate::compiler::{Node, Position, Shape};
use crate::error::{Error, ErrorKind, Flaw};
use crate::heap::{TextRole, Value, View};
use crate::language::feature::{
    Defect, Doom, Feature, MANY, Name, Owner, Site, Spelling, ValueKind, Writing,
};
use crate::source::Source;

#[derive(Default)]
pub(super) struct Conduct(pub FxHashSet<Feature>);

impl Name {
    pub fn of(builtin: &Builtin) -> Self {
        Self(builtin.name)
    }
}

impl ValueKind {
    pub fn of(value: Value) -> Self {
        match value.view() {
            View::Nil => Self::Nil,
            View::True => Self::True,
            View::Int(0) => Self::Zero,
            View::Int(..0) => Self::Negative,
            View::Int(_) | View::Big(_) => Self::Positive,
            View::Float(float) if float.fract() == 0.0 => Self::WholeFloat,
            View::Float(float) if float.abs() >= 16_384.0 => Self::HugeFloat,
            View::Float(float) if float.abs() >= 1000.0 => Self::LargeFloat,
            View::Float(float) => {
                let is_short = (float * 1000.0 - (float * 1000.0).round()).abs() < 1e-6;
                if is_short { Self::Float } else { Self::LongFloat }
            }
            View::Text(text) if text.role() == TextRole::ErrorObject => Self::ErrorObject,
            View::Text(_) => Self::String,
            View::Symbol(symbol) if symbol.builtin().is_some() => Self::Name,
            View::Symbol(_) => Self::Symbol,
            View::Pair(_) if value.is_list() => Self::List,
            View::Pair(_) => Self::Dotted,
            View::Closure(_) | View::Internal => Self::Procedure,
            View::Builtin(_) => Self::Primitive,
        }
    }
}

impl Frame {
    pub fn owner(&self) -> Owner {
        match self.what {
            What::Atom => Owner::Nobody,
            What::Call => Owner::Call,
            What::Builtin(builtin) => Owner::Builtin(Name::of(builtin)),
            What::Procedure => Owner::Procedure,
        }
    }

    /// Where a part of this expression stands that starts now.
    pub fn site_of(&self, part: Position) -> Site {
        match (self.owner(), part) {
            (Owner::Call, _) => Site::Head,
            (owner, Position::Operand) if self.done == 0 => Site::First(owner),
            (owner, Position::Operand) => Site::Later(owner),
            (owner, Position::Unused) => Site::Unused(owner),
            (owner, Position::Last) => Site::Last(owner),
        }
    }

    fn takes(&self) -> Feature {
        Feature::Takes(self.owner(), self.operands.min(MANY.into()) as u8)
    }
}

pub(super) fn writing(code: Node) -> Writing {
    match code.items().next().map(Node::builtin) {
        _ if code.builtin().is_some() => Writing::Name,
        _ if code.symbol().is_some() => Writing::Variable,
        None if code.shape() == Shape::Improper => Writing::Call,
        None => Writing::Literal,
        Some(None) => Writing::Call,
        Some(Some(builtin)) if builtin.form() == Some(Form::Quote) => Writing::Literal,
        Some(Some(builtin)) => Writing::Builtin(Name::of(builtin)),
    }
}

impl Conduct {
    fn note(&mut self, feature: Feature) {
        self.0.insert(feature);
    }

    pub fn entering(&mut self, code: Node, frame: &Frame) {
        self.note(Feature::Holds(frame.site, frame.writing));
        if let Some(builtin) = code.builtin().filter(|_| frame.site != Site::Head) {
            self.note(Feature::Names(Name::of(builtin)));
        }
        let head = code.items().next().filter(|_| code.shape() == Shape::Improper);
        self.0.extend(head.map(writing).map(Feature::Leads));
        if frame.site == Site::Top {
            code.items().for_each(|item| self.foresee(item));
        }
    }

    /// Some interpreters check code that they should not have looked at yet.
    fn foresee(&mut self, code: Node) {
        let mut pending = vec![code];
        while let Some(code) = pending.pop() {
            let head = code.items().next().and_then(Node::builtin);
            let doom = match head.map(|head| (head, head.form())) {
                _ if code.shape() == Shape::Improper => Some(Doom::NonList),
                Some((_, Some(Form::Define | Form::Exit | Form::CleanEnvironment))) => {
                    Some(Doom::Level)
                }
                Some((head, _)) if !head.count.allows(code.items().count() - 1) => {
                    Some(Doom::Count)
                }
                _ => None,
            };
            self.0.extend(doom.map(Feature::Spares));
            pending.extend(code.items().filter(|_| code.form() != Some(Form::Quote)));
        }
    }

    /// The frames that have `ended`, outermost first, give `value`.
    pub fn giving(&mut self, ended: &[Frame], value: Option<Value>) {
        let kind = value.map(ValueKind::of);
        for frame in ended {
            if frame.writing != Writing::Literal && frame.owner() != Owner::Nobody {
                self.note(frame.takes());
            }
            self.note(match kind {
                Some(kind) => Feature::Passes(frame.writing, kind),
                None => Feature::Lacks(frame.site),
            });
        }
        if let (Some(frame), Some(kind)) = (ended.first(), kind) {
            self.note(Feature::Gets(frame.site, kind));
        }
    }

    pub fn applied(&mut self, primitive: &Builtin, arguments: &[Value], result: Value) {
        let name = Name::of(primitive);
        self.note(Feature::Gives(name, ValueKind::of(result)));
        match primitive.action {
            Action::Compare(_) | Action::CompareStrings(_) => {
                let orders = arguments.array_windows().filter_map(|&[a, b]| order(a, b));
                self.0.extend(orders.map(|order| Feature::Orders(name, order)));
                self.0
                    .extend(arguments.array_windows().filter_map(|&[a, b]| extension(name, a, b)));
            }
            Action::Eqv | Action::Equal => {
                let [a, b] = [arguments[0], arguments[1]].map(ValueKind::of);
                self.note(Feature::Equates(name, a, b, !result.is_nil()));
                // Of two lists, one may end first.
                if let [Some(a), Some(b)] = [arguments[0], arguments[1]].map(length)
                    && a != b
                {
                    self.note(Feature::Orders(name, a.cmp(&b)));
                }
            }
            _ => {}
        }
    }

    /// `error` leaves all of `frames`.
    pub fn failed(&mut self, frames: &[Frame], error: &Error, source: &Source) {
        let Some(rule) = error.rule() else { return };
        let kind = &error.details().kind;
        let (raiser, outer) = match frames.split_last() {
            Some((raiser, outer)) => (Some(raiser), outer),
            None => (None, frames),
        };
        self.note(Feature::Raises(rule, raiser.map_or(Owner::Nobody, Frame::owner)));
        self.note(Feature::RaisesAt(rule, raiser.map_or(Site::Top, |frame| frame.site)));
        self.0.extend(outer.iter().map(|frame| Feature::Abandons(frame.owner())));
        let fulfilled = match kind {
            ErrorKind::NonList(_) => Doom::NonList,
            ErrorKind::Level(_) => Doom::Level,
            ErrorKind::Count { .. } => {
                self.0.extend(raiser.map(Frame::takes));
                Doom::Count
            }
            ErrorKind::Format { form, flaw, part, .. } => {
                let part =
                    source.keeps(part.start).then(|| first_lexeme(source.text(*part))).flatten();
                self.note(Feature::Malformed(Name::of(form), defect(flaw), part));
                Doom::Count
            }
            _ => return,
        };
        self.0.remove(&Feature::Spares(fulfilled));
    }
}

fn order(a: Value, b: Value) -> Option<Ordering> {
    match a.as_text().zip(b.as_text()) {
        Some((a, b)) => Some(a.bytes().cmp(b.bytes())),
        None => number(a)?.partial_cmp(&number(b)?),
    }
}

/// That of a list that is not empty.
fn length(list: Value) -> Option<usize> {
    let pairs = std::iter::successors(list.as_pair(), |pair| pair.cdr().as_pair());
    (list.is_list() && !list.is_nil()).then(|| pairs.count())
}

fn extension(name: Name, a: Value, b: Value) -> Option<Feature> {
    let (a, b) = a.as_text().zip(b.as_text())?;
    let (a, b) = (a.bytes(), b.bytes());
    let rest = a.strip_prefix(b).or(b.strip_prefix(a))?;
    Some(Feature::Extends(name, a.cmp(b), Spelling::of(rest.get(..1)?)))
}

fn defect(flaw: &Flaw) -> Defect {
    match *flaw {
        Flaw::NoName
        | Flaw::NoExpression
        | Flaw::NoParameters
        | Flaw::NoBindings
        | Flaw::NoBody
        | Flaw::NoClauses => Defect::Short,
        Flaw::ExtraExpression => Defect::Long,
        Flaw::NotSymbol | Flaw::NoProcedures => Defect::NotSymbol,
        Flaw::Reserved(..) => Defect::Reserved,
        Flaw::ParametersNotList | Flaw::BindingsNotList => Defect::NotList,
        Flaw::BindingNotList | Flaw::ClauseNotList => Defect::ItemNotList,
        Flaw::BindingLength(length) => Defect::ItemLength(length.min(3) as u8),
        Flaw::ClauseWithoutBody => Defect::ItemLength(1),
    }
}
