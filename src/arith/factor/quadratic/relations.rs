//! Collecting relations, and multiplying some of them into a congruence of squares.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::base::FactorBase;
use super::matrix::null_vectors;

/// root² ≡ ±2^twos · primes · large, modulo n.
pub(super) struct Relation {
    pub(super) root: u128,
    pub(super) is_negative: bool,
    pub(super) twos: u32,
    /// Indices in the base, with repeats.
    pub(super) primes: Vec<u16>,
    /// A factor beyond the base, or 1.
    pub(super) large: u32,
}

#[derive(Default)]
pub(super) struct Relations {
    all: Vec<Relation>,
    /// The first relation with each large factor.
    first_with: HashMap<u32, usize>,
    /// Products that are a square times base primes: one relation, or two that share a large factor.
    smooth: Vec<(usize, Option<usize>)>,
}

impl Relations {
    /// How many smooth products there are.
    pub(super) fn count(&self) -> usize {
        self.smooth.len()
    }

    pub(super) fn add(&mut self, relation: Relation) {
        let index = self.all.len();
        match self.first_with.entry(relation.large) {
            _ if relation.large == 1 => self.smooth.push((index, None)),
            Entry::Vacant(entry) => drop(entry.insert(index)),
            Entry::Occupied(first) if self.all[*first.get()].root == relation.root => return,
            Entry::Occupied(first) => self.smooth.push((index, Some(*first.get()))),
        }
        self.all.push(relation);
    }

    fn members(&self, product: usize) -> impl Iterator<Item = &Relation> {
        let (first, second) = self.smooth[product];
        std::iter::once(first).chain(second).map(|index| &self.all[index])
    }

    /// A proper divisor of `n`. Each congruence of squares gives one at least half the time.
    pub(super) fn divisor(&self, n: &BigUint, base: &FactorBase) -> Option<BigUint> {
        let size = base.primes.len();
        // The rarest primes come first, so that the matrix stays sparse for longest.
        let odd_rows = |product| {
            self.members(product).flat_map(|relation| {
                let primes = relation.primes.iter().map(|&index| size - 1 - usize::from(index));
                let two = (relation.twos % 2 == 1).then_some(size);
                primes.chain(two).chain(relation.is_negative.then_some(size + 1))
            })
        };
        null_vectors(size + 2, (0..self.smooth.len()).map(odd_rows))
            .map(|products| self.congruence(&products, n, base))
            .map(|(x, y)| (x + y).gcd(n))
            .find(|divisor| !divisor.is_one() && divisor != n)
    }

    /// x and y with x² ≡ y², from products in which every prime is even.
    fn congruence(&self, products: &[usize], n: &BigUint, base: &FactorBase) -> (BigUint, BigUint) {
        let (mut x, mut y) = (BigUint::one(), BigUint::one());
        let (mut twos, mut is_odd) = (0, vec![false; base.primes.len()]);
        for &product in products {
            for relation in self.members(product) {
                x *= relation.root;
                twos += relation.twos;
                for index in relation.primes.iter().map(|&index| usize::from(index)) {
                    is_odd[index] ^= true;
                    if is_odd[index] {
                        y *= base.primes[index];
                    }
                }
            }
            y *= self.all[self.smooth[product].0].large;
            (x, y) = (x % n, y % n);
        }
        (x, (y << (twos / 2)) % n)
    }
}
