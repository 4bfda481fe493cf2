//! The copies of a C or C++ program that fill its fresh memory, and the one that checks each use of memory.

use std::cell::{Cell, OnceCell};
use std::ffi::OsString;
use std::path::PathBuf;
use std::thread::{self, JoinHandle};

use super::{has_crashed, run, trace};
use crate::files::{self, Scratch};
use crate::judge::hint::{Hint, Spot};
use crate::judge::locate::Lack;
use crate::source::readable;
use crate::submission::Program;
use crate::submission::build::blueprint::Blueprint;
use crate::submission::build::{compiler, toolchain};
use crate::submission::process::child::Keep;

const RUNTIME: &str = include_str!("runtime.c");
const GUARDS: &str = include_str!("guards.c");
/// Those of GCC's standard library and of Clang's. They catch an index that is past the end of a vector
/// or a string, though its memory goes on.
const ASSERTIONS: [&str; 2] =
    ["-D_GLIBCXX_ASSERTIONS", "-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_FAST"];
/// No grader minds a leak, or a `delete` for a `new[]`.
const SANITIZER: &str =
    "detect_leaks=0:alloc_dealloc_mismatch=0:new_delete_type_mismatch=0:print_legend=0";
/// As many as the runtime can tell apart.
const SITES: usize = 4096;
/// So that addresses are those in the file. An older linker for Windows needs no flag and knows none.
const FIXED_ADDRESSES: &str = if cfg!(windows) { "-Wl,--disable-dynamicbase" } else { "-no-pie" };

pub(super) struct Build {
    pub program: Program,
    /// The same, when it leaves fresh memory as it is, and gives no lines in a sanitizer's report.
    pub bare: Program,
    pub folder: PathBuf,
    has_guards: bool,
}

/// A build that is made in the background.
struct Pending {
    thread: Cell<Option<JoinHandle<Option<Build>>>>,
    done: OnceCell<Option<Build>>,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// It also counts its lines.
    Zeros,
    Junk,
    Checked,
}

/// One of each kind, from when it is first wanted.
#[derive(Default)]
pub(super) struct Builds([OnceCell<Pending>; 3]);

impl Pending {
    fn start(blueprint: &Blueprint, work: fn(&Blueprint) -> Option<Build>) -> Self {
        let blueprint = blueprint.clone();
        Self { thread: Some(thread::spawn(move || work(&blueprint))).into(), done: OnceCell::new() }
    }

    fn get(&self) -> Option<&Build> {
        self.done.get_or_init(|| self.thread.take()?.join().ok()?).as_ref()
    }
}

/// The thread uses a scratch folder, which must not outlive us.
impl Drop for Pending {
    fn drop(&mut self) {
        self.get();
    }
}

/// Builds with `flags` and as many of the `optional` ones as the compiler takes, dropping the last first.
fn build(
    blueprint: &Blueprint,
    folder: Scratch,
    flags: &[OsString],
    optional: &[&str],
) -> Option<Build> {
    let path = folder.path().join("program").with_extension(std::env::consts::EXE_EXTENSION);
    let launcher = blueprint.launcher.writing(folder.path()).writing(&blueprint.root);
    let attempt = |count: usize| {
        let optional = optional[..count].iter().map(OsString::from);
        let output = ["-gdwarf-4".into(), "-o".into(), path.clone().into()];
        let arguments: Vec<_> = flags.iter().cloned().chain(optional).chain(output).collect();
        compiler::run(&blueprint.compile, &arguments, &blueprint.root, &launcher)
    };
    // A compiler that did not finish would not finish with fewer flags either.
    (0..=optional.len()).rev().map(attempt).map_while(Result::ok).find(Result::is_ok)?.ok()?;
    let own = folder.path().to_owned();
    let program =
        Program::new(vec![path.into()], None, blueprint.launcher.owning(&own), vec![folder.into()]);
    let bare = program.with(&[
        ("OURSCHEME_SITES", "0".into()),
        ("OURSCHEME_UNTOUCHED", "1".into()),
        ("ASAN_OPTIONS", format!("{SANITIZER}:symbolize=0:malloc_context_size=0").into()),
    ]);
    Some(Build { program, bare, folder: own, has_guards: false })
}

/// `runtime` is the text of the file that it adds.
fn build_with_runtime(
    blueprint: &Blueprint,
    runtime: &str,
    flags: &[&str],
    optional: &[&str],
) -> Option<Build> {
    let folder = Scratch::new().ok()?;
    let path = folder.path().join("ourscheme-runtime.c");
    files::write(&path, runtime.as_bytes()).ok()?;
    let wrap =
        ["-DOURSCHEME_WRAP", "-Wl,--wrap=malloc"].iter().filter(|_| !cfg!(target_os = "macos"));
    let flags: Vec<_> = flags.iter().chain(wrap).map(OsString::from).chain([path.into()]).collect();
    build(blueprint, folder, &flags, &[&[FIXED_ADDRESSES], optional].concat())
}

/// Only newer compilers can fill the stack too.
fn build_zeros(blueprint: &Blueprint) -> Option<Build> {
    let flags = ["-DOURSCHEME_FILL=0", "-DOURSCHEME_COVERAGE", "--coverage"];
    build_with_runtime(blueprint, RUNTIME, &flags, &["-ftrivial-auto-var-init=zero"])
}

fn build_junk(blueprint: &Blueprint) -> Option<Build> {
    build_with_runtime(
        blueprint,
        RUNTIME,
        &["-DOURSCHEME_FILL=0xA5"],
        &["-ftrivial-auto-var-init=pattern"],
    )
}

/// With AddressSanitizer if the compiler has one that runs here, and else with guard pages.
fn build_checked(blueprint: &Blueprint) -> Option<Build> {
    let flags =
        Vec::from_iter(ASSERTIONS.iter().chain(&["-fsanitize=address"]).map(OsString::from));
    let starts = |own: &Build| {
        let attempt = run(own.bare.command(), own.bare.launcher(), "1\n(exit)\n", &[], Keep::Start);
        attempt.is_some_and(|own| !own.output.is_empty() || own.complaints.contains(" at pc "))
    };
    build(blueprint, Scratch::new().ok()?, &flags, &[]).filter(starts).or_else(|| {
        // On Windows, the library's DLL would free our blocks with a `delete` of its own.
        let library = if cfg!(windows) { "-static" } else { "-w" };
        let own = ["-DOURSCHEME_FILL=0", "-Wl,--wrap=free,--wrap=realloc", library];
        let traps = ["-fsanitize-undefined-trap-on-error", "-fsanitize=bounds"];
        let flags = [&ASSERTIONS[..], &own].concat();
        Some(Build {
            has_guards: true,
            ..build_with_runtime(blueprint, &[GUARDS, RUNTIME].concat(), &flags, &traps)?
        })
    })
}

impl Builds {
    pub fn start(&self, kind: Kind, blueprint: &Blueprint) {
        let work = [build_zeros, build_junk, build_checked][kind as usize];
        self.0[kind as usize].get_or_init(|| Pending::start(blueprint, work));
    }

    pub fn get(&self, kind: Kind, blueprint: &Blueprint) -> Result<&Build, Lack> {
        self.start(kind, blueprint);
        let lack = if matches!(kind, Kind::Checked) { Lack::Checks } else { Lack::Instruments };
        self.0[kind as usize].get().and_then(Pending::get).ok_or(lack)
    }

    pub fn has_used_guards(&self) -> bool {
        self.0.iter().any(|own| {
            own.get().and_then(|own| own.done.get()?.as_ref()).is_some_and(|own| own.has_guards)
        })
    }

    /// Searches for the fewest allocating lines that must give junk for the answers to change.
    pub fn allocation(&self, blueprint: &Blueprint, input: &str) -> Result<Option<Spot>, Lack> {
        let build = self.get(Kind::Junk, blueprint)?;
        let attempt = |sites: usize, untouched: &str| {
            let variables = [
                ("OURSCHEME_SITES", sites.to_string().into()),
                ("OURSCHEME_UNTOUCHED", untouched.into()),
            ];
            run(build.program.command(), build.program.launcher(), input, &variables, Keep::Start)
        };
        let search = |untouched| {
            let outcome = |sites| {
                attempt(sites, untouched).map(|attempt| (has_crashed(&attempt), attempt.output))
            };
            let (clean, counts) = (outcome(0), Vec::from_iter(0..=SITES));
            let counts = Some(counts).filter(|_| outcome(SITES) != clean)?;
            attempt(counts.partition_point(|&sites| outcome(sites) == clean), untouched)
        };
        let said = ["0", "1"]
            .into_iter()
            .find_map(search)
            .map(|attempt| attempt.complaints)
            .unwrap_or_default();
        let Some((frames, _)) = said.split_once("@@site") else { return Ok(None) };
        Ok(build.spots(blueprint, frames)?.into_iter().next())
    }
}

impl Build {
    pub fn crash_site(&self, blueprint: &Blueprint, input: &str) -> Result<Option<Hint>, Lack> {
        let options =
            [("ASAN_OPTIONS", format!("{SANITIZER}:handle_abort=1:handle_sigill=1").into())];
        let attempt =
            run(self.program.command(), self.program.launcher(), input, &options, Keep::End);
        let Some(attempt) = attempt.filter(has_crashed) else { return Ok(None) };
        if !attempt.complaints.contains("@@frame") {
            return Ok(trace::of_sanitizer(&attempt.complaints, blueprint));
        }
        let mishap = trace::mishap_of_runtime(&attempt.complaints);
        Ok(trace::hint(mishap, self.spots(blueprint, &attempt.complaints)?))
    }

    /// The student's own lines among the frames that the runtime `said`, the innermost first.
    fn spots(&self, blueprint: &Blueprint, said: &str) -> Result<Vec<Spot>, Lack> {
        let addresses: Vec<_> =
            said.lines().filter_map(|line| line.strip_prefix("@@frame ")).collect();
        let ask = |tool: OsString| {
            let words =
                [tool, "-f".into(), "-C".into(), "-e".into(), self.program.command()[0].clone()];
            run(&words, self.program.launcher(), &(addresses.join("\n") + "\n"), &[], Keep::Start)
        };
        let tools = toolchain::tools(&blueprint.compile[0], "addr2line", "llvm-addr2line");
        let found = tools.into_iter().find_map(ask).ok_or(Lack::Tool("addr2line"))?;
        let text = readable(&found.output);
        let lines: Vec<_> = text.lines().collect();
        let spot = |[function, place]: &[&str; 2]| {
            let (path, line) = place.split(" (discriminator").next()?.rsplit_once(':')?;
            blueprint.spot(path, line, function)
        };
        Ok(lines.as_chunks().0.iter().filter_map(spot).collect())
    }
}
