//! Checking a text while it is written, without holding all of it.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufWriter, Read, Write};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use crate::answer::SolveError;

/// The bytes that are passed on at a time.
const CHUNK: usize = 1 << 16;

/// How many chunks the writer may be ahead of the checker.
const LEAD: usize = 16;

/// Writes a text to `output` while `check` reads it on a second thread. The last [`CHUNK`] bytes or
/// more are written only once `check` has accepted it. Without threads the whole text is held.
pub(super) fn write_checked<T: Send>(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    output: &mut dyn Write,
    mut check: impl FnMut(&mut dyn BufRead) -> Result<T, SolveError> + Send,
) -> Result<T, SolveError> {
    let unwritten =
        |error: io::Error| SolveError::Unwritten { kind: error.kind(), reason: error.to_string() };
    let side_by_side = thread::scope(|scope| {
        let (sender, receiver) = sync_channel(LEAD);
        let read = || check(&mut Chunks { receiver, chunk: Arc::default(), used: 0 });
        let Ok(checker) = thread::Builder::new().spawn_scoped(scope, read) else {
            return Err(write);
        };
        let mut tee = Tee { sender, output, held: VecDeque::new(), is_refused: false };
        let written = {
            let mut buffer = BufWriter::with_capacity(CHUNK, &mut tee);
            write(&mut buffer).and_then(|()| buffer.flush())
        };
        let Tee { sender, held, is_refused, .. } = tee;
        drop(sender);
        let checked = checker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        Ok(match written {
            // The checker has then refused a text that was cut short, which is not the cause.
            Err(error) if !is_refused || checked.is_ok() => Err(unwritten(error)),
            _ => checked.map(|accepted| (accepted, Vec::from(held).concat())),
        })
    });
    let (accepted, rest) = side_by_side.unwrap_or_else(|write| {
        let mut text = Vec::new();
        write(&mut text).map_err(unwritten)?;
        Ok((check(&mut &text[..])?, text))
    })?;
    output.write_all(&rest).and_then(|()| output.flush()).map_err(unwritten)?;
    Ok(accepted)
}

/// Passes each chunk to the checker at once, and to the output once enough has come after it.
struct Tee<'a> {
    sender: SyncSender<Arc<[u8]>>,
    output: &'a mut dyn Write,
    held: VecDeque<Arc<[u8]>>,
    /// Whether the checker has stopped reading.
    is_refused: bool,
}

impl Write for Tee<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let chunk = Arc::<[u8]>::from(bytes);
        self.is_refused = self.sender.send(Arc::clone(&chunk)).is_err();
        if self.is_refused {
            return Err(io::Error::other("the checker stopped reading"));
        }
        self.held.push_back(chunk);
        while self.held.iter().skip(1).map(|chunk| chunk.len()).sum::<usize>() >= CHUNK {
            self.output.write_all(&self.held.pop_front().unwrap_or_default())?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The checker's end.
struct Chunks {
    receiver: Receiver<Arc<[u8]>>,
    chunk: Arc<[u8]>,
    used: usize,
}

impl BufRead for Chunks {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.used == self.chunk.len()
            && let Ok(chunk) = self.receiver.recv()
        {
            (self.chunk, self.used) = (chunk, 0);
        }
        Ok(&self.chunk[self.used..])
    }

    fn consume(&mut self, amount: usize) {
        self.used += amount;
    }
}

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text() -> Vec<u8> {
        (0..3 * LEAD * CHUNK + 1).map(|at| (at % 251) as u8).collect()
    }

    /// Has a checker read `length` bytes of [`text`], and then accept or refuse them.
    fn pass(length: usize, accepts: bool, output: &mut dyn Write) -> Result<Vec<u8>, SolveError> {
        let write =
            |to: &mut dyn Write| text().chunks(1000).try_for_each(|part| to.write_all(part));
        write_checked(write, output, |from| {
            let mut seen = Vec::new();
            from.take(length as u64).read_to_end(&mut seen).unwrap();
            let is_whole = seen.len() == text().len();
            if accepts && is_whole { Ok(seen) } else { Err(SolveError::Unproved("no".into())) }
        })
    }

    #[test]
    fn the_checker_and_the_output_get_the_same_text() {
        let mut output = Vec::new();
        assert!(pass(usize::MAX, true, &mut output).unwrap() == text() && output == text());
    }

    #[test]
    fn a_refused_text_is_cut_short() {
        for length in [0, CHUNK, usize::MAX] {
            let mut output = Vec::new();
            assert!(matches!(pass(length, false, &mut output), Err(SolveError::Unproved(_))));
            assert!(output.len() + CHUNK <= text().len());
        }
    }

    #[test]
    fn a_full_output_is_not_blamed_on_the_text() {
        for room in [0, text().len() - 1] {
            let result = pass(usize::MAX, true, &mut &mut vec![0; room][..]);
            assert!(matches!(
                result,
                Err(SolveError::Unwritten { kind: io::ErrorKind::WriteZero, .. })
            ));
        }
    }
}
