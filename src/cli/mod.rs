//! The command line. There is a file or a folder for each command, and a few that they share.

mod calc;
mod check;
mod exam;
mod explain;
mod grade;
mod hunt;
mod options;
mod order;
mod platform;
mod progress;
mod repl;
mod report;
mod run;
mod session;
mod show;
mod streams;
mod syllabus;
mod translation;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::json;
use crate::judge::Unbuilt;
use crate::messages::Locale;

/// An interpreter for OurScheme that matches PAL, the course's grader, and explains every error.
///
/// Without a command it runs the course's session on FILE or standard input.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true, max_term_width = 100, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    session: session::Arguments,
    /// The language of reports and rules: en or zh-TW [default: OURSCHEME_LANG, or on a terminal the system's]
    #[arg(long, global = true, value_name = "LANG", value_parser = options::locale)]
    lang: Option<Locale>,
}

const EXAMPLES: &str = "\
Examples:
  ourscheme                                  Try the full language
  ourscheme --strict --project 3 test.in     Answer exactly as the grader expects
  ourscheme hunt --project 3 main.cpp        Find the bugs in your own interpreter

Exit status: 0 done, 1 the program or case under test is at fault, 2 usage or I/O.";

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Run a script: print only what it writes, and stop at the first error
    Run(run::Arguments),
    /// Find mistakes without running
    Check(check::Arguments),
    /// Test an interpreter or a class against cases, and show the rules that are broken
    Grade(grade::Arguments),
    /// Find an interpreter's bugs, each with a small input and what it costs
    Hunt(hunt::Arguments),
    /// Write three tests for each problem of a project
    Exam(exam::Arguments),
    /// Show a rule of the language, a diagnostic code or a built-in
    Explain(explain::Arguments),
    /// Show the tokens, the cons trees or the steps of evaluation of a program
    Show(show::Arguments),
    /// The four-operator calculator
    Calc(calc::Arguments),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Print the table of what each problem covers, from the course's tests
    #[command(hide = true)]
    Syllabus {
        /// The folder of those tests
        cases: PathBuf,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    /// The program or the case under test is at fault.
    Fault = 1,
    /// Usage or I/O.
    Trouble = 2,
}

impl Status {
    fn of_unbuilt(reason: &Unbuilt) -> Self {
        if reason.is_fault_of_machine() { Self::Trouble } else { Self::Fault }
    }

    /// This status, once the results are printed. A reader that left early must not hide a fault.
    fn after(self, printed: io::Result<()>) -> io::Result<Self> {
        match printed {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
            _ => Ok(self),
        }
    }
}

/// The whole `ourscheme` command. Not a stable interface of the library.
pub fn main() -> ExitCode {
    let status = match run() {
        Ok(status) => status,
        // Whoever was reading has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Status::Done,
        Err(error) => complain(&error),
    };
    ExitCode::from(status as u8)
}

fn run() -> io::Result<Status> {
    let mut arguments = platform::start();
    // Help and the mistakes on the command line need the language before clap has found it.
    order::language(&arguments).or_else(options::usual_locale).inspect(|locale| locale.choose());
    if !arguments.get(1).and_then(|first| first.to_str()).is_some_and(Command::has_subcommand) {
        arguments = order::command_first(arguments, CommandLine::command)?;
    }
    let CommandLine { command, session, lang } = match CommandLine::try_parse_from(&arguments) {
        Ok(line) => line,
        Err(error) if Locale::chosen() == Locale::English => error.exit(),
        Err(error) => {
            let mut words = arguments.iter().filter_map(|word| word.to_str()).skip(1);
            let name = words.find(|&word| Command::has_subcommand(word));
            return translation::tell(&error, CommandLine::command(), name);
        }
    };
    match command {
        None => session::main(&session),
        Some(Command::Run(arguments)) => run::main(&arguments),
        Some(Command::Check(arguments)) => check::main(&arguments),
        Some(Command::Grade(arguments)) => grade::main(&arguments, lang),
        Some(Command::Hunt(arguments)) => hunt::main(&arguments),
        Some(Command::Exam(arguments)) => exam::main(&arguments),
        Some(Command::Syllabus { cases }) => syllabus::main(&cases),
        Some(Command::Explain(arguments)) => explain::main(&arguments),
        Some(Command::Show(arguments)) => show::main(&arguments),
        Some(Command::Calc(arguments)) => calc::main(&arguments),
        Some(Command::Completions { shell }) => completions(shell),
    }
}

fn complain(error: &io::Error) -> Status {
    let _ = writeln!(io::stderr(), "ourscheme: {error}");
    Status::Trouble
}

fn print_json(document: &serde_json::Value) -> io::Result<()> {
    io::stdout().write_all(format!("{document:#}\n").as_bytes())
}

fn completions(shell: clap_complete::Shell) -> io::Result<Status> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "ourscheme", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Done)
}
