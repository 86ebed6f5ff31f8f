//! Trial division of big numbers, several primes to each pass over the digits.

use std::sync::LazyLock;

use num_bigint::BigUint;

use crate::arith::Power;
use crate::arith::integer::{remainder, remove};
use crate::arith::primes_up_to;
use crate::base::{Budget, Result};

/// Trial division finds every prime up to this.
pub(super) const TRIAL_BOUND: u64 = 1 << 15;

/// The odd primes up to the bound, in groups whose product fits a word.
static GROUPS: LazyLock<Vec<(u64, Vec<u64>)>> = LazyLock::new(|| {
    let mut groups: Vec<(u64, Vec<u64>)> = Vec::new();
    for prime in primes_up_to(TRIAL_BOUND).skip(1) {
        match groups.last_mut() {
            Some((product, primes)) if product.checked_mul(prime).is_some() => {
                *product *= prime;
                primes.push(prime);
            }
            _ => groups.push((prime, vec![prime])),
        }
    }
    groups
});

/// Splits an odd `n` into its primes up to the bound and the rest.
pub(super) fn trial_divide(n: &BigUint, budget: &Budget) -> Result<(Vec<Power>, BigUint)> {
    let (mut found, mut rest) = (Vec::new(), n.clone());
    for (product, primes) in GROUPS.iter() {
        if rest.bits() > 4096 {
            budget.check()?;
        }
        let residue = remainder(&rest, *product);
        for &prime in primes.iter().filter(|&&prime| residue.is_multiple_of(prime)) {
            let prime = BigUint::from(prime);
            let exponent = remove(&mut rest, &prime);
            found.push((prime, exponent));
        }
    }
    Ok((found, rest))
}
