//! `exact-lp weave`: fills in the `lp` blocks of a Markdown file.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::book::{self, Source};
use crate::failure::Failure;
use crate::input::display_name;
use crate::output::is_standard_stream;
use crate::save::save;

const MOST_MEBIBYTES: usize = 64;

const EXAMPLES: &str = "\
A code block marked `lp` holds a model, and the words after `lp` say what to show:
  lp,answer   lp,sensitivity   lp,steps,notation=dictionary   lp,plot   lp,dual
Their options are the flags of `solve`, `steps`, `plot` and `convert`.

Examples:
  exact-lp weave notes.md handout.md
  exact-lp weave notes.md notes.md    (renews what was woven before)";

/// Fill in the answers, tableaux and plots that the `lp` blocks of a Markdown file ask for
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Weave {
    /// A Markdown file, or `-` for standard input
    #[arg(value_name = "IN.md", value_hint = ValueHint::FilePath)]
    file: PathBuf,

    /// The woven file, which may be the same, or `-` for standard output
    #[arg(value_name = "OUT.md", value_hint = ValueHint::FilePath)]
    out: PathBuf,
}

impl Weave {
    pub fn run(&self) -> Result<(), Failure> {
        let name = display_name(&self.file);
        let content = self
            .read()
            .map_err(|error| Failure::bad_input(format!("cannot read {name}: {error}")))?;
        let mut figures = Vec::new();
        let source = Source { name: &name, original: None };
        let woven = book::weave(&content, &source, Some(&mut figures), None)?;
        for figure in figures {
            let path = self.out.with_file_name(figure.path);
            fs::create_dir_all(path.with_file_name("")).map_err(|error| {
                Failure::bad_input(format!("cannot write {}: {error}", path.display()))
            })?;
            save(&path, |output| output.write_all(figure.svg.as_bytes()))?;
        }
        save(&self.out, |output| output.write_all(&woven))
    }

    fn read(&self) -> io::Result<Vec<u8>> {
        let input: Box<dyn Read> = match is_standard_stream(&self.file) {
            true => Box::new(io::stdin().lock()),
            false => Box::new(File::open(&self.file)?),
        };
        let (mut content, most) = (Vec::new(), MOST_MEBIBYTES << 20);
        input.take(most as u64 + 1).read_to_end(&mut content)?;
        let fault = match content[..] {
            _ if content.len() > most => format!("it is over {MOST_MEBIBYTES} MiB; split it"),
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, _, 0, ..] | [0, _, 0, _, ..] => {
                "it is UTF-16; save it as UTF-8".into()
            }
            _ => return Ok(content),
        };
        Err(io::Error::other(fault))
    }
}
