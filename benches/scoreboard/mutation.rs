//! Every small change of one line of a C++ program, and every mistake that can be added to one. They are
//! found without knowing what the line means.

use std::fmt;
use std::ops::Range;

pub const SOURCE: &str = include_str!("interpreter.cpp");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Operator {
    Comparison,
    Constant,
    DroppedStatement,
    DroppedCondition,
    WrongString,
    FixedLimit,
    SwallowedError,
    MemoryMisuse,
}

#[derive(Clone)]
pub struct Mutation {
    operator: Operator,
    /// Counting from 0.
    pub line: usize,
    text: String,
}

const COMPARISONS: [(&str, &[&str]); 6] = [
    ("==", &["!="]),
    ("!=", &["=="]),
    ("<", &["<=", ">"]),
    ("<=", &["<", ">="]),
    (">", &[">=", "<"]),
    (">=", &[">", "<="]),
];

impl fmt::Display for Mutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, {:?}: {}", self.line + 1, self.operator, self.text.trim())
    }
}

impl Mutation {
    pub fn misuses_memory(&self) -> bool {
        self.operator == Operator::MemoryMisuse
    }

    /// Whether `line`, counting from 1, is in the same function or table.
    pub fn is_near(&self, line: usize) -> bool {
        let is_at_top = |line: &&str| line.starts_with(char::is_alphabetic);
        let item = |line: usize| SOURCE.lines().take(line).filter(is_at_top).count();
        item(line) == item(self.line + 1)
    }
}

pub fn apply(mutations: &[&Mutation]) -> String {
    let line = |(number, line)| {
        let mutation = mutations.iter().find(|mutation| mutation.line == number);
        format!("{}\n", mutation.map_or(line, |mutation| &*mutation.text))
    };
    SOURCE.lines().enumerate().map(line).collect()
}

/// Some of them do not compile, and some change no answer.
pub fn all() -> Vec<Mutation> {
    let mut mutations = Vec::new();
    for (number, line) in SOURCE.lines().enumerate() {
        if line.trim_start().starts_with(['/', '#']) {
            continue;
        }
        let tokens = tokens(line);
        let of_tokens = tokens.iter().flat_map(|token| replacements(line, token));
        let changed =
            of_tokens.chain(dropped_statement(line)).chain(dropped_conditions(line, &tokens));
        let edits =
            changed.chain(fixed_limits(line)).chain(swallowed_errors(line)).chain(misuses(line));
        mutations.extend(edits.map(|(operator, range, new)| {
            let text = [&line[..range.start], &new, &line[range.end..]].concat();
            Mutation { operator, line: number, text }
        }));
    }
    mutations
}

type Edit = (Operator, Range<usize>, String);

fn tokens(line: &str) -> Vec<Range<usize>> {
    let (bytes, mut tokens, mut start) = (line.as_bytes(), Vec::new(), 0);
    while let Some(&first) = bytes.get(start) {
        let run = |of: fn(&u8) -> bool| bytes[start..].iter().take_while(|byte| of(byte)).count();
        let length = match first {
            b'"' | b'\'' => {
                let mut end = start + 1;
                while bytes[end] != first {
                    end += if bytes[end] == b'\\' { 2 } else { 1 };
                }
                end + 1 - start
            }
            _ => run(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')
                .max(run(|byte| b"<>=!&|".contains(byte)))
                .max(1),
        };
        tokens.extend((first != b' ').then_some(start..start + length));
        start += length;
    }
    tokens
}

fn replacements(line: &str, token: &Range<usize>) -> Vec<Edit> {
    let text = &line[token.clone()];
    let (operator, others) = match text {
        // The brackets of a template have no spaces around them.
        _ if line[..token.start].ends_with(' ')
            && let Some((_, others)) = COMPARISONS.iter().find(|(own, _)| *own == text) =>
        {
            (Operator::Comparison, others.iter().map(|other| other.to_string()).collect())
        }
        "true" | "false" => (Operator::Constant, vec![(text == "false").to_string()]),
        _ if let Ok(number) = text.parse::<i32>() => {
            (Operator::Constant, [number + 1, number - 1].map(|other| format!("({other})")).into())
        }
        _ if text.starts_with('\'') => (Operator::Constant, vec![format!("({text} + 1)")]),
        _ if text.starts_with('"') => (Operator::WrongString, vec![misspelt(text)]),
        _ => return Vec::new(),
    };
    others.into_iter().map(|other| (operator, token.clone(), other)).collect()
}

/// A string with its middle character changed, or with one more if it has no plain one there.
fn misspelt(literal: &str) -> String {
    let middle = literal.len() / 2;
    let (head, tail) = literal.split_at(middle);
    if literal.len() == 2 || literal[middle - 1..=middle].contains('\\') {
        return format!("{}x\"", &literal[..literal.len() - 1]);
    }
    format!("{head}{}{}", if tail.starts_with('x') { 'y' } else { 'x' }, &tail[1..])
}

fn dropped_statement(line: &str) -> Option<Edit> {
    (line.starts_with(' ') && line.ends_with(';'))
        .then(|| (Operator::DroppedStatement, 0..line.len(), format!("// {}", line.trim())))
}

/// A table that is full after so many items, or a function that can be called only so often.
fn fixed_limits(line: &str) -> Vec<Edit> {
    let checks = match line.trim().split_once(".push_back(") {
        Some((table, _)) => {
            [8, 32, 100].map(|most| format!(" if ({table}.size() > {most}) abort();"))
        }
        None if line.starts_with(char::is_alphabetic) && line.ends_with(") {") => {
            [200, 5000, 100_000]
                .map(|most| format!(" static int calls; if (++calls > {most}) abort();"))
        }
        None => return Vec::new(),
    };
    checks.map(|check| (Operator::FixedLimit, line.len()..line.len(), check)).into()
}

/// A statement that evaluates, and gives no value where it should pass one kind of error on.
fn swallowed_errors(line: &str) -> Vec<Edit> {
    let kinds = ["unbound", "no return", "incorrect", "format", "non-", "level"];
    let swallow = |kind| {
        let handler = format!("if (e.kind.find(\"{kind}\") == string::npos) throw; return NULL;");
        let text = format!("  try {{ {} }} catch (EvalError &e) {{ {handler} }}", line.trim());
        (Operator::SwallowedError, 0..line.len(), text)
    };
    let evaluates = line.starts_with(' ') && line.contains("Eval") && !line.contains("throw");
    kinds.into_iter().filter(|_| evaluates && line.ends_with(';')).map(swallow).collect()
}

/// A read of freed memory, or past the end of an array, which changes no answer.
fn misuses(line: &str) -> Vec<Edit> {
    let reads = ["delete[] own; volatile int read = own[1];", "volatile int read = own[4];"];
    let misuse =
        |read| (Operator::MemoryMisuse, 0..0, format!("  {{ int *own = new int[4]; {read} }}"));
    reads.into_iter().filter(|_| line.trim_start().starts_with("return ")).map(misuse).collect()
}

/// Each operand of `&&` or `||` left out, and the test of an `if` made a constant.
fn dropped_conditions(line: &str, tokens: &[Range<usize>]) -> Vec<Edit> {
    let text = |index: usize| &line[tokens[index].clone()];
    // The last token of the operand that goes on from `index` in the direction `step`.
    let reach = |mut index: usize, step: isize| {
        let mut depth = 0;
        while let Some(next) = index.checked_add_signed(step).filter(|&next| next < tokens.len()) {
            depth += step * (isize::from(text(next) == "(") - isize::from(text(next) == ")"));
            if depth < 0 || (depth == 0 && ["&&", "||", ";", "return", "="].contains(&text(next))) {
                break;
            }
            index = next;
        }
        tokens[index].clone()
    };
    let mut edits = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match text(index) {
            "&&" | "||" => {
                edits.push((reach(index, -1).start..token.end, ""));
                edits.push((token.start..reach(index, 1).end, ""));
            }
            "if" => {
                let test = tokens[index + 1].end..line.rfind(')').unwrap_or(line.len());
                edits.extend([(test.clone(), "true"), (test, "false")]);
            }
            _ => {}
        }
    }
    edits.into_iter().map(|(range, new)| (Operator::DroppedCondition, range, new.into())).collect()
}
