//! A range of natural numbers.

use std::ops::{Bound, RangeBounds};

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::{Error, Result, abridged};

/// The numbers `from..=to`, endless without `to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) from: BigUint,
    pub(crate) to: Option<BigUint>,
}

impl Span {
    pub(crate) fn all() -> Self {
        Self { from: BigUint::one(), to: None }
    }

    /// Refuses a range that starts at 0 or ends before it starts.
    pub(crate) fn new<T: Clone + Into<BigUint>>(range: impl RangeBounds<T>) -> Result<Self> {
        let from = match range.start_bound().map(|start| start.clone().into()) {
            Bound::Included(start) => start,
            Bound::Excluded(start) => start + 1u8,
            Bound::Unbounded => BigUint::one(),
        };
        if from.is_zero() {
            return Err(Error::invalid("a range cannot start at 0: natural numbers start at 1"));
        }
        let to = match range.end_bound().map(|end| end.clone().into()) {
            Bound::Included(end) => Some(end),
            Bound::Excluded(end) => Some(end.max(BigUint::one()) - 1u8),
            Bound::Unbounded => None,
        };
        match &to {
            Some(to) if *to < from => Err(Error::invalid(format!(
                "the range ends at {}, before it starts at {}",
                abridged(to, 40),
                abridged(&from, 40)
            ))),
            _ => Ok(Self { from, to }),
        }
    }

    pub(crate) fn ends_before(&self, n: &BigUint) -> bool {
        self.to.as_ref().is_some_and(|to| to < n)
    }

    /// Removes up to `count` ≥ 1 numbers from the front, and gives the first and last of them.
    pub(crate) fn take_front(&mut self, count: impl Into<BigUint>) -> Option<(BigUint, BigUint)> {
        if self.ends_before(&self.from) {
            return None;
        }
        let last = &self.from + count.into() - 1u8;
        let last = self.to.as_ref().map_or(&last, |to| to.min(&last)).clone();
        Some((std::mem::replace(&mut self.from, &last + 1u8), last))
    }
}

impl RangeBounds<BigUint> for Span {
    fn start_bound(&self) -> Bound<&BigUint> {
        Bound::Included(&self.from)
    }

    fn end_bound(&self) -> Bound<&BigUint> {
        self.to.as_ref().map_or(Bound::Unbounded, Bound::Included)
    }
}
