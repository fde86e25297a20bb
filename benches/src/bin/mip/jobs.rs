//! Several problems at a time, reported in their order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

/// Does `work` on each item, on `jobs` threads, and shows each result once those before it are shown.
/// The first error ends it.
pub fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    jobs: usize,
    work: impl Fn(&T) -> Result<R, String> + Sync,
    show: impl Fn(&T, &R),
) -> Result<Vec<R>, String> {
    let (next, work) = (&AtomicUsize::new(0), &work);
    std::thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for sender in vec![sender; jobs.min(items.len())] {
            scope.spawn(move || {
                loop {
                    let at = next.fetch_add(1, Ordering::Relaxed);
                    if items.get(at).is_none_or(|item| sender.send((at, work(item))).is_err()) {
                        return;
                    }
                }
            });
        }
        let (mut results, mut early) = (Vec::new(), BTreeMap::new());
        for (at, result) in receiver {
            early.insert(at, result?);
            while let Some(result) = early.remove(&results.len()) {
                show(&items[results.len()], &result);
                results.push(result);
            }
        }
        Ok(results)
    })
}
