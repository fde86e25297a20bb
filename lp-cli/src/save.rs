//! Writing to a path: an open stream is continued, and a file is replaced in one step.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use crate::failure::Failure;
use crate::interrupt;
use crate::output::{is_standard_stream, print_with, stream};

/// Linux follows as many.
const MOST_LINKS: usize = 40;

#[derive(Debug, thiserror::Error)]
enum SaveError {
    #[error("the file is read-only")]
    ReadOnly,
    #[error("its symbolic links form a loop")]
    LinkLoop,
    #[cfg(unix)]
    #[error("that stream is not open")]
    NotOpen,
    #[error(transparent)]
    Io(#[from] io::Error),
}

enum Destination {
    Stream(Box<dyn Write>),
    /// No link, so that links to it stay links. It need not exist.
    File(PathBuf),
}

/// Writes to a path, or to standard output for `-`. A failure never damages an existing file.
pub fn save(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if is_standard_stream(path) {
        return Ok(print_with(write)?);
    }
    let saved = destination(path).and_then(|destination| match destination {
        Destination::Stream(mut output) => Ok(stream(&mut output, write)?),
        Destination::File(file) => replace(&file, write),
    });
    saved.map_err(|error| Failure::bad_input(format!("cannot write {}: {error}", path.display())))
}

/// Follows links one at a time. `/dev/stdout` ends at the file that the shell opened, so only the
/// way there shows that it is a stream.
fn destination(path: &Path) -> Result<Destination, SaveError> {
    let mut path = path::absolute(path)?;
    for _ in 0..=MOST_LINKS {
        let folder = path.parent().unwrap_or(&path);
        let folder = fs::canonicalize(folder).unwrap_or_else(|_| folder.into());
        #[cfg(unix)]
        if let Some(descriptor) = own_descriptor(&folder, &path) {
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

fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SaveError> {
    let permissions = fs::metadata(path).ok().map(|existing| existing.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(SaveError::ReadOnly);
    }
    // Made as any new file is, so that it does not get a temporary file's private permissions.
    let mut temporary = tempfile::Builder::new()
        .prefix(".exact-lp-")
        .make_in(path.parent().unwrap_or(path), interrupt::create_temporary)?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    stream(temporary.as_file_mut(), write)?;
    temporary.as_file().sync_all()?;
    temporary.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}
