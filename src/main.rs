//! The `ourscheme` command.

fn main() -> std::process::ExitCode {
    ourscheme::main()
}
