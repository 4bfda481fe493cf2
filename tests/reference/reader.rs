//! A reader that goes character by character and counts as it goes.

use super::Fault;
use super::value::Value;

pub const END: &str = "ERROR (no more input) : END-OF-FILE encountered";

pub struct Reader {
    /// Reversed, so that the next one pops.
    chars: Vec<char>,
    line: usize,
    column: usize,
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
    pub fn new(input: &str) -> Self {
        let mut reader = Self { chars: input.chars().rev().collect(), line: 1, column: 1 };
        if !Fault::TestNumberUnread.is_on() {
            reader.drop_line();
        }
        reader
    }

    pub fn read(&mut self) -> Result<Value, String> {
        let mid_line = self.column > 1;
        let rest: String =
            self.chars.iter().rev().take_while(|&&c| c != '\n' && c != ';').collect();
        if mid_line && rest.trim().is_empty() && !Fault::BlankRestCountsAsLine.is_on() {
            self.drop_line();
        }
        self.line = usize::from(!Fault::LinesCountFromZero.is_on());
        if !Fault::ColumnsFromLineStart.is_on() {
            self.column = 1;
        }
        // The session ends only at the very text of `END`.
        let unfinished = |message: String| match message.as_str() {
            END if Fault::UnfinishedAnsweredTwice.is_on() => format!("{END} "),
            _ => message,
        };
        let datum = self.token().and_then(|token| self.datum(token).map_err(unfinished));
        if datum.is_err() && !Fault::RestOfLineKept.is_on() {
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
                let ends = if Fault::SemicolonInWords.is_on() { "()'\"" } else { "()'\";" };
                typed.extend(std::iter::from_fn(|| {
                    self.next_if(|next| match next {
                        '\t' => Fault::TabIsPartOfWords.is_on(),
                        _ => !next.is_whitespace() && !ends.contains(next),
                    })
                }));
                if self.chars.is_empty() && Fault::LastTokenNeedsNewline.is_on() {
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
                _ if text.len() == 100 && Fault::LongStringsAreCut.is_on() => {}
                ('\\', None) if Fault::UnknownEscapeLosesBackslash.is_on() => {}
                (_, Some('n')) => text.push('\n'),
                (_, Some('t')) => text.push('\t'),
                _ => text.push(escaped.unwrap_or(next)),
            }
        }
        let column = self.column - usize::from(Fault::OpenStringColumnShort.is_on());
        Err(format!(
            "ERROR (no closing quote) : END-OF-LINE encountered at Line {} Column {column}",
            self.line
        ))
    }

    fn word(&self, word: &str) -> Option<Value> {
        let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
        let digits = unsigned.chars().filter(char::is_ascii_digit).count();
        let is_float =
            unsigned.contains('.') && !(word.ends_with('.') && Fault::TrailingDotIsSymbol.is_on());
        Some(match word {
            "." => return None,
            "nil" | "#f" => Value::Nil,
            "t" | "#t" => Value::True,
            _ if digits > 1
                && digits == word.len()
                && word.starts_with('0')
                && Fault::ZerosPrintAsTyped.is_on() =>
            {
                Value::Symbol(word.into())
            }
            _ if digits > 0 && digits == unsigned.len() => Value::Int(word.parse().unwrap()),
            _ if digits > 0 && digits + 1 == unsigned.len() && is_float => {
                if Fault::FloatsAreSingle.is_on() {
                    return Some(Value::Float(word.parse::<f32>().unwrap().into()));
                }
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
                    let after = self.token()?;
                    assert!(!(after.typed == "." && Fault::SecondDotCrashes.is_on()), "no tail");
                    let tail = self.datum(after)?;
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

fn unexpected(expected: &str, Token { typed, atom, line, column }: &Token) -> String {
    let typed = atom
        .as_ref()
        .filter(|_| Fault::TokenShownAsValue.is_on())
        .map_or(typed.clone(), Value::to_string);
    let token = if Fault::SyntaxErrorsSayNode.is_on() { "node" } else { "token" };
    format!(
        "ERROR (unexpected {token}) : {expected} expected when {token} at Line {line} Column {column} is >>{typed}<<"
    )
}
