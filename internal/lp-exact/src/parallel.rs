//! Two exact solves side by side.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use crate::monitor::{Halt, Monitor, Settings, Stage};

/// While it waits, the caller's thread looks at its limits this often.
const WAIT_INTERVAL: Duration = Duration::from_millis(2);

type Task<'a> = &'a mut (dyn FnMut(&mut Monitor) -> Result<(), Halt> + Send);

/// Runs `first` here, and `second` on another thread if it can. Only this thread calls the monitor.
pub fn side_by_side(first: Task, second: Task, monitor: &mut Monitor) -> Result<(), Halt> {
    // A budget of work must run out at the same point on every machine.
    if monitor.settings().work_limit.is_none()
        && let Some(result) = on_two_threads(first, second, monitor)
    {
        return result;
    }
    first(monitor)?;
    second(monitor)
}

/// Does nothing if no thread can be started.
fn on_two_threads(first: Task, second: Task, monitor: &mut Monitor) -> Option<Result<(), Halt>> {
    // Either thread sets this when there is nothing more for the second to do.
    let is_over = Arc::new(AtomicBool::new(false));
    let (flag, caller) = (Arc::clone(&is_over), thread::current());
    let watch = move |_: &_| {
        if flag.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let settings = Settings { on_progress: Some(Arc::new(watch)), ..Settings::default() };
    thread::scope(|scope| {
        let spawned = thread::Builder::new().spawn_scoped(scope, || {
            let mut monitor = Monitor::new(settings);
            let result = second(&mut monitor);
            is_over.store(true, Ordering::Relaxed);
            caller.unpark();
            (result, monitor.work())
        });
        let other = spawned.ok()?;
        let mut own = first(monitor);
        while own.is_ok() && !is_over.load(Ordering::Relaxed) && !other.is_finished() {
            thread::park_timeout(WAIT_INTERVAL);
            own = monitor.enter(Stage::Exact).and(own);
        }
        is_over.store(true, Ordering::Relaxed);
        let (other, work) = other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        Some(own.and(other).and_then(|()| monitor.spend(work)))
    })
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicU64;

    use super::*;
    use crate::monitor::LimitKind;

    /// Far more calls than a task makes that is stopped promptly.
    const CALLS: u64 = 1 << 32;

    #[test]
    fn a_cancellation_reaches_the_second_thread_while_the_first_works_or_waits() {
        for is_waiting in [false, true] {
            let calls = AtomicU64::new(0);
            let mut long = |monitor: &mut Monitor| {
                while calls.fetch_add(1, Ordering::Relaxed) < CALLS {
                    monitor.poll(1000)?;
                }
                Ok(())
            };
            let mut short = |_: &mut Monitor| Ok(());
            let on_progress = Some(Arc::new(|_: &_| ControlFlow::Break(())) as _);
            let monitor = &mut Monitor::new(Settings { on_progress, ..Settings::default() });
            let mut second = long;
            let result =
                side_by_side(if is_waiting { &mut short } else { &mut long }, &mut second, monitor);
            assert_eq!(result.unwrap_err(), Halt::Limit(LimitKind::Cancelled));
            assert!(calls.into_inner() < CALLS);
        }
    }
}
