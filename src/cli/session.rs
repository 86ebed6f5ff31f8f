//! One run of the command: its budget, its output, and Ctrl-C.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use signal_hook::consts::SIGINT;

use super::args::Options;
use super::failure::{Failure, Outcome, Status, say};
use super::meter::Meter;
use super::reply::Reply;
use crate::base::{Budget, Error};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

pub(super) struct Session {
    pub(super) json: bool,
    pub(super) reply: Reply,
    quiet: bool,
    timeout: Option<Duration>,
    /// The budget without its time limit.
    untimed: Budget,
    /// While this is set, Ctrl-C ends the process at once; otherwise it cancels the budget.
    is_idle: Arc<AtomicBool>,
}

impl Session {
    pub(super) fn new(options: &Options) -> Self {
        let untimed = Budget::unlimited().with_threads(options.threads.unwrap_or(0));
        let is_idle = Arc::new(AtomicBool::new(true));
        // Should this fail, Ctrl-C still ends the process. A second one always does.
        let _ = signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&is_idle))
            .and_then(|_| signal_hook::flag::register(SIGINT, untimed.cancellation_flag()))
            .and_then(|_| signal_hook::flag::register(SIGINT, Arc::clone(&is_idle)));
        let meter =
            (!options.quiet && io::stderr().is_terminal()).then(|| Meter::start(untimed.clone()));
        let reply = Reply { live: Some(untimed.clone()), meter, ..Reply::default() };
        Self {
            json: options.json,
            reply,
            quiet: options.quiet,
            timeout: options.timeout,
            untimed,
            is_idle,
        }
    }

    /// The budget for one input, starting now.
    pub(super) fn budget(&self) -> Budget {
        self.budget_or(DEFAULT_TIMEOUT)
    }

    /// The same, with another time limit for when none was asked for. Zero is no limit.
    pub(super) fn budget_or(&self, default: Duration) -> Budget {
        match self.timeout.unwrap_or(default) {
            Duration::ZERO => self.untimed.clone(),
            timeout => self.untimed.clone().with_timeout(timeout),
        }
    }

    /// Runs work that has something to save or to say if Ctrl-C ends it.
    pub(super) fn cancellable<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.is_idle.store(false, Ordering::SeqCst);
        let outcome = work(self);
        self.is_idle.store(true, Ordering::SeqCst);
        outcome.and_then(|value| self.check_interrupt().map(|()| value))
    }

    /// Fails after Ctrl-C.
    pub(super) fn check_interrupt(&self) -> Outcome {
        Ok(self.untimed.check()?)
    }

    /// Reports an input that got no answer, so that the next can have one. Failures that end the
    /// whole run are passed on.
    pub(super) fn complain(&mut self, place: &str, failure: Failure) -> Outcome {
        if !matches!(failure, Failure::Library(_)) || self.untimed.is_spent() {
            return Err(failure);
        }
        self.reply.flush()?;
        let status = self.reply.aside(|| failure.report(Some(place)));
        self.reply.raise(status);
        Ok(())
    }

    pub(super) fn warn(&mut self, place: Option<&str>, warning: &str) -> Outcome {
        if !self.quiet {
            self.reply.flush()?;
            self.reply.aside(|| say(place, &format!("warning: {warning}")));
        }
        Ok(())
    }

    /// Prints what is left, and gives the exit status. After Ctrl-C it ends as that signal would
    /// have, so that a shell's loop stops too.
    pub(super) fn finish(mut self, outcome: Outcome) -> Status {
        for failure in [self.reply.flush(), outcome].into_iter().filter_map(Result::err) {
            let status = self.reply.aside(|| failure.report(None));
            self.reply.raise(status);
        }
        if self.untimed.is_spent() {
            let _ = signal_hook::low_level::emulate_default_handler(SIGINT);
        }
        self.reply.status
    }
}

pub(super) fn write_file(path: &Path, text: &str) -> Outcome {
    std::fs::write(path, text)
        .map_err(|cause| Error::invalid(format!("cannot write {}: {cause}", path.display())).into())
}
