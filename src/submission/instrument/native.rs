//! The copies of a C or C++ program that have `runtime.c` in them, and the one under a sanitizer.

use std::cell::{Cell, OnceCell};
use std::ffi::OsString;
use std::path::PathBuf;
use std::thread::{self, JoinHandle};

use super::{has_crashed, run, trace};
use crate::files::{self, Scratch};
use crate::judge::locate::{Fill, Lack, Mishap, Spot};
use crate::source::readable;
use crate::submission::Program;
use crate::submission::build::blueprint::Blueprint;
use crate::submission::build::{compiler, toolchain};
use crate::submission::process::child::Keep;

const RUNTIME: &str = include_str!("runtime.c");
/// As many as the runtime can tell apart.
const SITES: usize = 4096;
/// So that addresses are those in the file. An older linker for Windows needs no flag and knows none.
const FIXED_ADDRESSES: &str = if cfg!(windows) { "-Wl,--disable-dynamicbase" } else { "-no-pie" };

pub(super) struct Build {
    pub program: Program,
    /// The same, when it leaves fresh memory as it is.
    pub untouched: Program,
    pub folder: PathBuf,
}

/// A build that is made in the background.
struct Pending {
    thread: Cell<Option<JoinHandle<Option<Build>>>>,
    done: OnceCell<Option<Build>>,
}

pub(super) struct Builds {
    zeros: Pending,
    junk: Pending,
    sanitized: OnceCell<Pending>,
}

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
    let untouched =
        program.with(&[("OURSCHEME_SITES", "0".into()), ("OURSCHEME_UNTOUCHED", "1".into())]);
    Some(Build { program, untouched, folder: own })
}

/// The copy with zeros also counts its lines. Only newer compilers can fill the stack too.
fn build_filled(blueprint: &Blueprint, fill: Fill) -> Option<Build> {
    let folder = Scratch::new().ok()?;
    let runtime = folder.path().join("ourscheme-runtime.c");
    files::write(&runtime, RUNTIME.as_bytes()).ok()?;
    let (own, stack): (&[_], _) = match fill {
        Fill::Zeros => (&["-DOURSCHEME_FILL=0", "-DOURSCHEME_COVERAGE", "--coverage"], "zero"),
        Fill::Junk | Fill::Untouched => (&["-DOURSCHEME_FILL=0xA5"], "pattern"),
    };
    let wrap =
        ["-DOURSCHEME_WRAP", "-Wl,--wrap=malloc"].iter().filter(|_| !cfg!(target_os = "macos"));
    let flags: Vec<_> =
        own.iter().chain(wrap).map(OsString::from).chain([runtime.into()]).collect();
    build(
        blueprint,
        folder,
        &flags,
        &[FIXED_ADDRESSES, &format!("-ftrivial-auto-var-init={stack}")],
    )
}

impl Builds {
    pub fn start(blueprint: &Blueprint) -> Self {
        Self {
            zeros: Pending::start(blueprint, |blueprint| build_filled(blueprint, Fill::Zeros)),
            junk: Pending::start(blueprint, |blueprint| build_filled(blueprint, Fill::Junk)),
            sanitized: OnceCell::new(),
        }
    }

    pub fn get(&self, fill: Fill) -> Result<&Build, Lack> {
        if fill == Fill::Zeros { &self.zeros } else { &self.junk }.get().ok_or(Lack::Instruments)
    }

    pub fn start_sanitized(&self, blueprint: &Blueprint) {
        let work = |blueprint: &_| {
            build(blueprint, Scratch::new().ok()?, &["-fsanitize=address".into()], &[])
        };
        self.sanitized.get_or_init(|| Pending::start(blueprint, work));
    }

    pub fn sanitize(&self, blueprint: &Blueprint, input: &str) -> Option<(Mishap, Spot)> {
        let build = self.sanitized.get()?.get()?;
        let options =
            [("ASAN_OPTIONS", "detect_leaks=0:handle_abort=1:alloc_dealloc_mismatch=0".into())];
        let attempt =
            run(build.program.command(), build.program.launcher(), input, &options, Keep::Start)?;
        trace::of_sanitizer(&attempt.complaints, blueprint)
    }

    /// Searches for the fewest allocating lines that must give junk for the answers to change.
    pub fn allocation(&self, blueprint: &Blueprint, input: &str) -> Result<Option<Spot>, Lack> {
        let build = self.get(Fill::Junk)?;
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
    pub fn crash_site(
        &self,
        blueprint: &Blueprint,
        input: &str,
    ) -> Result<Option<(Mishap, Spot)>, Lack> {
        let Some(attempt) =
            run(self.program.command(), self.program.launcher(), input, &[], Keep::End)
                .filter(has_crashed)
        else {
            return Ok(None);
        };
        let mishap = trace::mishap_of_runtime(&attempt.complaints);
        Ok(trace::innermost(mishap, self.spots(blueprint, &attempt.complaints)?))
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
