//! Text to numbers, sets and conditions. `docs/input.md` describes the syntax.

mod expression;
mod grouping;
mod literal;
mod names;
pub(crate) mod number;
mod set;
mod term;

pub use set::parse_set;
