//! Results on standard output, and messages on standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};

pub const ERROR: Style = AnsiColor::Red.on_default().bold();
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub const MARGIN: Style = AnsiColor::Blue.on_default().bold();

#[derive(Debug, thiserror::Error)]
#[error("cannot write to standard output: {0}")]
pub struct PrintError(io::Error);

/// Whether a path stands for standard input or output.
pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// The text with its control characters escaped. The readers let none into a model's names, but a
/// path or a saved answer may hold anything.
pub fn harmless(text: impl Display) -> String {
    let mut shown = String::new();
    for character in text.to_string().chars() {
        match character {
            '\n' => shown.push(character),
            _ if character.is_control() => shown.extend(character.escape_unicode()),
            _ => shown.push(character),
        }
    }
    shown
}

/// Writes to standard error, with colour only on a terminal.
pub fn tell(styled: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = anstream::stderr().write_all(styled.as_bytes());
}

pub fn warn(message: impl Display) {
    tell(&format!("{WARNING}warning{WARNING:#}: {}\n", harmless(message)));
}

pub fn note(message: impl Display) {
    tell(&format!("{MARGIN}note{MARGIN:#}: {}\n", harmless(message)));
}

/// Prints a result and ends its last line.
pub fn print(result: impl Display) -> Result<(), PrintError> {
    let text = result.to_string();
    print_with(|output| writeln!(output, "{}", text.strip_suffix('\n').unwrap_or(&text)))
}

/// Streams a result to standard output.
pub fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), PrintError> {
    stream(&mut io::stdout().lock(), write).map_err(PrintError)
}

/// Writes through a buffer. A reader that has seen enough, like `head`, is no failure.
pub fn stream(
    output: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    match write(&mut output).and_then(|()| output.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
