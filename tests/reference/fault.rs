//! Mistakes that students make, and the rule that each one breaks, if any.

use std::cell::RefCell;

macro_rules! faults {
    (
        $($fault:ident in $project:literal breaks $rule:literal,)*;
        $($other:ident in $since:literal shows $title:literal,)*
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fault {
            $($other,)*
            $($fault,)*
        }

        impl Fault {
            /// Each fault that breaks one rule, with the first project in which it shows, and the rule.
            pub const ALL: &[(Self, u8, &str)] = &[$((Self::$fault, $project, $rule),)*];
            /// The faults that no rule fits, with a part of what a hunt should say.
            pub const OTHERS: &[(Self, u8, &str)] = &[$((Self::$other, $since, $title),)*];
        }
    };
}

thread_local!(pub(super) static ACTIVE: RefCell<Vec<Fault>> = RefCell::default());

impl Fault {
    pub(super) fn is_on(self) -> bool {
        ACTIVE.with_borrow(|active| active.contains(&self))
    }

    /// Whether it is only another choice on a rule that nothing settles.
    pub fn is_harmless(self) -> bool {
        self as u8 >= Self::TokenShownAsValue as u8
    }
}

faults! {
    BannerHasMore in 1 breaks "banner",
    TestNumberUnread in 1 breaks "test-number",
    NoEmptyLines in 1 breaks "prompt",
    FarewellMisspelt in 1 breaks "farewell",
    UnfinishedAnsweredTwice in 1 breaks "end-inside-expression",
    LastTokenNeedsNewline in 1 breaks "last-token",
    ZerosPrintAsTyped in 1 breaks "integer-zeros",
    TrailingDotIsSymbol in 1 breaks "short-floats",
    UnknownEscapeLosesBackslash in 1 breaks "other-backslashes",
    SemicolonInWords in 1 breaks "comment-ends-token",
    OpenStringColumnShort in 1 breaks "no-closing-quote",
    ColumnsFromLineStart in 1 breaks "column-after-expression",
    BlankRestCountsAsLine in 1 breaks "line-after-expression",
    FloatsAreSingle in 1 breaks "float-precision",
    RestOfLineKept in 1 breaks "rest-of-line",
    NilPrintsAsParentheses in 1 breaks "print-nil",
    RoundingLosesTheCarry in 1 breaks "float-rounding",
    InnerListsNotIndented in 1 breaks "print-nested-list",
    ConsHasNoValue in 2 breaks "print-procedure",
    InnerHeadShownAsCode in 2 breaks "non-function",
    OrTakesOneOperand in 2 breaks "form-count",
    CountCheckedLate in 2 breaks "count-before-arguments",
    TypesCheckedLate in 2 breaks "type-before-next-argument",
    InnerDefineAllowed in 2 breaks "level-of-define",
    CleanEnvironmentMisspelt in 2 breaks "level-of-clean-environment",
    ElseSpecialEverywhere in 2 breaks "else-elsewhere",
    CondFormatShowsOuterForm in 2 breaks "cond-format",
    AndGivesTrue in 2 breaks "and-form",
    DefineOfNilThrows in 2 breaks "define-format",
    NilIsSymbol in 2 breaks "nil-tests",
    DivisionRoundsDown in 2 breaks "negative-division",
    ZeroNoticedEarly in 2 breaks "division-by-zero-last",
    ComparisonStopsEarly in 2 breaks "comparison-checks-all",
    EqvComparesText in 2 breaks "eqv-identity",
    NilNotEqualToNil in 2 breaks "equality",
    ClauseSkipsItsFirstForms in 2 breaks "cond-form",
    OrOfNilsIsSilent in 2 breaks "or-form",
    QuotedNameIsCalled in 2 breaks "quoted-name",
    CountErrorMisspeltForOne in 2 breaks "argument-count",
    ErrorNamesTheAlias in 2 breaks "error-names-procedure",
    ZeroIsFalse in 2 breaks "only-nil-is-false",
    ArgumentsFromTheRight in 2 breaks "argument-order",
    ArgumentsBeforeHead in 2 breaks "head-first",
    NoShortCircuit in 2 breaks "short-circuit",
    StringsCompareWithQuotes in 2 breaks "string-comparisons",
    WholeFloatsBecomeIntegers in 2 breaks "float-arithmetic",
    VerboseTakesOnlyBooleans in 3 breaks "verbose-setting",
    ParameterMayBeReserved in 3 breaks "reserved-local",
    LastOperandMayLackValue in 3 breaks "no-value-last-operand",
    OrSaysNoReturnValue in 3 breaks "no-value-operand",
    DefineRenames in 3 breaks "procedure-keeps-name",
    DefineFormatShowsLambda in 3 breaks "define-procedure-format",
    LetIsSequential in 3 breaks "let-values-outside",
    LetBindsReservedNames in 3 breaks "reserved-local",
    LambdaCaptures in 3 breaks "no-capture",
    CalleeSeesCallersLocals in 3 breaks "callers-locals",
    CleanResetsVerbose in 3 breaks "verbose-survives",
    SetAlwaysGlobal in 4 breaks "set-local",
    ReadFloatPrintsAsTyped in 4 breaks "print-float",
    ErrorObjectIsNoString in 4 breaks "error-object-is-string",
    EvalIsNotTopLevel in 4 breaks "eval-is-top-level",
    TokenShownAsValue in 1 breaks "token-as-typed",
    IntegersWrap in 2 breaks "large-integers",
    ProcedureIsSymbol in 2 breaks "procedure-is-no-symbol",
    NilIsNoList in 2 breaks "empty-list-test",
    DivisionWidensFirst in 2 breaks "division-in-steps",
    EvalSeesOnlyGlobals in 4 breaks "eval-sees-locals",;

    SyntaxErrorsSayNode in 1 shows "it prints `node` for `token`",
    SecondDotCrashes in 1 shows "crash: `1 (1 . .`",
    LinesCountFromZero in 1 shows "wrong line number",
    TabIsPartOfWords in 1 shows ", only in this layout",
    LongStringsAreCut in 1 shows "wrong value: `\"",
    ErrorsShowProcedures in 2 shows "a name prints as `#<procedure …>`",
    OneNameQuotedAsProcedure in 2 shows "a name prints as `#<procedure …>`, only with `string<?`",
    ProductsGiveMinusZero in 2 shows "it prints `-0` for `0`",
    ElseFailsLateInASession in 2 shows ", though the form is right on its own",
    ReadGivesPlainString in 4 shows "wrong value: `(error-object? (read))",
}
