//! The sizes at which the code changes its method.
//!
//! Some paths start only at sizes that no test could check against a definition. So each cut-off
//! names smaller values that are also valid, and `src/shrunk.rs` runs small numbers with those.

/// A size at which the code changes its method. Outside tests it is a constant.
#[derive(Clone, Copy)]
pub(crate) struct Cutoff {
    #[cfg(test)]
    pub(crate) name: &'static str,
    #[cfg(test)]
    pub(crate) shrunk: &'static [u64],
    value: u64,
}

impl Cutoff {
    #[inline(always)]
    pub(crate) fn get(self) -> u64 {
        #[cfg(test)]
        if let Some(value) = shrinking::read(self.name, true) {
            return value;
        }
        self.value
    }

    /// Whether `size` is beyond the cut-off.
    #[inline(always)]
    pub(crate) fn is_passed(self, size: u64) -> bool {
        #[cfg(test)]
        if let Some(value) = shrinking::read(self.name, false) {
            return shrinking::read(self.name, size > value).is_some() && size > value;
        }
        size > self.value
    }
}

macro_rules! cutoffs {
    ($($(#[$doc:meta])* $name:ident = $value:expr, shrunk $shrunk:expr;)*) => {
        $($(#[$doc])* pub(crate) const $name: Cutoff = Cutoff {
            #[cfg(test)]
            name: stringify!($name),
            #[cfg(test)]
            shrunk: &$shrunk,
            value: $value,
        };)*
        #[cfg(test)]
        pub(crate) const ALL: &[Cutoff] = &[$($name),*];
    };
}

cutoffs! {
    /// The bits of a number that is treated as a machine word.
    WORD_BITS = 64, shrunk [12, 7];
    /// The bits of the widest vectors that are used.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    VECTOR_BITS = 512, shrunk [256, 128];
    /// The bits of a number whose square root is the standard library's.
    NATIVE_ROOT_BITS = 128, shrunk [8];
    /// The bits of a modulus that is kept in a fixed array.
    FIXED_RING_BITS = 1536, shrunk [0];
    /// The digits that are read in one piece.
    PLAIN_DIGITS = 4096, shrunk [1];
    /// The bits from which on candidates for the next prime are sieved.
    UNSIEVED_PRIME_BITS = 256, shrunk [8];
    /// The bits of a product that is checked in full, and not modulo a prime.
    MULTIPLIED_BITS = 1 << 20, shrunk [0];
    /// Trial division finds every prime up to this, at least.
    TRIAL_BOUND = 1 << 15, shrunk [64];
    /// The bits of a number that is divided by words directly, without a tree of remainders.
    DIRECT_TRIAL_BITS = 2048, shrunk [0];
    /// The bits of a number whose shape is not worth looking at.
    SHAPELESS_BITS = 96, shrunk [0];
    /// The modular multiplications that a curve may take and still come before a primality test,
    /// beyond those that the size of the number allows.
    EXTRA_PATIENCE = 0, shrunk [4000];
    /// Fermat's method takes this many steps.
    FERMAT_STEPS = 128, shrunk [1];
    /// The bits of a composite that is too small for Fermat's and Pollard's methods to pay.
    CURVES_FIRST_BITS = 128, shrunk [0];
    /// The bits of a number whose runs of divisors are found exactly, without trying logarithms.
    EXACT_RUN_BITS = 128, shrunk [0];
    /// The fraction bits of the logarithms that are tried first for the ends of runs.
    RUN_PRECISION = 56, shrunk [7];
    /// The bits that the exact ends of runs may fill.
    RUN_ROOM = 1 << 28, shrunk [0];
    /// The fraction bits of the last logarithms that are tried for the ends of runs.
    FINEST_RUN_PRECISION = 4096, shrunk [64, 0];
    /// The divisors that are merged with their multiples one by one, without allocating.
    MERGED_DIVISORS = 1 << 17, shrunk [0];
    /// The divisors that are listed, where more would meet in the middle.
    LISTED_DIVISORS = 256, shrunk [0];
    /// The sums of logarithms in one window of a search that meets in the middle.
    WINDOW_SUMS = 1 << 17, shrunk [2];
    /// The fraction bits of those logarithms.
    SUM_PRECISION = 56, shrunk [4];
    /// The sums in one bucket that are still sorted by insertion.
    BUCKET_SUMS = 64, shrunk [0];
    /// The lengths of a word that are sorted by their ranks. It is 32 at most.
    RANKED_LENGTHS = 32, shrunk [0];
    /// The consecutive words whose lengths are sieved together. It is 2^13 at most.
    LENGTH_WINDOW = 1 << 13, shrunk [11, 0];
    /// The words that are factored together by the sieve.
    SEGMENT = 1 << 15, shrunk [3];
    /// The members of pairs that are generated together.
    GENERATED = 1 << 17, shrunk [2];
    /// The greatest prime that the tree of a search takes from a table.
    TABLED_PRIME = 1 << 16, shrunk [3];
    /// The tree may take a step for this many numbers of a window, which a scan would visit instead.
    NUMBERS_PER_STEP = 16, shrunk [0];
    /// The steps of the tree between two looks at the budget and at the other threads.
    UNCHECKED_STEPS = 1 << 12, shrunk [5];
    /// The threads that walk the tree without handing on branches.
    LONE_THREADS = 1, shrunk [0];
    /// The words of memory in branches that wait for a thread.
    POOL_WORDS = 1 << 20, shrunk [60];
    /// The greatest n whose π is stored whole, in 16 bits.
    DIRECT_PI = 821_640, shrunk [4];
    /// The greatest number that the census divides by multiplying.
    RECIPROCAL_DIVIDEND = (1 << 42) - 1, shrunk [100];
    /// The numbers that the census sieves together while it counts primes.
    COUNTING_SEGMENT = 1 << 21, shrunk [7];
    /// The numbers whose bytes the census marks together, to stay in the cache.
    MARKING_BLOCK = 1 << 18, shrunk [64];
    /// The numbers that the census marks in one pass over the primes.
    MARKING_WINDOW = 1 << 27, shrunk [5000];
}

#[cfg(test)]
pub(crate) mod shrinking {
    use std::cell::RefCell;

    thread_local! {
        /// Each shrunk cut-off's name and value, and whether that has had an effect.
        static SHRUNK: RefCell<Vec<(&'static str, u64, bool)>> = const { RefCell::new(Vec::new()) };
    }

    pub(super) fn read(name: &str, has_effect: bool) -> Option<u64> {
        SHRUNK.with_borrow_mut(|shrunk| {
            let (_, value, effect) = shrunk.iter_mut().find(|entry| entry.0 == name)?;
            *effect |= has_effect;
            Some(*value)
        })
    }

    /// Runs `test` with these values on this thread. Returns the names of those that had an effect.
    pub(crate) fn with(values: &[(super::Cutoff, u64)], test: impl FnOnce()) -> Vec<&'static str> {
        SHRUNK.set(values.iter().map(|(cutoff, value)| (cutoff.name, *value, false)).collect());
        test();
        SHRUNK.take().into_iter().filter(|entry| entry.2).map(|entry| entry.0).collect()
    }
}
