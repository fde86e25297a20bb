//! Bytes that are appended in memory, and go to a temporary file once they are many.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};

/// Tests spill at once, so that they go through the file.
const MOST_BYTES_IN_MEMORY: usize = if cfg!(test) { 1 << 12 } else { 64 << 20 };

struct TemporaryFile {
    file: File,
    /// Its name, where the system cannot remove that while the file is open.
    path: Option<PathBuf>,
}

impl TemporaryFile {
    fn new() -> io::Result<Self> {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        let folder = std::env::temp_dir();
        loop {
            let path = folder.join(format!(
                "exact-lp-{}-{}",
                std::process::id(),
                COUNT.fetch_add(1, Ordering::Relaxed)
            ));
            match File::options().read(true).append(true).create_new(true).open(&path) {
                Ok(file) => {
                    return Ok(Self {
                        file,
                        path: std::fs::remove_file(&path).is_err().then_some(path),
                    });
                }
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(error),
            }
        }
    }
}

impl Drop for TemporaryFile {
    fn drop(&mut self) {
        if let Some(path) = &self.path {
            let _ = std::fs::remove_file(path);
        }
    }
}

/// A list of records.
#[derive(Default)]
pub(super) struct Spill {
    /// Where each record ends.
    ends: Vec<u64>,
    file: Option<TemporaryFile>,
    /// The bytes in the file, which those in memory follow.
    spilled: u64,
    memory: Vec<u8>,
    /// After a failure to write, nothing more is kept.
    failure: Option<io::Error>,
    scratch: Vec<u8>,
}

impl Spill {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Appends the record that `write` appends to the bytes that it is given.
    pub fn push(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        write(&mut self.memory);
        self.ends.push(self.spilled + self.memory.len() as u64);
        if self.memory.len() > MOST_BYTES_IN_MEMORY {
            if self.failure.is_none() {
                self.failure = self.write_out().err();
            }
            self.spilled += self.memory.len() as u64;
            self.memory.clear();
        }
    }

    fn write_out(&mut self) -> io::Result<()> {
        let file = self.file.take().map_or_else(TemporaryFile::new, Ok)?;
        self.file.insert(file).file.write_all(&self.memory)
    }

    pub fn get(&mut self, record: usize) -> io::Result<&[u8]> {
        if let Some(failure) = &self.failure {
            let message = format!(
                "cannot keep the proof in {}: {failure}; set TMPDIR to a folder with more space",
                std::env::temp_dir().display()
            );
            return Err(io::Error::new(failure.kind(), message));
        }
        let (start, end) =
            (record.checked_sub(1).map_or(0, |before| self.ends[before]), self.ends[record]);
        match &mut self.file {
            Some(TemporaryFile { file, .. }) if start < self.spilled => {
                self.scratch.resize((end - start) as usize, 0);
                file.seek(SeekFrom::Start(start))?;
                file.read_exact(&mut self.scratch)?;
                Ok(&self.scratch)
            }
            _ => Ok(&self.memory[(start - self.spilled) as usize..(end - self.spilled) as usize]),
        }
    }
}
