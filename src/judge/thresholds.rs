//! The numbers that can change a verdict. None depends on the machine, so a seed repeats on any.

/// An input with at most so many answers is *small*: it can share a session, and its first wrong answer
/// is taken to be about all of it.
pub(super) const SMALL: usize = 8;

/// So many inputs share a session, since a program may take most of a second to start. More would
/// lose more to each crash.
pub(super) const SHARED: usize = 300;

/// So many sessions run between two looks at their results.
pub(super) const ROUND: usize = 6;

/// A step stops after so many crashes and hangs, since each costs a session or two.
pub(super) const BREAKDOWNS: usize = 8;
/// The same for a step that tries thousands of inputs.
pub(super) const MANY_BREAKDOWNS: usize = 24;
/// A hang counts as so many crashes, since it must be waited for.
pub(super) const HANG_WEIGHT: usize = 4;
/// A hunt tries no more inputs after so many hangs in all.
pub(super) const HANGS: usize = 12;
/// No more tests are run once so many problems have hung.
pub(super) const HANGING_PROBLEMS: usize = 4;

/// A list of failures ends after so many picks in a row that give no new finding.
pub(super) const REPEATS: usize = 3;

/// An input is run so many more times, to see whether its answers vary.
pub(super) const RERUNS: usize = 3;
/// The same once other answers have varied, since a few runs may then agree by chance.
pub(super) const MANY_RERUNS: usize = 12;

/// A slow program may need seconds for more steps than this.
pub(super) const MUCH_WORK: usize = 10_000;

/// The most candidates of one failure in a round of shrinking.
pub(super) const CANDIDATES: usize = 48;

/// Shrinking gives up after so many rounds. A failure that depends on memory may never get small.
pub(super) const SHRINKING_ROUNDS: usize = 120;
/// One with a hang or with much work counts as so many.
pub(super) const SLOW_ROUND: usize = 10;

/// A rule is named if at least this share of the answers that depend on it are wrong.
pub(super) const MOSTLY: f64 = 0.5;

/// A failure that still needs more forms or bytes before it than this depends on memory or on an
/// amount, and not on what any one of those forms means.
pub(super) const FEW_FORMS: usize = 3;
pub(super) const FEW_BYTES: usize = 120;

/// A hunt ends when so many random sessions in a row show nothing new.
pub(super) const QUIET_SESSIONS: usize = 32;

/// How much running a step may do: a session counts as one, and a hang as [`Work::HANG`].
#[derive(Clone, Copy)]
pub(crate) struct Work(pub(super) usize);

impl Work {
    pub(super) const HANG: usize = 20;
    /// An ordinary hunt needs a tenth of this. It only ends one of a program that answers at random.
    pub const HUNT: Self = Self(12_000);
    pub const GRADE: Self = Self(2000);
    /// For each submission of a class, whose time goes to the cases.
    pub const CLASS: Self = Self(40);
}
