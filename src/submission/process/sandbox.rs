//! Keeps every compiler and program away from the network and the user's files, through bubblewrap.
//!
//! Once it is on, it holds for all the processes that `command` makes. Each sees the system's programs and
//! libraries, and the few folders that its [`Launcher`] names.

use std::env;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::OnceLock;

use super::launcher::Launcher;
use crate::files;
use crate::source::readable;
use crate::submission::find::executable;

const SYSTEM: [&str; 8] = ["/usr", "/opt", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/libx32"];
/// The starts of the names in `/etc` that compilers and their programs need. The rest may be secret.
const SETTINGS: [&str; 3] = ["alternatives", "ld.so.cache", "java"];
pub(super) const PATH: &str = "/usr/local/bin:/usr/bin:/bin";
/// Other variables may hold the user's keys.
const VARIABLES: [&str; 3] = ["LANG", "LC_ALL", "LC_CTYPE"];
const ISOLATION: &str =
    "--unshare-all --die-with-parent --new-session --cap-drop ALL --proc /proc --dev /dev";
/// These two are in memory, where a program could otherwise store any amount.
const READ_ONLY: &str = "--remount-ro /dev --remount-ro / --";

/// The words that every sandbox starts with.
static START: OnceLock<Vec<OsString>> = OnceLock::new();

/// Turns the sandbox on, or fails. No process may see any of `private`.
pub(crate) fn enable(private: &[&Path]) -> io::Result<()> {
    let refusal = |why: &str| io::Error::other(say!("sandbox-unavailable", why));
    let program = executable::on_path("bwrap".as_ref()).filter(|_| cfg!(target_os = "linux"));
    let program = program.ok_or_else(|| refusal(text!("sandbox-not-installed")))?;
    let shared = shared()?;
    for path in private {
        let real = files::resolved(path)?;
        if shared.iter().filter_map(|own| own.canonicalize().ok()).any(|own| real.starts_with(own))
        {
            return Err(files::about(path, &io::Error::other(text!("sandbox-in-sight"))));
        }
    }
    let mut start = vec![std::path::absolute(program)?.into()];
    start.extend(ISOLATION.split(' ').map(OsString::from));
    for path in shared {
        start.extend(match path.read_link() {
            Ok(target) => ["--symlink".into(), target.into(), path.into()],
            Err(_) => ["--ro-bind".into(), path.clone().into(), path.into()],
        });
    }
    START.get_or_init(|| start);
    let trial = command(&["true".into()], &Launcher::default()).stdin(Stdio::null()).output()?;
    trial.status.success().then_some(()).ok_or_else(|| refusal(readable(&trial.stderr).trim()))
}

/// What every process may read.
fn shared() -> io::Result<Vec<PathBuf>> {
    let is_needed =
        |path: &PathBuf| SETTINGS.iter().any(|own| files::file_name(path).starts_with(own));
    let settings = files::entries("/etc".as_ref())?.into_iter().filter(is_needed);
    Ok(SYSTEM.map(PathBuf::from).into_iter().filter(|path| path.exists()).chain(settings).collect())
}

pub(crate) fn is_enabled() -> bool {
    START.get().is_some()
}

/// The command of `words`, in the sandbox if that is on.
pub(super) fn command(words: &[OsString], launcher: &Launcher) -> Command {
    let Some(start) = START.get() else {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]);
        return command;
    };
    let mut command = Command::new(&start[0]);
    command.args(&start[1..]).env_clear().env("PATH", PATH);
    command.envs(VARIABLES.iter().filter_map(|name| Some((name, env::var_os(name)?))));
    for (flag, paths) in [("--ro-bind", &launcher.readable), ("--bind", &launcher.writable)] {
        command.args(
            paths.iter().flat_map(|path| [flag.as_ref(), path.as_os_str(), path.as_os_str()]),
        );
    }
    command.args(READ_ONLY.split(' ')).args(words);
    command
}

/// The status of the program itself. Bubblewrap gives a signal as 128 more than its number.
pub(super) fn inner_status(status: ExitStatus) -> ExitStatus {
    match status.code().filter(|_| is_enabled()) {
        #[cfg(unix)]
        Some(code @ 129..160) => std::os::unix::process::ExitStatusExt::from_raw(code - 128),
        _ => status,
    }
}

/// Fails if it was bubblewrap that ended with these `complaints`, since that is no fault of a student.
pub(super) fn check(complaints: &str) -> io::Result<()> {
    let own = complaints.lines().next().filter(|line| is_enabled() && line.starts_with("bwrap: "));
    own.map_or(Ok(()), |line| Err(io::Error::other(line)))
}
