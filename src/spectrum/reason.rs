//! Why a set is no spectrum.

use std::fmt;

use num_bigint::BigUint;

use crate::base::abridged;

/// Why no number has a given set as its spectrum. Its `Display` is a sentence.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The set is empty.
    Empty,
    /// The set lacks 1, as does any set with no odd element.
    MissingOne,
    /// A spectrum holds every odd divisor of its elements.
    #[non_exhaustive]
    MissingDivisor {
        /// An element.
        element: BigUint,
        /// A divisor of it that is not in the set; `None` if finding one would take factoring.
        divisor: Option<BigUint>,
    },
    /// More elements are even than odd (Theorem 2.1).
    #[non_exhaustive]
    TooManyEven {
        /// How many are odd.
        odd: usize,
        /// How many are even.
        even: usize,
    },
    /// All even lengths hold the same power of 2 (Proposition 3.1).
    #[non_exhaustive]
    MixedPowersOfTwo {
        /// Two even elements that do not.
        elements: (BigUint, BigUint),
    },
    /// The even lengths are one power of 2 times the least odd lengths (equation 4).
    #[non_exhaustive]
    MisplacedEven {
        /// An even element.
        element: BigUint,
        /// The smaller even length that has to be there with it.
        missing: BigUint,
    },
    /// The odd elements divide the number, and so does one more below the greatest of them.
    #[non_exhaustive]
    MissingLength {
        /// The odd length that is not in the set.
        length: BigUint,
    },
    /// The odd elements leave only numbers whose even lengths are other than the set's.
    NoCandidate,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = |n: &BigUint| abridged(n, 60);
        match self {
            Self::Empty => f.write_str("the set is empty, but every number has the length 1"),
            Self::MissingOne => {
                f.write_str("1 is not in the set, but every number has the length 1")
            }
            Self::MissingDivisor { element, divisor: Some(divisor) } => {
                write!(
                    f,
                    "{} is in the set but its divisor {} is not",
                    short(element),
                    short(divisor)
                )
            }
            Self::MissingDivisor { element, divisor: None } => {
                write!(f, "{} is in the set but some of its divisors are not", short(element))
            }
            Self::TooManyEven { odd, even } => write!(
                f,
                "the set has {even} even elements and {odd} odd, but even lengths never outnumber odd ones"
            ),
            Self::MixedPowersOfTwo { elements: (a, b) } => write!(
                f,
                "{} and {} hold different powers of 2, but all even lengths of a number hold the same",
                short(a),
                short(b)
            ),
            Self::MisplacedEven { element, missing } => write!(
                f,
                "a number with these odd lengths and the length {} also has the length {}, which is not in the set",
                short(element),
                short(missing)
            ),
            Self::MissingLength { length } => write!(
                f,
                "a number with these odd lengths also has the length {}, which is not in the set",
                short(length)
            ),
            Self::NoCandidate => {
                f.write_str("no number has exactly these odd lengths together with these even ones")
            }
        }
    }
}
