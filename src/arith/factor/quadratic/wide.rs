//! The sieve of `rusqsieve`, for composites whose values outgrow 128 bits.

use std::time::Duration;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;
use rusqsieve::{FactorConfig, Parallelism, ProgressAction, ProgressTotal};

use crate::base::Budget;

const WORDS: usize = 8;

/// A proper divisor, checked by division. The crate's claims of primality are not used.
pub(super) fn sieve(n: &BigUint, threads: usize, task: String, budget: &Budget) -> Option<BigUint> {
    budget.check().ok()?;
    let input = rusqsieve::Natural::<WORDS>::from_le_bytes(&n.to_bytes_le()).ok()?;
    let config = FactorConfig::default()
        .with_parallelism(Parallelism::threads(threads).unwrap_or(Parallelism::Auto))
        .with_progress_interval(Duration::from_millis(10));
    let task = budget.announce(task, 0);
    let factors = rusqsieve::factor_with_progress(input, config, |snapshot| {
        if let ProgressTotal::Estimated(total) = snapshot.amount().total() {
            task.set(snapshot.amount().completed(), total);
        }
        if budget.is_spent() { ProgressAction::Cancel } else { ProgressAction::Continue }
    });
    let mut bytes = [0; 8 * WORDS];
    factors.ok()?.expanded().next()?.write_le_bytes(&mut bytes).ok()?;
    Some(BigUint::from_bytes_le(&bytes)).filter(|d| !d.is_one() && d < n && n.is_multiple_of(d))
}
