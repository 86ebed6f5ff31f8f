//! The one error type.

use std::path::PathBuf;

use super::{Limit, PartialFactorization};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a question got no answer: it was ill-formed, or it was not computed.
///
/// A well-formed "no" is never an error. See [`Solution`](crate::Solution).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bad input. The text names the cause.
    #[error("{0}")]
    Invalid(String),
    /// The question is beyond a stated limit.
    #[error("beyond the limit of {0}")]
    Limit(Limit),
    /// The budget's time ran out. Holds the factors found, if the work was factoring.
    #[error("timed out{}", describe(.0))]
    TimedOut(Option<Box<PartialFactorization>>),
    /// The budget was cancelled. Holds the factors found, if the work was factoring.
    #[error("cancelled{}", describe(.0))]
    Cancelled(Option<Box<PartialFactorization>>),
    /// A checkpoint could not be read or written, is damaged, or belongs to another job.
    #[error("checkpoint {}: {reason}", path.display())]
    #[non_exhaustive]
    Checkpoint {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
}

impl Error {
    pub(crate) fn invalid(cause: impl Into<String>) -> Self {
        Self::Invalid(cause.into())
    }

    /// Says where bad input stood. Other errors stay as they are.
    pub(crate) fn at(self, place: &str) -> Self {
        match self {
            Self::Invalid(cause) => Self::Invalid(format!("{place}: {cause}")),
            error => error,
        }
    }

    /// How far the factoring had come when the budget ended it.
    pub fn partial_factorization(&self) -> Option<&PartialFactorization> {
        match self {
            Self::TimedOut(partial) | Self::Cancelled(partial) => partial.as_deref(),
            _ => None,
        }
    }

    /// Attaches the factors found to a time-out or a cancellation.
    pub(crate) fn with_partial(mut self, partial: PartialFactorization) -> Self {
        if let Self::TimedOut(slot) | Self::Cancelled(slot) = &mut self
            && !partial.unfactored().is_empty()
        {
            *slot = Some(Box::new(partial));
        }
        self
    }
}

fn describe(partial: &Option<Box<PartialFactorization>>) -> String {
    partial.as_ref().map(|partial| format!(" while factoring; {partial}")).unwrap_or_default()
}
