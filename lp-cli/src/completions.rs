//! `exact-lp completions`: a script that teaches a shell this command's arguments.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::failure::Failure;
use crate::{Command, output};

const EXAMPLES: &str = "\
Examples:
  exact-lp completions bash > ~/.local/share/bash-completion/completions/exact-lp
  exact-lp completions fish > ~/.config/fish/completions/exact-lp.fish";

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell that will read it
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Result<(), Failure> {
        // The generator panics if its stream fails, so it is given one that cannot.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Command::command(), "exact-lp", &mut script);
        Ok(output::print_with(|output| output.write_all(&script))?)
    }
}
