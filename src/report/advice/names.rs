//! Names that are symbols in OurScheme, but mean something else in another language.

use crate::builtins::Builtin;

/// The characters that stand between two operands in C.
pub(in crate::report) const OPERATORS: &str = "+-*/<>=";
pub(in crate::report) const COMMAS: &str =
    "only spaces separate items; a comma is part of a symbol";
pub(super) const TYPES: [&str; 12] = [
    "int", "long", "float", "double", "bool", "char", "string", "String", "void", "auto", "var",
    "const",
];

/// What an input method or a word processor types, what it is, and what was meant.
const LOOKALIKES: &[(&str, &str, &str)] = &[
    ("（", "full-width parenthesis", "`(`"),
    ("）", "full-width parenthesis", "`)`"),
    ("“”〝〞", "curly quote", "`\"`"),
    ("＂「」", "full-width quote", "`\"`"),
    ("‘’", "curly quote", "`'`"),
    ("＇", "full-width quote", "`'`"),
    ("；", "full-width semicolon", "`;`"),
    ("\u{3000}\u{a0}", "special space", "a plain space"),
    ("－−–", "dash", "`-`"),
    ("＋", "full-width sign", "`+`"),
];

/// Standard Scheme that OurScheme lacks, and what to use instead.
const SCHEME: &[(&str, &str)] = &[
    ("display", "use `write` or `display-string`, from Project 4 on"),
    ("eq?", "use `eqv?`"),
    ("modulo remainder", REMAINDER),
    ("quotient", "`/` on two integers is the quotient"),
    ("zero? positive? negative?", "compare with 0, as in `(= n 0)`"),
    ("empty?", "use `null?`"),
    ("cadr cddr caar cdar caddr cdddr first second rest", "combine `car` and `cdr`"),
    ("let* letrec letrec*", "nest one `let` in another, or define a global procedure"),
    ("when unless case", "use `if` or `cond`"),
    ("do for-each", LOOP),
    ("#true", "write `#t`"),
    ("#false empty", "write `nil`"),
    ("error", "use `create-error-object`, from Project 4 on"),
    (
        "length append reverse map filter apply assoc assq assv member memq list-ref list-tail abs min max \
         expt sqrt gcd even? odd?",
        "define it yourself",
    ),
    (
        "procedure? string-length substring string->symbol string->number vector make-vector vector-ref \
         call/cc call-with-current-continuation define-syntax load values",
        "there is nothing like it",
    ),
];

const REMAINDER: &str = "for the remainder of two integers, write `(- a (* (/ a b) b))`";
const LOOP: &str = "write the loop as a procedure that calls itself";

/// Words of C++, Java and Python, and the OurScheme for them.
const HABITS: &[(&str, &str)] = &[
    ("== ===", "write `(= a b)` for numbers, or `(equal? a b)` for any values"),
    ("!= <> /= !==", "write `(not (= a b))` for numbers, or `(not (equal? a b))` for any values"),
    ("=< =>", "the comparisons are `<`, `<=`, `=`, `>=` and `>`"),
    ("% mod", REMAINDER),
    ("&& &", "write `(and a b)`"),
    ("|| |", "write `(or a b)`"),
    ("!", "write `(not a)`"),
    ("++ +=", "`(+ n 1)` gives the next number, and `(set! n (+ n 1))` stores it"),
    ("-- -=", "`(- n 1)` gives the number before, and `(set! n (- n 1))` stores it"),
    (":= setq", "`define` binds a new name, and `set!` assigns one"),
    ("^ ** pow", "multiply, or define a procedure for powers"),
    ("return", "a procedure gives the value of its last expression, so write only that"),
    ("break continue", "a procedure that calls itself stops when it makes no further call"),
    ("for while loop", LOOP),
    ("switch elif elseif elsif", "use `cond`, with a clause for each test"),
    ("then", "write `(if test a b)`, with no word between the parts"),
    ("def defun function", "write `(define (name parameter…) body…)`"),
    (
        "print printf println puts cout << std::cout System.out.println System.out.print",
        "use `write` or `display-string`, from Project 4 on",
    ),
    ("endl", "write `(newline)`, from Project 4 on"),
    ("cin >> scanf input", "`(read)` gives the next S-expression of the input, from Project 4 on"),
    ("true True TRUE", "write `#t`"),
    ("false False FALSE null NULL nullptr None", "write `nil`"),
    ("quit", "write `(exit)`"),
    ("#include import using", "every primitive is there from the start"),
];

/// Special forms of other languages, whose operands are not all expressions.
const FORMS: &str = "let* letrec letrec* do case define-syntax for def defun function switch setq";

fn look_up(table: &[(&str, &'static str)], word: &str) -> Option<&'static str> {
    table.iter().find(|(words, _)| words.split(' ').any(|listed| listed == word)).map(|row| row.1)
}

pub(crate) fn is_foreign_form(word: &str) -> bool {
    FORMS.split(' ').any(|form| form == word)
}

fn is_comment(word: &str) -> bool {
    word.starts_with("//") || word.starts_with("/*") || word == "#" || word == "#|"
}

/// Whether the words after this one on its line were never meant as OurScheme, or are cut up wrongly.
pub(crate) fn spoils_its_line(word: &str) -> bool {
    is_comment(word)
        || punctuation(word).is_some()
        || TYPES.contains(&word)
        || ["#include", "import", "using", "cout"].contains(&word)
}

/// Advice for a symbol that holds a character that was meant as punctuation.
pub(in crate::report) fn punctuation(word: &str) -> Option<String> {
    let lookalike = word.chars().find_map(|typed| {
        let (_, what, meant) = LOOKALIKES.iter().find(|(all, ..)| all.contains(typed))?;
        let code = u32::from(typed);
        Some(format!("the {what} `{typed}` (U+{code:04X}) is only part of a symbol; type {meant} in plain ASCII"))
    });
    let indexes = word.ends_with(']') && word.find('[').is_some_and(|open| open > 0);
    let other = match () {
        () if indexes => Some("a list has no indexes; take its items with `car` and `cdr`"),
        () if word.contains(['[', ']']) => {
            Some("square brackets are not parentheses, but part of a symbol; write `(` and `)`")
        }
        () if word.contains(['{', '}']) => {
            Some("braces are only part of a symbol; `(begin …)` makes a block")
        }
        () if word.trim_start_matches(',').contains([',', '，']) || word == "," => Some(COMMAS),
        () => None,
    };
    lookalike.or(other.map(str::to_owned))
}

pub(in crate::report) fn foreign(word: &str) -> Option<String> {
    if word == "else" {
        return Some("`else` is special only as the test of the last clause of a `cond`".into());
    }
    if is_comment(word) {
        return Some("a comment starts with `;`, and ends with its line".into());
    }
    if TYPES.contains(&word) {
        return Some("a name has no declared type: write `(define name value)`".into());
    }
    let scheme = look_up(SCHEME, word)
        .map(|instead| format!("other Schemes have `{word}`, but OurScheme does not: {instead}"));
    scheme.or(look_up(HABITS, word).map(|instead| format!("OurScheme has no `{word}`: {instead}")))
}

/// Advice for a symbol that would be an expression or a literal elsewhere.
pub(in crate::report) fn notation(word: &str, is_bound: impl Fn(&str) -> bool) -> Option<String> {
    let is_number = |text: &str| {
        text.starts_with(|first: char| first.is_ascii_digit())
            && !text.contains(char::is_alphabetic)
            && text.parse::<f64>().is_ok()
    };
    let is_operand =
        |text: &str| is_number(text) || (text.contains(char::is_alphanumeric) && is_bound(text));
    let operators = ["++", "--", "==", "<=", ">=", "+", "-", "*", "/", "<", ">", "="];
    let split =
        operators.into_iter().find_map(|operator| Some((operator, word.rsplit_once(operator)?)));
    let meant = split.and_then(|(operator, (left, right))| match (operator, left, right) {
        ("++" | "--", name, "") | ("++" | "--", "", name) if is_operand(name) => {
            Some(format!("({} {name} 1)", &operator[1..]))
        }
        ("-", "", name) if is_operand(name) => Some(format!("(- 0 {name})")),
        ("=", ..) => (is_operand(left) && is_operand(right))
            .then(|| format!("(= {left} {right})` to compare, or `(set! {left} {right})")),
        // A name such as `list-1` is more likely than arithmetic on a primitive.
        _ if Builtin::named(left).is_some() => None,
        _ => (is_operand(left) && is_operand(right))
            .then(|| format!("({} {left} {right})", operator.replace("==", "="))),
    });
    if let Some(meant) = meant {
        return Some(format!("without spaces `{word}` is one symbol; write `{meant}`"));
    }
    Some(String::from(match word.trim_start_matches(['+', '-']).as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            "this is a symbol, not a number: a number has only a sign, digits and one point"
        }
        [b'#', b'\\', ..] => "OurScheme has no characters; use a string",
        [b'`' | b',', ..] => "OurScheme has no quasiquote; build the list with `list` and `cons`",
        [b'!', ..] if is_bound(&word[1..]) => return Some(format!("write `(not {})`", &word[1..])),
        _ => return None,
    }))
}
