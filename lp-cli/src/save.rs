//! Writing to a path: an open stream is continued, and a file is replaced in one step.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{self, Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;
use crate::interrupt;
use crate::output::{is_standard_stream, print_with, stream};

/// Linux follows as many.
const MOST_LINKS: usize = 40;

#[derive(Debug, thiserror::Error)]
enum SaveError {
    #[error("the file is read-only")]
    ReadOnly,
    #[error("that names a folder")]
    Folder,
    #[error("its symbolic links form a loop")]
    LinkLoop,
    #[cfg(unix)]
    #[error("that stream is not open")]
    NotOpen,
    #[error(transparent)]
    Io(#[from] io::Error),
}

enum Destination {
    StandardOutput,
    Stream(Box<dyn Write>),
    /// No link, so that links to it stay links. It need not exist.
    File(PathBuf),
}

/// A path to write to, or standard output for `-`.
pub struct Target<'a> {
    path: &'a Path,
    destination: Destination,
}

impl<'a> Target<'a> {
    /// A stream is opened now, and a file only when it is written.
    pub fn open(path: &'a Path) -> Result<Self, Failure> {
        let destination = destination(path).map_err(|error| unwritable(path, &error))?;
        Ok(Self { path, destination })
    }

    pub fn is_standard_output(&self) -> bool {
        matches!(self.destination, Destination::StandardOutput)
    }

    /// Fails if a file cannot be made there, and leaves nothing behind.
    pub fn try_out(&self) -> Result<(), Failure> {
        let Destination::File(file) = &self.destination else { return Ok(()) };
        replacement(file).map(drop).map_err(|error| unwritable(self.path, &error))
    }

    /// A failure never damages an existing file.
    pub fn write(
        self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let saved = match self.destination {
            Destination::StandardOutput => return Ok(print_with(write)?),
            Destination::Stream(mut output) => stream(&mut output, write).map_err(SaveError::Io),
            Destination::File(file) => replace(&file, write),
        };
        saved.map_err(|error| unwritable(self.path, &error))
    }
}

pub fn save(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    Target::open(path)?.write(write)
}

pub fn is_gzip(path: &Path) -> bool {
    path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"))
}

fn unwritable(path: &Path, error: &SaveError) -> Failure {
    Failure::bad_input(format!("cannot write {}: {error}", path.display()))
}

/// Follows links one at a time. `/dev/stdout` ends at the file that the shell opened, so only the
/// way there shows that it is a stream.
fn destination(path: &Path) -> Result<Destination, SaveError> {
    if is_standard_stream(path) {
        return Ok(Destination::StandardOutput);
    }
    let mut path = path::absolute(path)?;
    for _ in 0..=MOST_LINKS {
        let folder = path.parent().unwrap_or(&path);
        let folder = fs::canonicalize(folder).unwrap_or_else(|_| folder.into());
        #[cfg(unix)]
        if let Some(descriptor) = own_descriptor(&folder, &path) {
            if descriptor == 1 {
                return Ok(Destination::StandardOutput);
            }
            // A duplicate shares the stream's position. Opening the path again would not.
            let duplicate = filedescriptor::FileDescriptor::dup(&descriptor);
            return Ok(Destination::Stream(Box::new(duplicate.or(Err(SaveError::NotOpen))?)));
        }
        let is_foreign_descriptor = folder.starts_with("/proc") && folder.ends_with("fd");
        if !is_foreign_descriptor && let Ok(target) = fs::read_link(&path) {
            path = folder.join(target);
        } else if is_foreign_descriptor || fs::metadata(&path).is_ok_and(|found| !found.is_file()) {
            let output = File::options().write(true).append(path.is_file()).open(&path)?;
            return Ok(Destination::Stream(Box::new(output)));
        } else {
            return Ok(Destination::File(path));
        }
    }
    Err(SaveError::LinkLoop)
}

/// The number in a path such as `/dev/fd/3`, whose resolved folder is `folder`.
#[cfg(unix)]
fn own_descriptor(folder: &Path, path: &Path) -> Option<std::os::fd::RawFd> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let is_folder = |own: &&str| fs::canonicalize(own).unwrap_or_else(|_| own.into()) == folder;
    ["/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"].iter().any(is_folder).then_some(number)
}

/// A temporary file beside `path`, ready to take its place.
fn replacement(path: &Path) -> Result<NamedTempFile, SaveError> {
    if path.as_os_str().to_string_lossy().ends_with(path::is_separator) {
        return Err(SaveError::Folder);
    }
    let permissions = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        existing => Some(existing?.permissions()),
    };
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(SaveError::ReadOnly);
    }
    // Made as any new file is, so that it does not get a temporary file's private permissions.
    let temporary = tempfile::Builder::new()
        .prefix(".exact-lp-")
        .make_in(path.parent().unwrap_or(path), interrupt::create_temporary)?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    Ok(temporary)
}

fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SaveError> {
    let mut temporary = replacement(path)?;
    stream(temporary.as_file_mut(), write)?;
    temporary.as_file().sync_all()?;
    temporary.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}
