//! Keeps memory use within the limit, and within what the system will give.
//!
//! Rust ends the process when an allocation fails, and most allocations cannot be told to do
//! otherwise. So we never let one fail. Before memory use grows past what the system has already
//! agreed to, we ask it for that much and a reserve besides, and hand the block straight back.

use super::{Limit, Watch};

/// This much is used without asking, so that a small program makes no extra system call.
const TAKEN_FOR_GRANTED: usize = 8 << 20;
/// Kept free for what is not counted: the native stack, buffers and the error's own report.
const RESERVE: usize = 32 << 20;

/// The memory limit, and how much of it the system has agreed to. All sizes are in bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    limit: usize,
    granted: usize,
}

impl Allowance {
    pub fn new(limit: usize) -> Self {
        Self { limit, granted: TAKEN_FOR_GRANTED }
    }

    pub fn limit(self) -> usize {
        self.limit
    }

    /// Whether `more` can be had on top of `held`.
    #[inline]
    pub fn admit(&mut self, held: usize, more: usize) -> Result<(), Limit> {
        if held.saturating_add(more) > self.limit {
            return Err(Limit::Memory(self.limit));
        }
        self.secure(held, more)
    }

    /// Like [`Self::admit`], but only the system has a say.
    #[inline]
    pub fn secure(&mut self, held: usize, more: usize) -> Result<(), Limit> {
        let total = held.saturating_add(more);
        if total > self.granted {
            let step = total / 8 + TAKEN_FOR_GRANTED / 2;
            // Half as much again covers the collector's work list and vectors that have to move.
            if !system_has(more.saturating_add(step + total / 2 + RESERVE)) {
                return Err(Limit::SystemMemory);
            }
            self.granted = total + step;
        }
        Ok(())
    }

    /// Whether `held` is so far past what is allowed that even small forms must be refused.
    pub fn overdraft(self, held: usize) -> Option<Limit> {
        if held > self.limit + self.limit / 64 + (1 << 20) {
            return Some(Limit::Memory(self.limit));
        }
        (!system_has(held / 2 + RESERVE / 2)).then_some(Limit::SystemMemory)
    }
}

#[cold]
fn system_has(bytes: usize) -> bool {
    let mut block = Vec::<u8>::new();
    let given = block.try_reserve_exact(bytes).is_ok();
    // The optimiser may otherwise drop an allocation that nothing uses.
    std::hint::black_box(&block);
    given
}

/// Watches one job that needs time and working memory of its own, such as compiling or printing.
pub(crate) struct Meter<'a> {
    watch: &'a Watch,
    allowance: Allowance,
    /// The memory that was in use before the job.
    base: usize,
    /// The working memory that was last admitted.
    admitted: usize,
    steps: usize,
}

impl<'a> Meter<'a> {
    /// The limits are looked at once in so many steps, or when the job has grown by so many bytes.
    const STEPS: usize = 256;
    const BYTES: usize = 64 << 10;

    pub fn new(watch: &'a Watch, allowance: Allowance, base: usize) -> Self {
        Self { watch, allowance, base, admitted: 0, steps: 0 }
    }

    pub fn watch(&self) -> &'a Watch {
        self.watch
    }

    /// Counts one step of a job that now needs `bytes` in all.
    #[inline(always)]
    pub fn step(&mut self, bytes: usize) -> Result<(), Limit> {
        self.steps += 1;
        if bytes > self.admitted + Self::BYTES || self.steps == Self::STEPS {
            return self.check(bytes);
        }
        Ok(())
    }

    #[cold]
    fn check(&mut self, bytes: usize) -> Result<(), Limit> {
        if bytes > self.admitted + Self::BYTES {
            self.allowance.admit(self.base + self.admitted, bytes - self.admitted)?;
            self.admitted = bytes;
        }
        self.steps = 0;
        self.watch.check()
    }
}
