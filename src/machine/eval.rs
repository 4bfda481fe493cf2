//! `eval`: the instruction that compiles a datum, for the call after it to run.

use smallvec::SmallVec;

use super::dispatch::callee;
use super::shortcuts::EvalKey;
use super::{Flow, Machine};
use crate::builtins::{Builtin, Form};
use crate::compiler::{self, Chunk, Op, Reg};
use crate::heap::Value;
use crate::heap::load::Located;

impl Machine<'_> {
    /// Code that was never in the source takes the place of the call.
    pub(super) fn compile(&mut self, reg: Reg) -> Flow {
        let key = EvalKey {
            call: self.state.pc,
            datum: self.get(reg),
            pair_changes: self.runtime.heap.pair_changes(),
        };
        if let Some(closure) = self.shortcuts.evaluation(key) {
            self.set(reg, closure);
            return self.go_on();
        }
        let here = self.here();
        if self.call_at_once(key.datum, here.next_op()).is_some() {
            return Ok(());
        }
        let code = Located::within(self.get(reg), here.code().span);
        match compiler::compile(code, &mut self.runtime) {
            Ok(compiled) => {
                if let Some(observer) = self.observer {
                    observer.compiled(
                        &Chunk::of(&compiled.code).unit,
                        Some((&here.chunk().unit, here.site().expr)),
                    );
                }
                let closure = self.adopt(&compiled);
                self.shortcuts.add_evaluation(key, closure);
                self.set(reg, closure);
                self.make_room();
                self.go_on()
            }
            Err(limit) => self.raise_limit(limit),
        }
    }

    /// The language has no `apply`, so programs build a call of ready values and evaluate that.
    /// It cannot fail and needs no code: this makes it in place of `call`, the next instruction.
    fn call_at_once(&mut self, datum: Value, call: Op) -> Option<()> {
        let values: SmallVec<[Value; 8]> =
            datum.pairs().map(|pair| ready_value(pair.car())).collect::<Option<_>>()?;
        let closure = callee(*values.first()?, values.len() as u32 - 1)?;
        if self.observer.is_some() || !datum.is_list() {
            return None;
        }
        if let Op::Call { frame, .. } = call {
            self.state.fuel.calls = self.state.fuel.calls.checked_sub(1)?;
            self.set(frame, Value::foreign(self.state.pc + 2 * size_of::<Op>()));
            self.state.base += frame.index();
        } else if !matches!(call, Op::TailCall { .. }) {
            return None;
        }
        self.stack[self.state.base + Reg::CLOSURE.index()..][..values.len()]
            .copy_from_slice(&values);
        self.state.pc = closure.code().signature().entry;
        Some(())
    }
}

/// The value of `code`, if it is a constant, a quotation or a bound global.
fn ready_value(code: Value) -> Option<Value> {
    let Some(pair) = code.as_pair() else {
        return Some(code.as_symbol().map_or(code, |name| name.global()))
            .filter(|&value| value != Value::UNBOUND);
    };
    let quotes = Builtin::reserved(pair.car().as_symbol()?)?.form() == Some(Form::Quote);
    pair.cdr()
        .as_pair()
        .filter(|operand| quotes && operand.cdr().is_nil())
        .map(|operand| operand.car())
}
