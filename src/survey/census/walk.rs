//! The tree walk.
//!
//! Write n = s·r·p, where r ≤ p are its two greatest primes. The possible s form a tree, and each
//! node counts all its (r, p) at once: those that are *smooth*, p ≤ 2sr, and those of them that are
//! *balanced*. The numbers that are not smooth are all non-excessive, and are never visited.

use std::ops::Range;

use super::Tally;
use super::gaps::{self, Gap, gaps_of_one};
use super::leaves::{Leaves, sum_below};
use crate::base::{Budget, Result};
use crate::spectrum::Kind;

/// The nodes with s below this many times the number of parts are the trunk. Checkpoints depend on it.
const TRUNK_PER_PART: u64 = 4;

/// Nodes with a smaller x/s finish too soon to ask the budget.
const WATCHED: u64 = 1 << 32;

#[derive(Clone, Copy)]
struct Node {
    s: u64,
    /// ⌊x / s⌋.
    y: u64,
    /// The number of the greatest prime of s, which is the least that may follow.
    first: usize,
}

/// The tree for one x, cut into parts.
pub(super) struct Walk {
    x: u64,
    parts: usize,
    /// The nodes near the root, in depth-first order, each with the first child outside the trunk.
    trunk: Vec<(Node, Vec<Gap>, usize)>,
}

impl Walk {
    pub(super) fn new(x: u64, parts: usize, leaves: &Leaves) -> Self {
        let mut walk = Self { x, parts, trunk: Vec::new() };
        if x >= 4 {
            walk.grow(Node { s: 1, y: x, first: 0 }, gaps_of_one(x), leaves);
        }
        walk
    }

    fn grow(&mut self, node: Node, gaps: Vec<Gap>, leaves: &Leaves) {
        let place = self.trunk.len();
        self.trunk.push((node, gaps.clone(), node.first));
        let bound = TRUNK_PER_PART * self.parts as u64;
        for child in (node.first..).map_while(|index| node.child(index, leaves)) {
            if child.s >= bound {
                break;
            }
            let mut child_gaps = Vec::new();
            gaps::multiply(&gaps, leaves.table.primes()[child.first].into(), 0, &mut child_gaps);
            self.grow(child, child_gaps, leaves);
            self.trunk[place].2 = child.first + 1;
        }
    }

    /// The numbers that the walk does not reach or has to take back: before any part has run, 1 and
    /// 2 count as lopsided and all the others as non-excessive.
    pub(super) fn start(&self) -> Tally {
        Tally::of(Kind::NonExcessive, self.x)
            + Tally::moved(self.x.min(2), Kind::NonExcessive, Kind::Lopsided)
    }

    /// Counts one part. The trunk's nodes, and the subtrees that hang from it, are dealt out in turn.
    pub(super) fn count(&self, part: usize, leaves: &Leaves, budget: &Budget) -> Result<Tally> {
        let mut walker = Walker { leaves, budget, twice_x: 2 * self.x, smooth: 0, balanced: 0 };
        let mut stack = vec![Vec::new(); u64::BITS as usize];
        for (place, (node, gaps, outside)) in self.trunk.iter().enumerate() {
            let turn = (part + self.parts - place % self.parts) % self.parts;
            if turn == 0 {
                walker.count_smooth(*node);
                walker.count_balanced(*node, gaps);
            }
            let indices = (outside + (turn + self.parts - 1) % self.parts..).step_by(self.parts);
            for child in indices.map_while(|index| node.child(index, leaves)) {
                walker.descend(child, gaps, &mut stack);
            }
        }
        budget.check()?;
        Ok(Tally::moved(walker.smooth, Kind::NonExcessive, Kind::Lopsided)
            + Tally::moved(walker.balanced, Kind::Lopsided, Kind::Excessive))
    }
}

impl Node {
    /// s times the prime with this number, if two more primes can follow.
    #[inline(always)]
    fn child(self, index: usize, leaves: &Leaves) -> Option<Self> {
        let r = u64::from(*leaves.table.primes().get(index)?);
        ((r * r).saturating_mul(r) <= self.y).then(|| Self {
            s: self.s * r,
            y: leaves.quotient(self.y, index),
            first: index,
        })
    }
}

struct Walker<'a> {
    leaves: &'a Leaves,
    budget: &'a Budget,
    twice_x: u64,
    smooth: u64,
    balanced: u64,
}

impl Walker<'_> {
    fn prime(&self, index: usize) -> u64 {
        self.leaves.table.primes()[index].into()
    }

    /// Counts the subtree of `node`, given the gaps of its parent.
    fn descend(&mut self, node: Node, parent_gaps: &[Gap], stack: &mut [Vec<Gap>]) {
        if node.y >= WATCHED && self.budget.is_spent() {
            return;
        }
        let (gaps, stack) = stack.split_first_mut().expect("s has fewer than 64 primes");
        let greatest = self.prime(node.first);
        // No descendant asks about a value below 2s·P(s)²/y.
        let floor = (2 * node.s) >> (node.y.ilog2() + 1 - 2 * greatest.ilog2());
        gaps::multiply(parent_gaps, greatest, floor, gaps);
        self.count_smooth(node);
        let unsettled = self.count_balanced(node, gaps);
        let leaves = self.leaves;
        for child in (node.first..).map_while(|index| node.child(index, leaves)) {
            if child.first < unsettled {
                self.descend(child, gaps, stack);
            } else {
                self.descend_settled(child);
            }
        }
    }

    /// Counts a subtree in which every number has a middle divisor.
    fn descend_settled(&mut self, node: Node) {
        if node.y >= WATCHED && self.budget.is_spent() {
            return;
        }
        self.count_smooth(node);
        let leaves = self.leaves;
        for child in (node.first..).map_while(|index| node.child(index, leaves)) {
            self.descend_settled(child);
        }
    }

    /// Counts the primes r ≤ p ≤ min(2sr, y/r).
    #[inline(always)]
    fn count_smooth(&mut self, Node { s, y, first }: Node) {
        let (leaves, least) = (self.leaves, self.prime(first));
        let end = leaves.up_to_root(y);
        let mut turn = first;
        if 2 * s * least * least <= y {
            turn = leaves.up_to_root(y / (2 * s));
            self.smooth += leaves.sum_at_multiples(2 * s, 1, first..turn);
        }
        self.smooth += leaves.sum_at_quotients(y, turn..end);
        self.smooth -= sum_below(first..end);
    }

    /// Counts the smooth s·r·p with 2srp in G(s) and in r²·G(s). Returns the number of the first
    /// prime r from which on all that descends from s·r has a middle divisor.
    #[inline(always)]
    fn count_balanced(&mut self, Node { s, first, .. }: Node, gaps: &[Gap]) -> usize {
        let twice_s = 2 * s;
        let gaps = &gaps[gaps.iter().take_while(|gap| gap.high < twice_s).count()..];
        let (Some(lowest), Some(highest)) = (gaps.first(), gaps.last()) else { return 0 };
        let least_square = self.prime(first).pow(2);
        let most_square = highest.high / lowest.low.max(twice_s);
        if most_square < least_square {
            return 0;
        }
        // The gap above 4s² holds the p that are not smooth.
        for scaled in gaps.iter().take_while(|gap| gap.low < twice_s.saturating_mul(twice_s)) {
            let bottom = scaled.low.max(twice_s).saturating_mul(least_square);
            if bottom > self.twice_x {
                break;
            }
            for gap in gaps.iter().filter(|gap| gap.high >= bottom) {
                if gap.low >= scaled.high.saturating_mul(most_square) {
                    break;
                }
                self.balanced += self.count_overlap(twice_s, first, *gap, *scaled);
            }
        }
        self.leaves.up_to_root(most_square)
    }

    /// Counts the r ≤ p with 2srp in `gap` and in r² times `scaled`. For each end of the interval of
    /// p, one of the two binds up to some r and the other from there on.
    #[inline(always)]
    fn count_overlap(&self, twice_s: u64, first: usize, gap: Gap, scaled: Gap) -> u64 {
        let leaves = self.leaves;
        let scaled_low = scaled.low.max(twice_s);
        let start = leaves.up_to_root(gap.low / scaled.high).max(first);
        let end = leaves.up_to_root(gap.high / scaled_low);
        if start >= end {
            return 0;
        }
        let split = |square: u64| -> [Range<usize>; 2] {
            let turn = leaves.up_to_root(square).clamp(start, end);
            [start..turn, turn..end]
        };
        let [early, late] = split(gap.high / scaled.high);
        let up_to_top = leaves.sum_at_multiples(scaled.high, twice_s, early)
            + leaves.sum_at_quotients(gap.high / twice_s, late);
        let [early, late] = split(gap.low / scaled_low);
        let below_bottom = leaves.sum_at_quotients(gap.low / twice_s, early)
            + match scaled.low < twice_s {
                true => sum_below(late),
                false => leaves.sum_at_multiples(scaled.low, twice_s, late),
            };
        up_to_top - below_bottom
    }
}
