//! Where results and messages go: standard output, standard error, and files replaced in one step.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};

use crate::failure::Failure;

pub const ERROR: Style = AnsiColor::Red.on_default().bold();
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub const MARGIN: Style = AnsiColor::Blue.on_default().bold();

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

/// Prints a result and ends its last line.
pub fn print(result: impl Display) -> Result<(), Failure> {
    let text = result.to_string();
    print_with(|output| writeln!(output, "{}", text.strip_suffix('\n').unwrap_or(&text)))
}

/// Streams a result to standard output. A reader that has seen enough, like `head`, is no failure.
pub fn print_with(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    match buffered(&mut io::stdout().lock(), write) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::bad_input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a file, or standard output for `-`. A failure never damages an existing file.
pub fn save(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if is_standard_stream(path) {
        return print_with(write);
    }
    replace(path, write)
        .map_err(|error| Failure::bad_input(format!("cannot write {}: {error}", path.display())))
}

fn buffered(
    output: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    write(&mut output)?;
    output.flush()
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match &existing {
        // A device or a pipe must not be replaced by a file.
        Some(existing) if !existing.is_file() => return buffered(&mut File::create(path)?, write),
        Some(existing) if existing.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        _ => {}
    }
    // Following a link keeps it a link.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    // Made as any new file is, so that it does not get a temporary file's private permissions.
    let mut temporary = tempfile::Builder::new()
        .prefix(".exact-lp-")
        .make_in(path.parent().unwrap_or(&path), |name| File::create_new(name))?;
    if let Some(existing) = existing {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    buffered(temporary.as_file_mut(), write)?;
    temporary.as_file().sync_all()?;
    temporary.persist(&path).map(drop).map_err(|failure| failure.error)
}
