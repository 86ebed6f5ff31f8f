//! The `lspec` command.

fn main() -> std::process::ExitCode {
    lspec::cli::run(std::env::args_os()).into()
}
