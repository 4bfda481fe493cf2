//! Which local a name means, and which procedures must capture it.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::unit::{Assignment, Few, Local, LocalId, Procedure, ProcedureId, Start, Unit};
use super::{Node, Title};
use crate::heap::Symbol;

#[derive(Default)]
pub(super) struct Scope {
    pub closures: bool,
    procedure: ProcedureId,
    innermost: Option<LocalId>,
    by_name: FxHashMap<Symbol, LocalId>,
    /// What each name in scope meant before, for leaving the scope.
    shadowed: Vec<(Symbol, Option<LocalId>)>,
}

pub(super) enum Resolution {
    Local(LocalId),
    Free,
    Global { uncaptured: Option<LocalId> },
}

/// A point to go back to when a scope ends.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    procedure: ProcedureId,
    innermost: Option<LocalId>,
    shadowed: usize,
}

impl Scope {
    pub fn innermost(&self) -> Option<LocalId> {
        self.innermost
    }

    pub fn procedure(&self) -> ProcedureId {
        self.procedure
    }

    /// A local of the current procedure that no name means yet.
    pub fn add_local(&self, unit: &mut Unit, name: Node, start: Start) -> LocalId {
        unit.locals.push(Local {
            name,
            outer: self.innermost,
            owner: self.procedure,
            start,
            assignment: Assignment::Never,
            captured: false,
        });
        LocalId(unit.locals.len() as u32 - 1)
    }

    pub fn declare(&mut self, unit: &mut Unit, name: Node, start: Start) -> LocalId {
        let local = self.add_local(unit, name, start);
        let symbol = unit[local].symbol();
        self.innermost = Some(local);
        self.shadowed.push((symbol, self.by_name.insert(symbol, local)));
        local
    }

    pub fn enter_procedure(&mut self, unit: &mut Unit, title: Option<Title>) -> ProcedureId {
        let parent = (!unit.procedures.is_empty()).then_some(self.procedure);
        self.procedure = ProcedureId(unit.procedures.len() as u32);
        unit.procedures.push(Procedure {
            title,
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

    /// The innermost local of that name, whether or not this procedure can see it.
    pub fn find(&self, name: Symbol) -> Option<LocalId> {
        self.by_name.get(&name).copied()
    }

    pub fn resolve(&self, unit: &mut Unit, name: Symbol) -> Resolution {
        match (self.find(name), unit.environment) {
            (Some(local), _) if self.reach(unit, local) => Resolution::Local(local),
            (None, Some(environment)) if self.reach(unit, environment) => Resolution::Free,
            (uncaptured, _) => Resolution::Global { uncaptured },
        }
    }

    /// Lets the current procedure use `local`, and says whether the dialect allows that.
    pub fn reach(&self, unit: &mut Unit, local: LocalId) -> bool {
        let (owner, mut user) = (unit[local].owner, self.procedure);
        if user != owner && !self.closures {
            return false;
        }
        // Closures are flat: every procedure between here and the owner gets its own copy.
        while user != owner
            && let Entry::Vacant(entry) = unit.captures.entry((user, local))
        {
            let procedure = &mut unit.procedures[user.0 as usize];
            entry.insert(procedure.captures.len() as u32);
            procedure.captures.push(local);
            user = procedure.parent.unwrap_or(owner);
            unit[local].captured = true;
        }
        true
    }
}
