//! Mistakes that students make, one for each wrong interpreter.

macro_rules! faults {
    ($($fault:ident in $project:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Fault {
            $($fault,)*
        }

        impl Fault {
            /// Each fault, with a project in which it shows.
            pub const ALL: &[(Self, u8)] = &[$((Self::$fault, $project),)*];
        }
    };
}

faults! {
    ColumnsFromLineStart in 1,
    RestOfLineKept in 1,
    BlankRestCountsAsLine in 1,
    SemicolonInWords in 1,
    UnknownEscapeLosesBackslash in 1,
    OpenStringColumnShort in 1,
    TrailingDotIsSymbol in 1,
    LastTokenNeedsNewline in 1,
    TypesCheckedLate in 2,
    CountCheckedLate in 2,
    ElseSpecialEverywhere in 2,
    DivisionRoundsDown in 2,
    ComparisonStopsEarly in 2,
    NilIsSymbol in 2,
    EqvComparesText in 2,
    InnerDefineAllowed in 2,
    AndGivesTrue in 2,
    LambdaCaptures in 3,
    CalleeSeesCallersLocals in 3,
    LetIsSequential in 3,
    CleanResetsVerbose in 3,
    LastOperandMayLackValue in 3,
    DefineRenames in 3,
    SetAlwaysGlobal in 4,
    EvalIsNotTopLevel in 4,
    ReadGivesPlainString in 4,
}
