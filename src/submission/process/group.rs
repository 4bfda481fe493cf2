//! A child process and all the processes that it starts, which are ended together.

use std::io;
use std::process::{Child, Command};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

pub(super) use system::end;

static IS_INTERRUPTIBLE: AtomicBool = AtomicBool::new(false);
static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);
pub(crate) static IS_OUTDATED: AtomicBool = AtomicBool::new(false);

pub(super) fn spawn(command: &mut Command) -> io::Result<Child> {
    without_spawning(|| system::spawn(command))
}

/// A new process holds our open files for a moment, and a program that is open for writing cannot be run.
pub(crate) fn without_spawning<T>(work: impl FnOnce() -> T) -> T {
    static SPAWNING: Mutex<()> = Mutex::new(());
    let _guard = SPAWNING.lock().unwrap_or_else(PoisonError::into_inner);
    work()
}

/// From now on, the first Ctrl-C only ends the runs, so that what is known can still be printed.
pub(crate) fn stop_on_interrupt() {
    IS_INTERRUPTIBLE.store(true, Ordering::Relaxed);
    system::watch();
}

pub(crate) fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

/// While the program under test is outdated by an edit, its runs and builds are ended too.
pub(super) fn must_stop() -> bool {
    is_interrupted() || IS_OUTDATED.load(Ordering::Relaxed)
}

/// Notes a Ctrl-C, and says whether we go on after it.
fn survives_interrupt() -> bool {
    IS_INTERRUPTIBLE.load(Ordering::Relaxed) && !IS_INTERRUPTED.swap(true, Ordering::Relaxed)
}

#[cfg(unix)]
mod system {
    use std::io::{self, IsTerminal};
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command};
    use std::sync::{Mutex, MutexGuard, Once, PoisonError};

    use rustix::process::{Pid, Resource, Rlimit, Signal, kill_process_group, setrlimit};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    use crate::files::scratch;

    fn running() -> MutexGuard<'static, Vec<Pid>> {
        static RUNNING: Mutex<Vec<Pid>> = Mutex::new(Vec::new());
        RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn watch() {
        static WATCH: Once = Once::new();
        WATCH.call_once(|| {
            // Children inherit this, so no crash leaves a core file.
            let _ = setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
            end_all_when_signalled();
        });
    }

    /// The child gets a process group of its own.
    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        watch();
        let mut running = running();
        let child = command.process_group(0).spawn()?;
        running.push(Pid::from_child(&child));
        Ok(child)
    }

    pub fn end(child: &mut Child) {
        let group = Pid::from_child(child);
        let _ = kill_process_group(group, Signal::KILL);
        running().retain(|&other| other != group);
        let _ = child.kill().and_then(|()| child.wait());
    }

    /// A group of its own does not get the terminal's Ctrl-C, so we pass that on as we go.
    fn end_all_when_signalled() {
        let watched =
            [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&signal| !is_ignored(signal));
        let Ok(mut signals) = signal_hook::iterator::Signals::new(watched) else { return };
        std::thread::spawn(move || {
            if let Some(signal) =
                signals.forever().find(|&signal| signal != SIGINT || !super::survives_interrupt())
            {
                let running = running();
                for &group in running.iter() {
                    let _ = kill_process_group(group, Signal::KILL);
                }
                scratch::remove_all();
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }

    /// Whether we were started with `signal` ignored, as `nohup` does.
    fn is_ignored(signal: i32) -> bool {
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status
            .lines()
            .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
        // Where the system does not tell, `nohup` shows by taking the terminal away.
        mask.map_or(signal == SIGHUP && !io::stdout().is_terminal(), |mask| {
            mask >> (signal - 1) & 1 == 1
        })
    }
}

#[cfg(windows)]
mod system {
    use std::io;
    use std::os::windows::io::AsRawHandle;
    use std::process::{Child, Command};
    use std::sync::{Mutex, MutexGuard, PoisonError};

    use win32job::{ExtendedLimitInfo, Job};

    /// The job object of each child. Closing one ends all its processes, and so does our own end.
    fn jobs() -> MutexGuard<'static, Vec<(u32, Job)>> {
        static JOBS: Mutex<Vec<(u32, Job)>> = Mutex::new(Vec::new());
        JOBS.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn watch() {
        // This fails if the handler has been set already.
        let _ = ctrlc::set_handler(|| {
            if !super::survives_interrupt() {
                jobs().clear();
                crate::files::scratch::remove_all();
                std::process::exit(130);
            }
        });
    }

    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        watch();
        let job = Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
        let child = command.spawn()?;
        // This fails if the child has ended already.
        if job.assign_process(child.as_raw_handle() as isize).is_ok() {
            jobs().push((child.id(), job));
        }
        Ok(child)
    }

    pub fn end(child: &mut Child) {
        jobs().retain(|(id, _)| *id != child.id());
        let _ = child.kill().and_then(|()| child.wait());
    }
}
