//! Bytes that are appended in memory, and go to a temporary file once they are many.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicU64, Ordering};

/// Tests spill at once, so that they go through the file. WebAssembly has no temporary folder.
const MOST_BYTES_IN_MEMORY: u64 = match (cfg!(test), cfg!(target_family = "wasm")) {
    (true, _) => 1 << 12,
    (_, true) => 1 << 32,
    _ => 64 << 20,
};

/// Records are short and are read near each other, so the file is read in blocks.
const BLOCK_BYTES: u64 = if cfg!(test) { 100 } else { 1 << 14 };
const CACHED_BLOCKS: usize = 2_048;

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
    /// Blocks of the file with their numbers, each at its number modulo the length.
    cache: Vec<(u64, Vec<u8>)>,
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
        if self.memory.len() as u64 > MOST_BYTES_IN_MEMORY {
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
        let Some(TemporaryFile { file, .. }) = self.file.as_mut().filter(|_| start < self.spilled)
        else {
            return Ok(&self.memory[(start - self.spilled) as usize..(end - self.spilled) as usize]);
        };
        self.cache.resize(CACHED_BLOCKS, Default::default());
        self.scratch.clear();
        for block in start / BLOCK_BYTES..end.div_ceil(BLOCK_BYTES) {
            let (first, (cached, bytes)) =
                (block * BLOCK_BYTES, &mut self.cache[block as usize % CACHED_BLOCKS]);
            let len = (self.spilled - first).min(BLOCK_BYTES) as usize;
            if *cached != block || bytes.len() != len {
                bytes.resize(len, 0);
                file.seek(SeekFrom::Start(first))?;
                file.read_exact(bytes)?;
                *cached = block;
            }
            self.scratch.extend_from_slice(
                &bytes[start.saturating_sub(first) as usize..len.min((end - first) as usize)],
            );
        }
        Ok(&self.scratch)
    }
}
