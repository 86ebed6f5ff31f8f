//! Primes, factoring and divisors. Nothing here knows of spectra.

pub(crate) mod divisors;
pub(crate) mod factor;
mod factorization;
pub(crate) mod integer;
mod log_sums;
pub(crate) mod logarithm;
pub(crate) mod meet;
mod natural;
mod number;
pub(crate) mod primality;
mod prime_table;
mod primes;
mod ring;
pub(crate) mod runs;
#[cfg(test)]
mod tests;

pub use factor::factor;
pub use factorization::Factorization;
pub(crate) use natural::{Natural, Power};
pub use number::Number;
pub(crate) use prime_table::PrimeTable;
pub(crate) use primes::primes_up_to;
