//! Every rule: its id, its dialects, its evidence and its probes. Its sentences are in `messages/*/rules.ftl`.

use super::Evidence::{Handout, Recorded, Unsettled};
use super::{Agreement, Row};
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
        $name:ident $id:literal, $dialects:ident, $evidence:ident,
        $probes:expr $(, $agreement:ident)?;
    )*})*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Rule {
            $($($name,)*)*
        }

        pub(super) const RULES: &[Rule] = &[$($(Rule::$name,)*)*];

        static ROWS: [Row; Rule::COUNT] = [$($(Row {
            id: $id,
            topic: $topic,
            dialects: $dialects,
            evidence: $evidence,
            agreement: [$(Agreement::$agreement,)? Agreement::Undisputed][0],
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
    "topic-session" {
        Banner "banner", ALL, Recorded, ["2"];
        TestNumber "test-number", ALL, Recorded, ["2"];
        Prompt "prompt", ALL, Recorded, ["2\n3"];
        Farewell "farewell", ALL, Recorded, ["2"];
        ExitEndsSession "exit-ends-session", ALL, Recorded, ["(exit)\n∎", "(exit) 2 )\n3\n∎"];
        ExitIsAList "exit-is-a-list", ALL, Recorded, ["(exit . nil)\n∎", "(  exit ; why\n )\n∎"];
        EndOfInput "end-of-input", ALL, Recorded, ["2\n∎", "2\n\n  ∎", "2\n; the end∎"];
        EndInsideExpression "end-inside-expression", ALL, Recorded, ["(2 3\n∎", "(2 .\n∎", "'\n∎"];
        LastToken "last-token", ALL, Recorded, ["23∎", "`abc∎"];
        SeveralOnALine "several-on-a-line", ALL, Recorded, ["2 3 4", "`(2) \"a\""];
        SeveralLines "several-lines", ALL, Recorded, ["`(2\n\n  3)"];
        NoEvaluation "no-evaluation", READING, Recorded, ["(+ 2 3)", "abc"];
        ExitLookalikes "exit-lookalikes", READING, Recorded,
            ["(exit 0)", "((exit))", "exit", "(2 exit)", "(exit . 2)"];
    }

    "topic-tokens" {
        Integers "integers", ALL, Recorded, ["-17", "0", "2048"];
        IntegerPlus "integer-plus", ALL, Recorded, ["+3"];
        IntegerZeros "integer-zeros", ALL, Handout, ["007", "-010"];
        Floats "floats", ALL, Recorded, ["2.125", "-17.250"];
        ShortFloats "short-floats", ALL, Recorded, ["3.", ".500", "+.125", "-4.", "+2.500"];
        NumberLookalikes "number-lookalikes", ALL, Recorded,
            ["`3.25a", "`1.2.3", "`-.", "`1e3", "`+-3", "`a.b", "`..", "`3a", "`.a"];
        Symbols "symbols", ALL, Recorded, ["`Hello?", "`x->y", "`@%^&!", "`a,b", "`[q]"];
        NilSpellings "nil-spellings", ALL, Recorded, ["#f", "()", "(  )"];
        TrueSpellings "true-spellings", ALL, Recorded, ["t"];
        ConstantLookalikes "constant-lookalikes", ALL, Recorded,
            ["`#tt", "`NIL", "`T", "`#fa", "`a#f", "`#", "`nil?"];
        Strings "strings", ALL, Recorded, ["\"Hi\"", "\"\"", "\"two  spaces \""];
        SeparatorsInStrings "separators-in-strings", ALL, Recorded, ["\"a;b\"", "\"(1 . 2\"", "\"it's)\""];
        StringEscapes "string-escapes", ALL, Recorded,
            ["\"say \\\"hi\\\"\"", "\"a\\nb\"", "\"a\\tb\"", "\"ends with \\\\\"", "\"\\\\n\""];
        OtherBackslashes "other-backslashes", ALL, Recorded, ["\"YES\\NO\""];
        Separators "separators", ALL, Recorded,
            ["`(a\"b\"c)", "`(a'b)", "`(2(3)4)", "`(2 .(3))", "`(\"a\"\"b\")"];
        Comments "comments", ALL, Recorded, ["2 ; a \"comment", "`(2 ; )\n 3)", "; alone\n2"];
        CommentEndsToken "comment-ends-token", CURRENT, Recorded, ["`ab;c", "23;4"];
        SemicolonInSymbol "semicolon-in-symbol", ONLY_2017, Handout, ["ab;b"];
    }

    "topic-s-expressions" {
        Lists "lists", ALL, Recorded, ["`(2 3 4)", "`(2)"];
        DottedPairs "dotted-pairs", ALL, Recorded, ["`(2 . 3)", "`(2 3 . 4)"];
        ListAfterDot "list-after-dot", ALL, Recorded, ["`(2 . (3 . (4)))", "`(2 . nil)", "`(2 . (3 . 4))"];
        QuoteShorthand "quote-shorthand", ALL, Recorded, ["`'2", "`(2 '3)", "`''2", "`(2 . '3)"];
    }

    "topic-syntax-errors" {
        UnexpectedClose "unexpected-close", CURRENT, Recorded, [")", "(2 . )", "(2 ')"];
        UnexpectedDot "unexpected-dot", CURRENT, Recorded, ["(. 2)", ".", "(2 . . 3)", "'."];
        ExpectedClose "expected-close", CURRENT, Recorded,
            ["(2 . 3 4)", "(2 . 3 . 4)", "(2 . (3) (4))", "(2 . 3 \"s\")", "(2 . 3 '4)"];
        NoClosingQuote "no-closing-quote", CURRENT, Recorded, ["\"abc", "(2 \"a ; b", "\"a\\\""];
        OpenStringAtEnd "open-string-at-end", CURRENT, Recorded, ["\"abc∎"];
        UnexpectedCharacter "unexpected-character", ONLY_2017, Handout,
            ["(2 . 3 4)", ")", "(2 (  . 3))", "\"abc"];
        ErrorColumn "error-column", ALL, Recorded, ["   )", "(22 . 333 4444)", "(2\n  . 3   4)"];
        ColumnAfterExpression "column-after-expression", ALL, Recorded,
            ["`(2 3) )", "23 )", "\"ab\"  )", "2 (3 . 4 5)"];
        LineCount "line-count", ALL, Recorded, ["(2\n . 3\n 4)", "\n\n)", "; note\n)"];
        LineAfterTestNumber "line-after-test-number", ALL, Handout, [")"];
        LineAfterExpression "line-after-expression", ALL, Recorded, ["2\n)", "2   \n)", "`(2) ; note\n)"];
        LineAfterError "line-after-error", ALL, Recorded, [")\n)", "\"a\n)"];
        RestOfLine "rest-of-line", ALL, Recorded, [") 2 3", "(2 . 3 4 5) 6\n7"];
        TokenAsTyped "token-as-typed", CURRENT, Unsettled, ["(2 . 3 t)", "(2 . 3 +4)"], Disputed;
        ColumnWidth "column-width", ALL, Unsettled, ["\t)"];
    }

    "topic-printing" {
        PrintNil "print-nil", ALL, Recorded, ["nil", "`(nil 2)"];
        PrintTrue "print-true", ALL, Recorded, ["#t"];
        PrintFloat "print-float", ALL, Recorded, ["2.5", "100.0", "`(0.25)", "(read) 2.5"];
        FloatRounding "float-rounding", ALL, Recorded, ["2.7189", "0.9999", "-3.14159", "19.9996"];
        FloatPrecision "float-precision", ALL, Recorded, ["1234567.891"];
        FloatEdges "float-edges", ALL, Unsettled, ["0.0625", "-0.0001"];
        LargeIntegers "large-integers", ALL, Unsettled,
            ["12345678901234567890", "(+ 2147483647 1)"], Disputed;
        PrintList "print-list", ALL, Recorded, ["`(2 3)"];
        PrintNestedList "print-nested-list", ALL, Recorded, ["`((2 3) 4)", "`(2 (3 (4)))"];
        PrintProcedure "print-procedure", FROM_2, Recorded, ["car", "(cons + 2)"];
        ErrorValueLayout "error-value-layout", FROM_2, Recorded, ["(+ 2 '(3 4))"];
    }

    "topic-evaluation" {
        UnboundSymbol "unbound-symbol", FROM_2, Recorded, ["nope", "(nope 2)", "(cons 2 nope)", "(CAR 2)"];
        NonList "non-list", FROM_2, Recorded,
            ["(+ 2 . 3)", "(nope . 2)", "(car 2 3 . 4)", "(list (if . 2))", "(2 . 3)"];
        NonFunction "non-function", FROM_2, Recorded, ["(2 3)", "(\"a\")", "(nil 2)", "(#t)"];
        NonFunctionValue "non-function-value", FROM_2, Recorded,
            ["((+ 2 3) 4)", "(define v 5)\n(v 2)", "('(2) 3)", "((2))"];
        QuotedName "quoted-name", FROM_2, Recorded, ["('car '(2))", "((car '(+ -)) 2 3)", "('a 2)"];
        HeadFirst "head-first", FROM_2, Recorded, ["(2 nope)", "(nope (car 2))"];
        ComputedHead "computed-head", FROM_2, Recorded, ["((if 2 + -) 3 4)", "((car (list *)) 3 4)"];
        PrimitiveAlias "primitive-alias", FROM_2, Recorded, ["(define plus +)\n(plus 2 3)"];
        ArgumentCount "argument-count", FROM_2, Recorded,
            ["(cons 2)", "(car)", "(+ 2)", "(- 2)", "(< 2)", "(null? 2 3)", "(eqv? 2 3 4)",
             "(string-append \"a\")", "(string=? \"a\")", "(not)", "(verbose)", "(newline 2)",
             "(eval)"];
        FormCount "form-count", FROM_2, Recorded,
            ["(or 2)", "(and 2)", "(if 2)", "(if 2 3 4 5)", "(begin)", "(quote 2 3)", "(exit 0)",
             "(clean-environment 2)"];
        CountBeforeArguments "count-before-arguments", FROM_2, Recorded,
            ["(cons nope)", "(car (car 2) 3)", "((lambda () 2) nope)"];
        ErrorNamesProcedure "error-names-procedure", FROM_2, Handout,
            ["(define head car)\n(head)", "(define head car)\n(head 2)"];
        ArgumentOrder "argument-order", FROM_2, Recorded, ["(cons nope (car 2))", "(list 2 (cdr 3) nope)"];
        ArgumentType "argument-type", FROM_2, Recorded,
            ["(car 2)", "(cdr nil)", "(+ 2 \"a\")", "(* #t 2)", "(< 2 'a)",
             "(string-append \"a\" 2)", "(string<? 2 \"a\")", "(car (+ 2 3))",
             "(display-string 2)", "(symbol->string \"a\")", "(number->string \"a\")",
             "(create-error-object 2)"];
        TypeBeforeNextArgument "type-before-next-argument", FROM_2, Handout,
            ["(+ \"a\" nope)", "(string-append 2 (car 3))"];
        LevelOfDefine "level-of-define", FROM_2, Recorded,
            ["(begin (define v 2))", "(list (define))", "(if 2 (define v 3))",
             "((lambda () (define v 2)))"];
        LevelOfExit "level-of-exit", FROM_2, Recorded, ["(begin (exit))", "(list (exit 2))"];
        LevelOfCleanEnvironment "level-of-clean-environment", FROM_2, Recorded,
            ["(begin (clean-environment))", "(list (clean-environment 2))"];
        LineSurvivesError "line-survives-error", FROM_2, Recorded, ["nope 2"];
        FormsAsValues "forms-as-values", FROM_2, Unsettled, ["(define q quote)\n(q a)", "if"];
        LaterNames "later-names", IN_2_AND_3, Unsettled, ["write"];
    }

    "topic-special-forms" {
        QuoteForm "quote-form", FROM_2, Recorded, ["(quote (car 2 3))", "(quote nope)"];
        IfForm "if-form", FROM_2, Recorded,
            ["(if #t 2 3)", "(if nil 2 3)", "(if #t 2)", "(if nil (cond) 3)", "(if #t 2 nope)"];
        OnlyNilIsFalse "only-nil-is-false", FROM_2, Handout, ["(if 0 2 3)", "(cond (\"\" 2) (#t 3))"];
        CondForm "cond-form", FROM_2, Recorded,
            ["(cond (nil 2) (#t 3 4) (#t 5))", "(cond (nil nope) (#t 2) (nope 3))"];
        CondElse "cond-else", FROM_2, Recorded,
            ["(cond (nil 2) (else 3))", "(cond (else 2))",
             "(define else nil)\n(cond (else 2))\n(clean-environment)"];
        ElseElsewhere "else-elsewhere", FROM_2, Recorded, ["(cond (else 2) (#t 3))", "else"];
        CondFormat "cond-format", FROM_2, Recorded,
            ["(cond (#t))", "(cond)", "(cond 2)", "(cond (#t 2) 3)", "(cond (nope 2) ())",
             "((cond))", "(list (cond (2)))"];
        CondDottedClause "cond-dotted-clause", FROM_2, Unsettled, ["(cond (#t 2) (3 . 4))"], Disputed;
        AndForm "and-form", FROM_2, Recorded, ["(and 2 3)", "(and 2 nil)", "(and 2 3 \"a\")"];
        OrForm "or-form", FROM_2, Recorded, ["(or nil 2)", "(or nil nil)", "(or nil nil \"a\")"];
        ShortCircuit "short-circuit", FROM_2, Recorded, ["(and nil nope)", "(or 2 nope)"];
        BeginForm "begin-form", FROM_2, Recorded, ["(begin 2 3 4)", "(begin nope 2)"];
        DefineForm "define-form", FROM_2, Recorded,
            ["(define v (+ 2 3))\nv", "(define v 'a)\nv", "(define k nope)\nk"];
        Redefinition "redefinition", FROM_2, Recorded,
            ["(define v 2)\n(define v (+ v 3))\nv", "(define v 2)\n(define w v)\n(define v 3)\nw"];
        DefineFormat "define-format", FROM_2, Recorded,
            ["(define v)", "(define)", "(define v 2 3)", "(define 2 3)", "(define () 2)",
             "(define \"a\" nope)"];
        ReservedGlobal "reserved-global", FROM_2, Recorded,
            ["(define car 2)", "(define if 2)", "(define (cons x) x)", "(set! car 2)"];
        CleanEnvironmentForm "clean-environment-form", FROM_2, Recorded,
            ["(define v 2)\n(clean-environment)\nv", "(clean-environment)\n(+ 2 3)"];
        NoProcedures "no-procedures", ONLY_2, Handout, ["(define (f x) x)"];
    }

    "topic-no-value" {
        NoValueAtTop "no-value-at-top", FROM_2, Recorded, ["(if nil 2)", "(cond (nil 2))"];
        NoValueBinding "no-value-binding", FROM_2, Recorded,
            ["(define v (if nil 2))", "(let ((x (if nil 2))) 3)", "(set! v (if nil 2))"];
        NoValueHead "no-value-head", FROM_2, Recorded, ["((if nil 2) 3)"];
        NoValueInProject2 "no-value-in-project-2", ONLY_2, Recorded,
            ["(+ 2 (if nil 3))", "(if (if nil 2) 3 4)", "(and (if nil 2) 3)"];
        NoValueUnusedInProject2 "no-value-unused-in-project-2", ONLY_2, Unsettled,
            ["(begin (if nil 2) 3)"], Disputed;
        NoValueBlameInProject2 "no-value-blame-in-project-2", ONLY_2, Unsettled,
            ["(begin (if nil 2))"], Disputed;
        NoValueArgument "no-value-argument", FROM_3, Recorded,
            ["(+ 2 (if nil 3))", "((lambda (x) 2) (cond (nil 3)))"];
        NoValueTest "no-value-test", FROM_3, Handout, ["(if (if nil 2) 3 4)", "(cond ((if nil 2) 3))"];
        NoValueOperand "no-value-operand", FROM_3, Recorded, ["(and (if nil 2) 3)", "(or (if nil 2) 3)"];
        NoValueLastOperand "no-value-last-operand", FROM_3, Recorded,
            ["(and 2 (if nil 3))", "(begin (or nil (if nil 2)) 3)"];
        NoValueUnused "no-value-unused", FROM_3, Recorded,
            ["(begin (if nil 2) 3)", "((lambda () (cond (nil 2)) 3))", "(cond (#t (if nil 2) 3))"];
        NoValuePassesUp "no-value-passes-up", FROM_3, Recorded,
            ["(begin (if nil 2))", "(define (f x) (if x 2))\n(f nil)",
             "(list (let () (if nil 2)))"];
    }

    "topic-procedures-locals" {
        LambdaForm "lambda-form", FROM_3, Recorded,
            ["((lambda (x y) 2 (- x y)) 7 3)", "((lambda () 2))", "(lambda (x) (cond))",
             "((lambda (p) (p 2)) (lambda (x) x))"];
        DefineProcedure "define-procedure", FROM_3, Recorded,
            ["(define (f x) (* x 2))\n(f 3)\nf", "(define (f) (g))\n(define (g) 2)\n(f)",
             "(define (f n) (if (= n 0) 0 (+ (f (- n 1)) n)))\n(f 4)"];
        ProcedureKeepsName "procedure-keeps-name", FROM_3, Recorded,
            ["(define v (lambda (x) x))\nv", "(define (f) 2)\n(define w f)\nw"];
        ProcedureCount "procedure-count", FROM_3, Recorded,
            ["((lambda (x) x))", "(define (f x) x)\n(f 2 3)"];
        LambdaFormat "lambda-format", FROM_3, Recorded,
            ["(lambda x x)", "(lambda)", "(lambda (x))", "(lambda (x 2) x)",
             "((lambda (\"x\") 2) 3)"];
        DefineProcedureFormat "define-procedure-format", FROM_3, Recorded,
            ["(define (f 2) 3)", "(define (f))", "(define (2 x) x)"];
        LetForm "let-form", FROM_3, Recorded,
            ["(let ((x 2) (y 3)) 4 (+ x y))", "(let () 2)", "(let ((x 2)) (let ((y 3)) (* x y)))"];
        LetValuesOutside "let-values-outside", FROM_3, Recorded,
            ["(let ((k 2) (m k)) m)", "(let ((x 2) (y 3)) (let ((x y) (y x)) (- x y)))"];
        LetFormat "let-format", FROM_3, Recorded,
            ["(let ((x)) 2)", "(let)", "(let ((x 2)))", "(let x 2)", "(let (x 2) x)",
             "(let ((x 2 3)) x)", "(let ((2 3)) 4)", "(let ((x nope) (y)) x)"];
        ReservedLocal "reserved-local", FROM_3, Handout,
            ["(let ((car 2)) 3)", "(lambda (cons) 2)", "(let ('2) 3)"];
        LocalHides "local-hides", FROM_3, Recorded,
            ["(define x 2)\n(let ((x 3)) x)", "(let ((y 2)) (let ((y 3)) y))",
             "(define x 2)\n((lambda (x) x) 3)"];
        LocalEnds "local-ends", FROM_3, Recorded,
            ["(let ((k 2)) k)\nk", "((lambda (k) nope) 2)\nk",
             "(define x 2)\n(+ (let ((x 3)) x) x)"];
        NoCapture "no-capture", IN_3_AND_4, Recorded,
            ["(define (adder k) (lambda (x) (+ x k)))\n((adder 2) 3)",
             "(define n 2)\n(((lambda (n) (lambda () n)) 3))"];
        CallersLocals "callers-locals", FROM_3, Recorded,
            ["(define (f) k)\n(let ((k 2)) (f))",
             "(define y 2)\n(define (f) y)\n(define (g y) (f))\n(g 3)"];
        RepeatedNames "repeated-names", FROM_3, Unsettled, ["((lambda (x x) x) 2 3)"];
        VerboseSetting "verbose-setting", FROM_3, Recorded,
            ["(verbose?)", "(verbose nil)\n(verbose?)\n(verbose 5)"];
        VerboseOff "verbose-off", FROM_3, Recorded, ["(verbose nil)\n(define v 2)\nv\n(verbose #t)"];
        VerboseSurvives "verbose-survives", FROM_3, Handout,
            ["(verbose nil)\n(clean-environment)\n(verbose?)\n(verbose #t)"];
    }

    "topic-primitives" {
        Constructors "constructors", FROM_2, Recorded,
            ["(cons 2 3)", "(cons 2 (list 3 4))", "(cons 2 nil)", "(list)", "(list (list 2) 3)"];
        CarAndCdr "car-and-cdr", FROM_2, Recorded,
            ["(cdr '(2 . 3))", "(car '((2) 3))", "(cdr '(2))", "(cdr '(2 3 4))"];
        PairTests "pair-tests", FROM_2, Recorded,
            ["(pair? '(2 . 3))", "(pair? 2)", "(atom? \"a\")", "(atom? '(2))", "(atom? car)"];
        ListTest "list-test", FROM_2, Recorded, ["(list? '(2 3 . 4))", "(list? '(2 3))", "(list? 2)"];
        EmptyListTest "empty-list-test", FROM_2, Unsettled, ["(list? nil)"], Disputed;
        NullTests "null-tests", FROM_2, Recorded, ["(null? nil)", "(not 0)", "(null? '(nil))", "(not nil)"];
        NumberTests "number-tests", FROM_2, Recorded,
            ["(real? 2)", "(integer? 2.0)", "(integer? -2)", "(number? 2.5)", "(number? \"2\")"];
        AtomTests "atom-tests", FROM_2, Recorded,
            ["(symbol? 'a)", "(symbol? #t)", "(symbol? \"a\")", "(string? \"a\")", "(string? 'a)",
             "(boolean? #t)", "(boolean? 0)"];
        NilTests "nil-tests", FROM_2, Handout,
            ["(symbol? nil)", "(atom? nil)", "(pair? nil)", "(boolean? nil)"];
        ProcedureIsNoSymbol "procedure-is-no-symbol", FROM_2, Unsettled, ["(symbol? car)"], Disputed;
        Arithmetic "arithmetic", FROM_2, Recorded, ["(- 10 2 3)", "(+ 2 3 4)", "(* -2 3 4)", "(/ 24 2 3)"];
        FloatArithmetic "float-arithmetic", FROM_2, Recorded,
            ["(+ 2 1.5 1.5)", "(/ 7 2.0)", "(* 2.0 3)", "(- 2.5 3)", "(* (/ 1.0 3) 3000)"];
        IntegerDivision "integer-division", FROM_2, Recorded, ["(/ 7 2)", "(/ 2 3)"];
        NegativeDivision "negative-division", FROM_2, Handout, ["(/ -7 2)", "(/ 7 -2)"];
        DivisionInSteps "division-in-steps", FROM_2, Unsettled, ["(/ 7 2 2.0)"], Disputed;
        DivisionByZero "division-by-zero", FROM_2, Recorded, ["(/ 2 0)", "(/ 30 5 0)", "(/ 2.5 0.0)"];
        DivisionByZeroLast "division-by-zero-last", FROM_2, Handout,
            ["(/ 2 0 nope)", "(/ 2 0 \"a\")"], Disputed;
        Comparisons "comparisons", FROM_2, Recorded,
            ["(<= 2 2)", "(< 2 2)", "(> 3 2)", "(>= 2 3)", "(>= 2 2)", "(= 2 2.0)", "(< 2 2.5)"];
        ComparisonChain "comparison-chain", FROM_2, Recorded,
            ["(< 2 4 3)", "(> 4 3 2)", "(= 2 2 3)", "(string<? \"a\" \"c\" \"b\")"];
        ComparisonChecksAll "comparison-checks-all", FROM_2, Recorded,
            ["(< 3 2 nope)", "(> 2 3 \"a\")", "(string=? \"a\" \"b\" 2)"];
        StringJoining "string-joining", FROM_2, Recorded,
            ["(string-append \"a\" \"b c\" \"\")", "(string-append \"a\" \"b\")"];
        StringComparisons "string-comparisons", FROM_2, Recorded,
            ["(string<? \"a\" \"a b\")", "(string>? \"b\" \"Z\")", "(string=? \"a\" \"a\")",
             "(string>? \"a\" \"a\")"];
        EqvAtoms "eqv-atoms", FROM_2, Recorded,
            ["(eqv? 'a 'a)", "(eqv? 2 2)", "(eqv? 2.5 2.5)", "(eqv? nil ())", "(eqv? 2 3)"];
        EqvIdentity "eqv-identity", FROM_2, Recorded,
            ["(eqv? \"a\" \"a\")", "(eqv? '(2) '(2))",
             "(define v '(2))\n(define w v)\n(eqv? v w)", "(define v \"a\")\n(eqv? v v)"];
        Equality "equality", FROM_2, Recorded,
            ["(equal? '(2 (\"a\")) '(2 (\"a\")))", "(equal? '(2 3) '(2 . 3))", "(equal? nil ())",
             "(equal? \"a\" 'a)", "(equal? '(2) '(2 3))"];
        EqualityAcrossTypes "equality-across-types", FROM_2, Unsettled,
            ["(eqv? 2 2.0)", "(equal? car car)"];
        LiteralIdentity "literal-identity", FROM_3, Unsettled,
            ["(define (f) '(2))\n(eqv? (f) (f))"], Disputed;
    }

    "topic-assignment-input-output" {
        SetGlobal "set-global", FROM_4, Recorded,
            ["(set! v 2)\nv", "(define v 2)\n(+ v (set! v 3) v)",
             "((lambda () (set! fresh 2)))\nfresh", "(begin (set! v 4) nope)\nv"];
        SetLocal "set-local", FROM_4, Recorded,
            ["(define x 2)\n(let ((x 3)) (set! x 4) x)\nx", "((lambda (y) (set! y (+ y 2)) y) 3)"];
        SetOuterLocal "set-outer-local", FROM_4, Unsettled,
            ["(let ((x 2)) (let ((y 3)) (set! x 4)) x)"], Disputed;
        SetFormat "set-format", FROM_4, Handout, ["(set! v)", "(set! 2 3)", "(set! (v) 2)", "(set! v 2 3)"];
        WriteOutput "write-output", FROM_4, Recorded, ["(write \"a\")", "(write '(2 3))"];
        DisplayOutput "display-output", FROM_4, Recorded, ["(display-string \"a b\")"];
        NewlineOutput "newline-output", FROM_4, Recorded, ["(newline)"];
        Conversions "conversions", FROM_4, Recorded,
            ["(number->string 2.5)", "(number->string -23)", "(symbol->string 'Hi)"];
        ErrorObjects "error-objects", FROM_4, Recorded,
            ["(error-object? (create-error-object \"a\"))", "(create-error-object \"a\")",
             "(error-object? \"a\")", "(display-string (create-error-object \"a\"))"];
        ErrorObjectIsString "error-object-is-string", FROM_4, Handout,
            ["(string? (create-error-object \"a\"))",
             "(string-append (create-error-object \"a\") \"b\")"], Disputed;
        ReadInput "read-input", FROM_4, Recorded,
            ["(read) (+ 2 3)", "(define v (read))\nabc\nv", "(list (read) (read)) 2 3"];
        ReadError "read-error", FROM_4, Handout,
            ["(read) )", "(error-object? (read)) )", "(read)\n(2 . 3 4)"];
        ReadAtEnd "read-at-end", FROM_4, Unsettled, ["(read)\n∎"];
        EvalDatum "eval-datum", FROM_4, Recorded,
            ["(eval '(+ 2 3))", "(eval (list '* 2 3))", "(eval ''a)", "(eval \"a\")"];
        EvalIsTopLevel "eval-is-top-level", FROM_4, Recorded,
            ["(begin (eval '(define v 2)) v)", "(define (f) (eval '(define (g) 2)) 3)\n(f)\n(g)"];
        EvalSeesLocals "eval-sees-locals", ONLY_4, Unsettled, ["(let ((k 2)) (eval 'k))"];
        EvalWithoutValue "eval-without-value", FROM_4, Unsettled,
            ["(eval '(define v 2))", "(list (eval '(if nil 2)))"];
    }

    "topic-full-language" {
        Closures "closures", ONLY_FULL, Unsettled,
            ["(define (adder k) (lambda (x) (+ x k)))\n((adder 2) 3)"];
        InnerDefine "inner-define", ONLY_FULL, Unsettled, ["(let () (define (f) k) (define k 2) (f))"];
        PairMutation "pair-mutation", ONLY_FULL, Unsettled, ["(define v (list 2))\n(set-car! v 3)\nv"];
    }
}
