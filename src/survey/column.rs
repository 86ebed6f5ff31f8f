//! The quantities that a table prints and a search tests.

use std::fmt;

use num_bigint::BigUint;

use crate::spectrum::{ClassSize, Kind};

/// A quantity that belongs to a number's spectrum S.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Column {
    /// How many lengths there are.
    Size,
    /// How many are odd.
    Odd,
    /// How many are even.
    Even,
    /// Odd minus even: the number of middle divisors.
    Middle,
    /// The greatest length.
    Longest,
    /// The least length above 1, or 0.
    Shortest,
    /// The kind.
    Kind,
    /// 1, 2 or infinite.
    ClassSize,
    /// The lengths.
    Spectrum,
    /// The size of E(S). Balanced only.
    Exceptional,
    /// How many primes in S₁ are excessive. Balanced only.
    ExcessivePrimes,
    /// How many primes in S₁ are not. Balanced only.
    NonExcessivePrimes,
    /// How many primes in S₁ do not divide max S₁. Balanced only.
    ForeignPrimes,
    /// β in E(S) = {p^(γ+1), p^ε·q^β}. Members of pairs only.
    Beta,
    /// γ in E(S) = {p^(γ+1), p^ε·q^β}. Members of pairs only.
    Gamma,
}

impl Column {
    /// Every column.
    pub const ALL: &[Self] = &[
        Self::Size,
        Self::Odd,
        Self::Even,
        Self::Middle,
        Self::Longest,
        Self::Shortest,
        Self::Kind,
        Self::ClassSize,
        Self::Spectrum,
        Self::Exceptional,
        Self::ExcessivePrimes,
        Self::NonExcessivePrimes,
        Self::ForeignPrimes,
        Self::Beta,
        Self::Gamma,
    ];

    /// The name that the command uses, such as `class-size`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Size => "size",
            Self::Odd => "odd",
            Self::Even => "even",
            Self::Middle => "middle",
            Self::Longest => "longest",
            Self::Shortest => "shortest",
            Self::Kind => "kind",
            Self::ClassSize => "class-size",
            Self::Spectrum => "spectrum",
            Self::Exceptional => "exceptional",
            Self::ExcessivePrimes => "excessive-primes",
            Self::NonExcessivePrimes => "non-excessive-primes",
            Self::ForeignPrimes => "foreign-primes",
            Self::Beta => "beta",
            Self::Gamma => "gamma",
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What a column holds for one number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// A count, a length or an exponent.
    Integer(BigUint),
    /// The size of an infinite class.
    Infinite,
    /// A kind.
    Kind(Kind),
    /// A spectrum, ascending.
    Lengths(Vec<BigUint>),
}

impl Value {
    pub(super) fn count(count: usize) -> Self {
        Self::Integer(count.into())
    }
}

impl From<ClassSize> for Value {
    fn from(size: ClassSize) -> Self {
        match size {
            ClassSize::One => Self::count(1),
            ClassSize::Two => Self::count(2),
            ClassSize::Infinite => Self::Infinite,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(f),
            Self::Infinite => ClassSize::Infinite.fmt(f),
            Self::Kind(kind) => kind.fmt(f),
            Self::Lengths(lengths) => lengths.iter().enumerate().try_for_each(|(index, length)| {
                write!(f, "{}{length}", if index == 0 { "" } else { "," })
            }),
        }
    }
}
