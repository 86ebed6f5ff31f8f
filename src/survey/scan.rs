//! Visiting every number of a range, in order and on all threads.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::row::{Scratch, Subject};
use super::sieve::factor_segment;
use crate::arith::Number;
use crate::base::{Budget, Error, Result, Span};

/// The most words that are sieved together.
pub(super) const SEGMENT: u64 = 1 << 15;

/// What was made of a stretch of numbers, in order, and the error that cut it short.
pub(super) type Batch<A> = (Vec<A>, Option<Error>);

/// Calls `visit` on each of `first..=last`. The budget's clock starts again for each number above
/// 2^64, and for each segment below.
pub(super) fn visit_range(
    first: &BigUint,
    last: &BigUint,
    budget: &Budget,
    renew: bool,
    mut visit: impl FnMut(&mut Subject, &Budget) -> Result<()>,
) -> Result<()> {
    let mut left = Span { from: first.clone(), to: Some(last.clone()) };
    let scratch = &mut Scratch::default();
    loop {
        let words = left.from.to_u64().map(|from| SEGMENT.min(u64::MAX - from + 1));
        let Some((first, last)) = left.take_front(words.unwrap_or(1)) else { return Ok(()) };
        let budget = &if renew { budget.renewed() } else { budget.clone() };
        budget.check()?;
        match (first.to_u64(), last.to_u64()) {
            (Some(first), Some(last)) => factor_segment(first, last, |n, primes| {
                visit(&mut Subject::Word { n, primes, scratch, listed: false }, budget)
            })?,
            _ => visit(&mut Subject::Big(Number::new(first)?), budget)?,
        }
    }
}

/// A range that is worked off a batch at a time.
#[derive(Clone, Debug)]
pub(super) struct Scan {
    left: Span,
    /// Starts small, so that the first answers come at once.
    segment: u64,
}

impl Scan {
    pub(super) fn new(span: Span) -> Self {
        Self { left: span, segment: 64 }
    }

    /// Folds each of the next few segments into an `A` of its own. `None` at the end of the range.
    pub(super) fn next_batch<A: Default + Send>(
        &mut self,
        budget: &Budget,
        fold: impl Fn(&mut A, &mut Subject, &Budget) -> Result<()> + Sync,
    ) -> Option<Batch<A>> {
        let segments = std::iter::from_fn(|| {
            let length = match self.left.from.to_u64() {
                Some(from) => self.segment.min(u64::MAX - from + 1),
                None if self.left.from.bits() <= 128 => 8,
                None => 1,
            };
            self.left.take_front(length)
        });
        let count = if budget.threads() == 1 { 1 } else { 4 * budget.threads() };
        let segments: Vec<_> = segments.take(count).collect();
        self.segment = (2 * self.segment).min(SEGMENT);
        (!segments.is_empty()).then(|| {
            fold_each(segments.len(), budget, |folded, index, budget| {
                let (first, last) = &segments[index];
                visit_range(first, last, budget, true, |subject, budget| {
                    fold(folded, subject, budget)
                })
            })
        })
    }
}

/// Does `count` pieces of work side by side, and keeps what comes before the first error.
pub(super) fn fold_each<A: Default + Send>(
    count: usize,
    budget: &Budget,
    work: impl Fn(&mut A, usize, &Budget) -> Result<()> + Sync,
) -> Batch<A> {
    // A thread that waited for curves would take up another number, and run out this one's clock.
    let each = if count > 1 { budget.clone().with_threads(1) } else { budget.clone() };
    let pieces = budget.map(count, |index| {
        let mut folded = A::default();
        let outcome = work(&mut folded, index, &each);
        (folded, outcome)
    });
    let mut kept = Vec::new();
    for (folded, outcome) in pieces {
        kept.push(folded);
        if let Err(error) = outcome {
            return (kept, Some(error));
        }
    }
    (kept, None)
}
