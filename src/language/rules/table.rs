//! Every rule: its id, its dialects, its evidence, what it says, what to check, and its probes.

use super::Evidence::{Handout, Recorded, Unsettled};
use super::Row;
use crate::language::Dialect::{
    self, Full, Project1, Project1Of2017, Project2, Project3, Project4,
};

const ALL: &[Dialect] = &[Project1, Project1Of2017, Project2, Project3, Project4, Full];
const CURRENT: &[Dialect] = &[Project1, Project2, Project3, Project4, Full];
const READING: &[Dialect] = &[Project1, Project1Of2017];
const FROM_2: &[Dialect] = &[Project2, Project3, Project4, Full];
const FROM_3: &[Dialect] = &[Project3, Project4, Full];
const FROM_4: &[Dialect] = &[Project4, Full];
const IN_2_AND_3: &[Dialect] = &[Project2, Project3];
const IN_3_AND_4: &[Dialect] = &[Project3, Project4];
const ONLY_2017: &[Dialect] = &[Project1Of2017];
const ONLY_2: &[Dialect] = &[Project2];
const ONLY_4: &[Dialect] = &[Project4];
const ONLY_FULL: &[Dialect] = &[Full];

macro_rules! rules {
    ($($topic:literal {$(
        $name:ident $id:literal, $dialects:ident, $evidence:ident, $statement:literal, $check:literal,
        $probes:expr $(, disputed $dispute:literal)?;
    )*})*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Rule {
            $($($name,)*)*
        }

        const RULES: &[Rule] = &[$($(Rule::$name,)*)*];

        static ROWS: [Row; Rule::COUNT] = [$($(Row {
            id: $id,
            topic: $topic,
            dialects: $dialects,
            evidence: $evidence,
            statement: $statement,
            check: $check,
            dispute: [$(Some($dispute),)? None][0],
            probes: &$probes,
        },)*)*];
    };
}

impl Rule {
    pub const COUNT: usize = RULES.len();

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        RULES.iter().copied()
    }

    pub fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }
}

rules! {
    "The session" {
        Banner "banner", ALL, Recorded,
            "The first line of the output is `Welcome to OurScheme!`.",
            "Print exactly this line, with nothing before it or after it, not even a note for yourself.",
            ["2"];
        TestNumber "test-number", ALL, Recorded,
            "The first line of the input is the test number. It gets no answer.",
            "Read the whole first line before your loop starts, and print nothing for it.",
            ["2"];
        Prompt "prompt", ALL, Recorded,
            "Before each S-expression comes a new line and then `> `. The answer and a new line follow.",
            "Print `\\n> ` before you read, so that an empty line parts two answers. Do not echo the input.",
            ["2\n3"];
        Farewell "farewell", ALL, Recorded,
            "The last line of the output is `Thanks for using OurScheme!`.",
            "Print a new line and then exactly this text, after `(exit)` and also after the end of the input.",
            ["2"];
        ExitEndsSession "exit-ends-session", ALL, Recorded,
            "`(exit)` ends the session, and the rest of the input is ignored.",
            "After the prompt print only the farewell. Stop reading, and end with status 0.",
            ["(exit)\n∎", "(exit) 2 )\n3\n∎"];
        ExitIsAList "exit-is-a-list", ALL, Recorded,
            "Any spelling of the list `(exit)` ends the session.",
            "Look at the tree that you built, not at the text: `( exit )` and `(exit . nil)` are the same list.",
            ["(exit . nil)\n∎", "(  exit ; why\n )\n∎"];
        EndOfInput "end-of-input", ALL, Recorded,
            "If the input ends without `(exit)`, the last answer is the END-OF-FILE error.",
            "Test for the end of the input in every loop that reads, also while you skip blanks and comments.",
            ["2\n∎", "2\n\n  ∎", "2\n; the end∎"];
        EndInsideExpression "end-inside-expression", ALL, Recorded,
            "If the input ends inside an S-expression, the only answer to it is the END-OF-FILE error.",
            "Throw the unfinished tree away, print the error once, and leave the loop.",
            ["(2 3\n∎", "(2 .\n∎", "'\n∎"];
        LastToken "last-token", ALL, Recorded,
            "The last token of the input needs no new line after it.",
            "When the input ends in the middle of a token, give that token first, and the end on the next call.",
            ["23∎", "`abc∎"];
        SeveralOnALine "several-on-a-line", ALL, Recorded,
            "One line may hold several S-expressions, and each gets its own answer.",
            "After an S-expression, keep the rest of the line for the next read.",
            ["2 3 4", "`(2) \"a\""];
        SeveralLines "several-lines", ALL, Recorded,
            "One S-expression may go over many lines.",
            "Ask for more tokens until the parentheses are closed; do not parse line by line.",
            ["`(2\n\n  3)"];
        NoEvaluation "no-evaluation", READING, Recorded,
            "Project 1 only prints what it reads.",
            "Do not call the evaluator. A program for a later project cannot pass the tests of Project 1.",
            ["(+ 2 3)", "abc"];
        ExitLookalikes "exit-lookalikes", READING, Recorded,
            "In Project 1, only the list `(exit)` itself ends the session.",
            "Test the whole tree: one item, the symbol `exit`, and nothing else. Print all other lists.",
            ["(exit 0)", "((exit))", "exit", "(2 exit)", "(exit . 2)"];
    }

    "Tokens" {
        Integers "integers", ALL, Recorded,
            "Digits, with an optional sign before them, are an integer.",
            "Decide what a token is only after you have read all of it, up to a separator.",
            ["-17", "0", "2048"];
        IntegerPlus "integer-plus", ALL, Recorded,
            "An integer prints without its `+`.",
            "Keep the value of a number, not the text that was typed.",
            ["+3"];
        IntegerZeros "integer-zeros", ALL, Handout,
            "An integer prints without leading zeros.",
            "Convert the token to a number in base 10, and print that number.",
            ["007", "-010"];
        Floats "floats", ALL, Recorded,
            "Digits with one point, and an optional sign, are a float.",
            "Accept exactly one `.` and at least one digit. There are no exponents.",
            ["2.125", "-17.250"];
        ShortFloats "short-floats", ALL, Recorded,
            "A float needs a digit on only one side of its point, and may have a `+`.",
            "`3.`, `.5`, `+.5` and `-3.` are all floats; print their values.",
            ["3.", ".500", "+.125", "-4.", "+2.500"];
        NumberLookalikes "number-lookalikes", ALL, Recorded,
            "A word that is not wholly a number is a symbol, however it starts.",
            "Check every character of the word. Do not trust `atof`, `stod` or `parseDouble`, which accept too much.",
            ["`3.25a", "`1.2.3", "`-.", "`1e3", "`+-3", "`a.b", "`..", "`3a", "`.a"];
        Symbols "symbols", ALL, Recorded,
            "Any other word is a symbol, and prints as it was typed.",
            "A symbol may hold any printable character but a separator. Keep its case.",
            ["`Hello?", "`x->y", "`@%^&!", "`a,b", "`[q]"];
        NilSpellings "nil-spellings", ALL, Recorded,
            "`nil`, `#f` and `()` are one and the same value.",
            "Turn all three into one representation as you read, so that no later code can tell them apart.",
            ["#f", "()", "(  )"];
        TrueSpellings "true-spellings", ALL, Recorded,
            "`t` and `#t` are the same value.",
            "Turn both into one representation as you read. `t` is not a symbol.",
            ["t"];
        ConstantLookalikes "constant-lookalikes", ALL, Recorded,
            "Only `nil`, `#f`, `t` and `#t` themselves are constants; case matters.",
            "Compare the whole word, in its own case: `NIL`, `T` and `#tt` are symbols.",
            ["`#tt", "`NIL", "`T", "`#fa", "`a#f", "`#", "`nil?"];
        Strings "strings", ALL, Recorded,
            "A string is the text between two `\"` on one line, and prints with its quotes.",
            "Keep the spaces as they are. The empty string is a string too.",
            ["\"Hi\"", "\"\"", "\"two  spaces \""];
        SeparatorsInStrings "separators-in-strings", ALL, Recorded,
            "Inside a string, `(`, `)`, `'` and `;` are ordinary characters.",
            "Read a string in a loop of its own. Do not strip comments or count parentheses before you tokenize.",
            ["\"a;b\"", "\"(1 . 2\"", "\"it's)\""];
        StringEscapes "string-escapes", ALL, Recorded,
            "In a string, `\\n`, `\\t`, `\\\"` and `\\\\` each stand for one character, which prints as itself.",
            "Replace an escape once, as you read, and take both of its characters. Do not escape again when you print.",
            ["\"say \\\"hi\\\"\"", "\"a\\nb\"", "\"a\\tb\"", "\"ends with \\\\\"", "\"\\\\n\""];
        OtherBackslashes "other-backslashes", ALL, Recorded,
            "In a string, any other backslash is an ordinary character.",
            "If the next character is not `n`, `t`, `\"` or `\\`, keep the backslash and that character.",
            ["\"YES\\NO\""];
        Separators "separators", ALL, Recorded,
            "`(`, `)`, `'` and `\"` end a token, with no space needed.",
            "Peek at the next character, and leave a separator in the input for the next token.",
            ["`(a\"b\"c)", "`(a'b)", "`(2(3)4)", "`(2 .(3))", "`(\"a\"\"b\")"];
        Comments "comments", ALL, Recorded,
            "`;` starts a comment, which goes to the end of the line.",
            "Skip comments wherever you skip blanks, also inside a list. A `\"` or `)` in a comment means nothing.",
            ["2 ; a \"comment", "`(2 ; )\n 3)", "; alone\n2"];
        CommentEndsToken "comment-ends-token", CURRENT, Recorded,
            "`;` also ends the token before it.",
            "Count `;` among the separators.",
            ["`ab;c", "23;4"];
        SemicolonInSymbol "semicolon-in-symbol", ONLY_2017, Handout,
            "In the 2017 edition, `;` starts a comment only where a token could start.",
            "Do not count `;` among the separators.",
            ["ab;b"];
    }

    "S-expressions" {
        Lists "lists", ALL, Recorded,
            "A list is one or more S-expressions in parentheses.",
            "Build a cons cell for each item, and end the last one with nil.",
            ["`(2 3 4)", "`(2)"];
        DottedPairs "dotted-pairs", ALL, Recorded,
            "A dot before the last item makes that item the tail. It prints after a line with only `.`.",
            "Put the item after the dot in the right half of the last cons cell.",
            ["`(2 . 3)", "`(2 3 . 4)"];
        ListAfterDot "list-after-dot", ALL, Recorded,
            "A list or nil after a dot goes on with the same list.",
            "Print from the cons cells, not from the tokens: `(2 . (3))` is the same tree as `(2 3)`.",
            ["`(2 . (3 . (4)))", "`(2 . nil)", "`(2 . (3 . 4))"];
        QuoteShorthand "quote-shorthand", ALL, Recorded,
            "`'x` is read as the list `(quote x)`.",
            "Build the two-item list in the parser, for any S-expression after the `'`, at any depth.",
            ["`'2", "`(2 '3)", "`''2", "`(2 . '3)"];
    }

    "Syntax errors" {
        UnexpectedClose "unexpected-close", CURRENT, Recorded,
            "A `)` where an S-expression must start is the error `atom or '(' expected`.",
            "It can stand alone, after a dot or after a `'`. Report it as soon as you read it.",
            [")", "(2 . )", "(2 ')"];
        UnexpectedDot "unexpected-dot", CURRENT, Recorded,
            "A dot where an S-expression must start is the error `atom or '(' expected`.",
            "A dot needs an item before it and one after it. Check for a second dot before you build the tail.",
            ["(. 2)", ".", "(2 . . 3)", "'."];
        ExpectedClose "expected-close", CURRENT, Recorded,
            "After the one item that follows a dot, any token but `)` is the error `')' expected`.",
            "Read one S-expression after the dot, then one token, and report that token.",
            ["(2 . 3 4)", "(2 . 3 . 4)", "(2 . (3) (4))", "(2 . 3 \"s\")", "(2 . 3 '4)"];
        NoClosingQuote "no-closing-quote", CURRENT, Recorded,
            "A string that is still open at the end of its line is an error, one column past the last character.",
            "Count the line end itself as a column, and count an escape as two.",
            ["\"abc", "(2 \"a ; b", "\"a\\\""];
        OpenStringAtEnd "open-string-at-end", CURRENT, Recorded,
            "The end of the input also ends the line of an open string.",
            "Report `no closing quote` first. The END-OF-FILE error comes at the next prompt.",
            ["\"abc∎"];
        UnexpectedCharacter "unexpected-character", ONLY_2017, Handout,
            "In the 2017 edition, a syntax error names the first character that rules the input out.",
            "A lone dot could have begun `.5`, so blame the character after it. For a line end, print `LINE-ENTER encountered`.",
            ["(2 . 3 4)", ")", "(2 (  . 3))", "\"abc"];
        ErrorColumn "error-column", ALL, Recorded,
            "Column counts from 1, and names the first character of the token at fault.",
            "Save the column when a token starts, and count the blanks before it.",
            ["   )", "(22 . 333 4444)", "(2\n  . 3   4)"];
        ColumnAfterExpression "column-after-expression", ALL, Recorded,
            "Column starts again at 1 just after the previous S-expression, not at the start of the line.",
            "Reset the column when a read ends, and take back any character that you only peeked at.",
            ["`(2 3) )", "23 )", "\"ab\"  )", "2 (3 . 4 5)"];
        LineCount "line-count", ALL, Recorded,
            "Line counts from where the read started, and blank lines and comment lines count too.",
            "Add one for every line end that this read passes, also in a comment.",
            ["(2\n . 3\n 4)", "\n\n)", "; note\n)"];
        LineAfterTestNumber "line-after-test-number", ALL, Handout,
            "The line after the test number is Line 1.",
            "Read the line end after the test number too, before you start to count.",
            [")"];
        LineAfterExpression "line-after-expression", ALL, Recorded,
            "If only blanks or a comment follow an S-expression on its line, the next line is Line 1.",
            "When the first line end comes before any token of this read, do not count it.",
            ["2\n)", "2   \n)", "`(2) ; note\n)"];
        LineAfterError "line-after-error", ALL, Recorded,
            "After a syntax error, the next line is Line 1.",
            "Reset Line and Column after you have dropped the rest of the line, and drop only one line end.",
            [")\n)", "\"a\n)"];
        RestOfLine "rest-of-line", ALL, Recorded,
            "A syntax error drops the rest of its line, and the unfinished S-expression.",
            "Skip to the end of the line that holds the token at fault, and clear any tokens that you have saved.",
            [") 2 3", "(2 . 3 4 5) 6\n7"];
        TokenAsTyped "token-as-typed", CURRENT, Unsettled,
            "A syntax error shows the token as it was typed.",
            "Keep each token's text beside its value.",
            ["(2 . 3 t)", "(2 . 3 +4)"],
            disputed "Most show its value, such as `#t` for `t`.";
        ColumnWidth "column-width", ALL, Unsettled,
            "A tab or a Chinese character is one column.",
            "Count characters, not bytes or the width on the screen.",
            ["\t)"];
    }

    "Printing" {
        PrintNil "print-nil", ALL, Recorded,
            "The false value, which is also the empty list, prints as `nil`.",
            "Print `nil` for it everywhere, never `()` or `#f`.",
            ["nil", "`(nil 2)"];
        PrintTrue "print-true", ALL, Recorded,
            "The true value prints as `#t`.",
            "Print `#t` for it everywhere, never `t`.",
            ["#t"];
        PrintFloat "print-float", ALL, Recorded,
            "A float prints with exactly three decimals.",
            "Use `%.3f` wherever a float is printed: alone, in a list, in an error, and after `read`.",
            ["2.5", "100.0", "`(0.25)", "(read) 2.5"];
        FloatRounding "float-rounding", ALL, Recorded,
            "A float is rounded to three decimals when it is printed.",
            "Let `%.3f` do the rounding. Code that works on the digits often cuts them off, or loses a carry.",
            ["2.7189", "0.9999", "-3.14159", "19.9996"];
        FloatPrecision "float-precision", ALL, Recorded,
            "A float is a double.",
            "Use `double`, not `float`, from the token to the printer.",
            ["1234567.891"];
        FloatEdges "float-edges", ALL, Unsettled,
            "A float that lies halfway, or rounds to zero from below, prints as C's `%.3f` prints it.",
            "Java rounds a tie up, where C rounds it to the even digit.",
            ["0.0625", "-0.0001"];
        LargeIntegers "large-integers", ALL, Unsettled,
            "An integer is exact at any size.",
            "The grader probably never goes past 32 bits.",
            ["12345678901234567890", "(+ 2147483647 1)"],
            disputed "Most wrap around at 32 bits.";
        PrintList "print-list", ALL, Recorded,
            "A list prints one item on each line, two columns further in than its `(`. The `)` has its own line.",
            "The first item follows `( ` on the same line. The prompt does not count toward the indentation.",
            ["`(2 3)"];
        PrintNestedList "print-nested-list", ALL, Recorded,
            "A list inside a list is indented from its own `(`.",
            "Pass the indentation down as a parameter, and add 2 at each level. Do not indent an item that follows `( `.",
            ["`((2 3) 4)", "`(2 (3 (4)))"];
        PrintProcedure "print-procedure", FROM_2, Recorded,
            "A procedure is a value, and prints as `#<procedure NAME>`.",
            "Let the name of a primitive evaluate to an object that knows that name.",
            ["car", "(cons + 2)"];
        ErrorValueLayout "error-value-layout", FROM_2, Recorded,
            "A list in an error line is laid out as if it started the line.",
            "Call the ordinary printer with no indentation.",
            ["(+ 2 '(3 4))"];
    }

    "Evaluation" {
        UnboundSymbol "unbound-symbol", FROM_2, Recorded,
            "A symbol with no binding is the error `unbound symbol`.",
            "Look among the locals, then the globals, then the primitives. Case matters.",
            ["nope", "(nope 2)", "(cons 2 nope)", "(CAR 2)"];
        NonList "non-list", FROM_2, Recorded,
            "A form that does not end in nil is the error `non-list`, which shows that form.",
            "Make this the first test, before you look at the head or count the arguments.",
            ["(+ 2 . 3)", "(nope . 2)", "(car 2 3 . 4)", "(list (if . 2))", "(2 . 3)"];
        NonFunction "non-function", FROM_2, Recorded,
            "A call whose head is no procedure is the error `attempt to apply non-function`.",
            "Any atom can stand there: a number, a string, nil or `#t`.",
            ["(2 3)", "(\"a\")", "(nil 2)", "(#t)"];
        NonFunctionValue "non-function-value", FROM_2, Recorded,
            "That error shows the value of the head, not its text.",
            "Evaluate the head like any other expression, and report its own error if it has one.",
            ["((+ 2 3) 4)", "(define v 5)\n(v 2)", "('car 2)", "((2))"];
        HeadFirst "head-first", FROM_2, Recorded,
            "The head of a call is checked before any argument is evaluated.",
            "Do not evaluate the whole list and then look at its first value.",
            ["(2 nope)", "(nope (car 2))"];
        ComputedHead "computed-head", FROM_2, Recorded,
            "The head of a call may be any expression that gives a procedure.",
            "Evaluate the head, and choose what to do by its value, not by its name.",
            ["((if 2 + -) 3 4)", "((car (list *)) 3 4)"];
        PrimitiveAlias "primitive-alias", FROM_2, Recorded,
            "A primitive works under any name that is bound to it.",
            "Choose the primitive by the procedure object, not by the symbol in the call.",
            ["(define plus +)\n(plus 2 3)"];
        ArgumentCount "argument-count", FROM_2, Recorded,
            "A primitive with too few or too many arguments is the error `incorrect number of arguments`.",
            "Keep each primitive's count in a table. Arithmetic and comparisons need two or more.",
            ["(cons 2)", "(car)", "(+ 2)", "(- 2)", "(< 2)", "(null? 2 3)", "(eqv? 2 3 4)",
             "(string-append \"a\")", "(string=? \"a\")", "(not)", "(verbose)", "(newline 2)",
             "(eval)"];
        FormCount "form-count", FROM_2, Recorded,
            "`quote`, `if`, `and`, `or`, `begin`, `exit` and `clean-environment` have a count too, and no format error.",
            "`if` takes 2 or 3, `and` and `or` 2 or more, `begin` 1 or more, `quote` 1, and the last two none.",
            ["(or 2)", "(and 2)", "(if 2)", "(if 2 3 4 5)", "(begin)", "(quote 2 3)", "(exit 0)",
             "(clean-environment 2)"];
        CountBeforeArguments "count-before-arguments", FROM_2, Recorded,
            "The count is checked before any argument is evaluated.",
            "Count the items of the unevaluated list first.",
            ["(cons nope)", "(car (car 2) 3)", "((lambda () 2) nope)"];
        ErrorNamesProcedure "error-names-procedure", FROM_2, Recorded,
            "An error names the procedure itself, not the name that it was called by.",
            "Take the name from the procedure object.",
            ["(define head car)\n(head)", "(define head car)\n(head 2)"];
        ArgumentOrder "argument-order", FROM_2, Recorded,
            "Arguments are evaluated from left to right, and the first error ends the whole form.",
            "Use a loop. C++ does not fix the order of the arguments in `f(eval(a), eval(b))`.",
            ["(cons nope (car 2))", "(list 2 (cdr 3) nope)"];
        ArgumentType "argument-type", FROM_2, Recorded,
            "An argument of the wrong type is the error `NAME with incorrect argument type`, which shows its value.",
            "`car` and `cdr` need a pair, and nil is none. Arithmetic and comparisons need numbers, and `string…` needs strings.",
            ["(car 2)", "(cdr nil)", "(+ 2 \"a\")", "(* #t 2)", "(< 2 'a)",
             "(string-append \"a\" 2)", "(string<? 2 \"a\")", "(car (+ 2 3))",
             "(display-string 2)", "(symbol->string \"a\")", "(number->string \"a\")",
             "(create-error-object 2)"];
        TypeBeforeNextArgument "type-before-next-argument", FROM_2, Recorded,
            "Each argument's type is checked before the next argument is evaluated.",
            "Put the check inside the loop that evaluates the arguments, not after it.",
            ["(+ \"a\" nope)", "(string-append 2 (car 3))"];
        LevelOfDefine "level-of-define", FROM_2, Recorded,
            "`define` inside another form is the error `level of DEFINE`.",
            "Pass the level down to every inner evaluation, and test it before the format.",
            ["(begin (define v 2))", "(list (define))", "(if 2 (define v 3))",
             "((lambda () (define v 2)))"];
        LevelOfExit "level-of-exit", FROM_2, Recorded,
            "`exit` inside another form is the error `level of EXIT`.",
            "Test the level before the count, and do not end the session.",
            ["(begin (exit))", "(list (exit 2))"];
        LevelOfCleanEnvironment "level-of-clean-environment", FROM_2, Recorded,
            "`clean-environment` inside another form is the error `level of CLEAN-ENVIRONMENT`.",
            "Test the level before the count, and check the spelling, with its hyphen.",
            ["(begin (clean-environment))", "(list (clean-environment 2))"];
        LineSurvivesError "line-survives-error", FROM_2, Recorded,
            "After an error of evaluation, the rest of the line is still read.",
            "Drop the line only after a syntax error.",
            ["nope 2"];
        FormsAsValues "forms-as-values", FROM_2, Unsettled,
            "A special form is a value, and works under another name.",
            "The Project 3 handout says that the tests do not ask for this.",
            ["(define q quote)\n(q a)", "if"];
        LaterNames "later-names", IN_2_AND_3, Unsettled,
            "A name that a later project adds is an ordinary symbol before that.",
            "The tests of a project probably do not use the names of later ones.",
            ["write"];
    }

    "Special forms" {
        QuoteForm "quote-form", FROM_2, Recorded,
            "`quote` gives its operand without evaluating it.",
            "Return the S-expression as it is, even if it looks like a call or an error.",
            ["(quote (car 2 3))", "(quote nope)"];
        IfForm "if-form", FROM_2, Recorded,
            "`if` evaluates its test, and then only one branch.",
            "Do not evaluate or even check the branch that is not taken.",
            ["(if #t 2 3)", "(if nil 2 3)", "(if #t 2)", "(if nil (cond) 3)", "(if #t 2 nope)"];
        OnlyNilIsFalse "only-nil-is-false", FROM_2, Recorded,
            "Every value but nil is true.",
            "Test for nil, not for `#t`: 0 and `\"\"` are true.",
            ["(if 0 2 3)", "(cond (\"\" 2) (#t 3))"];
        CondForm "cond-form", FROM_2, Recorded,
            "`cond` takes the first clause whose test is true, and gives the value of its last expression.",
            "Evaluate all the expressions of that clause, and no later test.",
            ["(cond (nil 2) (#t 3 4) (#t 5))", "(cond (nil nope) (#t 2) (nope 3))"];
        CondElse "cond-else", FROM_2, Recorded,
            "`else` as the test of the last clause is always true.",
            "Do not evaluate it there, even if it has a binding.",
            ["(cond (nil 2) (else 3))", "(cond (else 2))",
             "(define else nil)\n(cond (else 2))\n(clean-environment)"];
        ElseElsewhere "else-elsewhere", FROM_2, Recorded,
            "Anywhere else, `else` is an ordinary symbol.",
            "In a clause that is not the last, evaluate it. It can be defined.",
            ["(cond (else 2) (#t 3))", "else"];
        CondFormat "cond-format", FROM_2, Recorded,
            "`cond` needs one clause or more, each a list of two items or more. If not, the error shows the whole `cond`.",
            "Check all the clauses before you evaluate the first test. Show the `cond` itself, not the form around it.",
            ["(cond (#t))", "(cond)", "(cond 2)", "(cond (#t 2) 3)", "(cond (nope 2) ())",
             "((cond))", "(list (cond (2)))"];
        CondDottedClause "cond-dotted-clause", FROM_2, Unsettled,
            "A dotted clause is a `COND format` error, even after a clause that is taken.",
            "Check that each clause ends in nil.",
            ["(cond (#t 2) (3 . 4))"],
            disputed "Some give the value of the earlier clause.";
        AndForm "and-form", FROM_2, Recorded,
            "`and` gives nil at the first nil, and otherwise its last value.",
            "Return the last value itself, not `#t`.",
            ["(and 2 3)", "(and 2 nil)", "(and 2 3 \"a\")"];
        OrForm "or-form", FROM_2, Recorded,
            "`or` gives the first value that is not nil, and otherwise nil.",
            "Return that value itself, not `#t`.",
            ["(or nil 2)", "(or nil nil)", "(or nil nil \"a\")"];
        ShortCircuit "short-circuit", FROM_2, Recorded,
            "`and` and `or` evaluate nothing after the operand that decides.",
            "Return from inside the loop; do not evaluate the operands first as for a primitive.",
            ["(and nil nope)", "(or 2 nope)"];
        BeginForm "begin-form", FROM_2, Recorded,
            "`begin` evaluates its operands in order, and gives the last value.",
            "Evaluate every operand, since an early one may fail.",
            ["(begin 2 3 4)", "(begin nope 2)"];
        DefineForm "define-form", FROM_2, Recorded,
            "`(define x e)` evaluates `e`, binds the global `x`, and prints `x defined`.",
            "Store the value, not the expression. If `e` fails, bind nothing.",
            ["(define v (+ 2 3))\nv", "(define v 'a)\nv", "(define k nope)\nk"];
        Redefinition "redefinition", FROM_2, Recorded,
            "A second `define` of a name replaces its binding, and no other.",
            "Replace the entry in the table; do not change the old value, which other names may share.",
            ["(define v 2)\n(define v (+ v 3))\nv", "(define v 2)\n(define w v)\n(define v 3)\nw"];
        DefineFormat "define-format", FROM_2, Recorded,
            "`define` needs a symbol and one expression. If not, the error shows the whole `define`.",
            "Check the shape before you evaluate anything. nil, `()` and `t` are no symbols.",
            ["(define v)", "(define)", "(define v 2 3)", "(define 2 3)", "(define () 2)",
             "(define \"a\" nope)"];
        ReservedGlobal "reserved-global", FROM_2, Recorded,
            "The name of a primitive or a form cannot be defined or set: that is a format error.",
            "Check the name against your table of primitives and forms.",
            ["(define car 2)", "(define if 2)", "(define (cons x) x)", "(set! car 2)"];
        CleanEnvironmentForm "clean-environment-form", FROM_2, Recorded,
            "`clean-environment` forgets all globals, and prints `environment cleaned`.",
            "Empty the table of globals, but keep the primitives.",
            ["(define v 2)\n(clean-environment)\nv", "(clean-environment)\n(+ 2 3)"];
        NoProcedures "no-procedures", ONLY_2, Recorded,
            "In Project 2, `(define (f …) …)` is a `DEFINE format` error.",
            "A program for Project 3 accepts this form, so it fails this test of Project 2.",
            ["(define (f x) x)"];
    }

    "No value" {
        NoValueAtTop "no-value-at-top", FROM_2, Recorded,
            "An `if` or a `cond` that takes no branch has no value. At the top level that is the error `no return value`.",
            "Keep \"no value\" apart from nil, and show the form.",
            ["(if nil 2)", "(cond (nil 2))"];
        NoValueBinding "no-value-binding", FROM_2, Recorded,
            "No value for `define`, `set!` or `let` to bind is the error `no return value`, which shows that expression.",
            "Check for it before you bind, and show the expression, not the whole form.",
            ["(define v (if nil 2))", "(let ((x (if nil 2))) 3)", "(set! v (if nil 2))"];
        NoValueHead "no-value-head", FROM_2, Recorded,
            "A head with no value is the error `no return value`, which shows the head.",
            "Check for it before you test for a procedure.",
            ["((if nil 2) 3)"];
        NoValueInProject2 "no-value-in-project-2", ONLY_2, Recorded,
            "In Project 2, a missing argument, test or operand is `no return value` too.",
            "The three `unbound …` errors come only with Project 3.",
            ["(+ 2 (if nil 3))", "(if (if nil 2) 3 4)", "(and (if nil 2) 3)"];
        NoValueUnusedInProject2 "no-value-unused-in-project-2", ONLY_2, Unsettled,
            "In Project 2, an expression whose value is not used may have none.",
            "The Project 3 handout says so, but that of Project 2 does not.",
            ["(begin (if nil 2) 3)"],
            disputed "Good Project 2 programs report `no return value`.";
        NoValueBlameInProject2 "no-value-blame-in-project-2", ONLY_2, Unsettled,
            "In Project 2, the error shows the outermost form that has no value.",
            "The Project 3 handout says so, but that of Project 2 does not.",
            ["(begin (if nil 2))"],
            disputed "Good Project 2 programs show the `if`.";
        NoValueArgument "no-value-argument", FROM_3, Recorded,
            "An argument with no value is the error `unbound parameter`, which shows the argument's code.",
            "Check each argument right after you evaluate it, for primitives and for procedures.",
            ["(+ 2 (if nil 3))", "((lambda (x) 2) (cond (nil 3)))"];
        NoValueTest "no-value-test", FROM_3, Handout,
            "A test of `if` or `cond` with no value is the error `unbound test-condition`.",
            "Check for it before you test for nil, and show the code of the test.",
            ["(if (if nil 2) 3 4)", "(cond ((if nil 2) 3))"];
        NoValueOperand "no-value-operand", FROM_3, Recorded,
            "An operand of `and` or `or` with no value is the error `unbound condition`.",
            "Check for it before you test for nil, and show the code of the operand.",
            ["(and (if nil 2) 3)", "(or (if nil 2) 3)"];
        NoValueLastOperand "no-value-last-operand", FROM_3, Recorded,
            "The last operand of `and` or `or` needs a value too.",
            "Do not return the last operand's result without looking at it.",
            ["(and 2 (if nil 3))", "(begin (or nil (if nil 2)) 3)"];
        NoValueUnused "no-value-unused", FROM_3, Recorded,
            "An expression whose value is not used may have none.",
            "Do not raise the error inside `if` or `cond`. Return \"no value\", and let the caller decide.",
            ["(begin (if nil 2) 3)", "((lambda () (cond (nil 2)) 3))", "(cond (#t (if nil 2) 3))"];
        NoValuePassesUp "no-value-passes-up", FROM_3, Recorded,
            "No value passes up through last expressions, and the error shows the code that needed it.",
            "Raise the error where the value is needed, with the expression that stands there.",
            ["(begin (if nil 2))", "(define (f x) (if x 2))\n(f nil)",
             "(list (let () (if nil 2)))"];
    }

    "Procedures and locals" {
        LambdaForm "lambda-form", FROM_3, Recorded,
            "`lambda` makes a procedure. A call binds its parameters, evaluates its body in order, and gives the last value.",
            "Do not look at the body until the call. Evaluate all the arguments before you bind any.",
            ["((lambda (x y) 2 (- x y)) 7 3)", "((lambda () 2))", "(lambda (x) (cond))",
             "((lambda (p) (p 2)) (lambda (x) x))"];
        DefineProcedure "define-procedure", FROM_3, Recorded,
            "`(define (f …) …)` binds `f` to a procedure with the name `f`.",
            "Look a global up when the call runs, so that a procedure can call itself and later ones.",
            ["(define (f x) (* x 2))\n(f 3)\nf", "(define (f) (g))\n(define (g) 2)\n(f)",
             "(define (f n) (if (= n 0) 0 (+ (f (- n 1)) n)))\n(f 4)"];
        ProcedureKeepsName "procedure-keeps-name", FROM_3, Recorded,
            "`define` does not rename a procedure. One from `lambda` is always `lambda`.",
            "Give the name when the procedure is made, not when it is bound.",
            ["(define v (lambda (x) x))\nv", "(define (f) 2)\n(define w f)\nw"];
        ProcedureCount "procedure-count", FROM_3, Recorded,
            "A procedure needs one argument for each parameter. The error names it, and a nameless one is `lambda`.",
            "Print `lambda`; the handouts' `lambda expression` is not what the grader expects.",
            ["((lambda (x) x))", "(define (f x) x)\n(f 2 3)"];
        LambdaFormat "lambda-format", FROM_3, Recorded,
            "`lambda` needs a list of symbols and a body. If not, the error is `LAMBDA format` with the whole form.",
            "Check it when the `lambda` is evaluated. The handout's `ERROR (lambda format)` is not what the grader expects.",
            ["(lambda x x)", "(lambda)", "(lambda (x))", "(lambda (x 2) x)",
             "((lambda (\"x\") 2) 3)"];
        DefineProcedureFormat "define-procedure-format", FROM_3, Recorded,
            "`(define (f …) …)` needs symbols and a body. If not, the error is `DEFINE format` with the whole form.",
            "Show the `define` as it was read, not a `lambda` that you built from it.",
            ["(define (f 2) 3)", "(define (f))", "(define (2 x) x)"];
        LetForm "let-form", FROM_3, Recorded,
            "`let` binds its locals, evaluates its body in order, and gives the last value.",
            "The list of bindings may be empty.",
            ["(let ((x 2) (y 3)) 4 (+ x y))", "(let () 2)", "(let ((x 2)) (let ((y 3)) (* x y)))"];
        LetValuesOutside "let-values-outside", FROM_3, Recorded,
            "All the values of a `let` are evaluated before any of its names is bound.",
            "Collect the values in one loop, and bind them in a second.",
            ["(let ((k 2) (m k)) m)", "(let ((x 2) (y 3)) (let ((x y) (y x)) (- x y)))"];
        LetFormat "let-format", FROM_3, Recorded,
            "`let` needs a list of `(symbol expression)` pairs and a body. If not, the error is `LET format` with the whole form.",
            "Check every binding before you evaluate the first. The handout's `ERROR (let format)` is not what the grader expects.",
            ["(let ((x)) 2)", "(let)", "(let ((x 2)))", "(let x 2)", "(let (x 2) x)",
             "(let ((x 2 3)) x)", "(let ((2 3)) 4)", "(let ((x nope) (y)) x)"];
        ReservedLocal "reserved-local", FROM_3, Recorded,
            "The name of a primitive or a form cannot be a parameter or a local: that is a format error.",
            "Check each name against your table of primitives and forms. `('2)` binds `quote`.",
            ["(let ((car 2)) 3)", "(lambda (cons) 2)", "(let ('2) 3)"];
        LocalHides "local-hides", FROM_3, Recorded,
            "A local hides any global or outer local of the same name.",
            "Search from the innermost scope outward.",
            ["(define x 2)\n(let ((x 3)) x)", "(let ((y 2)) (let ((y 3)) y))",
             "(define x 2)\n((lambda (x) x) 3)"];
        LocalEnds "local-ends", FROM_3, Recorded,
            "A local is gone when its `let` or its call ends, also after an error.",
            "Restore the environment on every way out, exceptions included.",
            ["(let ((k 2)) k)\nk", "((lambda (k) nope) 2)\nk",
             "(define x 2)\n(+ (let ((x 3)) x) x)"];
        NoCapture "no-capture", IN_3_AND_4, Recorded,
            "A `lambda` captures nothing. Its body sees its parameters, its own `let`s and the globals.",
            "Keep no environment in the procedure. Start each call with an empty list of locals.",
            ["(define (adder k) (lambda (x) (+ x k)))\n((adder 2) 3)",
             "(define n 2)\n(((lambda (n) (lambda () n)) 3))"];
        CallersLocals "callers-locals", FROM_3, Recorded,
            "A procedure does not see the locals of its caller.",
            "Give each call a new list of locals; do not push its parameters on the caller's list.",
            ["(define (f) k)\n(let ((k 2)) (f))",
             "(define y 2)\n(define (f) y)\n(define (g y) (f))\n(g 3)"];
        RepeatedNames "repeated-names", FROM_3, Unsettled,
            "If parameters or bindings repeat a name, the last one wins.",
            "The tests probably never repeat a name.",
            ["((lambda (x x) x) 2 3)"];
        VerboseSetting "verbose-setting", FROM_3, Recorded,
            "`verbose` sets the verbose mode, which starts on. It and `verbose?` give `#t` or nil.",
            "Any value but nil turns it on, and the answer is then `#t`.",
            ["(verbose?)", "(verbose nil)\n(verbose?)\n(verbose 5)"];
        VerboseOff "verbose-off", FROM_3, Recorded,
            "With verbose off, `define` and `clean-environment` print nothing, not even a new line.",
            "Let these two print their own message and its new line, and the main loop nothing.",
            ["(verbose nil)\n(define v 2)\nv\n(verbose #t)"];
        VerboseSurvives "verbose-survives", FROM_3, Handout,
            "`clean-environment` keeps the verbose mode.",
            "Keep the mode outside the table of globals.",
            ["(verbose nil)\n(clean-environment)\n(verbose?)\n(verbose #t)"];
    }

    "Primitives" {
        Constructors "constructors", FROM_2, Recorded,
            "`cons` makes one pair, and `list` makes a list of any length.",
            "Do not copy or flatten the arguments. `(list)` is nil.",
            ["(cons 2 3)", "(cons 2 (list 3 4))", "(cons 2 nil)", "(list)", "(list (list 2) 3)"];
        CarAndCdr "car-and-cdr", FROM_2, Recorded,
            "`car` and `cdr` give the two halves of a pair.",
            "The `cdr` of a one-item list is nil, and that of `(2 . 3)` is 3.",
            ["(cdr '(2 . 3))", "(car '((2) 3))", "(cdr '(2))", "(cdr '(2 3 4))"];
        PairTests "pair-tests", FROM_2, Recorded,
            "`pair?` is true of a cons cell, and `atom?` of all else, procedures too.",
            "A dotted pair is a pair, and a string is an atom.",
            ["(pair? '(2 . 3))", "(pair? 2)", "(atom? \"a\")", "(atom? '(2))", "(atom? car)"];
        ListTest "list-test", FROM_2, Recorded,
            "`list?` is true of pairs that end in nil.",
            "Follow the right halves to the very end.",
            ["(list? '(2 3 . 4))", "(list? '(2 3))", "(list? 2)"];
        EmptyListTest "empty-list-test", FROM_2, Unsettled,
            "nil is a list.",
            "Standard Scheme says so, and no handout does.",
            ["(list? nil)"],
            disputed "Many answer nil.";
        NullTests "null-tests", FROM_2, Recorded,
            "`null?` and `not` are true of nil only.",
            "0, `\"\"` and `(nil)` are not nil.",
            ["(null? nil)", "(not 0)", "(null? '(nil))", "(not nil)"];
        NumberTests "number-tests", FROM_2, Recorded,
            "`integer?` is true of integers. `real?` and `number?` are true of integers and floats.",
            "Go by the type, not the value: `2.0` is no integer, and 2 is real.",
            ["(real? 2)", "(integer? 2.0)", "(integer? -2)", "(number? 2.5)", "(number? \"2\")"];
        AtomTests "atom-tests", FROM_2, Recorded,
            "`string?`, `symbol?` and `boolean?` test the type of a value.",
            "Test the value, not the text of the argument. `#t` is a boolean and no symbol.",
            ["(symbol? 'a)", "(symbol? #t)", "(symbol? \"a\")", "(string? \"a\")", "(string? 'a)",
             "(boolean? #t)", "(boolean? 0)"];
        NilTests "nil-tests", FROM_2, Recorded,
            "nil is an atom and a boolean, but no pair and no symbol.",
            "Give nil a type of its own.",
            ["(symbol? nil)", "(atom? nil)", "(pair? nil)", "(boolean? nil)"];
        ProcedureIsNoSymbol "procedure-is-no-symbol", FROM_2, Unsettled,
            "A procedure is no symbol.",
            "Give procedures a type of their own.",
            ["(symbol? car)"],
            disputed "Most answer `#t`.";
        Arithmetic "arithmetic", FROM_2, Recorded,
            "`+`, `-`, `*` and `/` work from left to right, and integers give an integer.",
            "Start from the first argument, not from 0 or 1.",
            ["(- 10 2 3)", "(+ 2 3 4)", "(* -2 3 4)", "(/ 24 2 3)"];
        FloatArithmetic "float-arithmetic", FROM_2, Recorded,
            "If any argument is a float, the result is a float.",
            "Keep the type even if the result is whole, and do not round between steps.",
            ["(+ 2 1.5 1.5)", "(/ 7 2.0)", "(* 2.0 3)", "(- 2.5 3)", "(* (/ 1.0 3) 3000)"];
        IntegerDivision "integer-division", FROM_2, Recorded,
            "`/` on two integers drops the remainder.",
            "Use integer division if both are integers.",
            ["(/ 7 2)", "(/ 2 3)"];
        NegativeDivision "negative-division", FROM_2, Handout,
            "Integer division rounds toward zero.",
            "C++ and Java do so. Python's `//` rounds down, so divide the magnitudes and then set the sign.",
            ["(/ -7 2)", "(/ 7 -2)"];
        DivisionInSteps "division-in-steps", FROM_2, Unsettled,
            "Two integers are divided as integers, even if a float follows them.",
            "The tests probably never depend on this.",
            ["(/ 7 2 2.0)"],
            disputed "About half make every argument a float first.";
        DivisionByZero "division-by-zero", FROM_2, Recorded,
            "A divisor of 0 or 0.0 is the error `division by zero`.",
            "Test every argument but the first, before you divide.",
            ["(/ 2 0)", "(/ 30 5 0)", "(/ 2.5 0.0)"];
        DivisionByZeroLast "division-by-zero-last", FROM_2, Handout,
            "All the arguments of `/` are evaluated and checked before a zero is noticed.",
            "Divide only after the loop that evaluates the arguments.",
            ["(/ 2 0 nope)", "(/ 2 0 \"a\")"],
            disputed "Most report `division by zero`.";
        Comparisons "comparisons", FROM_2, Recorded,
            "`<`, `<=`, `=`, `>=` and `>` compare numbers by value.",
            "An integer may equal a float. Check the case in which the two are equal.",
            ["(<= 2 2)", "(< 2 2)", "(> 3 2)", "(>= 2 3)", "(>= 2 2)", "(= 2 2.0)", "(< 2 2.5)"];
        ComparisonChain "comparison-chain", FROM_2, Recorded,
            "With more than two arguments, a comparison must hold between each one and the next.",
            "Compare neighbours, not each with the first.",
            ["(< 2 4 3)", "(> 4 3 2)", "(= 2 2 3)", "(string<? \"a\" \"c\" \"b\")"];
        ComparisonChecksAll "comparison-checks-all", FROM_2, Recorded,
            "A comparison evaluates and checks all its arguments, even when its answer is already nil.",
            "Do not return early.",
            ["(< 3 2 nope)", "(> 2 3 \"a\")", "(string=? \"a\" \"b\" 2)"];
        StringJoining "string-joining", FROM_2, Recorded,
            "`string-append` joins strings into a new one.",
            "Keep strings without their quotes, and add the quotes when you print.",
            ["(string-append \"a\" \"b c\" \"\")", "(string-append \"a\" \"b\")"];
        StringComparisons "string-comparisons", FROM_2, Recorded,
            "`string<?`, `string=?` and `string>?` compare by character codes.",
            "Leave the quotes out of the comparison. A capital comes before a small letter.",
            ["(string<? \"a\" \"a b\")", "(string>? \"b\" \"Z\")", "(string=? \"a\" \"a\")",
             "(string>? \"a\" \"a\")"];
        EqvAtoms "eqv-atoms", FROM_2, Recorded,
            "`eqv?` compares numbers, symbols, nil and `#t` by value.",
            "Compare the type and the value, not the address or the typed text.",
            ["(eqv? 'a 'a)", "(eqv? 2 2)", "(eqv? 2.5 2.5)", "(eqv? nil ())", "(eqv? 2 3)"];
        EqvIdentity "eqv-identity", FROM_2, Recorded,
            "`eqv?` is true of two strings or two pairs only if they are the same object.",
            "Compare addresses, and do not copy a value when you bind it or look it up.",
            ["(eqv? \"a\" \"a\")", "(eqv? '(2) '(2))",
             "(define v '(2))\n(define w v)\n(eqv? v w)", "(define v \"a\")\n(eqv? v v)"];
        Equality "equality", FROM_2, Recorded,
            "`equal?` compares strings by text and pairs by structure.",
            "Recurse into both halves, and compare atoms as `eqv?` does. nil equals nil however it was written.",
            ["(equal? '(2 (\"a\")) '(2 (\"a\")))", "(equal? '(2 3) '(2 . 3))", "(equal? nil ())",
             "(equal? \"a\" 'a)", "(equal? '(2) '(2 3))"];
        EqualityAcrossTypes "equality-across-types", FROM_2, Unsettled,
            "`eqv?` and `equal?` tell 2 from 2.0, and compare procedures by identity.",
            "Compare the types first.",
            ["(eqv? 2 2.0)", "(equal? car car)"];
        LiteralIdentity "literal-identity", FROM_3, Unsettled,
            "One literal in the code is one object, however often it is evaluated.",
            "Do not copy a body or a quoted list when you evaluate it.",
            ["(define (f) '(2))\n(eqv? (f) (f))"],
            disputed "Most of the programs that pass the known tests answer nil.";
    }

    "Assignment, input and output" {
        SetGlobal "set-global", FROM_4, Recorded,
            "`set!` assigns a global, or creates it, at any level, and gives the value.",
            "Print no `defined`. What was assigned stays, even if the form fails later.",
            ["(set! v 2)\nv", "(define v 2)\n(+ v (set! v 3) v)",
             "((lambda () (set! fresh 2)))\nfresh", "(begin (set! v 4) nope)\nv"];
        SetLocal "set-local", FROM_4, Recorded,
            "`set!` of a local assigns that local, and no global.",
            "Look for the name among the locals first, and change that entry in place.",
            ["(define x 2)\n(let ((x 3)) (set! x 4) x)\nx", "((lambda (y) (set! y (+ y 2)) y) 3)"];
        SetOuterLocal "set-outer-local", FROM_4, Unsettled,
            "`set!` inside an inner `let` assigns the outer local for good.",
            "Let the scopes share their entries; do not copy them.",
            ["(let ((x 2)) (let ((y 3)) (set! x 4)) x)"],
            disputed "Half lose the assignment when the inner `let` ends.";
        SetFormat "set-format", FROM_4, Handout,
            "`set!` needs a symbol and one expression. If not, the error is `SET! format` with the whole form.",
            "Check the shape before you evaluate anything.",
            ["(set! v)", "(set! 2 3)", "(set! (v) 2)", "(set! v 2 3)"];
        WriteOutput "write-output", FROM_4, Recorded,
            "`write` prints a value as the session would, with no new line, and gives that value.",
            "Keep the last new line out of your printer; the main loop adds it.",
            ["(write \"a\")", "(write '(2 3))"];
        DisplayOutput "display-output", FROM_4, Recorded,
            "`display-string` prints a string without its quotes, and gives that string.",
            "Print no new line after it.",
            ["(display-string \"a b\")"];
        NewlineOutput "newline-output", FROM_4, Recorded,
            "`newline` prints a new line, and gives nil.",
            "Return nil, not \"no value\".",
            ["(newline)"];
        Conversions "conversions", FROM_4, Recorded,
            "`symbol->string` and `number->string` give the text that the value prints as.",
            "A float has three decimals here too.",
            ["(number->string 2.5)", "(number->string -23)", "(symbol->string 'Hi)"];
        ErrorObjects "error-objects", FROM_4, Recorded,
            "`create-error-object` makes a value that prints as its string. `error-object?` is true only of such a value.",
            "Give error objects a type of their own. `display-string` takes them too.",
            ["(error-object? (create-error-object \"a\"))", "(create-error-object \"a\")",
             "(error-object? \"a\")", "(display-string (create-error-object \"a\"))"];
        ErrorObjectIsString "error-object-is-string", FROM_4, Handout,
            "An error object is a string to every primitive but `error-object?`.",
            "Accept it wherever you accept a string.",
            ["(string? (create-error-object \"a\"))",
             "(string-append (create-error-object \"a\") \"b\")"],
            disputed "Most answer nil to `string?`, and give a type error in the others.";
        ReadInput "read-input", FROM_4, Recorded,
            "`read` gives the next S-expression of the same input, without evaluating it.",
            "Call the same reader as the main loop, with the same saved characters.",
            ["(read) (+ 2 3)", "(define v (read))\nabc\nv", "(list (read) (read)) 2 3"];
        ReadError "read-error", FROM_4, Handout,
            "After a syntax error, `read` gives an error object with the message that the session would print.",
            "Catch the error inside `read`, drop the rest of the line, and count Line and Column as for any read.",
            ["(read) )", "(error-object? (read)) )", "(read)\n(2 . 3 4)"];
        ReadAtEnd "read-at-end", FROM_4, Unsettled,
            "At the end of the input, `read` gives an error object with the END-OF-FILE message.",
            "The handout gives two different messages for this.",
            ["(read)\n∎"];
        EvalDatum "eval-datum", FROM_4, Recorded,
            "`eval` evaluates its argument, and then evaluates the result.",
            "Call your evaluator twice. Code that `list` or `cons` has built must work too.",
            ["(eval '(+ 2 3))", "(eval (list '* 2 3))", "(eval ''a)", "(eval \"a\")"];
        EvalIsTopLevel "eval-is-top-level", FROM_4, Recorded,
            "What `eval` evaluates is a top-level form, so it may be a `define`.",
            "Reset the level to the top inside `eval`.",
            ["(begin (eval '(define v 2)) v)", "(define (f) (eval '(define (g) 2)) 3)\n(f)\n(g)"];
        EvalSeesLocals "eval-sees-locals", ONLY_4, Unsettled,
            "`eval` sees the locals around its call, and can assign them.",
            "Pass the current environment on to the evaluator.",
            ["(let ((k 2)) (eval 'k))"];
        EvalWithoutValue "eval-without-value", FROM_4, Unsettled,
            "If the code has no value, neither has `eval`. At the top level that is no error after a `define`.",
            "The tests probably always put a value after such an `eval`.",
            ["(eval '(define v 2))", "(list (eval '(if nil 2)))"];
    }

    "The full language" {
        Closures "closures", ONLY_FULL, Unsettled,
            "A `lambda` sees the locals around it, and shares them with all that see them.",
            "No project has this rule.",
            ["(define (adder k) (lambda (x) (+ x k)))\n((adder 2) 3)"];
        InnerDefine "inner-define", ONLY_FULL, Unsettled,
            "The `define`s at the start of a body bind locals, which are in scope in the whole body.",
            "No project has this rule.",
            ["(let () (define (f) k) (define k 2) (f))"];
        PairMutation "pair-mutation", ONLY_FULL, Unsettled,
            "`set-car!` and `set-cdr!` change a pair, and give the new value.",
            "No project has this rule.",
            ["(define v (list 2))\n(set-car! v 3)\nv"];
    }
}
