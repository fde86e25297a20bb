//! Getting a file's bytes, within a limit on their number.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{ReadError, ReadErrorKind};

const MEBIBYTE: u64 = 1 << 20;
const DEFAULT: u64 = 512 * MEBIBYTE;

/// The most bytes in an input, before and after unpacking. With `None` it is 512 MiB, and gzip may
/// unpack to 16 MiB or 100 times its size, whichever is more.
#[derive(Clone, Copy, Debug, Default)]
pub struct SizeLimit(pub Option<u64>);

impl SizeLimit {
    fn bytes(self) -> u64 {
        self.0.unwrap_or(DEFAULT)
    }

    /// A file's bytes.
    pub fn read_path(self, path: &Path) -> Result<Vec<u8>, ReadError> {
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        check("is larger than", size, self.bytes())?;
        self.read_into(Vec::with_capacity(size as usize), &mut file)
    }

    /// A stream's bytes.
    pub fn read_stream(self, input: &mut dyn Read) -> Result<Vec<u8>, ReadError> {
        self.read_into(Vec::new(), input)
    }

    fn read_into(self, mut bytes: Vec<u8>, input: &mut dyn Read) -> Result<Vec<u8>, ReadError> {
        input.take(self.bytes().saturating_add(1)).read_to_end(&mut bytes)?;
        check("is larger than", bytes.len() as u64, self.bytes()).map(|()| bytes)
    }

    /// The bytes, unpacked if they are gzipped and the feature `gzip` is on.
    pub fn unpack(self, bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
        check("is larger than", bytes.len() as u64, self.bytes())?;
        #[cfg(feature = "gzip")]
        if crate::gzip::is_packed(bytes) {
            let limit = self.0.unwrap_or(most_unpacked(bytes.len() as u64).min(DEFAULT));
            let content = crate::gzip::unpack(bytes, limit.saturating_add(1))?;
            check("unpacks to more than", content.len() as u64, limit)?;
            return Ok(content.into());
        }
        Ok(bytes.into())
    }
}

/// Real files shrink 5 to 30 times; one made to exhaust memory shrinks 1000 times.
#[cfg(feature = "gzip")]
pub(crate) fn most_unpacked(packed: u64) -> u64 {
    packed.saturating_mul(100).max(16 * MEBIBYTE)
}

pub(crate) fn check(verb: &str, size: u64, limit: u64) -> Result<(), ReadError> {
    if size <= limit {
        return Ok(());
    }
    let limit = match limit / MEBIBYTE {
        0 => format!("{limit} bytes"),
        mebibytes => format!("{mebibytes} MiB"),
    };
    let message = format!("the file {verb} the limit of {limit}; raise the size limit to read it");
    Err(ReadError::new(ReadErrorKind::TooLarge, message))
}
