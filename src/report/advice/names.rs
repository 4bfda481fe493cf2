//! Names that are symbols in OurScheme, but mean something else in another language.

use crate::builtins::Builtin;
use crate::messages;

/// The characters that stand between two operands in C.
pub(in crate::report) const OPERATORS: &str = "+-*/<>=";

pub(super) const TYPES: [&str; 12] = [
    "int", "long", "float", "double", "bool", "char", "string", "String", "void", "auto", "var",
    "const",
];

/// What an input method or a word processor types, what it is, and what was meant.
const LOOKALIKES: &[(&str, &str, &str)] = &[
    ("（", "names-full-width-parenthesis", "`(`"),
    ("）", "names-full-width-parenthesis", "`)`"),
    ("“”〝〞", "names-curly-quote", "`\"`"),
    ("＂「」", "names-full-width-quote", "`\"`"),
    ("‘’", "names-curly-quote", "`'`"),
    ("＇", "names-full-width-quote", "`'`"),
    ("；", "names-full-width-semicolon", "`;`"),
    ("\u{3000}\u{a0}", "names-special-space", "names-plain-space"),
    ("－−–", "names-dash", "`-`"),
    ("＋", "names-full-width-sign", "`+`"),
];

/// Standard Scheme that OurScheme lacks, and the message that says what to use instead.
const SCHEME: &[(&str, &str)] = &[
    ("display", "habit-printing"),
    ("eq?", "habit-eq"),
    ("modulo remainder", REMAINDER),
    ("quotient", "habit-quotient"),
    ("zero? positive? negative?", "habit-sign-tests"),
    ("empty?", "habit-empty"),
    ("cadr cddr caar cdar caddr cdddr first second rest", "habit-cadr"),
    ("let* letrec letrec*", "habit-let-star"),
    ("when unless case", "habit-when"),
    ("do for-each", LOOP),
    ("#true", "habit-true"),
    ("#false empty", "habit-false"),
    ("error", "habit-error"),
    (
        "length append reverse map filter apply assoc assq assv member memq list-ref list-tail abs min max \
         expt sqrt gcd even? odd?",
        "habit-library",
    ),
    (
        "procedure? string-length substring string->symbol string->number vector make-vector vector-ref \
         call/cc call-with-current-continuation define-syntax load values",
        "habit-missing",
    ),
];

const REMAINDER: &str = "habit-remainder";
const LOOP: &str = "habit-loop";

/// Words of C++, Java and Python, and the message with the OurScheme for them.
const HABITS: &[(&str, &str)] = &[
    ("== ===", "habit-equal"),
    ("!= <> /= !==", "habit-unequal"),
    ("=< =>", "habit-arrows"),
    ("% mod", REMAINDER),
    ("&& &", "habit-and"),
    ("|| |", "habit-or"),
    ("!", "habit-not"),
    ("++ +=", "habit-increment"),
    ("-- -=", "habit-decrement"),
    (":= setq", "habit-assignment"),
    ("^ ** pow", "habit-power"),
    ("return", "habit-return"),
    ("break continue", "habit-break"),
    ("for while loop", LOOP),
    ("switch elif elseif elsif", "habit-switch"),
    ("then", "habit-then"),
    ("def defun function", "habit-function"),
    (
        "print printf println puts cout << std::cout System.out.println System.out.print",
        "habit-printing",
    ),
    ("endl", "habit-endl"),
    ("cin >> scanf input", "habit-input"),
    ("true True TRUE", "habit-true"),
    ("false False FALSE null NULL nullptr None", "habit-false"),
    ("quit", "habit-quit"),
    ("#include import using", "habit-include"),
];

/// Special forms of other languages, whose operands are not all expressions.
const FORMS: &str = "let* letrec letrec* do case define-syntax for def defun function switch setq";

fn look_up(table: &[(&str, &'static str)], word: &str) -> Option<&'static str> {
    table
        .iter()
        .find(|(words, _)| words.split(' ').any(|listed| listed == word))
        .map(|row| messages::text(row.1))
}

pub(in crate::report) fn commas() -> &'static str {
    text!("names-only-spaces-separate-items")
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
        let meant = if meant.starts_with('`') { meant } else { messages::text(meant) };
        let (what, code) = (messages::text(what), u32::from(typed));
        Some(say!("names-u-only-part-symbol", what, typed, code = format!("{code:04X}"), meant))
    });
    let lookalike = lookalike.or_else(|| full_width(word)).or_else(|| thousands(word));
    let indexes = word.ends_with(']') && word.find('[').is_some_and(|open| open > 0);
    let other = match () {
        () if indexes => Some(text!("names-list-has-no-indexes")),
        () if word.contains(['[', ']']) => Some(text!("names-square-brackets-not-parentheses")),
        () if word.contains(['{', '}']) => Some(text!("names-braces-only-part-symbol")),
        () if word.trim_start_matches(',').contains([',', '，']) || word == "," => Some(commas()),
        () => None,
    };
    lookalike.or(other.map(str::to_owned))
}

/// Advice for a letter, a digit or a sign that an input method typed in its wide form.
fn full_width(word: &str) -> Option<String> {
    const WIDENING: u32 = '！' as u32 - '!' as u32;
    // Wide punctuation belongs in a name that is Chinese.
    let is_wide = |typed: &char| ('！'..='～').contains(typed) && *typed != '，';
    let typed = word
        .chars()
        .find(is_wide)
        .filter(|_| word.chars().all(|one| one.is_ascii() || is_wide(&one)))?;
    let narrow = |one: char| {
        Some(one).filter(is_wide).and_then(|wide| char::from_u32(wide as u32 - WIDENING))
    };
    let meant: String = word.chars().map(|one| narrow(one).unwrap_or(one)).collect();
    let (what, code) = (text!("names-full-width-character"), format!("{:04X}", u32::from(typed)));
    Some(say!("names-u-only-part-symbol", what, typed, code, meant = format!("`{meant}`")))
}

/// Advice for a number such as `1,000`.
fn thousands(word: &str) -> Option<String> {
    let whole = word.trim_start_matches(['+', '-']).split('.').next()?;
    let (first, groups) = whole.split_once(',')?;
    let meant = word.replace(',', "");
    let is_grouped =
        (1..=3).contains(&first.len()) && groups.split(',').all(|group| group.len() == 3);
    let is_number = !meant.contains(char::is_alphabetic) && meant.parse::<f64>().is_ok();
    (is_grouped && is_number).then(|| say!("names-number-has-no-commas", meant))
}

pub(in crate::report) fn foreign(word: &str) -> Option<String> {
    if word == "else" {
        return Some(text!("names-else-special-only-test").into());
    }
    if is_comment(word) {
        return Some(text!("names-comment-starts-ends-line").into());
    }
    if TYPES.contains(&word) {
        return Some(text!("names-name-has-no-declared").into());
    }
    let scheme =
        look_up(SCHEME, word).map(|instead| say!("names-other-schemes-have-but", word, instead));
    scheme.or(look_up(HABITS, word).map(|instead| say!("names-ourscheme-has-no", word, instead)))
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
        ("=", ..) => (is_operand(left) && is_operand(right)).then(|| format!("(= {left} {right})")),
        // A name such as `list-1` is more likely than arithmetic on a primitive.
        _ if Builtin::named(left).is_some() => None,
        _ => (is_operand(left) && is_operand(right))
            .then(|| format!("({} {left} {right})", operator.replace("==", "="))),
    });
    if let Some(meant) = meant {
        return Some(say!("names-without-spaces-one-symbol", word, meant));
    }
    Some(String::from(match word.trim_start_matches(['+', '-']).as_bytes() {
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            text!("names-this-symbol-not-number")
        }
        [b'#', b'\\', ..] => text!("names-ourscheme-has-no-characters"),
        [b'`' | b',', ..] => text!("names-ourscheme-has-no-quasiquote"),
        [b'!', ..] if is_bound(&word[1..]) => {
            return Some(say!("names-negate", name = &word[1..]));
        }
        _ => return None,
    }))
}
