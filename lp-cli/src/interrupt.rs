//! Ctrl-C: a request to stop for a solve, and otherwise the end of the process.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::output;

/// What a shell reports for a process that SIGINT ended.
const EXIT_STATUS: i32 = 130;

/// Signals this close are one request: `timeout` signals a process, and then its group.
const SAME_REQUEST: Duration = Duration::from_millis(50);

static IS_GRACEFUL: AtomicBool = AtomicBool::new(false);
static FIRST_REQUEST: OnceLock<Instant> = OnceLock::new();
static TEMPORARY_FILE: Mutex<Option<PathBuf>> = Mutex::new(None);

/// From now on the first Ctrl-C only sets [`is_requested`].
pub fn stop_gracefully() {
    IS_GRACEFUL.store(true, Ordering::SeqCst);
    // Without a handler Ctrl-C still ends the process, which is no reason to refuse the solve.
    let _ = ctrlc::set_handler(handle);
}

pub fn is_requested() -> bool {
    FIRST_REQUEST.get().is_some()
}

/// Creates a file that is removed if Ctrl-C ends the process while it still has this name.
pub fn create_temporary(path: &Path) -> io::Result<fs::File> {
    // This leaves a handler in place, and a signal ignored if the caller ignores it.
    let _ = ctrlc::try_set_handler(handle);
    let mut temporary = temporary_file();
    let file = fs::File::create_new(path)?;
    *temporary = Some(path.into());
    Ok(file)
}

fn temporary_file() -> MutexGuard<'static, Option<PathBuf>> {
    TEMPORARY_FILE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn handle() {
    if IS_GRACEFUL.load(Ordering::SeqCst) {
        if FIRST_REQUEST.set(Instant::now()).is_ok() && io::stderr().is_terminal() {
            output::tell("\nstopping; press Ctrl-C again to quit without an answer\n");
        }
        if FIRST_REQUEST.get().is_some_and(|first| first.elapsed() < SAME_REQUEST) {
            return;
        }
    }
    let temporary = temporary_file();
    if let Some(path) = &*temporary {
        // It is gone already if it was renamed.
        let _ = fs::remove_file(path);
    }
    process::exit(EXIT_STATUS);
}
