//! The time since a request began, on any target.
//!
//! `wasm32-unknown-unknown` has no clock of its own. The feature `web` reads JavaScript's, but a
//! module built with it loads only through wasm-bindgen. Without it, time is estimated from work.

use std::time::Duration;
#[cfg(not(all(target_arch = "wasm32", target_os = "unknown", feature = "web")))]
use std::time::Instant;

#[cfg(all(target_arch = "wasm32", target_os = "unknown", feature = "web"))]
use web_time::Instant;

const HAS_CLOCK: bool =
    !cfg!(all(target_arch = "wasm32", target_os = "unknown", not(feature = "web")));

/// About what a unit of work takes in an optimised WebAssembly module.
const NANOSECONDS_PER_WORK: u64 = 20;

#[derive(Debug)]
pub(super) struct Clock(Option<Instant>);

impl Clock {
    pub fn start() -> Self {
        Self(HAS_CLOCK.then(Instant::now))
    }

    /// The time since the start, in which this much `work` was done.
    pub fn elapsed(&self, work: u64) -> Duration {
        match self.0 {
            Some(start) => start.elapsed(),
            None => Duration::from_nanos(work.saturating_mul(NANOSECONDS_PER_WORK)),
        }
    }
}
