//! The unmixed numbers, generated and counted. By Theorem 2.2, a number of b bits is one exactly
//! when 2^⌊b/2⌋ divides it.

use num_bigint::BigUint;

/// The least unmixed number from `n` ≥ 1 on.
pub(super) fn next_unmixed(n: &BigUint) -> BigUint {
    let twos = n.bits() / 2;
    (((n - 1u8) >> twos) + 1u8) << twos
}

/// How many unmixed numbers there are in 1..=x, and how many classes they fall into.
pub(super) fn count_unmixed(x: u64) -> (u64, u64) {
    let odd_up_to = |n: u64| n.div_ceil(2);
    (0..u64::BITS - 1).fold((0, 0), |(numbers, classes), twos| {
        let greatest_odd_part = (x >> twos).min((2 << twos) - 1);
        // A number is the first of its class if its half is not unmixed.
        let firsts = odd_up_to(greatest_odd_part).saturating_sub(odd_up_to((1 << twos) - 1));
        (numbers + odd_up_to(greatest_odd_part), classes + firsts)
    })
}
