//! Input that is too long to hold, unpacked and counted as it is read.

use std::io::{self, BufRead, BufReader, Read};

use crate::input::{SizeLimit, check};

impl SizeLimit {
    /// The content of a stream, which may be gzipped. Without a limit of its own it may have any
    /// length, but may unpack only as far out of proportion as a file may.
    pub fn stream<'a>(self, input: &'a mut dyn BufRead) -> io::Result<Box<dyn BufRead + 'a>> {
        // No text starts as gzip does, so one byte tells.
        if input.fill_buf()?.first() != Some(&0x1F) {
            let limit = move |_: &_| self.0.unwrap_or(u64::MAX);
            return Ok(Counted::buffered(input, "is larger than", limit));
        }
        #[cfg(feature = "gzip")]
        {
            use flate2::bufread::MultiGzDecoder;
            let limit = move |decoder: &MultiGzDecoder<io::Take<_>>| {
                let packed = u64::MAX - decoder.get_ref().limit();
                self.0.unwrap_or(crate::input::most_unpacked(packed))
            };
            let decoder = MultiGzDecoder::new(input.take(u64::MAX));
            Ok(Counted::buffered(decoder, "unpacks to more than", limit))
        }
        #[cfg(not(feature = "gzip"))]
        Err(io::Error::other("the file is gzipped; unpack it, or turn on the feature `gzip`"))
    }
}

struct Counted<R, L> {
    input: R,
    count: u64,
    verb: &'static str,
    limit: L,
}

impl<'a, R: Read + 'a, L: Fn(&R) -> u64 + 'a> Counted<R, L> {
    fn buffered(input: R, verb: &'static str, limit: L) -> Box<dyn BufRead + 'a> {
        Box::new(BufReader::with_capacity(1 << 16, Self { input, count: 0, verb, limit }))
    }
}

impl<R: Read, L: Fn(&R) -> u64> Read for Counted<R, L> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.input.read(buffer)?;
        self.count += length as u64;
        check(self.verb, self.count, (self.limit)(&self.input)).map_err(io::Error::other)?;
        Ok(length)
    }
}
