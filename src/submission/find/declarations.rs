//! What a source file declares and uses, as far as its tokens tell without a parser.

use super::language::Language;

/// The functions of C and Python that start a program, and the modules and classes for that.
const PROCESS_CALLS: [&str; 14] = [
    "system",
    "popen",
    "_popen",
    "execl",
    "execle",
    "execlp",
    "execv",
    "execve",
    "execvp",
    "fexecve",
    "posix_spawn",
    "posix_spawnp",
    "CreateProcess",
    "ShellExecute",
];
const PROCESS_NAMES: [&str; 3] = ["subprocess", "ProcessBuilder", "getRuntime"];

/// The tokens of a file, without its comments. A string keeps its opening quote.
pub(crate) struct Code {
    tokens: Vec<String>,
}

/// A Java class, interface or the like that is inside no other.
pub(crate) struct Type<'a> {
    pub name: &'a str,
    pub is_public: bool,
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || "_$".contains(character)
}

/// The length of the string at the start of `text`, and of its quotes. One that is left open ends
/// with its line.
fn string(text: &str) -> (usize, usize) {
    let quote =
        ["\"\"\"", "'''"].into_iter().find(|long| text.starts_with(long)).unwrap_or(&text[..1]);
    let mut characters = text.char_indices().skip(quote.len());
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => drop(characters.next()),
            '\n' if quote.len() == 1 => return (at, 0),
            _ if text[at..].starts_with(quote) => return (at + quote.len(), quote.len()),
            _ => {}
        }
    }
    (text.len(), 0)
}

impl Code {
    pub fn of(mut text: &str, language: Language) -> Self {
        let (is_python, mut tokens) = (language == Language::Python, Vec::new());
        while let Some(first) = text.chars().next() {
            let up_to = |end: &str| text.find(end).unwrap_or(text.len());
            let (length, kept) = match first {
                _ if text.starts_with(if is_python { "#" } else { "//" }) => (up_to("\n"), 0),
                _ if !is_python && text.starts_with("/*") => {
                    (text[2..].find("*/").map_or(text.len(), |end| end + 4), 0)
                }
                '"' | '\'' => {
                    let (length, quotes) = string(text);
                    (length, length - quotes)
                }
                _ if is_in_word(first) => {
                    let length = text.find(|next| !is_in_word(next)).unwrap_or(text.len());
                    (length, length)
                }
                '\n' if is_python => (1, 1),
                _ => (first.len_utf8(), if first.is_whitespace() { 0 } else { first.len_utf8() }),
            };
            tokens.extend((kept > 0).then(|| text[..kept].to_owned()));
            text = &text[length..];
        }
        Self { tokens }
    }

    pub fn tokens(&self) -> impl Iterator<Item = &str> {
        self.tokens.iter().map(String::as_str)
    }

    /// Whether one of its strings has `part`, in any case.
    pub fn says(&self, part: &str) -> bool {
        self.strings().any(|string| string.to_lowercase().contains(part))
    }

    /// Whether one of its strings has `word` by itself.
    pub fn quotes(&self, word: &str) -> bool {
        let parts = |character: char| !character.is_ascii_alphabetic() && character != '-';
        self.strings().any(|string| string.split(parts).any(|own| own == word))
    }

    fn strings(&self) -> impl Iterator<Item = &str> {
        self.tokens().filter_map(|token| token.strip_prefix(['"', '\'']))
    }

    /// Whether it defines `main`, or in Python asks whether it is the program.
    pub fn has_main(&self) -> bool {
        let is_definition = |[before, name, open]: &[String; 3]| {
            name == "main"
                && open == "("
                && ["int", "void", "auto", "signed", ">", "}", ";"].contains(&before.as_str())
        };
        self.tokens.array_windows().any(is_definition)
            || self.strings().any(|string| string == "__main__")
    }

    /// The first of its words by which it could start another program. `system("pause")` does not count.
    pub fn process_call(&self) -> Option<&str> {
        let is_harmless = |argument: &str| {
            let command = argument.strip_prefix('"').unwrap_or_default().trim().to_lowercase();
            ["pause", "cls", "clear"].contains(&&*command)
                || command.strip_prefix("chcp ").is_some_and(|page| page.parse::<u32>().is_ok())
        };
        self.tokens.array_windows().find_map(|[word, next, argument]| {
            let is_call = next == "(" && PROCESS_CALLS.contains(&&**word) && !is_harmless(argument);
            (is_call || PROCESS_NAMES.contains(&&**word)).then_some(&**word)
        })
    }

    /// The names in its `#include "…"` lines.
    pub fn includes(&self) -> impl Iterator<Item = &str> {
        let lines =
            self.tokens.array_windows().filter(|[hash, word, _]| hash == "#" && word == "include");
        lines.filter_map(|[.., name]| name.strip_prefix('"'))
    }

    /// Each word of its Python `import` lines, which may be a module.
    pub fn imports(&self) -> impl Iterator<Item = &str> {
        let lines = self.tokens.split(|token| token == "\n" || token == ";");
        let is_import = |line: &&[String]| line.iter().any(|token| token == "import");
        lines.filter(is_import).flatten().map(String::as_str)
    }

    /// The parts of the name of its Java package.
    pub fn package(&self) -> Vec<&str> {
        let mut tokens = self.tokens();
        let has_package = tokens.next() == Some("package");
        tokens
            .take_while(|&token| has_package && token != ";")
            .filter(|&token| token != ".")
            .collect()
    }

    pub fn types(&self) -> Vec<Type<'_>> {
        let (mut types, mut depth, mut is_public) = (Vec::new(), 0, false);
        for [token, next] in self.tokens.array_windows() {
            match token.as_str() {
                "{" => depth += 1,
                "}" => depth -= 1,
                "public" if depth == 0 => is_public = true,
                "class" | "interface" | "enum" | "record"
                    if depth == 0 && next.starts_with(is_in_word) =>
                {
                    types.push(Type { name: next, is_public: std::mem::take(&mut is_public) })
                }
                _ => {}
            }
        }
        types
    }
}

#[cfg(test)]
mod tests {
    use super::{Code, Language};

    #[test]
    fn comments_and_strings_declare_nothing() {
        let text = "/* public class Old { } */ package a.b; class Helper { char c = '\"'; class Inner { } }\n\
                    // int main() {}\n  public final class Main { String s = \"void main( }\"; }";
        let code = Code::of(text, Language::Java);
        let types: Vec<_> = code.types().iter().map(|own| (own.name, own.is_public)).collect();
        assert_eq!(
            (types, code.package()),
            (vec![("Helper", false), ("Main", true)], vec!["a", "b"])
        );
        assert!(!code.has_main());
    }

    #[test]
    fn a_pause_starts_no_other_program() {
        let call = |text| Code::of(text, Language::Cpp).process_call().map(String::from);
        assert_eq!(call("int system; system(\"PAUSE\"); // popen(a)\n"), None);
        assert_eq!(call("system(\"pause; ourscheme\");").unwrap(), "system");
    }

    #[test]
    fn an_include_may_have_spaces_and_a_file_may_end_anywhere() {
        for end in ["", "/*", "\"", "'\\", "\"\"\"中"] {
            let code = Code::of(
                &format!("# include \"a.h\"\n#include <b>\nint main ( ) {end}"),
                Language::Cpp,
            );
            assert_eq!((code.includes().collect::<Vec<_>>(), code.has_main()), (vec!["a.h"], true));
        }
    }
}
