//! What a program may use, and the watch that stops one that runs too long.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
#[cfg(not(target_family = "wasm"))]
use std::time::Instant;

#[cfg(target_family = "wasm")]
use web_time::Instant;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub nesting: usize,
    pub depth: usize,
    /// In bytes.
    pub memory: usize,
    /// For one top-level form.
    pub time: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 10_000, depth: 10_000_000, memory: 1 << 30, time: None }
    }
}

/// The limit that a program ran into, with its setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Nesting(usize),
    Depth(usize),
    Memory(usize),
    /// The system has no more memory to give, though the limit would allow it.
    SystemMemory,
    /// One closure uses more outer variables than this.
    Captures(usize),
    /// One form has more parts than this.
    CodeSize(usize),
    Time(Duration),
    /// The user's patience: Ctrl-C.
    Interrupt,
}

impl Limit {
    /// Whether a collection could lift it.
    pub fn is_memory(self) -> bool {
        matches!(self, Self::Memory(_) | Self::SystemMemory)
    }
}

/// A request to stop, which another thread or a signal handler can raise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether a request was waiting. Taking it withdraws it.
    pub fn take(&self) -> bool {
        self.0.load(Ordering::Relaxed) && self.0.swap(false, Ordering::Relaxed)
    }
}

/// Polled by everything that can run for long.
#[derive(Debug, Default)]
pub(crate) struct Watch {
    interrupt: Interrupt,
    clock: Option<(Instant, Duration)>,
}

impl Watch {
    pub fn new(interrupt: Interrupt, time: Option<Duration>) -> Self {
        let clock = time.map(|time| (Instant::now(), time));
        Self { interrupt, clock }
    }

    pub fn restart(&mut self) {
        if let Some((start, _)) = &mut self.clock {
            *start = Instant::now();
        }
    }

    pub fn check(&self) -> Result<(), Limit> {
        match self.clock {
            _ if self.interrupt.take() => Err(Limit::Interrupt),
            Some((start, time)) if start.elapsed() > time => Err(Limit::Time(time)),
            _ => Ok(()),
        }
    }

    /// Stops the clock for `wait`, so that a slow typist is not a slow program.
    pub fn pause<T>(&mut self, wait: impl FnOnce() -> T) -> T {
        let Some((start, _)) = &mut self.clock else {
            return wait();
        };
        let paused = Instant::now();
        let result = wait();
        *start += paused.elapsed();
        result
    }
}

/// Runs one level of a recursion over source code, on a fresh stack segment if this one is low.
///
/// The nesting limit bounds such recursion, but not to within the stack of every thread and build.
#[inline(always)]
pub(crate) fn descend<T>(level: impl FnOnce() -> T) -> T {
    /// Most code stays this shallow, and need not pay for finding the end of the stack.
    const UNCHECKED_LEVELS: usize = 32;
    thread_local!(static LEVELS: Cell<usize> = const { Cell::new(0) });

    let outer = LEVELS.replace(LEVELS.get() + 1);
    let result = if outer < UNCHECKED_LEVELS { level() } else { descend_checked(level) };
    LEVELS.set(outer);
    result
}

#[cold]
#[inline(never)]
fn descend_checked<T>(level: impl FnOnce() -> T) -> T {
    cfg_select! {
        // The browser's own stack cannot grow, so the page has a lower nesting limit.
        target_family = "wasm" => level(),
        _ => stacker::maybe_grow(128 << 10, 4 << 20, level),
    }
}
