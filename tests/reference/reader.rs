//! A reader that goes character by character and counts as it goes.

use super::Fault;
use super::value::Value;

pub const END: &str = "ERROR (no more input) : END-OF-FILE encountered";

pub struct Reader {
    /// Reversed, so that the next one pops.
    chars: Vec<char>,
    line: usize,
    column: usize,
    fault: Option<Fault>,
}

struct Token {
    typed: String,
    /// None for `(`, `)`, `'` and the dot.
    atom: Option<Value>,
    line: usize,
    column: usize,
}

impl Reader {
    /// The first line of `input` is the test number.
    pub fn new(input: &str, fault: Option<Fault>) -> Self {
        let mut reader = Self { chars: input.chars().rev().collect(), line: 1, column: 1, fault };
        reader.drop_line();
        reader
    }

    pub fn read(&mut self) -> Result<Value, String> {
        let mid_line = self.column > 1;
        let rest: String =
            self.chars.iter().rev().take_while(|&&c| c != '\n' && c != ';').collect();
        if mid_line && rest.trim().is_empty() && self.fault != Some(Fault::BlankRestCountsAsLine) {
            self.drop_line();
        }
        self.line = 1;
        if self.fault != Some(Fault::ColumnsFromLineStart) {
            self.column = 1;
        }
        let datum = self.token().and_then(|token| self.datum(token));
        if datum.is_err() && self.fault != Some(Fault::RestOfLineKept) {
            self.drop_line();
        }
        datum
    }

    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let next = self.chars.pop_if(|next| wanted(*next))?;
        (self.line, self.column) =
            if next == '\n' { (self.line + 1, 1) } else { (self.line, self.column + 1) };
        Some(next)
    }

    fn drop_line(&mut self) {
        while self.next_if(|_| true).is_some_and(|next| next != '\n') {}
    }

    fn token(&mut self) -> Result<Token, String> {
        while let Some(skipped) = self.next_if(|next| next.is_whitespace() || next == ';') {
            if skipped == ';' {
                self.drop_line();
            }
        }
        let (line, column) = (self.line, self.column);
        let mut typed = String::from(self.next_if(|_| true).ok_or(END)?);
        let atom = match typed.as_str() {
            "(" | ")" | "'" => None,
            "\"" => Some(self.string(&mut typed)?),
            _ => {
                let ends =
                    if self.fault == Some(Fault::SemicolonInWords) { "()'\"" } else { "()'\";" };
                typed.extend(std::iter::from_fn(|| {
                    self.next_if(|next| !next.is_whitespace() && !ends.contains(next))
                }));
                if self.chars.is_empty() && self.fault == Some(Fault::LastTokenNeedsNewline) {
                    return Err(END.into());
                }
                self.word(&typed)
            }
        };
        Ok(Token { typed, atom, line, column })
    }

    fn string(&mut self, typed: &mut String) -> Result<Value, String> {
        let mut text = String::new();
        while let Some(next) = self.next_if(|next| next != '\n') {
            let escaped =
                if next == '\\' { self.next_if(|next| "nt\"\\".contains(next)) } else { None };
            typed.extend([next].into_iter().chain(escaped));
            match (next, escaped) {
                ('"', _) => return Ok(Value::Text(text.into())),
                ('\\', None) if self.fault == Some(Fault::UnknownEscapeLosesBackslash) => {}
                (_, Some('n')) => text.push('\n'),
                (_, Some('t')) => text.push('\t'),
                _ => text.push(escaped.unwrap_or(next)),
            }
        }
        let column = self.column - usize::from(self.fault == Some(Fault::OpenStringColumnShort));
        Err(format!(
            "ERROR (no closing quote) : END-OF-LINE encountered at Line {} Column {column}",
            self.line
        ))
    }

    fn word(&self, word: &str) -> Option<Value> {
        let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
        let digits = unsigned.chars().filter(char::is_ascii_digit).count();
        let is_float = unsigned.contains('.')
            && !(word.ends_with('.') && self.fault == Some(Fault::TrailingDotIsSymbol));
        Some(match word {
            "." => return None,
            "nil" | "#f" => Value::Nil,
            "t" | "#t" => Value::True,
            _ if digits > 0 && digits == unsigned.len() => Value::Int(word.parse().unwrap()),
            _ if digits > 0 && digits + 1 == unsigned.len() && is_float => {
                Value::Float(word.parse().unwrap())
            }
            _ => Value::Symbol(word.into()),
        })
    }

    fn datum(&mut self, token: Token) -> Result<Value, String> {
        match (token.typed.as_str(), &token.atom) {
            (_, Some(atom)) => Ok(atom.clone()),
            ("(", _) => self.list(),
            ("'", _) => {
                let quoted = self.token().and_then(|token| self.datum(token))?;
                Ok(Value::list(vec![Value::Symbol("quote".into()), quoted], Value::Nil))
            }
            _ => Err(unexpected("atom or '('", &token)),
        }
    }

    fn list(&mut self) -> Result<Value, String> {
        let mut items = Vec::new();
        loop {
            let token = self.token()?;
            match token.typed.as_str() {
                ")" => return Ok(Value::list(items, Value::Nil)),
                "." if !items.is_empty() => {
                    let tail = self.token().and_then(|token| self.datum(token))?;
                    let close = self.token()?;
                    return if close.typed == ")" {
                        Ok(Value::list(items, tail))
                    } else {
                        Err(unexpected("')'", &close))
                    };
                }
                _ => items.push(self.datum(token)?),
            }
        }
    }
}

fn unexpected(expected: &str, Token { typed, line, column, .. }: &Token) -> String {
    format!(
        "ERROR (unexpected token) : {expected} expected when token at Line {line} Column {column} is >>{typed}<<"
    )
}
