//! Time, threads and cancellation for one computation.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Error, Result};

const MOST_THREADS: usize = 1024;

/// What a computation may spend. Clones share their cancellation, progress and threads.
///
/// ```
/// use std::time::Duration;
/// use lspec::{Budget, Error};
///
/// let budget = Budget::unlimited().with_timeout(Duration::from_millis(50));
/// let error = lspec::factor(&"2^1277-1".parse()?, &budget).unwrap_err();
/// assert!(matches!(error, Error::TimedOut(Some(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Budget {
    timeout: Option<Duration>,
    deadline: Option<Instant>,
    threads: usize,
    cancelled: Arc<AtomicBool>,
    progress: Arc<Mutex<Option<Progress>>>,
    // A pool of its own, unlike rayon's global one, leaves no threads behind for a fork to lose.
    pool: Arc<OnceLock<Option<ThreadPool>>>,
}

/// How far a long computation has come.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in words.
    pub task: String,
    /// Steps finished.
    pub done: u64,
    /// Steps in all, or 0 if nobody can tell.
    pub total: u64,
}

impl Budget {
    /// No time limit, and all cores.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// Ends the work `timeout` from now.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), deadline: Instant::now().checked_add(timeout), ..self }
    }

    /// Uses this many threads, at most 1,024; 0 means all cores.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads: threads.min(MOST_THREADS), pool: Arc::default(), ..self }
    }

    /// The same budget with its clock started again, for the next input.
    #[must_use]
    pub fn renewed(&self) -> Self {
        match self.timeout {
            Some(timeout) => self.clone().with_timeout(timeout),
            None => self.clone(),
        }
    }

    /// Ends, for good, the work of this budget and its clones. Any thread may call it.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// The long task now running on this budget, for another thread to display.
    pub fn progress(&self) -> Option<Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The flag that [`cancel`](Self::cancel) sets, for a signal handler.
    #[cfg(feature = "cli")]
    pub(crate) fn cancellation_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.cancelled)
    }

    /// Fails once the budget is spent, and ever after.
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Error::Cancelled(None))
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::TimedOut(None))
        } else {
            Ok(())
        }
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.check().is_err()
    }

    pub(crate) fn threads(&self) -> usize {
        static CORES: OnceLock<usize> = OnceLock::new();
        match self.threads {
            0 => *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from)),
            threads => threads,
        }
    }

    /// Maps `0..count` in order, on all threads. Items start in order too, so the early ones
    /// finish first.
    pub(crate) fn map<R: Send>(&self, count: usize, work: impl Fn(usize) -> R + Sync) -> Vec<R> {
        let build = || ThreadPoolBuilder::new().num_threads(self.threads()).build().ok();
        let parallel = count > 1 && self.threads() > 1;
        let Some(pool) = parallel.then(|| self.pool.get_or_init(build).as_ref()).flatten() else {
            return (0..count).map(work).collect();
        };
        let mut results: Vec<_> =
            pool.install(|| (0..count).par_bridge().map(|index| (index, work(index))).collect());
        results.sort_unstable_by_key(|&(index, _)| index);
        results.into_iter().map(|(_, result)| result).collect()
    }

    /// Announces a task until the returned guard is dropped.
    pub(crate) fn announce(&self, task: String, total: u64) -> Announcement<'_> {
        let mut slot = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        // The outermost task is the one that the user asked for.
        let shown = slot.is_none();
        if shown {
            *slot = Some(Progress { task, done: 0, total });
        }
        Announcement(shown.then_some(&*self.progress))
    }
}

/// A task on display in a budget's [`Progress`].
pub(crate) struct Announcement<'a>(Option<&'a Mutex<Option<Progress>>>);

impl Announcement<'_> {
    pub(crate) fn advance(&self, steps: u64) {
        self.edit(|slot| slot.iter_mut().for_each(|progress| progress.done += steps));
    }

    pub(crate) fn set(&self, done: u64, total: u64) {
        self.edit(|slot| slot.iter_mut().for_each(|now| (now.done, now.total) = (done, total)));
    }

    fn edit(&self, change: impl FnOnce(&mut Option<Progress>)) {
        if let Some(slot) = self.0 {
            change(&mut slot.lock().unwrap_or_else(PoisonError::into_inner));
        }
    }
}

impl Drop for Announcement<'_> {
    fn drop(&mut self) {
        self.edit(|slot| *slot = None);
    }
}
