//! The polynomials Ax² + Bx + C with B² − 4AC = kn. An A of s primes has 2^(s−1) values of B, and
//! going from one to the next costs one addition for each root.

use std::collections::HashSet;
use std::ops::Range;

use num_traits::ToPrimitive;

use super::base::FactorBase;
use crate::arith::integer::big_sqrt;

/// The positions sieved for each polynomial. They fit the first-level cache.
pub(super) const WIDTH: usize = 1 << 15;

/// Chooses each A as a new product of base primes, near the size that keeps the values least.
pub(super) struct Leaders {
    target: u128,
    /// How many primes each has, and the indices that all but the last are drawn from.
    count: usize,
    pool: Range<usize>,
    random: u64,
    used: HashSet<Vec<usize>>,
}

impl Leaders {
    pub(super) fn new(base: &FactorBase) -> Option<Self> {
        let prime_bits = (6 + base.multiple.bits() as u32 / 36).min(10);
        let target = (big_sqrt(&(&base.multiple * 2u8)) / WIDTH).to_u128()?;
        let count = target.checked_ilog2()?.div_ceil(prime_bits).max(3);
        let middle = base.primes.partition_point(|&p| u128::from(p).saturating_pow(count) < target);
        let pool = middle - middle / 3..(middle + middle / 3).min(base.primes.len());
        Some(Self { target, count: count as usize, pool, random: 1, used: HashSet::new() })
    }

    /// The indices of the next A's primes, or `None` if new ones have become hard to find.
    pub(super) fn next(&mut self, base: &FactorBase) -> Option<Vec<usize>> {
        (0..1000).find_map(|_| {
            let mut chosen: Vec<usize> = (1..self.count).map(|_| self.draw()).collect();
            let rest = chosen.iter().fold(self.target, |rest, &i| rest / base.primes[i] as u128);
            chosen.push(base.primes.partition_point(|&prime| u128::from(prime) < rest));
            chosen.sort_unstable();
            // A prime of kn has one root only, and would repeat polynomials.
            let is_usable = |&index: &usize| base.roots.get(index).is_some_and(|&root| root > 0);
            let is_good = chosen.is_sorted_by(|a, b| a < b) && chosen.iter().all(is_usable);
            (is_good && self.used.insert(chosen.clone())).then_some(chosen)
        })
    }

    /// An index in the pool, from Knuth's linear congruential generator.
    fn draw(&mut self) -> usize {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.pool.start + (self.random >> 33) as usize % self.pool.len()
    }
}

/// One polynomial of a family. Position t of the interval stands for x = t − WIDTH/2.
pub(super) struct Polynomial<'a> {
    pub(super) base: &'a FactorBase,
    /// The indices of A's primes. They are not sieved with, so their logs here are 0.
    pub(super) leader: Vec<usize>,
    pub(super) logs: Vec<u8>,
    /// For each prime, the first two positions where it divides the value.
    pub(super) starts: [Vec<u16>; 2],
    a: i128,
    b: i128,
    /// 1/A and kn, modulo 2^128. They give 4C exactly, since it is smaller.
    a_inverse: i128,
    multiple: i128,
    /// B is a sum of ±terms. With each is how far the starts move when it is negated.
    terms: Vec<(i128, Vec<u16>)>,
    steps: usize,
}

impl<'a> Polynomial<'a> {
    /// The family with this A, before its first polynomial.
    pub(super) fn new(base: &'a FactorBase, leader: Vec<usize>) -> Self {
        let a: u128 = leader.iter().map(|&index| u128::from(base.primes[index])).product();
        // Each term is a root of kn modulo one prime of A, and 0 modulo the others.
        let term = |&index: &usize| {
            let modulus = &base.moduli[index];
            let others = a.wrapping_mul(modulus.wide_inverse);
            let scale = u64::from(base.roots[index]) * modulus.invert(modulus.reduce_wide(others));
            others * u128::from(modulus.reduce(scale))
        };
        let terms: Vec<u128> = leader.iter().map(term).collect();
        let sum: u128 = terms.iter().sum();
        let b = if sum.is_multiple_of(2) { sum + a } else { sum };

        let inverses: Vec<u64> = base.moduli.iter().map(|m| m.invert(m.reduce_wide(a))).collect();
        let over_a = |n: u128| -> Vec<u16> {
            let residues = base.moduli.iter().zip(&inverses);
            residues.map(|(m, inverse)| m.reduce(m.reduce_wide(n) * inverse) as u16).collect()
        };
        let mut starts = [Vec::new(), Vec::new()];
        for ((modulus, inverse), &root) in base.moduli.iter().zip(&inverses).zip(&base.roots) {
            let (prime, root) = (modulus.prime, u64::from(root));
            let (minus_b, scale) = (prime - modulus.reduce_wide(b), prime.div_ceil(2) * inverse);
            for (starts, root) in starts.iter_mut().zip([root, prime - root]) {
                let x = modulus.reduce(root + minus_b) * scale;
                starts.push(modulus.reduce(x + WIDTH as u64 / 2) as u16);
            }
        }
        let mut logs = base.logs.clone();
        leader.iter().for_each(|&index| logs[index] = 0);
        let inverses = leader.iter().map(|&index| base.moduli[index].wide_inverse as i128);
        let low_words = base.multiple.iter_u64_digits().take(2).rev();
        Self {
            base,
            logs,
            starts,
            a: a as i128,
            b: b as i128,
            a_inverse: inverses.fold(1, i128::wrapping_mul),
            multiple: low_words.fold(0, |high, word| high << 64 | i128::from(word)),
            terms: terms[1..].iter().map(|&term| (term as i128, over_a(term))).collect(),
            steps: 0,
            leader,
        }
    }

    /// Goes to the next B in the order of the Gray code, if there is one.
    pub(super) fn advance(&mut self) -> bool {
        let step = self.steps;
        self.steps += 1;
        if step == 0 {
            return true;
        }
        let Some((term, moves)) = self.terms.get_mut(step.trailing_zeros() as usize) else {
            return false;
        };
        self.b -= 2 * *term;
        *term = -*term;
        for (shift, &prime) in moves.iter_mut().zip(&self.base.primes) {
            *shift = prime - *shift;
        }
        for starts in &mut self.starts {
            for ((start, &back), &prime) in starts.iter_mut().zip(&*moves).zip(&self.base.primes) {
                *start =
                    start.wrapping_sub(back).wrapping_add(if *start < back { prime } else { 0 });
            }
        }
        true
    }

    /// At a position: |2Ax + B|, and the value. The first squared is 4A times the second, modulo n.
    #[inline]
    pub(super) fn at(&self, position: u16) -> (u128, i128) {
        let x = i128::from(position) - WIDTH as i128 / 2;
        let c =
            self.b.wrapping_mul(self.b).wrapping_sub(self.multiple).wrapping_mul(self.a_inverse);
        ((2 * self.a * x + self.b).unsigned_abs(), (self.a * x + self.b) * x + (c >> 2))
    }
}
