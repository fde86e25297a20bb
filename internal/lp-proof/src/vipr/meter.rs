//! Counts work for the caller, and keeps memory in proportion to the text. No proof rests on it.

use lp_number::Poll;

use super::refusal::RefusalKind::{Stopped, TooLarge};
use super::refusal::{Refusal, Result};

/// The caller hears of work in batches of at least this much.
const BATCH: u64 = 4096;
/// Long numbers and assumptions may take this many bytes, and `GROWTH` more for each byte read.
const ALLOWANCE: u64 = 256 << 20;
const GROWTH: u64 = 100;

pub(super) struct Meter<'a> {
    poll: Poll<'a, ()>,
    unreported: u64,
    /// The bytes that may still be taken.
    room: u64,
}

impl<'a> Meter<'a> {
    pub(super) fn new(poll: Poll<'a, ()>) -> Self {
        Self { poll, unreported: 0, room: ALLOWANCE }
    }

    pub(super) fn spend(&mut self, work: u64) -> Result<()> {
        self.unreported = self.unreported.saturating_add(work);
        if self.unreported < BATCH { Ok(()) } else { self.report() }
    }

    #[cold]
    pub(super) fn report(&mut self) -> Result<()> {
        (self.poll)(std::mem::take(&mut self.unreported))
            .map_err(|()| Stopped.because("the check was stopped"))
    }

    pub(super) fn count_text(&mut self, bytes: usize) -> Result<()> {
        self.release(GROWTH * bytes as u64);
        self.spend(bytes as u64)
    }

    /// Asks, before they are made, whether there is room for `count` numbers of this many words.
    pub(super) fn afford(&self, count: usize, words: u64) -> Result<()> {
        self.after((count as u64).saturating_mul(8 * words)).map(drop)
    }

    pub(super) fn hold(&mut self, bytes: u64) -> Result<()> {
        self.room = self.after(bytes)?;
        Ok(())
    }

    pub(super) fn release(&mut self, bytes: u64) {
        self.room = self.room.saturating_add(bytes);
    }

    fn after(&self, bytes: u64) -> Result<u64> {
        self.room.checked_sub(bytes).ok_or_else(no_room)
    }
}

#[cold]
fn no_room() -> Refusal {
    TooLarge.because(format!(
        "checking would take more memory than the limit, which is {} MiB and {GROWTH} times the \
         text so far",
        ALLOWANCE >> 20
    ))
}
