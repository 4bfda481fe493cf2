//! Which local a name means, and which procedures must capture it.

use std::cell::Cell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::unit::{ExprId, Few, Local, LocalId, Place, Procedure, ProcedureId, Unit};
use crate::heap::Symbol;
use crate::source::Span;

pub(super) struct Scope {
    closures: bool,
    procedure: ProcedureId,
    innermost: Option<LocalId>,
    by_name: FxHashMap<Symbol, LocalId>,
    /// What each name in scope meant before, for leaving the scope.
    shadowed: Vec<(Symbol, Option<LocalId>)>,
    captured: FxHashSet<(ProcedureId, LocalId)>,
    /// The first this many locals belong to code that was compiled earlier.
    inherited: u32,
}

pub(super) enum Resolution {
    Local(LocalId),
    Global {
        uncaptured: Option<LocalId>,
    },
    /// An inherited local that its procedure did not capture.
    Lost,
}

/// A point to go back to when a scope ends.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    procedure: ProcedureId,
    innermost: Option<LocalId>,
    shadowed: usize,
}

impl Scope {
    pub fn new(closures: bool) -> Self {
        Self {
            closures,
            procedure: ProcedureId::TOP,
            innermost: None,
            by_name: FxHashMap::default(),
            shadowed: Vec::new(),
            captured: FxHashSet::default(),
            inherited: 0,
        }
    }

    pub fn innermost(&self) -> Option<LocalId> {
        self.innermost
    }

    /// Takes over the locals around `expr` of `earlier`, where `procedure` finds them.
    pub fn inherit(
        &mut self,
        unit: &mut Unit,
        earlier: &Unit,
        procedure: ProcedureId,
        expr: ExprId,
    ) {
        let around: Vec<_> = earlier.scope(expr).collect();
        for &old in around.iter().rev() {
            let local = self.declare(unit, earlier[old].name, earlier[old].span);
            unit[local].place.set(earlier.place(old, procedure));
            unit.locals[local.0 as usize].boxed = earlier[old].boxed;
            self.inherited += 1;
        }
    }

    pub fn declare(&mut self, unit: &mut Unit, name: Symbol, span: Span) -> LocalId {
        let local = LocalId(unit.locals.len() as u32);
        let outer = self.innermost.replace(local);
        unit.locals.push(Local {
            name,
            span,
            outer,
            owner: self.procedure,
            boxed: false,
            place: Cell::new(None),
        });
        self.shadowed.push((name, self.by_name.insert(name, local)));
        local
    }

    pub fn enter_procedure(&mut self, unit: &mut Unit, name: Symbol, span: Span) -> ProcedureId {
        let parent = (!unit.procedures.is_empty()).then_some(self.procedure);
        self.procedure = ProcedureId(unit.procedures.len() as u32);
        unit.procedures.push(Procedure {
            name,
            span,
            parameters: Few::new(),
            parent,
            captures: Few::new(),
            global: None,
        });
        self.procedure
    }

    pub fn mark(&self) -> Mark {
        Mark { procedure: self.procedure, innermost: self.innermost, shadowed: self.shadowed.len() }
    }

    pub fn leave(&mut self, mark: Mark) {
        for (name, meaning) in self.shadowed.drain(mark.shadowed..).rev() {
            match meaning {
                Some(local) => self.by_name.insert(name, local),
                None => self.by_name.remove(&name),
            };
        }
        (self.procedure, self.innermost) = (mark.procedure, mark.innermost);
    }

    pub fn resolve(&mut self, unit: &mut Unit, name: Symbol) -> Resolution {
        let Some(&local) = self.by_name.get(&name) else {
            return Resolution::Global { uncaptured: None };
        };
        let lost = local.0 < self.inherited && unit[local].place.get().is_none();
        let owner = unit[local].owner;
        if !self.closures && (lost || owner != self.procedure) {
            return Resolution::Global { uncaptured: Some(local) };
        }
        if lost {
            return Resolution::Lost;
        }
        // Closures are flat: every procedure between here and the owner gets its own copy.
        let mut user = self.procedure;
        while user != owner && self.captured.insert((user, local)) {
            unit.procedures[user.0 as usize].captures.push(local);
            user = unit[user].parent.unwrap_or(owner);
        }
        Resolution::Local(local)
    }

    /// Makes `local` assignable, unless it was compiled earlier without a box.
    pub fn allow_assignment(&self, unit: &mut Unit, local: LocalId) -> bool {
        let boxed = &mut unit.locals[local.0 as usize].boxed;
        *boxed |= local.0 >= self.inherited;
        *boxed
    }
}

impl Unit {
    /// Where code in `user` finds `local`, if it can.
    pub(super) fn place(&self, local: LocalId, user: ProcedureId) -> Option<Place> {
        if self[local].owner == user {
            return self[local].place.get();
        }
        let index = self[user].captures.iter().position(|&captured| captured == local)?;
        Some(Place::Captured(index as u32))
    }
}
