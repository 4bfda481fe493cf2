//! What is known of an expression that is being evaluated, and the rules that its shape depends on.

use super::conduct::writing;
use crate::builtins::{Action, Builtin, Form};
use crate::compiler::{Node, Position, Shape};
use crate::heap::Symbol;
use crate::language::feature::{Site, Writing};
use crate::language::{Rule, RuleSet};

pub(super) struct Frame {
    pub what: What,
    pub position: Position,
    pub site: Site,
    pub writing: Writing,
    pub naming: Naming,
    pub operands: usize,
    /// How many of its operands, tests or bindings have given a value.
    pub done: usize,
    /// The number of the last operand that could fail, or 0.
    pub last_active: usize,
    /// The rules that it depends on once it has passed its own checks.
    pub if_accepted: RuleSet,
    /// The value of its head is a symbol.
    pub has_quoted_name: bool,
    /// A divisor so far is zero.
    pub divides_by_zero: bool,
    /// The names of a `let`, or the locals of the code that calls a procedure.
    pub names: Vec<Symbol>,
    /// How many locals the procedures have that wait for a call around it.
    pub waiting_locals: usize,
}

#[derive(Clone, Copy)]
pub(super) enum What {
    Atom,
    /// A call whose head has no value yet.
    Call,
    Builtin(&'static Builtin),
    Procedure,
}

/// How a call's head is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Naming {
    /// A built-in's own name, or a constant.
    Literal,
    Variable(Symbol),
    Computed,
}

impl Frame {
    pub fn new(code: Node, position: Position, site: Site) -> Self {
        let mut items = code.items();
        let head = items.next();
        let what = match head.map(Node::builtin) {
            None => What::Atom,
            // The compiler treats `eval` as a call with a constant head.
            Some(Some(builtin)) if !matches!(builtin.action, Action::Eval) => {
                What::Builtin(builtin)
            }
            Some(_) => What::Call,
        };
        let naming = match head.filter(|head| is_active(*head) || head.shape() != Shape::Atom) {
            None => Naming::Literal,
            Some(head) => head.symbol().map_or(Naming::Computed, Naming::Variable),
        };
        let active = items.clone().zip(1..).filter(|(item, _)| is_active(*item));
        let bindings = items.clone().next().filter(|_| code.form() == Some(Form::Let));
        Self {
            what,
            position,
            site,
            writing: writing(code),
            naming,
            last_active: active.last().map_or(0, |(_, number)| number),
            operands: items.count(),
            done: 0,
            waiting_locals: 0,
            if_accepted: code.form().map_or_else(RuleSet::default, |form| form_rules(form, code)),
            has_quoted_name: false,
            divides_by_zero: false,
            names: bindings.into_iter().flat_map(Node::items).filter_map(first_symbol).collect(),
        }
    }

    pub fn action(&self) -> Option<Action> {
        match self.what {
            What::Builtin(builtin) => Some(builtin.action),
            _ => None,
        }
    }

    pub fn is(&self, form: Form) -> bool {
        matches!(self.what, What::Builtin(builtin) if builtin.form() == Some(form))
    }

    /// The `waiting_locals` of a part of it that starts now.
    pub fn locals_below(&self) -> usize {
        let is_waiting = matches!(self.what, What::Procedure) && self.is_scope();
        self.waiting_locals + if is_waiting { self.names.len() } else { 0 }
    }

    /// Whether it is a procedure call or a `let` that has started its body.
    pub fn is_scope(&self) -> bool {
        match self.what {
            What::Procedure => self.done == self.operands,
            _ => self.is(Form::Let) && self.done == self.names.len(),
        }
    }
}

/// Whether evaluating `code` could fail.
fn is_active(code: Node) -> bool {
    match code.shape() {
        Shape::Atom => code.symbol().is_some() && code.builtin().is_none(),
        _ => code.form() != Some(Form::Quote) || code.items().count() != 2,
    }
}

fn first_symbol(list: Node) -> Option<Symbol> {
    list.items().next()?.symbol()
}

/// The name that a `define` or a `set!` binds.
pub(super) fn target(code: Node) -> Option<Symbol> {
    code.items().nth(1).and_then(|target| target.symbol().or_else(|| first_symbol(target)))
}

/// Whether a `cond` has a dotted clause after one that could be taken.
pub(super) fn has_late_dotted_clause(cond: Node) -> bool {
    let never_taken =
        |clause: &Node| clause.items().next().is_some_and(|test| test.value().is_nil());
    cond.items()
        .skip(1)
        .skip_while(never_taken)
        .skip(1)
        .any(|clause| clause.shape() == Shape::Improper)
}

fn form_rules(form: Form, code: Node) -> RuleSet {
    let first = code.items().nth(1);
    let has_header = first.is_some_and(|first| first.shape() == Shape::List);
    let mut rules = RuleSet::from(match form {
        Form::Quote => Rule::QuoteForm,
        Form::If => Rule::IfForm,
        Form::Cond => Rule::CondForm,
        Form::And => Rule::AndForm,
        Form::Or => Rule::OrForm,
        Form::Begin => Rule::BeginForm,
        Form::Define if has_header => Rule::DefineProcedure,
        Form::Define => Rule::DefineForm,
        Form::Lambda => Rule::LambdaForm,
        Form::Let => Rule::LetForm,
        Form::CleanEnvironment => Rule::CleanEnvironmentForm,
        Form::Set | Form::Exit => return RuleSet::default(),
    });
    let listed = first.into_iter().flat_map(Node::items);
    let mut names: Vec<_> = match form {
        Form::Let => listed.filter_map(first_symbol).collect(),
        Form::Lambda => listed.filter_map(Node::symbol).collect(),
        Form::Define => listed.skip(1).filter_map(Node::symbol).collect(),
        _ => Vec::new(),
    };
    names.sort_by(|a, b| a.name().cmp(b.name()));
    rules.note(Rule::RepeatedNames, names.array_windows().any(|[a, b]| a == b));
    rules
}
