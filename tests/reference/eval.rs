//! Evaluation, step by step as the language reference lists it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Display;
use std::rc::Rc;

use super::primitives::{admits, builtin, takes};
use super::reader::Reader;
use super::value::{Locals, Procedure, Value};
use super::{Fault, Project};

pub enum Stop {
    Error(String),
    Exit,
    Exhausted,
}

pub fn error<T>(kind: &str, culprit: impl Display) -> Result<T, Stop> {
    Err(Stop::Error(format!("ERROR ({kind}) : {culprit}")))
}

/// The name of a built-in, as an error shows it.
pub fn cited(name: &str) -> String {
    match name {
        "equal?" if Fault::CountErrorMisspeltForOne.is_on() => "euqal?".into(),
        _ if Fault::ErrorsShowProcedures.is_on() => format!("#<procedure {name}>"),
        _ => name.into(),
    }
}

fn holds(test: &Value) -> bool {
    test.is_true() && !(Fault::ZeroIsFalse.is_on() && test.to_string() == "0")
}

pub enum Outcome {
    Value(Value),
    Nothing,
    Defined,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Top,
    Inner,
}

pub struct Evaluator {
    pub project: Project,
    pub reader: Reader,
    pub output: String,
    pub verbose: bool,
    globals: HashMap<Rc<str>, Value>,
    steps: usize,
    depth: usize,
    forms: usize,
}

type Evaluated = Result<Outcome, Stop>;

impl Evaluator {
    pub fn new(project: Project, reader: Reader) -> Self {
        Self {
            project,
            reader,
            output: String::new(),
            verbose: true,
            globals: HashMap::new(),
            steps: 0,
            depth: 0,
            forms: 0,
        }
    }

    pub fn top_level(&mut self, code: &Value) -> Result<Option<Value>, Stop> {
        self.forms += 1;
        let is = |name| code.parts().0.first().is_some_and(|head| head.to_string() == name);
        match self.eval(code, &Vec::new(), Level::Top)? {
            Outcome::Value(Value::Nil) if is("or") && Fault::OrOfNilsIsSilent.is_on() => Ok(None),
            Outcome::Value(Value::Float(number))
                if is("read") && Fault::ReadFloatPrintsAsTyped.is_on() =>
            {
                Ok(Some(Value::Symbol(format!("{number:?}").into())))
            }
            Outcome::Value(value) => Ok(Some(value)),
            Outcome::Defined => Ok(None),
            Outcome::Nothing => error("no return value", code),
        }
    }

    fn value(&mut self, code: &Value, locals: &Locals, kind: &str) -> Result<Value, Stop> {
        match self.eval(code, locals, Level::Inner)? {
            Outcome::Value(value) => Ok(value),
            _ => error(if self.project == Project(2) { "no return value" } else { kind }, code),
        }
    }

    fn body(&mut self, codes: &[Value], locals: &Locals) -> Evaluated {
        codes.iter().try_fold(Outcome::Nothing, |_, code| self.eval(code, locals, Level::Inner))
    }

    /// The body of a procedure or a `let`, which in the full language may open with definitions.
    fn scope(&mut self, codes: &[Value], mut locals: Locals) -> Evaluated {
        let operands = |code: &Value| match code.items()?.split_first()? {
            (Value::Symbol(head), operands) if &**head == "define" => Some(operands.to_vec()),
            (Value::Builtin("define"), operands) => Some(operands.to_vec()),
            _ => None,
        };
        let opening = codes[..codes.len() - 1].iter().filter(|_| self.project == Project(5));
        let definitions: Vec<_> = opening.map_while(operands).collect();
        for target in definitions.iter().filter_map(|operands| operands.first()) {
            let name = target.parts().0.first().cloned().unwrap_or(target.clone());
            locals.extend(self.name(&name).map(|name| (name, Rc::default())));
        }
        for (operands, code) in definitions.iter().zip(codes) {
            let Some((name, value)) = self.definition(operands, &locals) else {
                return error("DEFINE format", code);
            };
            let (_, cell) = locals.iter().rfind(|(local, _)| *local == name).unwrap();
            cell.replace(Some(value?));
        }
        self.body(&codes[definitions.len()..], &locals)
    }

    pub fn eval(&mut self, code: &Value, locals: &Locals, level: Level) -> Evaluated {
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        let outcome =
            match code {
                _ if self.steps > 400_000 || self.depth > 400 => Err(Stop::Exhausted),
                Value::Symbol(name) if &**name == "cons" && Fault::ConsHasNoValue.is_on() => {
                    error("unbound symbol", name)
                }
                Value::Symbol(name) => {
                    let local = locals
                        .iter()
                        .rfind(|(local, _)| local == name)
                        .map(|(_, cell)| cell.borrow().clone());
                    let found = local
                        .unwrap_or_else(|| self.globals.get(name).cloned())
                        .or(builtin(name, self.project).map(Value::Builtin));
                    found.map_or_else(
                        || error("unbound symbol", name),
                        |value| Ok(Outcome::Value(value)),
                    )
                }
                Value::Pair(_) => stacker::maybe_grow(256 << 10, 4 << 20, || {
                    self.combination(&code.as_code(), locals, level)
                }),
                atom => Ok(Outcome::Value(atom.clone())),
            };
        self.depth -= 1;
        outcome
    }

    fn head(&mut self, code: &Value, locals: &Locals) -> Result<Value, Stop> {
        match code {
            Value::Symbol(name) if &**name == "cons" && Fault::ConsHasNoValue.is_on() => {
                Ok(Value::Builtin("cons"))
            }
            _ => self.value(code, locals, "no return value"),
        }
    }

    fn combination(&mut self, code: &Value, locals: &Locals, level: Level) -> Evaluated {
        let Some(items) = code.items() else { return error("non-list", code) };
        let operands = &items[1..];
        let head = match self.head(&items[0], locals) {
            Err(Stop::Error(line)) if Fault::ArgumentsBeforeHead.is_on() => {
                self.body(operands, locals)?;
                return Err(Stop::Error(line));
            }
            Err(Stop::Error(line))
                if line.contains("COND format") && Fault::CondFormatShowsOuterForm.is_on() =>
            {
                return error("COND format", code);
            }
            Err(Stop::Error(line))
                if line.contains("non-function") && Fault::InnerHeadShownAsCode.is_on() =>
            {
                return error("attempt to apply non-function", &items[0]);
            }
            other => other?,
        };
        let name = match head {
            Value::Builtin(name) => name,
            Value::Procedure(procedure) => return self.call(&procedure, operands, locals),
            Value::Symbol(name)
                if Fault::QuotedNameIsCalled.is_on()
                    && let Some(name) = builtin(&name, self.project) =>
            {
                name
            }
            other => {
                if Fault::ArgumentsBeforeHead.is_on() {
                    self.body(operands, locals)?;
                }
                return error("attempt to apply non-function", other);
            }
        };
        let allowed =
            level == Level::Top || (name == "define" && Fault::InnerDefineAllowed.is_on());
        if ["define", "exit", "clean-environment"].contains(&name) && !allowed {
            let name = if Fault::CleanEnvironmentMisspelt.is_on() {
                &name.replace("nm", "m")
            } else {
                name
            };
            return Err(Stop::Error(format!("ERROR (level of {})", name.to_uppercase())));
        }
        match (name, operands) {
            ("define", [Value::Nil, ..]) if Fault::DefineOfNilThrows.is_on() => {
                panic!("no name to define")
            }
            ("define", [Value::Pair(header), body @ ..])
                if Fault::DefineFormatShowsLambda.is_on() && self.project > Project(2) =>
            {
                let parameters = header.cdr.borrow().clone();
                if parameters
                    .items()
                    .and_then(|names| self.procedure("".into(), &names, body, locals))
                    .is_none()
                {
                    let start = [Value::Symbol("lambda".into()), parameters];
                    return error(
                        "DEFINE format",
                        Value::list([&start, body].concat(), Value::Nil),
                    );
                }
            }
            _ => {}
        }
        let shaped = match name {
            "define" => self.define(operands, locals),
            "set!" => self.set(operands, locals),
            "let" => self.let_(operands, locals),
            "cond" => self.cond(operands, locals),
            "lambda" => operands
                .split_first()
                .and_then(|(header, body)| {
                    self.procedure("lambda".into(), &header.items()?, body, locals)
                })
                .map(|procedure| Ok(Outcome::Value(procedure))),
            _ if Fault::ErrorNamesTheAlias.is_on()
                && !takes(name, operands.len())
                && matches!(items[0], Value::Symbol(_)) =>
            {
                return error("incorrect number of arguments", &items[0]);
            }
            _ => return self.counted(name, operands, locals),
        };
        shaped.unwrap_or_else(|| error(&format!("{} format", name.to_uppercase()), code))
    }

    fn counted(&mut self, name: &str, operands: &[Value], locals: &Locals) -> Evaluated {
        let lenient = (name, operands.len()) == ("or", 1) && Fault::OrTakesOneOperand.is_on();
        if !takes(name, operands.len()) && !lenient {
            if Fault::CountCheckedLate.is_on() {
                self.body(operands, locals)?;
            }
            return error("incorrect number of arguments", cited(name));
        }
        match name {
            "quote"
                if Fault::OneNameQuotedAsProcedure.is_on()
                    && operands[0].to_string() == "string<?" =>
            {
                Ok(Outcome::Value(Value::Builtin("string<?")))
            }
            "quote" => Ok(Outcome::Value(operands[0].original())),
            "begin" => self.body(operands, locals),
            "exit" => Err(Stop::Exit),
            "if" if holds(&self.value(&operands[0], locals, "unbound test-condition")?) => {
                self.body(&operands[1..2], locals)
            }
            "if" => self.body(&operands[2..], locals),
            "and" | "or" => self.connective(name == "or", operands, locals),
            "clean-environment" => {
                self.globals.clear();
                self.verbose |= Fault::CleanResetsVerbose.is_on();
                self.announce("environment cleaned")
            }
            _ => {
                let check = |(index, value): (usize, &Value)| {
                    if admits(name, index, value) {
                        Ok(())
                    } else {
                        error(&format!("{name} with incorrect argument type"), value)
                    }
                };
                if ["cons", "list"].contains(&name) && Fault::ArgumentsFromTheRight.is_on() {
                    let mut values = operands.iter().rev();
                    values.try_for_each(|code| {
                        self.value(code, locals, "unbound parameter").map(drop)
                    })?;
                }
                let mut arguments = Vec::new();
                for operand in operands {
                    arguments.push(self.value(operand, locals, "unbound parameter")?);
                    if !Fault::TypesCheckedLate.is_on() {
                        arguments.iter().enumerate().try_for_each(check)?;
                    }
                    if name == "/"
                        && Fault::ZeroNoticedEarly.is_on()
                        && arguments.iter().all(|number| admits(name, 0, number))
                    {
                        self.apply(name, &arguments, locals)?;
                    }
                    if Fault::ComparisonStopsEarly.is_on()
                        && ["<", ">", "="].contains(&name)
                        && arguments.iter().all(|number| admits(name, 0, number))
                        && matches!(
                            self.apply(name, &arguments, locals)?,
                            Outcome::Value(Value::Nil)
                        )
                    {
                        break;
                    }
                }
                arguments.iter().enumerate().try_for_each(check)?;
                self.apply(name, &arguments, locals)
            }
        }
    }

    fn connective(&mut self, deciding: bool, operands: &[Value], locals: &Locals) -> Evaluated {
        let (last, first) = operands.split_last().unwrap();
        for (index, operand) in first.iter().enumerate() {
            let kind = if deciding && Fault::OrSaysNoReturnValue.is_on() {
                "no return value"
            } else {
                "unbound condition"
            };
            let value = self.value(operand, locals, kind)?;
            if value.is_true() == deciding {
                if Fault::NoShortCircuit.is_on() {
                    self.body(&operands[index + 1..], locals)?;
                }
                return Ok(Outcome::Value(value));
            }
        }
        if Fault::LastOperandMayLackValue.is_on() {
            return self.eval(last, locals, Level::Inner);
        }
        let value = self.value(last, locals, "unbound condition")?;
        Ok(Outcome::Value(if !deciding && Fault::AndGivesTrue.is_on() {
            Value::boolean(value.is_true())
        } else {
            value
        }))
    }

    fn call(&mut self, procedure: &Procedure, operands: &[Value], locals: &Locals) -> Evaluated {
        if operands.len() != procedure.parameters.len() {
            return error("incorrect number of arguments", &procedure.name);
        }
        let mut inner =
            if Fault::CalleeSeesCallersLocals.is_on() { locals } else { &procedure.captured }
                .clone();
        for (name, operand) in procedure.parameters.iter().zip(operands) {
            inner.push((
                name.clone(),
                Rc::new(RefCell::new(Some(self.value(operand, locals, "unbound parameter")?))),
            ));
        }
        self.scope(&procedure.body, inner)
    }

    fn announce(&mut self, message: &str) -> Evaluated {
        if self.verbose {
            self.output += &format!("{message}\n");
        }
        Ok(Outcome::Defined)
    }

    // From here on, `None` means that the form is malformed.

    fn name(&self, code: &Value) -> Option<Rc<str>> {
        match code {
            Value::Symbol(name) if builtin(name, self.project).is_none() => Some(name.clone()),
            _ => None,
        }
    }

    fn procedure(
        &self,
        name: Rc<str>,
        parameters: &[Value],
        body: &[Value],
        locals: &Locals,
    ) -> Option<Value> {
        let parameter = |parameter: &Value| match parameter {
            Value::Symbol(name) if Fault::ParameterMayBeReserved.is_on() => Some(name.clone()),
            _ => self.name(parameter),
        };
        let parameters = parameters.iter().map(parameter).collect::<Option<_>>()?;
        let captured = if self.project == Project(5) || Fault::LambdaCaptures.is_on() {
            locals.clone()
        } else {
            Vec::new()
        };
        (!body.is_empty()).then(|| {
            Value::Procedure(Rc::new(Procedure { name, parameters, body: body.to_vec(), captured }))
        })
    }

    fn definition(
        &mut self,
        operands: &[Value],
        locals: &Locals,
    ) -> Option<(Rc<str>, Result<Value, Stop>)> {
        Some(match operands {
            [header @ Value::Pair(_), body @ ..] if self.project > Project(2) => {
                let names = header.items()?;
                let name = self.name(&names[0])?;
                (name.clone(), Ok(self.procedure(name, &names[1..], body, locals)?))
            }
            [name, code] => (self.name(name)?, self.value(code, locals, "no return value")),
            _ => return None,
        })
    }

    fn define(&mut self, operands: &[Value], locals: &Locals) -> Option<Evaluated> {
        let (name, value) = self.definition(operands, locals)?;
        Some(value.and_then(|mut value| {
            if let (Value::Procedure(procedure), true) = (&mut value, Fault::DefineRenames.is_on())
            {
                Rc::make_mut(procedure).name = name.clone();
            }
            self.globals.insert(name.clone(), value);
            self.announce(&format!("{name} defined"))
        }))
    }

    fn set(&mut self, operands: &[Value], locals: &Locals) -> Option<Evaluated> {
        let [name, code] = operands else { return None };
        let name = self.name(name)?;
        Some(self.value(code, locals, "no return value").map(|value| {
            match locals
                .iter()
                .rfind(|(local, _)| *local == name)
                .filter(|_| !Fault::SetAlwaysGlobal.is_on())
            {
                Some((_, cell)) => drop(cell.replace(Some(value.clone()))),
                None => drop(self.globals.insert(name, value.clone())),
            }
            Outcome::Value(value)
        }))
    }

    fn let_(&mut self, operands: &[Value], locals: &Locals) -> Option<Evaluated> {
        let (bindings, body) = operands.split_first().filter(|(_, body)| !body.is_empty())?;
        let binding = |binding: &Value| match &binding.items()?[..] {
            [Value::Symbol(name), code] if Fault::LetBindsReservedNames.is_on() => {
                Some((name.clone(), code.clone()))
            }
            [name, code] => Some((self.name(name)?, code.clone())),
            _ => None,
        };
        let bindings: Vec<_> = bindings.items()?.iter().map(binding).collect::<Option<_>>()?;
        let mut inner = locals.clone();
        for (name, code) in bindings {
            match self.value(
                &code,
                if Fault::LetIsSequential.is_on() { &inner } else { locals },
                "no return value",
            ) {
                Ok(value) => inner.push((name, Rc::new(RefCell::new(Some(value))))),
                Err(stop) => return Some(Err(stop)),
            }
        }
        Some(self.scope(body, inner))
    }

    fn cond(&mut self, operands: &[Value], locals: &Locals) -> Option<Evaluated> {
        let clauses: Vec<_> = operands
            .iter()
            .map(|clause| clause.items().filter(|items| items.len() >= 2))
            .collect::<Option<_>>()?;
        let last = clauses.len().checked_sub(1)?;
        for (index, clause) in clauses.iter().enumerate() {
            let is_else = matches!(&clause[0], Value::Symbol(test) if &**test == "else")
                && (index == last || Fault::ElseSpecialEverywhere.is_on())
                && !(self.forms > 40 && Fault::ElseFailsLateInASession.is_on());
            match if is_else {
                Ok(Value::True)
            } else {
                self.value(&clause[0], locals, "unbound test-condition")
            } {
                Ok(test) if !holds(&test) => {}
                Ok(_) if Fault::ClauseSkipsItsFirstForms.is_on() => {
                    return Some(self.body(&clause[clause.len() - 1..], locals));
                }
                Ok(_) => return Some(self.body(&clause[1..], locals)),
                Err(stop) => return Some(Err(stop)),
            }
        }
        Some(Ok(Outcome::Nothing))
    }
}
