//! Every small change of one line of a C++ program, found without knowing what the line means.

use std::fmt;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
enum Operator {
    Comparison,
    Constant,
    DroppedStatement,
    DroppedCondition,
    WrongString,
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

pub fn apply(source: &str, mutations: &[&Mutation]) -> String {
    let line = |(number, line)| {
        let mutation = mutations.iter().find(|mutation| mutation.line == number);
        format!("{}\n", mutation.map_or(line, |mutation| &*mutation.text))
    };
    source.lines().enumerate().map(line).collect()
}

/// Some of them do not compile, and some change no answer.
pub fn all(source: &str) -> Vec<Mutation> {
    let mut mutations = Vec::new();
    for (number, line) in source.lines().enumerate() {
        if line.trim_start().starts_with(['/', '#']) {
            continue;
        }
        let tokens = tokens(line);
        let of_tokens = tokens.iter().flat_map(|token| replacements(line, token));
        let edits =
            of_tokens.chain(dropped_statement(line)).chain(dropped_conditions(line, &tokens));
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
