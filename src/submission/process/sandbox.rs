//! Keeps every compiler and program away from the network and the user's files, through bubblewrap.
//!
//! Once it is on, it holds for all the processes that `command` makes. Each sees the system's programs and
//! libraries, without `ourscheme`, and the few folders that its [`Mounts`] name.

use std::env;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::OnceLock;

use super::workspace;
use crate::files;
use crate::source::readable;

const SYSTEM: [&str; 8] = ["/usr", "/opt", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/libx32"];
/// The starts of the names in `/etc` that compilers and their programs need. The rest may be secret.
const SETTINGS: [&str; 3] = ["alternatives", "ld.so.cache", "java"];
pub(super) const PATH: &str = "/usr/local/bin:/usr/bin:/bin";
/// The user's own variables may hold keys, and their locale must not change a mark.
const VARIABLES: [(&str, &str); 2] = [("PATH", PATH), ("LANG", "C.UTF-8")];
const ISOLATION: &str =
    "--unshare-all --die-with-parent --new-session --cap-drop ALL --proc /proc --dev /dev";
/// These two are in memory, where a program could otherwise store any amount.
const READ_ONLY: &str = "--remount-ro /dev --remount-ro / --";
/// The system refuses more threads than this, even if they come faster than we can count them.
const MAX_THREADS: u64 = 1024;
/// The first byte on stderr, once the sandbox stands. Without it, what follows is from bubblewrap itself.
const STARTED: u8 = b'+';

struct Sandbox {
    /// The words that every command starts with, and those that come just before its own.
    start: Vec<OsString>,
    shell: [String; 4],
    private: Vec<PathBuf>,
}

static SANDBOX: OnceLock<Sandbox> = OnceLock::new();

/// What one process sees besides the system.
#[derive(Default)]
pub(super) struct Mounts<'a> {
    /// The folder that stands for `/tmp`.
    pub temporary: Option<&'a Path>,
    pub readable: &'a [PathBuf],
    pub writable: &'a [PathBuf],
}

/// Turns the sandbox on, or fails. No process may see any of `private`.
pub(crate) fn enable(private: &[&Path]) -> io::Result<()> {
    if !cfg!(target_os = "linux") {
        return Err(io::Error::other(text!("sandbox-needs-linux")));
    }
    let program = which::which_global("bwrap");
    let program = program.map_err(|_| io::Error::other(text!("sandbox-not-installed")))?;
    let shared = shared()?;
    let roots: Vec<_> = shared.iter().filter_map(|own| own.canonicalize().ok()).collect();
    let is_shared = |path: &PathBuf| roots.iter().any(|root| path.starts_with(root));
    let private: Vec<_> =
        private.iter().map(|path| files::resolved(path)).collect::<Result<_, _>>()?;
    if let Some(path) = private.iter().find(|path| is_shared(path)) {
        return Err(files::refusal(path, text!("sandbox-in-sight")));
    }
    let mut start = vec![std::path::absolute(program)?.into()];
    start.extend(ISOLATION.split(' ').map(OsString::from));
    for path in shared {
        start.extend(match path.read_link() {
            Ok(target) => ["--symlink".into(), target.into(), path.into()],
            Err(_) => ["--ro-bind".into(), path.clone().into(), path.into()],
        });
    }
    for path in interpreters().into_iter().filter(is_shared) {
        start.extend(["--ro-bind".into(), "/dev/null".into(), path.into()]);
    }
    SANDBOX.get_or_init(|| Sandbox { start, shell: shell(), private });
    let trial = command(&["true".into()], &Mounts::default()).stdin(Stdio::null()).output()?;
    let why = readable(&trial.stderr);
    let refusal = || io::Error::other(say!("sandbox-refused", why = why.trim()));
    trial.status.success().then_some(()).ok_or_else(refusal)
}

/// What every process may read.
fn shared() -> io::Result<Vec<PathBuf>> {
    let is_needed =
        |path: &PathBuf| SETTINGS.iter().any(|own| files::file_name(path).starts_with(own));
    let settings = files::entries("/etc".as_ref())?.into_iter().filter(is_needed);
    Ok(SYSTEM.map(PathBuf::from).into_iter().filter(|path| path.exists()).chain(settings).collect())
}

/// The copies of `ourscheme` that a submission could call to get its answers.
fn interpreters() -> Vec<PathBuf> {
    let paths = [PATH.into(), env::var_os("PATH").unwrap_or_default()];
    let found = paths.iter().flat_map(|path| which::which_in_global("ourscheme", Some(path)));
    let mut all: Vec<_> =
        found.flatten().chain(env::current_exe()).flat_map(std::fs::canonicalize).collect();
    all.sort();
    all.dedup();
    all
}

/// Sets the limits, and runs its arguments. Those are never a part of the script.
fn shell() -> [String; 4] {
    // Before Linux 5.14, the user's threads outside the sandbox count too.
    let load = std::fs::read_to_string("/proc/loadavg").unwrap_or_default();
    let running = load.split([' ', '/']).nth(4).and_then(|count| count.parse().ok()).unwrap_or(0);
    let (threads, blocks, started) =
        (MAX_THREADS + running, workspace::MAX_SIZE / 512, char::from(STARTED));
    // Dash has another letter for the threads.
    let script = format!(
        "{{ ulimit -u {threads} || ulimit -p {threads}; ulimit -f {blocks}; }} 2>/dev/null; \
         printf {started} >&2; exec \"$@\""
    );
    ["/bin/sh".into(), "-c".into(), script, "sh".into()]
}

pub(crate) fn is_enabled() -> bool {
    SANDBOX.get().is_some()
}

/// Whether a process that could read `path` could read something private.
pub(crate) fn would_reveal(path: &Path) -> bool {
    let real = files::resolved(path).unwrap_or_else(|_| path.into());
    let mut private = SANDBOX.get().into_iter().flat_map(|sandbox| &sandbox.private);
    private.any(|own| own.starts_with(&real) || real.starts_with(own))
}

/// The command of `words`, in the sandbox if that is on.
pub(super) fn command(words: &[OsString], mounts: &Mounts) -> Command {
    let Some(Sandbox { start, shell, .. }) = SANDBOX.get() else {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]);
        return command;
    };
    let mut command = Command::new(&start[0]);
    command.args(&start[1..]).env_clear().envs(VARIABLES);
    if let Some(folder) = mounts.temporary {
        command.arg("--bind").arg(folder).arg("/tmp");
    }
    for (flag, paths) in [("--ro-bind", mounts.readable), ("--bind", mounts.writable)] {
        command.args(
            paths.iter().flat_map(|path| [flag.as_ref(), path.as_os_str(), path.as_os_str()]),
        );
    }
    command.args(READ_ONLY.split(' ')).args(shell).args(words);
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

/// Takes the sign that the sandbox stands from the first bytes of `stderr`, and says whether it was there.
pub(super) fn take_sign_of_start(stderr: &mut Vec<u8>) -> bool {
    stderr.first() == Some(&STARTED) && stderr.remove(0) == STARTED
}
