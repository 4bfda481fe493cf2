//! The memory and the processor time of a running program, with those of the processes that it started.

use std::time::{Duration, Instant};

use sysinfo::{Pid, Process, ProcessRefreshKind, ProcessesToUpdate, System};

/// A reading is slow where many processes run, so the pause after it is at least so many times as long.
const PAUSE: u32 = 5;

pub(crate) struct UsageMeter {
    root: Pid,
    system: Option<System>,
    interval: Duration,
    next: Instant,
    /// The length of the output when it last grew, and the processor time then.
    last_output: (usize, Duration),
}

pub(crate) struct Usage {
    pub memory: usize,
    pub processes: usize,
    pub time: Duration,
    /// The processor time since the output last grew. Other work on the machine does not add to it.
    pub silence: Duration,
}

impl UsageMeter {
    pub fn new(process: u32, interval: Duration) -> Self {
        let next = Instant::now() + interval;
        Self {
            root: Pid::from_u32(process),
            system: None,
            interval,
            next,
            last_output: (0, Duration::ZERO),
        }
    }

    /// The usage of a program that has written `output` bytes, if it is time for a new reading.
    pub fn read(&mut self, output: usize) -> Option<Usage> {
        let start = Instant::now();
        if start < self.next {
            return None;
        }
        self.system = self.system.take().or_else(|| System::new().ok());
        let system = self.system.as_mut()?;
        let wanted = ProcessRefreshKind::nothing().without_tasks().with_memory().with_cpu();
        system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);
        self.next = Instant::now() + self.interval.max(PAUSE * start.elapsed());

        let is_ours = |process: &&Process| {
            // Windows uses the ids of ended processes again. So a process can seem to have a parent that is
            // younger than itself, and a line of parents can be a circle.
            let line = std::iter::successors(Some(*process), |child| {
                system.process(child.parent()?).filter(|own| own.start_time() <= child.start_time())
            });
            line.take(system.processes().len()).any(|ancestor| ancestor.pid() == self.root)
        };
        let family: Vec<_> = system.processes().values().filter(is_ours).collect();
        let time = Duration::from_millis(
            family.iter().map(|process| process.accumulated_cpu_time()).sum(),
        );
        if output > self.last_output.0 {
            self.last_output = (output, time);
        }
        let memory = family.iter().map(|process| process.memory()).sum::<u64>();
        Some(Usage {
            memory: memory.try_into().unwrap_or(usize::MAX),
            processes: family.len(),
            time,
            silence: time.saturating_sub(self.last_output.1),
        })
    }
}
