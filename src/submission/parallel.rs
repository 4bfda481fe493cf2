//! Work on several processors.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// `wanted`, or else one for each processor.
pub(crate) fn jobs(wanted: Option<NonZeroUsize>) -> usize {
    wanted.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
}

/// The result of `work` on each of `items`, in their order, with at most `jobs` at once.
pub(crate) fn map<T: Sync, R: Send>(
    items: &[T],
    jobs: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let results: Vec<_> = items.iter().map(|_| Mutex::new(None)).collect();
    for_each(items.len(), jobs, &|index| {
        let result = work(&items[index]);
        *results[index].lock().expect("only this job locks its result") = Some(result);
    });
    let taken = results.into_iter().map(|result| result.into_inner().ok().flatten());
    taken.map(|result| result.expect("every job has ended")).collect()
}

/// Calls `work` with each index below `count`. It is not generic, since threads are slow to compile.
fn for_each(count: usize, jobs: usize, work: &(dyn Fn(usize) + Sync)) {
    let next = AtomicUsize::new(0);
    let worker = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.take_while(|&index| index < count).for_each(work);
    };
    thread::scope(|scope| {
        for _ in 0..jobs.min(count) {
            scope.spawn(worker);
        }
    });
}
