//! Sieving one polynomial, and factoring the values that look promising.

use arrayvec::ArrayVec;

use super::base::{FactorBase, GROUP};
use super::polynomial::{Polynomial, WIDTH};
use super::relations::Relation;

const PROMISING: u8 = 128;
/// Allows for rounded logarithms, and for prime powers, which are not sieved with.
const ROUNDING_BITS: u32 = 3;

pub(super) struct Interval {
    /// The bits found at each position, and spare room so that any 16-bit index is in bounds.
    cells: Box<[u8; 1 << 16]>,
    /// The first primes hit so often, and add so little, that they are not sieved with.
    skipped: usize,
    /// The other primes, in runs: how many, and how often each root is sure to hit.
    runs: Vec<(usize, usize)>,
    /// The cells start at this, so that the promising ones reach their top bit.
    floor: u8,
    /// A value may keep one factor from beyond the base, up to this.
    large_bound: u32,
}

impl Interval {
    /// The parameters are fitted to timings from 72 to 216 bits.
    pub(super) fn new(base: &FactorBase) -> Self {
        let bits = base.multiple.bits() as u32;
        let skipped = (bits as usize / 4 - 14).min(32);
        let skipped_bits = (bits / 6 - 9).min(21);
        let greatest = u32::from(base.primes[base.primes.len() - 1]);
        let large_bound = greatest * if bits > 160 { 200 } else { 40 };
        let value_bits = bits / 2 + WIDTH.ilog2() - 2;
        let hits = |prime: &u16| WIDTH / usize::from(*prime);
        let runs = base.primes[skipped..].chunk_by(|p, q| hits(p) == hits(q));
        Self {
            cells: Box::new([0; 1 << 16]),
            skipped,
            runs: runs.map(|run| (run.len(), hits(&run[0]))).collect(),
            floor: PROMISING - (value_bits - skipped_bits - large_bound.ilog2()) as u8,
            large_bound,
        }
    }

    /// The values that factor over the base, but for one large factor at most.
    pub(super) fn search(&mut self, polynomial: &Polynomial) -> Vec<Relation> {
        self.sieve(polynomial);
        let mut found = Vec::new();
        for (index, cells) in self.cells[..WIDTH].as_chunks::<64>().0.iter().enumerate() {
            if cells.iter().fold(0, |any, cell| any | cell) >= PROMISING {
                let promising = (64 * index..).zip(cells).filter(|(_, cell)| **cell >= PROMISING);
                found.extend(promising.filter_map(|(at, _)| self.factor(polynomial, at as u16)));
            }
        }
        found
    }

    // Inlined, its loops run out of registers.
    #[inline(never)]
    fn sieve(&mut self, polynomial: &Polynomial) {
        let cells = &mut *self.cells;
        cells[..WIDTH].fill(self.floor);
        let mut add = |position: u16, log: u8| {
            cells[usize::from(position)] = cells[usize::from(position)].wrapping_add(log);
        };
        let mut from = self.skipped;
        for &(length, hits) in &self.runs {
            let run = from..from + length;
            from = run.end;
            let [first, second] = polynomial.starts.each_ref().map(|starts| &starts[run.clone()]);
            let primes = polynomial.base.primes[run.clone()].iter().zip(&polynomial.logs[run]);
            for ((&prime, &log), (&(mut a), &(mut b))) in primes.zip(first.iter().zip(second)) {
                for _ in 0..hits {
                    add(a, log);
                    add(b, log);
                    (a, b) = (a + prime, b + prime);
                }
                // A last hit may fall in the spare room, which is cheaper than a branch.
                add(a, log);
                add(b, log);
            }
        }
    }

    fn factor(&self, polynomial: &Polynomial, position: u16) -> Option<Relation> {
        let (root, value) = polynomial.at(position);
        let twos = value.trailing_zeros();
        let mut rest = value.unsigned_abs().checked_shr(twos)?;
        let mut primes = ArrayVec::<u16, 128>::new();
        let mut divide = |rest: &mut u128, index: usize| {
            while let Some(quotient) = polynomial.base.moduli[index].divide(*rest) {
                *rest = quotient;
                primes.push(index as u16);
            }
        };
        (0..self.skipped).for_each(|index| divide(&mut rest, index));
        let sieved_bits = self.cells[usize::from(position)].wrapping_sub(self.floor);
        if rest.ilog2() > u32::from(sieved_bits) + self.large_bound.ilog2() + ROUNDING_BITS {
            return None;
        }
        for_each_hit(polynomial, position, |index| divide(&mut rest, index));
        polynomial.leader.iter().for_each(|&index| divide(&mut rest, index));
        let large = u32::try_from(rest).ok().filter(|&rest| rest <= self.large_bound)?;
        // The root's square is 4A times the value.
        let leader = polynomial.leader.iter().map(|&index| index as u16);
        let primes = primes.into_iter().chain(leader).collect();
        Some(Relation { root, is_negative: value < 0, twos: twos + 2, primes, large })
    }
}

/// Visits the index of each prime that hits a position, and of a few that do not.
#[inline]
fn for_each_hit(polynomial: &Polynomial, position: u16, mut visit: impl FnMut(usize)) {
    let (base, [first, second]) = (polynomial.base, &polynomial.starts);
    let lists = [first, second, &base.inverses, &base.greatest_quotients];
    for from in (0..base.primes.len()).step_by(GROUP) {
        let [first, second, inverses, quotients] = lists.map(|list| &list[from..from + GROUP]);
        let flags: [u8; GROUP] = std::array::from_fn(|i| {
            let quotient = |start: u16| position.wrapping_sub(start).wrapping_mul(inverses[i]);
            u8::from(quotient(first[i]).min(quotient(second[i])) <= quotients[i])
        });
        for (from, flags) in (from..).step_by(8).zip(flags.as_chunks().0) {
            let mut flags = u64::from_le_bytes(*flags);
            while flags > 0 {
                visit(from + flags.trailing_zeros() as usize / 8);
                flags &= flags - 1;
            }
        }
    }
}
