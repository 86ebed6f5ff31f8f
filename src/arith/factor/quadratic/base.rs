//! The factor base: the primes that can divide a polynomial's values.

use num_bigint::BigUint;
use num_modular::ModularSymbols;

use super::modulus::Modulus;
use crate::arith::integer::remainder;
use crate::arith::primes_up_to;

/// Primes that are tested together against a position.
pub(super) const GROUP: usize = 32;

/// The odd primes modulo which kn is a square, as parallel lists that compile to vector code.
pub(super) struct FactorBase {
    /// kn, for the multiplier k.
    pub(super) multiple: BigUint,
    pub(super) primes: Vec<u16>,
    pub(super) moduli: Vec<Modulus>,
    /// A square root of kn modulo each prime.
    pub(super) roots: Vec<u16>,
    /// Each prime's bits, rounded to the nearest.
    pub(super) logs: Vec<u8>,
    /// p divides a 16-bit x exactly when x times p's inverse is at most the greatest quotient.
    pub(super) inverses: Vec<u16>,
    pub(super) greatest_quotients: Vec<u16>,
}

impl FactorBase {
    /// As many such primes as timings favour for the size of `n`, in whole groups and below 2^16.
    pub(super) fn new(n: &BigUint) -> Self {
        let size = ((n.bits().pow(4) / 400_000) as usize).max(3 * GROUP).next_multiple_of(GROUP);
        let multiple = n * multiplier(n);
        let with_root = |prime: u64| {
            let modulus = Modulus::new(prime);
            Some((modulus, modulus.sqrt(remainder(&multiple, prime))? as u16))
        };
        let mut found: Vec<_> =
            primes_up_to(1 << 16).skip(1).filter_map(with_root).take(size).collect();
        found.truncate(found.len() / GROUP * GROUP);
        let (moduli, roots): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        let primes: Vec<u16> = moduli.iter().map(|modulus| modulus.prime as u16).collect();
        Self {
            logs: primes.iter().map(|&p| (eighth_bits(p.into()) + 4) as u8 / 8).collect(),
            inverses: moduli.iter().map(|modulus| modulus.wide_inverse as u16).collect(),
            greatest_quotients: primes.iter().map(|prime| u16::MAX / prime).collect(),
            multiple,
            primes,
            moduli,
            roots,
        }
    }
}

/// ⌊8·log₂ n⌋, for n < 2^16.
fn eighth_bits(n: u64) -> u64 {
    u128::from(n).pow(8).ilog2().into()
}

/// The k with kn ≡ 1 (mod 4) whose values the small primes divide most, for their size: Knuth and
/// Schroeppel's measure.
fn multiplier(n: &BigUint) -> u64 {
    const BIT: u64 = 8 << 10;
    let log = |n: u64| eighth_bits(n) * BIT / 8;
    let residues: Vec<_> =
        primes_up_to(200).skip(1).map(|p| (p, remainder(n, p), log(p))).collect();
    let merit = |&k: &u64| {
        let twos = if k * remainder(n, 8) % 8 == 1 { 2 * BIT } else { 0 };
        let odd =
            residues.iter().map(|&(prime, residue, log)| match (k * residue).jacobi(&prime) {
                1 => 2 * log / (prime - 1),
                0 => log / prime,
                _ => 0,
            });
        (twos + odd.sum::<u64>()) as i64 - log(k) as i64 / 2
    };
    let is_square_free = |k: &u64| [9, 25, 49].iter().all(|&square| !k.is_multiple_of(square));
    (remainder(n, 4)..80).step_by(4).filter(is_square_free).max_by_key(merit).unwrap_or(1)
}
